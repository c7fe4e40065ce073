"""The protocol as it stands, for the writing page."""

from functools import partial

from django.utils import translation
from django.utils.translation import gettext_lazy as _

from analysis.editions.documents import Proof, WrittenDocument
from analysis.protocol.document import Protocol, protocol_document
from analysis.protocol.sections import SECTIONS
from analysis.protocol.snapshot import gather, no_figures
from analysis.reports.document.model import Document
from comparisons.access import Access, locked


def protocol_proof(access: Access) -> Proof:
    with locked(access.comparison.pk) as comparison:
        protocol = Protocol(gather(comparison))
    return Proof(protocol.subject.manuscript, partial(_laid_out, protocol), no_figures)


def _laid_out(protocol: Protocol) -> Document:
    with translation.override(None):
        return protocol_document(protocol)


PROTOCOL = WrittenDocument(
    name="protocol",
    title=_("The protocol's text"),
    sections=SECTIONS,
    route="protocol-texts",
    template="protocol/texts.html",
    proof=protocol_proof,
)
