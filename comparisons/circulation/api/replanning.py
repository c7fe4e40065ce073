"""The API for re-planning."""

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import serializers as s
from rest_framework.request import Request
from rest_framework.response import Response

from common.web.refusals import refusal
from comparisons.api.base import ReasonSerializer, id_field, valid
from comparisons.circulation.actions import replanning
from comparisons.circulation.api.base import ManagedView
from comparisons.circulation.api.serializers import EffectSerializer
from comparisons.circulation.dates import MOST_DAYS
from comparisons.circulation.models import StopKind
from comparisons.circulation.selectors import find_package

# For each change: the fields that it needs, and those that it may have.
FIELDS = {
    "withdraw": ({"lab"}, set()),
    "skip": ({"stop"}, set()),
    "restore": ({"stop"}, set()),
    "swap": ({"stop", "other"}, set()),
    "add": ({"lab", "measuring_days", "transport_days"}, {"purpose", "before"}),
    "retime": ({"stop"}, {"measuring_days", "transport_days", "not_before"}),
}


class ReplanSerializer(ReasonSerializer):
    change = s.ChoiceField(list(FIELDS))
    revision = s.IntegerField(required=False, help_text="From the preview. Without it nothing is changed.")
    lab = s.CharField(required=False, help_text="For withdraw and add: an acronym.")
    stop = id_field(required=False, help_text="For skip, restore, swap and retime.")
    other = id_field(required=False, help_text="For swap: the second stop.")
    before = id_field(required=False, help_text="For add: the stop that follows. By default, none.")
    purpose = s.ChoiceField(StopKind.choices, required=False, help_text="For add: the kind of stop.")
    measuring_days = s.IntegerField(required=False, min_value=0, max_value=MOST_DAYS)
    transport_days = s.IntegerField(required=False, min_value=0, max_value=MOST_DAYS)
    not_before = s.DateField(required=False, help_text="For retime. Left out, there is no such limit.")


class ReplanView(ManagedView):
    @extend_schema(request=ReplanSerializer, responses=EffectSerializer)
    def post(self, request: Request, comparison_id: int, package_id: int) -> Response:
        """Shows the effect of a change of route or, given the preview's `revision`, makes the change."""
        journey = find_package(self.access, package_id)
        data = valid(ReplanSerializer, request)
        needed, optional = FIELDS[data["change"]]
        for name in sorted(needed - set(data)):
            raise refusal(name, _("This change needs this field."))
        for name in sorted(set(data) - needed - optional - {"change", "reason", "revision"}):
            raise refusal(name, _("This change does not use this field. Leave it out."))
        for name in {"stop", "other", "before"} & set(data):
            data[name] = journey.stop(data[name])
            if data[name] is None:
                raise refusal(name, _("Give the id of one of this package's stops."))
        if "lab" in data:
            data["lab"] = self.lab(data["lab"])
        if data["change"] == "add":
            data["package"], data["kind"] = journey.package, data.pop("purpose", StopKind.MEASUREMENT)
        effect, revision = replanning.replan(access=self.access, **data)
        answer = {"applied": "revision" in data, "revision": revision, "shifts": effect.shifts}
        return Response(EffectSerializer(answer).data)
