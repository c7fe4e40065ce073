"""The logo, the committee's approval, and the pictures of the artefacts."""

from typing import Any

from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.editions.actions.pictures import clear_picture
from analysis.editions.front_matter import cover_of
from analysis.editions.models import Cover, Illustration, Picture
from common.web.edits import Edit
from common.web.refusals import refusal
from comparisons.access import Access, Right, changing
from comparisons.events import record, record_edit
from comparisons.models import Artefact, Audience

COVER_FIELDS = ("logo", "prints_addresses", "approved_edition", "approved_by", "approved_on")


def save_cover(*, access: Access, **fields: Any) -> Cover:
    with changing(access, Right.PILOT) as access:
        cover = cover_of(access.comparison)
        edit = Edit(cover, fields, COVER_FIELDS)
        _check_approval(cover)
        for own in (cover.logo, cover.approved_edition):
            assert own is None or own.comparison_id == access.comparison.pk
        edit.save()
        if cover.logo and "logo" in edit.changes:
            clear_picture(access=access, picture=cover.logo, cleared=True)  # all know who the pilot is
        if edit.changes:
            summary = f"Changed the front matter: {edit.names}."
            record_edit(
                access.comparison, access.user, edit, "front-matter", summary, audience=Audience.PILOT
            )
        return cover


def _check_approval(cover: Cover) -> None:
    parts = {name: getattr(cover, name) for name in ("approved_edition", "approved_by", "approved_on")}
    if any(parts.values()) and (lacking := [name for name, part in parts.items() if not part]):
        raise refusal(lacking[0], _("An approval needs the edition, who approved it, and the date."))
    if cover.approved_edition and cover.approved_on:
        issued = timezone.localdate(cover.approved_edition.issued_at)
        if not issued <= cover.approved_on <= timezone.localdate():
            raise refusal("approved_on", _("Give a date between the issue of that edition and today."))


def save_illustration(
    *, access: Access, artefact: Artefact, picture: Picture, caption: str = ""
) -> Illustration:
    with changing(access, Right.PILOT) as access:
        comparison = access.comparison
        artefact, picture = comparison.artefacts.get(pk=artefact.pk), comparison.pictures.get(pk=picture.pk)
        stored = Illustration.objects.filter(artefact=artefact).first()
        if stored is None:
            stored = Illustration(artefact=artefact, picture=picture)
        edit = Edit(stored, {"picture": picture, "caption": caption.strip()}, ["picture", "caption"])
        edit.save()
        if edit.is_new or edit.changes:
            summary = f"Saved the picture of {artefact}."
            record_edit(comparison, access.user, edit, "artefact-picture", summary, audience=Audience.PILOT)
        return stored


def remove_illustration(*, access: Access, artefact: Artefact) -> None:
    with changing(access, Right.PILOT) as access:
        if Illustration.objects.filter(artefact=artefact, artefact__comparison=access.comparison).delete()[0]:
            summary = f"Removed the picture of {artefact}."
            record(access.comparison, access.user, "artefact-picture", summary, audience=Audience.PILOT)
