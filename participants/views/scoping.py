"""How a page gets the laboratory in its address."""

from functools import wraps
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect

from comparisons.access import Access, Right
from comparisons.scoping import View, requires
from participants.submissions.context import Reporting


def sees_results(view: View) -> View:
    """Calls `view(request, reporting, …)` for the laboratory's own people and the unsealed pilot."""

    @requires(Right.ACT_FOR_OWN_LAB)
    @wraps(view)
    def scoped(request: HttpRequest, access: Access, lab_id: int, **kwargs: Any) -> HttpResponseBase:
        return view(request, Reporting.of(access, lab_id), **kwargs)

    return scoped


def enters_results(view: View) -> View:
    """The same, for a page that is of no use unless results can be submitted. A POST gets its own refusal."""

    @sees_results
    @wraps(view)
    def scoped(request: HttpRequest, reporting: Reporting, **kwargs: Any) -> HttpResponseBase:
        _read_first = reporting.protocol_version
        if request.method != "POST" and reporting.obstacle:
            messages.warning(request, reporting.obstacle)
            return redirect("results", reporting.access.comparison.pk)
        return view(request, reporting, **kwargs)

    return scoped


def whole_number(text: str | None) -> int | None:
    return int(text) if text and text.isascii() and text.isdigit() and len(text) < 10 else None
