"""An edition under codes. No Django.

The coded version is built up part by part, so that nothing enters it unasked. A row keeps all but its
`IDENTIFYING` fields, as the figures may depend on any other. They are evaluated afresh from the coded rows,
so that no message, order or tie can carry a name.
"""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import cast

from analysis.editions import content as frozen
from analysis.editions.coded_front_matter import add_front_matter
from analysis.editions.content import Content
from analysis.editions.live_figures import with_live_figures
from analysis.editions.seal import REVISED
from analysis.recipes import Recipe, check_names, recipe_toml
from analysis.recipes.keys import Value
from analysis.writing.coding import coded
from analysis.writing.values import places_in
from common.problems import InputError, Problem
from common.rows import IDENTIFYING, without_fields

WITHHELD = "The reason is withheld, as it could identify the laboratory."
Mask = Callable[[str], str]


def under_codes(content: Content, people: Iterable[str] = ()) -> Content:
    """`people` are further names to take out of the texts. Raises InputError for a drift correction."""
    if content["is_coded"]:
        return content
    if any(point["settings"]["stability"] == "linear-drift" for point in content["figures"]["points"]):
        cause = "A drift correction needs the dates of measurement, which would give the codes away."
        raise InputError(
            [Problem("stability", cause, "Choose another treatment of stability in the recipe.")]
        )
    code = {lab["acronym"]: lab["code"] for lab in content["labs"]}
    mask = masker([*names_in(content), *people])
    places = places_in(content["figures"])
    manuscript = coded(frozen.manuscript_of(content), mask=mask, stand_in=MASK, places=places, codes=code)
    result = Content(
        format=content["format"],
        software=content["software"],
        is_coded=True,
        edition=_issue(content["edition"], mask),
        comparison={**content["comparison"], "seal": _seal(content, mask)},
        labs=[_lab(lab) for lab in sorted(content["labs"], key=lambda lab: lab["code"])],
        artefacts=[
            {**each, "description": mask(each["description"]), "monitor": ""} for each in content["artefacts"]
        ],
        rows=_rows(content, code),
        recipe=recipe_toml(_recipe(content, code)),
        figures=content["figures"],  # for the order of the points; replaced below
        submissions=[],
        circulation=None,
        checks=[_check(each, code) for each in sorted(content["checks"], key=lambda c: code[c["lab"]])],
        amendments=[
            {
                **each,
                "lab": code[each["lab"]],
                "reason": mask(each["reason"]),
                "proposed": None,
                "adopted": None,
                "agreements": [],
            }
            for each in content["amendments"]
        ],
        prose=cast(frozen.Prose, manuscript.texts),
        parts=[
            {**part, "abstract": mask(part["abstract"]), "conclusions": mask(part["conclusions"])}
            for part in content["parts"]
        ],
        presentation=_presentation(frozen.presentation_of(content), code, mask),
    )
    add_front_matter(result, content, mask, manuscript)
    result["figures"] = frozen.recomputed(result)
    if changes := content.get("protocol_changes"):
        result["protocol_changes"] = [{**each, "reason": mask(each["reason"])} for each in changes]
    if manuscript.writing:
        result["writing"] = manuscript.writing
    return with_live_figures(result)


def _presentation(chosen: frozen.Presentation, code: Mapping[str, str], mask: Mask) -> frozen.Presentation:
    return frozen.Presentation(
        difference_units=chosen["difference_units"],
        unlisted=sorted(code[lab] for lab in chosen["unlisted"]),
        unlisted_reason=WITHHELD if chosen["unlisted"] else "",
        statements={gap: mask(text) for gap, text in chosen["statements"].items()},
    )


def _issue(issue: frozen.Issue, mask: Mask) -> frozen.Issue:
    # To say that the pilot's code can be worked out would be to show how.
    counts = Counter(each["kind"] for each in issue["acknowledged"] if each["kind"] != "code-of-pilot")
    return {
        **issue,
        "reason": mask(issue["reason"]),
        "earlier": [
            {**each, "reason": mask(each["reason"]), "sha256": each["coded_sha256"], "coded_sha256": ""}
            for each in issue["earlier"]
        ],
        "acknowledged": [
            frozen.Concern(kind=kind, lab="", text=f"{kind.replace('-', ' ').capitalize()}: {count}.")
            for kind, count in sorted(counts.items())
        ],
    }


def _seal(content: Content, mask: Mask) -> frozen.Seal:
    """The submissions are left out, so what they say of the pilot's conduct moves here."""
    seal = content["comparison"]["seal"]
    statement = seal["statement"]
    if any(each["revised_after_seal"] for each in content["submissions"]):
        statement += f" {REVISED}"
    return {**seal, "statement": statement, "reason": mask(seal["reason"])}


def _lab(lab: frozen.Lab) -> frozen.Lab:
    return frozen.Lab(
        acronym=lab["code"],
        name="",
        country="",
        aliases=[],
        code=lab["code"],
        measures=lab["measures"],
        withdrawn=lab["withdrawn"],
        withdrawal_reason="",
    )


def _check(check: frozen.CheckRecord, code: Mapping[str, str]) -> frozen.CheckRecord:
    return frozen.CheckRecord(
        lab=code[check["lab"]],
        asked=None,
        answer=check["answer"],
        answered=None,
        note="",
        recorded_by_pilot=False,
    )


def _rows(content: Content, code: Mapping[str, str]) -> list[frozen.RowRecord]:
    """Without dates, which the schedule would match to laboratories. Repeats stay in order of time."""
    position = {(p["artefact"], p["point"]): i for i, p in enumerate(content["figures"]["points"])}
    rows = sorted(
        content["rows"],
        key=lambda r: (
            position[r["artefact"], r["point"]],
            r["role"] != "result",
            code[r["lab"]],
            r["date"] or "9",  # after any ISO date
        ),
    )
    with_codes = (replace(frozen.row_of(row), lab=code[row["lab"]]) for row in rows)
    return [frozen.row_record(without_fields(row, IDENTIFYING)) for row in with_codes]


def _recipe(content: Content, code: Mapping[str, str]) -> Recipe:
    """Without links and CMC claims: both quote figures that are published under the laboratory's name."""
    recipe = check_names(frozen.recipe_of(content), points=frozen.points_of(content), labs=code)

    def values(given: Mapping[str, Value]) -> dict[str, Value]:
        return {key: code[str(v)] if key == "reference_lab" and v else v for key, v in given.items()}

    exclusions = {replace(each, lab=code[each.lab], reason=WITHHELD) for each in recipe.exclude}
    corrections = [replace(each, lab=code[each.lab], reason=WITHHELD) for each in recipe.correct]
    correlations = [
        replace(each, labs=tuple(sorted(code[lab] for lab in each.labs)), reason="")
        for each in recipe.correlation
    ]
    return Recipe(
        values=values(recipe.values),
        override=tuple(replace(each, values=values(each.values)) for each in recipe.override),
        exclude=tuple(sorted(exclusions, key=lambda each: (each.lab, each.artefact, each.points))),
        correlation=tuple(sorted(correlations, key=lambda each: each.labs)),
        correct=tuple(sorted(corrections, key=lambda each: (each.lab, each.artefact, each.points))),
        loop=tuple(
            replace(each, correlations=dict(sorted((code[lab], r) for lab, r in each.correlations.items())))
            for each in recipe.loop
        ),
    )


MASK = "[name withheld]"


def masker(names: Iterable[str]) -> Callable[[str], str]:
    """A name becomes MASK and not a code: the rest of its sentence may tell which laboratory is meant."""
    patterns = []
    for name in sorted({unicodedata.normalize("NFC", name.strip()) for name in names}, key=len, reverse=True):
        words = r"[\s-]+".join(map(re.escape, name.replace("-", " ").split()))
        if words:
            # In any case a short acronym such as "IS" or "AS" would match an ordinary word.
            patterns.append(f"(?i:{words})" if len(name) > 2 else words)
    if not patterns:
        return lambda text: text
    # Only a Latin letter continues a word: Arabic joins particles to a name, and Chinese has no spaces.
    pattern = re.compile(rf"(?<![A-Za-z])(?:{'|'.join(patterns)})(?![A-Za-z])")
    return lambda text: pattern.sub(MASK, unicodedata.normalize("NFC", text))


def names_in(content: Content) -> list[str]:
    """Of every laboratory but the pilot, whom all know."""
    pilot = next(lab for lab in content["labs"] if lab["acronym"] == content["comparison"]["pilot"])
    return [
        name
        for lab in content["labs"]
        if lab is not pilot
        for name in (lab["acronym"], lab["name"], lab["country"], *lab["aliases"])
        if name != pilot["country"]
    ]
