"""The API for the report's options."""

from typing import Any

from django.core.exceptions import ValidationError
from django.utils.translation import gettext as _
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from analysis.editions.actions.options import save_options
from analysis.editions.options import GAPS, options_of, unit_choices, unlisted_labs
from comparisons.access import Right
from comparisons.api.base import valid
from comparisons.scoping import ComparisonAPIView


class ReportOptionsSerializer(serializers.Serializer[Any]):
    difference_units = serializers.DictField(
        child=serializers.CharField(allow_blank=True),
        default=dict,
        help_text='Such as {"mm": "µm"}. For a unit with no entry, one is chosen at issue.',
    )
    unit_choices = serializers.DictField(
        child=serializers.ListField(child=serializers.CharField()), read_only=True
    )
    unlisted = serializers.ListField(
        child=serializers.CharField(),
        default=list,
        help_text="The acronyms of the laboratories that the tables of equivalence do not list.",
    )
    unlisted_reason = serializers.CharField(allow_blank=True, default="")
    statements = serializers.DictField(
        child=serializers.CharField(allow_blank=True),
        default=dict,
        help_text=f"What to print where one of these is not on record: {', '.join(GAPS)}.",
    )
    revision = serializers.IntegerField(
        required=False, help_text="Send the one that you read, and a colleague's change is never overwritten."
    )


class OptionsView(ComparisonAPIView):
    right = Right.PILOT
    serializer_class = ReportOptionsSerializer

    def get(self, request: Request, comparison_id: int) -> Response:
        """How the next edition's report will show things."""
        options = options_of(self.access.comparison)
        return Response(
            {
                "difference_units": options.difference_units,
                "unit_choices": unit_choices(self.access.comparison),
                "unlisted": [lab.acronym for lab in unlisted_labs(options)],
                "unlisted_reason": options.unlisted_reason,
                "statements": options.statements,
                "revision": options.revision,
            }
        )

    def put(self, request: Request, comparison_id: int) -> Response:
        """Replaces the options. One that is left out goes back to its default."""
        data = valid(ReportOptionsSerializer, request)
        labs = {lab.acronym: lab for lab in self.access.comparison.participations.all()}
        names = data.pop("unlisted")
        if unknown := [name for name in names if name not in labs]:
            raise ValidationError(
                {"unlisted": _("There is no laboratory “%(name)s”.") % {"name": unknown[0]}}
            )
        based_on = data.pop("revision", None)
        save_options(access=self.access, unlisted=[labs[name] for name in names], based_on=based_on, **data)
        return self.get(request, comparison_id)
