"""The documents that the pilot writes on the writing page."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, NamedTuple

from analysis.editions.sections import ALL_SECTIONS, Section
from analysis.reports.document.model import Document
from analysis.writing.live import Places
from analysis.writing.manuscript import Manuscript
from analysis.writing.settling import ValueOf
from comparisons.access import Access

if TYPE_CHECKING:
    from django.utils.functional import _StrPromise


class Proof(NamedTuple):
    """A document as it stands, with only what this pilot may see."""

    manuscript: Manuscript
    document: Document  # laid out from that manuscript
    value_of: ValueOf
    places: Places | None = None  # None if the document has no figures of the evaluation to insert
    is_incomplete: bool = False  # the figures are sealed or being computed, so their tables are absent


class WrittenDocument(NamedTuple):
    name: str
    title: "_StrPromise"
    sections: Mapping[str, Section]  # no two documents may share a section's name
    route: str  # of its writing page, which takes the comparison's id
    template: str  # which extends editions/writing.html
    proof: Callable[[Access], Proof]


DOCUMENTS: dict[str, WrittenDocument] = {}


def add_document(document: WrittenDocument) -> None:
    """Call it from an app's `ready`."""
    DOCUMENTS[document.name] = document
    ALL_SECTIONS.update(document.sections)


def document_with(section: str) -> WrittenDocument | None:
    return next((each for each in DOCUMENTS.values() if section in each.sections), None)
