"""The acceptances of a version, as one reader may know them. The page and the API show these."""

from django.utils.translation import gettext as _

from analysis.editions.answers import labs_with_accounts, respondents
from analysis.editions.display import ShownAnswer
from analysis.protocol.models import Version
from comparisons.access import Access, Right


def shown_acceptances(access: Access, version: Version) -> list[ShownAnswer]:
    """Every laboratory's for the pilot, and its own for a participant."""
    labs = respondents(access.comparison)
    if not access.may(Right.ACT_FOR_OWN_LAB):
        labs = labs.none()
    elif not access.may(Right.PILOT):
        labs = labs.filter(pk=access.participation.pk)
    given = {each.participation_id: each for each in version.acceptances.select_related("author")}
    accounts, shown = labs_with_accounts(access.comparison), []
    for lab in labs:
        each = given.get(lab.pk)
        shown.append(
            ShownAnswer(
                lab_id=lab.pk,
                lab=lab.acronym,
                answer="accepted" if each else "",
                label=_("Accepted") if each else _("Outstanding"),
                note=each.note if each else "",
                by=each.author.name if each else "",
                at=each.at if each else None,
                late=False,
                recorded_by_pilot=bool(each and each.recorded_by_pilot),
                has_account=lab.pk in accounts,
            )
        )
    return shown
