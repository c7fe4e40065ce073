"""Issuing an edition, and making a Final public."""

import datetime
from collections.abc import Collection
from typing import Literal

from django.core.exceptions import ValidationError
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from analysis.editions import content as frozen
from analysis.editions import notices
from analysis.editions.access import names_of_people
from analysis.editions.actions.guards import deadline, tidy
from analysis.editions.codes import under_codes
from analysis.editions.concerns import concerns_of
from analysis.editions.content import Content
from analysis.editions.live_figures import settled
from analysis.editions.manuscripts import require_no_faults
from analysis.editions.models import Deadline, Edition, Publication
from analysis.editions.signals import edition_issued
from analysis.editions.snapshot import Gathered, gather
from analysis.models import Evaluation
from comparisons.access import Access, Right, changing
from comparisons.events import record
from comparisons.models import Audience, Comparison, Stage

DAYS_TO_RESPOND = 28
NEXT_STAGES: dict[str, tuple[Stage, ...]] = {
    Stage.PLANNING: (),
    Stage.MEASURING: (Stage.DRAFT_A,),
    Stage.DRAFT_A: (Stage.DRAFT_A, Stage.DRAFT_B),
    Stage.DRAFT_B: (Stage.DRAFT_B, Stage.FINAL),
    Stage.FINAL: (Stage.FINAL,),
}
Acknowledged = Collection[str] | Literal[True]


def next_name(comparison: Comparison, stage: str) -> str:
    number = comparison.editions.filter(stage=stage).count() + 1
    if stage == Stage.FINAL:
        return f"Final.{number}" if number > 1 else "Final"
    return f"{'A' if stage == Stage.DRAFT_A else 'B'}.{number}"


def issue_edition(
    *,
    access: Access,
    stage: str,
    reason: str = "",
    respond_by: datetime.date | None = None,
    acknowledged: Acknowledged = (),
    name: str = "",
    change: int | None = None,
) -> Edition:
    """`acknowledged` holds the keys of the concerns that the pilot has seen, or is True for all there are.

    `name`, if given, is the one that the pilot expects, so that a form sent twice issues only once.
    `change`, if given, is the number of the last change to the evaluation's inputs that the pilot knows of.
    """
    reason = tidy(reason, "reason")
    respond_by = None if stage == Stage.FINAL else deadline(respond_by, usual_days=DAYS_TO_RESPOND)
    with changing(access, Right.SEE_ALL_RESULTS) as access:
        gathered = _gather(access, stage, reason, acknowledged, name)
        if change not in (None, latest_change(access.comparison)):
            raise ValidationError(
                _(
                    "The results, the protocol or the recipe have changed since you opened this page. "
                    "Look at the evaluation again, then issue the edition."
                )
            )
    content = gathered.evaluated()
    if all(point["reference"] is None for point in content["figures"]["points"]):
        raise ValidationError(_("No point has a reference value yet, so there is nothing to report."))
    if "writing" in content:
        require_no_faults(settled(content).faults)
    if stage == Stage.FINAL and not reason:
        _require_figures_as_reviewed(access.comparison, content)
    coded = _coded(access.comparison, content) if access.comparison.uses_codes else None
    text, coded_text = frozen.as_text(content), frozen.as_text(coded) if coded else ""
    with changing(access, Right.SEE_ALL_RESULTS) as access:
        if _gather(access, stage, reason, acknowledged, name) != gathered:
            raise ValidationError(
                _("The comparison changed while it was being evaluated. See the history, then try again.")
            )
        edition = _store(access, content, text, coded_text)
        if respond_by:
            Deadline.objects.create(edition=edition, date=respond_by)
        notices.edition_issued(edition, respond_by)
        edition_issued.send(Edition, edition=edition)
        return edition


def latest_change(comparison: Comparison) -> int:
    return Evaluation.objects.values_list("requested", flat=True).get(comparison=comparison)


def _require_figures_as_reviewed(comparison: Comparison, content: Content) -> None:
    def figures(of: Content) -> list[object]:
        return [
            (point["reference"], point["U_reference"], [(r["d"], r["U_d"]) for r in point["results"]])
            for point in of["figures"]["points"]
        ]

    draft = comparison.editions.latest("sequence")
    if figures(content) != figures(draft.read(coded=False)):
        text = _(
            "The figures differ from those of %(edition)s, which the participants reviewed. "
            "Issue another Draft B, or say here why the Final differs."
        )
        raise ValidationError({"reason": text % {"edition": draft.title}})


def _gather(access: Access, stage: str, reason: str, acknowledged: Acknowledged, expected: str) -> Gathered:
    comparison = access.comparison
    if stage not in NEXT_STAGES[comparison.stage]:
        raise ValidationError(
            {"stage": _("This cannot be issued now. The order is: measuring, Draft A, Draft B, Final.")}
        )
    name = next_name(comparison, stage)
    if expected not in ("", name):
        raise ValidationError(
            _("%(name)s has been issued already. See the Report page.") % {"name": expected}
        )
    if stage == comparison.stage and not reason:
        raise ValidationError(
            {"reason": _("Say why this edition replaces the one before. Its readers are told.")}
        )
    gathered = gather(comparison, name=name, stage=str(stage), issued_by=access.user.name, reason=reason)
    concerns = concerns_of(comparison, gathered.inputs)
    if acknowledged is not True and (unseen := [each for each in concerns if each.key not in acknowledged]):
        text = _("%(concern)s Settle this first, or acknowledge it.")
        raise ValidationError({"acknowledged": [text % {"concern": each.text} for each in unseen]})
    with translation.override(None):
        gathered.content["edition"]["acknowledged"] = [
            frozen.Concern(kind=each.kind, lab=each.lab, text=each.text)
            for each in concerns_of(comparison, gathered.inputs)
        ]
    return gathered


def _coded(comparison: Comparison, content: Content) -> Content:
    points = content["figures"]["points"]
    if any(point["settings"]["stability"] == "linear-drift" for point in points):
        raise ValidationError(
            _(
                "A drift correction shows when each laboratory measured, which would give the codes away. "
                "Choose another treatment of stability in the recipe."
            )
        )
    with translation.override(None):
        coded = under_codes(content, names_of_people(comparison))
    code = {lab["acronym"]: lab["code"] for lab in content["labs"]}
    for point, other in zip(points, coded["figures"]["points"], strict=True):
        out = set(point["excluded_by_rule"])
        tied = {
            lab for step in point["steps"] if step["tied_with"] for lab in (step["lab"], *step["tied_with"])
        }
        # Also where names and codes happen to agree: issuing only then would tell the order of the names.
        if tied - out or {code[lab] for lab in out} != set(other["excluded_by_rule"]):
            raise ValidationError(
                _(
                    "At %(artefact)s, %(point)s, the names decide a tie between %(labs)s, and codes could "
                    "decide it otherwise. Leave one of these results out in the recipe, with a reason."
                )
                % {"artefact": point["artefact"], "point": point["point"], "labs": ", ".join(sorted(tied))}
            )
    return coded


def _store(access: Access, content: Content, text: str, coded_text: str) -> Edition:
    comparison, issue = access.comparison, content["edition"]
    edition = Edition.objects.create(
        comparison=comparison,
        sequence=len(issue["earlier"]) + 1,
        name=issue["name"],
        stage=issue["stage"],
        issued_at=timezone.now(),
        issued_by=access.user,
        reason=issue["reason"],
        content=text,
        sha256=frozen.sha256_of_text(text),
        coded_content=coded_text,
        coded_sha256=frozen.sha256_of_text(coded_text) if coded_text else "",
    )
    comparison.stage = edition.stage
    comparison.save(update_fields=["stage"])
    replaces = f", which replaces {issue['replaces']}" if issue["replaces"] else ""
    record(
        comparison,
        access.user,
        "edition-issued",
        f"Issued edition {edition.name}{replaces}.",
        audience=Audience.MEMBERS,
        edition=edition.name,
        sha256=edition.sha256,
        coded_sha256=edition.coded_sha256,
    )
    if issue["acknowledged"]:
        summary = (
            f"Acknowledged on issuing {edition.name}: {' '.join(c['text'] for c in issue['acknowledged'])}"
        )
        record(comparison, access.user, "concerns-acknowledged", summary, audience=Audience.RESULTS)
    return edition


def set_public(*, access: Access, public: bool) -> None:
    """Makes the newest Final public, in place of any earlier one, or takes it off the public page."""
    with changing(access, Right.SEE_ALL_RESULTS) as access:
        comparison = access.comparison
        edition = comparison.editions.filter(stage=Stage.FINAL).last()
        if edition is None:
            raise ValidationError(_("Only a Final can be made public, and none has been issued."))
        publications = Publication.objects.filter(comparison=comparison)
        if public and not publications.filter(edition=edition).exists():
            Publication.objects.update_or_create(comparison=comparison, defaults={"edition": edition})
            summary = f"Made edition {edition.name} public."
            record(comparison, access.user, "published", summary, audience=Audience.MEMBERS)
        elif not public and publications.delete()[0]:
            summary = "Took the Final off the public page."
            record(comparison, access.user, "unpublished", summary, audience=Audience.MEMBERS)
