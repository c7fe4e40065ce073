"""One laboratory's results on a page, for its accreditor."""

from collections.abc import Iterator

from analysis.engine import rounding
from analysis.engine.figures import Point, Result, is_significant
from analysis.engine.intervals import interval_of
from analysis.engine.wording import listed
from analysis.recipes import estimator_of
from analysis.reports.chapters import findings, front, loops
from analysis.reports.chapters.corrections import corrections_note, total_correction
from analysis.reports.chapters.differences import (
    Scale,
    across_points,
    beside_differences,
    beside_values,
    coverage_factor,
    difference_scale,
    scale_of,
    value_scale,
)
from analysis.reports.chapters.equivalence import (
    INTERVAL,
    INTERVAL_NOTE,
    OF_THE_OTHERS,
    coverage_of,
    marks_note,
    relative_note,
    score_cell,
    scored_cell,
    value_places,
)
from analysis.reports.chapters.terms import in_terms_of_kind
from analysis.reports.chapters.writing import (
    NONE,
    SCORE_MARKS,
    counted,
    day,
    number,
    numbers,
    period,
    rows_of,
    sentences,
    verdict,
    without_empty,
)
from analysis.reports.document.model import Cell, Document, Heading
from analysis.reports.document.text import Text, bold, joined, rich
from analysis.reports.subject import Subject

MOST_ROWS = 45  # at the smallest legible type
MOST_LOOPS = 3  # a line each


def summary(subject: Subject, lab: str, full_name: str) -> Document:
    """`lab` is the laboratory's name in the content, which under codes is its code."""
    document = front.blank_document(subject, "summary", one_page=True)
    own = [(point, result) for point, result in subject.results if result["lab"] == lab]
    document.blocks.append(Heading(f"Summary of results: {full_name}", 0))
    artefacts = list(dict.fromkeys(point["artefact"] for point, _ in own))
    submissions = [each for each in subject.content["submissions"] if each["lab"] == lab]
    measured = [period(each["measured_from"], each["measured_to"]) for each in submissions]
    called = "Artefacts" if len(artefacts) > 1 else "Artefact"
    facts = [
        ("Comparison", f"{subject.identifier}: {subject.title}"),
        ("Pilot laboratory", subject.pilot),
        ("Edition", f"{subject.edition}, issued on {day(subject.content['edition']['date'])}"),
        *([(called, listed(artefacts))] if 0 < len(artefacts) < 6 else []),
        *[("Measured", dates) for dates in measured if dates != NONE],
        *([("Code in the report", lab)] if subject.content["is_coded"] else []),
        ("Edition SHA-256", subject.sha256),
    ]
    document.table("", "ll", [], facts)
    if subject.content["edition"]["stage"] != "final":
        document.say(bold("This is a confidential draft. Its figures may change before the final report."))
    if not own:
        document.say("This edition holds no results of the laboratory.")
        return document
    document.say(sentences([_finding(own), *_cautions(subject, [point for point, _ in own])]))
    document.say(sentences(_over_loops(subject, lab)))
    if len(own) > MOST_ROWS:
        worst = sorted(range(len(own)), key=lambda i: -abs(own[i][1]["En"] or 0))[:MOST_ROWS]
        own = [own[i] for i in sorted(worst)]
        document.say(
            rich(
                r'The table has the {n} results with the largest $\abs{E_"n"}$. The report has them all.',
                n=MOST_ROWS,
            )
        )
    head = _head(subject, [point for point, _ in own])
    used = dict.fromkeys(estimator_of(point["settings"]).name for point, _ in own)
    expanded = '$U$ and $U_"ref"$ are expanded uncertainties for $k = 2$, and $U(d)$ is one for '
    if any(point["settings"].get("coverage") == "student" for point, _ in own):
        expanded = '$U$ is an expanded uncertainty for $k = 2$, and $U_"ref"$ and $U(d)$ are those for '
    legend = rich(
        '$x$ is the laboratory\'s result, $x_"ref"$ the reference value ({used}) and $d$ their difference. '
        + expanded,
        used=" or ".join(used),
    )
    legend = joined(legend, coverage_of([result for _, result in own]), ". The report gives the method.")
    scores = SCORE_MARKS if any(result["z"] is not None for _, result in own) else ""
    intervals = INTERVAL_NOTE if any(point.get("en_from_interval") for point, _ in own) else ""
    document.table(
        "",
        *without_empty("lrrrlrrrlrrrlrrl", head, _rows(subject, own)),
        sentences(
            [
                legend,
                corrections_note([result for _, result in own]),
                relative_note([point for point, _ in own]),
                intervals,
                marks_note([result for _, result in own]),
                scores,
            ]
        ),
    )
    in_terms_of_kind(document, subject)
    return document


def _finding(own: list[tuple[Point, Result]]) -> Text:
    verdicts = [result["satisfactory"] for _, result in own]
    unscored = verdicts.count(None)
    return joined(
        rich(
            r'The laboratory reported {all}. Satisfactory ($\abs{E_"n"} ≤ 1$): {good}. Not satisfactory: '
            "{bad}.",
            all=counted(len(own), "result"),
            good=verdicts.count(True),
            bad=verdicts.count(False),
        ),
        f" Not scored: {unscored}." if unscored else "",
    )


def _over_loops(subject: Subject, lab: str) -> Iterator[Text]:
    """Its one figure for each loop. Many are only counted, to keep to one page."""
    own = [
        (point, artefacts, each)
        for point, artefacts, results in loops.over_loops(subject)
        for each in results
        if each["lab"] == lab and each["En"] is not None
    ]
    if len(own) > MOST_LOOPS:
        template = (
            r'Over the artefacts of a loop together, it has $\abs{E_"n"} ≤ 1$ at {good} of {all} points.'
        )
        yield rich(template, good=sum(bool(each["satisfactory"]) for _, _, each in own), all=len(own))
        return
    for point, artefacts, each in own:
        k = coverage_factor(round((each["U_d"] or 2) / (each["u_d"] or 1), 9))
        yield joined(
            rich("At {place}, $d$ = ", place=loops.place_of(subject, point, artefacts)),
            difference_scale(subject, point).plus_minus(each["d"], each["U_d"], k=k),
            rich(' and $E_"n"$ = {en}.', en=number(rounding.en(each["En"]))),
        )


def _cautions(subject: Subject, points: list[Point]) -> Iterator[Text]:
    """What an accreditor must know beside the verdicts. Points are counted, to keep to one page."""

    def at(some: list[Point]) -> str:
        return "every point" if len(some) == len(points) else counted(len(some), "point")

    if lenient := findings.cannot_fail(subject, points):
        yield f"At {at(lenient)} the method would pass the largest outlier however far out it lay."
    if unstable := [
        point for point in points if point["stability"] and point["stability"]["stable"] is False
    ]:
        sentence = f"The artefact's change exceeds the stability limit at {at(unstable)}"
        if chance := [point for point in unstable if is_significant(point) is False]:
            sentence += f", but is not significant at {at(chance)}"
        yield f"{sentence}."
    if unchecked := [point for point in points if not point["stability"]]:
        yield f"Stability is not assessed at {at(unchecked)}."


def _units(scales: list[Scale]) -> list[str]:
    """Empty if there is only one, which the headings then give."""
    units = [scale.unit for scale in scales]
    return units if len(set(units)) > 1 else [""] * len(units)


def _head(subject: Subject, points: list[Point]) -> list[Text]:
    head: list[Text] = ["Point"]
    for scales, symbols in (
        ([value_scale(point) for point in points], ("$x$", '$x_"ref"$', OF_THE_OTHERS)),
        ([scale_of(subject, point) for point in points], ("Corrections", "$U$", '$U_"ref"$')),
        ([difference_scale(subject, point) for point in points], ("$d$", "$U(d)$", INTERVAL)),
    ):
        head += [*map(rich if any(_units(scales)) else scales[0].head, symbols), "Unit"]
    return [*head, rich('$E_"n"$'), rich("$z$"), "CMC supported"]


def _rows(subject: Subject, own: list[tuple[Point, Result]]) -> list[list[Cell | Text]]:
    points, results = [point for point, _ in own], [result for _, result in own]
    scales, values = [scale_of(subject, point) for point in points], [value_scale(point) for point in points]
    of_references = [point["U_reference"] for point in points]
    of_differences = [result["U_d"] or beside_differences(point) for point, result in own]
    like_d = [difference_scale(subject, point) for point in points]
    in_unit = list(map(beside_values, points, of_differences))
    reported = [
        scale.rounded(r["corrected_text"] or r["value_text"], value_places([r], scale.places(U)))
        for scale, r, U in zip(values, results, in_unit, strict=True)
    ]
    return rows_of(
        [_name(subject, *each) for each in own],
        numbers(reported),
        across_points(values, [point["reference_text"] for point in points], of_references),
        across_points(values, [result.get("reference_without_text") for result in results], of_references),
        _units(values),
        across_points(scales, [total_correction(result) for result in results], in_unit),
        across_points(scales, [result["U"] for result in results]),
        across_points(scales, of_references),
        # Unless a point is relative, the next columns are in the same unit, and give it.
        [""] * len(own) if like_d == scales else _units(scales),
        across_points(like_d, [result["d"] for result in results], of_differences),
        across_points(like_d, [result["U_d"] for result in results], of_differences),
        [
            scale.ends(interval_of(*each), scale.places(U))
            for scale, each, U in zip(like_d, own, of_differences, strict=True)
        ],
        _units(like_d),
        [scored_cell(result) for result in results],
        [score_cell(result["z"], result["z_verdict"]) for result in results],
        [verdict(result["cmc"]["supported"] if result["cmc"] else None) for result in results],
    )


def _name(subject: Subject, point: Point, result: Result) -> str:
    remarks = []
    if subject.is_deviation(point):
        remarks.append("deviation from nominal")
    if result.get("pilot_correction_reason"):
        remarks.append("corrected")
    elif result["correction"] is not None:
        remarks.append("corrected for drift")
    return f"{subject.name(point)} ({', '.join(remarks)})" if remarks else subject.name(point)
