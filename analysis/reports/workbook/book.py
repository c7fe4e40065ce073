"""The workbook, sheet by sheet."""

import datetime
import io
import tempfile
from collections.abc import Callable, Sequence

from analysis.editions.content import points_of, recipe_of, rows_of
from analysis.engine import bilateral
from analysis.engine.figures import Bilateral, LoopPairs
from analysis.engine.wording import listed
from analysis.reports.chapters import front
from analysis.reports.chapters.equivalence import unlisted_labs
from analysis.reports.chapters.loops import over_loops
from analysis.reports.document.glyphs import storable
from analysis.reports.subject import Subject
from analysis.reports.workbook import tables
from analysis.reports.workbook.charts import DATA, write_charts
from analysis.reports.workbook.formulas import write_formulas
from analysis.reports.workbook.sheet import Number, Sheet

UNILATERAL = "Degrees of equivalence"
_GUIDE = (
    "Figures are stored in full and shown rounded. u is a standard uncertainty and U an expanded one. "
    "d is a corrected result minus the reference value, or where it is relative the logarithm of their "
    "ratio, and En = d / U(d); where an interval is given, its middle "
    "stands for d in En and in the charts. The report gives the method."
)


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

            _about(sheet("About", (24, 90)), subject)
            sheet("Results").table(tables.results(subject))
            sheet("Reference values").table(tables.reference_values(subject))
            unilateral = tables.unilateral(subject)
            sheet(UNILATERAL).table(_of_labs(unilateral, subject, in_table=True))
            _bilateral(sheet("Bilateral", (20,)), subject, progress)
            charts = sheet("Charts", ())
            write_formulas(sheet("Formulas", (26,)), subject)
            for name, rows in (
                ("Stability", tables.stability(subject)),
                ("Drift", tables.drift(subject)),
                ("Loops", _of_labs(tables.loops(subject), subject, in_table=True)),
                ("Link", _of_labs(tables.linked(subject), subject, in_table=True)),
                ("Not listed", _of_labs(unilateral, subject, in_table=False)),
            ):
                if rows:
                    sheet(name).table(rows)
            write_charts(charts, sheet(DATA), subject)
    return file.getvalue()


def _of_labs(rows: tables.Rows, subject: Subject, *, in_table: bool) -> tables.Rows:
    return [row for row in rows if subject.is_listed(str(row["Laboratory"])) == in_table]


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
    facts = [*front.control(subject), ("How to read it", _GUIDE)]
    if unlisted := unlisted_labs(subject):
        why = subject.presentation["unlisted_reason"]
        facts.append(("Not listed", f"The tables of equivalence do not list {listed(unlisted)}. {why}"))
    for name, fact in facts:
        sheet.cells.set_row(sheet.written, 15 * (1 + len(fact) // 85))
        sheet.row(name, fact, text_wrap=True, valign="top")


def _bilateral(sheet: Sheet, subject: Subject, progress: Callable[[float], None]) -> None:
    content = subject.content
    rows, recipe, points = rows_of(content), recipe_of(content), points_of(content)
    labs = [lab["acronym"] for lab in content["labs"]]
    covered = "k = 2"
    if any(point["settings"].get("coverage") == "student" for point in subject.measured):
        covered = "for 95 % where the recipe takes Student's t, and otherwise k = 2"
    sheet.row(
        "d is the result of the row's laboratory minus that of the column's, and U its expanded "
        f"uncertainty ({covered})."
    )
    firsts = [point for point, _, _ in over_loops(subject)]
    for done, point in enumerate(subject.measured):
        progress(done / len(subject.measured))
        pairs = bilateral(
            rows, recipe, artefact=point["artefact"], point=point["point"], points=points, labs=labs
        )
        unit = tables.unit_of_d(point) or "no unit"
        _pairs(sheet, subject, f"{point['artefact']}, {point['point']} ({unit})", pairs)
        if (loop := pairs["loop"]) and any(point is first for first in firsts):
            _pairs(sheet, subject, f"Over {listed(loop['artefacts'])}, {point['point']} ({unit})", loop)


def _pairs(sheet: Sheet, subject: Subject, title: str, pairs: Bilateral | LoopPairs) -> None:
    sheet.row()
    sheet.row(title, bold=True)
    shown = {i: lab for i, lab in enumerate(pairs["labs"]) if subject.is_listed(lab)}
    smallest = min((U for i in shown for j in shown if (U := pairs["U_d"][i][j])), default=None)
    sheet.head("Laboratory", *(f"{symbol}: {lab}" for lab in shown.values() for symbol in ("d", "U")))
    for i, lab in shown.items():
        figures = (figure for j in shown for figure in (pairs["d"][i][j], pairs["U_d"][i][j]))
        sheet.row(lab, *(Number(figure, smallest) for figure in figures))
