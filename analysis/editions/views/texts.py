"""The page on which the pilot writes all of a document's sections, and its preview."""

import json
from dataclasses import dataclass
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from analysis.editions import palette
from analysis.editions.actions import writing
from analysis.editions.content import sha256_of_text
from analysis.editions.documents import WrittenDocument, document_named
from analysis.editions.figure_menu import figure_menu
from analysis.editions.manuscripts import fault_text, places_of, sections_as_html
from analysis.editions.models import Text
from analysis.editions.models.texts import Markup
from analysis.editions.proofs import settled_proof
from analysis.editions.sections import Section
from analysis.editions.views.editor import as_stored, cleared_pictures, typeset
from analysis.editions.views.pictures import addresses
from analysis.writing import pictures
from analysis.writing.tree import walk
from comparisons.access import Access, Right
from comparisons.scoping import requires


@dataclass
class _Area:
    """A section's text area, for a browser that runs no script."""

    section: Section
    stored: Text
    text: str
    markup: str
    problem: str = ""
    is_overtaken: bool = False

    @property
    def fingerprint(self) -> str:
        return _fingerprint(self.stored.text, self.stored.markup)


def _fingerprint(text: str, markup: str) -> str:
    """Tells a section that was left alone from one that was edited, whatever has been saved meanwhile."""
    return sha256_of_text("\n".join([markup, *text.strip().splitlines()]))[:16]


@requires(Right.PILOT)
def texts(request: HttpRequest, access: Access, document: str = "report") -> HttpResponse:
    written, areas = document_named(document), []
    if "preview" in request.GET:
        return _preview(request, access, written)
    for name, section in written.sections.items():
        stored = writing.text_of(access.comparison, name)
        areas.append(_Area(section, stored, stored.text, stored.markup))
    if request.method == "POST":
        for area in areas:
            _save(access, area, request.POST)
        if not any(area.problem for area in areas):
            messages.success(request, _("The text is saved. It will be in the next edition."))
            return redirect(written.route, access.comparison.pk)
    places = places_of(access.comparison)
    several = len({artefact for artefact, _point in places.points}) > 1
    context = {
        "document": written,
        "areas": areas,
        "parts": access.comparison.parts.prefetch_related("artefacts"),
        "has_problems": any(area.problem for area in areas),
        "data": _for_script(access, written, [area.stored for area in areas]),
        "menu": figure_menu() if written.has_figures else [],
        "points": [(json.dumps(each), ", ".join(each) if several else each[1]) for each in places.points],
        "labs": places.labs,
        "templates": palette.equation_palette(),
        "signs": palette.SIGNS,
        "symbols": palette.SYMBOLS,
        "widths": range(20, 101, 10),
        "limits": {"megabytes": pictures.MOST_MEGABYTES, "megapixels": pictures.MOST_MEGAPIXELS},
    }
    return render(request, written.template, context)


def _save(access: Access, area: _Area, posted: QueryDict) -> None:
    name = area.section.name
    text, markup = posted.get(f"text-{name}"), posted.get(f"markup-{name}", Markup.PLAIN)
    revision, _space, fingerprint = posted.get(f"shown-{name}", "").partition(" ")
    if text is None or _fingerprint(text, markup) == fingerprint:
        return
    area.text, area.markup = text, markup
    based_on = int(revision[:9]) if revision.isdecimal() else -1
    try:
        area.stored = writing.save_text(
            access=access, section=name, text=text, markup=markup, based_on=based_on
        )
    except ValidationError as refusal:
        area.problem = " ".join(refusal.messages)
        area.is_overtaken = str(area.stored.revision) != revision


def _for_script(access: Access, document: WrittenDocument, stored: list[Text]) -> dict[str, Any]:
    pk = access.comparison.pk
    latex = {node.text for text in stored for node in walk(text.tree) if node.kind in ("math", "equation")}
    return {
        "owner": f"{access.user.pk} {pk} {access.comparison.created_at.timestamp():.0f}",
        "sections": {text.section: as_stored(text) for text in stored},
        "equations": {each: typeset(each) for each in latex},
        "uses_codes": access.comparison.uses_codes,
        "cleared": cleared_pictures(access),
        "largest_picture": pictures.MOST_MEGABYTES * 1024 * 1024,
        "addresses": {
            "section": reverse("editor-section", args=[pk, "SECTION"]),
            "proof": reverse("editor-proof", args=[pk, document.name]),
            "figure": reverse("editor-figure", args=[pk, document.name]),
            "equation": reverse("editor-equation", args=[pk]),
            "upload": reverse("editor-upload", args=[pk]),
            "clear": reverse("editor-clear", args=[pk, "SHA256"]),
            "picture": reverse("own-picture", args=[pk, "SHA256"]),
        },
    }


def _preview(request: HttpRequest, access: Access, written: WrittenDocument) -> HttpResponse:
    proof = written.proof(access)
    manuscript, faults, _document = settled_proof(proof)
    context = {
        "document": written,
        "prose": sections_as_html(
            manuscript, written.sections, addresses("own-picture", access.comparison.pk)
        ),
        "faults": list(map(fault_text, faults)),
        "is_incomplete": proof.is_incomplete,
    }
    return render(request, "editions/text_preview.html", context)
