"""A chart for each laboratory across the points, in which a systematic error shows."""

from dataclasses import replace
from itertools import groupby

from analysis.engine.figures import Point, Result
from analysis.engine.intervals import arms_of
from analysis.reports.chapters.differences import difference_scale
from analysis.reports.chapters.equivalence import INTERVAL, coverage_of
from analysis.reports.chapters.plots import chart_of, marker, window_note
from analysis.reports.chapters.writing import starred
from analysis.reports.document.model import Chart, Document, Marker
from analysis.reports.document.text import Name, Text, joined, rich
from analysis.reports.document.window import window
from analysis.reports.subject import Subject

# Beside a bar ten times as long, a difference of the size of its own bar can no longer be seen.
MOST_UNLIKE = 10

Own = list[tuple[Point, Result]]


def laboratories(document: Document, subject: Subject) -> None:
    scored: dict[str, Own] = {lab: [] for lab in subject.labs_at(subject.measured) if subject.is_listed(lab)}
    for point, result in subject.results:
        if result["lab"] in scored and result["En"] is not None:
            scored[result["lab"]].append((point, result))
    charted = {lab: own for lab, own in scored.items() if len(own) > 1}
    if not charted:
        return
    document.chapter("Each laboratory across the points", appendix=True)
    document.say(
        rich(
            "Each chart has one laboratory's results. An open circle is a result that is not in the "
            r'reference value, and * marks $\abs{E_"n"} > 1$.'
        ),
        "lead",
    )
    for lab, own in charted.items():
        caption, chart = _differences(subject, own) if _are_alike(subject, own) else _scores(subject, own)
        if len(subject.by_artefact) > 1:
            groups = groupby(point["artefact"] for point, _ in own)
            chart = replace(chart, groups=[(name, len(list(points))) for name, points in groups])
        document.figure(
            joined(f"{lab}: ", caption, window_note(chart)), chart, name=Name("laboratory", lab=lab)
        )


def _are_alike(subject: Subject, own: Own) -> bool:
    """Whether the differences can share an axis."""
    scales = [difference_scale(subject, point) for point, _ in own]
    bars = [scale.plotted(result["U_d"]) or 0 for scale, (_, result) in zip(scales, own, strict=True)]
    return len({scale.unit for scale in scales}) == 1 and max(bars) <= MOST_UNLIKE * min(bars)


def _place(subject: Subject, point: Point, result: Result) -> str:
    return starred(subject.label(point), result["satisfactory"])


def _differences(subject: Subject, own: Own) -> tuple[Text, Chart]:
    markers = [
        replace(
            marker(
                difference_scale(subject, point), each, filled=each["in_reference"], arms=arms_of(point, each)
            ),
            place=_place(subject, point, each),
        )
        for point, each in own
    ]
    caption = joined(
        rich("degrees of equivalence $d ± U(d)$ ("), coverage_of([each for _, each in own]), ")."
    )
    if any(each.arms for each in markers):
        caption = joined(caption, f" Where a result has a {INTERVAL}, that is its bar.")
    chart = chart_of("d", difference_scale(subject, own[0][0]).unit, markers, 0)
    return caption, replace(chart, window=window(markers, 0, longest_bar=MOST_UNLIKE))


def _scores(subject: Subject, own: Own) -> tuple[Text, Chart]:
    markers = [
        Marker(_place(subject, point, each), each["En"] or 0, None, each["in_reference"])
        for point, each in own
    ]
    caption = rich(r'$E_"n"$ at each point. The band is $\abs{E_"n"} ≤ 1$.')
    return caption, chart_of("Eₙ", "", markers, 1)
