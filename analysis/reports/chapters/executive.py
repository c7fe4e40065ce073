"""The executive report: what the results mean for CMC claims. For the committee, and never public."""

from dataclasses import replace

from analysis.engine import rounding
from analysis.engine.corrections import CMC_WITH_TAU, made_since
from analysis.engine.figures import Cmc, Point, Result
from analysis.reports.chapters import findings, front
from analysis.reports.chapters.differences import Scale, across_points, by_units, scale_of, shared_places
from analysis.reports.chapters.equivalence import differences_table
from analysis.reports.chapters.terms import in_terms_of_kind
from analysis.reports.chapters.writing import (
    ABOVE_ONE,
    EN,
    NONE,
    en_cell,
    number,
    rows_of,
    sentences,
    verdict,
)
from analysis.reports.document.model import Cell, Document, Heading
from analysis.reports.document.text import Text, bold, joined, rich
from analysis.reports.subject import Subject

MARKING = "CONFIDENTIAL: NOT FOR PUBLICATION"


def executive_report(subject: Subject) -> Document:
    document = replace(front.blank_document(subject, "executive report"), marking=MARKING)
    document.blocks.append(Heading(f"Executive report on {subject.identifier}: {subject.title}", 0))
    document.say(
        bold("This report is for the committee and the participants. Do not publish it or pass it on."),
        "lead",
    )
    if not subject.is_issued:
        document.say(front.standing(subject))
    document.table("", "ll", [], front.control(subject))
    document.chapter("Summary")
    document.say(sentences(findings.in_brief(subject)))
    document.say("The comparison's report gives the results and the method.")
    if subject.results:
        _laboratories(document, subject)
    _claims(document, subject)
    in_terms_of_kind(document, subject)
    return document


def _laboratories(document: Document, subject: Subject) -> None:
    document.chapter("The laboratories' results")
    failed = [(point, result) for point, result in subject.results if result["satisfactory"] is False]
    what = "each laboratory's scores" + (", and the results that are not satisfactory." if failed else ".")
    with document.announcing(what):
        head: list[Text] = ["Laboratory", "Results", "Scored", rich(r'With $\abs{E_"n"} > 1$')]
        rows = [_scores(subject, lab) for lab in subject.labs_at(subject.measured)]
        note = ABOVE_ONE if failed else ""
        document.table("Scores by laboratory.", "lrrrr", [[*head, joined("Largest ", EN)]], rows, note)
        differences_table(document, subject, "Results that are not satisfactory", failed)


def _scores(subject: Subject, lab: str) -> list[Cell | Text]:
    own = [result for _, result in subject.results if result["lab"] == lab]
    scored = [result for result in own if result["En"] is not None]
    worst = max(scored, key=lambda result: abs(result["En"] or 0), default=None)
    failed = sum(result["satisfactory"] is False for result in scored)
    largest = en_cell(worst["En"], worst["satisfactory"]) if worst else NONE
    return [lab, str(len(own)), str(len(scored)), str(failed), largest]


def _claims(document: Document, subject: Subject) -> None:
    document.chapter("Check of CMC claims")
    claimed = [point for point in subject.measured if any(result["cmc"] for result in point["results"])]
    if subject.content["is_coded"]:
        document.say("This version leaves out any CMC claims, which could identify the laboratories.")
    elif not claimed:
        document.say("No claim of a calibration and measurement capability (CMC) was checked.")
    else:
        document.say(sentences(findings.claims(subject)))
        _smallest_supported(document, subject, claimed)
        with document.announcing("each claim beside the result."):
            for points in by_units(subject, claimed):
                _claim_table(
                    document, subject, [(p, r, r["cmc"]) for p in points for r in p["results"] if r["cmc"]]
                )


def _smallest_supported(document: Document, subject: Subject, claimed: list[Point]) -> None:
    start = (
        "A claimed calibration and measurement capability (CMC) is supported if it is not less than "
        "the smallest expanded uncertainty that the result supports. Here $U_i$ is the reported uncertainty "
        "($k = 2$) and $d_i$ the difference from the reference value. "
    )
    if any(point["tau"] for point in claimed) and CMC_WITH_TAU not in made_since(subject.content["figures"]):
        rule = "A laboratory is not credited with the spread $τ$, so the smallest supported is the larger of"
        document.say(rich(start + rule), "lead")
        document.equation(r'U_"min"=\sqrt{U_i^2+4τ^2}')
        document.equation(r'U_"min"=\sqrt{U_i^2+4τ_"d"^2+d_i^2−U(d_i)^2}')
        document.say(rich('where $τ_"d"$ is the spread that enters $U(d_i)$, or 0 if none does.'))
    else:
        rule = r'Where $\abs{E_"n"} ≤ 1$, the smallest supported is $U_i$. Otherwise it is'
        document.say(rich(start + rule), "lead")
        document.equation(r'U_"min"=\sqrt{U_i^2+d_i^2−U(d_i)^2}')
    if any(point.get("relative") for point in claimed):
        document.say(rich("A relative $d_i$, $U(d_i)$ or $τ$ is first multiplied by the laboratory's value."))
    if any(point.get("en_from_interval") for point in claimed):
        document.say(rich("Where a result has an interval, its middle stands here for $d_i$."))


def _claim_table(document: Document, subject: Subject, found: list[tuple[Point, Result, Cmc]]) -> None:
    scales, checks = [scale_of(subject, point) for point, _, _ in found], [cmc for _, _, cmc in found]
    claimed = [cmc["U_claimed"] for cmc in checks]
    pairs = list(map(_beside, scales, checks, shared_places(scales, claimed)))
    rows = rows_of(
        [result["lab"] for _, result, _ in found],
        [subject.name(point) for point, _, _ in found],
        [cmc["claim"] for cmc in checks],
        [claim for _, claim in pairs],
        across_points(scales, [cmc["U_reported"] for cmc in checks], claimed),
        [smallest for smallest, _ in pairs],
        [en_cell(result["En"], result["satisfactory"]) for _, result, _ in found],
        [verdict(cmc["supported"]) for cmc in checks],
    )
    head = map(scales[0].head, ("Claimed $U$", "Reported $U$", '$U_"min"$'))
    document.table(
        rich("CMC claims against the results, at $k = 2$."),
        "lllrrrrl",
        [["Laboratory", "Point", "Claim, as written", *head, EN, "Supported"]],
        rows,
        ABOVE_ONE if any(result["satisfactory"] is False for _, result, _ in found) else "",
    )


def _beside(scale: Scale, cmc: Cmc, places: int | None) -> list[str]:
    """The smallest supported and the claim, with the digits that show why a claim is not supported."""
    smallest, claim = scale.plotted(cmc["U_smallest"]), scale.plotted(cmc["U_claimed"])
    if cmc["supported"]:
        return [number(rounding.fixed(each, places or 0)) for each in (smallest, claim)]
    return [number(each) for each in rounding.against(smallest, claim, places or 0)]
