"""Adding, changing and withdrawing the laboratories of a comparison."""

import secrets
from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from accounts.models import Laboratory, User
from common.web.edits import Edit
from comparisons.access import Access, Right, changing
from comparisons.actions.editing import required_reason
from comparisons.actions.seal import open_seal
from comparisons.events import record, record_edit
from comparisons.models import Artefact, Audience, Comparison, Participation, SealOpening, Stage
from comparisons.signals import Renamed, announce_change, participation_changed

NAMES = ("acronym", "name", "country", "also_written", "address")
MOST_LABORATORIES = 500


def enrol(
    comparison: Comparison, actor: User, *, is_pilot: bool = False, measures: bool = True, **names: str
) -> Participation:
    """Call it with the comparison locked. Names left empty come from the directory, which learns new labs."""
    given = {field: text.strip() for field, text in names.items() if text.strip()}
    laboratory = Laboratory.objects.filter(acronym__iexact=given.get("acronym", "")).first()
    if laboratory is None:
        laboratory = Laboratory()
        Edit(laboratory, given, NAMES).save()
    others = list(comparison.participations.all())
    if len(others) >= MOST_LABORATORIES:
        raise ValidationError(_("A comparison can have %d laboratories at most.") % MOST_LABORATORIES)
    if any(other.laboratory_id == laboratory.pk for other in others):
        raise ValidationError({"acronym": _("%s is already in this comparison.") % laboratory.acronym})
    # Drawn at random, as the order of joining would give the codes away.
    code = secrets.choice(sorted({f"L{number}" for number in range(100, 1000)} - {o.code for o in others}))
    lab = Participation(
        comparison=comparison, laboratory=laboratory, is_pilot=is_pilot, measures=measures, code=code
    )
    _save_names(lab, {field: getattr(laboratory, field) for field in NAMES} | given, others)
    record(comparison, actor, "lab-added", f"Added {lab}.", audience=Audience.MEMBERS, participation=lab)
    announce_change(comparison)
    return lab


def _save_names(lab: Participation, changes: dict[str, Any], others: Iterable[Participation]) -> Edit:
    taken = {name.casefold(): other for other in others for name in [other.acronym, *other.aliases]}
    proposed = Participation(
        acronym=changes.get("acronym", lab.acronym),
        also_written=changes.get("also_written", lab.also_written),
    )
    for name in [proposed.acronym, *proposed.aliases]:
        if name.casefold() in taken:
            raise ValidationError(
                _("“%(name)s” already stands for %(lab)s in this comparison. Use another acronym.")
                % {"name": name, "lab": taken[name.casefold()]}
            )
    edit = Edit(lab, changes, (*NAMES, "measures"))
    edit.save()
    return edit


def add_laboratory(*, access: Access, measures: bool = True, **names: str) -> Participation:
    with changing(access, Right.PILOT) as access:
        return enrol(access.comparison, access.user, is_pilot=False, measures=measures, **names)


def update_laboratory(
    *, access: Access, lab: Participation, skipped_artefacts: Iterable[Artefact] | None = None, **fields: Any
) -> Participation:
    with changing(access, Right.PILOT) as access:
        comparison = access.comparison
        lab = comparison.participations.get(pk=lab.pk)
        edit = _save_names(lab, fields, comparison.participations.exclude(pk=lab.pk))
        if skipped_artefacts is not None:
            edit.set_related("skipped_artefacts", skipped_artefacts)
        if {"measures", "skipped_artefacts"} & set(edit.changes) and comparison.has_reached(Stage.DRAFT_A):
            raise ValidationError(
                _("From Draft A on, what a laboratory measures is fixed. Propose a withdrawal instead.")
            )
        if {"measures", "skipped_artefacts"} & set(edit.changes):
            _refuse_to_drop_results(lab)
        if "measures" in edit.changes and lab.is_pilot and comparison.stage != Stage.PLANNING:
            # Or a pilot could step out, read the others' values, and step in again with the seal intact.
            reason = "The pilot changed whether it reports results after measuring had begun."
            open_seal(comparison, access.user, SealOpening.BROKEN, reason)
        if edit.changes:
            summary = f"Changed the entry of {lab}: {edit.names}."
            record_edit(
                comparison,
                access.user,
                edit,
                "lab-changed",
                summary,
                audience=Audience.MEMBERS,
                participation=lab,
            )
            renamed = None
            if "acronym" in edit.changes:
                renamed = Renamed("lab", edit.changes["acronym"][0], lab.acronym)
            announce_change(comparison, renamed)
        return lab


def _refuse_to_drop_results(lab: Participation) -> None:
    """Submitted results leave the evaluation only for a reason that the report states."""
    unwanted = lab.skipped_artefacts.all() if lab.measures else lab.comparison.artefacts.all()
    # The submissions belong to a higher app; the relation is reached by name.
    latest = lab.submissions.order_by("revision").last()
    if latest and latest.results.filter(repeat=0, point__artefact__in=unwanted).exists():
        raise ValidationError(
            _(
                "%s has submitted results that this would drop. Withdraw the laboratory, submit a revision "
                "without them, or leave them out of the reference value in the recipe."
            )
            % lab
        )


def withdraw_laboratory(*, access: Access, lab: Participation, reason: str) -> None:
    """Open to the pilot and the coordinator. Its submissions are kept, and no longer evaluated."""
    with changing(access, Right.SEE_PROGRESS) as access:
        _refuse_after_draft_a(access.comparison)
        set_withdrawn(access.comparison, access.user, lab, withdrawn=True, reason=reason)


def reinstate_laboratory(*, access: Access, lab: Participation, reason: str) -> None:
    with changing(access, Right.SEE_PROGRESS) as access:
        _refuse_after_draft_a(access.comparison)
        set_withdrawn(access.comparison, access.user, lab, withdrawn=False, reason=reason)


def _refuse_after_draft_a(comparison: Comparison) -> None:
    if comparison.has_reached(Stage.DRAFT_A):
        raise ValidationError(
            _("From Draft A on, this needs the participants' agreement. Propose it on the Report page.")
        )


def set_withdrawn(
    comparison: Comparison, actor: User, lab: Participation, *, withdrawn: bool, reason: str
) -> None:
    """Call it with the comparison locked."""
    lab = comparison.participations.get(pk=lab.pk)
    reason = required_reason(reason)
    if lab.is_pilot:
        raise ValidationError(_("The pilot laboratory cannot withdraw."))
    if withdrawn == (lab.withdrawn_at is not None):
        raise ValidationError(
            (_("%s has already withdrawn.") if withdrawn else _("%s has not withdrawn.")) % lab
        )
    lab.withdrawn_at, lab.withdrawal_reason = (timezone.now(), reason) if withdrawn else (None, "")
    lab.save(update_fields=["withdrawn_at", "withdrawal_reason"])
    action, summary = ("lab-withdrawn", f"{lab} withdrew.") if withdrawn else ("lab-back", f"{lab} is back.")
    record(comparison, actor, action, summary, audience=Audience.MEMBERS, participation=lab)
    # The reason may speak of the evaluation, so not even the laboratory reads it before Draft A.
    record(comparison, actor, f"{action}-reason", f"Reason, for {lab}: {reason}", audience=Audience.PILOT)
    participation_changed.send(Participation, participation=lab, actor=actor)
    announce_change(comparison)
