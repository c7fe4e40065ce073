"""What a version of the protocol freezes, as plain JSON. No Django.

Participants read all of it before they measure. So it holds no result, no assigned value and no code, not
even under its hash, from which a short number could be found by trial.
"""

from typing import TYPE_CHECKING, NotRequired, TypedDict

from analysis.editions.content import ArtefactRecord
from analysis.editions.front_records import FrontMatter, ProtocolVersionRecord
from analysis.writing.manuscript import Writing

if TYPE_CHECKING:
    from comparisons.circulation.snapshot import PackageRecord

FORMAT = 1
PREVIEW = 0  # the number of the work in progress


class Issue(TypedDict):
    number: int
    date: str
    issued_by: str
    reason: str  # why it replaces the version before
    earlier: list[ProtocolVersionRecord]


class Participant(TypedDict):
    acronym: str
    name: str
    country: str
    address: str
    is_pilot: bool
    measures: bool
    skipped_artefacts: list[str]


class Terms(TypedDict):
    """What the laboratories accept. Two versions with equal terms say the same."""

    identifier: str
    former_identifiers: list[str]
    title: str
    uses_codes: bool  # then it names no laboratory but the pilot, and has no schedule
    front: FrontMatter
    labs: list[Participant]
    artefacts: list[ArtefactRecord]
    schedule: "list[PackageRecord]"  # the planned dates alone
    results_due: str | None
    days_to_report: int
    method: str  # TOML: see `method.as_agreed`
    prose: dict[str, str]
    writing: NotRequired[Writing]


class ProtocolContent(TypedDict):
    format: int
    software: str
    issue: Issue
    terms: Terms
