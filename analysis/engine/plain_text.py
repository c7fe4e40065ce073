"""Figures as rounded text for a terminal."""

from collections.abc import Iterator, Sequence
from itertools import combinations, groupby

from analysis.engine import rounding
from analysis.engine.figures import (
    Bilateral,
    Check,
    EvaluationFigures,
    Link,
    Loop,
    MethodComparison,
    Point,
    Result,
)
from analysis.engine.intervals import interval_text
from analysis.engine.pairs import loop_table
from analysis.engine.rounding import AS_IT_IS, RelativeUnit
from analysis.engine.typed import reported
from analysis.engine.wording import TAU_IS_ZERO, amount, listed, unit_of_differences
from analysis.recipes import estimator_of
from analysis.recipes.combinations import point_name

_VERDICT = {True: "", False: "|En| > 1", None: ""}
_LEFT_OUT = {
    "no-uncertainty": "no uncertainty",
    "not-included": "not included",
    "decision": "excluded by decision",
    "rule": "excluded by rule",
}


def _table(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """The first and last columns are words and the rest figures. Empty columns are left out."""
    shown = [i for i in range(len(headings)) if any(row[i] for row in rows)]
    widths = [max(len(row[i]) for row in (headings, *rows)) for i in range(len(headings))]
    for row in (headings, *rows) if rows else ():
        cells = (
            row[i].ljust(widths[i]) if i in (0, len(row) - 1) else row[i].rjust(widths[i]) for i in shown
        )
        yield f"  {'  '.join(cells)}".rstrip()


def _title(artefact: str, point: str, unit: str) -> str:
    return point_name(artefact, point) + ("" if unit in ("", "1") else f" (in {unit})")


def evaluation_text(evaluation: EvaluationFigures) -> Iterator[str]:
    for point in evaluation["points"]:
        yield _title(point["artefact"], point["point"], point["unit"])
        unit = unit_of_differences(point)
        yield from (f"  {line}" for line in _findings(point, unit))
        headings = [
            "Lab",
            "Value",
            "U",
            "Pilot's",
            "Drift",
            "Series",
            "Corrected",
            "Weight %",
            "Others' reference",
        ]
        headings += [_in("d", unit), _in("U(d)", unit), "k", "95 % interval", "En", "z", "z′", "ζ", ""]
        yield from _table(headings, [_result_row(point, result, unit) for result in point["results"]])
        yield from (f"  {line}" for line in _corrections(point))
        if point.get("en_from_interval"):
            yield "  En is the middle of the interval over U(d), so a result passes if its interval holds 0."
        yield from (f"  {result['cmc']['message']}" for result in point["results"] if result["cmc"])
        if point["loop"] and point["artefact"] == point["loop"]["artefacts"][-1]:
            yield from _loop(point["loop"], unit)
        if point["link"]:
            yield from _link(point["link"], unit)
        yield ""
    failing = [
        f"{x['lab']} ({x['unsatisfactory']} of {x['scored']})"
        for x in evaluation["labs"]
        if x["unsatisfactory"]
    ]
    if any(lab["scored"] for lab in evaluation["labs"]):
        yield f"Results with |En| > 1: {listed(failing) or 'none'}."
    yield from (f"Warning: {notice['message']}" for notice in evaluation["warnings"])


def _in(heading: str, unit: RelativeUnit) -> str:
    return f"{heading} {unit.symbol}".strip()


def _findings(point: Point, unit: RelativeUnit) -> Iterator[str]:
    if point["no_reference_reason"]:
        yield f"No reference value. {point['no_reference_reason']}"
    else:
        value, U = rounding.pair(point["reference_text"], point["U_reference"])
        method = estimator_of(point["settings"]).label
        count = f" of {point['n']} results" if point["n"] > 1 else ""
        k = "2" if point.get("k_reference", 2) == 2 else rounding.fixed(point["k_reference"], 2)
        yield f"{method}{count}: {amount(f'{value} ± {U}', point['unit'])} (k = {k})"
    if unit.symbol and point["reference_text"]:
        yield "The evaluation is relative: d = ln(value/reference value)."
    for words, figure in (
        ("Cut-off: c", point.get("cutoff")),
        ("Spread between laboratories: τ", point["tau"]),
    ):
        if figure is not None:
            yield f"{words} = {amount(rounding.uncertainty(unit.of(figure)), unit.symbol or point['unit'])}"
    if point["tau"] == 0:
        yield TAU_IS_ZERO
    if point["added_uncertainty"]:
        yield f"Added uncertainty: {amount(rounding.uncertainty(point['added_uncertainty']), point['unit'])}"
    if point["chi2"] is not None:
        chi2, critical = rounding.against(point["chi2"], point["chi2_critical"])
        ratio, limit = rounding.against(point["birge_ratio"], point["birge_limit"])
        verdict = "consistent" if point["consistent"] else "not consistent"
        yield f"χ² = {chi2} (limit {critical}): {verdict}. Birge ratio {ratio} (limit {limit})."
    yield from (step["message"] for step in point["steps"])
    yield from (part["message"] for part in (point["stability"], point["drift"], point["loop"]) if part)
    if point["results"] and not point["stability"]:
        yield "Stability was not assessed: there are no repeat measurements."


def _corrections(point: Point) -> Iterator[str]:
    for result in point["results"]:
        if reason := result.get("pilot_correction_reason"):
            u = amount(rounding.uncertainty(result["u_pilot_correction"]), point["unit"])
            added = f", adding a standard uncertainty of {u}" if result["u_pilot_correction"] else ""
            yield f"The pilot corrects {result['lab']}'s result{added}: {reason}"
        if result.get("series_correction") is not None:
            yield f"“Series” takes {result['lab']}'s result to the weighted mean of it and its repeats."


def _result_row(point: Point, result: Result, unit: RelativeUnit) -> list[str]:
    corrections = result.get("pilot_correction"), result["correction"], result.get("series_correction")
    U = result["U_adjusted"] or _last_place(result["value_text"])
    own = unit.of(point.get("U_reference_relative")) or result["U"] or _last_place(result["value_text"])
    notes = [_VERDICT[result["satisfactory"]], _LEFT_OUT.get(result["left_out"] or "", "")]
    return [
        result["lab"],
        result["value_text"],
        reported(result).uncertainty if result["k_text"] == "2" else rounding.uncertainty(result["U"]),
        *(rounding.value(each, U) for each in (*corrections, result["corrected_text"])),
        rounding.percent(result["weight"]) if result["in_reference"] else "",
        rounding.value(result.get("reference_without_text"), point["U_reference"]),
        rounding.value(unit.of(result["d"]), unit.of(result["U_d"]) or own),
        rounding.uncertainty(unit.of(result["U_d"])),
        rounding.fixed(result.get("k_d"), 2),
        interval_text(point, result, unit.factor),
        rounding.en(result["En"]),
        *(rounding.score(score) for score in (result["z"], result["z_prime"], result["zeta"])),
        ", ".join(filter(None, notes)),
    ]


def _last_place(text: str) -> str:
    return f"1e-{len(text.partition('.')[2])}"


def _loop(loop: Loop, unit: RelativeUnit) -> Iterator[str]:
    rows = [
        [
            each["lab"],
            *rounding.pair(unit.of(each["d"]), unit.of(each["U_d"])),
            rounding.en(each["En"]),
            "; ".join(filter(None, [", ".join(each["artefacts"]), _VERDICT[each["satisfactory"]]])),
        ]
        for each in loop.get("results", [])
    ]
    if rows:
        yield f"  One degree of equivalence for each laboratory, over {listed(loop['artefacts'])}:"
    yield from _table(["Lab", _in("d", unit), _in("U(d)", unit), "En", "From"], rows)


def _link(link: Link, unit: RelativeUnit) -> Iterator[str]:
    sources = {"link": "link laboratory", "this": "", "parent": f"{link['parent']} only"}
    yield f"  {link['message']}"
    rows = []
    for each in link["results"]:
        notes = ", ".join(filter(None, [_VERDICT[each["satisfactory"]], sources[each["source"]]]))
        d = rounding.value(unit.of(each["d"]), unit.of(each["U_d"] or link["U_delta"]))
        rows.append(
            [each["lab"], d, rounding.uncertainty(unit.of(each["U_d"])), rounding.en(each["En"]), notes]
        )
    yield from _table(["Lab", _in("D", unit), _in("U(D)", unit), "En", ""], rows)


def bilateral_text(table: Bilateral) -> Iterator[str]:
    unit, name = AS_IT_IS, table["unit"]
    if table.get("relative"):
        unit = rounding.relative_unit(min((U for row in table["U_d"] for U in row if U), default=None))
        name = ""
    yield ""
    yield f"{_title(table['artefact'], table['point'], name)}: bilateral degrees of equivalence"
    rows = [
        [
            f"{table['labs'][i]} − {table['labs'][j]}",
            *rounding.pair(unit.of(table["d"][i][j]), unit.of(table["U_d"][i][j])),
            rounding.en(table["En"][i][j]),
            _VERDICT[table["satisfactory"][i][j]],
        ]
        for i, j in combinations(range(len(table["labs"])), 2)
    ]
    yield from _table(["Pair", _in("d", unit), _in("U(d)", unit), "En", ""], rows)
    if across := loop_table(table):
        yield from bilateral_text(across)


def methods_text(comparison: MethodComparison) -> Iterator[str]:
    yield ""
    yield f"{_title(comparison['artefact'], comparison['point'], comparison['unit'])}: methods compared"
    unit = AS_IT_IS
    if comparison.get("relative"):
        unit = rounding.relative_unit(
            max((method["tau"] or 0 for method in comparison["methods"]), default=None)
        )
    rows = [
        [
            method["label"],
            *rounding.pair(method["reference_text"], method["U_reference"]),
            rounding.uncertainty(unit.of(method["tau"])),
            method["no_reference_reason"] or ", ".join(method["unsatisfactory"]) or "none",
        ]
        for method in comparison["methods"]
    ]
    yield from _table(["Method", "Reference", "U", _in("τ", unit), "|En| > 1"], rows)
    if comparison["dependent"]:
        labs = listed([each["lab"] for each in comparison["dependent"]])
        yield f"  The verdict depends on the method for {labs}."
    yield from (f"  {line}" for line in (comparison["why"], *comparison["notes"]))


def check_text(check: Check) -> Iterator[str]:
    for (artefact, point), group in groupby(check["differences"], lambda x: (x["artefact"], x["point"])):
        departures = list(group)
        explanations = list(dict.fromkeys(words for each in departures for words in each["explanations"]))
        rows = []
        for each in departures:
            marks = " ".join(f"[{explanations.index(words) + 1}]" for words in each["explanations"])
            figure = f"{each['quantity']} of {each['lab']}" if each["lab"] else each["quantity"]
            rows.append([figure, each["printed"], each["computed_text"], f"{each['place']} {marks}".strip()])
        yield point_name(artefact, point)
        yield from _table(["Figure", "Printed", "Computed", ""], rows)
        yield from (f"  [{number}] {words}" for number, words in enumerate(explanations, 1))
        yield ""
    agreeing = check["checked"] - len(check["differences"])
    yield f"Printed figures that follow from the results: {agreeing} of {check['checked']}."
