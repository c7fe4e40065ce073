"""Comments, answers, amendments and events as one reader may know them. Pages and the API show these."""

import datetime
import json
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from django.utils.translation import gettext as _

from analysis.editions.access import label_beside_results, mask_for, sees_codes_only
from analysis.editions.answers import agreements_to, labs_with_accounts, responses_to
from analysis.editions.content import ChangedResult
from analysis.editions.models import Agreement, Amendment, Comment, Edition, Response
from common.web.edits import as_text
from common.web.versions import Translated
from comparisons.access import Access, Right
from comparisons.models import Event, Membership, Participation

NEVER_FREE_TEXT = (
    *("kind", "required_details", "results_due", "days_to_report", "uses_codes", "requires_second_factor"),
    *("date", "papers_expire", "is_archived"),
)


@dataclass(frozen=True)
class ShownAnswer:
    lab_id: int
    lab: str
    answer: str  # empty while it is outstanding
    label: str
    note: str
    by: str
    at: datetime.datetime | None
    late: bool
    recorded_by_pilot: bool
    has_account: bool


@dataclass(frozen=True)
class ShownComment:
    id: int
    reply_to: int | None
    lab: str
    author: str
    at: datetime.datetime
    section: str
    artefact: str
    point: str
    text: str


@dataclass(frozen=True)
class ShownAmendment:
    number: int
    lab: str
    kind: str
    reason: str
    changes: list[ChangedResult]
    proposed_at: datetime.datetime
    respond_by: datetime.date
    state: str
    closed_at: datetime.datetime | None
    closing_note: str


@dataclass(frozen=True)
class ShownChange:
    name: str
    before: str
    after: str


@dataclass(frozen=True)
class ShownEvent:
    at: datetime.datetime
    actor: str  # empty for the system
    action: str
    summary: str
    changes: list[ShownChange]


def _answers(
    access: Access, given: Iterable[tuple[Participation, Response | Agreement | None]]
) -> list[ShownAnswer]:
    accounts, shown = labs_with_accounts(access.comparison), []
    for lab, each in given:
        if each is None:
            answer, label = "", _("Outstanding")
        elif isinstance(each, Response):
            answer, label = each.verdict, each.get_verdict_display()
        else:
            answer, label = each.answer, each.get_answer_display()
        shown.append(
            ShownAnswer(
                lab_id=lab.pk,
                lab=lab.acronym,
                answer=answer,
                label=label,
                note=each.note if each else "",
                by=each.author.name if each else "",
                at=each.at if each else None,
                late=isinstance(each, Response) and each.late,
                recorded_by_pilot=bool(each and each.recorded_by_pilot),
                has_account=lab.pk in accounts,
            )
        )
    return shown


def _own(access: Access, answers: list[ShownAnswer]) -> list[ShownAnswer]:
    acts = access.may(Right.ACT_FOR_OWN_LAB)
    return [each for each in answers if acts and each.lab_id == access.participation.pk]


def shown_responses(access: Access, edition: Edition) -> list[ShownAnswer]:
    """The pilot reads all, and a participant its own."""
    answers = [] if edition.is_final else _answers(access, responses_to(edition))
    return answers if access.may(Right.SEE_ALL_RESULTS) else _own(access, answers)


def shown_agreements(access: Access, amendment: Amendment) -> list[ShownAnswer]:
    """Participants read each other's, as the report will list them; under codes only their own."""
    answers = _answers(access, agreements_to(amendment))
    return answers if access.may(Right.SEE_DRAFT_A) and not sees_codes_only(access) else _own(access, answers)


def answer_in_words(answers: Iterable[ShownAnswer], lab: Participation) -> str:
    """The laboratory's answer so far, which a new one would replace."""
    for each in answers:
        if each.lab_id == lab.pk and each.answer:
            words = Translated(", ".join(filter(None, [each.label, each.by, each.note])))
            words.untranslated = [each.answer, each.by, each.note]
            return words
    return ""


def _mask_of_others(access: Access, *, hide: bool) -> Callable[[str, int | None], str]:
    """Takes a text and the id of the laboratory that wrote it.

    Masking a reader's own words would tell them which of the names they typed take part.
    """
    mask = mask_for(access, hide=hide)
    return lambda text, author: text if author == access.participation.pk else mask(text)


def shown_comments(access: Access, comments: Iterable[Comment]) -> list[ShownComment]:
    mask = _mask_of_others(access, hide=sees_codes_only(access))
    return [
        ShownComment(
            id=each.pk,
            reply_to=each.reply_to_id,
            lab=each.participation.acronym,
            author=each.author.name,
            at=each.at,
            section=each.section,
            artefact=each.artefact,
            point=each.point,
            text=mask(each.text, each.participation_id),
        )
        for each in comments
    ]


def shown_amendments(access: Access, amendments: Iterable[Amendment]) -> list[ShownAmendment]:
    mask = _mask_of_others(access, hide=sees_codes_only(access))
    return [
        ShownAmendment(
            number=each.number,
            lab=label_beside_results(access, each.participation),
            kind=each.kind,
            reason=mask(each.reason, each.proposed_by_id),
            changes=each.changes,
            proposed_at=each.proposed_at,
            respond_by=each.respond_by,
            state=each.state,
            closed_at=each.closed_at,
            closing_note=mask(each.closing_note, each.closed_by_id),
        )
        for each in amendments
    ]


def shown_events(access: Access, events: Iterable[Event]) -> list[ShownEvent]:
    """Without sequence numbers, whose gaps would count what the reader may not see."""
    hide = not access.knows_all_labs
    mask = _mask_of_others(access, hide=hide)
    members = Membership.objects.filter(participation__in=access.laboratories()).exclude(user=None)
    lab_of = dict(members.values_list("user__email", "participation"))

    def shown(event: Event) -> ShownEvent:
        name, _bracket, email = event.actor.removesuffix(">").rpartition(" <")
        actor = _("Another member") if hide and email and email not in lab_of else name or email
        # Only a revision's entry quotes its author. The others are worded here, and may name a neighbour.
        author = lab_of.get(email) if event.action == "submitted" else None
        return ShownEvent(event.at, actor, event.action, mask(event.summary, author), _changes(access, event))

    return [shown(each) for each in events]


def _changes(access: Access, event: Event) -> list[ShownChange]:
    """The old and new values of an edit.

    Under codes a participant gets no free text but that about points and its own laboratory. It may have
    named a laboratory until codes were taken up, and masking would tell which of the names in it take part.
    """
    if event.action == "custody-corrected":  # its summary gives them
        return []
    reads_texts = (
        access.knows_all_labs
        or event.action == "point-changed"
        or event.participation_id == access.participation.pk
    )
    changes = json.loads(event.data).get("changes")
    shown = []
    for name, (old, new) in changes.items() if isinstance(changes, dict) else ():
        if reads_texts or name in NEVER_FREE_TEXT:
            shown.append(ShownChange(name.replace("_", " "), as_text(old), as_text(new)))
    return shown
