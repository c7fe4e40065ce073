"""The page that checks a report made elsewhere."""

from typing import Any

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from analysis.forms.check import CheckForm
from analysis.report_check import check_report
from common.web.form_pages import posted
from common.web.refusals import refusals_on


@login_required
def check(request: HttpRequest) -> HttpResponse:
    form = CheckForm(*posted(request))
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        with refusals_on(form):
            context["check"] = check_report(**form.cleaned_data)
    return render(request, "analysis/check.html", context)
