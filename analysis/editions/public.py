"""The version of an edition that may be published. No Django.

CMC claims and their verdicts are for the participants and the committee. They are under the edition's hash,
so the version without them has a hash of its own. Reports print both, so what this gives for an edition must
never change. That is why the recipe is handled as plain TOML, and not by this release's idea of a recipe.
"""

import tomllib

import tomli_w

from analysis.editions.content import Content, digest


def has_claims(content: Content) -> bool:
    return bool(tomllib.loads(content["recipe"]).get("cmc"))


def public_version(content: Content) -> Content:
    """The content itself if it has no claims."""
    if not has_claims(content):
        return content
    figures, recipe = content["figures"], tomllib.loads(content["recipe"])
    del recipe["cmc"]
    return {
        **content,
        "whole_sha256": digest(content),
        "recipe": tomli_w.dumps(recipe),
        "figures": {
            **figures,
            "warnings": [each for each in figures["warnings"] if not each["code"].startswith("cmc")],
            "points": [
                {**point, "results": [{**result, "cmc": None} for result in point["results"]]}
                for point in figures["points"]
            ],
        },
    }
