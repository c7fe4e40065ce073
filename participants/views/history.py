"""The results tab, and what has been submitted: receipts and the history of revisions."""

from collections import Counter
from itertools import pairwise

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render

from common.sheets.plain_table import results_csv
from comparisons.access import Access, Right
from comparisons.files import download
from comparisons.models import Detail
from comparisons.scoping import requires
from participants.display import row_tables
from participants.drafts.state import DraftState
from participants.files import as_download
from participants.models import Attachment, Submission
from participants.submissions.context import Reporting
from participants.submissions.differences import changes_between
from participants.submissions.matching import matchings_of
from participants.submissions.progress import progress_of
from participants.submissions.rechecks import open_rechecks
from participants.submissions.snapshot import budget_record
from participants.submissions.statement import Statement, statement_of, with_content
from participants.views.matching import shown
from participants.views.scoping import sees_results


@requires(Right.SEE_CIRCULATION)
def results(request: HttpRequest, access: Access) -> HttpResponse:
    required = access.comparison.required_details
    context: dict[str, object] = {"required": [each.label for each in Detail if each in required]}
    if access.may(Right.ACT_FOR_OWN_LAB):
        reporting = Reporting(access, access.participation)
        given = Counter(row.artefact for row in reporting.submitted.rows if row.role == "result")
        wanted = Counter(artefact for artefact, _point in reporting.asked["result"])
        context |= {
            "reporting": reporting,
            "state": DraftState.of(reporting),
            "to_confirm": open_rechecks().filter(participation=reporting.lab).exists(),
            "wanted": [(artefact, count, given[artefact]) for artefact, count in wanted.items()],
            "monitored": list(dict.fromkeys(artefact for artefact, _point in reporting.asked["repeat"])),
            "lacking": [each.label for each in reporting.submitted.lacks(required)],
        }
    if access.may(Right.SEE_PROGRESS):
        progress = progress_of(access)
        expected = [each for each in progress if each.lab.measures and not each.has_withdrawn]
        context |= {
            "progress": [(each, [Detail(name).label for name in each.missing_details]) for each in progress],
            "expected": len(expected),
            "arrived": sum(each.has_results for each in expected),
        }
    return render(request, "participants/results.html", context)


@sees_results
def revisions(request: HttpRequest, reporting: Reporting) -> HttpResponse:
    submissions = list(with_content(reporting.lab.submissions.all()))
    statements = pairwise([Statement(), *map(statement_of, submissions)])
    history = [
        (each, changes_between(before, after) if each.revision > 1 else [], len(after.rows))
        for each, (before, after) in zip(submissions, statements, strict=True)
    ]
    context = {"reporting": reporting, "history": history[::-1], "counting": _counting(reporting)}
    return render(request, "participants/revisions.html", context)


@sees_results
def receipt(request: HttpRequest, reporting: Reporting, revision: int) -> HttpResponse:
    submission = _revision(reporting, revision)
    statement = statement_of(submission)
    before = with_content(reporting.lab.submissions.filter(revision__lt=revision)).last()
    context = {
        "reporting": reporting,
        "submission": submission,
        "counting": _counting(reporting),
        "statement": statement,
        "tables": row_tables(statement.rows),
        "budgets": [(budget_record(budget), "") for budget in submission.budgets.all()],
        "changes": changes_between(statement_of(before), statement) if before else [],
        "matchings": [shown(each) for each in matchings_of(submission)],
        "lacking": [each.label for each in statement.lacks(reporting.access.comparison.required_details)],
    }
    return render(request, "participants/receipt.html", context)


@sees_results
def revision_csv(request: HttpRequest, reporting: Reporting, revision: int) -> HttpResponseBase:
    table = results_csv(statement_of(_revision(reporting, revision)).rows)
    return as_download(table.encode("utf-8-sig"), reporting, f"revision-{revision}.csv", "text/csv")


@sees_results
def attachment(request: HttpRequest, reporting: Reporting, attachment_id: int) -> HttpResponseBase:
    found = get_object_or_404(Attachment, pk=attachment_id, submission__participation=reporting.lab)
    return download(found.file)


def _revision(reporting: Reporting, revision: int) -> Submission:
    return get_object_or_404(with_content(reporting.lab.submissions.all()), revision=revision)


def _counting(reporting: Reporting) -> int:
    counting = reporting.lab.submissions.exclude(needs_agreement=True, adoption=None)
    return counting.values_list("revision", flat=True).last() or 0
