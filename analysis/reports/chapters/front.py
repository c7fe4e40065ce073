"""The title page, document control, abstract and contents."""

from analysis.reports.chapters import agreement, cover, findings
from analysis.reports.chapters.writing import day, sentences, without_empty
from analysis.reports.document.model import Contents, Document, Heading, PageBreak
from analysis.reports.document.text import bold
from analysis.reports.subject import Subject

_STANDING = {
    "preview": "This is a preview of the pilot's work in progress. It has not been issued, and its figures "
    "may change.",
    "draft-a": "This draft is confidential to the participants. Do not pass it on or cite it.",
    "draft-b": (
        "This draft is confidential to the participants and the reviewers. Do not pass it on or cite it."
    ),
}


def blank_document(subject: Subject, kind: str, *, one_page: bool = False) -> Document:
    return Document(
        title=f"{subject.identifier}: {subject.title} ({kind}, {subject.edition})",
        author=subject.content["comparison"]["pilot"],
        date=subject.content["edition"]["date"],
        header=f"{subject.identifier} · {subject.edition}",
        marking=subject.marking,
        footer=f"Edition SHA-256 {subject.sha256[:16]}…" if subject.is_issued else "Work in progress",
        one_page=one_page,
    )


def standing(subject: Subject) -> str:
    return _STANDING.get(subject.content["edition"]["stage"], "")


def control(subject: Subject) -> list[tuple[str, str]]:
    content = subject.content
    issue, comparison = content["edition"], content["comparison"]
    version = "Under codes" if content["is_coded"] else "With names and codes, for the pilot only"
    facts = {
        "Identifier": subject.identifier,
        "Formerly": "; ".join((subject.part or comparison)["former_identifiers"]),
        "Part of": comparison["identifier"] if subject.part else "",
        "Edition": subject.edition,
        "Version": version if comparison["uses_codes"] else "",
        "Date of issue" if subject.is_issued else "Date": day(issue["date"]),
        "Issued by": issue["issued_by"] if subject.is_issued else "",
        "Pilot laboratory": subject.pilot,
        "Contact": cover.pilots_contacts(subject),
        "Approved": agreement.approved_by(subject),
        "Replaces": issue["replaces"] if subject.is_issued else "",
        "Reason": issue["reason"],
        "Software": f"PilotLab {content['software']}",
        "Edition SHA-256": subject.sha256 if subject.is_issued else "",
        "Public bundle SHA-256": subject.public_sha256 if subject.is_issued else "",
    }
    return [(name, fact) for name, fact in facts.items() if fact]


def title_page(document: Document, subject: Subject) -> None:
    cover.title(document, subject)
    is_final = subject.content["edition"]["stage"] == "final"
    edition = subject.edition.replace("Final", "Final report", 1).replace("report.", "report, edition ")
    document.say(bold(edition if is_final else subject.edition), "subtitle")
    document.say(day(subject.content["edition"]["date"]), "centred")
    cover.authors(document, subject, "authors", subject.content["labs"])
    document.say(bold(standing(subject)), "centred")
    document.blocks.append(Heading("Document control", 0))
    note = (
        "The SHA-256 identifies the results, method, figures and texts from which this report was generated. "
        "The edition's bundle holds them, so that anyone who has it can compute the figures again."
    )
    if subject.public_sha256:
        note += " The public bundle leaves out what is for the committee alone, and so has its own SHA-256."
    document.table("", "ll", [], control(subject), note if subject.is_issued else "")
    earlier = [
        [each["name"], day(each["date"]), each["reason"], f"{each['sha256'][:16]}…" if each["sha256"] else ""]
        for each in subject.content["edition"]["earlier"]
    ]
    if earlier:
        document.table(
            "", *without_empty("llll", ["Earlier edition", "Issued", "Reason", "SHA-256"], earlier)
        )
    document.blocks.append(PageBreak())


def _abstract(document: Document, subject: Subject) -> None:
    document.blocks.append(Heading("Abstract", 0))
    subject.write(document, "abstract", in_chapter=False)
    document.say(sentences(findings.in_brief(subject)))


def abstract_and_contents(document: Document, subject: Subject) -> None:
    _abstract(document, subject)
    document.blocks += [Heading("Contents", 0), Contents(), PageBreak()]


def abstract_alone(document: Document, subject: Subject) -> None:
    document.say(bold(f"{subject.identifier}: {subject.title}"), "subtitle")
    cover.authors(document, subject, "authors", subject.content["labs"])
    document.say(bold(standing(subject)), "centred")
    _abstract(document, subject)
