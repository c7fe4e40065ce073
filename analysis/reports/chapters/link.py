"""The link to a parent comparison, and the check of CMC claims."""

from analysis.engine import rounding
from analysis.engine.corrections import CMC_WITH_TAU, made_since
from analysis.engine.figures import Link, Point
from analysis.reports.chapters import findings, scoring
from analysis.reports.chapters.differences import coverage, scale_of, value_scale
from analysis.reports.chapters.method import cases_of, state
from analysis.reports.chapters.plots import chart_differences, marker
from analysis.reports.chapters.writing import (
    ABOVE_ONE,
    EN,
    by_unit,
    en_cell,
    number,
    over,
    rows_of,
    sentences,
    uncertainty,
    verdict,
)
from analysis.reports.document.model import Cell, Document
from analysis.reports.document.text import Text, joined, rich, with_symbols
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
        for point, found in linked:
            _link_labs(document, subject, point, found)
            _linked(document, subject, point, found)


def _link_labs(document: Document, subject: Subject, point: Point, found: Link) -> None:
    scale, labs = scale_of(subject, point), found["labs"]
    places = scale.places(*(each["u_parent"] for each in labs))
    head = [scale.head("$D_l$"), scale.head("$p_l$"), over("$W_l$", "%"), rich("$ρ_l$"), over("$g_l$", "%")]
    outcome = joined(
        rich("The link is $δ$ = "),
        value_scale(point).plus_minus(found["delta_text"], found["U_delta"]),
        rich(', and $u_"R"$ = {parent}.', parent=scale.uncertainty(found["u_parent_reference"])),
    )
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
    )


def _linked(document: Document, subject: Subject, point: Point, found: Link) -> None:
    scale = scale_of(subject, point)
    results = [each for each in found["results"] if subject.is_listed(each["lab"])]
    places = scale.places(*(each["U_d"] or found["U_delta"] for each in results))
    caption = f"Degrees of equivalence with {found['parent']} at {subject.names([point])}"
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
    )


def claims(document: Document, subject: Subject) -> None:
    claimed = [point for point in subject.measured if any(result["cmc"] for result in point["results"])]
    if not claimed:
        return
    document.chapter("Check of CMC claims")
    document.say(sentences(findings.claims(subject)))
    _smallest_supported(document, subject, claimed)
    with document.announcing("each claim beside the result."):
        _claim_tables(document, subject, claimed)


def _smallest_supported(document: Document, subject: Subject, claimed: list[Point]) -> None:
    start = (
        "A claimed calibration and measurement capability (CMC) is supported if it is not less than "
        "the smallest expanded uncertainty that the result supports. "
    )
    if any(point["tau"] for point in claimed) and CMC_WITH_TAU not in made_since(subject.content["figures"]):
        rule = "A laboratory is not credited with the spread $τ$, so that is the larger of"
        document.say(rich(start + rule), "lead")
        document.equation(r'U_"min"=\sqrt{U_i^2+4τ^2}')
        document.equation(r'U_"min"=\sqrt{U_i^2+4τ_"d"^2+d_i^2−U(d_i)^2}')
        document.say(rich('where $τ_"d"$ is the spread that enters $U(d_i)$, or 0 if none does.'))
    else:
        rule = r'Where $\abs{E_"n"} ≤ 1$, that is the reported $U_i$. Otherwise it is'
        document.say(rich(start + rule), "lead")
        document.equation(r'U_"min"=\sqrt{U_i^2+d_i^2−U(d_i)^2}')
    if any(point.get("en_from_interval") for point in claimed):
        document.say(rich("Where a result has an interval, its middle stands here for $d_i$."))


def _claim_tables(document: Document, subject: Subject, claimed: list[Point]) -> None:
    for unit, points in by_unit(claimed).items():
        rows: list[list[Cell | Text]] = []
        for point in points:
            for result in point["results"]:
                if cmc := result["cmc"]:
                    smallest, claim = uncertainty(cmc["U_smallest"]), uncertainty(cmc["U_claimed"])
                    if smallest == claim and not cmc["supported"]:
                        smallest, claim = rounding.change(cmc["U_smallest"], cmc["U_claimed"])
                    figures = [claim, uncertainty(cmc["U_reported"]), smallest]
                    score = en_cell(result["En"], result["satisfactory"])
                    rows.append(
                        [
                            result["lab"],
                            subject.name(point),
                            cmc["claim"],
                            *figures,
                            score,
                            verdict(cmc["supported"]),
                        ]
                    )
        head = [over(each, unit) for each in ("Claimed $U$", "Reported $U$", '$U_"min"$')]
        document.table(
            rich("CMC claims against the results, at $k = 2$."),
            "lllrrrrl",
            [["Laboratory", "Point", "Claim", *head, EN, "Supported"]],
            rows,
            ABOVE_ONE if any(isinstance(row[6], Cell) and row[6].mark for row in rows) else "",
        )
