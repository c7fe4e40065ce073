"""The protocol's names for points and laboratories, found from labels as they were typed."""

import re
from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from decimal import Decimal
from functools import lru_cache

from common.problems import TextError
from common.quantities.labels import split_label, words_key
from common.quantities.numbers import EITHER, POINT, Notation, normalise
from common.quantities.units import convert
from common.rows import ProtocolPoint
from common.sheets.cells import shorten
from common.translation import _
from common.vocabulary import fold
from participants.readers.options import ReadOptions

# In small letters these are elements: CO is not cobalt.
_COMPOUNDS = ("CO", "NO", "HF", "CN", "CS", "PO")


@lru_cache(maxsize=4096)
def lab_key(name: str) -> str:
    """NMI/SON and nmi-son are one laboratory; Lab 1.1 and Lab 11 are two."""
    return re.sub(r"(?<!\d)[ ./_-]|[ ./_-](?!\d)", "", fold(normalise(name))) or name


@lru_cache(maxsize=4096)
def label_key(label: str) -> str:
    if label in _COMPOUNDS:
        return label
    parts = split_label(label, EITHER)
    # A leading zero marks a code or a serial number: 01 is not the point 1.
    if not parts or re.match(r"0\d", label):
        return words_key(label)
    number, unit, rest = parts
    return f"{number.as_integer_ratio()} {unit} {rest}"


class Labs:
    def __init__(self, options: ReadOptions) -> None:
        self.own = options.lab
        self.exact = {*options.labs, options.lab} - {""}
        self.known: dict[str, set[str]] = defaultdict(set)
        for acronym, spellings in options.labs.items():
            for spelling in spellings:
                self.known[lab_key(spelling)].add(acronym)
        for acronym in self.exact:
            self.known[lab_key(acronym)].add(acronym)
        self.seen: dict[str, str] = {}

    def find(self, name: str) -> str:
        """The laboratory's acronym. One that is not known keeps its first spelling."""
        found = {name} if name in self.exact else self.known.get(lab_key(name), set())
        if self.own:
            if self.own in found:
                return self.own
            raise TextError(
                _("This is from the laboratory “%(name)s”, but the upload is for %(lab)s.")
                % {"name": shorten(name), "lab": self.own},
                _("Upload only your own laboratory’s results, under its acronym."),
            )
        if len(found) > 1:
            raise TextError(
                _("“%(name)s” could be any of %(labs)s.")
                % {"name": shorten(name), "labs": ", ".join(sorted(found))},
                _("Use the laboratory’s own acronym."),
            )
        return next(iter(found)) if found else self.seen.setdefault(words_key(name).casefold(), name)

    def is_known(self, name: str) -> bool:
        return lab_key(name) in self.known


class Protocol:
    def __init__(self, points: Sequence[ProtocolPoint]) -> None:
        self.points = points
        self.artefacts = {point.artefact for point in points}
        self.by_words: dict[str, list[ProtocolPoint]] = defaultdict(list)
        # unit -> number and remaining words -> points
        self.by_number: dict[str, dict[tuple[Decimal, str], list[ProtocolPoint]]] = defaultdict(dict)
        for point in points:
            self.by_words[words_key(point.point)].append(point)
            parts = split_label(point.point, POINT)
            if not parts and point.nominal:  # "Block A" may be given by its nominal value
                parts = split_label(point.nominal, POINT)
            if parts:
                unit = parts[1] or point.nominal_unit or point.unit
                self.by_number[unit].setdefault((parts[0], parts[2]), []).append(point)

    def artefact(self, name: str) -> str | None:
        if name in self.artefacts:
            return name
        found = [known for known in self.artefacts if lab_key(known) == lab_key(name)]
        return found[0] if len(found) == 1 else None

    def find(self, artefact: str, label: str, unit: str, notation: Notation) -> ProtocolPoint:
        """`unit` is that of the column of labels, if it has one."""
        wanted = self.artefact(artefact) if artefact else None
        if artefact and wanted is None and self.artefacts != {""}:
            raise TextError(
                _("The protocol has no artefact “%(name)s” for this laboratory.")
                % {"name": shorten(artefact)},
                _("Use one of: %(choices)s.") % {"choices": _some(sorted(self.artefacts))},
            )

        def within(points: Sequence[ProtocolPoint]) -> list[ProtocolPoint]:
            return [point for point in points if wanted is None or point.artefact == wanted]

        named = within(self.by_words.get(words_key(label), ()))
        named = [point for point in named if point.point == label] or named
        by_number = within(self._by_number(label, unit, notation)) if unit or not named else []
        if unit and named and split_label(label, EITHER):
            # Under "Nominal / in", 1 is not the protocol's 1 mm.
            named = [point for point in named if point in by_number or not (point.nominal_unit or by_number)]
        found = (named or by_number) if label else within(self.points)
        if len(found) == 1:
            return found[0]
        if found and label:
            names = [f"{point.artefact} {point.point}".strip() for point in found]
            raise TextError(
                _("The point “%(label)s” could be any of: %(choices)s.")
                % {"label": shorten(label), "choices": _some(names)},
                _("Write it as the protocol does, with its artefact in a column “artefact”."),
            )
        raise TextError(
            _("The point “%(label)s” is not in the protocol.") % {"label": shorten(f"{label} {unit}".strip())}
            if label
            else _("No point is given."),
            _("Use one of: %(choices)s.")
            % {"choices": _some([point.point for point in within(self.points)])},
        )

    def _by_number(self, label: str, unit: str, notation: Notation) -> list[ProtocolPoint]:
        decided = split_label(label, notation)
        readings = {decided} if decided else {split_label(label, n) for n in (EITHER, Notation("", ".,"))}
        found = []
        for number, own_unit, rest in filter(None, readings):
            for target, points in self.by_number.items():
                with suppress(TextError):
                    converted = convert(str(number), own_unit or unit or target, target or own_unit or unit)
                    found += points.get((Decimal(converted), rest), [])
        return found


def _some(names: list[str]) -> str:
    # Enough to show how the names are written, where a protocol may have thousands.
    return "; ".join(names[:20]) + ("; …" if len(names) > 20 else "")
