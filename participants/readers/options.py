"""What the reader is told, and what it gives back."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from common.problems import Answered, Question, TextError
from common.rows import ProtocolPoint, Row
from common.sheets.cells import shorten
from common.translation import _

LEAVE_OUT = "ignore"


@dataclass(frozen=True, slots=True, kw_only=True)
class Match:
    """One label of a file, and the point that its results went to. Submissions store these fields."""

    key: str  # under which an answer gives it another point
    label: str  # as the file has it
    place: str
    value: str  # as the file has it
    figure: str  # the same with its unit, for showing
    artefact: str
    point: str  # empty if it was left out
    is_answer: bool  # the person said so, and not the label
    is_named: bool  # the label is the file's own, and not a number given by counting


@dataclass(frozen=True, slots=True, kw_only=True)
class ReadOptions:
    """The person's answers (each is the `option` of a `Question`) and the comparison's context."""

    k: str = ""  # for uncertainties whose coverage factor the file does not state
    unit: str = ""  # for values whose unit the file does not state
    decimal: str = ""  # "." or ","
    date_order: str = ""  # "dmy" or "mdy"
    encoding: str = ""
    sheet: str = ""
    quantity: str = ""  # of a Digital Calibration Certificate
    # Column letter or heading -> meaning (see `column_meanings`). Other columns keep their guessed meaning.
    columns: Mapping[str, str] = field(default_factory=dict)
    header_row: int | None = None  # counted from 1; 0 says that the table has no headings
    answers: Mapping[str, str] = field(default_factory=dict)  # by the `key` of a particular question

    lab: str = ""  # whose upload this is
    labs: Mapping[str, Sequence[str]] = field(default_factory=dict)  # acronym -> other spellings
    points: Sequence[ProtocolPoint] = ()
    identifiers: Sequence[str] = ()  # of the comparison: the current one, then former ones
    deviations: bool = False  # with no protocol: the values are to be deviations from nominal
    earlier: Sequence[Match] = ()  # of the laboratory's earlier uploads, oldest first

    # The answers that were used, by key. Each reading of a file starts its own.
    answered: dict[str, Answered] = field(default_factory=dict, compare=False)

    def answer_to(self, question: Question, cause: str, remedy: str = "") -> str:
        """The answer to a particular question. Raises `TextError`, which asks it, if there is none."""
        answer = self.answers.get(question.key, "")
        if not answer:
            raise TextError(cause, remedy, question)
        if not question.free and all(answer != choice.value for choice in question.choices):
            wrong = _("The answer “%(answer)s” is not one of the choices.") % {"answer": shorten(answer)}
            raise TextError(f"{cause} {wrong}".strip(), remedy, question)
        self.answered[question.key] = Answered(question, answer)
        return answer


@dataclass(frozen=True, slots=True)
class Reading:
    rows: list[Row]
    notes: list[str] = field(default_factory=list)  # what was understood or skipped
    answered: list[Answered] = field(default_factory=list)
    matching: list[Match] = field(default_factory=list)
