"""The page that checks a report made elsewhere."""

from typing import Any

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from analysis.forms.check import CheckForm
from analysis.report_check import check_report
from common.problems import InputError
from common.web.form_pages import posted


@login_required
def check(request: HttpRequest) -> HttpResponse:
    form = CheckForm(*posted(request))
    context: dict[str, Any] = {"form": form}
    if form.is_valid():
        try:
            context["check"] = check_report(**form.cleaned_data)
        except InputError as refusal:
            for problem in refusal.problems:
                form.add_error(None, str(problem))
    return render(request, "analysis/check.html", context)
