"""What a reader may be told of other laboratories and their people, outside an edition's content."""

from collections.abc import Callable

from accounts.models import User
from analysis.editions.masking import masker
from analysis.editions.visibility import sees_codes_only
from comparisons.access import Access, Right
from comparisons.models import Comparison, Participation


def names_of_people(comparison: Comparison) -> list[str]:
    """Those of the other laboratories than the pilot, past members included."""
    users = User.objects.filter(
        memberships__participation__comparison=comparison, memberships__participation__is_pilot=False
    )
    return [name for pair in users.values_list("name", "email").distinct() for name in pair]


def mask_for(access: Access, *, hide: bool) -> Callable[[str], str]:
    """With `hide`, it takes out every name but the pilot's and the reader's own."""
    if not hide:
        return lambda text: text
    known: set[str] = set()
    names = set(names_of_people(access.comparison)) - {access.user.name, access.user.email}
    for lab in access.comparison.participations.all():
        is_known = lab.is_pilot or (lab == access.participation and access.may(Right.ACT_FOR_OWN_LAB))
        (known if is_known else names).update([lab.acronym, lab.name, lab.country, *lab.aliases])
    return masker(names - known)


def label_beside_results(access: Access, lab: Participation) -> str:
    return lab.code if sees_codes_only(access) else lab.acronym
