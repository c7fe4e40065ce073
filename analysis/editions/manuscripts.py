"""The pilot's texts and pictures, read out of the database for any document."""

from collections.abc import Callable, Iterable, Mapping

from django.core.exceptions import ValidationError
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from analysis.editions.models.texts import Markup
from analysis.editions.sections import ALL_SECTIONS, Section
from analysis.writing.live import Places
from analysis.writing.manuscript import Fault, Manuscript, Writing
from analysis.writing.page import as_html
from comparisons.files import path_of
from comparisons.models import Comparison, Point

MOST_FAULTS_LISTED = 20


def read_picture(sha256: str) -> bytes:
    return path_of(sha256).read_bytes()


def current_manuscript(
    comparison: Comparison, sections: Mapping[str, Section], *, pictures: Iterable[str] = ()
) -> Manuscript:
    """Not yet settled. `pictures` are the SHA-256 of any that the document shows outside the texts."""
    stored = {each.section: each for each in comparison.texts.filter(section__in=sections)}
    texts = {name: stored[name].text if name in stored else each.default for name, each in sections.items()}
    markdown = [name for name in sections if name in stored and stored[name].markup == Markup.MARKDOWN]
    writing = Writing(markdown=markdown, pictures={}, shown={}, numbers={})
    manuscript = Manuscript(texts, writing, read_picture)
    wanted = {*pictures, *(node.text for _section, node in manuscript.nodes() if node.kind == "picture")}
    if not markdown and not wanted:
        return Manuscript(texts, None, read_picture)
    found = comparison.pictures.filter(sha256__in=wanted)
    writing["pictures"] = {each.sha256: each.record for each in found}
    return manuscript


def places_of(comparison: Comparison) -> Places:
    points = Point.objects.filter(artefact__comparison=comparison).order_by("artefact", "position")
    labs = comparison.participations.filter(measures=True).values_list("acronym", flat=True)
    return Places(points.values_list("artefact__name", "label"), labs)


def sections_as_html(
    manuscript: Manuscript, sections: Mapping[str, Section], address_of: Callable[[str], str]
) -> list[tuple[Section, SafeString]]:
    """Those that say anything. `address_of` gives a picture's address from its SHA-256."""
    written = [each for each in sections.values() if manuscript.has(each.name)]
    return [(each, mark_safe(as_html(manuscript, each.name, address_of))) for each in written]


def fault_text(fault: Fault) -> str:
    section = ALL_SECTIONS[fault.section].label
    place = _("%(section)s, after “%(words)s”") % {"section": section, "words": fault.after}
    return f"{place if fault.after else section}: {{{{{fault.code}}}}}. {fault.cause}"


def require_no_faults(faults: list[Fault]) -> None:
    if faults:
        opening = _("The text refers to something that does not exist, so nothing was issued.")
        raise ValidationError([opening, *map(fault_text, faults[:MOST_FAULTS_LISTED])])
