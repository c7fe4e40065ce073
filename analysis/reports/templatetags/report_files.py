"""The files that a page offers, with the state of those that have been asked for."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from django import template
from django.urls import reverse

from analysis.editions.access import content_for, public_sha256, sees_codes_only
from analysis.editions.content import Content
from analysis.editions.models import Edition
from analysis.editions.public import has_claims
from analysis.reports.models import NEVER_PUBLIC, Kind, ReportFile
from analysis.reports.subject import Subject
from analysis.reports.urls import PUBLISHED
from comparisons.access import Access, Right

register = template.Library()


class Offer(NamedTuple):
    label: str
    url: str
    job: ReportFile | None


class Group(NamedTuple):
    part: str  # its identifier; empty for the whole comparison
    coded: bool | None  # None where the reader has no choice
    offers: list[Offer]
    confidential: list[Offer]  # never public


def _groups(
    route: str,
    arguments: dict[str, object],
    parts: Sequence[str],
    versions: Sequence[bool],
    jobs: Iterable[ReportFile],
) -> list[Group]:
    known = {(job.kind, job.part, job.coded): job for job in jobs}
    groups = []
    for coded in versions:
        for number, identifier in enumerate(["", *parts]):
            name, part = (f"{route}-part-file", {"part": number}) if number else (f"{route}-file", {})
            query = "?version=coded" if coded and len(versions) > 1 else ""
            kinds = list(PUBLISHED) if number or route == "preview" else [*PUBLISHED, Kind.BUNDLE]
            offers = {
                kind: Offer(
                    str(kind.label),
                    reverse(name, kwargs={**arguments, **part, "kind": kind}) + query,
                    known.get((kind, number, coded)),
                )
                for kind in (*kinds, *NEVER_PUBLIC)
            }
            confidential = [] if route == "public" else [offers[kind] for kind in NEVER_PUBLIC]
            version = coded if len(versions) > 1 else None
            groups.append(Group(identifier, version, [offers[kind] for kind in kinds], confidential))
    return groups


@register.simple_tag
def edition_files(edition: Edition, access: Access | None, public: bool) -> dict[str, Any]:
    reader = None if public or not access else access
    arguments: dict[str, object] = {"comparison_id": edition.comparison_id}
    arguments |= {"name": edition.name} if reader else {}
    if sees_codes_only(reader, edition):
        versions = [True]
    elif edition.uses_codes:
        versions = [True, False]
    else:
        versions = [False]
    content = content_for(reader, edition)
    parts = [part["identifier"] for part in content["parts"]]
    sources = [edition.sha256, edition.coded_sha256] if reader else [public_sha256(edition)]
    jobs = list(edition.files.filter(source__in=sources).select_related("file").order_by("pk"))
    groups = _groups(
        "edition" if reader else "public", arguments, parts, versions, (j for j in jobs if not j.lab_id)
    )
    is_pilot = bool(reader and reader.may(Right.SEE_ALL_RESULTS))
    labs = []
    if reader and reader.may(Right.ACT_FOR_OWN_LAB):
        labs = list(reader.comparison.participations.all()) if is_pilot else [reader.participation]
    made = {job.lab_id: job for job in jobs}
    summaries = [
        Offer(lab.acronym, reverse("summary-file", kwargs={**arguments, "lab_id": lab.pk}), made.get(lab.pk))
        for lab in labs
        if lab.measures
    ]
    offers = [*summaries, *(offer for group in groups for offer in (*group.offers, *group.confidential))]
    return {
        "groups": groups,
        "has_claims": has_claims(content),
        "summaries": summaries,
        "warnings": list(dict.fromkeys(text for job in jobs if is_pilot for text in job.warnings)),
        "is_due": any(offer.job.is_due for offer in offers if offer.job),
    }


@register.simple_tag
def preview_files(access: Access) -> list[Group]:
    comparison = access.comparison
    parts = [
        part.identifier for part in comparison.parts.prefetch_related("artefacts") if part.artefacts.all()
    ]
    versions = [True, False] if comparison.uses_codes else [False]
    return _groups("preview", {"comparison_id": comparison.pk}, parts, versions, ())


@register.simple_tag
def public_version_sha256(content: Content) -> str:
    """Empty unless this is a public version from which CMC claims are left out."""
    return Subject(content).public_sha256
