"""Showing that a stored edition is the one that was issued, and that its figures follow from its results."""

import json
import math
from collections.abc import Iterator
from decimal import Decimal, InvalidOperation
from itertools import islice
from typing import Any

from analysis.editions.content import FORMAT, Content, recomputed, sha256_of_text
from analysis.editions.models import Edition
from common.problems import InputError

TOLERANCE = 1e-9
MOST_LISTED = 20
# Sentences, which a later version may word differently.
WORDING = ("message", "left_out_reason", "no_score_reason", "no_reference_reason")


def verify_edition(edition: Edition) -> list[str]:
    """What is wrong with it, in sentences; nothing if all is well."""
    versions = [(f"Edition {edition.name}", edition.content, edition.sha256)]
    if edition.coded_content or edition.coded_sha256:
        versions.append((f"Edition {edition.name} under codes", edition.coded_content, edition.coded_sha256))
    faults = [f"{name}: {fault}" for name, text, sha256 in versions for fault in _faults(text, sha256)]
    logged = edition.comparison.events.filter(action="edition-issued").values_list("data", flat=True)
    expected = {"edition": edition.name, "sha256": edition.sha256, "coded_sha256": edition.coded_sha256}
    if expected not in map(json.loads, logged):
        faults.append(f"Edition {edition.name}: its SHA-256 is not the one that the history records.")
    return faults


def _faults(text: str, sha256: str) -> list[str]:
    if sha256_of_text(text) != sha256:
        return ["its content does not match its SHA-256."]
    content: Content = json.loads(text)
    if content["format"] != FORMAT:
        return [f"it is in format {content['format']}, which this PilotLab cannot check."]
    try:
        again = recomputed(content)
    except InputError as refusal:
        return [f"its results can no longer be evaluated. {refusal}"]
    faults = (
        fault
        for stored, found in zip(content["figures"]["points"], again["points"], strict=True)
        for fault in _unequal(
            stored, found, f"{stored['artefact']}, {stored['point']}", stored["u_reference"] or 0
        )
    )
    return list(islice(faults, MOST_LISTED))


def _unequal(stored: Any, found: Any, place: str, scale: float) -> Iterator[str]:
    """`scale` is the point's uncertainty: a difference that should be 0 is rounding noise beside it."""
    if isinstance(stored, dict) and isinstance(found, dict):
        place = f"{place}, {stored['lab']}" if "lab" in stored else place
        for key in stored:
            if key not in WORDING:
                size = (
                    1 if key in ("En", "z", "z_prime", "zeta", "weight") or key.startswith("chi2") else scale
                )
                yield from _unequal(stored[key], found.get(key), f"{place}, {key}", size)
    elif isinstance(stored, list) and isinstance(found, list) and len(stored) == len(found):
        for pair in zip(stored, found, strict=True):
            yield from _unequal(*pair, place, scale)
    elif stored != found and not _close(stored, found, scale):
        yield f"{place} is {stored}, but recomputes as {found}."


def _close(stored: Any, found: Any, scale: float) -> bool:
    if isinstance(stored, float) and isinstance(found, float):
        return math.isclose(stored, found, rel_tol=TOLERANCE, abs_tol=TOLERANCE * scale)
    if isinstance(stored, str) and isinstance(found, str):
        try:
            return abs(Decimal(stored) - Decimal(found)) <= TOLERANCE * scale
        except InvalidOperation:
            return False
    return False
