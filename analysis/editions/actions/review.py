"""Commenting on an edition, and approving it or objecting."""

import datetime

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from analysis.editions import notices
from analysis.editions.access import content_for, edition_named, visible_comments
from analysis.editions.actions.guards import answer_note, by_pilot, chosen, deadline, tidy
from analysis.editions.answers import labs_with_accounts, respondents, responses_to
from analysis.editions.models import Comment, Deadline, Edition, Response
from analysis.editions.sections import SECTIONS
from common.web.edits import Edit
from comparisons.access import Access, Right, changing
from comparisons.events import record, record_edit
from comparisons.models import Audience, Participation


def _require_newest(access: Access, edition: Edition) -> None:
    if edition != access.comparison.editions.last():
        raise ValidationError(_("A newer edition has replaced this one. Please turn to that."))


def _open_draft(access: Access, edition: Edition) -> Edition:
    edition = edition_named(access, edition.name)
    _require_newest(access, edition)
    if edition.is_final:
        raise ValidationError(_("The Final needs no approval. To report a mistake in it, add a comment."))
    return edition


def respond(
    *, access: Access, edition: Edition, answer: str, note: str = "", lab: Participation | None = None
) -> Response:
    """With another `lab`, the pilot records an answer that it received outside the site."""
    lab = lab or access.participation
    with changing(access, access.right_to_results_of(lab)) as access:
        edition = _open_draft(access, edition)
        if not respondents(access.comparison).filter(pk=lab.pk).exists():
            raise ValidationError(_("Only the participants other than the pilot approve or object."))
        verdict = chosen(answer, Response.Verdict, "answer")
        note = answer_note(access, lab, note, objects=answer == Response.Verdict.OBJECTED)
        last = Response.objects.filter(edition=edition, participation=lab).last()
        if last and (last.author, last.verdict, last.note) == (access.user, verdict, note):
            return last  # a double click
        response = Response.objects.create(
            edition=edition,
            participation=lab,
            author=access.user,
            at=timezone.now(),
            verdict=verdict,
            note=note,
            late=timezone.localdate() > edition.deadline.date,
            recorded_by_pilot=lab != access.participation,
        )
        verb = "approved" if answer == Response.Verdict.APPROVED else "objected to"
        record(
            access.comparison,
            access.user,
            f"edition-{response.verdict}",
            f"{lab} {verb} edition {edition.name}.{by_pilot(access, lab)}",
            audience=Audience.RESULTS,
            participation=lab,
            note=response.note,
        )
        if not response.recorded_by_pilot:
            notices.responded(response)
        return response


def add_comment(
    *,
    access: Access,
    edition: Edition,
    text: str,
    section: str = "",
    artefact: str = "",
    point: str = "",
    reply_to: int | None = None,
) -> Comment:
    with changing(access, Right.SEE_PROTOCOL) as access:
        edition = edition_named(access, edition.name)
        thread = None
        if reply_to is None:
            _require_newest(access, edition)
            _check_subject(access, edition, section, artefact, point)
        else:
            thread = visible_comments(access, edition).filter(pk=reply_to, reply_to=None).first()
            if thread is None:
                raise ValidationError(
                    {"reply_to": _("No discussion of this edition starts with that comment.")}
                )
            section, artefact, point = thread.section, thread.artefact, thread.point
        text = tidy(text, "text", needed=_("Write your comment."))
        there = {
            "edition": edition,
            "reply_to": thread,
            "section": section,
            "artefact": artefact,
            "point": point,
        }
        last = Comment.objects.filter(**there).last()
        if last and (last.author, last.text) == (access.user, text):
            return last  # a double click
        comment = Comment.objects.create(
            participation=access.participation, author=access.user, at=timezone.now(), text=text, **there
        )
        record(
            access.comparison,
            access.user,
            "edition-comment",
            f"{access.participation} commented on edition {edition.name}.",
            audience=Audience.RESULTS,
            participation=access.participation,
            text=comment.text,
        )
        notices.commented(comment)
        return comment


def _check_subject(access: Access, edition: Edition, section: str, artefact: str, point: str) -> None:
    if section and (section not in SECTIONS or artefact or point):
        text = _("Give a point, or one of these sections: %(sections)s.")
        raise ValidationError({"section": text % {"sections": ", ".join(SECTIONS)}})
    if artefact or point:
        points = content_for(access, edition)["figures"]["points"]
        if not any((each["artefact"], each["point"]) == (artefact, point) for each in points):
            raise ValidationError(
                {"point": _("This edition has no such point. Give its artefact and label.")}
            )


def move_deadline(*, access: Access, edition: Edition, respond_by: datetime.date) -> None:
    with changing(access, Right.SEE_ALL_RESULTS) as access:
        edition = _open_draft(access, edition)
        date = deadline(respond_by, usual_days=0)
        edit = Edit(Deadline.objects.get(edition=edition), {"date": date}, ["date"])
        edit.save()
        if edit.changes:
            summary = f"Moved the deadline for edition {edition.name} to {date.isoformat()}."
            event = record_edit(
                access.comparison,
                access.user,
                edit,
                "edition-deadline",
                summary,
                audience=Audience.MEMBERS,
                data={},
            )
            notices.response_awaited(edition, _silent(edition), date, str(event.sequence))


def remind(*, access: Access, edition: Edition) -> list[Participation]:
    """Writes to those that have not answered, at most once a day. Returns those it can reach."""
    with changing(access, Right.SEE_ALL_RESULTS) as access:
        edition = _open_draft(access, edition)
        reachable = labs_with_accounts(access.comparison)
        labs = [lab for lab in _silent(edition) if lab.pk in reachable]
        notices.response_awaited(edition, labs, edition.deadline.date, timezone.localdate().isoformat())
        return labs


def _silent(edition: Edition) -> list[Participation]:
    return [lab for lab, response in responses_to(edition) if response is None]
