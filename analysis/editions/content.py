"""Everything that an edition freezes, as plain JSON with no database id. No Django.

Dates are ISO text, and times ISO text in UTC. Texts are in English, the language of the record.
A laboratory is named everywhere by its `acronym`; in the coded version that is its code.
"""

import datetime
import hashlib
import json
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, NotRequired, TypedDict, cast

from analysis import engine
from analysis.editions.front_records import Approval, DraftAnswers, FrontMatter, ProtocolRecord
from analysis.engine.corrections import made_since, without
from analysis.engine.figures import EvaluationFigures
from analysis.recipes import Recipe, read_recipe
from analysis.writing.manuscript import Manuscript, ReadPicture, Writing, no_pictures
from common.as_typed import typed_forms
from common.rows import EVALUATED, ProtocolPoint, Role, Row, filled_fields

if TYPE_CHECKING:
    from comparisons.circulation.snapshot import CirculationRecord
    from participants.submissions.snapshot import SubmissionRecord

FORMAT = 1


class EarlierEdition(TypedDict):
    name: str
    stage: str
    date: str
    reason: str
    sha256: str
    coded_sha256: str  # of its coded version; empty without codes, and in the coded version itself


class Concern(TypedDict):
    """Something missing or unsettled, in spite of which the pilot issued the edition."""

    kind: str
    lab: str
    text: str


class Issue(TypedDict):
    name: str  # "A.1", "B.2", "Final", "Final.2"; "Preview" for work in progress
    stage: str  # "draft-a", "draft-b", "final" or "preview"
    date: str
    issued_by: str  # a person of the pilot laboratory
    replaces: str  # the name of the edition before it
    reason: str  # why it replaces that one
    earlier: list[EarlierEdition]  # oldest first
    acknowledged: list[Concern]


class Seal(TypedDict):
    opening: str  # "submitted", "broken" or "imported"; empty if the pilot reports no results
    statement: str  # the same as a sentence
    opened_at: str | None
    reason: str


class ComparisonRecord(TypedDict):
    identifier: str
    former_identifiers: list[str]
    title: str
    pilot: str  # its real acronym, in the coded version too, where it matches no entry of `labs`
    pilot_name: str
    seal: Seal
    uses_codes: bool


class Lab(TypedDict):
    acronym: str
    name: str
    country: str
    aliases: list[str]
    code: str  # empty unless the comparison uses codes
    measures: bool
    withdrawn: bool
    withdrawal_reason: str


class PointRecord(TypedDict):
    point: str
    unit: str
    nominal: str
    nominal_unit: str
    deviation: bool
    resolution: str


class ArtefactRecord(TypedDict):
    name: str
    description: str
    serial_number: str
    monitor: str  # the laboratory that checks its stability; empty in the coded version
    points: list[PointRecord]


# The keys of format 1, which every row has. They never change. A field that `Row` gains later is written
# beside them only where it differs from its default, and an absent key is read as that default. So an older
# edition is read, hashed and verified as it was issued.
class RowRecord(TypedDict):
    artefact: str
    point: str
    lab: str
    value: str
    uncertainty: str
    k: str
    unit: str
    role: Role
    date: str | None
    dof: str
    include: bool
    nominal: str


class CheckRecord(TypedDict):
    """A laboratory was invited to check for numerical errors, and told neither size nor sign."""

    lab: str
    asked: str | None  # None in the coded version, like every date that concerns one laboratory
    answer: Literal["", "confirmed", "revised"]
    answered: str | None
    note: str
    recorded_by_pilot: bool  # the answer was received outside the site


class AgreementRecord(TypedDict):
    lab: str
    answer: Literal["", "agreed", "objected"]
    date: str | None
    recorded_by_pilot: bool


class ChangedResult(TypedDict):
    artefact: str
    point: str
    before: str  # such as "10.07 mm ± 0.09 mm (k = 2)"; empty if there was none
    after: str


class AmendmentRecord(TypedDict):
    """A change made from Draft A on, with the participants' agreement."""

    lab: str
    kind: Literal["revision", "withdrawal", "reinstatement"]
    reason: str
    changes: list[ChangedResult]
    proposed: str | None
    adopted: str | None
    agreed: int  # laboratories
    silent: int  # those that had not answered by the deadline
    agreements: list[AgreementRecord]  # empty in the coded version


class ProtocolChange(TypedDict):
    """A change to a point on which submitted results rested. The labels are those of that day."""

    artefact: str
    point: str
    date: str
    change: str  # such as "nominal from “10” to “12”"
    reason: str


class Prose(TypedDict):
    """The pilot's own words, any of which may be empty.

    They are plain text, with a blank line between paragraphs, unless `Content.writing` says Markdown.
    """

    authors: str  # one a line
    abstract: str
    introduction: str
    participants: str
    artefacts: str
    circulation: str
    methods: str
    results: str
    stability: str
    evaluation: str
    discussion: str
    conclusions: str
    acknowledgements: str
    references: str  # one a line
    appendices: str


class PartRecord(TypedDict):
    """A report on some of the artefacts. An empty abstract or conclusions stands for the comparison's."""

    identifier: str
    former_identifiers: list[str]
    title: str
    artefacts: list[str]
    abstract: str
    conclusions: str


class Presentation(TypedDict):
    """The pilot's choices of how the report shows things. None of them changes a figure or a finding."""

    difference_units: dict[str, str]  # for each unit of the protocol, that of differences and uncertainties
    unlisted: list[str]  # the laboratories that the tables of equivalence do not list
    unlisted_reason: str
    statements: dict[str, str]  # by the name of a gap in the record, what is said in place of its sentence


class Content(TypedDict):
    format: int
    software: str  # the version of PilotLab
    is_coded: bool  # this is the version in which codes stand for the laboratories
    edition: Issue
    comparison: ComparisonRecord
    labs: list[Lab]
    artefacts: list[ArtefactRecord]
    rows: list[RowRecord]
    recipe: str  # TOML
    figures: EvaluationFigures
    submissions: "list[SubmissionRecord]"  # empty in the coded version
    circulation: "CirculationRecord | None"  # None in the coded version
    checks: list[CheckRecord]
    amendments: list[AmendmentRecord]
    protocol_changes: NotRequired[list[ProtocolChange]]  # absent if there were none
    prose: Prose
    writing: NotRequired[Writing]  # read it through `manuscript_of`
    parts: list[PartRecord]
    presentation: NotRequired[Presentation]  # read it through `presentation_of`
    front: NotRequired[FrontMatter]  # read it through `Subject.front`
    protocol: NotRequired[ProtocolRecord]  # if one was issued
    approval: NotRequired[Approval]
    draft_answers: NotRequired[DraftAnswers]
    whole_sha256: NotRequired[str]  # only in a public version that leaves out CMC claims: see `public`


_LATER_FIELDS = tuple(name for name in EVALUATED if name not in RowRecord.__annotations__)


def row_record(row: Row) -> RowRecord:
    record = {name: getattr(row, name) for name in RowRecord.__annotations__}
    record["date"] = row.date.isoformat() if row.date else None
    return cast(RowRecord, record | filled_fields(row, _LATER_FIELDS) | typed_forms(row))


def row_of(record: RowRecord) -> Row:
    fields: dict[str, Any] = dict(record)
    fields["date"] = datetime.date.fromisoformat(record["date"]) if record["date"] else None
    return Row(**fields)


def presentation_of(content: Content) -> Presentation:
    """An edition of release 1.0.0 made no such choices."""
    return content.get("presentation") or Presentation(
        difference_units={}, unlisted=[], unlisted_reason="", statements={}
    )


def rows_of(content: Content) -> list[Row]:
    return [row_of(record) for record in content["rows"]]


def manuscript_of(content: Content, read_picture: ReadPicture = no_pictures) -> Manuscript:
    return Manuscript(cast(dict[str, str], content["prose"]), content.get("writing"), read_picture)


def points_of(content: Content) -> list[ProtocolPoint]:
    """In the order of the figures."""
    points = {(a["name"], p["point"]): p for a in content["artefacts"] for p in a["points"]}
    return [
        ProtocolPoint(artefact=each["artefact"], **points[each["artefact"], each["point"]])
        for each in content["figures"]["points"]
    ]


def recipe_of(content: Content) -> Recipe:
    """To be computed as it was for the edition's figures: without any correction made since."""
    return without(read_recipe(content["recipe"].encode()), made_since(content["figures"]))


def recomputed(content: Content, recipe: Recipe | None = None) -> EvaluationFigures:
    labs = [lab["acronym"] for lab in content["labs"]]
    return engine.evaluate(
        rows_of(content), recipe or recipe_of(content), points=points_of(content), labs=labs
    )


def as_text(content: Mapping[str, object]) -> str:
    """The one spelling that is stored and hashed."""
    return json.dumps(content, sort_keys=True, separators=(",", ":"), allow_nan=False)


def sha256_of_text(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def digest(content: Mapping[str, object]) -> str:
    """The SHA-256 of this version: the named and the coded one each have their own."""
    return sha256_of_text(as_text(content))
