"""A person's own account: name, language, password, two-step sign-in and API tokens."""

from typing import cast

from allauth.mfa.utils import is_mfa_enabled
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from accounts import tokens
from accounts.actions import update_own_account
from accounts.forms.account import ProfileForm, TokenForm
from accounts.language import remember_language
from accounts.models import User
from common.web.form_pages import form_page, posted
from common.web.versions import carry_version, holding


@never_cache
@login_required
def account(request: HttpRequest) -> HttpResponse:
    own = User.objects.filter(pk=cast(User, request.user).pk)
    with holding(request, own):
        user = own.get()  # a copy, as a refused form still writes to it
        form = ProfileForm(*posted(request), instance=user)
        carry_version(request, form)
        if form.is_valid():
            update_own_account(user=user, **form.cleaned_data)
            with translation.override(user.language):
                messages.success(request, _("Your account is saved."))
            response = redirect("account")
            remember_language(response, user.language)
            return response
    context = {"form": form, "tokens": tokens.tokens_of(user), "has_second_factor": is_mfa_enabled(user)}
    return render(request, "accounts/account.html", context)


@never_cache
@login_required
def new_token(request: HttpRequest) -> HttpResponse:
    def make(data: dict[str, str]) -> HttpResponse:
        secret = tokens.create_token(user=cast(User, request.user), name=data["name"])
        return render(request, "accounts/token.html", {"name": data["name"], "secret": secret})

    return form_page(
        request,
        TokenForm(*posted(request)),
        make,
        heading=_("New API token"),
        intro=_("A program that has the token can do all that you can, without your password."),
        button=_("Make the token"),
        back=reverse("account"),
    )


@login_required
@require_POST
def revoke_token(request: HttpRequest, token_id: int) -> HttpResponse:
    token = get_object_or_404(tokens.tokens_of(cast(User, request.user)), pk=token_id)
    tokens.revoke_token(token=token)
    messages.success(request, _("The token “%(name)s” no longer works.") % {"name": token.name})
    return redirect("account")
