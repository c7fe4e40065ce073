"""Results from a file: into a laboratory's draft, or as a whole new comparison."""

import json
from collections import Counter
from dataclasses import replace
from typing import Any, cast

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache

from accounts.models import User
from common.problems import InputError, Problem
from common.rows import Row
from common.web.form_pages import posted
from common.web.refusals import refusals_into, refusals_on
from comparisons.actions.comparison import require_may_pilot
from comparisons.events import sha256_of
from participants.display import row_tables
from participants.drafts.actions import load_reading
from participants.drafts.state import DraftState
from participants.files import template_download
from participants.models import PendingUpload
from participants.readers import ReadOptions
from participants.submissions.context import Reporting
from participants.submissions.table_import import import_results, labs_in_order, table_problems
from participants.views.editing import tidy
from participants.views.reading import Attempt, attempt_reading, particular_answers
from participants.views.scoping import enters_results, sees_results, whole_number

SHOWN_ROWS = 12


@enters_results
def upload_results(request: HttpRequest, reporting: Reporting) -> HttpResponse:
    state = DraftState.of(reporting)
    is_reopened = request.method == "GET" and request.GET.get("file", "") == state.part("source").get(
        "sha256"
    )
    attempt = _attempt(request, state, remember=is_reopened)
    if request.method == "POST" and _load(request, reporting, attempt):
        return redirect(reporting.url("review-results"))
    return _upload_page(request, reporting, attempt)


def matching_was_changed(request: HttpRequest, state: DraftState) -> bool:
    """Whether the review was sent with another matching than the draft's."""
    if request.POST.get("kept", "") != state.part("source").get("sha256"):
        return False
    remembered = _remembered(state)
    sent = {name: tidy(request.POST.get(name, "")) for name in request.POST}
    return particular_answers(remembered | sent) != particular_answers(remembered)


def match_again(request: HttpRequest, state: DraftState) -> HttpResponse | None:
    """Reads the draft's file with the matching that was sent. Gives a page if anything is asked."""
    attempt = _attempt(request, state, remember=True)
    if _load(request, state.reporting, attempt):
        return None
    return _upload_page(request, state.reporting, attempt)


def _remembered(state: DraftState) -> dict[str, str]:
    return json.loads(state.part("source").get("fields", "{}"))


def _attempt(request: HttpRequest, state: DraftState, *, remember: bool) -> Attempt:
    options = state.reporting.read_options()
    drafted = [match for matching in state.matchings for match in matching.matches]
    options = replace(options, earlier=[*options.earlier, *drafted])
    remembered = _remembered(state) if remember else None
    return attempt_reading(request, state.reporting.access.user, options, remembered)


def _load(request: HttpRequest, reporting: Reporting, attempt: Attempt) -> bool:
    """Whether the file's figures are now in the draft. If not, `attempt.error` says why."""
    if not (attempt.file and attempt.reading):
        return False
    source = {"name": attempt.file.name, "sha256": attempt.file.sha256, "fields": json.dumps(attempt.fields)}
    problems: list[Problem] = []
    with refusals_into(problems):
        load_reading(
            access=reporting.access,
            lab=reporting.lab,
            reading=attempt.reading,
            source=source,
            version=whole_number(request.POST.get("version")),
            protocol=reporting.protocol_version,
        )
        return True
    attempt.error = InputError(problems)
    return False


def _upload_page(request: HttpRequest, reporting: Reporting, attempt: Attempt) -> HttpResponse:
    context = {"reporting": reporting, "state": DraftState.of(reporting), "attempt": attempt}
    return render(request, "participants/upload.html", context)


@sees_results
def results_template(request: HttpRequest, reporting: Reporting) -> HttpResponseBase:
    return template_download(reporting)


class ImportForm(forms.Form):
    identifier = forms.CharField(label=gettext_lazy("Identifier of the new comparison"), max_length=100)
    title = forms.CharField(label=gettext_lazy("Title"), max_length=250)
    pilot_lab = forms.CharField(
        label=gettext_lazy("Your laboratory's acronym"),
        max_length=60,
        help_text=gettext_lazy(
            "It becomes the pilot. If it has results in the table, spell it as the table does."
        ),
    )
    deviations = forms.BooleanField(
        label=gettext_lazy("The values are deviations from the nominal values"), required=False
    )


@never_cache
@login_required
def import_table(request: HttpRequest) -> HttpResponse:
    user = cast(User, request.user)
    require_may_pilot(user)
    form = ImportForm(*posted(request), initial={"pilot_lab": user.laboratory or ""})
    attempt = attempt_reading(request, user, ReadOptions(deviations="deviations" in request.POST))
    context: dict[str, Any] = {"form": form, "attempt": attempt}
    if attempt.reading and (problems := table_problems(attempt.reading.rows)):
        attempt.error = InputError(problems)
    elif attempt.reading:
        rows = attempt.reading.rows
        context |= _summary(rows, request.POST.get("pilot_lab", ""))
        reviewed = request.POST.get("reviewed")
        # Mending the pilot's acronym needs no second review, but a pilot that is now absent does.
        is_as_reviewed = reviewed in (context["fingerprint"], _fingerprint(rows, pilot_is_absent=True))
        if reviewed and not is_as_reviewed:
            messages.warning(request, _("This differs from what you reviewed, so nothing was created yet."))
        if form.is_valid() and is_as_reviewed:
            with refusals_on(form):
                access = import_results(user=user, rows=rows, **form.cleaned_data)
                PendingUpload.objects.filter(user=user).delete()
                messages.success(request, _("The table is imported. Now choose how it is to be evaluated."))
                return redirect("dashboard", access.comparison.pk)
    return render(request, "participants/import.html", context)


def _fingerprint(rows: list[Row], *, pilot_is_absent: bool) -> str:
    return sha256_of([repr(rows), pilot_is_absent])


def _summary(rows: list[Row], pilot_lab: str) -> dict[str, Any]:
    counts = Counter(row.lab for row in rows if row.role == "result")
    labs = labs_in_order(rows)
    is_absent = pilot_lab.strip().casefold() not in map(str.casefold, labs)
    return {
        "fingerprint": _fingerprint(rows, pilot_is_absent=is_absent),
        "labs": [(lab, counts[lab]) for lab in labs],
        "pilot_is_absent": is_absent,
        "artefacts": Counter(
            artefact for artefact, _point in {(r.artefact, r.point): None for r in rows}
        ).most_common(),
        "repeats": sum(row.role == "repeat" for row in rows),
        "tables": row_tables(rows[:SHOWN_ROWS]),
    }
