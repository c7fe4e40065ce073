"""What the submissions API takes and gives."""

import json
from typing import Any

from django.urls import reverse
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from common.rows import DEFAULTS, EXTRA_NAMES, STORED
from comparisons.api.base import id_field
from comparisons.models import Detail
from participants.models import Attachment, Submission
from participants.submissions.differences import Change
from participants.submissions.matching import matchings_of
from participants.submissions.proposal import LONGEST_TEXT
from participants.submissions.snapshot import BudgetRecord, budget_record
from participants.submissions.statement import DATES, TEXTS, statement_of

Serializer = serializers.Serializer[Any]
Fields = dict[str, "serializers.Field[Any, Any, Any, Any]"]


def text(help_text: str | None = None, max_length: int = 200) -> serializers.CharField:
    return serializers.CharField(required=False, allow_blank=True, max_length=max_length, help_text=help_text)


class _JsonInForm:
    """A form has no nesting, so there the field is sent as JSON text."""

    field_name: Any

    def get_value(self, data: Any) -> Any:
        value = data.get(self.field_name, serializers.empty)
        if isinstance(value, str) and hasattr(data, "getlist"):
            try:
                return json.loads(value, parse_float=str) if value else serializers.empty
            except (ValueError, RecursionError):
                return value  # refused next, as being of the wrong type
        return value


class JsonList(_JsonInForm, serializers.ListField):
    pass


class JsonDict(_JsonInForm, serializers.DictField):
    pass


class ReaderOptionsSerializer(Serializer):
    k = text("For uncertainties whose coverage factor is not stated.")
    unit = text("For values whose unit is not stated.")
    decimal = text("“.” or “,”, for numbers such as 1,002 that could be read in two ways.")
    date_order = text("“dmy” or “mdy”.")
    encoding = text()
    sheet = text("The name of a workbook's sheet, or * for all.")
    quantity = text("Of a Digital Calibration Certificate.", 500)
    header_row = serializers.IntegerField(
        required=False, min_value=0, help_text="0 if there are no headings."
    )
    columns = JsonDict(
        child=serializers.CharField(max_length=50),
        required=False,
        help_text="By column letter or heading: point, value, uncertainty, k, unit, ignore and so on.",
    )
    answers = JsonDict(
        child=serializers.CharField(max_length=500),
        required=False,
        help_text="By the key of a question in a refusal, such as “row:4”: one of its choices.",
    )


class EntrySerializer(Serializer):
    artefact = text()
    point = serializers.CharField(max_length=200)
    value = text("Send numbers as text, so that every digit is kept. Empty for a point not measured.")
    uncertainty = text("A number or a formula.")
    k = text()
    unit = text("The protocol's, if left out.")
    role = text("“result”, or “repeat” for a stability measurement.")
    date = text()
    include = serializers.BooleanField(
        required=False, help_text="False is refused: the recipe leaves results out."
    )

    def get_fields(self) -> Fields:
        return super().get_fields() | {name: text() for name in EXTRA_NAMES}


class ComponentEntrySerializer(Serializer):
    name = serializers.CharField(max_length=200)
    value = serializers.CharField(max_length=200)
    distribution = serializers.CharField(max_length=200, help_text="Such as rectangular, or a divisor.")
    sensitivity = text()
    dof = text()


class BudgetEntrySerializer(Serializer):
    artefact = text("Needed only if several artefacts have this point.")
    point = serializers.CharField(max_length=200)
    unit = text("Of the contributions; the point's, if left out.", 50)
    components = serializers.ListField(child=ComponentEntrySerializer(), min_length=1, max_length=200)


class NewSubmissionSerializer(ReaderOptionsSerializer):
    file = serializers.FileField(required=False, allow_empty_file=True, help_text="A table of results.")
    rows = JsonList(
        child=EntrySerializer(), required=False, max_length=50_000, help_text="In place of a file."
    )
    lab = text("For the pilot: the acronym of the laboratory on whose behalf this is.")
    reason = text("Needed to change or drop what was submitted, and for anything from Draft A on.", 2000)
    method = text(max_length=LONGEST_TEXT)
    equipment = text(max_length=LONGEST_TEXT)
    traceability = text(max_length=LONGEST_TEXT)
    conditions = text(max_length=LONGEST_TEXT)
    measured_from = serializers.DateField(required=False, allow_null=True)
    measured_to = serializers.DateField(required=False, allow_null=True)
    budgets = JsonList(child=BudgetEntrySerializer(), required=False, max_length=5000)
    attachments = serializers.ListField(child=serializers.FileField(), required=False, max_length=20)
    whole = serializers.BooleanField(default=False, help_text="Nothing carries over from the last revision.")
    details_to_follow = serializers.BooleanField(
        default=False, help_text="Accept it without the details that the protocol requires."
    )
    dry_run = serializers.BooleanField(default=False, help_text="Check it and store nothing.")
    reviewed = text("A dry run's `fingerprint`. Nothing is stored unless it still holds.")


class ImportSerializer(ReaderOptionsSerializer):
    file = serializers.FileField(allow_empty_file=True)
    identifier = serializers.CharField(max_length=100)
    title = serializers.CharField(max_length=250)
    pilot_lab = serializers.CharField(max_length=60)
    deviations = serializers.BooleanField(default=False, help_text="The values are deviations from nominal.")


class ImportedSerializer(Serializer):
    id = serializers.IntegerField()
    identifier = serializers.CharField()
    notes = serializers.ListField(child=serializers.CharField())


class SubmittedRowSerializer(Serializer):
    artefact = serializers.CharField()
    point = serializers.CharField()
    role = serializers.CharField()
    value = serializers.CharField()
    uncertainty = serializers.CharField()
    k = serializers.CharField()
    unit = serializers.CharField()
    dof = serializers.CharField()
    date = serializers.DateField(allow_null=True)
    include = serializers.BooleanField()
    typed_value = serializers.CharField()
    typed_uncertainty = serializers.CharField()

    def get_fields(self) -> Fields:
        """With any other field that a result stores, of the type of its default."""
        kinds = {str: serializers.CharField, int: serializers.IntegerField, bool: serializers.BooleanField}
        fields = super().get_fields()
        return fields | {name: kinds[type(DEFAULTS[name])]() for name in STORED if name not in fields}


class AttachmentSerializer(serializers.ModelSerializer[Attachment]):
    name = serializers.CharField(source="file.name")
    sha256 = serializers.CharField(source="file.sha256")
    size = serializers.IntegerField(source="file.size")
    url = serializers.SerializerMethodField()

    class Meta:
        model = Attachment
        fields = ("id", "name", "sha256", "size", "url")

    def get_url(self, attachment: Attachment) -> str:
        submission = attachment.submission
        return reverse(
            "api-attachment", args=[submission.participation.comparison_id, submission.pk, attachment.pk]
        )


class MatchSerializer(Serializer):
    key = serializers.CharField(help_text="Under which `answers` gives it another point.")
    written = serializers.CharField(source="label", help_text="The label in the file.")
    place = serializers.CharField()
    value = serializers.CharField()
    artefact = serializers.CharField()
    point = serializers.CharField(help_text="Empty if it was left out.")
    is_answer = serializers.BooleanField(help_text="The sender said so, and not the label.")


class MatchingSerializer(Serializer):
    name = serializers.CharField(help_text="Of the file.")
    sha256 = serializers.CharField()
    matches = MatchSerializer(many=True)


_SUMMARY = ("id", "lab", "revision", "submitted_at", "sha256", "on_behalf", "late", "reason")


class SubmissionSummarySerializer(serializers.ModelSerializer[Submission]):
    lab = serializers.CharField(source="participation.acronym")
    awaits_agreement = serializers.BooleanField(
        help_text="Made from Draft A on, and not counting until agreed."
    )

    class Meta:
        model = Submission
        fields: tuple[str, ...] = (*_SUMMARY, "needs_agreement", "awaits_agreement")


class SubmissionSerializer(SubmissionSummarySerializer):
    rows = serializers.SerializerMethodField()
    budgets = serializers.SerializerMethodField()
    attachments = AttachmentSerializer(many=True)
    matchings = serializers.SerializerMethodField()

    class Meta(SubmissionSummarySerializer.Meta):
        fields = (
            *SubmissionSummarySerializer.Meta.fields,
            *TEXTS,
            *DATES,
            "rows",
            "budgets",
            "attachments",
            "matchings",
        )

    @extend_schema_field(MatchingSerializer(many=True))
    def get_matchings(self, submission: Submission) -> Any:
        return MatchingSerializer(matchings_of(submission), many=True).data

    @extend_schema_field(SubmittedRowSerializer(many=True))
    def get_rows(self, submission: Submission) -> Any:
        return SubmittedRowSerializer(statement_of(submission).rows, many=True).data

    def get_budgets(self, submission: Submission) -> list[BudgetRecord]:
        return [budget_record(budget) for budget in submission.budgets.all()]


class SlipSerializer(Serializer):
    code = serializers.CharField()
    artefact = serializers.CharField()
    point = serializers.CharField()
    message = serializers.CharField()
    suggestion = serializers.CharField(help_text="The number that was probably meant, or empty.")


class ChangeSerializer(serializers.Serializer[Change]):
    what = serializers.CharField()
    before = serializers.CharField()
    after = serializers.CharField()


class RemarksSerializer(Serializer):
    warnings = SlipSerializer(many=True)
    notes = serializers.ListField(child=serializers.CharField(), help_text="What the reader understood.")
    changes = ChangeSerializer(
        many=True, help_text="From the revision before. With none, nothing new is stored."
    )
    missing_details = serializers.ListField(child=serializers.CharField(), help_text=", ".join(Detail.values))


class DryRunSerializer(RemarksSerializer):
    rows = SubmittedRowSerializer(many=True)
    needs_reason = serializers.BooleanField()
    fingerprint = serializers.CharField(help_text="Of all this, the protocol and the last revision.")
    late = serializers.BooleanField()
    matchings = MatchingSerializer(many=True)


class ReceiptSerializer(SubmissionSerializer, RemarksSerializer):
    """Only describes the answer, which is put together from its two parts."""

    class Meta(SubmissionSerializer.Meta):
        fields = (*SubmissionSerializer.Meta.fields, "warnings", "notes", "changes", "missing_details")


class RecheckSerializer(Serializer):
    point_id = serializers.IntegerField()
    artefact = serializers.CharField(source="point.artefact.name")
    point = serializers.CharField(source="point.label")
    before = serializers.DictField(help_text="The point as it was when the results were submitted.")
    reason = serializers.CharField(allow_blank=True)


class ConfirmationSerializer(Serializer):
    points = serializers.ListField(child=id_field(), min_length=1, max_length=5000, help_text="Their ids.")
    lab = text("For the pilot: the acronym of the laboratory on whose behalf this is.")


class ProgressSerializer(Serializer):
    lab = serializers.CharField()
    due = serializers.DateField(allow_null=True)
    revision = serializers.IntegerField(
        help_text="0 before the first submission. Under codes, a coordinator is told only of the first."
    )
    submitted_at = serializers.DateTimeField(allow_null=True)
    has_results = serializers.BooleanField()
    is_overdue = serializers.BooleanField()
    late = serializers.BooleanField()
    on_behalf = serializers.BooleanField()
    awaits_agreement = serializers.BooleanField()
    missing_details = serializers.ListField(child=serializers.CharField())
    to_confirm = serializers.IntegerField(help_text="Points changed since, and not confirmed or revised.")
