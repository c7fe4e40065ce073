"""The menu of live figures: the usual ones in words, then every other quantity by its key in the JSON."""

from collections.abc import Iterator
from typing import Any, NamedTuple, get_args, get_origin, get_type_hints, is_typeddict

from django.utils.translation import gettext as _

from analysis.engine.figures import Point, Result
from analysis.reports.chapters.printed import has_unit
from analysis.writing.values import COUNT

_NOT_FOR_TEXT = ("cmc", "offset", "message")  # CMC verdicts are for the committee alone


class Choice(NamedTuple):
    quantity: str
    label: str
    needs_point: bool = False
    needs_lab: bool = False

    @property
    def has_unit(self) -> bool:
        return self.needs_point and has_unit(self.quantity.rpartition(".")[2])


def figure_menu() -> list[tuple[str, list[Choice]]]:
    of_point = {
        "reference": _("Reference value"),
        "U_reference": _("Expanded uncertainty of the reference value"),
        "u_reference": _("Standard uncertainty of the reference value"),
        "n": _("Number of results in the reference value"),
        "chi2": "χ²",
        "chi2_critical": _("Limit of χ²"),
        "chi2_initial": _("χ² before any result was left out"),
        "birge_ratio": _("Birge ratio"),
        "excluded_by_rule": _("Laboratories that the rule left out"),
        "stability_change": _("Change of the artefact"),
        "point": _("Name of the point"),
    }
    of_result = {
        "En": "En",
        "d": _("Degree of equivalence, d"),
        "U_d": _("Expanded uncertainty of d"),
        "value": _("Reported value"),
        "U": _("Expanded uncertainty of the value"),
    }
    of_lab = {
        "lab": _("Its acronym, or its code under codes"),
        "largest_En": _("Its largest En"),
        f"{COUNT}: results": _("Number of its results"),
        f"{COUNT}: unsatisfactory": _("Number of its unsatisfactory results"),
    }
    counts = {
        "laboratories": _("Laboratories with results"),
        "artefacts": _("Artefacts with results"),
        "points": _("Points with results"),
        "results": _("Results"),
        "scored": _("Results with an En"),
        "satisfactory": _("Satisfactory results"),
        "unsatisfactory": _("Unsatisfactory results"),
        "excluded": _("Results left out of the reference values"),
    }
    return [
        (_("At a point"), [Choice(key, label, True) for key, label in of_point.items()]),
        (_("Of one result"), [Choice(key, label, True, True) for key, label in of_result.items()]),
        (_("Of a laboratory"), [Choice(key, label, needs_lab=True) for key, label in of_lab.items()]),
        (_("Counts"), [Choice(f"{COUNT}: {key}", label) for key, label in counts.items()]),
        (_("More at a point"), [Choice(key, key, True) for key in _keys(Point) if key not in of_point]),
        (_("More of one result"), [Choice(k, k, True, True) for k in _keys(Result) if k not in of_result]),
    ]


def _keys(record: Any, opening: str = "") -> Iterator[str]:
    for key, kind in get_type_hints(record).items():
        if key in _NOT_FOR_TEXT or key.endswith(("_text", "_from_offset")) or get_origin(kind) is list:
            continue
        if inner := next(filter(is_typeddict, (kind, *get_args(kind))), None):
            yield from _keys(inner, f"{opening}{key}.")
        else:
            yield opening + key
