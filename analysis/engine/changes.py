"""What differs between two evaluations."""

import math
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Any

from analysis.engine import rounding
from analysis.engine.figures import Difference, EvaluationFigures, Point
from analysis.engine.wording import amount, unit_of_differences
from analysis.recipes import KEYS, label_of

# Quantity: its label, and the figure whose rounding it follows (None for two decimal places).
POINT = {
    "reference": ("Reference value", "U_reference"),
    "U_reference": ("U of the reference value", "U_reference"),
    "tau": ("τ", "tau"),
    "chi2": ("χ²", None),
    "consistent": ("χ² check passed", None),
    "stability_change": ("Change of the artefact", "stability_change"),
    "stable": ("Artefact stable", None),
    "loops_consistent": ("The loops agree", None),
    "link_consistent": ("The link laboratories agree", None),
}
RESULT = {
    "value": ("Value", "U"),
    "U": ("U", "U"),
    "in_reference": ("In the reference value", None),
    "d": ("d", "U_d"),
    "U_d": ("U(d)", "U_d"),
    "En": ("En", None),
    "satisfactory": ("Satisfactory", None),
    "z": ("z", None),
    "z_verdict": ("Verdict on z", None),
    "z_prime": ("z′", None),
    "z_prime_verdict": ("Verdict on z′", None),
    "zeta": ("ζ", None),
    "zeta_verdict": ("Verdict on ζ", None),
    "pilot_correction": ("Pilot's correction", "U"),
    "loop_d": ("d over the loop", "loop_U_d"),
    "loop_U_d": ("U(d) over the loop", "loop_U_d"),
    "loop_satisfactory": ("Satisfactory over the loop", None),
    "cmc_supported": ("CMC supported", None),
    "linked_d": ("Linked d", "linked_U_d"),
    "linked_U_d": ("Linked U(d)", "linked_U_d"),
    "linked_satisfactory": ("Satisfactory in the link", None),
}
# These are pure numbers at a relative point.
_RELATIVE = ("tau", "d", "U_d", "loop_d", "loop_U_d", "linked_d", "linked_U_d")
_VERDICTS = ("consistent", "stable", "satisfactory", "_verdict", "_supported")
_Found = tuple[str, str, str, Any, Any, str, str]  # lab, quantity, label, before, after and their texts


def differences(before: EvaluationFigures, after: EvaluationFigures) -> list[Difference]:
    """Point by point: settings, then the point's figures, then each lab's. Rounding noise is passed over."""
    old, new = ({(p["artefact"], p["point"]): p for p in each["points"]} for each in (before, after))
    return [
        Difference(
            artefact=key[0],
            point=key[1],
            lab=lab,
            unit=point["unit"],
            quantity=quantity,
            label=label,
            before=was,
            after=now,
            before_text=was_text,
            after_text=now_text,
            verdict=quantity.endswith(_VERDICTS),
        )
        for key, point in (new | {key: old[key] for key in old if key not in new}).items()
        for lab, quantity, label, was, now, was_text, now_text in _at_point(old.get(key), new.get(key))
    ]


def _presence(lab: str, quantity: str, now: bool) -> _Found:
    words = {False: "absent", True: "present"}
    return lab, quantity, quantity.capitalize(), not now, now, words[not now], words[now]


def _at_point(old: Point | None, new: Point | None) -> Iterator[_Found]:
    if old is None or new is None:
        yield _presence("", "point", old is None)
        return
    if old["unit"] != new["unit"]:
        yield "", "unit", "Unit", old["unit"], new["unit"], old["unit"], new["unit"]
    for key in KEYS:
        was, now = (dict(point["settings"]).get(key.name, key.default) for point in (old, new))
        if was != now:
            was_text, now_text = ("" if v is None else label_of(key.name, str(v)) for v in (was, now))
            yield "", key.name, key.label, was, now, was_text, now_text
    units = _units(old, new)
    yield from _figures("", POINT, _with_verdicts(old), _with_verdicts(new), units)
    earlier, later = _by_lab(old), _by_lab(new)
    # Release 1.0.0 gave no figure over a loop. That it has one now is no change of the comparison.
    lacking = any(point["loop"] and "results" not in point["loop"] for point in (old, new))
    quantities = {name: each for name, each in RESULT.items() if not (lacking and name.startswith("loop_"))}
    for lab in later | earlier:
        if lab in earlier and lab in later:
            yield from _figures(lab, quantities, earlier[lab], later[lab], units)
        else:
            yield _presence(lab, "result", lab in later)


def _units(old: Point, new: Point) -> list[rounding.RelativeUnit]:
    """Of the differences before and after, if either is relative. Each text then names its own."""
    if old.get("relative") and new.get("relative"):
        return [unit_of_differences(new)] * 2
    if not old.get("relative") and not new.get("relative"):
        return []
    return [
        unit_of_differences(point) if point.get("relative") else rounding.RelativeUnit(1.0, point["unit"])
        for point in (old, new)
    ]


def _with_verdicts(point: Point) -> dict[str, Any]:
    return {
        **point,
        "stable": point["stability"] and point["stability"]["stable"],
        "loops_consistent": point["loop"] and point["loop"]["consistent"],
        "link_consistent": point["link"] and point["link"]["consistent"],
    }


def _by_lab(point: Point) -> dict[str, dict[str, Any]]:
    labs: dict[str, dict[str, Any]] = {
        r["lab"]: {**r, "cmc_supported": r["cmc"] and r["cmc"]["supported"]} for r in point["results"]
    }
    for linked in point["link"]["results"] if point["link"] else []:
        if linked["source"] != "parent" and linked["lab"] in labs:
            labs[linked["lab"]] |= {f"linked_{name}": figure for name, figure in linked.items()}
    for joint in point["loop"].get("results", []) if point["loop"] else []:
        if joint["lab"] in labs:
            labs[joint["lab"]] |= {f"loop_{name}": figure for name, figure in joint.items()}
    return labs


def _shown(name: str, figure: Any, places: int) -> str:
    if name == "value":
        return figure  # already text, with the digits that were reported
    if name == "En":
        return rounding.en(figure, places)
    if name in ("z", "z_prime", "zeta"):
        return rounding.score(figure, places)
    return rounding.fixed(figure, places)


def _in_unit(text: str, unit: rounding.RelativeUnit) -> str:
    return text and amount(f"{Decimal(text).scaleb(round(math.log10(unit.factor))):f}", unit.symbol)


def _figures(
    lab: str,
    quantities: Mapping[str, tuple[str, str | None]],
    old: Mapping[str, Any],
    new: Mapping[str, Any],
    units: list[rounding.RelativeUnit],
) -> Iterator[_Found]:
    for name, (label, follows) in quantities.items():
        was, now = (each.get(f"{name}_text", each.get(name)) for each in (old, new))
        if was == now:
            continue
        if not any(isinstance(each.get(name), float) for each in (old, new)):
            words = {True: "yes", False: "no", None: ""}
            yield lab, name, label, was, now, words.get(was, was), words.get(now, now)
            continue
        scale = min(filter(None, (old.get(follows or ""), new.get(follows or ""))), default=None)
        places = rounding.places_for(scale) if scale else 2
        if was is not None and now is not None:
            if abs(Decimal(was) - Decimal(now)) <= Decimal(1).scaleb(-places - 7):
                continue
            while rounding.fixed(was, places) == rounding.fixed(now, places) and places < 80:
                places += 1
        was_text, now_text = _shown(name, was, places), _shown(name, now, places)
        if units and name in _RELATIVE:
            texts = [was_text, now_text]
            if units[0] != units[1]:  # the two have no last digit in common
                texts = [rounding.value(each.get(name), each.get(follows or "")) for each in (old, new)]
            was_text, now_text = map(_in_unit, texts, units)
        yield lab, name, label, old.get(name), new.get(name), was_text, now_text
