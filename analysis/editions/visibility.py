"""Who reads which edition, and in which version. `None` stands for the public."""

from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import Http404
from django.utils.translation import gettext as _

from analysis.editions.content import Content, Lab
from analysis.editions.models import Edition, Publication
from comparisons.access import Access, Right
from comparisons.models import Participation, Stage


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
    return edition.read(coded=sees_codes_only(access if own else None, edition))


def sha256_for(access: Access | None, edition: Edition) -> str:
    """The hash of the version that this reader gets."""
    return edition.coded_sha256 if sees_codes_only(access, edition) else edition.sha256


def own_exclusion_reasons(access: Access, edition: Edition) -> list[str]:
    """By point. The coded version withholds them from all, but a laboratory is owed its own."""
    named = edition.read(coded=False)
    own = own_name_in(named, access) if access.may(Right.ACT_FOR_OWN_LAB) else ""
    return [
        "".join(
            r["left_out_reason"] for r in point["results"] if r["lab"] == own and r["left_out"] == "decision"
        )
        for point in named["figures"]["points"]
    ]


def own_name_in(content: Content, access: Access) -> str:
    """What the reader's laboratory is called in this content, which a later renaming does not reach."""
    lab = access.participation
    if content["comparison"]["uses_codes"]:
        return next((each["acronym"] for each in content["labs"] if each["code"] == lab.code), "")
    frozen = as_frozen(lab, content)
    return frozen["acronym"] if frozen else ""


def as_frozen(lab: Participation, named: Content) -> Lab | None:
    """None if it joined later. Laboratories are never removed, and an edition lists them as they joined."""
    position = Participation.objects.filter(comparison=lab.comparison_id, pk__lt=lab.pk).count()
    return named["labs"][position] if position < len(named["labs"]) else None
