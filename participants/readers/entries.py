"""The cells of the entry grid to rows."""

from collections.abc import Sequence
from dataclasses import dataclass

from .dates import parse_date
from .numbers import parse_number
from .options import Reading, ReadOptions
from .problems import InputError, Problem, TextError
from .rows import Row
from .wording import _


@dataclass(frozen=True, slots=True, kw_only=True)
class Entry:
    """One line of the grid, as typed. With no `unit`, it is in the protocol's unit."""

    artefact: str = ""
    point: str
    value: str = ""
    uncertainty: str = ""  # a number or a formula
    k: str = ""
    unit: str = ""
    date: str = ""
    dof: str = ""
    role: str = "result"
    not_measured: bool = False


def read_entries(entries: Sequence[Entry], options: ReadOptions) -> Reading:
    """Raises `InputError`; each problem has the `entry` index and the `field` it belongs to."""
    rows, problems = [], []
    units = {(p.artefact, p.point): p.unit for p in options.points}
    for index, entry in enumerate(entries):
        if entry.not_measured or not (entry.value or entry.uncertainty):
            continue
        found = dict.fromkeys(("value", "uncertainty", "k", "dof"), "")
        for name in found:
            text = getattr(entry, name) or (options.k if name == "k" else "")
            try:
                found[name] = parse_number(text) if text or name == "value" else ""
            except TextError as error:
                problems.append(error.at(entry.point, index, name))
        if found["uncertainty"] and not found["k"]:
            problems.append(Problem(entry.point, _("No coverage factor k."), entry=index, field="k"))
        rows.append(
            Row(
                artefact=entry.artefact,
                point=entry.point,
                lab=options.lab,
                value=found["value"],
                uncertainty=found["uncertainty"],
                k=found["uncertainty"] and found["k"],
                dof=found["dof"],
                unit=entry.unit or units.get((entry.artefact, entry.point), options.unit),
                role="repeat" if entry.role == "repeat" else "result",
                date=parse_date(entry.date) if entry.date else None,
                typed_value=entry.value,
                typed_uncertainty=entry.uncertainty,
            )
        )
    if problems:
        raise InputError(problems)
    return Reading(rows)
