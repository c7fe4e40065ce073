"""The checks, what was left out and why, and the reference values."""

from analysis.engine import rounding
from analysis.engine.figures import Point
from analysis.engine.wording import TAU_IS_ZERO
from analysis.recipes import estimator_of
from analysis.reports.chapters import findings
from analysis.reports.chapters.writing import (
    NONE,
    by_unit,
    number,
    over,
    pair,
    sentences,
    uncertainty,
    verdict,
    without_empty,
)
from analysis.reports.document.model import Document
from analysis.reports.document.text import Text, joined, rich, with_symbols
from analysis.reports.subject import Subject

# Warnings whose facts a table or a generated sentence already gives.
_STATED = {"result-not-used", "unstable", "cmc", "tie", "link-inconsistent", "loops-inconsistent", "no-score"}
_STATED |= {"no-reference-value", "correlation-ignored"}


def consistency(document: Document, subject: Subject) -> None:
    document.chapter("Consistency and exclusions")
    document.say(sentences(findings.consistency(subject)) or "There are no results to check.")
    with document.announcing(_what_is_tabulated(subject)):
        _tables(document, subject)
    loops = dict.fromkeys((subject.label(p), p["loop"]["message"]) for p in subject.measured if p["loop"])
    for label, message in loops:
        document.say(joined(f"At {label}: ", with_symbols(message)))
    with document.announcing("the cautions that the evaluation raised."):
        _cautions(document, subject)


def _what_is_tabulated(subject: Subject) -> str:
    if any(_left_out(subject, point) for point in subject.measured):
        return "the checks, and each result left out with its reason."
    return "the checks."


def _tables(document: Document, subject: Subject) -> None:
    for name, points in subject.by_artefact.items():
        if rows := [_checks(subject, point) for point in points if point["chi2"] is not None]:
            symbols = ["$n$", "$χ^2$", "Limit", "$p$", "Passes", '$R_"B"$', '$R_"lim"$', "Within"]
            head: list[Text] = ["Point", rich("Initial $χ^2$"), "Initial limit", *map(rich, symbols)]
            caption, note = f"{name}: consistency checks.", _checks_note(points)
            document.table(caption, *without_empty("lrrrrrrlrrl", head, rows), note)
        if left_out := [row for point in points for row in _left_out(subject, point)]:
            caption = f"{name}: results left out of the reference values."
            document.table(caption, "llll", [["Point", "Laboratory", "Left out", "Reason"]], left_out)


def _checks_note(points: list[Point]) -> Text:
    note = (
        "“Passes” is the verdict on $χ^2$, and “Within” says whether the Birge ratio "
        '$R_"B"$ is within its limit $R_"lim"$.'
    )
    if any(point["steps"] for point in points):
        note = f"The initial figures are those before the exclusion rule left any result out. {note}"
    return rich(note)


def _checks(subject: Subject, point: Point) -> list[Text]:
    initial = rounding.against(point["chi2_initial"], point["chi2_critical_initial"])
    return [
        subject.label(point),
        *(initial if point["steps"] else (NONE, NONE)),
        str((point["chi2_dof"] or 0) + 1),
        *rounding.against(point["chi2"], point["chi2_critical"]),
        number(rounding.p_value(point["p_value"], point["settings"]["alpha"])),
        verdict(point["consistent"]),
        *rounding.against(point["birge_ratio"], point["birge_limit"]),
        verdict(point["birge_passed"]),
    ]


def _left_out(subject: Subject, point: Point) -> list[list[Text]]:
    ways = {"decision": "by decision", "not-included": "by decision", "no-uncertainty": "as unusable"}
    label = subject.label(point)
    rows: list[list[Text]] = [
        [label, result["lab"], ways[result["left_out"]], result["left_out_reason"]]
        for result in point["results"]
        if result["left_out"] in ways
    ]
    return rows + [
        [label, step["lab"], "by the rule", with_symbols(step["message"])] for step in point["steps"]
    ]


def _cautions(document: Document, subject: Subject) -> None:
    points = {(point["artefact"], point["point"]): point for point in subject.points}
    found: dict[tuple[str, str], list[str]] = {}
    for each in subject.content["figures"]["warnings"]:
        if each["code"] not in _STATED and (key := (each["artefact"], each["point"])) in points:
            opening = each["message"].index(f"{each['point']}: ", len(each["artefact"]))
            found.setdefault(key, []).append(each["message"][opening + len(each["point"]) + 2 :])
    if found:
        rows: list[list[Text]] = [
            [subject.name(points[key]), with_symbols(" ".join(texts))] for key, texts in found.items()
        ]
        document.table("Cautions.", "ll", [["Point", "Caution"]], rows)


def reference_values(document: Document, subject: Subject) -> None:
    document.chapter("Reference values")
    what = rich(
        'each reference value $x_"ref"$ with its standard uncertainty $u_"ref"$, its expanded uncertainty '
        '$U_"ref"$ ($k = 2$) and the number $n$ of results in it. Here and below, uncertainties have two '
        "significant digits and values are rounded to match the expanded uncertainty. Every calculation "
        "uses the unrounded figures."
    )
    symbols = ['$x_"ref"$', '$u_"ref"$', '$U_"ref"$', "$s$", "$τ$", '$s_"rob"$', '$σ_"pt"$']
    with document.announcing(what):
        for name, points in subject.by_artefact.items():
            for unit, group in by_unit(points).items():
                head = ["Point", rich("$n$"), *(over(each, unit) for each in symbols), "Remark"]
                rows = [_reference(subject, point) for point in group]
                note = with_symbols(TAU_IS_ZERO) if any(point["tau"] == 0 for point in group) else ""
                document.table(f"{name}: reference values.", *without_empty("lrrrrrrrrl", head, rows), note)


def _reference(subject: Subject, point: Point) -> list[Text]:
    value, expanded = pair(point["reference_text"], point["U_reference"])
    settings = point["settings"]
    return [
        subject.label(point),
        str(point["n"] or NONE),
        value,
        uncertainty(point["u_reference"]),
        expanded,
        uncertainty(point["added_uncertainty"] if settings["added_uncertainty"] else None),
        uncertainty(point["tau"]),
        uncertainty(point["robust_sd"] if estimator_of(settings).states_robust_sd else None),
        number(rounding.value(settings["sigma_pt"], None)),
        point["no_reference_reason"],
    ]
