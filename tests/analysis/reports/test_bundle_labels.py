"""Every edition's bundle evaluates to that edition, whatever its labels are."""

import io
import json
import random
import zipfile

import pytest

from analysis.editions.content import recomputed
from analysis.recipes import parse_recipe, recipe_toml
from analysis.reports.bundle import as_bundle
from common.rows import Row
from config.cli import main
from tests.analysis.reports.contents import content_of
from tests.analysis.reports.test_bundle import numbers

# The members of a family could be taken for each other, or for something other than a label.
FAMILIES = [
    ["Total", "TOTAL", "Mean", "Reference value", "Max", "KCRV", "Summe"],
    ["NO", "No", "K", "k", "U", "value", "point", "lab", "INM"],
    ["1,5", "1.5", "1.50", "1,500", "15E-01", "1.5E+00"],
    ["10", "10.0", "010", "10 mm", "10mm", "1 cm", "10 MM", "10  mm", "10\u00a0mm", "１０"],
    ["=x", "'=x", "''=x", '="x"', "@x", "+5", "5", "-5", "−5", "'5"],
    ["-", "–", "n/a", "N/A", "nan", "ND", "#N/A", "'#N/A", "#REF!", "*", "..."],
    [
        '"',
        "''",
        "'",
        'a "b", c',
        '"a"',
        "idem",
        "〃",
        "a;b;c;d;e;f;g;h;i;j;k",
        "a|b|c|d|e|f|g|h|i|j|k",
        "a\\b",
    ],
    ["NMI/SON", "NMI-SON", "NMI SON", "nmi/son", "Métro", "Metro", "Me\u0301tro", "Mé\u200btro", "ВНИИМ"],
    [
        "Note:",
        "Laboratory: X",
        "k = 1",
        "mean = 5",
        "# 1",
        "<0.5",
        ">300",
        "<",
        "sep=;",
        "2024-03-04",
        "1 ± 2",
    ],
    ["5 kg", "5000 g", "5 µm", "5 μm", "5 um", "20 °C", "20 ℃", "1 mΩ", "1 MΩ", "Values in µm", "50 %"],
]
UNITS = [
    "mm",
    "nm",
    "°C",
    "%",
    "1",
    "",
    "-",
    "n/a",
    "dB",
    "ppm",
    "Shore A",
    "gr",
    "10^-6",
    "1000",
    "µm",
    "=x",
]


def labels(chance, count):
    family = chance.choice(FAMILIES)
    return chance.sample(family if chance.random() < 0.7 else [x for each in FAMILIES for x in each], count)


def edition(chance):
    labs, rows = labels(chance, 5), []
    for artefact in labels(chance, chance.randint(1, 2)):
        for point in labels(chance, chance.randint(1, 3)):
            unit, size = chance.choice(UNITS), chance.choice([1, 1, 100])
            # Not every laboratory at every point, so that two labels may have none in common.
            for number, lab in enumerate(chance.sample(labs, chance.randint(2, 4))):
                stated = {} if number > 1 and chance.random() < 0.3 else {"uncertainty": "0.004", "k": "2"}
                value = f"{size}.{chance.randint(0, 9):03}"
                rows.append(Row(artefact=artefact, point=point, lab=lab, value=value, unit=unit, **stated))
    content, row = content_of(rows), chance.choice(rows)
    exclusion = {"lab": row.lab, "artefact": row.artefact, "points": [row.point], "reason": "Late."}
    content["recipe"] = recipe_toml(parse_recipe({"exclude": [exclusion]}))
    return content | {"figures": recomputed(content)}


@pytest.mark.parametrize("seeds", range(3))
def test_a_bundle_evaluates_to_its_edition(seeds, exhaustive, tmp_path, capsys):
    for seed in range(seeds, 1500 if exhaustive else 60, 3):
        content = edition(random.Random(seed))
        zipfile.ZipFile(io.BytesIO(as_bundle(content))).extractall(tmp_path)
        files = [str(tmp_path / "results.csv"), "--recipe", str(tmp_path / "recipe.toml")]
        status = main(["evaluate", *files, "--format", "json"])
        printed = capsys.readouterr()
        assert status == 0, f"Seed {seed}: {printed.err}"
        assert results(json.loads(printed.out)) == results(content["figures"]), f"Seed {seed}"


def results(figures):
    """The labels and units too. The order of laboratories is the protocol's, which a table does not have."""
    points = numbers(figures)
    for point in points:
        point["results"].sort(key=lambda result: result["lab"])
    return points
