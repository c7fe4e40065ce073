"""Who may act for a laboratory in the circulation, and who may read its notes."""

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from comparisons.access import Access, Right
from comparisons.models import Participation


def acts_for(access: Access, lab: Participation) -> bool:
    own = lab == access.participation and access.may(Right.ACT_FOR_OWN_LAB)
    return own or access.may(Right.MANAGE_CIRCULATION)


def require_acts_for(access: Access, lab: Participation) -> None:
    if not acts_for(access, lab):
        raise PermissionDenied(_("Only the laboratory itself or the coordinator can do this."))


def sees_details(access: Access, lab: Participation) -> bool:
    """Notes, photos and carriers can name a laboratory, so under codes they stay with it."""
    return access.knows_all_labs or lab == access.participation
