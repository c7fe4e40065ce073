"""Degrees of equivalence and scores: a matrix for each artefact, then a table and a chart for each point."""

from collections.abc import Sequence
from statistics import median

from analysis.engine import rounding
from analysis.engine.figures import Point, Result
from analysis.engine.intervals import arms_of, interval_text
from analysis.engine.wording import amount
from analysis.reports.chapters import findings
from analysis.reports.chapters.writing import (
    ABOVE_ONE,
    EN,
    NONE,
    SCORE_MARKS,
    en_cell,
    number,
    one_of,
    over,
    pair,
    sentences,
    starred,
    uncertainty,
    without_empty,
)
from analysis.reports.document.model import Cell, Chart, Document, Marker
from analysis.reports.document.text import Text, bold, joined, plain, rich, with_symbols
from analysis.reports.document.widths import LONGEST_WORD, PADDING, PAGE, evenly, width_of
from analysis.reports.subject import Subject

LEFT_OUT = "† Left out of the reference value."
MOST_IN_A_CHART = 40
INTERVAL = "95 % interval"
INTERVAL_NOTE = rich(
    'Where an interval is given, $U(d)$ is half its length and $E_"n"$ is its middle over $U(d)$, so a '
    "result is satisfactory if its interval holds 0."
)


def equivalence(document: Document, subject: Subject) -> None:
    document.chapter("Degrees of equivalence")
    document.say(findings.scores(subject), "lead")
    with document.announcing(_legend(subject)):
        for name, points in subject.by_artefact.items():
            if scored := [point for point in points if point["reference_text"] is not None]:
                if len(subject.by_artefact) > 1:
                    document.section(name)
                _matrix(document, subject, name, scored)
                for point in scored:
                    _table(document, subject, point)
                    _charts(document, subject, point)


def _legend(subject: Subject) -> Text:
    legend = (
        "the scores and degrees of equivalence. In them $x$ is the result, $U$ its expanded uncertainty "
        "($k = 2$)"
    )
    if any(_is_adjusted(point) for point in subject.measured):
        legend += ", $a$ its adjusted standard uncertainty where that differs from $U/2$,"
    legend += (
        " and $w$ any weight that it has in the reference value. In the charts, each bar is $d ± U(d)$ and "
        'the grey band is $±U_"ref"$. An open circle is a result that is not in the reference value, and * '
        r'marks $\abs{E_"n"} > 1$. The workbook has the degrees of equivalence between pairs of laboratories.'
    )
    return rich(legend)


def _is_adjusted(point: Point) -> bool:
    return any(uncertainty(each["u_adjusted"]) != uncertainty(each["u"]) for each in point["results"])


def room_beside(labs: Sequence[str]) -> float:
    return PAGE - PADDING - min(LONGEST_WORD, max(map(width_of, ["Laboratory", *labs])))


def is_left_out(result: Result) -> bool:
    return result["left_out"] not in (None, "assigned", "no-reference")


def scored_cell(result: Result) -> Cell:
    return en_cell(result["En"], result["satisfactory"], "†" if is_left_out(result) else "")


def marks_note(results: Sequence[Result]) -> Text:
    notes: list[Text] = []
    if any(result["satisfactory"] is False for result in results):
        notes.append(ABOVE_ONE)
    if any(map(is_left_out, results)):
        notes.append(LEFT_OUT)
    return sentences(notes)


def _matrix(document: Document, subject: Subject, name: str, points: list[Point]) -> None:
    labs = subject.labs_at(points)
    widest = max(width_of(word) for point in points for word in ["−00.00", *subject.label(point).split()])
    groups = evenly(points, int(room_beside(labs) / (widest + PADDING + 1))) if len(points) > 1 else []
    for index, group in enumerate(groups, 1):
        columns = [{result["lab"]: scored_cell(result) for result in point["results"]} for point in group]
        rows = [[lab, *(column.get(lab, NONE) for column in columns)] for lab in labs]
        notes = [marks_note([result for point in group for result in point["results"]])]
        if any(_lacks_a_score(point, labs) for point in group):
            notes.append("A dash: no score.")
        document.table(
            joined(f"{name}: ", EN, f" at each point{one_of(index, len(groups))}."),
            "l" + "r" * len(group),
            [["Laboratory", *map(subject.label, group)]],
            rows,
            sentences(notes),
        )


def _lacks_a_score(point: Point, labs: Sequence[str]) -> bool:
    return len(point["results"]) < len(labs) or any(result["En"] is None for result in point["results"])


def score_cell(score: float | None, verdict: str | None) -> Cell:
    text = number(rounding.score(score))
    mark = {"questionable": "?", "unsatisfactory": "!"}.get(verdict or "", "")
    return Cell(bold(text) if mark else text, mark)


def in_order(subject: Subject, point: Point) -> list[Result]:
    by_lab = {result["lab"]: result for result in point["results"]}
    return [by_lab[lab] for lab in subject.labs_at([point])]


def _table(document: Document, subject: Subject, point: Point) -> None:
    results, unit = in_order(subject, point), point["unit"]
    adjusted = _is_adjusted(point)
    rows: list[list[Cell | Text]] = [
        [
            each["lab"],
            number(rounding.value(each["correction"], each["U"] or point["U_reference"])),
            *pair(
                each["corrected_text"] or each["value_text"],
                each["U"],
                each["correction"] and point["U_reference"],
            ),
            uncertainty(each["u_adjusted"] if adjusted else None),
            number(rounding.percent(each["weight"] if each["in_reference"] else None)),
            *pair(each["d"], each["U_d"], point["U_reference"]),
            number(interval_text(point, each)),
            scored_cell(each),
            score_cell(each["z"], each["z_verdict"]),
            score_cell(each["z_prime"], each["z_prime_verdict"]),
            score_cell(each["zeta"], each["zeta_verdict"]),
        ]
        for each in results
    ]
    head = [
        "Laboratory",
        *(over(each, unit) for each in ("Drift correction", "$x$", "$U$", "$a$")),
        over("$w$", "%"),
        *(over(each, unit) for each in ("$d$", "$U(d)$", INTERVAL)),
        *map(rich, ('$E_"n"$', "$z$", "$z′$", "$ζ$")),
    ]
    reference = amount("({} ± {})".format(*pair(point["reference_text"], point["U_reference"])), unit)
    marked = any(isinstance(cell, Cell) and cell.mark in ("?", "!") for row in rows for cell in row)
    unscored = [
        with_symbols(f"{each['lab']} has no En. {each['no_score_reason']}")
        for each in results
        if each["En"] is None
    ]
    intervals = INTERVAL_NOTE if point.get("en_from_interval") else ""
    document.table(
        f"Degrees of equivalence at {subject.name(point)}. The reference value is {reference}.",
        *without_empty("l" + "r" * 12, head, rows),
        sentences([intervals, marks_note(results), SCORE_MARKS if marked else "", *unscored]),
    )


def _charts(document: Document, subject: Subject, point: Point) -> None:
    markers = [
        Marker(
            starred(each["lab"], each["satisfactory"]),
            each["d"],
            each["U_d"],
            each["in_reference"],
            arms_of(point, each),
        )
        for each in in_order(subject, point)
        if each["d"] is not None
    ]
    caption = f"Degrees of equivalence at {subject.name(point)}."
    if point.get("en_from_interval"):
        caption += f" Here each bar is the {INTERVAL}."
    chart_differences(document, caption, "d", point["unit"], markers, point["U_reference"])


def chart_differences(
    document: Document, caption: str, symbol: str, unit: str, markers: Sequence[Marker], band: float | None
) -> None:
    for group in evenly(markers, MOST_IN_A_CHART):
        reach = _reach(group, band)
        chart = Chart(symbol=symbol, axis=plain(over("", unit)), markers=group, band=band, reach=reach)
        arrows = " A bar that ends in an arrow runs beyond the chart." if reach else ""
        document.figure(caption + arrows, chart)


def _reach(markers: Sequence[Marker], band: float | None) -> float | None:
    """Where to cut the few very long bars that would flatten all the others. No result is ever cut off."""
    bars = [each.bar for each in markers if each.bar]
    if not bars:
        return None
    longest = 4 * median(bars)
    ends = [(abs(each.value), each.bar or 0) for each in markers]
    shown = [size + bar if bar <= longest else size for size, bar in ends]
    reach = 1.15 * max(band or 0, *shown)
    return reach if max(map(sum, ends)) > 1.5 * reach else None
