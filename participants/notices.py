"""The notices that follow a submission. E-mail is not confidential, so they hold no value and no reason."""

from django.urls import reverse
from django.utils.functional import Promise
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from accounts.notices import notify
from accounts.wording import Wording
from comparisons.access import people, people_of
from comparisons.models import Role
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


def _with_remarks(body: Promise, submission: Submission) -> Promise:
    for applies, remark in (
        (submission.on_behalf, _("The pilot entered it on the laboratory's behalf.")),
        (submission.late, _("It is marked as late.")),
        (submission.needs_agreement, _("It counts only once the participants have agreed to it.")),
    ):
        if applies:
            body = format_lazy("{} {}", body, remark)
    return body
