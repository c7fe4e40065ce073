"""What the circulation's API views share."""

from typing import Any

from django.utils.translation import gettext as _
from rest_framework.response import Response

from common.web.refusals import refusal
from comparisons.access import Access, Right
from comparisons.circulation.api.serializers import PackageSerializer, StopDetailSerializer
from comparisons.circulation.display import shown_packages, shown_stops
from comparisons.circulation.schedules import lab_called, labs_by_name
from comparisons.models import Participation
from comparisons.scoping import ComparisonAPIView


class CirculationView(ComparisonAPIView):
    right = Right.SEE_CIRCULATION

    def package(self, package_id: int, status: int = 200) -> Response:
        shown = next(p for p in shown_packages(self.access) if p.journey.package.pk == package_id)
        return Response(PackageSerializer(shown).data, status=status)

    def stop(self, stop_id: int, status: int = 200) -> Response:
        line = next(line for line in shown_stops(self.access) if line.stop.pk == stop_id)
        return Response(StopDetailSerializer(line).data, status=status)

    def lab(self, name: str) -> Participation:
        """Under codes, a wrong guess at a name and a right one get the same answer."""
        known = set(self.access.laboratories())
        labs = {key: lab for key, lab in labs_by_name(self.access.comparison).items() if lab in known}
        return lab_called(name, labs)


class ManagedView(CirculationView):
    right_to_change = Right.MANAGE_CIRCULATION


def named_artefacts(access: Access, data: dict[str, Any]) -> dict[str, Any]:
    """The request's data, with artefacts in place of their names."""
    if "artefacts" not in data:
        return data
    known = {artefact.name: artefact for artefact in access.comparison.artefacts.all()}
    if unknown := [name for name in data["artefacts"] if name not in known]:
        text = _("“%(name)s” is not an artefact of this comparison. Choose from: %(names)s.")
        raise refusal("artefacts", text, name=unknown[0], names=", ".join(known))
    return data | {"artefacts": [known[name] for name in dict.fromkeys(data["artefacts"])]}
