"""Whether a bundle is intact, and its figures follow from its results. No Django."""

import hashlib
import json
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from analysis import engine
from analysis.editions.content import FORMAT, Content, points_of, recomputed
from analysis.engine.agreement import unequal_figures
from analysis.engine.corrections import CORRECTION, made_since, without
from analysis.engine.figures import EvaluationFigures
from analysis.recipes import read_recipe
from common.problems import InputError, Problem
from participants.readers import read_results

NEEDED = ("SHA256SUMS", "edition.json", "figures.json", "results.csv", "recipe.toml")
# Several times the bundle of the largest comparison that PilotLab takes. It stops an archive that explodes.
MOST_BYTES = 2**30


class Answer(NamedTuple):
    sha256: str  # of edition.json
    edition: str  # its identifier and name; empty if the files are not intact
    faults: list[str]


def read_bundle(path: Path) -> dict[str, bytes]:
    """From the ZIP file, or from the folder into which it was unpacked. Raises `InputError`."""
    remedy = "Give the bundle's ZIP file, or the folder into which it was unpacked."
    try:
        if path.is_dir():
            files = _of_folder(path)
        else:
            with zipfile.ZipFile(path) as archive:
                if sum(each.file_size for each in archive.infolist()) > MOST_BYTES:
                    raise InputError([Problem(str(path), "It is too large to be a bundle.", remedy)])
                files = {name: archive.read(name) for name in archive.namelist()}
    except OSError as error:
        raise InputError([Problem(str(path), f"It cannot be read: {error.strerror}.", remedy)]) from None
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError):
        raise InputError([Problem(str(path), "It is no ZIP file, or a damaged one.", remedy)]) from None
    if lacking := [name for name in NEEDED if name not in files]:
        raise InputError([Problem(str(path), f"It has no {lacking[0]}.", remedy)])
    return files


def _of_folder(folder: Path) -> dict[str, bytes]:
    """Only the bundle's own files, as it may have been unpacked among others."""
    sums = folder / "SHA256SUMS"
    names = [*NEEDED, *(_sums(sums.read_bytes()) if sums.is_file() else ())]
    inside = [name for name in names if (folder / name).resolve().is_relative_to(folder.resolve())]
    return {name: (folder / name).read_bytes() for name in inside if (folder / name).is_file()}


def _sums(data: bytes) -> dict[str, str]:
    lines = (
        line.partition("  ") for line in data.decode(errors="replace").splitlines() if line.isprintable()
    )
    return {name: sha256 for sha256, _gap, name in lines if name}


def check_bundle(files: Mapping[str, bytes]) -> Answer:
    """Raises `InputError` if this release cannot tell."""
    sha256 = hashlib.sha256(files["edition.json"]).hexdigest()
    if faults := list(_altered(files)):
        return Answer(sha256, "", faults)
    try:
        content: Content = json.loads(files["edition.json"])
        _require_known(content)
        name = f"{content['comparison']['identifier']}, edition {content['edition']['name']}"
        return Answer(sha256, name, list(_departures(content, files)))
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError):
        return Answer(sha256, "", ["edition.json or figures.json is not as PilotLab writes it."])


def _altered(files: Mapping[str, bytes]) -> Iterator[str]:
    sums = _sums(files["SHA256SUMS"])
    for name in dict.fromkeys([*NEEDED[1:], *sums]):
        if name not in files:
            yield f"{name} is missing."
        elif hashlib.sha256(files[name]).hexdigest() != sums.get(name):
            yield f"{name} does not match its hash in SHA256SUMS."


def _require_known(content: Content) -> None:
    if content["format"] != FORMAT or not set(content["figures"].get("corrections", [])) <= set(CORRECTION):
        cause = (
            f"It was made by PilotLab {content['software']}, whose methods this release does not all have."
        )
        raise InputError([Problem("edition.json", cause, "Check it with that release or a later one.")])


def _departures(content: Content, files: Mapping[str, bytes]) -> Iterator[str]:
    if json.loads(files["figures.json"]) != content["figures"]:
        yield "figures.json does not hold the figures of edition.json."
    try:
        for fault in unequal_figures(content["figures"], recomputed(content)):
            yield f"From edition.json: {fault}"
        for fault in unequal_figures(
            _comparable(content["figures"]), _comparable(_from_tables(content, files))
        ):
            yield f"From results.csv and recipe.toml: {fault}"
    except InputError as refusal:
        yield f"The results cannot be evaluated. {refusal}"


def _from_tables(content: Content, files: Mapping[str, bytes]) -> EvaluationFigures:
    rows = read_results(files["results.csv"], name="results.csv").rows
    recipe = without(read_recipe(files["recipe.toml"]), made_since(content["figures"]))
    return engine.evaluate(rows, recipe, points=points_of(content))


def _comparable(figures: EvaluationFigures) -> EvaluationFigures:
    """Less what a table of results cannot give: points without any, and a CMC claim as it was written."""
    copy: EvaluationFigures = json.loads(json.dumps(figures))
    copy["points"] = [point for point in copy["points"] if point["results"]]
    copy["labs"] = sorted((lab for lab in copy["labs"] if lab["results"]), key=lambda lab: lab["lab"])
    for point in copy["points"]:
        for result in point["results"]:
            if result["cmc"]:
                result["cmc"]["claim"] = ""
    return copy
