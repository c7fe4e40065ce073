"""What a version of the protocol freezes, read out of the database."""

from collections.abc import Callable
from importlib.metadata import version
from typing import NamedTuple

from django.utils import timezone, translation

from analysis.editions.access import mask_of_guests
from analysis.editions.coded_front_matter import coded_front_matter
from analysis.editions.codes import MASK
from analysis.editions.content import ArtefactRecord
from analysis.editions.front_matter import front_matter, pictures_in
from analysis.editions.manuscripts import current_manuscript
from analysis.editions.snapshot import artefact_records
from analysis.models import recipe_of
from analysis.protocol.agreement import agreed_method, has_results, version_record
from analysis.protocol.content import FORMAT, PREVIEW, Issue, Participant, ProtocolContent, Terms
from analysis.protocol.document import Protocol, protocol_document
from analysis.protocol.method import as_agreed, without_names
from analysis.protocol.sections import SECTIONS
from analysis.recipes import Recipe, read_recipe, recipe_toml
from analysis.writing.coding import coded
from analysis.writing.live import Code, LiveError
from analysis.writing.manuscript import Fault, Manuscript
from analysis.writing.settling import settle
from analysis.writing.values import places_in
from comparisons.circulation.snapshot import PackageRecord, circulation_record
from comparisons.identifiers import split_identifiers
from comparisons.lab_order import as_joined
from comparisons.models import Comparison, Participation
from participants.protocol import as_protocol_point, points_of

Mask = Callable[[str], str]


def method_of(comparison: Comparison) -> Recipe:
    """Once there are results, a new exclusion would tell the participants something of them."""
    recipe = recipe_of(comparison)
    exclusions = recipe.exclude
    if has_results(comparison):
        earlier = agreed_method(comparison) or Recipe()
        exclusions = tuple(each for each in exclusions if each in earlier.exclude)
    return as_agreed(recipe, exclusions=exclusions)


def gather(
    comparison: Comparison, *, number: int = PREVIEW, issued_by: str = "", reason: str = ""
) -> ProtocolContent:
    """With every name, and the live figures not yet worked out: see `finished`. Call it under the lock."""
    labs = list(as_joined(comparison.pk).filter(withdrawn_at=None).prefetch_related("skipped_artefacts"))
    pilot = next(lab for lab in labs if lab.is_pilot)
    with translation.override(None):
        front = front_matter(comparison, all_addresses=True)
    manuscript = current_manuscript(comparison, SECTIONS, pictures=pictures_in(front))
    terms = Terms(
        identifier=comparison.identifier,
        former_identifiers=split_identifiers(comparison.former_identifiers),
        title=comparison.title,
        uses_codes=comparison.uses_codes,
        front=front,
        labs=[_participant(lab) for lab in labs],
        artefacts=artefact_records(
            comparison, [as_protocol_point(each) for each in points_of(comparison)], pilot
        ),
        schedule=[_as_planned(package) for package in circulation_record(comparison)["packages"]],
        results_due=comparison.results_due.isoformat() if comparison.results_due else None,
        days_to_report=comparison.days_to_report,
        method=recipe_toml(method_of(comparison)),
        prose={},
    )
    issue = Issue(
        number=number,
        date=timezone.localdate().isoformat(),
        issued_by=issued_by,
        reason=reason,
        earlier=[version_record(each) for each in comparison.protocol_versions.defer("content")],
    )
    return _with_text(
        ProtocolContent(format=FORMAT, software=version("pilotlab"), issue=issue, terms=terms), manuscript
    )


def _participant(lab: Participation) -> Participant:
    return Participant(
        acronym=lab.acronym,
        name=lab.name,
        country=lab.country,
        address=lab.address,
        is_pilot=lab.is_pilot,
        measures=lab.measures,
        skipped_artefacts=[artefact.name for artefact in lab.skipped_artefacts.all()],
    )


def _as_planned(package: PackageRecord) -> PackageRecord:
    """So that a receipt does not outdate the protocol."""
    stops = [stop for stop in package["stops"] if stop["status"] in ("planned", "visited")]
    return {
        **package,
        "stops": [
            {**stop, "received": None, "dispatched": None, "status": "planned", "remark": ""}
            for stop in stops
        ],
    }


def _with_text(content: ProtocolContent, manuscript: Manuscript) -> ProtocolContent:
    terms: Terms = {**content["terms"], "prose": dict(manuscript.texts)}
    if manuscript.writing:
        terms["writing"] = manuscript.writing
    return {**content, "terms": terms}


def no_figures(code: Code) -> str:
    raise LiveError("The protocol is read before the measurements, so it cannot quote the evaluation.")


class Finished(NamedTuple):
    content: ProtocolContent  # as the participants read it
    faults: list[Fault]


def finished(comparison: Comparison, content: ProtocolContent) -> Finished:
    with translation.override(None):
        content, faults = _settled(content)
        if content["terms"]["uses_codes"]:
            content, under_codes = _settled(_under_codes(content, mask_of_guests(comparison)))
            faults += under_codes
    return Finished(content, faults)


def _settled(content: ProtocolContent) -> tuple[ProtocolContent, list[Fault]]:
    if "writing" not in content["terms"]:
        return content, []
    protocol = Protocol(content)
    manuscript, faults, _document = settle(
        protocol.subject.manuscript, no_figures, protocol_document(protocol)
    )
    return _with_text(content, manuscript), faults


def _under_codes(content: ProtocolContent, mask: Mask) -> ProtocolContent:
    terms, issue, subject = content["terms"], content["issue"], Protocol(content).subject
    pilot = next(lab for lab in terms["labs"] if lab["is_pilot"])
    places = places_in(subject.content["figures"])
    manuscript = coded(subject.manuscript, mask=mask, stand_in=MASK, places=places, codes={})
    artefacts: list[ArtefactRecord] = [
        {**each, "description": mask(each["description"]), "monitor": ""} for each in terms["artefacts"]
    ]
    coded_terms: Terms = {
        **terms,
        "front": coded_front_matter(terms["front"], pilot["acronym"], mask, manuscript),
        "labs": [pilot],
        "artefacts": artefacts,
        "schedule": [],
        "method": recipe_toml(without_names(read_recipe(terms["method"].encode()), "whose name is withheld")),
    }
    coded_issue: Issue = {
        **issue,
        "reason": mask(issue["reason"]),
        "earlier": [{**each, "reason": mask(each["reason"])} for each in issue["earlier"]],
    }
    return _with_text({**content, "issue": coded_issue, "terms": coded_terms}, manuscript)
