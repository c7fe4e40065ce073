"""The notices that follow a submission. E-mail is not confidential, so they hold no value and no reason."""

from django.urls import reverse
from django.utils.functional import Promise
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from accounts.notices import notify
from accounts.wording import Wording
from comparisons.access import people, people_of
from comparisons.models import Participation, Point, Role
from participants.models import Submission


def tell_of_submission(submission: Submission) -> None:
    lab = submission.participation
    comparison = lab.comparison
    facts = {"comparison": comparison, "lab": lab, "revision": submission.revision, "hash": submission.sha256}
    stored = _("Revision %(revision)d of the results of %(lab)s is stored. Its SHA-256 is %(hash)s.")
    arrived = _("Revision %(revision)d of the results of %(lab)s has arrived.")
    key = f"submission:{comparison.pk}:{lab.pk}:{submission.revision}"
    notify(
        users=people_of([lab]),
        key=key,
        wording=Wording(
            _("%(comparison)s: receipt for revision %(revision)d of your results"),
            _with_remarks(stored, submission),
            **facts,
        ),
        link=reverse("receipt", args=[comparison.pk, lab.pk, submission.revision]),
    )
    notify(
        users=people(comparison, Role.PILOT).exclude(pk=submission.submitted_by_id),
        key=key,
        wording=Wording(
            _("%(comparison)s: %(lab)s has submitted"), _with_remarks(arrived, submission), **facts
        ),
        link=reverse("results", args=[comparison.pk]),
    )


def tell_of_changed_point(point: Point, flagged: list[Participation], key: str) -> None:
    """Those that have yet to report are told too, as they may be measuring against the old value."""
    comparison = point.artefact.comparison
    subject = _("The point %(point)s of %(artefact)s has been changed")
    asked = comparison.participations.filter(withdrawn_at=None)
    for lab in asked.prefetch_related("skipped_artefacts"):
        if lab in flagged:
            body = _("Your results rested on what it was before. Please confirm them, or revise them.")
            link = reverse("recheck-results", args=[comparison.pk, lab.pk])
        elif lab.measures and point.artefact not in lab.skipped_artefacts.all():
            body = _("Please look at the protocol again. The history has the old value and the reason.")
            link = reverse("protocol", args=[comparison.pk])
        else:
            continue
        wording = Wording(subject, body, about=comparison, point=point, artefact=point.artefact)
        notify(users=people_of([lab]), key=key, wording=wording, link=link)


def _with_remarks(body: Promise, submission: Submission) -> Promise:
    for applies, remark in (
        (submission.on_behalf, _("The pilot entered it on the laboratory's behalf.")),
        (submission.late, _("It is marked as late.")),
        (submission.needs_agreement, _("It counts only once the participants have agreed to it.")),
    ):
        if applies:
            body = format_lazy("{} {}", body, remark)
    return body
