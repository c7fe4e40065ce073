"""What a draft's figures were entered against, and where that no longer holds."""

import re
from collections import defaultdict
from dataclasses import dataclass

from django.utils.translation import gettext as _

from common.quantities.units import convertible
from comparisons.meanings import Meaning, earlier_meanings, meaning_of, protocol_version, what_differs
from comparisons.models import Point
from participants.drafts.grid import Fields
from participants.submissions.context import Reporting

# By a point's id as text: its meaning, the coverage factor "k" that its uncertainty took from the last
# revision, and "mixed" if some figures were entered before a change and some after.
Basis = dict[str, Meaning]
_OF_POINT = re.compile(r"(?:value|uncertainty)-(\d+)(?:r\d+)?|b(\d+)-\d+-value")
_NUMBER = re.compile(r"[-+−]?[\d.,\s]+(?:[eE][-+−]?\d+\s*)?")


@dataclass(frozen=True)
class Shift:
    """A point that is no longer what it was when its figures were entered."""

    key: str
    before: Meaning
    now: Meaning | None  # None if it is no longer asked for
    figures: dict[str, str]  # as typed, by field

    @property
    def place(self) -> str:
        return "{artefact}, {label}".format(**(self.now or self.before))

    @property
    def changes(self) -> list[str]:
        if self.now is None:
            return [_("The protocol no longer asks your laboratory for this point.")]
        changes = what_differs(self.before, self.now)
        if _k_differs(self.before, self.now):
            changes.append(f"{_('Coverage factor k')}: {self.before['k']} → {self.now['k']}")
        return changes

    @property
    def typed(self) -> list[str]:
        return [text for name, text in self.figures.items() if not name.startswith("b")]

    @property
    def with_old_unit(self) -> dict[str, str] | None:
        """Edits that make the figures state their unit. None unless that is all that the change calls for."""
        if self.now is None or self.before.get("mixed") or len(self.changes) > 1:
            return None
        old, new = self.before["unit"], self.now["unit"]
        if old == new or not convertible(old, new):
            return None
        edits = {}
        for name, text in self.figures.items():
            if name.startswith("b"):
                continue
            number = _NUMBER.match(text)
            own_unit = text[number.end() :] if number else text
            if number and not own_unit:
                edits[name] = f"{text} {old}"
            elif not (number and convertible(own_unit, old)):
                return None  # a formula may have terms with and without a unit
        return edits


def figures_by_point(fields: Fields) -> dict[str, dict[str, str]]:
    found: dict[str, dict[str, str]] = defaultdict(dict)
    for name, text in fields.items():
        if text and (match := _OF_POINT.fullmatch(name)):
            found[match[1] or match[2]][name] = text
    return {key: dict(sorted(each.items(), key=_value_first)) for key, each in found.items()}


def _value_first(field: tuple[str, str]) -> tuple[str, bool]:
    cell, _dash, line = field[0].partition("-")
    return line, cell != "value"


def basis_now(reporting: Reporting, submitted: Fields, drafted: Fields) -> Basis:
    """Of each point that is asked for. `drafted` are the fields that differ from those `submitted`."""
    basis = {}
    for point in _asked(reporting):
        own = f"k-{point.pk}"
        inherited = submitted.get(own) or ("" if "k" in drafted else submitted.get("k", ""))
        is_inherited = f"uncertainty-{point.pk}" in drafted and own not in drafted
        basis[str(point.pk)] = meaning_of(point) | {"k": inherited if is_inherited else ""}
    return basis


def basis_on_page(reporting: Reporting, version: int) -> Basis:
    """Of the points that have changed since a page was given out at this version of the protocol."""
    earlier = earlier_meanings(reporting.access.comparison, _asked(reporting), version)
    return {str(pk): meanings[-1] for pk, meanings in earlier.items()}


def basis_from_history(reporting: Reporting, based_on: int) -> Basis:
    """For a draft of release 1.0.0, which kept none. Any change since it can have been begun is in doubt."""
    comparison = reporting.access.comparison
    started = reporting.lab.submissions.filter(revision=based_on).values_list("submitted_at", flat=True)
    opened = comparison.events.filter(action="stage").values_list("at", flat=True)
    points = {point.pk: point for point in _asked(reporting)}
    since = protocol_version(comparison, at=started.first() or opened.first())
    basis = {}
    for pk, meanings in earlier_meanings(comparison, points.values(), since).items():
        basis[str(pk)] = next(each for each in meanings if each != meaning_of(points[pk]))
    return basis


def shifts_between(before: Basis, now: Basis, drafted: Fields) -> list[Shift]:
    figures = figures_by_point(drafted)
    shifts = [
        Shift(key, meaning, now.get(key), figures[key]) for key, meaning in before.items() if key in figures
    ]
    return sorted((shift for shift in shifts if shift.changes), key=lambda shift: int(shift.key))


def carried_on(before: Basis, now: Basis, on_page: Basis, drafted: Fields, edits: Fields) -> Basis:
    """The basis once `edits` are made on a page. An old one holds until its figures go, or it is settled."""
    edited = figures_by_point(edits)
    basis: Basis = {}
    for key, figures in figures_by_point(drafted).items():
        if key not in edited or key not in now:
            if kept := before.get(key) or now.get(key):
                basis[key] = kept
            continue
        seen = now[key] | on_page.get(key, {})
        if key not in before or set(figures) <= set(edited[key]):
            basis[key] = seen
        elif what_differs(before[key], seen):
            older = seen if key in on_page else before[key]
            basis[key] = older | {"mixed": True}
        else:
            basis[key] = before[key] | {"k": before[key].get("k") or seen["k"]}
    return basis


def _k_differs(before: Meaning, now: Meaning) -> bool:
    return bool(before.get("k") and now.get("k")) and before["k"] != now["k"]


def _asked(reporting: Reporting) -> list[Point]:
    return list((reporting.asked["result"] | reporting.asked["repeat"]).values())
