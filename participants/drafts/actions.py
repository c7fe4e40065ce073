"""Saving, discarding and submitting a draft."""

import json
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from common.problems import InputError
from comparisons.access import Access, changing
from comparisons.models import Participation
from participants.drafts.basis import basis_now, basis_on_page, carried_on
from participants.drafts.details import attached, file_field
from participants.drafts.grid import Fields, with_rows, without_artefacts
from participants.drafts.state import DraftState
from participants.models import DraftFile, PendingUpload, Submission
from participants.readers import Reading
from participants.submissions.actions import check_open, check_protocol, submit_proposal
from participants.submissions.context import Reporting
from participants.submissions.matching import FileMatching, as_text
from participants.submissions.proposal import MOST_ATTACHMENTS, attachment_problems, row_problems
from participants.submissions.statement import NewFile


@dataclass(frozen=True)
class Saved:
    state: DraftState
    conflicts: list[str]  # fields left as they were, because somebody else has changed them too
    other: str  # who had saved last before this


@contextmanager
def _drafting(access: Access, lab: Participation) -> Iterator[DraftState]:
    with changing(access, access.right_to_results_of(lab)) as access:
        yield DraftState.of(Reporting.of(access, lab.pk))


def save_draft(
    *,
    access: Access,
    lab: Participation,
    typed: Fields,
    seen: Fields,
    editor: str,
    protocol: int | None = None,
) -> Saved:
    """Saves what was `typed` differently from how it was `seen`, unless that would overwrite unseen work.

    `editor` names one open page, which is never in conflict with itself, even if it missed an answer.
    `protocol` is the version of the protocol that the page showed.
    """
    with _drafting(access, lab) as state:
        check_open(state.reporting)
        edits, conflicts, editors = {}, [], state.part("editors")
        for name, text in typed.items():
            stored = state.fields.get(name, "")
            before = stored if editor and editors.get(name) == editor else seen.get(name, "")
            if text in (stored, before):
                continue
            if stored == before:
                edits[name] = text
            else:
                conflicts.append(name)
        other = str(state.draft.saved_by or "")
        return Saved(
            _write(state, edits, editor, protocol=protocol) if edits else state, sorted(conflicts), other
        )


def load_reading(
    *,
    access: Access,
    lab: Participation,
    reading: Reading,
    source: Mapping[str, str],
    version: int | None,
    protocol: int | None = None,
) -> None:
    """Puts a file's rows into the draft, as it stood at `version` unless only this person has changed it.

    `protocol` is the version of the protocol against which the file was read.
    """
    with _drafting(access, lab) as state:
        reporting, draft = state.reporting, state.draft
        check_open(reporting)
        check_protocol(reporting, protocol)
        if problems := list(row_problems(reporting, reading.rows)):
            raise InputError(problems)
        if state.is_open and draft.version != version and draft.saved_by != access.user:
            raise ValidationError(
                _(
                    "%(name)s has just changed the draft. Look at it first, or read the file again to "
                    "replace their figures."
                )
                % {"name": draft.saved_by}
            )
        matching = FileMatching(source.get("name", ""), source.get("sha256", ""), reading.matching)
        fields = with_rows(reporting, _without_earlier_reading(state, matching), reading.rows)
        edits = {name: text for name, text in fields.items() if text != state.fields.get(name, "")}
        matchings = as_text([*_not_replaced(state.matchings, matching), matching])
        _write(state, edits, source={**source, "notes": "\n".join(reading.notes), "matchings": matchings})


def _without_earlier_reading(state: DraftState, matching: FileMatching) -> Fields:
    """An artefact that a file no longer covers when it is read again goes back to what was submitted."""
    before = {name for each in state.matchings if each.sha256 == matching.sha256 for name in each.artefacts}
    if not (left := before - matching.artefacts):
        return state.fields
    submitted = [row for row in state.reporting.submitted.rows if row.artefact in left]
    return with_rows(state.reporting, without_artefacts(state.reporting, state.fields, left), submitted)


def _not_replaced(earlier: Sequence[FileMatching], new: FileMatching) -> list[FileMatching]:
    covered = new.artefacts
    kept = [
        replace(each, matches=[match for match in each.matches if match.artefact not in covered])
        for each in earlier
        if each.sha256 != new.sha256
    ]
    return [each for each in kept if each.artefacts]


def settle_draft(*, access: Access, lab: Participation, shown: str, convert: bool = False) -> None:
    """The person has checked the figures at the points that changed. `shown` is the version of that list.

    With `convert`, those for which only the unit changed keep the old unit, and the others stay unsettled.
    """
    with _drafting(access, lab) as state:
        if not state.shifts:
            return
        if state.shifts_version != shown:
            raise ValidationError(_("The draft or the protocol has changed again. Check the list once more."))
        edits: dict[str, str] = {}
        settled = []
        for shift in state.shifts:
            if not convert:
                settled.append(shift.key)
            elif (with_unit := shift.with_old_unit) is not None:
                settled.append(shift.key)
                edits |= with_unit
                budget_unit = f"b{shift.key}-unit"
                if len(shift.typed) < len(shift.figures) and not state.fields.get(budget_unit):
                    edits[budget_unit] = shift.before["unit"]
        _write(state, edits, settled=settled)


def change_attachments(
    *, access: Access, lab: Participation, add: Sequence[NewFile] = (), remove: Sequence[str] = ()
) -> None:
    with _drafting(access, lab) as state:
        check_open(state.reporting)
        if problems := list(attachment_problems(add)):
            raise InputError(problems)
        edits = {file_field(name): "" for name in remove}
        edits |= {file_field(file.name): json.dumps([file.name, file.sha256]) for file in add}
        if len(attached(state.fields | edits)) > MOST_ATTACHMENTS:
            raise ValidationError(
                _("There are more than %(limit)d attachments.") % {"limit": MOST_ATTACHMENTS}
            )
        draft = _write(state, edits).draft
        draft.files.filter(name__in=[*remove, *(file.name for file in add)]).delete()
        for file in add:
            DraftFile.objects.create(draft=draft, name=file.name, sha256=file.sha256, data=file.data)


def discard_draft(*, access: Access, lab: Participation, version: int | None) -> None:
    with _drafting(access, lab) as state:
        if state.is_open and state.draft.version != version:
            raise ValidationError(_("The draft has changed since you opened this page. Look at it first."))
        _close(state)


def submit_draft(
    *,
    access: Access,
    lab: Participation,
    reviewed: str,
    reason: str = "",
    details_to_follow: bool = False,
    dates: Fields | None = None,
) -> Submission:
    """`reviewed` is the fingerprint of the proposal that the person was shown.

    `dates` are fields of the grid, with the dates that the review asked for.
    """
    with _drafting(access, lab) as state:
        check_open(state.reporting)
        proposal = state.propose()
        if proposal.changes and proposal.fingerprint != reviewed:
            raise ValidationError(
                _(
                    "The draft changed after you opened the review, or the protocol or your last revision "
                    "did, so nothing was submitted. Review it again."
                )
            )
        if dates:
            state = _write(state, dates)
            proposal = state.propose()
        submission = submit_proposal(
            state.reporting,
            proposal,
            reason=reason,
            details_to_follow=details_to_follow,
            matchings=state.matchings,
        )
        _close(state)
        return submission


def _write(
    state: DraftState,
    edits: Fields,
    editor: str = "",
    source: Mapping[str, str] | None = None,
    *,
    protocol: int | None = None,
    settled: Sequence[str] = (),
) -> DraftState:
    draft, latest = state.draft, state.reporting.latest
    before = {key: meaning for key, meaning in state.basis.items() if key not in settled}
    if not state.is_open:
        draft.based_on = latest.revision if latest else 0
    fields = {**state.part("fields"), **edits}
    fields = {name: text for name, text in fields.items() if text != state.submitted.get(name, "")}
    now = basis_now(state.reporting, state.submitted, fields)
    on_page = {} if protocol is None else basis_on_page(state.reporting, protocol)
    draft.content = {
        "fields": fields,
        "basis": carried_on(before, now, on_page, fields, edits),
        "editors": state.part("editors") | dict.fromkeys(edits, editor),
        "source": source or state.part("source"),
    }
    draft.version += 1
    draft.saved_by, draft.saved_at = state.reporting.access.user, timezone.now()
    draft.save()
    return DraftState(state.reporting, draft)


def _close(state: DraftState) -> None:
    draft = state.draft
    if draft.pk:
        PendingUpload.objects.filter(
            sha256=state.part("source").get("sha256", ""), user=draft.saved_by
        ).delete()
        draft.files.all().delete()
        draft.content, draft.version = None, draft.version + 1
        draft.save()
