"""What people are told. No message holds a value, or names a laboratory to another participant."""

import datetime
from collections.abc import Iterable
from typing import cast

from django.urls import reverse
from django.utils.functional import Promise, lazy
from django.utils.translation import gettext_lazy as _

from accounts.models import User
from accounts.notices import notify
from accounts.wording import Wording
from analysis.editions.models import Agreement, Amendment, AnomalyCheck, Comment, Edition, Response
from comparisons.access import people, people_of
from comparisons.models import Participation, Role, Stage

# The same words for every laboratory, whatever its results.
CHECK_INVITATION = _(
    "Before Draft A is written, the pilot invites your laboratory to check its results for numerical "
    "errors, such as a slip in a digit, a unit or a coverage factor. As the CIPM's rules require, you "
    "are told neither the size nor the sign of any apparent anomaly. Please confirm your results, or "
    "submit a revision."
)
ANSWER_IS_ON_SITE = _("The answer is on the site.")


def edition_issued(edition: Edition, respond_by: datetime.date | None) -> None:
    comparison = edition.comparison
    if respond_by is None:
        to_labs = to_reviewers = _("The pilot has issued the final report. You can read and download it.")
    else:
        to_labs = _("Please read the draft, and approve it or object to it by %(date)s. It is confidential.")
        to_reviewers = _("Please read the draft and comment on it by %(date)s. It is confidential.")
    readers = [(people_of(comparison.participations.filter(withdrawn_at=None, is_pilot=False)), to_labs)]
    if edition.stage != Stage.DRAFT_A:
        readers.append((people(comparison, Role.REVIEWER), to_reviewers))
    subject = _("%(edition)s has been issued")
    for users, body in readers:
        notify(
            users=users,
            key=f"edition:{edition.name}:{comparison.pk}",
            wording=Wording(subject, body, about=comparison, edition=_title(edition), date=respond_by),
            link=edition.get_absolute_url(),
        )


def response_awaited(edition: Edition, labs: Iterable[Participation], date: datetime.date, key: str) -> None:
    subject = _("Your answer to %(edition)s is awaited")
    body = _("Please approve %(edition)s or object to it. The deadline is %(date)s.")
    notify(
        users=people_of(labs),
        key=f"awaited:{edition.name}:{key}:{edition.comparison_id}",
        wording=Wording(subject, body, about=edition.comparison, edition=_title(edition), date=date),
        link=edition.get_absolute_url(),
    )


def responded(response: Response) -> None:
    edition, lab = response.edition, response.participation
    comparison = edition.comparison
    approved = response.verdict == Response.Verdict.APPROVED
    subject = _("%(lab)s approves %(edition)s") if approved else _("%(lab)s objects to %(edition)s")
    notify(
        users=people(comparison, Role.PILOT),
        key=f"response:{response.pk}:{comparison.pk}",
        wording=Wording(subject, ANSWER_IS_ON_SITE, about=comparison, lab=lab, edition=_title(edition)),
        link=edition.get_absolute_url(),
    )


def commented(comment: Comment) -> None:
    edition, comparison = comment.edition, comment.edition.comparison
    users = {*people(comparison, Role.PILOT)}
    if thread := comment.reply_to:
        users |= {*people(comparison, *Role).filter(pk=thread.author_id)}
    subject = _("A reply on %(edition)s") if thread else _("A comment on %(edition)s")
    body = _("You can read it and reply on the site.")
    notify(
        users=users - {comment.author},
        key=f"comment:{comment.pk}:{comparison.pk}",
        wording=Wording(subject, body, about=comparison, edition=_title(edition)),
        link=reverse("discussion", args=[comparison.pk, edition.name, (thread or comment).pk]),
    )


def check_changed(check: AnomalyCheck) -> None:
    lab, comparison = check.participation, check.participation.comparison
    if check.answer:
        users = people(comparison, Role.PILOT)
        subject, body = _("%(lab)s has checked its results"), ANSWER_IS_ON_SITE
    else:
        users = people_of([lab])
        subject, body = _("Please check your results"), CHECK_INVITATION
    notify(
        users=users,
        key=f"check:{check.pk}:{check.answer}:{comparison.pk}",
        wording=Wording(subject, body, about=comparison, lab=lab),
        link=reverse("anomaly-check", args=[comparison.pk, check.pk]),
    )


def amendment_changed(amendment: Amendment, actor: User) -> None:
    comparison = amendment.comparison
    if amendment.is_open:
        subject = _("Amendment %(number)d needs agreement")
        body = _("A change to the results is proposed. The participants are asked to answer by %(date)s.")
    elif amendment.state == Amendment.State.ADOPTED:
        subject, body = _("Amendment %(number)d is adopted"), _("The next edition will include it.")
    else:
        subject, body = _("Amendment %(number)d is not adopted"), _("The results stay as they were.")
    labs = [*comparison.participations.filter(withdrawn_at=None), amendment.participation]
    notify(
        users=people_of(labs).exclude(pk=actor.pk),
        key=f"amendment:{amendment.number}:{amendment.state}:{comparison.pk}",
        wording=Wording(subject, body, about=comparison, number=amendment.number, date=amendment.respond_by),
        link=amendment.get_absolute_url(),
    )


def amendment_answered(agreement: Agreement) -> None:
    amendment, lab = agreement.amendment, agreement.participation
    comparison, subject = amendment.comparison, _("%(lab)s has answered amendment %(number)d")
    notify(
        users=people(comparison, Role.PILOT),
        key=f"agreement:{agreement.pk}:{comparison.pk}",
        wording=Wording(subject, ANSWER_IS_ON_SITE, about=comparison, lab=lab, number=amendment.number),
        link=amendment.get_absolute_url(),
    )


def _title(edition: Edition) -> Promise:
    """In the reader's language rather than the sender's."""
    return cast(Promise, lazy(lambda: edition.title, str)())
