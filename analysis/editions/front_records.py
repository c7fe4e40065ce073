"""What an edition freezes of its front matter, its approval and the protocol. No Django."""

from typing import TypedDict


class Contact(TypedDict):
    lab: str  # empty under codes, where every contact is the pilot's
    name: str  # empty for one who is only invited
    email: str  # empty if it is not to be printed
    coordinates: bool


class IllustrationRecord(TypedDict):
    artefact: str
    sha256: str  # of a picture in `Writing`
    caption: str


class FrontMatter(TypedDict):
    kind: str  # a value of ComparisonKind; empty if it is not stated
    measurand: str
    instructions: str
    required_details: list[str]
    contacts: list[Contact]
    logo: str  # the SHA-256 of a picture in `Writing`, if there is one
    illustrations: list[IllustrationRecord]


class Approval(TypedDict):
    """The committee's, as the pilot recorded it."""

    edition: str
    by: str
    date: str


class LabAnswer(TypedDict):
    lab: str
    by: str
    date: str
    recorded_by_pilot: bool


class DraftAnswers(TypedDict):
    """What the participants said to the last draft before this edition."""

    edition: str
    approved: int
    objected: int
    silent: int
    approvals: list[LabAnswer]  # empty in the coded version


class ProtocolVersionRecord(TypedDict):
    number: int
    date: str
    reason: str
    sha256: str
    after_results: bool  # some laboratory had already submitted


class Departure(TypedDict):
    """One choice in which a method differs from the one agreed, in words."""

    what: str
    agreed: str
    used: str
    names_labs: bool
    points: list[list[str]]  # each an artefact and a point


class ProtocolRecord(TypedDict):
    versions: list[ProtocolVersionRecord]  # oldest first; the rest is about the newest
    asked: int  # laboratories
    accepted: int
    outstanding: list[str]  # empty in the coded version
    late_changes: list[Departure]  # made by a version that was issued after the first results
    departures: list[Departure]
