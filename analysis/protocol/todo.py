"""What a person must do next about the protocol."""

from collections.abc import Iterable, Sequence

from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils.translation import gettext as _

from analysis.editions.answers import is_respondent
from analysis.protocol.actions import is_open
from analysis.protocol.models import Acceptance, Version
from comparisons.access import Access
from comparisons.todo import ToDo


def todos(accesses: Sequence[Access]) -> Iterable[ToDo]:
    asked = {
        each.comparison.pk: each for each in accesses if is_respondent(each) and is_open(each.comparison)
    }
    labs = [access.participation for access in asked.values()]
    newer = Version.objects.filter(comparison=OuterRef("comparison"), number__gt=OuterRef("number"))
    accepted = Acceptance.objects.filter(version=OuterRef("pk"), participation__in=labs)
    awaited = Version.objects.filter(~Exists(newer), ~Exists(accepted), comparison__in=asked)
    for version in awaited.defer("content"):
        access = asked[version.comparison_id]
        if access.knows_all_labs or not version.names_labs:
            text = _("Read version %(number)d of the protocol, and accept it") % {"number": version.number}
            url = reverse("accept-protocol", args=[version.comparison_id, version.number])
            yield ToDo(access.comparison, text, url, version.respond_by)
