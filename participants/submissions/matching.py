"""How a file's labels were matched to points: kept with a draft, and then with the revision."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from common.rows import Row
from comparisons.models import Participation
from participants.models import Matching, Submission
from participants.readers import Match


@dataclass(frozen=True)
class FileMatching:
    name: str
    sha256: str
    matches: Sequence[Match]

    @classmethod
    def of(cls, name: str, sha256: str, matches: Iterable[dict[str, Any]]) -> "FileMatching":
        return cls(name, sha256, [Match(**match) for match in matches])

    @property
    def artefacts(self) -> set[str]:
        return {match.artefact for match in self.matches if match.point}


def as_text(matchings: Iterable[FileMatching]) -> str:
    return json.dumps([asdict(matching) for matching in matchings])


def from_text(text: str) -> list[FileMatching]:
    return [FileMatching.of(**fields) for fields in json.loads(text or "[]")]


def holding(matchings: Iterable[FileMatching], rows: Sequence[Row]) -> list[FileMatching]:
    """Without the matches whose figure has since been typed over, as it no longer comes from the file."""
    present = {(row.artefact, row.point, row.typed_value) for row in rows}
    kept = [
        replace(
            each,
            matches=[m for m in each.matches if not m.point or (m.artefact, m.point, m.value) in present],
        )
        for each in matchings
    ]
    return [matching for matching in kept if matching.artefacts]


def store_matchings(submission: Submission, matchings: Iterable[FileMatching], rows: Sequence[Row]) -> None:
    for matching in holding(matchings, rows):
        Matching.objects.create(
            submission=submission,
            file_name=matching.name,
            file_sha256=matching.sha256,
            matches=[asdict(match) for match in matching.matches],
        )


def matchings_of(submission: Submission) -> list[FileMatching]:
    return [FileMatching.of(m.file_name, m.file_sha256, m.matches) for m in submission.matchings.all()]


def earlier_answers(lab: Participation) -> list[Match]:
    """What was said of the labels in the laboratory's revisions, oldest first."""
    stored = Matching.objects.filter(submission__participation=lab).values_list("matches", flat=True)
    return [Match(**match) for matches in stored for match in matches if match["is_answer"]]
