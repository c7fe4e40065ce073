"""Bad input, described so that the person can mend it."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Choice:
    value: str
    label: str


@dataclass(frozen=True, slots=True)
class Question:
    """Something only the person can settle. The answer goes into the `ReadOptions` field `option`.

    With `free`, the choices are suggestions and any text may be given. A question about one column, unit,
    row or result has a `key`, under which its answer goes into `answers`.
    """

    option: str
    prompt: str
    choices: tuple[Choice, ...] = ()
    free: bool = False
    key: str = ""
    suggestion: str = ""  # the answer given on an earlier occasion, which has to be given again

    @classmethod
    def about(
        cls, kind: str, subject: str, prompt: str, choices: Iterable[Choice], *, free: bool = False
    ) -> "Question":
        """Its key, such as “unit:gr” or “row:4”, is the same in every language."""
        return cls("answers", prompt, tuple(choices), free, f"{kind}:{' '.join(subject.split())}")

    @property
    def name(self) -> str:
        return self.key or self.option


@dataclass(frozen=True, slots=True)
class Answered:
    question: Question
    answer: str

    @property
    def label(self) -> str:
        return next((c.label for c in self.question.choices if c.value == self.answer), self.answer)


@dataclass(frozen=True, slots=True)
class Problem:
    place: str
    cause: str
    remedy: str = ""
    question: Question | None = None
    entry: int | None = None  # for typed entries: the index of the entry, and its field
    field: str = ""

    def __str__(self) -> str:
        text = f"{self.cause} {self.remedy}".strip()
        return f"{self.place}: {text}" if self.place else text


class InputError(Exception):
    """Every problem found in one input."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(problems)
        self.answered: list[Answered] = []  # the particular questions that were settled on the way
        super().__init__("\n".join(map(str, self.problems)))

    @property
    def questions(self) -> list[Question]:
        """What the person is asked, each question once."""
        return list({p.question.name: p.question for p in self.problems if p.question}.values())


class TextError(ValueError):
    """One piece of text that cannot be read. The caller knows where it stands."""

    def __init__(self, cause: str, remedy: str = "", question: Question | None = None) -> None:
        self.cause, self.remedy, self.question = cause, remedy, question
        super().__init__(f"{cause} {remedy}".strip())

    def at(self, place: str, entry: int | None = None, field: str = "") -> Problem:
        return Problem(place, self.cause, self.remedy, self.question, entry, field)


def refusal(place: str, cause: str, remedy: str = "", question: Question | None = None) -> InputError:
    return InputError([Problem(place, cause, remedy, question)])
