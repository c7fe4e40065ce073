"""Degrees of equivalence and scores: a matrix for each artefact, then a table and a chart for each point."""

from collections.abc import Sequence
from decimal import Decimal

from analysis.engine import rounding
from analysis.engine.figures import Point, Result
from analysis.engine.intervals import arms_of, interval_of
from analysis.engine.wording import listed
from analysis.reports.chapters import corrections, findings, loops
from analysis.reports.chapters.corrections import corrections_note, corrections_of, total_correction
from analysis.reports.chapters.differences import (
    across_points,
    beside_differences,
    beside_values,
    coverage,
    coverage_factor,
    difference_scale,
    scale_of,
    value_scale,
)
from analysis.reports.chapters.plots import chart_differences, marker
from analysis.reports.chapters.writing import (
    ABOVE_ONE,
    EN,
    NONE,
    SCORE_MARKS,
    en_cell,
    number,
    one_of,
    quantity,
    rows_of,
    sentence,
    sentences,
    uncertainty,
    without_empty,
)
from analysis.reports.document.model import Cell, Document
from analysis.reports.document.text import Name, Text, bold, joined, rich, with_symbols
from analysis.reports.document.widths import LONGEST_WORD, PADDING, PAGE, evenly, width_of
from analysis.reports.subject import Subject

LEFT_OUT = "† Left out of the reference value."
OF_THE_OTHERS = 'Others\' $x_"ref"$'
INTERVAL = "95 % interval"
INTERVAL_NOTE = rich(
    'Where an interval is given, $U(d)$ is half its length and $E_"n"$ is its middle over $U(d)$, so a '
    "result is satisfactory if its interval holds 0."
)


def equivalence(document: Document, subject: Subject) -> None:
    document.chapter("Degrees of equivalence")
    document.say(findings.scores(subject), "lead")
    document.say(not_listed(subject), "lead")
    corrections.pilots_corrections(document, subject)
    with document.announcing(_legend(subject)):
        for name, points in subject.by_artefact.items():
            if scored := [p for p in points if p["reference_text"] is not None and in_order(subject, p)]:
                if len(subject.by_artefact) > 1:
                    document.section(name)
                _matrix(document, subject, name, scored)
                for point in scored:
                    _table(document, subject, point)
                    _charts(document, subject, point)
    loops.loops(document, subject)


def unlisted_labs(subject: Subject) -> list[str]:
    return [lab for lab in subject.labs_at(subject.measured) if not subject.is_listed(lab)]


def not_listed(subject: Subject) -> str:
    if not (labs := unlisted_labs(subject)):
        return ""
    reason = sentence(subject.presentation["unlisted_reason"])
    return (
        f"By the pilot's choice, the tables and charts of equivalence do not list {listed(labs)}. {reason} "
        "This changes no reference value and no finding, and an appendix gives those results' scores."
    ).replace(".  ", ". ")


def _legend(subject: Subject) -> Text:
    legend = (
        "the scores and degrees of equivalence. In them $x$ is the result, $U$ its expanded uncertainty "
        "($k = 2$)"
    )
    if any(_is_adjusted(point) for point in subject.measured):
        legend += ", $a$ its adjusted standard uncertainty where that differs from $U/2$,"
    legend += (
        " and $w$ any weight that it has in the reference value. In the charts, an open circle is a result "
        r'that is not in the reference value, and * marks $\abs{E_"n"} > 1$. The workbook that goes with '
        "this report has the degrees of equivalence between pairs of laboratories."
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
    labs = [lab for lab in subject.labs_at(points) if subject.is_listed(lab)]
    widest = max(width_of(word) for point in points for word in ["−00.00", *subject.label(point).split()])
    groups = evenly(points, int(room_beside(labs) / (widest + PADDING + 1))) if len(points) > 1 else []
    for index, group in enumerate(groups, 1):
        columns = [{result["lab"]: scored_cell(result) for result in point["results"]} for point in group]
        rows = [[lab, *(column.get(lab, NONE) for column in columns)] for lab in labs]
        notes = [marks_note([result for point in group for result in in_order(subject, point)])]
        if any(_lacks_a_score(point, labs) for point in group):
            notes.append("A dash: no score.")
        document.table(
            joined(f"{name}: ", EN, f" at each point{one_of(index, len(groups))}."),
            "l" + "r" * len(group),
            [["Laboratory", *map(subject.label, group)]],
            rows,
            sentences(notes),
            name=Name("En", name),
        )


def _lacks_a_score(point: Point, labs: Sequence[str]) -> bool:
    return not {result["lab"] for result in point["results"] if result["En"] is not None} >= set(labs)


def score_cell(score: float | None, verdict: str | None) -> Cell:
    text = number(rounding.score(score))
    mark = {"questionable": "?", "unsatisfactory": "!"}.get(verdict or "", "")
    return Cell(bold(text) if mark else text, mark)


def in_order(subject: Subject, point: Point) -> list[Result]:
    """The results that the table of equivalence lists."""
    by_lab = {result["lab"]: result for result in point["results"]}
    return [by_lab[lab] for lab in subject.labs_at([point]) if subject.is_listed(lab)]


def _table(document: Document, subject: Subject, point: Point) -> None:
    results, scale, values = in_order(subject, point), difference_scale(subject, point), value_scale(point)
    own = scale_of(subject, point)
    expanded, of_differences = [each["U"] for each in results], [each["U_d"] for each in results]
    match = of_differences if any(of_differences) else [beside_differences(point)]
    places, in_unit = scale.places(*match), [beside_values(point, each) for each in match]
    adjusted = [each["u_adjusted"] if _is_adjusted(point) else None for each in results]
    rows = rows_of(
        [each["lab"] for each in results],
        *(
            own.column(column, own.places(*in_unit))
            for column in zip(*map(corrections_of, results), strict=True)
        ),
        values.column(
            [each["corrected_text"] or each["value_text"] for each in results],
            value_places(results, values.places(*in_unit)),
        ),
        own.column(expanded, own.places(*expanded)),
        own.column(adjusted, own.places(*adjusted)),
        [number(rounding.percent(each["weight"] if each["in_reference"] else None)) for each in results],
        values.column([each.get("reference_without_text") for each in results], values.places(*in_unit)),
        scale.column([each["d"] for each in results], places),
        scale.column(of_differences, places),
        [number(rounding.fixed(each.get("k_d"), 2)) for each in results],
        [scale.ends(interval_of(point, each), places) for each in results],
        [scored_cell(each) for each in results],
        [score_cell(each["z"], each["z_verdict"]) for each in results],
        [score_cell(each["z_prime"], each["z_prime_verdict"]) for each in results],
        [score_cell(each["zeta"], each["zeta_verdict"]) for each in results],
    )
    head = [
        "Laboratory",
        *map(own.head, corrections.HEADINGS),
        values.head("$x$"),
        *map(own.head, ("$U$", "$a$")),
        rich("$w$\u00a0/\u00a0%"),
        values.head(OF_THE_OTHERS),
        *map(scale.head, ("$d$", "$U(d)$")),
        rich("$k$"),
        scale.head(INTERVAL),
        *map(rich, ('$E_"n"$', "$z$", "$z′$", "$ζ$")),
    ]
    intervals = INTERVAL_NOTE if point.get("en_from_interval") else ""
    marked = any(isinstance(cell, Cell) and cell.mark in ("?", "!") for row in rows for cell in row)
    unscored = [
        with_symbols(f"{each['lab']} has no En. {each['no_score_reason']}")
        for each in results
        if each["En"] is None
    ]
    document.table(
        joined(
            f"Degrees of equivalence at {subject.names([point])} (",
            coverage_of(results),
            "). ",
            _reference(subject, point),
        ),
        *without_empty("l" + "r" * (len(head) - 1), head, rows),
        sentences(
            [
                corrections_note(results),
                relative_note([point]),
                intervals,
                marks_note(results),
                SCORE_MARKS if marked else "",
                *unscored,
            ]
        ),
        name=Name("equivalence", point["artefact"], point["point"]),
    )


def relative_note(points: Sequence[Point]) -> Text:
    if not any(point.get("relative") for point in points):
        return ""
    return rich('A relative $d$ is the natural logarithm of $x/x_"ref"$.')


def coverage_of(results: Sequence[Result]) -> Text:
    return coverage((each["U_d"], each["u_d"]) for each in results)


def value_places(results: Sequence[Result], places: int | None) -> int | None:
    """No more than any laboratory reported, unless a correction has added digits."""
    if places is None or any(each["corrected_text"] for each in results):
        return places
    reported = max(-int(Decimal(each["value_text"]).as_tuple().exponent) for each in results)
    return max(0, min(places, reported))


def _reference(subject: Subject, point: Point) -> Text:
    scale, values = scale_of(subject, point), value_scale(point)
    value, expanded = point["reference_text"], point["U_reference"]
    start, k = "The reference value is ", coverage_factor(point.get("k_reference"))
    if subject.is_deviation(point):
        start = "The reference value, as a deviation from the nominal value, is "
    if scale == values:
        return joined(start, values.plus_minus(value, expanded, k=k), ".")
    figure = quantity(number(values.rounded(value, values.places(expanded))), values.unit)
    template = '{start}{figure}, with $U_"ref"$\u00a0=\u00a0{U} '
    return rich(f"{template}($k = {k}$).", start=start, figure=figure, U=scale.uncertainty(expanded))


def _charts(document: Document, subject: Subject, point: Point) -> None:
    scale, results = difference_scale(subject, point), in_order(subject, point)
    markers = [
        marker(scale, each, filled=each["in_reference"], arms=arms_of(point, each))
        for each in results
        if each["d"] is not None
    ]
    k = coverage_factor(point.get("k_reference"))
    bars = joined(rich("Each bar is $d ± U(d)$ ("), coverage_of(results), ")")
    caption = joined(
        f"Degrees of equivalence at {subject.names([point])}. ",
        f"Each bar is the {INTERVAL}" if point.get("en_from_interval") else bars,
        rich(f', and the band is $±U_"ref"$ ($k = {k}$).'),
    )
    chart_differences(
        document,
        caption,
        "d",
        scale.unit,
        markers,
        scale.plotted(beside_differences(point)),
        name=Name("equivalence", point["artefact"], point["point"]),
    )


def unlisted(document: Document, subject: Subject) -> None:
    """So that leaving a laboratory out of the tables of equivalence hides nothing."""
    if not unlisted_labs(subject):
        return
    document.chapter("Results that the tables of equivalence do not list", appendix=True)
    found = [(point, result) for point, result in subject.results if not subject.is_listed(result["lab"])]
    with document.announcing("the differences of these results from the reference values."):
        differences_table(document, subject, "Results that are not listed", found, Name("not-listed"))


def differences_table(
    document: Document,
    subject: Subject,
    title: str,
    found: list[tuple[Point, Result]],
    name: Name | None = None,
) -> None:
    """Of results at any points, laboratory by laboratory. Each unit has a table of its own."""
    order = {lab: i for i, lab in enumerate(subject.labs_at(subject.measured))}
    by_unit: dict[tuple[str, str], list[tuple[Point, Result]]] = {}
    for point, result in sorted(found, key=lambda each: order[each[1]["lab"]]):
        units = scale_of(subject, point).unit, difference_scale(subject, point).unit
        by_unit.setdefault(units, []).append((point, result))
    for own in by_unit.values():
        scales, results = (
            [difference_scale(subject, point) for point, _ in own],
            [result for _, result in own],
        )
        match = [result["U_d"] or beside_differences(point) for point, result in own]
        in_unit = [scale_of(subject, point) for point, _ in own]
        sizes = [beside_values(point, U) for (point, _), U in zip(own, match, strict=True)]
        rows = rows_of(
            [each["lab"] for each in results],
            [subject.name(point) for point, _ in own],
            across_points(in_unit, [total_correction(each) for each in results], sizes),
            across_points(scales, [each["d"] for each in results], match),
            across_points(scales, [each["U_d"] for each in results], match),
            [scored_cell(each) for each in results],
        )
        head: list[Text] = ["Laboratory", "Point", in_unit[0].head("Corrections in $d$")]
        head += [*map(scales[0].head, ("$d$", "$U(d)$")), EN]
        document.table(
            joined(title, rich(", with $U(d)$ for "), coverage_of(results), "."),
            *without_empty("llrrrr", head, rows),
            marks_note(results),
            name=name,
        )
