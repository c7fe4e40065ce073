"""The checks, what was left out and why, and the reference values."""

import re

from analysis.engine import rounding
from analysis.engine.figures import Point
from analysis.engine.wording import TAU_IS_ZERO
from analysis.recipes import estimator_of
from analysis.reports.chapters import findings
from analysis.reports.chapters.differences import (
    across_points,
    by_units,
    difference_scale,
    scale_of,
    value_scale,
)
from analysis.reports.chapters.writing import (
    NONE,
    number,
    rows_of,
    sentences,
    verdict,
    without_empty,
)
from analysis.reports.document.model import Document
from analysis.reports.document.text import Name, Text, joined, rich, with_symbols
from analysis.reports.subject import Subject

# Warnings whose facts a table or a generated sentence already gives.
_STATED = {"result-not-used", "unstable", "cmc", "tie", "link-inconsistent", "loops-inconsistent", "no-score"}
_STATED |= {"no-reference-value", "correlation-ignored", "cannot-fail"}
# A warning's last sentence may tell the pilot what to do, which is not for the report's reader.
_ADVICE = re.compile(r"(?<=\.) (?:Look for|Check|Add such) [^.]*\.$")
_WAYS = {"decision": "by the pilot", "not-included": "by the pilot", "no-uncertainty": "of necessity"}
_REASONS = {
    "not-included": "It was reported as not to be included.",
    "no-uncertainty": "No uncertainty was reported.",
}


def consistency(document: Document, subject: Subject) -> None:
    document.chapter("Consistency and exclusions")
    document.say(sentences(findings.consistency(subject)) or "There are no results to check.")
    with document.announcing(_what_is_tabulated(subject)):
        _tables(document, subject)
    loops = dict.fromkeys((subject.label(p), p["loop"]["message"]) for p in subject.measured if p["loop"])
    for label, message in loops:
        document.say(joined(f"At {label}: ", with_symbols(message)))
    with document.announcing("further remarks on the evaluation."):
        _cautions(document, subject)


def _what_is_tabulated(subject: Subject) -> str:
    if any(_left_out(subject, points) for points in subject.by_artefact.values()):
        return "the checks, and each result left out with its reason."
    return "the checks."


def _tables(document: Document, subject: Subject) -> None:
    for name, points in subject.by_artefact.items():
        widened = any(point["added_uncertainty"] for point in points)
        if rows := [_checks(subject, point, widened) for point in points if point["chi2"] is not None]:
            symbols = ["$n$", "$ν$", "$χ^2$", "Limit", "$p$", "Passes", '$R_"B"$', '$R_"lim"$', "Within"]
            symbols[:0] = ["$χ^2$ without $s$", "Initial $χ^2$", "Initial limit"]
            head: list[Text] = ["Point", *map(rich, symbols)]
            caption, note = f"{name}: consistency checks.", _checks_note(points)
            document.table(
                caption, *without_empty("lrrrrrrrrlrrl", head, rows), note, name=Name("consistency", name)
            )
        if left_out := _left_out(subject, points):
            caption = f"{name}: results left out of the reference values."
            document.table(
                caption,
                "llll",
                [["Laboratory", "At", "Left out", "Reason"]],
                left_out,
                name=Name("left-out", name),
            )


def _checks_note(points: list[Point]) -> Text:
    note = (
        "“Passes” is the verdict on $χ^2$, and “Within” says whether the Birge ratio "
        '$R_"B"$ is within its limit $R_"lim"$.'
    )
    if any(point["steps"] for point in points):
        note = f"The initial figures are those before the exclusion rule left any result out. {note}"
    if any(point["added_uncertainty"] and "chi2_before_added" in point for point in points):
        note = f"The first $χ^2$ is without the added uncertainty $s$, and all else is with it. {note}"
    elif any(point["added_uncertainty"] for point in points):
        note = f"The figures include the added uncertainty $s$. {note}"
    return rich(note)


def _checks(subject: Subject, point: Point, widened: bool) -> list[Text]:
    before = point.get("chi2_before_added") if widened else None
    count = sum(each["chi2_term"] is not None for each in point["results"])
    initial = rounding.against(point["chi2_initial"], point["chi2_critical_initial"])
    return [
        subject.label(point),
        number(rounding.against(before, point["chi2_critical_initial"])[0]),
        *(map(number, initial) if point["steps"] else (NONE, NONE)),
        str(count),
        str(point["chi2_dof"]) if point["drift"] and point["drift"].get("source") == "all" else NONE,
        *map(number, rounding.against(point["chi2"], point["chi2_critical"])),
        number(rounding.p_value(point["p_value"], point["settings"]["alpha"])),
        verdict(point["consistent"]),
        *rounding.against(point["birge_ratio"], point["birge_limit"]),
        verdict(point["birge_passed"]),
    ]


def _left_out(subject: Subject, points: list[Point]) -> list[list[Text]]:
    """Of one artefact. A reason that holds at several points is given once."""
    found: dict[tuple[str, str, str], list[Point]] = {}
    for point in points:
        for result in point["results"]:
            if result["left_out"] in _WAYS:
                reason = _REASONS.get(result["left_out"], result["left_out_reason"])
                found.setdefault((result["lab"], _WAYS[result["left_out"]], reason), []).append(point)
    rows: list[list[Text]] = [
        [lab, subject.within_artefact(at), way, reason] for (lab, way, reason), at in found.items()
    ]
    return rows + [
        [step["lab"], subject.label(point), "by the rule", with_symbols(step["message"])]
        for point in points
        for step in point["steps"]
    ]


def _cautions(document: Document, subject: Subject) -> None:
    points = {(point["artefact"], point["point"]): point for point in subject.points}
    found: dict[tuple[str, str], list[str]] = {}
    for each in subject.content["figures"]["warnings"]:
        if each["code"] not in _STATED and (key := (each["artefact"], each["point"])) in points:
            opening = each["message"].index(f"{each['point']}: ", len(each["artefact"]))
            message = each["message"][opening + len(each["point"]) + 2 :]
            if each["code"] == "excess-scatter" and points[key]["excluded_by_rule"]:
                # Beside a table in which the remaining results pass, it would read as a contradiction.
                message = f"Before the rule leaves any out, {message[0].lower()}{message[1:]}"
            found.setdefault(key, []).append(_ADVICE.sub("", message))
    if found:
        rows: list[list[Text]] = [
            [subject.name(points[key]), with_symbols(" ".join(texts))] for key, texts in found.items()
        ]
        document.table("Remarks on the evaluation.", "ll", [["Point", "Remark"]], rows, name=Name("remarks"))


def reference_values(document: Document, subject: Subject) -> None:
    document.chapter("Reference values")
    covered = "$k = 2$"
    if any(point["settings"].get("coverage") == "student" for point in subject.measured):
        covered = "with the coverage factor $k$, or else 2"
    what = (
        'each reference value $x_"ref"$ with its standard uncertainty $u_"ref"$, its expanded uncertainty '
        f'$U_"ref"$ ({covered}) and the number $n$ of results in it. Here and below, uncertainties have at '
        "least two significant digits, and other figures are rounded to match. Every calculation uses the "
        "unrounded figures."
    )
    with document.announcing(rich(what)):
        for name, points in subject.by_artefact.items():
            for group in by_units(subject, points):
                _reference_table(document, subject, name, group)


def _reference_table(document: Document, subject: Subject, name: str, points: list[Point]) -> None:
    scales, values = [scale_of(subject, point) for point in points], [value_scale(point) for point in points]
    spreads = {
        '$u_"ref"$': [point["u_reference"] for point in points],
        '$U_"ref"$': [point["U_reference"] for point in points],
        "$s$": [p["added_uncertainty"] if p["settings"]["added_uncertainty"] else None for p in points],
    }
    like_d = [difference_scale(subject, point) for point in points]
    as_differences = {
        'Relative $U_"ref"$': [point.get("U_reference_relative") for point in points],
        "Cut-off": [point.get("cutoff") for point in points],
        "$τ$": [point["tau"] for point in points],
        '$s_"rob"$': [
            p["robust_sd"] if estimator_of(p["settings"]).states_robust_sd else None for p in points
        ],
    }
    deviations = [point for point in points if subject.is_deviation(point)]
    rows = rows_of(
        [subject.label(point) for point in points],
        [str(point["n"] or NONE) for point in points],
        across_points(values, [point["reference_text"] for point in points], spreads['$U_"ref"$']),
        *(across_points(scales, figures) for figures in spreads.values()),
        *(across_points(like_d, figures) for figures in as_differences.values()),
        [NONE if p.get("k_reference") in (None, 2) else rounding.fixed(p["k_reference"], 2) for p in points],
        across_points(scales, [p["settings"]["sigma_pt"] for p in points], [None] * len(points)),
        [point["no_reference_reason"] for point in points],
    )
    head: list[Text] = ["Point", rich("$n$"), values[0].head('$x_"ref"$')]
    head += [*map(scales[0].head, spreads), *map(like_d[0].head, as_differences), rich("$k$")]
    head += [scales[0].head('$σ_"pt"$'), "Remark"]
    caption = f"{name}: reference values."
    notes: list[Text] = [with_symbols(TAU_IS_ZERO)] if 0 in as_differences["$τ$"] else []
    if deviations == points:
        caption = f"{name}: reference values, as deviations from the nominal values."
    elif deviations:
        at = subject.labels(deviations)
        notes.append(f"At {at} the reference value is a deviation from the nominal value.")
    document.table(
        caption,
        *without_empty(f"l{'r' * (len(head) - 2)}l", head, rows),
        sentences(notes),
        name=Name("reference-values", name),
    )
