"""Changing or withdrawing results from Draft A on, with a reason and the participants' agreement."""

import datetime

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.editions import notices
from analysis.editions.actions.guards import answer_note, by_pilot, chosen, deadline, tidy
from analysis.editions.answers import agreements_to, is_respondent, respondents
from analysis.editions.models import Agreement, Amendment
from analysis.editions.revisions import changed_results
from comparisons.access import Access, Right, changing
from comparisons.actions.laboratories import set_withdrawn
from comparisons.events import record
from comparisons.models import Audience, Participation, Stage
from comparisons.signals import announce_change
from participants.models import Adoption, Submission
from participants.submissions.current import current_submissions

DAYS_TO_AGREE = 14
Kind = Amendment.Kind


def propose_amendment(
    *, access: Access, lab: Participation, kind: str, reason: str, respond_by: datetime.date | None = None
) -> Amendment:
    """By the laboratory or by the pilot. A revision must have been submitted first."""
    with changing(access, access.right_to_results_of(lab)) as access:
        comparison = access.comparison
        lab = comparison.participations.get(pk=lab.pk)
        if not comparison.has_reached(Stage.DRAFT_A):
            raise ValidationError(_("Before Draft A, a change needs nobody's agreement."))
        if lab.amendments.filter(state=Amendment.State.OPEN).exists():
            raise ValidationError(_("An amendment for %(lab)s is open. Close that one first.") % {"lab": lab})
        revision = _subject(lab, chosen(kind, Kind, "kind"))
        current = current_submissions(comparison).get(lab.pk)
        amendment = Amendment.objects.create(
            comparison=comparison,
            number=comparison.amendments.count() + 1,
            participation=lab,
            kind=kind,
            submission=revision,
            changes=changed_results(current, revision, dated=not comparison.uses_codes) if revision else [],
            reason=tidy(reason, "reason", needed=_("Give the reason. The participants decide by it.")),
            proposed_by=access.participation,
            proposed_at=timezone.now(),
            respond_by=_deadline(respond_by),
        )
        _log(access, amendment, "proposed", reason=amendment.reason, respond_by=amendment.respond_by)
        if is_respondent(access):
            _store_answer(access, amendment, lab, Agreement.Answer.AGREED, "")
        notices.amendment_changed(amendment, access.user)
        return amendment


def _deadline(respond_by: datetime.date | None) -> datetime.date:
    """Silence can be passed over after it, so it must leave time to answer."""
    date = deadline(respond_by, usual_days=DAYS_TO_AGREE)
    if date < timezone.localdate() + datetime.timedelta(days=7):
        raise ValidationError({"respond_by": _("Give the participants at least a week.")})
    return date


def _subject(lab: Participation, kind: str) -> Submission | None:
    if kind == Kind.REINSTATEMENT:
        if not lab.withdrawn_at:
            raise ValidationError({"kind": _("%s has not withdrawn.") % lab})
        return None
    if lab.withdrawn_at:
        raise ValidationError({"kind": _("%s has already withdrawn.") % lab})
    if kind == Kind.WITHDRAWAL:
        if lab.is_pilot:
            raise ValidationError({"kind": _("The pilot laboratory cannot withdraw.")})
        return None
    revision = lab.submissions.last()
    if not revision or not revision.needs_agreement or Adoption.objects.filter(submission=revision).exists():
        raise ValidationError({"kind": _("No revision is waiting. Submit it first, on the Results page.")})
    return revision


def _open(access: Access, amendment: Amendment) -> Amendment:
    amendment = access.comparison.amendments.get(pk=amendment.pk)
    if not amendment.is_open:
        raise ValidationError(_("This amendment is closed."))
    return amendment


def answer_amendment(
    *, access: Access, amendment: Amendment, answer: str, note: str = "", lab: Participation | None = None
) -> Agreement:
    """With another `lab`, the pilot records an answer that it received outside the site."""
    lab = lab or access.participation
    with changing(access, access.right_to_results_of(lab)) as access:
        amendment = _open(access, amendment)
        if not respondents(access.comparison).filter(pk=lab.pk).exists():
            raise ValidationError(_("Only the participants other than the pilot agree or object."))
        answer = chosen(answer, Agreement.Answer, "answer")
        note = answer_note(access, lab, note, objects=answer == Agreement.Answer.OBJECTED)
        last = amendment.agreements.filter(participation=lab).last()
        if last and (last.author, last.answer, last.note) == (access.user, answer, note):
            return last  # a double click
        agreement = _store_answer(access, amendment, lab, answer, note)
        if not agreement.recorded_by_pilot:
            notices.amendment_answered(agreement)
        return agreement


def _store_answer(
    access: Access, amendment: Amendment, lab: Participation, answer: str, note: str
) -> Agreement:
    summary = f"{lab} {answer} to amendment {amendment.number}.{by_pilot(access, lab)}"
    record(
        access.comparison,
        access.user,
        f"amendment-{answer}",
        summary,
        audience=Audience.RESULTS,
        participation=lab,
        note=note,
    )
    return Agreement.objects.create(
        amendment=amendment,
        participation=lab,
        author=access.user,
        at=timezone.now(),
        answer=answer,
        note=note,
        recorded_by_pilot=lab != access.participation,
    )


def adopt_amendment(
    *, access: Access, amendment: Amendment, note: str = "", despite_silence: bool = False
) -> None:
    """An objection stops it. Silence stops it until the deadline, and must then be acknowledged."""
    with changing(access, Right.SEE_ALL_RESULTS) as access:
        amendment = _open(access, amendment)
        answers = agreements_to(amendment)
        silent = ", ".join(lab.acronym for lab, given in answers if given is None)
        against = ", ".join(lab.acronym for lab, given in answers if given and given.answer == "objected")
        if against:
            raise ValidationError(
                _("It cannot be adopted against an objection: %(labs)s.") % {"labs": against}
            )
        if silent and timezone.localdate() <= amendment.respond_by:
            raise ValidationError(_("These still have time to answer: %(labs)s.") % {"labs": silent})
        if silent and not despite_silence:
            text = _("Acknowledge that these have not answered: %(labs)s.") % {"labs": silent}
            raise ValidationError({"despite_silence": text})
        _close(access, amendment, Amendment.State.ADOPTED, tidy(note, "note"), no_answer_from=silent)
        if amendment.submission:
            Adoption.objects.create(submission=amendment.submission, adopted_at=timezone.now())
            announce_change(access.comparison)
        else:
            withdrawn, lab = amendment.kind == Kind.WITHDRAWAL, amendment.participation
            set_withdrawn(access.comparison, access.user, lab, withdrawn=withdrawn, reason=amendment.reason)


def drop_amendment(*, access: Access, amendment: Amendment, note: str) -> None:
    """By the pilot, or by the laboratory that it concerns."""
    with changing(access, access.right_to_results_of(amendment.participation)) as access:
        note = tidy(note, "note", needed=_("Say why it is not adopted."))
        _close(access, _open(access, amendment), Amendment.State.DROPPED, note)


def _close(access: Access, amendment: Amendment, state: str, note: str, **data: object) -> None:
    amendment.asked.set(respondents(access.comparison))
    amendment.state, amendment.closed_at, amendment.closing_note = state, timezone.now(), note
    amendment.closed_by = access.participation
    amendment.save()
    _log(access, amendment, state, note=note, **data)
    notices.amendment_changed(amendment, access.user)


def _log(access: Access, amendment: Amendment, verb: str, **data: object) -> None:
    comparison, lab = access.comparison, amendment.participation
    # The amendment's page shows a code, so under codes the history must not put a name to its number.
    audience = Audience.RESULTS if comparison.uses_codes else Audience.CIRCULATION
    summary = f"{verb.capitalize()} amendment {amendment.number}: {amendment.kind} of {lab}'s results."
    record(
        comparison, access.user, f"amendment-{verb}", summary, audience=audience, participation=lab, **data
    )
