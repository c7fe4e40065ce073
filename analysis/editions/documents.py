"""The documents that the pilot writes on the writing page."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, NamedTuple

from django.http import Http404
from django.utils.translation import gettext as _

from analysis.editions.sections import ALL_SECTIONS, Section
from analysis.reports.document.model import Document
from analysis.writing.manuscript import Manuscript
from analysis.writing.settling import ValueOf
from comparisons.access import Access

if TYPE_CHECKING:
    from django.utils.functional import _StrPromise


class Proof(NamedTuple):
    """A document as it stands, with only what this pilot may see."""

    manuscript: Manuscript
    lay_out: Callable[[], Document]  # from that manuscript
    value_of: ValueOf
    is_incomplete: bool = False  # the figures are sealed or being computed, so their tables are absent
    is_computing: bool = False  # so the page asks again soon


class WrittenDocument(NamedTuple):
    name: str
    title: "_StrPromise"
    sections: Mapping[str, Section]  # no two documents may share a section's name
    route: str  # of its writing page, which takes the comparison's id
    template: str  # which extends editions/writing.html
    proof: Callable[[Access], Proof]
    has_figures: bool = False  # of the evaluation, to insert from the menu


DOCUMENTS: dict[str, WrittenDocument] = {}


def add_document(document: WrittenDocument) -> None:
    """Call it from an app's `ready`."""
    DOCUMENTS[document.name] = document
    ALL_SECTIONS.update(document.sections)


def document_named(name: str) -> WrittenDocument:
    if name not in DOCUMENTS:
        raise Http404(_("There is no such document."))
    return DOCUMENTS[name]


def document_with(section: str) -> WrittenDocument | None:
    return next((each for each in DOCUMENTS.values() if section in each.sections), None)
