"""The API for submitting results and reading them back."""

from typing import Any, cast

from django.db.models import QuerySet
from django.http import HttpResponseBase
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from accounts.models import User
from common.problems import InputError, Problem
from comparisons.access import Access, Right
from comparisons.actions.comparison import require_may_pilot
from comparisons.api.base import paged, valid
from comparisons.files import download
from comparisons.scoping import ComparisonAPIView
from participants.api import serializers
from participants.api.reading import budgets_in, matchings_in, read_request
from participants.files import XLSX, received, template_download
from participants.models import Submission
from participants.readers import ReadOptions
from participants.readers.slips import Slip
from participants.submissions.actions import check_open, submit_results
from participants.submissions.context import Reporting
from participants.submissions.date_questions import date_questions
from participants.submissions.matching import FileMatching
from participants.submissions.progress import progress_of
from participants.submissions.proposal import Proposal, propose
from participants.submissions.rechecks import confirm_results, open_rechecks
from participants.submissions.statement import DATES, TEXTS, with_content
from participants.submissions.table_import import import_results
from participants.submissions.warnings import warnings_of

_LAB = OpenApiParameter("lab", str, description="For the pilot: the acronym of another laboratory.")


def reporting_of(access: Access, acronym: str) -> Reporting:
    """The caller's own laboratory, unless another is named."""
    own = access.participation
    if not acronym or acronym.casefold() in map(str.casefold, [own.acronym, *own.aliases]):
        return Reporting.of(access, own.pk)
    access.require(Right.SEE_ALL_RESULTS)
    for lab in access.laboratories():
        if acronym.casefold() in map(str.casefold, [lab.acronym, *lab.aliases]):
            return Reporting(access, lab)
    raise InputError([Problem("lab", _("No laboratory of this comparison has this acronym."))])


class _ResultsView(ComparisonAPIView):
    right = Right.ACT_FOR_OWN_LAB

    def visible(self) -> QuerySet[Submission]:
        found = Submission.objects.filter(participation__comparison=self.access.comparison).order_by("id")
        if not self.access.may(Right.SEE_ALL_RESULTS):
            found = found.filter(participation=self.access.participation)
        return found.select_related("participation", "adoption")


class _DownloadView(_ResultsView):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        return super().perform_content_negotiation(request, force=True)  # the file's own type is welcome too


class SubmissionsView(_ResultsView):
    serializer_class = serializers.SubmissionSummarySerializer

    @extend_schema(parameters=[_LAB], responses=serializers.SubmissionSummarySerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """Every revision that the caller may see, oldest first."""
        found = self.visible()
        if acronym := request.query_params.get("lab"):
            found = found.filter(participation=reporting_of(self.access, acronym).lab)
        return paged(self, found)

    @extend_schema(
        request=serializers.NewSubmissionSerializer,
        responses={201: serializers.ReceiptSerializer, 200: serializers.DryRunSerializer},
    )
    def post(self, request: Request, comparison_id: int) -> Response:
        """Submits a revision. What is not sent carries over from the one before, artefact by artefact.

        Sending the same again stores nothing new and gives the same receipt. A dry run answers with 200.
        """
        data = valid(serializers.NewSubmissionSerializer, request)
        reporting = reporting_of(self.access, data.get("lab", ""))
        protocol = reporting.protocol_version
        check_open(reporting)
        reading = read_request(data, reporting.read_options())  # before the lock, as it can take seconds
        given: dict[str, Any] = {
            "rows": reading.rows,
            "details": {name: data[name] for name in TEXTS + DATES if name in data},
            "budgets": budgets_in(data, reporting),
            "attachments": [received(file) for file in data.get("attachments", [])],
        }
        if not any(given.values()):
            raise InputError(
                [Problem("file", _("Nothing was sent."), _("Send a table of results, or rows."))]
            )
        if data["dry_run"]:
            return self._dry_run(
                reporting, given | {"whole": data["whole"]}, reading.notes, matchings_in(data, reading)
            )
        remarks: dict[str, Any] = {}

        def remark(proposal: Proposal) -> None:
            remarks.update(_remarks(reporting, proposal, reading.notes))

        stored = submit_results(
            access=self.access,
            lab=reporting.lab,
            reason=data.get("reason", ""),
            whole=data["whole"],
            details_to_follow=data["details_to_follow"],
            on_proposal=remark,
            protocol=protocol,
            reviewed=data.get("reviewed", ""),
            matchings=matchings_in(data, reading),
            **given,
        )
        receipt = serializers.SubmissionSerializer(with_content(self.visible()).get(pk=stored.pk)).data
        return Response({**receipt, **serializers.RemarksSerializer(remarks).data}, status=201)

    def _dry_run(
        self, reporting: Reporting, given: dict[str, Any], notes: list[str], matchings: list[FileMatching]
    ) -> Response:
        reporting = Reporting.of(self.access, reporting.lab.pk)  # afresh, as the file can have taken seconds
        proposal = propose(reporting, **given)
        found = {
            "rows": proposal.statement.rows,
            "needs_reason": proposal.needs_reason,
            "late": proposal.late,
            "fingerprint": proposal.fingerprint,
            "matchings": matchings,
        }
        return Response(serializers.DryRunSerializer(_remarks(reporting, proposal, notes) | found).data)


def _remarks(reporting: Reporting, proposal: Proposal, notes: list[str]) -> dict[str, Any]:
    dates = [
        Slip(
            "date-kept" if each.assumed else "date-missing",
            each.row.artefact,
            each.row.point,
            "date",
            each.message,
        )
        for each in date_questions(reporting, proposal.statement)
    ]
    return {
        "warnings": [*warnings_of(reporting, proposal), *dates],
        "notes": notes,
        "changes": proposal.changes,
        "missing_details": [detail.value for detail in proposal.lacking],
    }


class SubmissionView(_ResultsView):
    serializer_class = serializers.SubmissionSerializer

    def get(self, request: Request, comparison_id: int, submission_id: int) -> Response:
        """One revision, with its results, details, budgets and attachments."""
        return Response(
            self.get_serializer(get_object_or_404(with_content(self.visible()), pk=submission_id)).data
        )


class AttachmentView(_DownloadView):
    @extend_schema(responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
    def get(
        self, request: Request, comparison_id: int, submission_id: int, attachment_id: int
    ) -> HttpResponseBase:
        """A file that came with the revision."""
        submission = get_object_or_404(self.visible(), pk=submission_id)
        return download(get_object_or_404(submission.attachments, pk=attachment_id).file)


class TemplateView(_DownloadView):
    @extend_schema(parameters=[_LAB], responses={(200, XLSX): OpenApiTypes.BINARY})
    def get(self, request: Request, comparison_id: int) -> HttpResponseBase:
        """The laboratory's workbook to fill in, holding its latest revision."""
        return template_download(reporting_of(self.access, request.query_params.get("lab", "")))


class ProgressView(ComparisonAPIView):
    right = Right.SEE_PROGRESS
    serializer_class = serializers.ProgressSerializer

    @extend_schema(responses=serializers.ProgressSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """Who has submitted, without any value."""
        return paged(self, progress_of(self.access))


class RechecksView(_ResultsView):
    serializer_class = serializers.RecheckSerializer

    @extend_schema(parameters=[_LAB], responses=serializers.RecheckSerializer(many=True))
    def get(self, request: Request, comparison_id: int) -> Response:
        """The points that were changed after the laboratory's results, until it confirms or revises them."""
        lab = reporting_of(self.access, request.query_params.get("lab", "")).lab
        return paged(self, open_rechecks().filter(participation=lab))

    @extend_schema(request=serializers.ConfirmationSerializer, responses={204: None})
    def post(self, request: Request, comparison_id: int) -> Response:
        """Confirms that the results at these points hold for the protocol as it is now."""
        data = valid(serializers.ConfirmationSerializer, request)
        lab = reporting_of(self.access, data.get("lab", "")).lab
        confirm_results(access=self.access, lab=lab, points=data["points"])
        return Response(status=204)


class ImportView(APIView):
    parser_classes = [MultiPartParser]

    def check_permissions(self, request: Request) -> None:
        super().check_permissions(request)
        require_may_pilot(cast(User, request.user))

    @extend_schema(request=serializers.ImportSerializer, responses={201: serializers.ImportedSerializer})
    def post(self, request: Request) -> Response:
        """Makes a new comparison from a whole table of results. The caller becomes its pilot."""
        data = valid(serializers.ImportSerializer, request)
        reading = read_request(data, ReadOptions(deviations=data["deviations"]))
        settings = {name: data[name] for name in ("identifier", "title", "pilot_lab", "deviations")}
        comparison = import_results(user=cast(User, request.user), rows=reading.rows, **settings).comparison
        return Response(
            {"id": comparison.pk, "identifier": comparison.identifier, "notes": reading.notes}, 201
        )
