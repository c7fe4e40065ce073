"""Confirming results after the pilot has changed what they rested on."""

from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from common.web.form_pages import edit_page, posted
from comparisons.access import Access, Right
from comparisons.meanings import meaning_of, what_differs
from comparisons.scoping import edits
from participants.display import row_tables
from participants.submissions.context import Reporting, key_of
from participants.submissions.current import current_submissions
from participants.submissions.rechecks import confirm_results, open_rechecks
from participants.submissions.statement import statement_of, with_content


@edits(Right.ACT_FOR_OWN_LAB)
def recheck_results(request: HttpRequest, access: Access, lab_id: int) -> HttpResponse:
    reporting = Reporting.of(access, lab_id)
    lab = reporting.lab
    rechecks = list(open_rechecks().filter(participation=lab))
    counting = current_submissions(access.comparison).get(lab.pk)
    shown = with_content(lab.submissions.filter(pk=counting.pk)).get() if counting else reporting.latest
    keys = {key_of(each.point) for each in rechecks}
    rows = [row for row in statement_of(shown).rows if (row.artefact, row.point) in keys]

    def confirm(data: dict[str, Any]) -> HttpResponse:
        confirm_results(access=access, lab=lab, points=[each.point_id for each in rechecks])
        messages.success(request, _("The results are confirmed."))
        return redirect("results", access.comparison.pk)

    return edit_page(
        request,
        forms.Form(*posted(request)),
        confirm,
        about={_("The points and your results"): [[meaning_of(each.point) for each in rechecks], rows]},
        template="participants/recheck.html",
        reporting=reporting,
        rechecks=[(each, what_differs(each.before, meaning_of(each.point))) for each in rechecks],
        tables=row_tables(rows),
    )
