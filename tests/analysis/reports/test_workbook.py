import io
import math
import re
import zipfile
from dataclasses import replace
from decimal import Decimal

import openpyxl
import pytest

from analysis.reports.render import make
from analysis.reports.subject import Subject
from tests.analysis.reports.contents import CASES, content_of, example, invented_rows
from tests.analysis.reports.reading import libreoffice
from tests.analysis.reports.test_equations import KEEP_ALL, ROWS, SHARED

RECIPES = {
    "leave-one-out": 'en = "leave-one-out"',
    "knapp-hartung": 'reference_uncertainty = "knapp-hartung"\nalpha = 0.01',
    "minimal": KEEP_ALL + 'added_uncertainty = "minimal"\nstability = "none"',
    "correlated": 'stability = "none"\nreference_uncertainty = "propagated"\nen_uncertainty = "reported"\n'
    + SHARED,
    "drift": 'stability = "linear-drift"\n[[correlation]]\nlabs = ["Lab 02", "Lab 03"]\ncoefficient = 0.4',
    "drift-and-decision": 'stability = "linear-drift"\n[[exclude]]\nlab = "Lab 07"\nreason = "Late."',
}
OFFSET = [replace(row, value=str(429228004229800 + Decimal(row.value))) for row in ROWS]


def workbook(content):
    return make(Subject(content), "xlsx").data


def opened(data, **options):
    return openpyxl.load_workbook(io.BytesIO(data), **options)


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    """By name, an evaluation and the sheet of formulas as LibreOffice computes it."""
    folder = tmp_path_factory.mktemp("workbooks")
    contents = {name: example(name) for name in (*CASES, "link")} | {"offset": content_of(OFFSET)}
    contents |= {name: content_of(ROWS, recipe) for name, recipe in RECIPES.items()}
    for name, content in contents.items():
        (folder / f"{name}.xlsx").write_bytes(workbook(content))
    # A workbook of the original results with one value typed over must give the changed results' figures.
    book = opened(workbook(content_of(ROWS, KEEP_ALL)))
    next(row for row in book["Formulas"] if row[0].value == "Lab 03")[1].value = 10.5
    book.save(folder / "edited.xlsx")
    changed = [replace(row, value="10.5") if row.lab == "Lab 03" else row for row in ROWS]
    contents["edited"] = content_of(changed, KEEP_ALL)
    files = libreoffice([folder / f"{name}.xlsx" for name in contents], "xlsx", folder)
    sheets = [list(opened(file.read_bytes(), data_only=True)["Formulas"].values) for file in files]
    return {name: (contents[name]["figures"], rows) for name, rows in zip(contents, sheets, strict=True)}


@pytest.mark.xdist_group("recalculated")
@pytest.mark.parametrize("name", [*CASES, "link", "offset", "edited", *RECIPES])
def test_the_live_formulas_arrive_at_the_evaluations_figures(recalculated, name):
    figures, rows = recalculated[name]
    heads = [i for i, row in enumerate(rows) if row[0] == "Laboratory"]
    for head, point in zip(heads, figures["points"], strict=True):
        results = [result for result in point["results"] if result["u"]]
        close = {"rel": 1e-7, "abs": 1e-7 * point["u_reference"]}
        for row, result in zip(rows[head + 1 :], results, strict=False):
            assert row[0] == result["lab"]
            assert row[11:13] == pytest.approx((result["d"], result["U_d"]), **close)
            assert (row[9], row[13]) == pytest.approx((result["weight"], result["En"]), abs=1e-7)
            assert row[15] == ("NO" if name == "edited" else "yes")
        totals = [row[1] for row in rows[head + 1 + len(results) :][:6]]
        assert totals[0] - point["reference_from_offset"] == pytest.approx(0, **close)
        names = ("u_reference", "U_reference", "chi2", "chi2_critical", "birge_ratio")
        assert totals[1:] == pytest.approx([point[each] for each in names], rel=1e-7, abs=1e-12)


def test_no_formula_has_a_stored_value_that_could_stand_in_for_recalculating():
    data = workbook(example("link"))
    formulas = [cell.coordinate for row in opened(data)["Formulas"] for cell in row if cell.data_type == "f"]
    stored = opened(data, data_only=True)["Formulas"]
    assert len(formulas) > 100 and all(stored[cell].value is None for cell in formulas)


def test_the_tables_hold_full_figures_and_a_native_chart_for_each_point():
    content = example("mass")
    data = workbook(content)
    book, points = opened(data), content["figures"]["points"]
    head, *rows = book["Degrees of equivalence"].values
    columns = [head.index(title) for title in ("d", "U(d)", "En")]
    assert [row[i] for row in rows for i in columns] == pytest.approx(
        [result[name] for point in points for result in point["results"] for name in ("d", "U_d", "En")]
    )
    assert [row[3] for row in book["Reference values"].values][1:] == pytest.approx(
        [p["reference"] for p in points]
    )
    # By hand, at 5 kg: NIS reported 4.38 with u = 0.12, and METAS 4.19 with u = 0.11.
    nis = next(row for row in book["Bilateral"].values if row[0] == "NIS")
    assert nis[1:5] == (None, None, pytest.approx(0.19), pytest.approx(2 * math.hypot(0.12, 0.11)))


def test_the_charts_read_no_sheet_that_can_be_sorted():
    content = example("mass")
    data = workbook(content)
    book, archive = opened(data), zipfile.ZipFile(io.BytesIO(data))
    for i, point in enumerate(content["figures"]["points"], 1):
        ranges = re.findall("<c:f>'(.*?)'!(.*?)</c:f>", archive.read(f"xl/charts/chart{i}.xml").decode())
        assert all(book[name].protection.sheet and not book[name].auto_filter.ref for name, _ in ranges)
        bars, _, labs, ds = (
            [cell.value for [cell] in book[name][cells.replace("$", "")]] for name, cells in ranges
        )
        assert labs == [result["lab"] for result in point["results"]]
        assert ds + bars == pytest.approx(
            [result[key] for key in ("d", "U_d") for result in point["results"]]
        )


def test_a_charts_axis_holds_the_bars_and_its_title_names_an_outlier():
    """The results lie within 0.03 mm of each other, but for the one that is typed as 100 for 10."""
    slipped = [replace(row, value="100") if row.lab == "Lab 03" else row for row in ROWS]
    for rows, beyond in ((ROWS, []), (slipped, ["Lab 03"])):
        content = content_of(rows)
        chart = zipfile.ZipFile(io.BytesIO(workbook(content))).read("xl/charts/chart1.xml").decode()
        low, high = (float(re.search(f'<c:{end} val="(.*?)"', chart)[1]) for end in ("min", "max"))
        results = content["figures"]["points"][0]["results"]
        assert [
            r["lab"] for r in results if not low <= r["d"] - r["U_d"] < r["d"] + r["U_d"] <= high
        ] == beyond
        assert high - low < 0.1 and ("Beyond the scale: Lab 03 (90.0)" in chart) == bool(beyond)


def test_a_point_without_formulas_says_why():
    rows = opened(workbook(content_of(ROWS, 'estimator = "median"')))["Formulas"].values
    assert any("is not a weighted mean" in (row[0] or "") for row in rows)


def test_text_never_becomes_a_formula_or_markup():
    labs = ["=1+1", "{=A1}", "<r><t>x</t></r>", "http://example.org"]
    rows = [
        replace(row, artefact="=Sheet!A1", point="Sheet!$A$1", unit="a!B2") for row in invented_rows(labs, 1)
    ]
    data = workbook(content_of(rows))
    book = opened(data)
    assert [row[2] for row in book["Results"].values][1:] == labs
    others = [
        cell
        for sheet in book
        for row in sheet
        for cell in row
        if sheet.title != "Formulas" or cell.column == 1
    ]
    assert not any(cell.data_type == "f" or cell.hyperlink for cell in others)
    assert (
        "<c:f>Degrees of equivalence:"
        not in zipfile.ZipFile(io.BytesIO(data)).read("xl/charts/chart1.xml").decode()
    )
