"""The part of a page that takes a file or pasted table, asks the reader's questions and maps columns."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from django.http import HttpRequest
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from accounts.models import User
from common.limits import FILE_BYTES
from common.problems import Choice, InputError, Problem, Question
from common.rows import ProtocolPoint
from participants.files import received
from participants.models import PendingUpload
from participants.readers import Reading, ReadOptions, column_meanings, preview, read_results
from participants.submissions.matching import FileMatching
from participants.submissions.statement import NewFile
from participants.views.editing import tidy
from participants.views.matching import ShownMatching, changeable, field_name
from participants.views.scoping import whole_number


@dataclass(frozen=True)
class Asked:
    """A question as a field of the form."""

    question: Question
    answer: str
    reason: str = ""  # why it is asked

    @property
    def name(self) -> str:
        return field_name(self.question.key) if self.question.key else self.question.option

    @property
    def is_about_point(self) -> bool:
        return _is_about_point(self.question)


def _is_about_point(question: Question | None) -> bool:
    return question is not None and question.key.startswith("point:")


@dataclass
class Attempt:
    """One try at reading the file of a request, or the one kept from the try before."""

    file: NewFile | None = None
    options: ReadOptions = field(default_factory=ReadOptions)
    answers: dict[str, str] = field(default_factory=dict)
    fields: dict[str, str] = field(default_factory=dict)  # of the form, that say how the file is to be read
    pasted: str = ""
    reading: Reading | None = None
    error: InputError | None = None

    @property
    def problems(self) -> list[Problem]:
        """A question that holds for many cells is told of once."""
        found = self.error.problems if self.error else []
        first = {problem.question.name: problem for problem in reversed(found) if problem.question}
        once = [each for each in found if not each.question or first[each.question.name] is each]
        # Those about points can be many, and each stands beside its own field.
        listed = [each for each in once if not _is_about_point(each.question)]
        if len(listed) < len(once):
            cause = _("Some results are not yet matched to a point.")
            listed.append(Problem("", cause, _("Choose the point of each below, or leave it out.")))
        return listed

    @property
    def only_asks(self) -> bool:
        return self.error is not None and all(problem.question for problem in self.error.problems)

    @property
    def asked(self) -> list[Asked]:
        problems = {
            p.question.name: (p.question, p)
            for p in (self.error.problems if self.error else [])
            if p.question
        }
        return [
            Asked(
                question, self.answers.get(question.option, question.suggestion), _reason(question, problem)
            )
            for question, problem in problems.values()
            if question.key or question.option in self.answers
        ]

    @property
    def answered(self) -> list[Asked]:
        """The particular questions that the person has settled, and may think better of."""
        outcome = self.reading or self.error
        settled = [Asked(each.question, each.answer) for each in outcome.answered] if outcome else []
        return [each for each in settled if not (self.matching and each.is_about_point)]

    @property
    def waiting(self) -> dict[str, str]:
        """By field, the answers that this try failed too early to use."""
        if self.reading:
            return {}
        shown = {each.question.key for each in self.asked + self.answered}
        kept = {key: answer for key, answer in self.options.answers.items() if key not in shown}
        keys = {f"key-{field_name(key)}": key for key in kept}
        return keys | {field_name(key): answer for key, answer in kept.items()}

    @cached_property
    def matching(self) -> ShownMatching | None:
        """With no protocol, a label can be given to another of the file's own points."""
        if not (self.file and self.reading and self.reading.matching):
            return None
        labels = dict.fromkeys(row.point for row in self.reading.rows)
        points = self.options.points or [ProtocolPoint(point=label) for label in labels]
        return changeable(FileMatching(self.file.name, self.file.sha256, self.reading.matching), points)

    @property
    def unasked(self) -> list[Asked]:
        """The other things that the person can state, and their earlier answers."""
        asked = {each.question.option for each in self.asked}
        return [
            Asked(each, self.answers[each.option])
            for each in _questions()
            if each.option in self.answers and each.option not in asked
            if self.answers[each.option] or each.option not in ("quantity", "lab")
        ]

    def mapping(self) -> dict[str, Any] | None:
        asked = {question.option for question in self.error.questions} if self.error else set()
        if self.file is None or "quantity" in asked or self.options.quantity:
            return None
        try:
            shown = preview(self.file.data, name=self.file.name, options=replace(self.options, columns={}))
        except InputError:
            return None
        meanings = column_meanings()
        labels = {each.value: each.label for each in meanings}
        return {
            "preview": shown,
            "meanings": meanings,
            "is_needed": "columns" in asked or bool(self.options.columns),
            "columns": [
                (letter, labels.get(guess, guess), self.options.columns.get(letter, ""))
                for letter, guess in shown.columns.items()
            ],
        }


def _reason(question: Question, problem: Problem) -> str:
    if question.suggestion:
        return _("This is what you chose for the same label in an earlier upload. Check that it still holds.")
    return f"{capfirst(problem.place)}. {problem.cause}"


def attempt_reading(
    request: HttpRequest, user: User, context: ReadOptions, remembered: Mapping[str, str] | None = None
) -> Attempt:
    """`remembered` are the `fields` with which the kept file was last read. Those sent now come first."""
    posted = request.POST
    attempt = Attempt(pasted=posted.get("pasted", ""))
    kept = posted.get("kept") or request.GET.get("file", "")
    if upload := request.FILES.get("file"):
        attempt.file, attempt.pasted = received(upload), ""
    elif attempt.pasted.strip():
        # Browsers send line ends in their own way, and the same text must be the same file.
        attempt.file = NewFile(_("Pasted table"), attempt.pasted.replace("\r\n", "\n").encode())
    elif kept.isalnum() and (pending := PendingUpload.objects.filter(user=user, sha256=kept).first()):
        attempt.file = NewFile(pending.name, bytes(pending.data))
    if attempt.file is None:
        if request.method == "POST":
            attempt.error = InputError([Problem("", _("Choose a file, or paste a table."))])
        return attempt
    # Answers about one file must not be taken for answers about the next.
    given = {**(remembered or {}), **{name: tidy(posted.get(name, "")) for name in posted}}
    if kept and kept != attempt.file.sha256:
        given = {}
    options = [each.option for each in _questions() if not (each.option == "lab" and context.lab)]
    attempt.answers = {option: given.get(option, "")[:500] for option in options}
    attempt.options = replace(
        context,
        **attempt.answers,  # type: ignore[arg-type]
        header_row=whole_number(given.get("header_row")),
        columns={
            n.removeprefix("column-"): text for n, text in given.items() if n.startswith("column-") and text
        },
        answers=particular_answers(given),
    )
    attempt.fields = {
        name: text
        for name, text in given.items()
        if text and (name in (*options, "header_row") or name.startswith(("column-", "answer-", "key-")))
    }
    if request.method == "POST" or remembered is not None:
        _read(attempt, attempt.file, user, is_new=kept != attempt.file.sha256)
    return attempt


def particular_answers(given: Mapping[str, str]) -> dict[str, str]:
    """Beside each field “answer-…”, a hidden one holds the question's key."""
    return {
        given[f"key-{name}"]: text[:500] for name, text in given.items() if text and f"key-{name}" in given
    }


def _read(attempt: Attempt, file: NewFile, user: User, *, is_new: bool) -> None:
    try:
        attempt.reading = read_results(file.data, name=file.name, options=attempt.options)
    except InputError as error:
        attempt.error = error
    if len(file.data) > FILE_BYTES:
        attempt.file = None
    elif is_new:
        content = {"name": file.name, "sha256": file.sha256, "data": file.data}
        PendingUpload.objects.update_or_create(user=user, defaults=content)


def _questions() -> list[Question]:
    marks = Choice(",", _("Comma: 1,5")), Choice(".", _("Point: 1.5"))
    orders = Choice("dmy", _("Day, month, year")), Choice("mdy", _("Month, day, year"))
    return [
        Question("k", _("Coverage factor k, where the file does not state it"), free=True),
        Question("unit", _("Unit, where the file does not state it"), free=True),
        Question("decimal", _("Decimal mark"), marks),
        Question("date_order", _("Order of dates"), orders),
        Question("sheet", _("Sheet of the workbook"), free=True),
        Question("encoding", _("Text encoding"), free=True),
        Question("quantity", _("Quantity of the certificate"), free=True),
        Question("lab", _("Laboratory"), free=True),
    ]
