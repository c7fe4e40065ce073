"""What is missing or unsettled when the pilot is about to issue. None of it blocks; all of it is recorded."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from django.utils.translation import gettext as _

from analysis.editions.answers import responses_to, unproposed_revisions
from analysis.editions.models import Amendment, AnomalyCheck, Response
from analysis.inputs import Inputs
from comparisons.models import Comparison, Detail, Participation, Stage
from participants.submissions.rechecks import open_rechecks
from participants.submissions.snapshot import missing_details, submission_records


class Concern(NamedTuple):
    kind: str
    about: object  # with `kind`, tells it from every other, so that an acknowledgement covers no newer one
    lab: str
    text: str

    @property
    def key(self) -> str:
        return f"{self.kind}:{self.about}"


def concerns_of(comparison: Comparison, inputs: Inputs) -> list[Concern]:
    """They hold no value, so a sealed pilot may read them."""
    if comparison.has_reached(Stage.DRAFT_A):
        found = [*_review(comparison), *_amendments(comparison)]
    else:
        found = [*_missing(comparison, inputs), *_checks(comparison)]
    found += _rechecks(comparison)
    return [*found, *_codes(comparison, inputs)] if comparison.uses_codes else found


def _about(lab: Participation, kind: str, text: str, about: object = None, **fields: object) -> Concern:
    return Concern(kind, about or lab.pk, lab.acronym, text % {"lab": lab, **fields})


def _missing(comparison: Comparison, inputs: Inputs) -> Iterator[Concern]:
    points = Counter(point.artefact for point in inputs.results.points)
    given = Counter(row.lab for row in inputs.results.rows if row.role == "result")
    budgets = {each["lab"] for each in submission_records(comparison) if each["budgets"]}
    lacking = missing_details(comparison)
    labs = comparison.participations.filter(measures=True, withdrawn_at=None)
    for lab in labs.prefetch_related("skipped_artefacts"):
        wanted = points.total() - sum(points[artefact.name] for artefact in lab.skipped_artefacts.all())
        if wanted and not given[lab.acronym]:
            yield _about(lab, "missing-results", _("%(lab)s has submitted no results."))
        elif (missing := wanted - given[lab.acronym]) > 0:
            text = _("%(lab)s has no result for %(missing)d of its %(wanted)d points.")
            yield _about(lab, "missing-points", text, missing=missing, wanted=wanted)
        if given[lab.acronym] and lab.acronym not in budgets:
            yield _about(lab, "missing-budget", _("%(lab)s has given no uncertainty budget."))
        if details := [
            str(Detail(each).label) for each in lacking.get(lab.acronym, []) if each != Detail.BUDGET
        ]:
            text = _("%(lab)s has not given what the protocol requires: %(details)s.")
            yield _about(lab, "missing-details", text, details=", ".join(details).lower())
    repeated = Counter(
        a for a, _point in {(r.artefact, r.point) for r in inputs.results.rows if r.role == "repeat"}
    )
    for artefact in comparison.artefacts.all():
        if (missing := points[artefact.name] - repeated[artefact.name]) > 0:
            text = _("%(artefact)s: the stability was not measured at %(missing)d of %(wanted)d points.")
            fields = {"artefact": artefact, "missing": missing, "wanted": points[artefact.name]}
            yield Concern("missing-stability", artefact.pk, "", text % fields)


def _checks(comparison: Comparison) -> Iterator[Concern]:
    waiting = AnomalyCheck.objects.filter(
        participation__comparison=comparison, participation__withdrawn_at=None, answer=""
    )
    for check in waiting.select_related("participation"):
        text = _("%(lab)s has not answered the invitation to check its results.")
        yield _about(check.participation, "unanswered-check", text, check.pk)


def _rechecks(comparison: Comparison) -> Iterator[Concern]:
    by_lab = defaultdict(list)
    for recheck in open_rechecks().filter(participation__comparison=comparison):
        by_lab[recheck.participation].append(recheck)
    for lab, rechecks in by_lab.items():
        text = _("%(lab)s has not confirmed its results since the protocol was changed at %(points)s.")
        points = "; ".join(dict.fromkeys(f"{each.point.artefact}, {each.point}" for each in rechecks))
        yield _about(lab, "unconfirmed-results", text, max(each.pk for each in rechecks), points=points)


def _review(comparison: Comparison) -> Iterator[Concern]:
    edition = comparison.editions.last()
    if edition is None or edition.is_final:
        return
    for lab, response in responses_to(edition):
        if response is None:
            text = _("%(lab)s has neither approved %(edition)s nor objected to it.")
            yield _about(lab, "no-response", text, edition=edition.title)
        elif response.verdict == Response.Verdict.OBJECTED:
            yield _about(
                lab, "objection", _("%(lab)s objects to %(edition)s."), response.pk, edition=edition.title
            )


def _amendments(comparison: Comparison) -> Iterator[Concern]:
    for each in comparison.amendments.filter(state=Amendment.State.OPEN).select_related("participation"):
        text = _(
            "Amendment %(number)d, which concerns %(lab)s, is not adopted and so is not in this edition."
        )
        yield _about(each.participation, "open-amendment", text, each.number, number=each.number)
    for revision in unproposed_revisions().filter(participation__comparison=comparison):
        text = _("Revision %(number)d of %(lab)s has not been agreed and so is not in this edition.")
        yield _about(
            revision.participation, "revision-not-agreed", text, revision.pk, number=revision.revision
        )


def _codes(comparison: Comparison, inputs: Inputs) -> Iterator[Concern]:
    """What the coded version cannot hide, and what it leaves out in order to hide the rest."""
    rows, recipe = inputs.results.rows, inputs.recipe
    monitors = {row.lab for row in rows if row.role == "repeat"} & {r.lab for r in rows if r.role == "result"}
    references = {
        values.get("reference_lab") for values in (recipe.values, *(o.values for o in recipe.override))
    }
    for lab in comparison.participations.all():
        if lab.acronym in monitors:
            text = _("Whoever knows that %(lab)s checks the stability can tell its code from the repeats.")
            yield _about(lab, "code-of-monitor", text)
        if lab.acronym in references:
            text = _("Whoever knows that %(lab)s gives the reference value can tell its code.")
            yield _about(lab, "code-of-reference-laboratory", text)
    yield from _codes_known_to_coordinators(comparison, inputs)
    if recipe.link or recipe.cmc:
        text = _(
            "Only you will see the link and the CMC check: their published figures would give codes away."
        )
        yield Concern("link-or-claims-withheld", 0, "", text)


def _codes_known_to_coordinators(comparison: Comparison, inputs: Inputs) -> Iterator[Concern]:
    """A coordinator must know who measures which artefact, and who has yet to report."""
    measured = defaultdict(set)
    for row in inputs.results.rows:
        if row.role == "result":
            measured[row.lab].add(row.artefact)
    labs = list(comparison.participations.filter(measures=True, withdrawn_at=None))
    alike = Counter(frozenset(measured[lab.acronym]) for lab in labs)
    for lab in labs:
        artefacts = frozenset(measured[lab.acronym])
        if alike[artefacts] > 1:
            continue
        if artefacts:
            text = _("Only %(lab)s measured just these artefacts, so a coordinator can tell its code.")
            yield _about(lab, "code-of-route", text)
        else:
            text = _("Only %(lab)s has no results, so a coordinator can tell its code, should it add them.")
            yield _about(lab, "code-of-latecomer", text)
    # The edition must say that the pilot revised its results, whatever that gives away.
    amended = comparison.amendments.filter(state=Amendment.State.ADOPTED, submission__revised_unsealed=True)
    said_already = comparison.participations.filter(
        submissions__revised_unsealed=True, submissions__needs_agreement=False
    )
    if (amendment := amended.first()) and not said_already.exists():
        text = _("The report says that %(lab)s revised its results, so its amendment can tell its code.")
        yield _about(amendment.participation, "code-of-pilot", text)
