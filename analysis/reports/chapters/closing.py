"""Discussion, conclusions, references and the appendices."""

from typing import TYPE_CHECKING

from analysis.engine import rounding
from analysis.engine.wording import amount, listed
from analysis.reports.chapters import findings
from analysis.reports.chapters.writing import number, over, sentences, uncertainty
from analysis.reports.document.model import Document, Heading
from analysis.reports.document.text import Text, rich
from analysis.reports.subject import Subject

if TYPE_CHECKING:
    from participants.submissions.snapshot import BudgetRecord


def conclusions(document: Document, subject: Subject) -> None:
    if subject.prose("discussion").strip():
        document.chapter("Discussion")
        document.prose(subject.prose("discussion"))
    document.chapter("Conclusions")
    document.say(sentences(findings.stability(subject)), "lead")
    document.say(sentences([*findings.consistency(subject), findings.scores(subject)]))
    for finding in findings.unsatisfactory(subject):
        document.say(finding, "item")
    document.say(sentences(findings.links(subject)))
    document.say(sentences(findings.claims(subject)))
    document.prose((subject.part and subject.part["conclusions"]) or subject.prose("conclusions"))


def references(document: Document, subject: Subject) -> None:
    if subject.prose("acknowledgements").strip():
        document.blocks.append(Heading("Acknowledgements"))
        document.prose(subject.prose("acknowledgements"))
    if lines := [line.strip() for line in subject.prose("references").splitlines() if line.strip()]:
        document.blocks.append(Heading("References"))
        for i, line in enumerate(lines, 1):
            style = "lead" if i in (1, len(lines) - 1) and i < len(lines) else "body"  # none alone on a page
            document.say(line if line.startswith("[") else f"[{i}]\u2002{line}", style)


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
        else "No uncertainty budgets are on record."
    )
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
    unit, dof = budget["unit"], budget["dof"]
    totals = [
        f"Combined standard uncertainty: {amount(uncertainty(budget['combined']), unit)}.",
        f"Effective degrees of freedom (ν): {'infinite' if dof is None else rounding.fixed(dof, 1)}.",
    ]
    if budget["expanded"] is not None:
        agrees = "agrees" if budget["agrees"] else "does not agree"
        expanded = amount(uncertainty(budget["expanded"]), unit)
        totals.append(
            f"Expanded with the result's coverage factor, the budget gives {expanded}, which {agrees} with "
            "the reported uncertainty."
        )
    head: list[Text] = ["Component", "Value", "Distribution", "Divisor", "Sensitivity", rich("$ν$")]
    document.table(
        f"The uncertainty budget of {lab} at {subject.name(point)}.",
        "lrlrrrrr",
        [[*head, over("Contribution", unit), over("Share", "%")]],
        [
            [
                each["name"],
                number(each["value"]),
                each["distribution"],
                f"{each['divisor']:.3g}",
                number(each["sensitivity"] or "1"),
                each["dof"] or "∞",
                uncertainty(each["contribution"]),
                rounding.percent(each["share"]),
            ]
            for each in budget["components"]
        ],
        " ".join(totals),
    )


def open_matters(document: Document, subject: Subject) -> None:
    by_lab: dict[str, list[str]] = {}
    without_budget = []
    for each in subject.content["edition"]["acknowledged"]:
        if each["kind"] == "missing-budget" and subject.concerns(each["lab"]):
            without_budget.append(each["lab"])
        elif not each["lab"] or subject.concerns(each["lab"]):
            by_lab.setdefault(each["lab"], []).append(each["text"])
    if without_budget:
        by_lab.setdefault("", []).append(f"No uncertainty budget is on record for {listed(without_budget)}.")
    if by_lab:
        document.chapter("Matters open at issue", appendix=True)
        document.say(
            f"The pilot issued this edition knowing of the matters in Table {document.next_table}.", "lead"
        )
        rows = [[lab or "General", " ".join(texts)] for lab, texts in by_lab.items()]
        document.table("Matters that the pilot acknowledged.", "ll", [["Concerning", "Matter"]], rows)


def recomputing(document: Document, subject: Subject) -> None:
    document.chapter("Computing the figures again", appendix=True)
    document.say(
        f"Every figure in this report was computed by PilotLab {subject.content['software']} from the "
        "reported results. An issued edition has a bundle, which holds those results and the method as a "
        "recipe. This command computes the figures from them:",
        "lead",
    )
    document.say("pilotlab evaluate results.csv --recipe recipe.toml", "code")
