"""One laboratory's results on a page, for its accreditor."""

from collections.abc import Iterator

from analysis.engine.figures import Point, Result, is_significant
from analysis.engine.intervals import interval_text
from analysis.engine.wording import listed
from analysis.recipes import estimator_of
from analysis.reports.chapters import findings, front
from analysis.reports.chapters.equivalence import INTERVAL, INTERVAL_NOTE, marks_note, score_cell, scored_cell
from analysis.reports.chapters.writing import (
    NONE,
    SCORE_MARKS,
    counted,
    day,
    number,
    pair,
    period,
    sentences,
    verdict,
    without_empty,
)
from analysis.reports.document.model import Cell, Document, Heading
from analysis.reports.document.text import Text, bold, joined, rich
from analysis.reports.subject import Subject

MOST_ROWS = 45  # at the smallest legible type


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
        ("Pilot laboratory", front.pilot_of(subject)),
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
    if len(own) > MOST_ROWS:
        worst = sorted(range(len(own)), key=lambda i: -abs(own[i][1]["En"] or 0))[:MOST_ROWS]
        own = [own[i] for i in sorted(worst)]
        document.say(
            rich(
                r'The table has the {n} results with the largest $\abs{E_"n"}$. The report has them all.',
                n=MOST_ROWS,
            )
        )
    symbols = ("$x$", "$U$", '$x_"ref"$', '$U_"ref"$', "$d$", "$U(d)$", INTERVAL, '$E_"n"$', "$z$")
    head: list[Text] = ["Point", "Unit", *map(rich, symbols), "CMC supported"]
    used = dict.fromkeys(estimator_of(point["settings"]).name for point, _ in own)
    legend = rich(
        '$x$ is the laboratory\'s result, $x_"ref"$ the reference value ({used}) and $d$ their difference. '
        '$U$, $U_"ref"$ and $U(d)$ are their expanded uncertainties (about 95 % coverage), and '
        '$E_"n" = d/U(d)$. The report gives the method.',
        used=" or ".join(used),
    )
    scores = SCORE_MARKS if any(result["z"] is not None for _, result in own) else ""
    intervals = INTERVAL_NOTE if any(point.get("en_from_interval") for point, _ in own) else ""
    document.table(
        "",
        *without_empty("ll" + "r" * 9 + "l", head, [_row(subject, *each) for each in own]),
        sentences([legend, intervals, marks_note([result for _, result in own]), scores]),
    )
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
        yield f"Stability was not assessed at {at(unchecked)}."


def _row(subject: Subject, point: Point, result: Result) -> list[Cell | Text]:
    value = result["corrected_text"] or result["value_text"]
    name = subject.name(point)
    if result["corrected_text"]:
        name += " (corrected for drift)"
    return [
        name,
        point["unit"],
        *pair(value, result["U"], result["correction"] and point["U_reference"]),
        *pair(point["reference_text"], point["U_reference"]),
        *pair(result["d"], result["U_d"], point["U_reference"]),
        number(interval_text(point, result)),
        scored_cell(result),
        score_cell(result["z"], result["z_verdict"]),
        verdict(result["cmc"]["supported"] if result["cmc"] else None),
    ]
