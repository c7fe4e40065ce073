"""Pages that start a comparison and change it as a whole."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from accounts.models import User
from common.web.form_pages import edit_page, form_page, posted
from comparisons.access import Access, Right, access_to, accesses_of
from comparisons.actions import comparison as actions
from comparisons.actions import seal
from comparisons.actions.copying import copy_comparison
from comparisons.forms.comparison import NewComparisonForm, ReasonForm, SettingsForm
from comparisons.models import Role
from comparisons.scoping import edits, requires


@login_required
def new_comparison(request: HttpRequest) -> HttpResponse:
    user = request.user
    assert isinstance(user, User)
    actions.require_may_pilot(user)

    def create(data: dict[str, Any]) -> HttpResponse:
        if source := data.pop("copy_of", None):
            access = copy_comparison(source=access_to(user, source), **data)
        else:
            access = actions.create_comparison(user=user, **data)
        return redirect(access.comparison)

    earlier = [access.comparison for access in accesses_of(user, role=Role.PILOT)]
    form = NewComparisonForm(*posted(request), earlier=earlier, initial={"pilot_lab": user.laboratory or ""})
    return form_page(request, form, create, heading=_("New comparison"), button=_("Create"), back="/")


@edits(Right.PILOT)
def settings(request: HttpRequest, access: Access) -> HttpResponse:
    def save(data: dict[str, Any]) -> HttpResponse:
        actions.update_comparison(access=access, **data)
        messages.success(request, _("The settings are saved."))
        return redirect(access.comparison)

    form = SettingsForm(*posted(request), initial=forms.model_to_dict(access.comparison))
    return edit_page(request, form, save, heading=_("Settings"), back=access.comparison.get_absolute_url())


@requires(Right.PILOT)
def start_measuring(request: HttpRequest, access: Access) -> HttpResponse:
    def start(data: dict[str, Any]) -> HttpResponse:
        actions.start_measuring(access=access)
        messages.success(request, _("The laboratories can now submit their results."))
        return redirect(access.comparison)

    return form_page(
        request,
        forms.Form(*posted(request)),
        start,
        heading=_("Open the comparison for results"),
        intro=_(
            "The laboratories can then submit. You can still add points and laboratories, but a point "
            "that has results keeps its unit and cannot be removed."
        ),
        button=_("Open for results"),
        back=access.comparison.get_absolute_url(),
    )


@requires(Right.PILOT)
def break_seal(request: HttpRequest, access: Access) -> HttpResponse:
    def do_break(data: dict[str, Any]) -> HttpResponse:
        seal.break_seal(access=access, **data)
        messages.success(request, _("The seal is broken. You can now see all results."))
        return redirect(access.comparison)

    return form_page(
        request,
        ReasonForm(*posted(request)),
        do_break,
        heading=_("Break the seal"),
        intro=_(
            "You will see the other laboratories' values before submitting your own. This cannot be undone. "
            "All members can read your reason, and the report states it."
        ),
        button=_("Break the seal"),
        danger=True,
        back=access.comparison.get_absolute_url(),
    )
