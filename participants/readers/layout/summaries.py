"""Rows and columns such as "Mean" or "Total", told from a laboratory or a point of that name."""

import statistics
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import Literal

from common import vocabulary as v
from common.sheets.cells import Cell
from participants.readers.fields.censored import limit_in
from participants.readers.fields.measurements import has_uncertainty
from participants.readers.layout.blocks import Line, filled
from participants.readers.layout.evidence import last_digit, number_in
from participants.readers.options import ReadOptions

Verdict = Literal["result", "summary", "doubt"]


@dataclass
class Peers:
    """The cells that a summary would be made from."""

    cells: Sequence[Cell]

    @cached_property
    def _statistics(self) -> dict[str, list[Decimal]]:
        numbers = [number for cell in self.cells if (number := number_in(cell)) is not None]
        if len(numbers) < 2:
            return {}
        total = sum(numbers, Decimal(0))
        return {
            "sum": [total],
            "mean": [total / len(numbers), statistics.median(numbers)],
            "extreme": [min(numbers), max(numbers)],
            "spread": [statistics.stdev(numbers)],
            "count": [Decimal(len(numbers))],
        }

    def give(self, kind: str, cell: Cell) -> bool:
        """Whether the cell is their sum, mean or the like, to its last digit."""
        number = number_in(cell)
        if number is None:
            return False
        # A spreadsheet's own sum has the noise of binary arithmetic in its sixteenth digit.
        allowed = (
            max(last_digit(number) / 2, abs(number) / 10**13) if kind in ("sum", "mean", "spread") else 0
        )
        return any(abs(number - figure) <= allowed for figure in self._statistics.get(kind, ()))


@lru_cache(maxsize=4096)
def kind_of(label: str) -> str:
    """A key of `SUMMARY_KINDS`, or ""."""
    phrase = v.phrase(label)
    if phrase not in v.SUMMARY and " " in phrase:
        # "Weighted mean (all)", "Mean of the results": the rest says of what. "Total lead" is a measurand.
        head = v.phrase(label.partition("(")[0])
        is_statistic = head in v.SUMMARY_KINDS["statistic"]
        phrase = head if is_statistic else " ".join(word for word in phrase.split() if word not in v.OF_ALL)
    return next((kind for kind, phrases in v.SUMMARY_KINDS.items() if phrase in phrases), "")


def known_names(options: ReadOptions) -> set[str]:
    """The comparison's points and laboratories, which are no summaries whatever they are called."""
    names = [point.point for point in options.points]
    for acronym, spellings in options.labs.items():
        names += [acronym, *spellings]
    return {name.casefold() for name in (*names, options.lab)}


class SummaryRows:
    """`keys` are the columns of labels, by meaning. `wanted` are the names that the comparison knows."""

    def __init__(
        self,
        rows: Sequence[Line],
        keys: Mapping[str, int],
        figures: Mapping[int, str],
        wanted: set[str],
        plain: bool,
    ) -> None:
        self.rows, self.keys, self.figures, self.wanted, self.plain = rows, keys, figures, wanted, plain
        self.values = [index for index, meaning in figures.items() if meaning != "uncertainty"] or [*figures]
        self.labels = [self._label(row) for row in rows]
        self._peers: dict[tuple[str, str, int], Peers] = {}

    def _label(self, row: Line) -> Cell | None:
        named = [row[index] for index in self.keys.values() if row[index].text]
        if self._lab(row):
            candidates = [row[self.keys["lab"]]]
        elif "lab" in self.keys:
            candidates = [filled(row)[0], *named[:1]]
        else:
            candidates = named[:1] or filled(row)[:1]
        for cell in candidates:
            if kind_of(cell.text) and cell.text.casefold() not in self.wanted:
                return cell
        return None

    def _lab(self, row: Line) -> str:
        return row[self.keys["lab"]].text if "lab" in self.keys else ""

    def _point(self, row: Line) -> str:
        return "\n".join(row[index].text for meaning, index in self.keys.items() if meaning != "lab")

    def verdict(self, number: int) -> Verdict:
        row, label = self.rows[number], self.labels[number]
        if label is None:
            return "result"
        if all(label is not row[index] for index in self.keys.values()):
            return "summary"  # the word stands where no result has its name
        kind, is_lab, is_complete = kind_of(label.text), bool(self._lab(row)), self._is_complete(row)
        if self.plain and (is_lab or (is_complete and not self._has_labs)):
            return "result"
        if kind == "statistic":
            return "summary"
        if kind == "spread":
            return "result" if is_complete else "summary"
        if is_lab:
            return self._of_lab(number, kind, is_complete)
        return self._of_point(number, kind, is_complete)

    def _of_lab(self, number: int, kind: str, is_complete: bool) -> Verdict:
        # A laboratory's value may equal the largest of the others by chance, but hardly its uncertainty too.
        if self._adds_up(number, kind, [*self.figures] if kind == "extreme" else self.values):
            return "summary"
        if kind in ("mean", "reference") and not is_complete:
            return "summary"
        # A mean may be weighted or leave some out, so it need not add up. Its place is under its results.
        if kind == "mean" and number > self._last_results.get(self._point(self.rows[number]), number):
            return "summary"
        return "doubt"

    def _of_point(self, number: int, kind: str, is_complete: bool) -> Verdict:
        if not is_complete or (self._has_labs and not self._labs_are_grouped):
            return "summary"
        if kind in ("extreme", "reference"):
            return "doubt" if self._adds_up(number, kind, [*self.figures]) else "result"
        # A total can be a measurand, as of aflatoxins. Then its uncertainty is no plain sum of the others.
        checked = [*self.figures] if kind == "sum" else self.values
        is_separate = "uncertainty" in self.figures.values() or kind != "sum"
        return "summary" if is_separate and self._adds_up(number, kind, checked) else "doubt"

    @cached_property
    def _has_labs(self) -> bool:
        return any(self._lab(row) for row in self.rows)

    @cached_property
    def _labs_are_grouped(self) -> bool:
        """Whether other rows leave the laboratory to be taken from above."""
        return not all(self._lab(row) for row in self._ordinary)

    @cached_property
    def _ordinary(self) -> list[Line]:
        return [row for row, label in zip(self.rows, self.labels, strict=True) if label is None]

    @cached_property
    def _last_results(self) -> dict[str, int]:
        """By point, the number of its last row. A mean with no point named stands under the first."""
        last = {self._point(row): n for n, row in enumerate(self.rows) if self.labels[n] is None}
        no_point = "\n".join("" for meaning in self.keys if meaning != "lab")
        return {no_point: 0} | last

    @cached_property
    def _any_uncertainty(self) -> bool:
        return any(self._has_uncertainty(row) for row in self._ordinary)

    def _has_uncertainty(self, row: Line) -> bool:
        return any(
            not v.is_missing(row[index].text)
            if meaning == "uncertainty"
            else has_uncertainty(row[index].text)
            for index, meaning in self.figures.items()
        )

    def _is_complete(self, row: Line) -> bool:
        return self._has_uncertainty(row) or not self._any_uncertainty

    @cached_property
    def _groups(self) -> tuple[dict[tuple[str, str], list[Line]], list[int]]:
        """The sets of rows that a summary may be of, and for each row the run that it stands under."""
        groups: dict[tuple[str, str], list[Line]] = defaultdict(list)
        runs, run = [], 0
        for number, row in enumerate(self.rows):
            if self.labels[number] is None:
                if number and self.labels[number - 1] is not None:
                    run += 1
                for key in (("all", ""), ("point", self._point(row)), ("run", str(run))):
                    groups[key].append(row)
            runs.append(run)
        return groups, runs

    def _adds_up(self, number: int, kind: str, columns: Sequence[int]) -> bool:
        row, (groups, runs) = self.rows[number], self._groups
        given = [index for index in columns if not v.is_missing(row[index].text)]
        for key in (("all", ""), ("point", self._point(row)), ("run", str(runs[number]))):
            for index in given:
                if (*key, index) not in self._peers:
                    self._peers[*key, index] = Peers([peer[index] for peer in groups.get(key, ())])
            if all(self._peers[*key, index].give(kind, row[index]) for index in given):
                return True
        return False


def column_verdict(label: str, index: int, others: Sequence[int], rows: Sequence[Line]) -> Verdict:
    """For the group of a wide table whose values are in column `index`."""
    kind = kind_of(label)
    if not kind:
        return "result"
    # A mean may be weighted or leave some out, so it need not add up. Its place is beside its results.
    is_among = min(others, default=index) < index < max(others, default=index)
    if kind == "statistic" or (kind == "mean" and not is_among):
        return "summary"
    # The first rows are enough to tell.
    sample = [row for row in rows[:50] if number_in(row[index]) is not None]
    if any(limit_in(row[index].text) for row in rows[:50]):
        return "doubt"
    if all(Peers([row[other] for other in others]).give(kind, row[index]) for row in sample):
        return "summary"
    return "doubt"
