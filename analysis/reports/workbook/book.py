"""The workbook, sheet by sheet."""

import datetime
import io
import math
import tempfile
from collections.abc import Callable, Sequence

from analysis.editions.content import points_of, recipe_of, rows_of
from analysis.engine import bilateral
from analysis.engine.figures import Point
from analysis.reports.chapters import front
from analysis.reports.document.glyphs import storable
from analysis.reports.subject import Subject
from analysis.reports.workbook import tables
from analysis.reports.workbook.formulas import write_formulas
from analysis.reports.workbook.sheet import Number, Sheet

UNILATERAL = "Degrees of equivalence"
_GUIDE = (
    "Figures are stored in full and shown rounded. u is a standard uncertainty and U an expanded one. "
    "d is a result minus the reference value, and En = d / U(d); where an interval is given, its middle "
    "stands for d in En and in the charts. The report gives the method."
)
_CHART_ROWS = 17
_CHARTS_A_PAGE = 3


def as_workbook(subject: Subject, progress: Callable[[float], None]) -> bytes:
    import xlsxwriter

    file = io.BytesIO()
    with tempfile.TemporaryDirectory(prefix="pilotlab-workbook-") as folder:
        options = {
            "constant_memory": True,
            "tmpdir": folder,
            "strings_to_formulas": False,
            "strings_to_urls": False,
        }
        with xlsxwriter.Workbook(file, options) as book:

            def sheet(name: str, widths: Sequence[float] = (24, 14, 14)) -> Sheet:
                return Sheet(book, name, subject.marking, widths)

            _about(sheet("About", (20, 90)), subject)
            sheet("Results").table(tables.results(subject))
            sheet("Reference values").table(tables.reference_values(subject))
            titles = sheet(UNILATERAL).table(tables.unilateral(subject))
            _bilateral(sheet("Bilateral", (20,)), subject, progress)
            _charts(sheet("Charts", ()), subject, titles)
            write_formulas(sheet("Formulas", (26,)), subject)
            for name, rows in (
                ("Stability", tables.stability),
                ("Link", tables.linked),
                ("CMC", tables.claims),
            ):
                if found := rows(subject):
                    sheet(name).table(found)
    return file.getvalue()


def _about(sheet: Sheet, subject: Subject) -> None:
    about = front.blank_document(subject, "workbook")
    created = datetime.datetime.fromisoformat(about.date)
    sheet.book.set_properties(
        {"title": storable(about.title), "author": storable(about.author), "created": created}
    )
    sheet.row(f"{subject.identifier}: {subject.title}", bold=True, font_size=14)
    sheet.row(
        " ".join(filter(None, [subject.marking and f"{subject.marking}.", front.standing(subject)])),
        bold=True,
    )
    for name, fact in [*front.control(subject), ("How to read it", _GUIDE)]:
        sheet.cells.set_row(sheet.written, 15 * (1 + len(fact) // 85))
        sheet.row(name, fact, text_wrap=True, valign="top")


def _bilateral(sheet: Sheet, subject: Subject, progress: Callable[[float], None]) -> None:
    content = subject.content
    rows, recipe, points = rows_of(content), recipe_of(content), points_of(content)
    labs = [lab["acronym"] for lab in content["labs"]]
    sheet.row(
        "d is the result of the row's laboratory minus that of the column's, and U its expanded "
        "uncertainty (k = 2)."
    )
    for done, point in enumerate(subject.measured):
        progress(done / len(subject.measured))
        pairs = bilateral(
            rows, recipe, artefact=point["artefact"], point=point["point"], points=points, labs=labs
        )
        sheet.row()
        sheet.row(f"{point['artefact']}, {point['point']} ({point['unit'] or 'no unit'})", bold=True)
        sheet.head("Laboratory", *(f"{symbol}: {lab}" for lab in pairs["labs"] for symbol in ("d", "U")))
        for lab, ds, Us in zip(pairs["labs"], pairs["d"], pairs["U_d"], strict=True):
            sheet.row(lab, *(Number(figure, U) for d, U in zip(ds, Us, strict=True) for figure in (d, U)))


def _charts(sheet: Sheet, subject: Subject, titles: list[str]) -> None:
    from xlsxwriter.utility import xl_range_abs

    sheet.row("Each bar is d ± U(d). The charts read the sheet of degrees of equivalence.")
    last, drawn = 0, 0
    for point in subject.measured:
        first, last = last + 1, last + len(point["results"])
        if point["reference"] is None:
            continue
        cells = {
            title: f"='{UNILATERAL}'!{xl_range_abs(first, i, last, i)}" for i, title in enumerate(titles)
        }
        series = {
            "categories": cells["Laboratory"],
            "values": cells[tables.MIDDLE if point.get("en_from_interval") else "d"],
            "line": {"none": True},
            "marker": {"type": "circle", "size": 6, "fill": {"color": "black"}, "border": {"color": "black"}},
        }
        if bars := cells.get("U(d)"):
            series["y_error_bars"] = {"type": "custom", "plus_values": bars, "minus_values": bars}
        chart = sheet.book.add_chart({"type": "line"})
        chart.add_series(series)
        # XlsxWriter takes a title that looks like a cell's address for a reference to it.
        title = storable(f"Degrees of equivalence: {subject.name(point)}".replace("!", "ǃ"))
        chart.set_title({"name": title, "name_font": {"size": 11}})
        chart.set_x_axis({"label_position": "low"})
        axis = storable(f"d / {point['unit']}".replace("!", "ǃ")) if point["unit"] else "d"
        look = {"name": axis, "num_format": "General", "major_gridlines": {"visible": False}}
        chart.set_y_axis(look | _scale(point))
        chart.set_legend({"none": True})
        chart.set_size({"width": max(720, 28 * len(point["results"])), "height": 320})
        sheet.cells.insert_chart(2 + _CHART_ROWS * drawn, 0, chart, {"description": title})
        drawn += 1
    sheet.cells.set_portrait()
    sheet.cells.set_h_pagebreaks([2 + _CHART_ROWS * i for i in range(_CHARTS_A_PAGE, drawn, _CHARTS_A_PAGE)])


def _scale(point: Point) -> dict[str, float]:
    """Round limits that hold every bar. LibreOffice would scale to the markers alone."""
    reach = max(abs(result["d"] or 0) + (result["U_d"] or 0) for result in point["results"])
    reach = max([reach, *(abs(end) for result in point["results"] for end in result["d_interval"] or ())])
    if not reach:
        return {}
    decade = 10 ** math.floor(math.log10(reach / 4))
    step = next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= reach / 4)
    limit = step * math.ceil(reach / step)
    return {"min": -limit, "max": limit, "major_unit": step}
