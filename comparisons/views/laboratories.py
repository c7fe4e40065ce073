"""The laboratories of a comparison, and their people."""

from typing import Any

from django import forms
from django.conf import settings
from django.contrib import messages
from django.db.models import Prefetch
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.models import Laboratory
from common.web.form_pages import edit_page, form_page, posted
from comparisons.access import Access, Right
from comparisons.actions import laboratories as actions
from comparisons.actions import members
from comparisons.forms.comparison import ReasonForm
from comparisons.forms.laboratories import InvitationForm, LaboratoryForm
from comparisons.models import Participation, Role
from comparisons.scoping import edits, requires


def _list_url(access: Access) -> str:
    return reverse("laboratories", args=[access.comparison.pk])


def _lab(access: Access, lab_id: int) -> Participation:
    return get_object_or_404(access.laboratories(), pk=lab_id)


@requires(Right.SEE_PROTOCOL)
def laboratories(request: HttpRequest, access: Access) -> HttpResponse:
    people = Prefetch("memberships", access.memberships())
    rows = [
        {
            "lab": lab,
            "code": access.code_of(lab),
            "has_withdrawn": access.withdrawal_of(lab),
            "may_invite": members.may_manage(access, lab, Role.PARTICIPANT),
            "people": [(m, members.may_manage(access, lab, m.role)) for m in lab.memberships.all()],
        }
        for lab in access.laboratories().prefetch_related(people, "skipped_artefacts")
    ]
    return render(request, "comparisons/laboratories.html", {"rows": rows})


@requires(Right.PILOT)
def new_laboratory(request: HttpRequest, access: Access) -> HttpResponse:
    def add(data: dict[str, Any]) -> HttpResponse:
        lab = actions.add_laboratory(access=access, **data)
        messages.success(request, _("%s is added. Now invite its people.") % lab)
        return redirect("invite", access.comparison.pk, lab.pk)

    form = LaboratoryForm(*posted(request))
    form.fields["acronym"].widget.attrs["list"] = "directory"
    form.fields["acronym"].help_text = _(
        "If the site knows the laboratory, the fields left empty are filled in."
    )
    return form_page(
        request,
        form,
        add,
        template="comparisons/new_laboratory.html",
        heading=_("Add a laboratory"),
        button=_("Add"),
        back=_list_url(access),
        directory=Laboratory.objects.exclude(participations__comparison=access.comparison),
    )


@edits(Right.PILOT)
def edit_laboratory(request: HttpRequest, access: Access, lab_id: int) -> HttpResponse:
    lab = _lab(access, lab_id)

    def save(data: dict[str, Any]) -> HttpResponse:
        actions.update_laboratory(access=access, lab=lab, **data)
        return redirect(_list_url(access))

    form = LaboratoryForm(*posted(request), comparison=access.comparison, initial=forms.model_to_dict(lab))
    if lab.is_pilot:
        form.fields["measures"].help_text = _(
            "Changing this once measuring has begun counts as breaking the seal."
        )
    return edit_page(request, form, save, heading=_("Edit %s") % lab, back=_list_url(access))


@requires(Right.SEE_PROGRESS)
def withdraw(request: HttpRequest, access: Access, lab_id: int) -> HttpResponse:
    def act(data: dict[str, Any]) -> HttpResponse:
        actions.withdraw_laboratory(access=access, lab=lab, **data)
        return redirect(_list_url(access))

    lab = _lab(access, lab_id)
    return form_page(
        request,
        ReasonForm(*posted(request)),
        act,
        heading=_("Withdraw %s") % lab,
        intro=_(
            "Its submissions are kept but no longer evaluated, and it leaves the circulation. "
            "The report prints the reason."
        ),
        button=_("Withdraw"),
        danger=True,
        back=_list_url(access),
    )


@requires(Right.SEE_PROGRESS)
def reinstate(request: HttpRequest, access: Access, lab_id: int) -> HttpResponse:
    def act(data: dict[str, Any]) -> HttpResponse:
        actions.reinstate_laboratory(access=access, lab=lab, **data)
        return redirect(_list_url(access))

    lab = _lab(access, lab_id)
    heading = _("Reinstate %s") % lab
    return form_page(request, ReasonForm(*posted(request)), act, heading=heading, back=_list_url(access))


@requires(Right.MANAGE_OWN_PEOPLE)
def invite(request: HttpRequest, access: Access, lab_id: int) -> HttpResponse:
    lab = _lab(access, lab_id)
    members.require_may_manage(access, lab, [Role.PARTICIPANT])

    def send(data: dict[str, Any]) -> HttpResponse:
        link = members.invite_person(access=access, lab=lab, **data)
        context = {"link": link, "email": data["email"], "mailed": settings.MAIL_CONFIGURED}
        return render(request, "accounts/invitation_link.html", context | {"back": _list_url(access)})

    form = InvitationForm(*posted(request), access=access, lab=lab)
    heading = _("Invite a person for %s") % lab
    return form_page(request, form, send, heading=heading, button=_("Invite"), back=_list_url(access))


@requires(Right.MANAGE_OWN_PEOPLE)
def remove_member(request: HttpRequest, access: Access, membership_id: int) -> HttpResponse:
    membership = get_object_or_404(access.memberships(), pk=membership_id)
    members.require_may_manage(access, membership.participation, [membership.role])

    def remove(data: dict[str, Any]) -> HttpResponse:
        members.remove_member(access=access, membership=membership)
        return redirect("home" if membership.user == access.user else _list_url(access))

    names = {"person": membership, "role": membership.get_role_display()}
    return form_page(
        request,
        forms.Form(*posted(request)),
        remove,
        heading=_("Remove %(person)s (%(role)s)") % names,
        intro=_("The role ends at once. What the person did stays in the record."),
        button=_("Remove"),
        danger=True,
        back=_list_url(access),
    )
