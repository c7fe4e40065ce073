"""The front matter that an edition and a version of the protocol freeze, read out of the database."""

from django.db.models import Q
from django.utils import timezone

from analysis.editions.answers import responses_to
from analysis.editions.front_records import (
    Approval,
    Contact,
    DraftAnswers,
    FrontMatter,
    IllustrationRecord,
    LabAnswer,
)
from analysis.editions.models import Cover, Illustration, Response
from comparisons.access import Access, Right
from comparisons.models import Comparison, Detail, Membership, Role, Stage


def cover_of(comparison: Comparison) -> Cover:
    """Unsaved while the comparison has the defaults."""
    covers = Cover.objects.filter(comparison=comparison).select_related("logo")
    return covers.first() or Cover(comparison=comparison)


def visible_illustrations(access: Access) -> dict[int, Illustration]:
    """By the artefact's id."""
    found = Illustration.objects.filter(artefact__comparison=access.comparison).select_related("picture")
    if access.comparison.uses_codes and not access.may(Right.PILOT):
        found = found.filter(picture__cleared=True)
    return {each.artefact_id: each for each in found}


def front_matter(comparison: Comparison, *, all_addresses: bool = False) -> FrontMatter:
    """Call it with no language active. A report may become public, so the pilot chooses its addresses."""
    cover = cover_of(comparison)
    illustrations = Illustration.objects.filter(artefact__comparison=comparison).order_by("artefact")
    return FrontMatter(
        kind=comparison.kind,
        measurand=comparison.measurand,
        instructions=comparison.instructions,
        required_details=[str(each.label) for each in Detail if each in comparison.required_details],
        contacts=_contacts(comparison, all_addresses=all_addresses or cover.prints_addresses),
        logo=cover.logo.sha256 if cover.logo else "",
        illustrations=[
            IllustrationRecord(artefact=each.artefact.name, sha256=each.picture.sha256, caption=each.caption)
            for each in illustrations.select_related("artefact", "picture")
        ],
    )


def pictures_in(front: FrontMatter) -> list[str]:
    return [
        sha256 for sha256 in (front["logo"], *(each["sha256"] for each in front["illustrations"])) if sha256
    ]


def _contacts(comparison: Comparison, *, all_addresses: bool) -> list[Contact]:
    """Each laboratory's contact, and the pilots and coordinators. An invitation stands for its person."""
    memberships = Membership.objects.filter(
        Q(is_contact=True) | Q(role__in=[Role.PILOT, Role.COORDINATOR]),
        Q(user=None) | Q(user__is_active=True),
        participation__comparison=comparison,
        removed_at=None,
    )
    contacts: dict[tuple[str, str], Contact] = {}
    for member in memberships.select_related("participation", "user", "invitation"):
        lab, person = member.participation, member.user or member.invitation
        assert person
        contact = Contact(
            lab=lab.acronym,
            name=member.user.name if member.user else "",
            email=person.email if all_addresses or (lab.is_pilot and member.user) else "",
            coordinates=False,
        )
        if contact["name"] or contact["email"]:
            contact = contacts.setdefault((lab.acronym, person.email), contact)
            contact["coordinates"] |= member.role == Role.COORDINATOR
    return list(contacts.values())


def approval_record(comparison: Comparison) -> Approval | None:
    cover = cover_of(comparison)
    if not (cover.approved_edition and cover.approved_on):
        return None
    return Approval(
        edition=cover.approved_edition.name, by=cover.approved_by, date=cover.approved_on.isoformat()
    )


def draft_answers(comparison: Comparison) -> DraftAnswers | None:
    """What the participants said to the newest draft."""
    draft = comparison.editions.exclude(stage=Stage.FINAL).last()
    if draft is None:
        return None
    responses = responses_to(draft)
    approvals = [
        LabAnswer(
            lab=lab.acronym,
            by="" if response.recorded_by_pilot else response.author.name,
            date=timezone.localdate(response.at).isoformat(),
            recorded_by_pilot=response.recorded_by_pilot,
        )
        for lab, response in responses
        if response and response.verdict == Response.Verdict.APPROVED
    ]
    silent = sum(response is None for _lab, response in responses)
    return DraftAnswers(
        edition=draft.name,
        approved=len(approvals),
        objected=len(responses) - len(approvals) - silent,
        silent=silent,
        approvals=approvals,
    )
