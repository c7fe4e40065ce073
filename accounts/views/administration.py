"""The site administrator's pages."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts.administration import directory, mail, people
from accounts.administration.access import administrators, require_administrator
from accounts.forms.administration import InviteForm, LaboratoryForm, PersonForm
from accounts.models import AdministrativeChange, Invitation, Laboratory, User
from common.web.form_pages import edit_page, form_page, posted
from common.web.refusals import refusals_as_messages
from common.web.versions import holding

View = Callable[..., HttpResponse]


def for_administrators(view: View) -> View:
    """Calls `view(request, actor, …)`."""

    @never_cache
    @login_required
    @wraps(view)
    def guarded(request: HttpRequest, **kwargs: Any) -> HttpResponse:
        actor = require_administrator(request.user)
        with holding(request, administrators().order_by("id")):  # the lock of `administering`
            return view(request, actor, **kwargs)

    return guarded


def _listing(request: HttpRequest, name: str, rows: QuerySet[Any]) -> HttpResponse:
    page = Paginator(rows, 100).get_page(request.GET.get("page"))
    return render(request, f"accounts/administration/{name}.html", {"page": page, "section": name})


def _back_to_people(actor: User) -> HttpResponse:
    actor.refresh_from_db()  # they may have changed their own account
    return redirect("administration" if actor.is_administrator and actor.is_active else "home")


@for_administrators
def everybody(request: HttpRequest, actor: User) -> HttpResponse:
    return _listing(request, "people", people.everybody(request.GET.get("q", "")))


@for_administrators
def person(request: HttpRequest, actor: User, person_id: int) -> HttpResponse:
    # Held too, as the person can change their own name.
    with holding(request, User.objects.filter(pk=person_id)):
        found = get_object_or_404(User, pk=person_id)

    def save(data: dict[str, Any]) -> HttpResponse:
        people.update_person(actor=actor, person=found, **data)
        messages.success(request, _("The account of %(email)s is saved.") % {"email": found.email})
        return _back_to_people(actor)

    form = PersonForm(*posted(request), initial={name: getattr(found, name) for name in people.EDITABLE})
    page: dict[str, Any] = {"heading": found.email, "back": reverse("administration"), "person": found}
    return edit_page(request, form, save, template="accounts/administration/person.html", **page)


@for_administrators
@require_POST
def close_account(request: HttpRequest, actor: User, person_id: int) -> HttpResponse:
    found = get_object_or_404(User, pk=person_id)
    with refusals_as_messages(request):
        people.close_account(actor=actor, person=found)
        messages.success(request, _("The account of %(email)s is closed.") % {"email": found.email})
    return _back_to_people(actor)


@for_administrators
@require_POST
def reopen_account(request: HttpRequest, actor: User, person_id: int) -> HttpResponse:
    found = get_object_or_404(User, pk=person_id)
    with refusals_as_messages(request):
        people.reopen_account(actor=actor, person=found)
        messages.success(request, _("The account of %(email)s is open again.") % {"email": found.email})
    return redirect("administration")


@for_administrators
def invitations(request: HttpRequest, actor: User) -> HttpResponse:
    return _listing(request, "invitations", people.open_invitations())


@for_administrators
def invite(request: HttpRequest, actor: User) -> HttpResponse:
    back = reverse("administration-invitations")

    def send(data: dict[str, Any]) -> HttpResponse:
        fields = {name: data[name] for name in ("email", "laboratory", "may_pilot")}
        invitation, link = people.invite(actor=actor, makes_administrator=data["is_administrator"], **fields)
        context = {"link": link, "email": invitation.email, "mailed": settings.MAIL_CONFIGURED, "back": back}
        return render(request, "accounts/invitation_link.html", context)

    intro = _("Invite pilots and administrators here. A pilot invites the members of a comparison.")
    page = {"heading": _("Invite a person"), "intro": intro, "button": _("Invite"), "back": back}
    return form_page(request, InviteForm(*posted(request)), send, template="forms/page.html", **page)


@for_administrators
@require_POST
def revoke_invitation(request: HttpRequest, actor: User, invitation_id: int) -> HttpResponse:
    found = get_object_or_404(Invitation, pk=invitation_id)
    with refusals_as_messages(request):
        people.revoke_invitation(actor=actor, invitation=found)
        messages.success(request, _("The link sent to %(email)s no longer works.") % {"email": found.email})
    return redirect("administration-invitations")


@for_administrators
def laboratories(request: HttpRequest, actor: User) -> HttpResponse:
    return _listing(request, "laboratories", Laboratory.objects.all())


@for_administrators
def laboratory(request: HttpRequest, actor: User, laboratory_id: int | None = None) -> HttpResponse:
    found = None if laboratory_id is None else get_object_or_404(Laboratory, pk=laboratory_id)
    back = reverse("administration-laboratories")

    def save(data: dict[str, Any]) -> HttpResponse:
        saved = directory.save_laboratory(actor=actor, laboratory=found, **data)
        messages.success(request, _("%(lab)s is saved in the directory.") % {"lab": saved})
        return redirect(back)

    page: dict[str, Any] = {
        "heading": found.acronym if found else _("Add a laboratory"),
        "back": back,
        "laboratory": found,
    }
    form = LaboratoryForm(*posted(request), instance=found)
    return edit_page(request, form, save, template="accounts/administration/laboratory.html", **page)


@for_administrators
@require_POST
def remove_laboratory(request: HttpRequest, actor: User, laboratory_id: int) -> HttpResponse:
    found = get_object_or_404(Laboratory, pk=laboratory_id)
    with refusals_as_messages(request):
        directory.remove_laboratory(actor=actor, laboratory=found)
        messages.success(request, _("%(lab)s is removed from the directory.") % {"lab": found})
    return redirect("administration-laboratories")


@for_administrators
def mail_status(request: HttpRequest, actor: User) -> HttpResponse:
    if request.method == "POST":
        with refusals_as_messages(request):
            mail.send_test_mail(actor=actor)
            messages.success(request, _("A test message to %(email)s is queued.") % {"email": actor.email})
        return redirect("administration-mail")
    return render(request, "accounts/administration/mail.html", mail.mail_status() | {"section": "mail"})


@for_administrators
def changes(request: HttpRequest, actor: User) -> HttpResponse:
    return _listing(request, "changes", AdministrativeChange.objects.all())
