"""The view code shared by every page that is one form and one action."""

from collections.abc import Callable, Mapping
from typing import Any

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from common.web.refusals import refusals_on
from common.web.versions import carry_version


def posted(request: HttpRequest) -> tuple[Any, Any]:
    """A form's first two arguments: `SomeForm(*posted(request))`. A POST with no fields still binds it."""
    return (request.POST, request.FILES) if request.method == "POST" else (None, None)


def form_page(
    request: HttpRequest,
    form: forms.BaseForm,
    act: Callable[[dict[str, Any]], HttpResponse],
    *,
    template: str = "forms/page.html",
    **context: Any,
) -> HttpResponse:
    """Calls `act` with a valid form's data. Otherwise, or if it refuses, shows the form as it was typed."""
    if form.is_valid():
        with refusals_on(form):
            return act(form.cleaned_data)
    return render(request, template, {"form": form, **context})


def edit_page(
    request: HttpRequest,
    form: forms.BaseForm,
    act: Callable[[dict[str, Any]], HttpResponse],
    *,
    about: Mapping[str, object] | None = None,
    stored: Mapping[str, object] | None = None,
    **context: Any,
) -> HttpResponse:
    """The same for a form that replaces or removes something stored: see `carry_version`."""
    carry_version(request, form, about=about, stored=stored)
    return form_page(request, form, act, **context)
