"""Showing that a stored edition is the one that was issued, and that its figures follow from its results."""

import hashlib
import json
from itertools import islice

from analysis.editions.content import FORMAT, Content, recomputed, sha256_of_text
from analysis.editions.corrected import effects_on
from analysis.editions.manuscripts import read_picture
from analysis.editions.models import Edition
from analysis.engine.agreement import unequal_figures
from analysis.engine.corrections import CORRECTION
from common.problems import InputError

MOST_LISTED = 20


def verify_edition(edition: Edition) -> list[str]:
    """What is wrong with it, in sentences; nothing if all is well."""
    versions = [(f"Edition {edition.name}", edition.content, edition.sha256)]
    if edition.coded_content or edition.coded_sha256:
        versions.append((f"Edition {edition.name} under codes", edition.coded_content, edition.coded_sha256))
    faults = [f"{name}: {fault}" for name, text, sha256 in versions for fault in _faults(text, sha256)]
    faults += _picture_faults(edition)
    logged = edition.comparison.events.filter(action="edition-issued").values_list("data", flat=True)
    expected = {"edition": edition.name, "sha256": edition.sha256, "coded_sha256": edition.coded_sha256}
    if expected not in map(json.loads, logged):
        faults.append(f"Edition {edition.name}: its SHA-256 is not the one that the history records.")
    return faults


def _picture_faults(edition: Edition) -> list[str]:
    """The content holds each picture's hash, and so the edition's hash covers its bytes."""
    if sha256_of_text(edition.content) != edition.sha256:
        return []
    faults = []
    writing = edition.read(coded=False).get("writing")
    for sha256 in writing["pictures"] if writing else ():
        try:
            is_whole = hashlib.sha256(read_picture(sha256)).hexdigest() == sha256
        except FileNotFoundError:
            is_whole = False
        if not is_whole:
            faults.append(f"Edition {edition.name}: its picture {sha256} is missing or damaged.")
    return faults


def later_corrections(edition: Edition) -> list[str]:
    """For an intact edition, a sentence for each correction since its issue that would change its figures."""
    sentences = []
    for effect in effects_on(edition.read(coded=False)):
        changed = "figures and verdicts" if effect.moves_verdicts else "figures, but no verdict"
        sentences.append(
            f"Edition {edition.name} is intact. The later correction “{effect.correction.name}” would change "
            f"its {changed}. {effect.correction.sentence}"
        )
    return sentences


def _faults(text: str, sha256: str) -> list[str]:
    if sha256_of_text(text) != sha256:
        return ["its content does not match its SHA-256."]
    content: Content = json.loads(text)
    if content["format"] != FORMAT:
        return [f"it is in format {content['format']}, which this PilotLab cannot check."]
    if unknown := [name for name in content["figures"].get("corrections", []) if name not in CORRECTION]:
        return [f"it was computed with the correction “{unknown[0]}”, which this PilotLab does not have."]
    try:
        again = recomputed(content)
    except InputError as refusal:
        return [f"its results can no longer be evaluated. {refusal}"]
    return list(islice(unequal_figures(content["figures"], again), MOST_LISTED))
