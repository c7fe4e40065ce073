"""What headings, titles and footnotes state together: the unit and coverage factor of a table's figures."""

import re
from collections.abc import Iterable
from dataclasses import replace

from common import vocabulary as v
from common.problems import refusal
from common.quantities.units import convertible, is_known, same_unit
from common.sheets.cells import Cell
from common.translation import _
from participants.readers.layout.columns import Column
from participants.readers.layout.headings import Heading
from participants.readers.layout.remarks import Remarks, plain_factor
from participants.readers.records import Stated

_EXCEPTION = re.compile(r"^[*†‡]|\b(?:except|unless|sauf|excepto|salvo|exceto|außer|only)\b", re.IGNORECASE)


def stated_for(
    chosen: dict[str, Column],
    remarks: Remarks,
    labels: Iterable[str],
    notes: list[str],
    wanted: Iterable[str] = (),
) -> Stated:
    """`labels` are the table's laboratories: a footnote that names one may not hold for the others.

    `wanted` are the protocol's units.
    """
    value, uncertainty, point, nominal = (
        chosen[meaning].heading if meaning in chosen else Heading()
        for meaning in ("value", "uncertainty", "point", "nominal")
    )
    if "point" not in chosen:
        point = nominal
    places = [chosen[meaning].cell.place for meaning in ("value", "uncertainty") if meaning in chosen]
    stated = Stated(
        unit=value.unit,
        uncertainty_unit=uncertainty.unit,
        point_unit=point.unit if is_known(point.unit) else remarks.unit("nominal"),
        nominal_unit=nominal.unit or remarks.unit("nominal"),
        k=uncertainty.k or value.k,
        relative=uncertainty.relative,
        deviation=value.meaning == "deviation",
        correction=_correction(chosen.get("value"), remarks),
        value_place=places[0],
        uncertainty_place=places[-1],
    )
    if not stated.unit and "unit" not in chosen and remarks.units["value"]:
        unit = "" if "units" in remarks.elsewhere else remarks.unit("value")
        stated = replace(stated, unit=unit, unit_in_doubt=not unit)
        if stated.unit:
            notes.append(_("The unit %(unit)s was taken from a title or footnote.") % {"unit": stated.unit})
    elif not stated.unit and "unit" not in chosen:
        # "Length in µm" does not say that it is about the values, but the protocol's mm is no longer certain.
        differs = any(_differ(unit, other) for unit in remarks.units[""] for other in wanted)
        stated = replace(stated, unit_in_doubt=differs)
    _check_exceptions(remarks, labels, chosen, stated.unit)
    if not stated.uncertainty_unit and "uncertainty_unit" not in chosen and remarks.units["uncertainty"]:
        unit = "" if "units" in remarks.elsewhere else remarks.unit("uncertainty")
        if not unit:
            raise refusal(
                places[-1],
                _("The titles and footnotes give several units for the uncertainties."),
                _("Put the unit in the heading, as in “U / µm”."),
            )
        notes.append(_("The uncertainties are in %(unit)s, as a title or footnote says.") % {"unit": unit})
        stated = replace(stated, uncertainty_unit=unit)
    factors = remarks.k or ({"1": remarks.standard} if remarks.standard else {})
    if "k" in chosen or not factors:
        return stated
    # Each laboratory is searched for in these, so their number is capped, far above that of real footnotes.
    said = "\n".join(remarks.k_texts[:50])
    partial = any(_EXCEPTION.search(text) for text in remarks.k_texts) or _names_any(said, labels)
    if stated.k and "k" in remarks.elsewhere:
        return stated
    if stated.k:
        other = next((k for k in remarks.k if k != plain_factor(stated.k)), "")
        if other and not uncertainty.standard and (partial or plain_factor(stated.k) not in remarks.k):
            raise refusal(
                remarks.k[other].place,
                _("This says k = %(other)s, but the heading says k = %(k)s.")
                % {"other": other, "k": stated.k},
                _("Give the coverage factor of each result in a column “k”."),
            )
        return stated
    k, cell = next(iter(factors.items()))
    # A footnote's k = 1 under a heading U, or its k = 2 under a u, may be about something else.
    if (
        len(factors) > 1
        or partial
        or "k" in remarks.elsewhere
        or (uncertainty.expanded if k == "1" else uncertainty.small_u)
    ):
        doubt = _(
            "%(place)s mentions a coverage factor k, but it is not clear that it holds for every result."
        )
        return replace(stated, k_doubt=doubt % {"place": cell.row_place})
    notes.append(_("k = %(k)s was taken from %(place)s.") % {"k": k, "place": cell.row_place})
    return replace(stated, k=k)


def _names_any(text: str, labels: Iterable[str]) -> bool:
    return any(label in text and re.search(rf"(?<!\w){re.escape(label)}(?!\w)", text) for label in labels)


def _differ(unit: str, other: str) -> bool:
    return bool(other) and convertible(unit, other) and not same_unit(unit, other)


def _correction(value: Column | None, remarks: Remarks) -> Cell | None:
    if value is None:
        return None
    if value.heading.correction:
        return value.cell
    # A heading that says "error" knows better than a title.
    is_named = v.DEVIATION.intersection(v.words(value.cell.text))
    return None if is_named else remarks.correction


def _check_exceptions(remarks: Remarks, labels: Iterable[str], chosen: dict[str, Column], unit: str) -> None:
    """ "PTB reported in µm" holds for some rows only."""
    if "unit" in chosen or "lab" not in chosen:
        return
    headed = [column.heading.unit for column in chosen.values()]
    # As for k, the number of sentences that are searched for each laboratory is capped.
    for other, text, cell in remarks.unit_texts[:50]:
        is_used = not chosen.get("value", chosen["lab"]).heading.unit and other in remarks.units["value"]
        conflicts = _differ(other, unit) and not any(same_unit(other, each) for each in headed)
        # A single letter is a laboratory's code, but also a word and a unit.
        if (is_used or conflicts) and _names_any(text, [label for label in labels if len(label) > 1]):
            raise refusal(
                cell.place,
                _("This gives the unit “%(unit)s” for some of the laboratories only.") % {"unit": other},
                _("Give the unit of each result in a column “unit”."),
            )


state = stated_for  # its name in release 1.0
