"""Which rows differ between two sets: of two revisions, or of two editions."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from operator import attrgetter
from typing import NamedTuple

from common.rows import EVALUATED, Row


@dataclass(frozen=True)
class RowChange:
    before: Row | None  # None for a row that was added
    after: Row | None  # None for one that was dropped
    row: Row  # as it is now, or as it was if it was dropped
    number: int  # of that row among those of its laboratory, role and point, from 1
    position: int  # of that row in the later set, followed by the earlier one


class _Placed(NamedTuple):
    row: Row
    number: int
    position: int


def row_changes(
    before: Sequence[Row], after: Sequence[Row], *, ignoring: Collection[str] = ()
) -> list[RowChange]:
    """Grouped by laboratory, role and point. `ignoring` names fields that make no difference.

    Stability measurements have no names, and no figure depends on their order. So equal ones are paired off
    first, wherever they stand, and only the rest are paired in order. Pairing by position alone would report
    the dropping of the first as a change to each that follows, and a mere reordering as a revision.
    """
    key = [name for name in ("lab", "role", "artefact", "point") if name not in ignoring]
    compared = [name for name in (*EVALUATED, "unit") if name not in ignoring]
    new, old = _groups(after, key, start=0), _groups(before, key, start=len(after))
    changes = []
    for group in new | old:
        gone, come = (
            _unmatched(old[group], new[group], compared),
            _unmatched(new[group], old[group], compared),
        )
        for was, now in zip_longest(gone, come):
            changes.append(RowChange(was.row if was else None, now.row if now else None, *(now or was)))
    return changes


def _groups(rows: Iterable[Row], key: Sequence[str], start: int) -> dict[object, list[_Placed]]:
    key_of = attrgetter(*key)
    groups: dict[object, list[_Placed]] = defaultdict(list)
    for position, row in enumerate(rows, start):
        group = groups[key_of(row)]
        group.append(_Placed(row, len(group) + 1, position))
    return groups


def _unmatched(own: list[_Placed], others: list[_Placed], compared: Sequence[str]) -> Iterator[_Placed]:
    figures_of = attrgetter(*compared)
    waiting = Counter(figures_of(each.row) for each in others)
    for each in own:
        figures = figures_of(each.row)
        if waiting[figures]:
            waiting[figures] -= 1
        else:
            yield each
