"""The page behind an invitation's link."""

from django.contrib import messages
from django.contrib.auth import login
from django.contrib.auth.views import redirect_to_login
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from accounts.forms.invitation import NewAccountForm
from accounts.invitations import accept_invitation, account_of, create_account, find_invitation
from accounts.models import User
from common.web.refusals import refusals_as_messages, refusals_on


@never_cache
def invitation(request: HttpRequest, secret: str) -> HttpResponse:
    found = find_invitation(secret)
    if found is None:
        return render(request, "accounts/invitation_closed.html", status=404)
    if isinstance(request.user, User):
        mismatch = bool(found.email) and found.email != request.user.email
        if request.method == "POST":
            with refusals_as_messages(request):
                accept_invitation(invitation=found, user=request.user)
                return redirect("home")
        return render(request, "accounts/invitation.html", {"invitation": found, "mismatch": mismatch})
    if account := account_of(found.email):
        if not account.is_active:
            return redirect("account_inactive")
        messages.info(request, _("Sign in as %(email)s to accept the invitation.") % {"email": found.email})
        return redirect_to_login(request.path)
    form = NewAccountForm(request.POST if request.method == "POST" else None, invitation=found)
    if form.is_valid():
        with refusals_on(form), transaction.atomic():
            user = create_account(**form.cleaned_data, language=get_language())
            accept_invitation(invitation=found, user=user)
            login(request, user)
            return redirect("home")
    return render(request, "accounts/invitation.html", {"invitation": found, "form": form})
