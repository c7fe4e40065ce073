"""Each laboratory's one degree of equivalence over the artefacts of a loop."""

from collections.abc import Iterator

from analysis.engine import rounding
from analysis.engine.figures import LoopResult, Point
from analysis.engine.wording import listed
from analysis.reports.chapters.differences import coverage, difference_scale
from analysis.reports.chapters.plots import chart_differences, marker
from analysis.reports.chapters.writing import ABOVE_ONE, EN, NONE, en_cell, number, over, rows_of, sentences
from analysis.reports.document.model import Document
from analysis.reports.document.text import Name, Text, joined, rich
from analysis.reports.subject import Subject

MOST_WEIGHT_COLUMNS = 6  # more would not fit the page; the workbook has them all


def over_loops(subject: Subject) -> list[tuple[Point, list[str], list[LoopResult]]]:
    """Each loop at each label once: its first point, its artefacts and its laboratories' figures."""
    found: dict[tuple[str, ...], tuple[Point, list[str], list[LoopResult]]] = {}
    for point in subject.measured:
        if (loop := point["loop"]) and loop.get("results"):
            found.setdefault(
                (point["point"], *loop["artefacts"]), (point, loop["artefacts"], loop["results"])
            )
    return list(found.values())


def place_of(subject: Subject, point: Point, artefacts: list[str]) -> str:
    return f"{subject.label(point)}, over {listed(artefacts)}"


def findings(subject: Subject) -> Iterator[Text]:
    for point, artefacts, results in over_loops(subject):
        failed = [each["lab"] for each in results if each["satisfactory"] is False]
        template = r'At {place}, every laboratory has $\abs{E_"n"} ≤ 1$.'
        if failed:
            template = r'At {place}, $\abs{E_"n"} > 1$ for {who}.'
        yield rich(template, place=place_of(subject, point, artefacts), who=listed(failed))


def loops(document: Document, subject: Subject) -> None:
    if not (found := over_loops(subject)):
        return
    document.section("One degree of equivalence for each laboratory")
    document.say(sentences(findings(subject)), "lead")
    with document.announcing("each laboratory's degree of equivalence over all the artefacts of a loop."):
        for point, artefacts, results in found:
            _loop(document, subject, point, artefacts, [r for r in results if subject.is_listed(r["lab"])])


def _loop(
    document: Document, subject: Subject, point: Point, artefacts: list[str], results: list[LoopResult]
) -> None:
    scale, name = difference_scale(subject, point), Name("loop", point["artefact"], point["point"])
    places = scale.places(*(each["U_d"] for each in results))
    shown = artefacts if len(artefacts) <= MOST_WEIGHT_COLUMNS else []
    weights = [dict(zip(each["artefacts"], each["weights"], strict=True)) for each in results]
    caption = f"Degrees of equivalence at {place_of(subject, point, artefacts)}"
    covered = coverage((each["U_d"], each["u_d"]) for each in results)
    notes: list[Text] = ["Under each artefact stands its weight in the laboratory's mean."] if shown else []
    if any(each["satisfactory"] is False for each in results):
        notes.append(ABOVE_ONE)
    document.table(
        joined(caption, rich(", with $U(d)$ for "), covered, "."),
        "l" + "r" * (len(shown) + 3),
        [
            [
                "Laboratory",
                *(joined(each, over("", "%")) for each in shown),
                *map(scale.head, ("$d$", "$U(d)$")),
                EN,
            ]
        ],
        rows_of(
            [each["lab"] for each in results],
            *([number(rounding.percent(own.get(each))) or NONE for own in weights] for each in shown),
            scale.column([each["d"] for each in results], places),
            scale.column([each["U_d"] for each in results], places),
            [en_cell(each["En"], each["satisfactory"]) for each in results],
        ),
        sentences(notes),
        name=name,
    )
    markers = [marker(scale, each, filled=True) for each in results if each["d"] is not None]
    legend = joined(caption, rich(". Each bar is $d ± U(d)$ ("), covered, ").")
    chart_differences(document, legend, "d", scale.unit, markers, 0, name=name)
