"""The pages for the front matter and for an artefact's picture."""

from typing import Any

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from analysis.editions.actions import front_matter as actions
from analysis.editions.actions.pictures import add_picture, clear_picture
from analysis.editions.front_matter import cover_of, visible_illustrations
from analysis.editions.models import Edition, Picture
from analysis.editions.views.pictures import picture_file
from common.web.form_pages import edit_page, posted
from common.web.form_renderer import DateInput
from comparisons.access import Access, Right
from comparisons.scoping import edits, requires


class PictureForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("Picture"),
        help_text=gettext_lazy("JPEG, PNG or WebP."),
        required=False,
        widget=forms.FileInput({"accept": "image/jpeg,image/png,image/webp"}),
    )
    remove = forms.BooleanField(label=gettext_lazy("Remove this picture"), required=False)

    def __init__(self, *args: Any, stored: Picture | None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.stored = stored
        if stored is None:
            del self.fields["remove"]

    def chosen(self, access: Access) -> Picture | None:
        if upload := self.cleaned_data["file"]:
            return add_picture(access=access, upload=upload)
        return None if self.cleaned_data.get("remove") else self.stored


class CoverForm(PictureForm):
    prints_addresses = forms.BooleanField(
        label=gettext_lazy("Print every contact's e-mail address in the report"),
        help_text=gettext_lazy(
            "Otherwise it gives their names, and only the pilot's address. A Final can be public."
        ),
        required=False,
    )
    approved_by = forms.CharField(
        label=gettext_lazy("Approved by"),
        help_text=gettext_lazy("The committee or its chair. The participants' approvals are added for you."),
        max_length=250,
        required=False,
    )
    approved_edition = forms.ModelChoiceField(
        Edition.objects.none(), label=gettext_lazy("The edition that was approved"), required=False
    )
    approved_on = forms.DateField(label=gettext_lazy("Approved on"), required=False, widget=DateInput)


class IllustrationForm(PictureForm):
    caption = forms.CharField(label=gettext_lazy("Caption"), max_length=500, required=False)
    cleared = forms.BooleanField(
        label=gettext_lazy("It identifies no laboratory, so it may be shown under codes"), required=False
    )


@edits(Right.PILOT)
def front_matter(request: HttpRequest, access: Access) -> HttpResponse:
    @transaction.atomic
    def save(data: dict[str, Any]) -> HttpResponse:
        fields = {name: value for name, value in data.items() if name in actions.COVER_FIELDS}
        actions.save_cover(access=access, logo=form.chosen(access), **fields)
        messages.success(request, _("The front matter is saved."))
        return redirect(back)

    cover, back = cover_of(access.comparison), reverse("editions", args=[access.comparison.pk])
    form = CoverForm(*posted(request), stored=cover.logo, initial=forms.model_to_dict(cover))
    form.fields["file"].label = _("The pilot's logo")
    form.fields["approved_edition"].queryset = access.comparison.editions.all()  # type: ignore[attr-defined]
    if not access.comparison.editions.exists():
        for name in ("approved_by", "approved_edition", "approved_on"):
            del form.fields[name]
    return edit_page(
        request,
        form,
        save,
        about={_("The pilot's logo"): cover.logo_id},
        template="editions/front_matter.html",
        heading=_("Front matter"),
        back=back,
    )


@edits(Right.PILOT)
def illustration(request: HttpRequest, access: Access, artefact_id: int) -> HttpResponse:
    @transaction.atomic
    def save(data: dict[str, Any]) -> HttpResponse:
        if picture := form.chosen(access):
            actions.save_illustration(
                access=access, artefact=artefact, picture=picture, caption=data["caption"]
            )
            if "cleared" in data:
                clear_picture(access=access, picture=picture, cleared=data["cleared"])
        elif stored:
            actions.remove_illustration(access=access, artefact=artefact)
        else:
            raise ValidationError({"file": _("Choose a picture.")})
        return redirect(back)

    artefact = get_object_or_404(access.comparison.artefacts, pk=artefact_id)
    stored, back = (
        visible_illustrations(access).get(artefact_id),
        reverse("protocol", args=[access.comparison.pk]),
    )
    initial = {"caption": stored.caption, "cleared": stored.picture.cleared} if stored else {}
    form = IllustrationForm(*posted(request), stored=stored.picture if stored else None, initial=initial)
    if not access.comparison.uses_codes:
        del form.fields["cleared"]
    return edit_page(
        request,
        form,
        save,
        about={_("Picture"): stored.picture_id if stored else None},
        template="editions/picture_form.html",
        heading=_("Picture of %(artefact)s") % {"artefact": artefact},
        intro=_("It is shown to the members, and printed in the protocol and the report."),
        back=back,
    )


@requires(Right.SEE_PROTOCOL)
def artefact_picture(request: HttpRequest, access: Access, artefact_id: int) -> FileResponse:
    if stored := visible_illustrations(access).get(artefact_id):
        return picture_file(stored.picture)
    raise Http404(_("There is no such picture."))
