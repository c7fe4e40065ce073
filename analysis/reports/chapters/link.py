"""The link to a parent comparison."""

from analysis.engine import rounding
from analysis.engine.figures import Link, Point
from analysis.reports.chapters import findings, scoring
from analysis.reports.chapters.differences import Scale, coverage, difference_scale, value_scale
from analysis.reports.chapters.loops import place_of
from analysis.reports.chapters.method import cases_of, state
from analysis.reports.chapters.plots import chart_differences, marker
from analysis.reports.chapters.writing import (
    ABOVE_ONE,
    EN,
    en_cell,
    number,
    over,
    rows_of,
    sentences,
)
from analysis.reports.document.model import Document
from analysis.reports.document.text import Name, joined, rich, with_symbols
from analysis.reports.subject import Subject

_SOURCES = {"link": "both (link)", "this": "this comparison", "parent": "the parent only"}


def link(document: Document, subject: Subject) -> None:
    linked = [(point, point["link"]) for point in subject.measured if point["link"]]
    if not linked:
        return
    document.chapter("Link to the parent comparison")
    document.say(sentences(findings.links(subject)), "lead")
    cases = [case for case in cases_of(subject) if case.point["link"]]
    state(document, subject, cases, scoring.link)
    with document.announcing("the link and the degrees of equivalence with the parent's reference value."):
        # A link over a loop has a δ for each artefact, and then one table of all its laboratories.
        last = {(point["point"], *_artefacts(point, found)): point for point, found in linked}
        for point, found in linked:
            _link_labs(document, subject, point, found)
            if last[point["point"], *_artefacts(point, found)] is point:
                _linked(document, subject, point, found)


def _artefacts(point: Point, found: Link) -> list[str]:
    return found.get("artefacts", [point["artefact"]])


def _link_labs(document: Document, subject: Subject, point: Point, found: Link) -> None:
    scale, labs = difference_scale(subject, point), found["labs"]
    places = scale.places(*(each["u_parent"] for each in labs))
    head = [scale.head("$D_l$"), scale.head("$p_l$"), over("$W_l$", "%"), rich("$ρ_l$"), over("$g_l$", "%")]
    outcome = joined(
        rich("The link is $δ$ = "),
        (Scale("") if point.get("relative") else value_scale(point)).plus_minus(
            found["delta_text"], found["U_delta"]
        ),
        rich(', and $u_"R"$ = {parent}.', parent=scale.uncertainty(found["u_parent_reference"])),
    )
    if point.get("relative"):
        outcome = joined(outcome, rich(" Here $δ$ is added to the logarithm of a value in the point's unit."))
    document.table(
        f"The link to {found['parent']} at {subject.names([point])}.",
        "lrrrrr",
        [["Link laboratory", *head]],
        rows_of(
            [each["lab"] for each in labs],
            scale.column([each["d_parent"] for each in labs], places),
            scale.column([each["u_parent"] for each in labs], places),
            [rounding.percent(each["weight_parent"]) for each in labs],
            [number(f"{each['correlation']:g}") for each in labs],
            [number(rounding.percent(each["weight"])) for each in labs],
        ),
        sentences([with_symbols(found["message"]), outcome]),
        name=Name("link", point["artefact"], point["point"]),
    )


def _linked(document: Document, subject: Subject, point: Point, found: Link) -> None:
    scale = difference_scale(subject, point)
    results = [each for each in found["results"] if subject.is_listed(each["lab"])]
    places = scale.places(*(each["U_d"] or found["U_delta"] for each in results))
    artefacts = _artefacts(point, found)
    place = place_of(subject, point, artefacts) if len(artefacts) > 1 else subject.names([point])
    caption = f"Degrees of equivalence with {found['parent']} at {place}"
    name = Name("linked", point["artefact"], point["point"])
    covered = coverage((each["U_d"], each["u_d"]) for each in results)
    document.table(
        joined(caption, rich(", with $U(D)$ for "), covered, "."),
        "llrrr",
        [["Laboratory", "Took part in", scale.head("$D$"), scale.head("$U(D)$"), EN]],
        rows_of(
            [each["lab"] for each in results],
            [_SOURCES[each["source"]] for each in results],
            scale.column([each["d"] for each in results], places),
            scale.column([each["U_d"] for each in results], places),
            [en_cell(each["En"], each["satisfactory"]) for each in results],
        ),
        ABOVE_ONE if any(each["satisfactory"] is False for each in results) else "",
        name=name,
    )
    markers = [marker(scale, each, filled=each["source"] != "parent") for each in results]
    legend = "), and the band is the expanded uncertainty ($k = 2$) of the parent's reference value."
    if any(not each.filled for each in markers):
        legend += " Open circles are laboratories that took part only in the parent."
    chart_differences(
        document,
        joined(caption, rich(". Each bar is $D ± U(D)$ ("), covered, rich(legend)),
        "D",
        scale.unit,
        markers,
        scale.plotted(found["U_parent_reference"]),
        name=name,
    )
