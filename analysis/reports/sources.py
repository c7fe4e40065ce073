"""What a job is made from: an issued edition, or the pilot's work in progress."""

import re

from analysis.editions.access import as_frozen, names_of_people
from analysis.editions.codes import under_codes
from analysis.editions.content import digest
from analysis.editions.manuscripts import read_picture
from analysis.editions.public import has_claims, public_version
from analysis.editions.snapshot import Gathered, gather
from analysis.reports.models import FILES, Kind, ReportFile
from analysis.reports.subject import Subject
from comparisons.access import locked
from comparisons.models import Comparison


def work_in_progress(comparison: Comparison) -> Gathered:
    with locked(comparison.pk) as comparison:
        return gather(comparison, name="Preview", stage="preview", issued_by="")


def subject_of(job: ReportFile) -> Subject | None:
    """None for a preview of work that has changed since it was asked for."""
    if job.edition:
        content = job.edition.read(coded=job.coded)
        if job.is_public_version:
            content = public_version(content)
    else:
        gathered = work_in_progress(job.comparison)
        if digest(gathered.content) != job.source:
            return None
        content = gathered.evaluated()
        if job.coded:
            content = under_codes(content, names_of_people(job.comparison))
    return Subject(content, content["parts"][job.part - 1] if job.part else None, read_picture=read_picture)


def lab_of(job: ReportFile) -> tuple[str, str]:
    """What a summary's laboratory is called in the job's content, and its full name at the time."""
    assert job.edition and job.lab
    lab = as_frozen(job.lab, job.edition.read(coded=False))
    if lab is None:
        return "", job.lab.acronym
    full = f"{lab['name']} ({lab['acronym']})" if lab["name"] not in ("", lab["acronym"]) else lab["acronym"]
    return lab["code" if job.coded else "acronym"], full


def file_name(job: ReportFile, subject: Subject) -> str:
    words = [subject.content["edition"]["name"]]
    if job.lab:
        words.append(job.lab.acronym)
    elif subject.shows_key:
        words.append("with-names")
    if job.kind == Kind.BUNDLE and has_claims(subject.content):
        words.append("with-cmc-claims")
    ending = "workbook.xlsx" if job.kind == Kind.XLSX else FILES[job.kind][0]
    return safe_name(subject.identifier, *words, ending)


def safe_name(identifier: str, *words: str) -> str:
    return re.sub(r"[^\w.-]+", "-", "-".join([identifier[:100], *words]))
