"""A file's matching as a page shows it, with a field for each label where it can still be changed."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass

from common.problems import Choice
from common.rows import ProtocolPoint
from participants.readers import Match
from participants.readers.fields.matching import MOST_CHOICES, choices_of, names_of
from participants.readers.options import LEAVE_OUT
from participants.submissions.matching import FileMatching


def field_name(key: str) -> str:
    """A question's key can hold any text from the file, which a field's name cannot."""
    return "answer-" + hashlib.sha256(key.encode()).hexdigest()[:12]


@dataclass(frozen=True)
class ShownMatch:
    match: Match
    answer: str  # empty where the label decided

    @property
    def name(self) -> str:
        return field_name(self.match.key)


@dataclass(frozen=True)
class ShownMatching:
    file: FileMatching
    lines: list[ShownMatch]
    choices: Sequence[Choice] = ()  # with none, it is only shown
    is_typed: bool = False  # there are too many points for a menu

    @property
    def several_artefacts(self) -> bool:
        return len(self.file.artefacts) > 1

    @property
    def is_notable(self) -> bool:
        """Whether there is more to see than that each label went to the point of that name."""
        return any(
            match.is_answer or match.label not in (match.point, f"{match.artefact}, {match.point}")
            for match in self.file.matches
        )


def shown(file: FileMatching) -> ShownMatching:
    return ShownMatching(file, [ShownMatch(match, "") for match in file.matches])


def changeable(file: FileMatching, points: Sequence[ProtocolPoint]) -> ShownMatching:
    names = {(point.artefact, point.point): name for name, point in names_of(points).items()}
    names["", ""] = LEAVE_OUT
    lines = [
        ShownMatch(match, names.get((match.artefact, match.point), match.point) if match.is_answer else "")
        for match in file.matches
    ]
    return ShownMatching(file, lines, choices_of(points), len(points) > MOST_CHOICES)
