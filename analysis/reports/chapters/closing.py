"""Discussion, conclusions, references and the appendices."""

from typing import TYPE_CHECKING

from analysis.engine import rounding
from analysis.engine.wording import listed
from analysis.reports.chapters import agreement, findings, loops
from analysis.reports.chapters.differences import Scale
from analysis.reports.chapters.writing import number, over, quantity, rows_of, sentences, without_empty
from analysis.reports.document.model import Document, Heading
from analysis.reports.document.text import Name, Text, joined, plain, rich
from analysis.reports.subject import Subject
from analysis.writing import printing

if TYPE_CHECKING:
    from participants.submissions.snapshot import BudgetRecord


def conclusions(document: Document, subject: Subject) -> None:
    if subject.manuscript.has("discussion"):
        document.chapter("Discussion")
        subject.write(document, "discussion")
    document.chapter("Conclusions")
    document.say(sentences([*findings.consistency(subject), findings.scores(subject)]))
    for finding in findings.unsatisfactory(subject):
        document.say(finding, "item")
    document.say(sentences(loops.findings(subject)))
    document.say(sentences(findings.stability(subject)))
    document.say(sentences(findings.links(subject)))
    document.say(agreement.in_brief(subject))
    subject.write(document, "conclusions")


def references(document: Document, subject: Subject) -> None:
    if subject.manuscript.has("acknowledgements"):
        document.blocks.append(Heading("Acknowledgements"))
        subject.write(document, "acknowledgements", in_chapter=False)
    reference_list(document, subject, "references")


def reference_list(document: Document, subject: Subject, section: str) -> None:
    lines = printing.lines(subject.manuscript, section)
    if lines:
        document.blocks.append(Heading("References"))
    with document.verbatim():
        for i, line in enumerate(lines, 1):
            style = "lead" if i in (1, len(lines) - 1) and i < len(lines) else "body"  # none alone on a page
            document.say(line if plain(line).startswith("[") else joined(f"[{i}]\u2002", line), style)


def own_appendices(document: Document, subject: Subject) -> None:
    subject.write(document, "appendices")


def budgets(document: Document, subject: Subject) -> None:
    if subject.content["is_coded"]:
        return
    document.chapter("Uncertainty budgets", appendix=True)
    submissions = [each for each in subject.content["submissions"] if subject.concerns(each["lab"])]
    found = [
        (each["lab"], b) for each in submissions for b in each["budgets"] if subject.covers(b["artefact"])
    ]
    document.say(
        "Each budget is as the laboratory gave it; the contributions and totals are computed from it."
        if found
        else subject.not_on_record("budgets", "No uncertainty budgets are on record.")
    )
    given = {lab for lab, _ in found}
    if given and (lacking := [lab for lab in subject.labs_at(subject.measured) if lab not in given]):
        document.say(f"No budget is on record from {listed(lacking)}.")
    for lab, budget in found:
        _budget(document, subject, lab, budget)
    if files := [
        [s["lab"], f["name"], f"{f['sha256'][:16]}…"] for s in submissions for f in s["attachments"]
    ]:
        caption = "Files that the laboratories attached to their results. The pilot holds them."
        document.table(caption, "lll", [["Laboratory", "File", "SHA-256"]], files)


def _budget(document: Document, subject: Subject, lab: str, budget: "BudgetRecord") -> None:
    point = next(
        p for p in subject.points if (p["artefact"], p["point"]) == (budget["artefact"], budget["point"])
    )
    scale, components = Scale(budget["unit"]), budget["components"]
    converted = [each for each in components if each["sensitivity"]]
    values = [number(each["value"]) for each in components]
    if converted:
        values = [
            value if each["sensitivity"] else quantity(value, scale.unit)
            for value, each in zip(values, components, strict=True)
        ]
    head: list[Text] = ["Component", "Value" if converted else scale.head("Value"), "Distribution", "Divisor"]
    head += ["Sensitivity", rich("$ν$"), scale.head("Contribution"), over("Share", "%")]
    # A negligible contribution is shown as zero, and does not lengthen the others.
    places = scale.places(budget["combined"] / 10)
    rows = rows_of(
        [each["name"] for each in components],
        values,
        [each["distribution"] for each in components],
        [rounding.fixed(each["divisor"], 2) for each in components],
        [number(each["sensitivity"] or "1") if converted else "" for each in components],
        [each["dof"] or "∞" for each in components],
        scale.column([each["contribution"] for each in components], places),
        [rounding.percent(each["share"]) for each in components],
    )
    notes = _totals(budget, next((r["k_text"] for r in point["results"] if r["lab"] == lab), ""))
    if converted:
        notes.append(
            "A value with no unit is in that of its own input quantity, which the sensitivity coefficient "
            f"converts to {scale.unit or 'the unit of the result'}."
        )
    caption = f"The uncertainty budget of {lab} at {subject.names([point])}."
    document.table(
        caption,
        *without_empty("lrlrrrrr", head, rows),
        sentences(notes),
        name=Name("budget", point["artefact"], point["point"], lab),
    )


def _totals(budget: "BudgetRecord", k: str) -> list[Text]:
    scale, dof = Scale(budget["unit"]), budget["dof"]
    totals: list[Text] = [
        rich(
            "The combined standard uncertainty is {u}, with {dof} effective degrees of freedom $ν$.",
            u=scale.uncertainty(budget["combined"]),
            dof="infinitely many" if dof is None else number(rounding.fixed(dof, 1)),
        )
    ]
    if budget["expanded"] is not None:
        template = "For $k$ = {k}" if k else "With the result's coverage factor,"
        template += " the budget gives {U}, which {agrees} with the reported uncertainty."
        agrees = "agrees" if budget["agrees"] else "does not agree"
        totals.append(rich(template, k=k, U=scale.uncertainty(budget["expanded"]), agrees=agrees))
    return totals


def open_matters(document: Document, subject: Subject) -> None:
    by_lab: dict[str, list[str]] = {}
    without_budget, unmonitored = [], []
    for each in subject.content["edition"]["acknowledged"]:
        if each["kind"] == "missing-budget" and subject.concerns(each["lab"]):
            without_budget.append(each["lab"])
        elif each["kind"] == "missing-stability":
            unmonitored = [point for point in subject.measured if not point["stability"]]
        elif not each["lab"] or subject.concerns(each["lab"]):
            by_lab.setdefault(each["lab"], []).append(each["text"])
    if unmonitored:
        at = findings.where(subject, unmonitored)
        by_lab.setdefault("", []).append(f"Repeated measurements are not on record at {at}.")
    if without_budget:
        by_lab.setdefault("", []).append(f"No uncertainty budget is on record for {listed(without_budget)}.")
    if by_lab:
        document.chapter("Matters open at issue", appendix=True)
        document.say(
            joined("The pilot issued this edition knowing of the matters in ", document.table_below, "."),
            "lead",
        )
        rows = [[lab or "General", " ".join(texts)] for lab, texts in by_lab.items()]
        document.table("Matters that the pilot acknowledged.", "ll", [["Concerning", "Matter"]], rows)


def recomputing(document: Document, subject: Subject) -> None:
    document.chapter("Computing the figures again", appendix=True)
    document.say(
        f"The figures in this report were computed by PilotLab {subject.content['software']} from the "
        "reported results. An issued edition comes with a bundle, a ZIP file that holds those results and "
        "the method. This command computes the figures again, and answers whether they are the same:",
        "lead",
    )
    document.say("pilotlab recompute BUNDLE.zip", "code")
