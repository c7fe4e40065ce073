"""Who reads which edition, in which version, and what surrounds it. `None` stands for the public."""

from collections.abc import Callable

from django.core.exceptions import PermissionDenied
from django.db.models import Q, QuerySet
from django.http import Http404
from django.utils.translation import gettext as _

from accounts.models import User
from analysis.editions.codes import masker
from analysis.editions.content import Content, Lab, digest
from analysis.editions.models import Amendment, AnomalyCheck, Comment, Edition, Publication
from analysis.editions.public import has_claims, public_version
from comparisons.access import Access, Right
from comparisons.lab_order import place_as_joined
from comparisons.models import Comparison, Participation, Stage


def visible_stages(access: Access) -> list[str]:
    drafts: list[str] = [Stage.DRAFT_A] if access.may(Right.SEE_DRAFT_A) else []
    return [*drafts, Stage.DRAFT_B, Stage.FINAL] if access.may(Right.SEE_DRAFT_B) else drafts


def visible_editions(access: Access) -> QuerySet[Edition]:
    """Oldest first. A member with no right to any reads a public Final as the public does."""
    return access.comparison.editions.filter(stage__in=visible_stages(access))


def edition_named(access: Access, name: str) -> Edition:
    if not visible_stages(access):
        raise PermissionDenied(_("No edition has been issued that your role may read."))
    for edition in visible_editions(access):
        if edition.name == name:
            return edition
    raise Http404(_("There is no such edition, or your role may not read it."))


def edition_before(access: Access, edition: Edition) -> Edition | None:
    return visible_editions(access).filter(sequence__lt=edition.sequence).last()


def public_edition(comparison_id: int) -> Edition | None:
    return Edition.objects.filter(publication__comparison=comparison_id).first()


def sees_codes_only(access: Access | None, edition: Edition | None = None) -> bool:
    """For the public with no `edition` to go by, it is True: they get the coded version if there is one."""
    if access is None:
        return edition is None or edition.uses_codes
    uses_codes = edition.uses_codes if edition else access.comparison.uses_codes
    return uses_codes and not access.may(Right.SEE_ALL_RESULTS)


def content_for(access: Access | None, edition: Edition) -> Content:
    """Checks the right too, so that no caller can forget to."""
    own = access and access.comparison.pk == edition.comparison_id and edition.stage in visible_stages(access)
    if not own and not Publication.objects.filter(edition=edition).exists():
        raise PermissionDenied(_("Your role may not read this edition."))
    if own:
        return edition.read(coded=sees_codes_only(access, edition))
    return public_version(edition.read(coded=True))


def public_sha256(edition: Edition) -> str:
    """The hash of what the public gets. It is the edition's own unless CMC claims are left out."""
    content = edition.read(coded=True)
    return digest(public_version(content)) if has_claims(content) else sha256_for(None, edition)


def sha256_for(access: Access | None, edition: Edition) -> str:
    """The hash of the named or the coded version, whichever this reader gets."""
    return edition.coded_sha256 if sees_codes_only(access, edition) else edition.sha256


def own_reasons(access: Access, edition: Edition) -> dict[int, dict[str, str]]:
    """The pilot's reasons for excluding or correcting the reader's results, by point and by their key.

    The coded version withholds them from all, but a laboratory is owed its own.
    """
    named = edition.read(coded=False)
    own = own_name_in(named, access) if access.may(Right.ACT_FOR_OWN_LAB) else ""
    reasons = {}
    for index, point in enumerate(named["figures"]["points"]):
        for result in point["results"]:
            if result["lab"] == own:
                reasons[index] = {"pilot_correction_reason": result.get("pilot_correction_reason", "")}
                if result["left_out"] == "decision":
                    reasons[index]["left_out_reason"] = result["left_out_reason"]
    return reasons


def own_name_in(content: Content, access: Access) -> str:
    """What the reader's laboratory is called in this content, which a later renaming does not reach."""
    lab = access.participation
    if content["comparison"]["uses_codes"]:
        return next((each["acronym"] for each in content["labs"] if each["code"] == lab.code), "")
    frozen = as_frozen(lab, content)
    return frozen["acronym"] if frozen else ""


def as_frozen(lab: Participation, named: Content) -> Lab | None:
    """None if it joined after the edition was issued."""
    position = place_as_joined(lab)
    return named["labs"][position] if position < len(named["labs"]) else None


def visible_comments(access: Access, edition: Edition) -> QuerySet[Comment]:
    """Under codes a discussion is between its laboratory and the pilot: any words could give a code away."""
    comments = edition.comments.select_related("author", "participation")
    if not sees_codes_only(access):
        return comments
    if access.may(Right.ACT_FOR_OWN_LAB):
        lab = access.participation
        return comments.filter(Q(reply_to=None, participation=lab) | Q(reply_to__participation=lab))
    return comments.filter(Q(reply_to=None, author=access.user) | Q(reply_to__author=access.user))


def visible_checks(access: Access) -> QuerySet[AnomalyCheck]:
    checks = AnomalyCheck.objects.select_related("participation", "submission")
    if access.may(Right.SEE_ALL_RESULTS):
        return checks.filter(participation__comparison=access.comparison)
    return (
        checks.filter(participation=access.participation)
        if access.may(Right.ACT_FOR_OWN_LAB)
        else checks.none()
    )


def visible_amendments(access: Access) -> QuerySet[Amendment]:
    """A laboratory that has withdrawn still reads its own. Reviewers find the adopted ones in the report."""
    amendments = access.comparison.amendments.select_related("participation")
    if access.may(Right.SEE_DRAFT_A):
        return amendments
    if access.may(Right.ACT_FOR_OWN_LAB):
        return amendments.filter(participation=access.participation)
    return amendments.none()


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
    own = access.participation if access.may(Right.ACT_FOR_OWN_LAB) else None
    return mask_of_guests(access.comparison, but=own, reader=access.user)


def mask_of_guests(
    comparison: Comparison, *, but: Participation | None = None, reader: User | None = None
) -> Callable[[str], str]:
    """It takes out every name but the pilot's."""
    known = {reader.name, reader.email} if reader else set()
    names = set(names_of_people(comparison))
    for lab in comparison.participations.all():
        (known if lab.is_pilot or lab == but else names).update(
            [lab.acronym, lab.name, lab.country, *lab.aliases]
        )
    return masker(names - known)


def label_beside_results(access: Access, lab: Participation) -> str:
    return lab.code if sees_codes_only(access) else lab.acronym
