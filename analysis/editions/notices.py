"""What people are told. No message holds a value, or names a laboratory to another participant."""

import datetime
from collections.abc import Callable, Iterable

from django.urls import reverse
from django.utils.translation import gettext as _

from accounts.models import User
from accounts.notices import notify
from analysis.editions.models import Agreement, Amendment, AnomalyCheck, Comment, Edition, Response
from common.web.dates import written
from comparisons.access import people
from comparisons.models import Comparison, Participation, Role, Stage


def _tell(
    comparison: Comparison, users: Iterable[User], key: str, link: str, write: Callable[[], tuple[str, str]]
) -> None:
    def headed() -> tuple[str, str]:
        subject, body = write()
        return f"{comparison.identifier}: {subject}", body

    notify(users=users, key=f"{key}:{comparison.pk}", write=headed, link=link)


def people_of(labs: Iterable[Participation]) -> list[User]:
    return list(
        User.objects.filter(
            is_active=True,
            memberships__participation__in=list(labs),
            memberships__role__in=[Role.PARTICIPANT, Role.PILOT],
            memberships__removed_at=None,
        ).distinct()
    )


def edition_issued(edition: Edition, respond_by: datetime.date | None) -> None:
    comparison = edition.comparison

    def write(for_reviewer: bool) -> tuple[str, str]:
        subject = _("%(edition)s has been issued") % {"edition": edition.title}
        if respond_by is None:
            return subject, _("The pilot has issued the final report. You can read and download it.")
        if for_reviewer:
            body = _("Please read the draft and comment on it by %(date)s. It is confidential.")
        else:
            body = _("Please read the draft, and approve it or object to it by %(date)s. It is confidential.")
        return subject, body % {"date": written(respond_by)}

    key, link = f"edition:{edition.name}", edition.get_absolute_url()
    labs = comparison.participations.filter(withdrawn_at=None, is_pilot=False)
    _tell(comparison, people_of(labs), key, link, lambda: write(False))
    if edition.stage != Stage.DRAFT_A:
        _tell(comparison, people(comparison, Role.REVIEWER), key, link, lambda: write(True))


def response_awaited(edition: Edition, labs: Iterable[Participation], date: datetime.date, key: str) -> None:
    def write() -> tuple[str, str]:
        fields = {"edition": edition.title, "date": written(date)}
        return (
            _("Your answer to %(edition)s is awaited") % fields,
            _("Please approve %(edition)s or object to it. The deadline is %(date)s.") % fields,
        )

    users = people_of(labs)
    _tell(edition.comparison, users, f"awaited:{edition.name}:{key}", edition.get_absolute_url(), write)


def responded(response: Response) -> None:
    edition = response.edition

    def write() -> tuple[str, str]:
        approved = response.verdict == Response.Verdict.APPROVED
        text = _("%(lab)s approves %(edition)s") if approved else _("%(lab)s objects to %(edition)s")
        return text % {"lab": response.participation, "edition": edition.title}, _(
            "The answer is on the site."
        )

    users = people(edition.comparison, Role.PILOT)
    _tell(edition.comparison, users, f"response:{response.pk}", edition.get_absolute_url(), write)


def commented(comment: Comment) -> None:
    edition = comment.edition
    users = {*people(edition.comparison, Role.PILOT)}
    if thread := comment.reply_to:
        users |= {*people(edition.comparison, *Role).filter(pk=thread.author_id)}

    def write() -> tuple[str, str]:
        subject = _("A reply on %(edition)s") if thread else _("A comment on %(edition)s")
        return subject % {"edition": edition.title}, _("You can read it and reply on the site.")

    link = reverse("discussion", args=[edition.comparison_id, edition.name, (thread or comment).pk])
    _tell(edition.comparison, users - {comment.author}, f"comment:{comment.pk}", link, write)


def check_invitation() -> str:
    """The same words for every laboratory, whatever its results."""
    return _(
        "Before Draft A is written, the pilot invites your laboratory to check its results for numerical "
        "errors, such as a slip in a digit, a unit or a coverage factor. As the CIPM's rules require, you "
        "are told neither the size nor the sign of any apparent anomaly. Please confirm your results, or "
        "submit a revision."
    )


def check_changed(check: AnomalyCheck) -> None:
    lab = check.participation

    def write() -> tuple[str, str]:
        if not check.answer:
            return _("Please check your results"), check_invitation()
        return _("%(lab)s has checked its results") % {"lab": lab}, _("The answer is on the site.")

    users = people(lab.comparison, Role.PILOT) if check.answer else people_of([lab])
    link = reverse("anomaly-check", args=[lab.comparison_id, check.pk])
    _tell(lab.comparison, users, f"check:{check.pk}:{check.answer}", link, write)


def amendment_changed(amendment: Amendment, actor: User) -> None:
    comparison = amendment.comparison

    def write() -> tuple[str, str]:
        fields = {"number": amendment.number, "date": written(amendment.respond_by)}
        if amendment.is_open:
            body = _("A change to the results is proposed. The participants are asked to answer by %(date)s.")
            return _("Amendment %(number)d needs agreement") % fields, body % fields
        if amendment.state == Amendment.State.ADOPTED:
            return _("Amendment %(number)d is adopted") % fields, _("The next edition will include it.")
        return _("Amendment %(number)d is not adopted") % fields, _("The results stay as they were.")

    labs = [*comparison.participations.filter(withdrawn_at=None), amendment.participation]
    users = set(people_of(labs)) - {actor}
    key = f"amendment:{amendment.number}:{amendment.state}"
    _tell(comparison, users, key, amendment.get_absolute_url(), write)


def amendment_answered(agreement: Agreement) -> None:
    amendment = agreement.amendment

    def write() -> tuple[str, str]:
        fields = {"lab": agreement.participation, "number": amendment.number}
        return _("%(lab)s has answered amendment %(number)d") % fields, _("The answer is on the site.")

    users = people(amendment.comparison, Role.PILOT)
    _tell(amendment.comparison, users, f"agreement:{agreement.pk}", amendment.get_absolute_url(), write)
