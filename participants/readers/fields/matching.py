"""The point of each of a file's results: by its label, or else as the person says. Never by order."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from decimal import Decimal

from common import limits
from common import vocabulary as v
from common.problems import Choice, Question, TextError
from common.quantities.numbers import parse_number
from common.quantities.units import convert
from common.rows import ProtocolPoint
from common.sheets.cells import is_broken, shorten
from common.translation import _
from participants.readers.fields.figures import FigureReader
from participants.readers.fields.labels import check_nominal, nominal_in
from participants.readers.fields.protocol_names import Protocol
from participants.readers.options import LEAVE_OUT, Match, ReadOptions
from participants.readers.records import Record

# Every unmatched result is offered every point. Beyond this many the point's name is typed instead.
MOST_CHOICES = 100


@dataclass(slots=True)
class _Label:
    """The results that a file has under one label."""

    text: str
    is_named: bool  # or else only numbered, which says nothing of the point
    records: list[Record] = field(default_factory=list)
    point: ProtocolPoint | None = None
    is_near: bool = False  # the point's nominal value is not quite the label's
    direction: str = ""  # "up" or "down", in a calibration that goes to one extreme and back
    fault: TextError | None = None  # why the label does not decide

    @property
    def key(self) -> str:
        return f"point:{self.text}"


def names_of(points: Sequence[ProtocolPoint]) -> dict[str, ProtocolPoint]:
    """How an answer names each point: by its label, after its artefact where that is needed."""
    counts = Counter([LEAVE_OUT, *(point.point for point in points)])
    return {p.point if counts[p.point] == 1 else f"{p.artefact} / {p.point}": p for p in points}


def choices_of(points: Sequence[ProtocolPoint]) -> tuple[Choice, ...]:
    several = len({point.artefact for point in points}) > 1
    choices = [
        Choice(name, f"{point.artefact}, {point.point}" if several else point.point)
        for name, point in names_of(points).items()
        if len(points) <= MOST_CHOICES
    ]
    return (*choices, Choice(LEAVE_OUT, _("Leave it out")))


def match_points(records: Sequence[Record], reader: FigureReader) -> tuple[list[Record], list[Match]]:
    """The records that are to be read, each with its `point` if there is a protocol, and the matching."""
    options = reader.options
    labels = _labels_of(records, options)
    if options.points:
        _find_points(labels, reader)
    chooser = _Chooser(options)
    matches, dropped = [], set()
    for label in labels:
        first = label.records[0]
        try:
            match = chooser.settle(label)
        except TextError as error:
            reader.problems.append(error.at(first["point"].place or first.place, None, "point"))
            for record in label.records:
                record.point, record.is_unmatched = label.point, True
            continue
        matches.append(match)
        if not match.point:
            dropped |= set(map(id, label.records))
    return [record for record in records if id(record) not in dropped], matches


def _labels_of(records: Sequence[Record], options: ReadOptions) -> list[_Label]:
    labels: dict[str, _Label] = {}
    seen: Counter[tuple[str, str]] = Counter()
    for number, record in enumerate(records, 1):
        artefact, point = record["artefact"], record["point"]
        if any(
            is_broken(c) or c.kind == "date" or len(c.text) > limits.LABEL_LENGTH for c in (artefact, point)
        ):
            continue  # these are faults of the cell, which no answer mends
        if not point.text and not options.points:
            continue  # there is nothing to call by another name
        is_named = bool(point.text) and not record.stated.numbered
        text = f"{point.text} {_unit_of(record)}" if is_named else f"#{number}"
        if owner := artefact.text or record["titled_artefact"].text[: limits.LABEL_LENGTH]:
            text = f"{owner}, {text}"
        text = " ".join(text.split())
        if options.points and _is_result(record):
            seen[record["lab"].text, text] += 1
            if (times := seen[record["lab"].text, text]) > 1:
                text += f" ({times})"
        if text not in labels:
            labels[text] = _Label(text, is_named)
        labels[text].records.append(record)
    return list(labels.values())


def _unit_of(record: Record) -> str:
    unit = record["point_unit"].text or record.stated.point_unit
    text = record["point"].text
    return "" if unit == "1" or text.endswith(unit) else unit[: limits.LABEL_LENGTH]


def _is_result(record: Record) -> bool:
    return v.fold(record["role"].text) not in v.REPEAT


def _find_points(labels: Sequence[_Label], reader: FigureReader) -> None:
    protocol = Protocol(reader.options.points)
    claims: dict[tuple[str, ProtocolPoint], list[_Label]] = defaultdict(list)
    _find_directions(labels)
    named, answers = names_of(protocol.points), reader.options.answers
    for label in labels:
        try:
            label.point = _point_of(label, protocol, reader)
        except TextError as error:
            label.fault = error
        if claimed := named.get(answers[label.key]) if answers.get(label.key) else label.point:
            for lab in {record["lab"].text for record in label.records if _is_result(record)}:
                claims[lab, claimed].append(label)
    for (_lab, point), rivals in claims.items():
        exact = [label for label in rivals if not label.is_near or answers.get(label.key)]
        for label in rivals:
            if len(rivals) > 1 and exact != [label]:
                other = rivals[1] if label is rivals[0] else rivals[0]
                cause = _("The point “%(point)s” has two results: this one and the one at %(place)s.")
                label.fault = TextError(
                    cause % {"point": point.point, "place": other.records[0].place},
                    _("Keep one, or mark a stability measurement as “repeat” in a column “role”."),
                )


def _find_directions(labels: Sequence[_Label]) -> None:
    """The certificate's own values show whether a point was reached from below or from above."""
    try:
        numbers = [Decimal(parse_number(label.records[0]["point"].text, ".")) for label in labels]
    except TextError:
        return
    steps = ["up" if later > earlier else "down" for earlier, later in itertools.pairwise(numbers)]
    turns = sum(one != other for one, other in itertools.pairwise(steps))
    if turns == 1 and all(earlier != later for earlier, later in itertools.pairwise(numbers)):
        for label, direction in zip(labels, [steps[0], *steps], strict=True):
            label.direction = direction


def _point_of(label: _Label, protocol: Protocol, reader: FigureReader) -> ProtocolPoint:
    record = label.records[0]
    cell, artefact, titled = record["point"], record["artefact"].text, record["titled_artefact"].text
    if "artefact" not in record.cells and protocol.artefact(titled[: limits.LABEL_LENGTH]):
        artefact = titled
    if record.stated.numbered:
        raise TextError(_("The certificate does not say which point this result is for."))
    unit = record["point_unit"].text or record.stated.point_unit
    try:
        point = protocol.find(artefact, cell.text, unit, reader.notation_of(cell))
    except TextError:
        near = _near(cell.text, unit, label.direction, protocol.points) if record.stated.realised else None
        if near is None:
            raise
        label.is_near = True
        return near
    for each in label.records:
        try:
            number, own_unit = nominal_in(each, reader)
        except TextError:
            continue  # a fault of the cell, which is reported when the row is read
        if number and point.nominal:
            check_nominal(number, own_unit, point)
    return point


def _near(number: str, unit: str, direction: str, points: Sequence[ProtocolPoint]) -> ProtocolPoint | None:
    """The one point that a value as realised, such as 20.1 °C for 20 °C, can be meant for."""
    gaps: list[tuple[Decimal, Decimal, ProtocolPoint]] = []
    for point in points:
        try:
            own_unit = point.nominal_unit or point.unit
            nominal = Decimal(convert(point.nominal, own_unit, unit)) if point.nominal else None
            if nominal is not None:
                gaps.append((abs(Decimal(parse_number(number, ".")) - nominal), nominal, point))
        except TextError:
            continue
    if not gaps:
        return None
    gap, nominal, _point = min(gaps, key=lambda each: each[0])
    found = [point for _gap, own, point in gaps if own == nominal]
    if len(found) > 1:
        found = [p for p in found if v.DIRECTIONS.get(direction, frozenset()).intersection(v.words(p.point))]
    # Within a tenth of the smallest step it cannot be meant for another point. It could still be for one that
    # the protocol lacks, so it must also be within 2 %, unless the nominal value is zero.
    steps = [high - low for low, high in itertools.pairwise(sorted({each[1] for each in gaps}))]
    allowed = [step / 10 for step in steps] + ([abs(nominal) / 50] if nominal else [])
    return found[0] if len(found) == 1 and gap <= min(allowed, default=0) else None


def _figure(label: _Label) -> str:
    record = label.records[0]
    return shorten(f"{record['value'].text} {record['unit'].text or record.stated.unit}".strip())


def _question(label: _Label, choices: tuple[Choice, ...], *, free: bool = False) -> Question:
    prompt = _("Which point is “%(label)s”, with the value %(value)s?")
    prompt %= {"label": shorten(label.text), "value": _figure(label)}
    return Question.about("point", label.text, prompt, choices, free=free)


class _Chooser:
    def __init__(self, options: ReadOptions) -> None:
        self.options = options
        self.points = names_of(options.points)
        self.names = {(point.artefact, point.point): name for name, point in self.points.items()}
        self.choices = choices_of(options.points)
        self.earlier = {match.key: match for match in options.earlier if match.is_answer and match.is_named}

    def settle(self, label: _Label) -> Match:
        """Gives the label's records their point. Raises `TextError` with the question, if there is one."""
        key, first = label.key, label.records[0]
        offered = self._offered(label)
        is_answer = bool(label.fault or offered or self.options.answers.get(key))
        point = label.point or ProtocolPoint(artefact=first["artefact"].text, point=first["point"].text)
        if is_answer:
            point = self._answer(label, offered, point)
        for record in label.records:
            if self.options.points:
                record.point = point
                if is_answer:
                    record.cells.pop("nominal", None)
            elif is_answer:
                record.cells["point"] = record["point"]._replace(text=point.point, guarded=True)
                record.cells.pop("point_unit", None)
        return Match(
            key=key,
            label=label.text,
            place=first.place,
            value=first["value"].text,
            figure=_figure(label),
            artefact=point.artefact,
            point=point.point,
            is_answer=is_answer,
            is_named=label.is_named,
        )

    def _offered(self, label: _Label) -> str:
        """What the person said of this label before, unless the label now says the same by itself."""
        match = self.earlier.get(label.key)
        if match is None or not label.is_named:
            return ""
        name = self.names.get((match.artefact, match.point), "") if match.point else LEAVE_OUT
        return "" if not label.fault and self.points.get(name) == label.point else name

    def _answer(self, label: _Label, offered: str, found: ProtocolPoint) -> ProtocolPoint:
        is_typed = not 0 < len(self.points) <= MOST_CHOICES
        question = replace(_question(label, self.choices, free=is_typed), suggestion=offered)
        fault = label.fault or TextError(_("This label was matched differently in an earlier upload."))
        remedy = f"{fault.remedy} {_('Choose its point, or leave it out.')}".strip()
        answer = self.options.answer_to(question, fault.cause if label.fault or offered else "", remedy)
        if answer == LEAVE_OUT:
            return ProtocolPoint(point="")
        if not self.points:
            return replace(found, point=answer)
        if answer not in self.points:
            del self.options.answered[question.key]
            cause = _("The point “%(label)s” is not in the protocol.") % {"label": shorten(answer)}
            raise TextError(cause, _("Choose its point, or leave it out."), question)
        return self.points[answer]
