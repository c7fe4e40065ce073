"""The code of a live figure, such as `En: 5 kg, NIS`, and the place that its labels name."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

REFERENCES = ("table", "figure", "equation")
CITATION = "cite"
_LABEL = re.compile(r'\s*(?:"((?:[^"]|"")*)"\s*|([^,]*))(?:,|$)')
_MOST_PIECES = 12  # between commas; three labels never have more


class LiveError(Exception):
    """Says why a live figure stands for nothing, and what to do."""


class Place(NamedTuple):
    artefact: str = ""
    point: str = ""
    lab: str = ""


class Code(NamedTuple):
    quantity: str
    labels: tuple[str, ...] = ()

    @classmethod
    def read(cls, text: str) -> "Code":
        quantity, _, rest = text.partition(":")
        labels, position = [], 0
        while rest[position:].strip():
            found = _LABEL.match(rest, position)
            assert found  # its second branch matches anything
            labels.append(found[2].strip() if found[1] is None else found[1].replace('""', '"'))
            position = found.end()
        return cls(quantity.strip(), tuple(labels))

    def __str__(self) -> str:
        return f"{self.quantity}: {', '.join(map(_quoted, self.labels))}" if self.labels else self.quantity


def _quoted(label: str) -> str:
    if label and not re.search('[,"{}]', label):
        return label
    return '"' + label.replace('"', '""') + '"'


def trimmed(labels: Sequence[str]) -> tuple[str, ...]:
    """Without the empty ones at the end."""
    filled = [i for i, label in enumerate(labels) if label]
    return tuple(labels[: filled[-1] + 1]) if filled else ()


def _key(label: str) -> str:
    """A label that was not in quotes has lost the spaces around its commas."""
    return re.sub(r" ?, ?", ",", " ".join(label.split()))


class Places:
    """The points and laboratories that labels can name."""

    def __init__(self, points: Iterable[tuple[str, str]], labs: Iterable[str]) -> None:
        self.points, self.labs = list(points), list(labs)
        self._known: dict[tuple[str, ...], list[Place]] = {}
        for artefact, point in self.points:
            for labels in ((point,), (artefact, point)):
                self._known.setdefault(tuple(map(_key, labels)), []).append(Place(artefact, point))

    def find(self, labels: Sequence[str], *, point: bool, lab: bool) -> list[Place]:
        """Every place that the labels could mean. Any comma may belong to a label."""
        if len(labels) > _MOST_PIECES:
            return []
        found = {place for keys in _groupings(labels) for place in self._places(keys, point, lab)}
        exact = [each for each in found if tuple(labels) == tuple(filter(None, each))]
        return exact or sorted(found)

    def _places(self, keys: tuple[str, ...], point: bool, lab: bool) -> Iterator[Place]:
        labs = [""]
        if lab:
            labs = [each for each in self.labs if keys and _key(each) == keys[-1]]
            keys = keys[:-1]
        if point:
            yield from (place._replace(lab=each) for place in self._known.get(keys, []) for each in labs)
        elif not keys:
            yield from (Place(lab=each) for each in labs)


def _groupings(pieces: Sequence[str]) -> Iterator[tuple[str, ...]]:
    """Each way to read the pieces as up to three labels."""
    if not pieces:
        yield ()
        return
    for cuts in range(3):
        for inner in combinations(range(1, len(pieces)), cuts):
            yield tuple(_key(",".join(pieces[a:b])) for a, b in pairwise((0, *inner, len(pieces))))
