"""Inviting a laboratory to check an apparently anomalous result, before Draft A."""

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.editions import notices
from analysis.editions.actions.guards import answer_note, by_pilot, chosen
from analysis.editions.models import AnomalyCheck
from analysis.editions.revisions import changed_results
from comparisons.access import Access, Right, changing
from comparisons.events import record
from comparisons.models import Audience, Participation, Stage


def _require_measuring(access: Access) -> None:
    if access.comparison.stage != Stage.MEASURING:
        raise ValidationError(
            _("Results are checked before Draft A. After it, a change needs the participants' agreement.")
        )


def invite_check(*, access: Access, lab: Participation) -> AnomalyCheck:
    with changing(access, Right.SEE_ALL_RESULTS) as access:
        _require_measuring(access)
        lab = access.comparison.participations.get(pk=lab.pk)
        submission = lab.submissions.last()
        if lab.is_pilot:
            raise ValidationError(_("The pilot has seen all the results, so it cannot check its own blind."))
        if submission is None or lab.withdrawn_at:
            raise ValidationError(_("%(lab)s has no results to check.") % {"lab": lab})
        if lab.anomaly_checks.filter(answer="").exists():
            raise ValidationError(
                _("%(lab)s has been invited already, and has yet to answer.") % {"lab": lab}
            )
        check = AnomalyCheck.objects.create(participation=lab, submission=submission, asked_at=timezone.now())
        summary = f"Invited {lab} to check revision {submission.revision} for numerical errors."
        record(
            access.comparison,
            access.user,
            "check-invited",
            summary,
            audience=Audience.RESULTS,
            participation=lab,
        )
        notices.check_changed(check)
        return check


def answer_check(*, access: Access, check: AnomalyCheck, answer: str, note: str = "") -> AnomalyCheck:
    """The answer must agree with what the laboratory has submitted since it was invited."""
    lab = check.participation
    with changing(access, access.right_to_results_of(lab)) as access:
        _require_measuring(access)
        check = AnomalyCheck.objects.get(pk=check.pk, participation__comparison=access.comparison)
        if check.answer:
            raise ValidationError(_("This invitation has been answered already."))
        check.answer = chosen(answer, AnomalyCheck.Answer, "answer")
        newest = lab.submissions.latest("revision")
        changed = bool(changed_results(check.submission, newest, dated=False))
        if check.answer == AnomalyCheck.Answer.REVISED and not changed:
            text = _(
                "No result has changed since the invitation. Submit the revision first, on the Results page."
            )
            raise ValidationError({"answer": text})
        if check.answer == AnomalyCheck.Answer.CONFIRMED and changed:
            text = _("A result has changed since the invitation, so the answer is that they were revised.")
            raise ValidationError({"answer": text})
        check.note, check.answered_at = answer_note(access, lab, note), timezone.now()
        check.recorded_by_pilot = lab != access.participation
        check.save()
        record(
            access.comparison,
            access.user,
            "check-answered",
            f"{lab} checked its results and {check.answer} them.{by_pilot(access, lab)}",
            audience=Audience.RESULTS,
            participation=lab,
            revision=newest.revision,
            note=check.note,
        )
        if not check.recorded_by_pilot:
            notices.check_changed(check)
        return check
