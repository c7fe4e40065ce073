"""The invented sets of examples/validation, and how an evaluation departs from a peer's figures for them."""

import csv
from decimal import Decimal
from pathlib import Path

FOLDER = Path(__file__).parents[2] / "examples" / "validation"
EXPECTED = sorted(FOLDER.glob("*/expected/*.csv"))
VERDICTS = {"yes": True, "no": False}


def recipe_of(expected):
    """SET/expected/METHOD.PEER.csv belongs to SET/METHOD.toml."""
    return expected.parents[1] / f"{expected.name.split('.')[0]}.toml"


def name_of(recipe):
    return f"{recipe.parent.name}/{recipe.stem}"


def read_expected(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


def departures(evaluation, lines):
    """The lines that the JSON of `pilotlab evaluate --bilateral` does not meet, each with what it gives."""
    found = [{**line, "computed": computed(evaluation, line)} for line in lines]
    return [line for line in found if not agrees(line)]


def agrees(line):
    if not line["tolerance"]:
        return line["computed"] == VERDICTS.get(line["expected"], line["expected"])
    if line["computed"] is None:
        return False
    return abs(Decimal(line["computed"]) - Decimal(line["expected"])) <= Decimal(line["tolerance"])


def computed(evaluation, line):
    *path, name = line["quantity"].split(".")
    if path == ["warnings"]:
        return any(warning["code"] == name for warning in at_point(evaluation["warnings"], line))
    if path == ["bilateral"]:
        (table,) = at_point(evaluation["bilateral"], line)
        first, second = (table["labs"].index(lab) for lab in line["lab"].split(";"))
        return table[name][first][second]
    (figures,) = at_point(evaluation["points"], line)
    if line["lab"]:
        # A link lists results of its own. Any other path starts from the point's result.
        if path and path[0] in figures:
            figures = figures[path.pop(0)]
        (figures,) = (result for result in figures["results"] if result["lab"] == line["lab"])
    for key in path:
        figures = figures[key]
    if isinstance(figures, list):
        return figures[int(name)]
    # The text has digits that a float would lose.
    return figures.get(f"{name}_text", figures[name])


def at_point(entries, line):
    return [
        each for each in entries if (each["artefact"], each["point"]) == (line["artefact"], line["point"])
    ]
