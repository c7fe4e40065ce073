"""What headings, titles and footnotes state together: the unit and coverage factor of a table's figures."""

import re
from collections.abc import Iterable
from dataclasses import replace

from common.problems import refusal
from common.quantities.units import is_known
from common.translation import _
from participants.readers.layout.columns import Column
from participants.readers.layout.headings import Heading
from participants.readers.layout.remarks import Remarks, plain_factor
from participants.readers.records import Stated

_EXCEPTION = re.compile(r"^[*†‡]|\b(?:except|unless|sauf|excepto|salvo|exceto|außer|only)\b", re.IGNORECASE)


def stated_for(
    chosen: dict[str, Column], remarks: Remarks, labels: Iterable[str], notes: list[str]
) -> Stated:
    """`labels` are the table's laboratories: a footnote that names one may not hold for the others."""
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
        value_place=places[0],
        uncertainty_place=places[-1],
    )
    if not stated.unit and "unit" not in chosen and remarks.units["value"]:
        stated = replace(stated, unit=remarks.unit("value"), unit_in_doubt=not remarks.unit("value"))
        if stated.unit:
            notes.append(_("The unit %(unit)s was taken from a title or footnote.") % {"unit": stated.unit})
    if not stated.uncertainty_unit and "uncertainty_unit" not in chosen and remarks.units["uncertainty"]:
        unit = remarks.unit("uncertainty")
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
    partial = any(_EXCEPTION.search(text) for text in remarks.k_texts) or any(
        label in said and re.search(rf"(?<!\w){re.escape(label)}(?!\w)", said) for label in labels
    )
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
    if len(factors) > 1 or partial or (uncertainty.expanded if k == "1" else uncertainty.small_u):
        doubt = _(
            "%(place)s mentions a coverage factor k, but it is not clear that it holds for every result."
        )
        return replace(stated, k_doubt=doubt % {"place": cell.row_place})
    notes.append(_("k = %(k)s was taken from %(place)s.") % {"k": k, "place": cell.row_place})
    return replace(stated, k=k)


state = stated_for  # its name in release 1.0
