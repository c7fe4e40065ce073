"""The report, chapter by chapter."""

from analysis.reports.chapters import (
    agreement,
    closing,
    consistency,
    equivalence,
    front,
    laboratories,
    link,
    measurand,
    method,
    results,
    setting,
    stability,
)
from analysis.reports.chapters.terms import in_terms_of_kind
from analysis.reports.document.model import Document
from analysis.reports.subject import Subject


def _introduction(document: Document, subject: Subject) -> None:
    document.chapter("Introduction")
    subject.write(document, "introduction")
    if subject.part:
        whole = subject.content["comparison"]
        document.say(f"This report covers part of the comparison {whole['identifier']}, “{whole['title']}”.")


# Each adds its part to the document, or nothing if it has nothing to say. Numbers and contents follow.
CHAPTERS = (
    front.title_page,
    front.abstract_and_contents,
    _introduction,
    setting.participants,
    setting.artefacts,
    measurand.measurand,
    setting.circulation,
    setting.stated_methods,
    results.results,
    stability.stability,
    method.method,
    agreement.with_protocol,
    consistency.consistency,
    consistency.reference_values,
    equivalence.equivalence,
    link.link,
    closing.conclusions,
    agreement.approvals,
    closing.references,
    closing.own_appendices,
    laboratories.laboratories,
    equivalence.unlisted,
    closing.budgets,
    closing.open_matters,
    closing.recomputing,
)


def abstract(subject: Subject) -> Document:
    """On its own, as a journal or a database asks for it."""
    document = front.blank_document(subject, "abstract")
    front.abstract_alone(document, subject)
    in_terms_of_kind(document, subject)
    # The pilot's text may refer to a table of the report, whose number it then keeps.
    document.settle_references()
    return document


def report(subject: Subject) -> Document:
    document = front.blank_document(subject, "report")
    for write in CHAPTERS:
        write(document, subject)
    in_terms_of_kind(document, subject)
    document.settle_references()
    document.keep_openings_with_tables()
    return document
