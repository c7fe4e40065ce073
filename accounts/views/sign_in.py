"""The few of allauth's views that need a step before them."""

from collections.abc import Callable
from functools import wraps

from allauth.account import views as allauth
from allauth.mfa.utils import is_mfa_enabled
from django.conf import settings
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

View = Callable[[HttpRequest], HttpResponse]


def ask_for_reset(request: HttpRequest) -> HttpResponse:
    if not settings.MAIL_CONFIGURED:
        return render(request, "account/password_reset_without_mail.html")
    return allauth.password_reset(request)


def once_set_up(view: View) -> View:
    """For a page about the second factor: without one, the account page says how to get it."""

    @never_cache
    @login_required
    @wraps(view)
    def guarded(request: HttpRequest) -> HttpResponse:
        return view(request) if is_mfa_enabled(request.user) else redirect("account")

    return guarded
