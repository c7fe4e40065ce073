"""The pilot's form for one section, and the separate reports."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from analysis.editions.actions import writing
from analysis.editions.forms import PartForm, TextForm
from analysis.editions.models.texts import Markup
from analysis.editions.sections import SECTIONS
from common.web.form_pages import edit_page, form_page, posted
from comparisons.access import Access, Right
from comparisons.scoping import edits, requires


def _texts_page(access: Access) -> str:
    return reverse("texts", args=[access.comparison.pk])


@requires(Right.PILOT)
def edit_text(request: HttpRequest, access: Access, section: str) -> HttpResponse:
    if section not in SECTIONS:
        raise Http404(_("The report has no such section."))
    stored, back = writing.text_of(access.comparison, section), f"{_texts_page(access)}#{section}"
    data = request.POST.copy() if request.method == "POST" else None
    form = TextForm(data, initial={"text": stored.text, "based_on": stored.revision})
    form.fields["text"].help_text = _("Plain text. Leave an empty line between paragraphs.")
    if stored.markup == Markup.MARKDOWN:
        form.fields["text"].help_text = "Markdown"
    overtaken = []

    def save(fields: dict[str, Any]) -> HttpResponse:
        try:
            writing.save_text(access=access, section=section, markup=stored.markup, **fields)
        except ValidationError as refusal:
            if data is not None and getattr(refusal, "code", "") == "changed":
                # Both versions are then on the page, and saving again is a choice between them.
                overtaken.append(writing.text_of(access.comparison, section))
                data["based_on"] = str(overtaken[0].revision)
            raise
        messages.success(request, _("The text is saved. It will be in the next edition."))
        return redirect(back)

    context = {"heading": SECTIONS[section].label, "intro": SECTIONS[section].hint, "overtaken": overtaken}
    return form_page(request, form, save, template="editions/edit_text.html", back=back, **context)


@edits(Right.PILOT)
def edit_part(request: HttpRequest, access: Access, part_id: int | None = None) -> HttpResponse:
    part = None if part_id is None else get_object_or_404(access.comparison.parts, pk=part_id)

    def save(data: dict[str, Any]) -> HttpResponse:
        writing.save_part(access=access, part=part, artefacts=list(data.pop("artefacts")), **data)
        messages.success(request, _("The separate report is saved. It will be in the next edition."))
        return redirect(_texts_page(access))

    initial = forms.model_to_dict(part) if part else {}
    return edit_page(
        request,
        PartForm(*posted(request), comparison=access.comparison, initial=initial),
        save,
        heading=_("Separate report"),
        intro=_("It has the same figures as the whole report, for the artefacts that you choose."),
        back=_texts_page(access),
    )


@edits(Right.PILOT)
def remove_part(request: HttpRequest, access: Access, part_id: int) -> HttpResponse:
    part = get_object_or_404(access.comparison.parts, pk=part_id)

    def remove(data: dict[str, Any]) -> HttpResponse:
        writing.remove_part(access=access, part=part)
        return redirect(_texts_page(access))

    return edit_page(
        request,
        forms.Form(*posted(request)),
        remove,
        about={str(part): forms.model_to_dict(part)},
        heading=_("Remove the separate report %(identifier)s") % {"identifier": part},
        intro=_("Its own abstract and conclusions go with it. Editions already issued keep it."),
        button=_("Remove"),
        danger=True,
        back=_texts_page(access),
    )
