"""Who reads which version of the protocol."""

from django.db.models import QuerySet
from django.http import Http404
from django.utils.translation import gettext as _

from analysis.protocol.models import Version
from comparisons.access import Access


def visible_versions(access: Access) -> QuerySet[Version]:
    """Oldest first. Turning on codes withdraws the versions that name the laboratories."""
    versions = access.comparison.protocol_versions.defer("content")
    return versions if access.knows_all_labs else versions.filter(names_labs=False)


def version_numbered(access: Access, number: int) -> Version:
    if version := visible_versions(access).filter(number=number).first():
        return version
    raise Http404(_("There is no such version of the protocol, or your role may not read it."))
