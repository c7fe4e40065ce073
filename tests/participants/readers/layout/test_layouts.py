import pytest

from participants.readers import ReadOptions, preview
from tests.participants.readers.support import CALIPER, PLAIN, asked, brief, read, reading, refused

EXPECTED = ["1 NIS 1.01 0.02 2 mm", "1 PTB 1.03 0.04 2 mm", "2 NIS 2.01 0.05 2 mm"]
TABLES = {
    "german": "Labor;Nennmaß in mm;Messwert in mm;Erweiterte Messunsicherheit U (k=2) in µm\n"
    "NIS;1;1,01;20\nPTB;1;1,03;40\nNIS;2;2,01;50\nPTB;2;–;–",
    "spanish": "Laboratorio;Valor nominal;Valor medido (mm);Incertidumbre expandida;Factor de cobertura\n"
    "NIS;1;1,01;0,02;2\nPTB;1;1,03;0,04;2\nNIS;2;2,01;0,05;2",
    "portuguese": "Laboratório|Ponto|Resultado|Incerteza expandida|Fator de abrangência|Unidade\n"
    "NIS|1|1,01|0,02|2|mm\nPTB|1|1,03|0,04|2|mm\nNIS|2|2,01|0,05|2|mm",
    "spaces": "lab  point  x / mm  U (k=2)\nNIS  1  1,01  0,02\nPTB  1  1,03  0,04\nNIS  2  2,01  0,05",
    "declared separator": "sep=:\n"
    "lab:point:x / mm:U (k=2)\nNIS:1:1.01:0.02\nPTB:1:1.03:0.04\nNIS:2:2.01:0.05",
    "concise": "lab,point,result (k=2)\nNIS,1,1.01(2) mm\nPTB,1,1.03(4) mm\nNIS,2,2.01(0.05) mm",
    "headings on three rows": "Lab,Nominal,Measured,Expanded\n,value,value,uncertainty\n,,(mm),(k=2)\n"
    "NIS,1,1.01,0.02\nPTB,1,1.03,0.04\nNIS,2,2.01,0.05",
    "named by its quantity": "Lab,Point,Length / mm,U (k=2)\n"
    "NIS,1,1.01,0.02\nPTB,1,1.03,0.04\nNIS,2,2.01,0.05",
    "extra columns and totals": "No.,Lab,Point,Reading 1,Mean / mm,Deviation,U (k=2),Reference value,En\n"
    "1,NIS,1,9,1.01,0.01,0.02,9,9\n2,PTB,1,9,1.03,0.03,0.04,9,9\n,Mean,1,,1.02,,0.01,,\n"
    "3,NIS,2,9,2.01,0.01,0.05,9,9\nTotal,,,,4.05,,0.11,,\n\nChecked by,someone,,,today",
    "readings and their mean": "Lab,Point,R1,R2,Mean (k=2)\nNIS,1,9,9,1.01 ± 0.02 mm\n"
    "PTB,1,9,9,1.03 ± 0.04 mm\nNIS,2,9,9,2.01 ± 0.05 mm",
    "label once a group": "Point,Lab,x / mm,U (k=2)\n1,NIS,1.01,0.02\n,PTB,1.03,0.04\n2,NIS,2.01,0.05",
    "a table for each lab": "Laboratory: NIS\nPoint,x / mm,U,k\n1,1.01,0.02,2\n2,2.01,0.05,2\n\n"
    "Laboratory: PTB\nPoint,U,x / mm,k\n1,0.04,1.03,2",
    "labs over x and U": ",NIS,,PTB,\n"
    "Point,x / mm,U (k=2),x / mm,U (k=2)\n1,1.01,0.02,1.03,0.04\n2,2.01,0.05,,",
    "x and U over labs": "Point,Value / mm,,U (k=2),\n"
    ",NIS,PTB,NIS,PTB\n1,1.01,1.03,0.02,0.04\n2,2.01,-,0.05,-",
    "lab then U": "Point,NIS,U,PTB,U(PTB),k,Unit\n1,1.01,0.02,1.03,0.04,2,mm\n2,2.01,0.05,N/A,N/A,2,mm",
    "lab in each heading": "point,NIS_value,NIS_U,PTB_value,PTB_U,k,unit\n"
    "1,1.01,0.02,1.03,0.04,2,mm\n2,2.01,0.05,,,2,mm",
    "plus-minus by lab": "Results in mm (k=2)\nPoint,NIS,PTB,Mean\n1,1.01 ± 0.02,1.03 +/- 0.04,1.02\n"
    "2,2.01 ± 0.05,N.P.,2.01",
    "two blocks, labs in rows": "Values / mm\nLab,1,2\nNIS,1.01,2.01\nPTB,1.03,-\n\n"
    "Expanded uncertainties (k=2), µm\nLab,2,1\nPTB,-,40\nNIS,50,20",
    "x and U in alternate rows": "Nominal,Quantity,NIS,PTB\n1,x / mm,1.01,1.03\n,U (k=2),0.02,0.04\n"
    "2,x / mm,2.01,\n,U (k=2),0.05,",
    "on its side": "Lab,NIS,PTB,NIS\nPoint,1,1,2\nValue / mm,1.01,1.03,2.01\nU (k=2),0.02,0.04,0.05",
}


@pytest.mark.parametrize("name", TABLES)
def test_each_layout_gives_the_same_rows(name):
    rows = [(r.point, r.lab, r.value, r.uncertainty.rstrip("0"), r.k, r.unit) for r in read(TABLES[name])]
    assert sorted(map(" ".join, rows)) == EXPECTED


def test_the_notes_say_what_was_passed_over():
    notes = " ".join(reading(TABLES["extra columns and totals"]).notes)
    assert all(part in notes for part in ("“Mean”", "“Total”", "H “Reference value”", "remarks: 8"))


@pytest.mark.parametrize(
    "text",
    [
        "Foo,Bar,Baz\n1,1.001,0.002",
        "lab,point,value,error\nA,1,1.5,0.1",
        "lab,point,value,value,U,k\nA,1,1.5,1.6,0.1,2",
        "Point,Up,Down\n1,1.01,1.02",
        "lab,point,value,U,k,dimension\nA,1,1.5,0.1,2,mm\nB,1,1500,100,2,µm",
        "lab,step,value,U,k\nA,1,1.5,0.1,2\nA,2,2.5,0.1,2",
    ],
)
def test_an_unclear_layout_is_asked_about(text):
    assert asked(text) == ["columns"]


def test_the_person_maps_the_columns_from_a_preview():
    text = "Our results\nPas,Lu / mm,Doute (k=2) / µm,Date\n0.5,0.501,2,2024-03-04"
    shown = preview(text.encode(), name="results.csv")
    assert (shown.header_row, shown.rows[2]) == (2, (3, ["0.5", "0.501", "2", "2024-03-04"]))
    assert shown.columns == {"A": "ignore", "B": "ignore", "C": "ignore", "D": "date"}
    columns = shown.columns | {"A": "point", "B": "value", "C": "uncertainty"}
    assert brief(text, columns=columns, header_row=2, lab="A") == ["0.5 A 0.501 0.002 2 mm"]


def test_a_pasted_block_needs_no_headings_once_mapped():
    options = {"columns": {"A": "point", "B": "value", "C": "uncertainty"}, "k": "2", "lab": "A"}
    text = "0,5\t0,501\t0,002\n100\t100,01\t0,02"
    assert preview(text.encode(), name="", options=ReadOptions(**options)).header_row == 0
    assert brief(text, points=CALIPER, **options) == ["0.5 A 0.501 0.002 2 mm", "100 A 100.01 0.02 2 mm"]


def test_every_problem_is_listed_at_once():
    rows = [
        "1,A,abc,0.1,2,mm",
        "1,B,NaN,-1,2,mm",
        "1,C,1,0.1,,mm",
        "1,A,1,0.1,2,mm",
        ",D,,0.1,2,mm",
        "1,E,1,,2,mm",
    ]
    places = [problem.place.split()[-1] for problem in refused(PLAIN + "\n".join(rows)).problems]
    assert places == ["C2", "C3", "D3", "E4", "5", "A6", "C6", "D7"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PLAIN + "10,A,10,001,0,002,2,mm", "more cells than there are headings"),
        (PLAIN + "10,A,1,0.1,2,mm\n10;B;1.1;0.1;2;mm", "not divided into cells"),
        (PLAIN + '10,"A,1,0.1,2,mm\n10,B,1,0.1,2,mm', "quotation mark"),
        (PLAIN + "10,A,1,0.1,2,mm\n11,B,abc,def,,", "not a number"),
        ("10,B,1,0.1,2,mm\n" + PLAIN + "10,A,1,0.1,2,mm", "above the headings"),
        ("point lab value U k\n1 A 1.5 0.1 2\n1 B 0.1 2", "too few cells"),
        ("x\nPoint,A,B\n1,1.1,1.2\n\nU (k=2)\nPoint,A,C\n1,0.1,0.1", "no value to go with it"),
        (PLAIN, "no results"),
    ],
)
def test_no_row_is_lost_or_shifted_unseen(text, cause):
    assert cause in str(refused(text))


def test_optional_columns_are_read():
    (row,) = read("point,lab,value,U,k,role,date,dof,include,nominal\nA,B,1,0.1,2,Repeat,2024-03-04,12,no,5")
    assert (row.role, str(row.date), row.dof, row.include, row.nominal) == (
        "repeat",
        "2024-03-04",
        "12",
        False,
        "5",
    )


@pytest.mark.parametrize("cell", ["1.2345(12)e3 V", "(1.2345 ± 0.0012)×10³ V", "1 234.5 V +- 1200 mV (k=2)"])
def test_value_and_uncertainty_share_a_cell_and_an_exponent(cell):
    (row,) = read(f"lab,result\nA,{cell}", k="2")
    assert (row.value, float(row.uncertainty), row.unit) == ("1234.5", 1.2, "V")


def test_a_repeat_may_occur_several_times():
    assert len(read("lab,value,U,k,role\nA,1,1,2,result\nA,2,1,2,repeat\nA,3,1,2,repeat")) == 3
