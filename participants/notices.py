"""The notices that follow a submission. E-mail is not confidential, so they hold no value and no reason."""

from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.notices import notify
from comparisons.access import people
from comparisons.models import Role
from participants.models import Submission


def tell_of_submission(submission: Submission) -> None:
    lab = submission.participation
    comparison = lab.comparison
    facts = {"comparison": comparison, "lab": lab, "revision": submission.revision, "hash": submission.sha256}

    def remarks() -> list[str]:
        said = [
            (submission.on_behalf, _("The pilot entered it on the laboratory's behalf.")),
            (submission.late, _("It is marked as late.")),
            (submission.needs_agreement, _("It counts only once the participants have agreed to it.")),
        ]
        return [text for applies, text in said if applies]

    def receipt() -> tuple[str, str]:
        stored = _("Revision %(revision)d of the results of %(lab)s is stored. Its SHA-256 is %(hash)s.")
        subject = _("%(comparison)s: receipt for revision %(revision)d of your results")
        return subject % facts, " ".join([stored % facts, *remarks()])

    def news() -> tuple[str, str]:
        arrived = _("Revision %(revision)d of the results of %(lab)s has arrived.")
        return _("%(comparison)s: %(lab)s has submitted") % facts, " ".join([arrived % facts, *remarks()])

    key = f"submission:{comparison.pk}:{lab.pk}:{submission.revision}"
    notify(
        users=people(comparison, Role.PARTICIPANT, Role.PILOT, lab=lab),
        key=key,
        write=receipt,
        link=reverse("receipt", args=[comparison.pk, lab.pk, submission.revision]),
    )
    notify(
        users=people(comparison, Role.PILOT).exclude(pk=submission.submitted_by_id),
        key=key,
        write=news,
        link=reverse("results", args=[comparison.pk]),
    )
