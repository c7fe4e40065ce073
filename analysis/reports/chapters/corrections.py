"""What stands between a reported value and the value that is evaluated."""

from collections.abc import Sequence

from analysis.engine.figures import Point, Result
from analysis.reports.chapters.differences import across_points, by_units, scale_of
from analysis.reports.chapters.writing import rows_of, without_empty
from analysis.reports.document.model import Document
from analysis.reports.document.text import Name, Text
from analysis.reports.subject import Subject

HEADINGS = ("Pilot's correction", "Drift correction", "To its series' mean")


def corrections_of(result: Result) -> tuple[float | None, float | None, float | None]:
    """In the order of HEADINGS. The reported value plus these is the value that is evaluated."""
    return result.get("pilot_correction") or None, result["correction"], result.get("series_correction")


def total_correction(result: Result) -> float | None:
    made = [each for each in corrections_of(result) if each is not None]
    return sum(made) if made else None


def corrections_note(results: Sequence[Result]) -> str:
    if all(total_correction(each) is None for each in results):
        return ""
    note = "The result includes the corrections beside it."
    if any(each.get("series_correction") is not None for each in results):
        note += " A laboratory that measured more than once is judged by the weighted mean of its series."
    return note


def corrected_by_the_pilot(subject: Subject) -> list[tuple[Point, Result]]:
    return [(point, result) for point, result in subject.results if result.get("pilot_correction_reason")]


def pilots_corrections(document: Document, subject: Subject) -> None:
    found = corrected_by_the_pilot(subject)
    if not found:
        return
    with document.announcing("the pilot's corrections to the results, with the reasons for them."):
        for points in by_units(subject, subject.measured):
            if own := [(point, result) for point, result in found if any(point is each for each in points)]:
                _table(document, subject, own)


def _table(document: Document, subject: Subject, found: list[tuple[Point, Result]]) -> None:
    scales, results = [scale_of(subject, point) for point, _ in found], [result for _, result in found]
    rows = rows_of(
        [each["lab"] for each in results],
        [subject.name(point) for point, _ in found],
        # As the pilot gave them, with all their digits.
        across_points(scales, [each["pilot_correction"] or None for each in results], [None] * len(found)),
        across_points(scales, [each["u_pilot_correction"] or None for each in results], [None] * len(found)),
        [each["pilot_correction_reason"] for each in results],
    )
    head: list[Text] = ["Laboratory", "Point", *map(scales[0].head, ("Correction", "$e$")), "Reason"]
    caption = "The pilot's corrections, each with its standard uncertainty."
    document.table(caption, *without_empty("llrrl", head, rows), name=Name("corrections"))
