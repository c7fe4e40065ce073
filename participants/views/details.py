"""What goes with the results: method and conditions, attachments and uncertainty budgets."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.translation import gettext as _

from common.problems import InputError
from common.web.refusals import refusals_into
from comparisons.models import Detail, Point
from participants.drafts.actions import change_attachments
from participants.drafts.details import MOST_COMPONENTS, attached, budget_entry, budget_lines, budget_names
from participants.drafts.state import DraftState
from participants.files import received
from participants.readers.formats.budget import distributions
from participants.submissions.budgets import work_budget
from participants.submissions.context import Reporting, key_of
from participants.submissions.proposal import ATTACHMENT_BYTES, LONGEST_TEXT
from participants.submissions.statement import COMPONENT_FIELDS, DATES, TEXTS
from participants.views.editing import Editing
from participants.views.scoping import enters_results, whole_number


@enters_results
def result_details(request: HttpRequest, reporting: Reporting) -> HttpResponse:
    editing = Editing(request, DraftState.of(reporting), TEXTS + DATES)
    editing.save()
    if editing.is_by_script:
        return editing.answer()
    add, remove = list(map(received, request.FILES.getlist("attachments"))), request.POST.getlist("remove")
    if add or remove:
        with refusals_into(editing.refusals):
            change_attachments(access=reporting.access, lab=reporting.lab, add=add, remove=remove)
        editing.state = DraftState.of(reporting)
    if editing.is_saved and (point := whole_number(request.POST.get(request.POST.get("budget", "")))):
        return redirect(reporting.url("result-budget", point))
    fields, budgeted = editing.fields, budget_lines(editing.fields)
    helps = {
        "method": _("How you measured, or the procedure or standard that you followed."),
        "equipment": _("The instruments and reference standards that you used."),
        "traceability": _("Who calibrated your reference standards, with the certificates' numbers."),
        "conditions": _("Temperature, humidity and whatever else bears on the results."),
    }
    labels = {name: str(Detail(name).label) for name in TEXTS}
    return editing.onward() or editing.page(
        "participants/details.html",
        labels | dict.fromkeys(DATES, str(Detail.DATES.label)),
        texts=[(name, labels[name], helps[name], fields.get(name, "")) for name in TEXTS],
        attachments=[name for name, _sha256 in attached(fields)],
        budgets=[point for point in reporting.points.values() if point.pk in budgeted],
        unbudgeted=[point for point in reporting.asked["result"].values() if point.pk not in budgeted],
        required=reporting.access.comparison.required_details,
        longest=LONGEST_TEXT,
        megabytes=ATTACHMENT_BYTES // 10**6,
    )


@enters_results
def result_budget(request: HttpRequest, reporting: Reporting, point_id: int) -> HttpResponse:
    point = next((point for point in reporting.points.values() if point.pk == point_id), None)
    if point is None:
        raise Http404
    editing = Editing(request, DraftState.of(reporting), budget_names(point))
    action = request.POST.get("action")
    editing.save(dict.fromkeys(editing.names, "") if action == "remove" else None)
    if action == "remove" and editing.is_saved:
        return redirect(reporting.url("result-details"))
    panels, invalid = _worked(editing.state, point)
    if editing.is_by_script:
        return editing.answer(panels, invalid)
    fields = editing.fields
    used = max(budget_lines(fields).get(point.pk, {}), default=0)
    shown = whole_number(request.POST.get("lines")) or 0
    if action == "more":
        shown += 10
    # Room for a usual budget from the start, and always a few empty lines under the last one used.
    count = min(max(12, used + 4, shown), MOST_COMPONENTS)
    names = [
        [(f"b{point.pk}-{number}-{column}", column) for column in COMPONENT_FIELDS] for number in range(count)
    ]
    return editing.onward() or editing.page(
        "participants/budget.html",
        {name: _("Budget") for name in editing.conflicts},
        point=point,
        unit=fields.get(f"b{point.pk}-unit", ""),
        lines=[
            (
                [(n, column, fields.get(n, ""), n in invalid) for n, column in line],
                panels.get(f"note-{number}", ""),
            )
            for number, line in enumerate(names)
        ],
        outcome=panels.get("outcome", ""),
        distributions=distributions(),
    )


def _worked(state: DraftState, point: Point) -> tuple[dict[str, str], set[str]]:
    """What to show beside each line and under the table, and the fields at fault."""
    lines = budget_lines(state.fields).get(point.pk)
    if not lines:
        return {}, set()
    results = (
        row for row in state.grid.rows if (row.role, row.artefact, row.point) == ("result", *key_of(point))
    )
    panels: dict[str, str] = {}
    numbers, invalid = list(lines), set()
    try:
        worked = work_budget(budget_entry(point, state.fields, lines), next(results, None))
    except InputError as error:
        for problem in error.problems:
            where, name = "outcome", f"b{point.pk}-unit" if problem.field else ""
            if problem.entry is not None:
                where, name = (
                    f"note-{numbers[problem.entry]}",
                    f"b{point.pk}-{numbers[problem.entry]}-{problem.field}",
                )
            invalid.add(name)
            note = '{}<div class="entry-problem"><b>{}</b> {} {}</div>'
            panels[where] = format_html(
                note, panels.get(where, ""), _("Error:"), problem.cause, problem.remedy
            )
        return panels, invalid
    counted = [number for number, line in lines.items() if line.name or line.value]
    for number, each in zip(counted, worked.record["components"], strict=True):
        share = f"{each['contribution']:.3g} {worked.record['unit']} ({100 * each['share']:.0f} %)"
        panels[f"note-{number}"] = format_html("{}", share)
    context = {"budget": worked.record, "message": worked.message}
    return panels | {"outcome": render_to_string("participants/budget_outcome.html", context)}, invalid
