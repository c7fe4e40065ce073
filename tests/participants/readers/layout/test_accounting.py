"""A cell that looks like a result, or qualifies one, is read, asked about or shown to be something else."""

import io
import random

import openpyxl
import pytest

from common.rows import ProtocolPoint
from participants.readers.fields.censored import Limit, limit_in
from tests.participants.readers.invented_files import as_xlsx
from tests.participants.readers.support import PLAIN, brief, keys, read, reading, refused

HEAD = "Lab,Result / g,U (k=2)\n"
TWO = HEAD + "Ash,1.01,0.04\nBay,1.03,0.04\n"
BOTH = ["1 Ash 1.01 0.04 2 g", "1 Bay 1.03 0.04 2 g"]


def with_column(heading, first, second, before=False):
    if before:
        return f"Lab,{heading},Result / g,U (k=2)\nAsh,{first},1.01,0.04\nBay,{second},1.03,0.04"
    return f"Lab,Result / g,U (k=2),{heading}\nAsh,1.01,0.04,{first}\nBay,1.03,0.04,{second}"


@pytest.mark.parametrize(
    ("text", "limit"),
    [
        ("<0.5", Limit("<", "0.5")),
        ("≥ 3,0 MPa", Limit(">", "3,0 MPa")),
        ("＜0.5", Limit("<", "0.5")),
        ("<LOQ", Limit("<", "")),
        ("< LD (0,02)", Limit("<", "0,02")),
        ("0.5 (LOQ)", Limit("<", "0.5")),
        ("ND (<0.1)", Limit("<", "0.1")),
        ("inférieur à 0,5", Limit("<", "0,5")),
        ("mayor que 300", Limit(">", "300")),
        ("não detectado", Limit("<", "")),
        ("größer als 7", Limit(">", "7")),
        ("n.n.", Limit("<", "")),
        *(
            (text, None)
            for text in ("0.5", "-1e-3", "5 L", "N/A", "Max", "Overland", "1.2 ± 0.1", "see below")
        ),
    ],
)
def test_what_is_a_limit(text, limit):
    assert limit_in(text) == limit


@pytest.mark.parametrize(
    "text",
    [
        TWO + "\nThe North Valley Water Laboratory,below 0.5,",
        TWO + "Laboratorio del Valle del Norte,no detectado,",
        TWO + "Cob,<0.5\n\nLab,Result / g,U (k=2)\nDew,1.02,0.04",
        with_column("Qualifier", "=", "LT", before=True),
        with_column("Comment", "", "value is below the LOQ"),
        with_column("Censored", "no", "yes"),
        with_column("Remarque", "", "<1.03"),
        with_column("Comment", "", "") + "\nNorth Valley Water Laboratory,,,<0.5",
        "Lab,,Pb,,Cd\nAsh,,1.0 ± 0.1,<,0.5\nBay,,1.1 ± 0.1,,0.6 ± 0.1",
    ],
)
def test_a_limit_is_never_lost_or_taken_for_a_value(text):
    assert "is a limit" in str(refused(text, k="2"))


@pytest.mark.parametrize(
    ("text", "key"),
    [
        (TWO + "TOTAL,1.02,0.04", "row:4"),
        (TWO + "Max,1.03,0.07", "row:4"),
        (TWO + "Reference,1.02,0.01", "row:4"),
        (HEAD + "Ash,1.01,0.04\nMedia,1.07,0.04\nBay,1.03,0.04", "row:3"),
        (HEAD + "Ash,1.01,0.04\nCob:,1.02,\nBay,1.03,0.04", "row:3"),
        (with_column("Comment", "", "") + "\nCob,1.02,0.04,withdrawn", "row:4"),
        (TWO + "Cob,n.d.,", "word:ND"),
        (with_column("Result 2 / g", "1.11", "1.13"), "column:D1"),
        (with_column("Second run", "1.11 ± 0.04", ""), "column:D1"),
        (with_column("Exponent", "-3", "-3"), "column:D1"),
        (with_column("", "", "-", before=True), "column:B1"),
        (with_column("", "1.11", "1.13", before=True), "column:B1"),
        (with_column("Flag", "", "J"), "cell:D3"),
        (with_column("Comment", "", "k=1"), "cell:D3"),
        (with_column("Comment", "", "reported in mg"), "cell:D3"),
        (TWO + "\nCode,Value / g,U (k=2)\nCob,1.02,0.04", "table:5"),
        (TWO + "North Valley Water Laboratory,negative,", "row:4"),
        (TWO + "Cob found <0.5 g", "row:4"),
        (with_column("LOQ", "0.1", "0.1") + "\nCob,,,0.5", "cell:D4"),
        (with_column("Deviation", "0.01", "0.03") + "\nCob,,,0.02", "cell:D4"),
        (HEAD + "Ash,1.01,0.04\nResults in mg\nBay,1.03,0.04", "cell:A3"),
        (HEAD + "Ash,1.01,0.04\nWithdrawn:\nBay,1.03,0.04", "cell:A3"),
        (HEAD + "Ash,1.01,0.04\n\nStability measurements\n" + HEAD + "Bay,1.03,0.04", "cell:A4"),
        ("Values × 10⁻³\n" + TWO, "cell:A1"),
        (TWO + "\nThe uncertainties are relative", "cell:A5"),
        (TWO + "\nLab,Resolution,Range\nAsh,0.01,", "column:B5"),
        ("Wer,Wieviel\nCob,1.02 ± 0.04\nDew,1.02 ± 0.04\n\n" + TWO, "table:1"),
    ],
)
def test_what_could_be_a_result_is_left_out_only_knowingly(text, key):
    assert keys(text) == [key]
    found = reading(text, answers={key: "not-measured" if key == "word:ND" else "ignore"})
    assert [(row.lab, row.value) for row in found.rows] == [("Ash", "1.01"), ("Bay", "1.03")]
    assert "Your answer" in found.notes[0]


def test_a_name_that_looks_like_a_summary_is_read_when_the_person_says_so():
    assert brief(TWO + "TOTAL,1.02,0.04", answers={"row:4": "result"}) == [*BOTH, "1 TOTAL 1.02 0.04 2 g"]
    assert len(read(TWO + "TOTAL,1.02,0.04", labs={"TOTAL": []})) == 3


@pytest.mark.parametrize(
    "text",
    [
        TWO + "Total,2.04,0.08",
        TWO + "Moyenne,1.019,0.03\nMax,1.03,0.04\nSD,0.014,\nKCRV,1.02,0.03",
        TWO + "\nTemperature:,20.1\nAll were weighed in air, then corrected",
        "Temperature,20.1,0.1\nHumidity,45,2\n\n" + TWO,
        TWO + "\nEn scores\nLab,1 g,2 g\nAsh,0.3,0.1\nBay,-0.2,0.4",
        TWO + "\nSource,Value,Standard uncertainty\nBalance,0.0,0.01\nAir,0.1,0.01",
        with_column("Comment", "k=2", "above the LOQ"),
        TWO + "Weighted mean (all),1.02,0.03\nMean of all labs,1.02,0.03",
        "Resolution,0.01\nExpansion,11.5e-6\n\n" + TWO,
        with_column("Equipment", "Balance (mg)", ""),
        with_column("Tolerance", "<0.1", "<0.1"),
        with_column("Temperature", "20.1 ± 0.1", "20.2 ± 0.1"),
        with_column("Reference value", "1.02", "1.02"),
        "Lab,Result 1,Result 2,Result / g,U (k=2)\nAsh,1.00,1.02,1.01,0.04\nBay,1.02,1.04,1.03,0.04",
        "Lab,Result / g,,U (k=2)\nAsh,1.01,±,0.04\nBay,1.03,±,0.04",
        *(TWO.replace("Lab", name) for name in ("labcode", "LabID", "Lab No.", "Labornummer", "Code labo")),
    ],
)
def test_what_is_surely_no_result_raises_no_question(text):
    assert brief(text) == BOTH


@pytest.mark.parametrize(
    "other",
    [
        "d / g,U(d) (k=2)",
        "D,U(Di) (k=2)",
        "DoE,U_DoE (k=2)",
        "d / g,U (k=2)",
        "Ref,U(xref) (k=2)",
        "Valeur de référence,Incertitude élargie (k=2)",
        "Deviation,U (k=2)",
    ],
)
def test_the_uncertainty_of_something_else_is_not_the_values(other):
    assert brief(f"Lab,x / g,u(x),{other}\nAsh,1.01,0.02,0.3,0.5") == ["1 Ash 1.01 0.02 1 g"]


def test_u_and_expanded_u_that_disagree_are_for_the_person_to_settle():
    assert keys("Lab,x,u(x),U (k=2)\nAsh,1.01,0.020,0.060") == ["columns"]
    assert brief("Lab,x,u(x),U (k=2)\nAsh,1.01,0.02,0.05") == ["1 Ash 1.01 0.05 2"]


def test_the_uncertainty_of_d_alone_is_for_the_person_to_settle():
    text = "Lab,x / g,d / g,U(d) (k=2)\nAsh,1.01,0.3,0.5"
    assert keys(text) == ["columns"]
    assert brief(text, columns={"D": "uncertainty"}) == ["1 Ash 1.01 0.5 2 g"]
    assert brief("Nominal,Deviation / g,U(d) (k=2)\n5,0.3,0.5", lab="A") == ["5 A 0.3 0.5 2 g"]


@pytest.mark.parametrize(
    ("text", "points"),
    [
        ("Lab,Th,U,No\nAsh,1.1 ± 0.1,2.1 ± 0.1,3.1 ± 0.1", ["Th", "U", "No"]),
        ("Lab,Na,U,K,U,Ca,U\nAsh,1.1,0.1,2.0,0.1,3.1,0.1", ["Na", "K", "Ca"]),
        ("No,Lab,CO,NO\n1,Ash,2.1 ± 0.1,1 ± 1", ["CO", "NO"]),
        ("Lab,CO (ppm),NO (ppm),k\nAsh,2.1 ± 0.1,120 ± 1,2", ["CO", "NO"]),
        ("Lab,Analyte,Value,U\nAsh,Pb,1.1,0.1\nBay,Cd,2.1,0.1", ["Pb", "Cd"]),
        ("Lab,Point,Value,U\nAsh,Co,1.1,0.1\nBay,CO,2.1,0.1", ["Co", "CO"]),
        ("Lab,X,Y\nAsh,1.1 ± 0.1,2.1 ± 0.1", ["X", "Y"]),
        ("Values\nLab,CO,NO\nAsh,2.1,120\n\nU\nLab,CO,NO\nAsh,0.1,3", ["CO", "NO"]),
    ],
)
def test_a_keyword_among_analytes_is_an_analyte(text, points):
    assert [row.point for row in read(text, k="2")] == points


def test_a_bare_k_among_elements_is_asked_about():
    text = "Lab,Na,Ca,K\nAsh,1.1 ± 0.1,3.1 ± 0.1,2"
    assert keys(text, k="1") == ["column:D1"]
    assert [(r.point, r.k) for r in read(text, answers={"column:D1": "usual"})] == [("Na", "2"), ("Ca", "2")]
    assert [r.point for r in read(text, k="1", answers={"column:D1": "result"})] == ["Na", "Ca", "K"]


def test_a_group_without_uncertainties_is_asked_about_only_if_they_may_be_unread():
    text = "Lab,1,,2,,3,\n,x,U (k=2),x,U (k=2),x,{}\nAsh,1.1,0.1,2.1,0.1,3.1,{}"
    assert len(read(text.format("", ""))) == 3
    assert keys(text.format("Doubt", "0.1")) == ["column:F1"]


def test_a_laboratory_called_like_a_heading_does_not_start_a_table():
    text = "Lab,10,20\nAsh,1.1 ± 0.1,2.1 ± 0.1\nINM,1.2 ± 0.1,2.2 ± 0.1\nBay,1.3 ± 0.1,2.3 ± 0.1"
    assert [(r.lab, r.point) for r in read(text, k="2")][2:] == [
        (lab, point) for lab in ("INM", "Bay") for point in ("10", "20")
    ]


def test_what_one_tables_title_says_does_not_hold_for_another():
    def table(lab, title):
        return f"Laboratory: {lab}\n{title}\nPoint,Value,U\n1,1.5,0.1\n\n"

    both = table("Ash", "Values in mm (k=2)") + table("Bay", "Values in cm (k=3)")
    assert brief(both) == ["1 Ash 1.5 0.1 2 mm", "1 Bay 15 1 3 mm"]
    assert keys(table("Ash", "Values in mm (k=2)") + table("Bay", "")) == ["unit", "k"]


def test_a_unit_in_a_remark_is_not_overruled_unasked():
    assert "some of the laboratories" in str(refused(TWO + "\nBay reported in mg"))
    points = [ProtocolPoint(point="1", unit="mm")]
    assert keys("Length in µm\nPoint,Value,U (k=2)\n1,1.5,0.1", lab="A", points=points) == ["unit"]


def test_a_sheet_that_seems_to_hold_results_is_not_passed_over():
    def workbook(name, text):
        tables = {"Results": TWO, name: text}
        rows = {name: [line.split(",") for line in text.splitlines()] for name, text in tables.items()}
        return as_xlsx(rows, random.Random(0))

    late = workbook("Late", "Who,How much,Doubt\nCob,1.02,0.04")
    assert keys(late) == ["sheet:Late"]
    assert brief(late, answers={"sheet:Late": "ignore"}) == brief(late, sheet="Results") == BOTH
    assert brief(workbook("Raw data", "Point,Reading 1,Reading 2\n1,1.02,1.04")) == BOTH


def test_a_hidden_sheet_with_further_results_is_asked_about():
    book = openpyxl.Workbook()
    for sheet, text in ((book.active, TWO), (book.create_sheet("More"), HEAD + "Cob,1.02,0.04")):
        for line in text.splitlines():
            sheet.append(line.split(","))
    book["More"].sheet_state = "hidden"
    book.save(output := io.BytesIO())
    assert keys(output.getvalue()) == ["sheet:More"]
    assert len(read(output.getvalue(), answers={"sheet:More": "result"})) == 3


def test_the_plain_table_is_read_literally():
    labels = ["10,Mean", "10.0,Mean", '"1,5",Total', "1.5,Total", "-,Ash", "n/a,Ash", "10,MEAN"]
    rows = read(PLAIN + "\n".join(f"{label},1.5,0.1,2,g" for label in labels))
    assert [f"{row.point},{row.lab}" for row in rows] == [label.replace('"', "") for label in labels]
