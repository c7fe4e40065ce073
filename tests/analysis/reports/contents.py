"""Editions' contents made without a database: the published cases, and invented comparisons."""

import csv
import datetime
import random
from dataclasses import asdict
from pathlib import Path

from analysis.editions.content import Prose, RowRecord
from analysis.engine import evaluate
from analysis.recipes import read_recipe
from participants.readers.rows import Row

EXAMPLES = Path(__file__).parents[3] / "examples"
CASES = ("caliper", "dial-gauge", "feeler-gauges", "micrometers", "mass")


def read_rows(folder):
    with (folder / "results.csv").open(encoding="utf-8") as file:
        lines = list(csv.DictReader(file))
    dates = [datetime.date.fromisoformat(line["date"]) if line.get("date") else None for line in lines]
    return [Row(**{**line, "date": date}) for line, date in zip(lines, dates, strict=True)]


def example(name, **options):
    folder = EXAMPLES / name if name == "link" else EXAMPLES / "cases" / name
    return content_of(read_rows(folder), (folder / "recipe.toml").read_text(encoding="utf-8"), **options)


def invented_rows(labs, points, seed=1):
    """Scattered more widely than their uncertainties allow. The first laboratory measures twice."""
    draw = random.Random(seed)
    names = [f"Lab {i + 1:02}" for i in range(labs)] if isinstance(labs, int) else labs
    rows = []
    for nominal in range(10, 10 * points + 1, 10):
        for lab, role in [*((name, "result") for name in names), (names[0], "repeat")]:
            u = draw.uniform(0.002, 0.006)
            figures = {
                "value": f"{draw.gauss(nominal, 1.6 * u):.4f}",
                "uncertainty": f"{2 * u:.4f}",
                "k": "2",
            }
            date = datetime.date(2024, 1, 1) + datetime.timedelta(days=20 * (len(rows) % (len(names) + 1)))
            rows.append(
                Row(
                    artefact="Blocks", point=str(nominal), lab=lab, unit="mm", role=role, date=date, **figures
                )
            )
    return rows


def content_of(rows, recipe="", *, stage="draft-a"):
    labs = list(dict.fromkeys(row.lab for row in rows))
    units = {(row.artefact, row.point): row.unit for row in rows}
    blank = {"nominal": "", "nominal_unit": "", "deviation": False, "resolution": ""}
    records = [asdict(row) | {"date": row.date and row.date.isoformat()} for row in rows]
    return {
        "format": 1,
        "software": "1.0.0",
        "is_coded": False,
        "edition": {
            "name": {"draft-a": "A.1", "final": "Final"}[stage],
            "stage": stage,
            "date": "2025-03-04",
            "issued_by": "Test pilot",
            "replaces": "",
            "reason": "",
            "earlier": [],
            "acknowledged": [],
        },
        "comparison": {
            "identifier": "TEST-S1",
            "former_identifiers": [],
            "title": "A test comparison",
            "pilot": labs[0],
            "pilot_name": "",
            "seal": {"opening": "", "statement": "No seal applied.", "opened_at": None, "reason": ""},
            "uses_codes": False,
        },
        "labs": [
            {"acronym": lab, "name": "", "country": "", "aliases": [], "code": "", "measures": True}
            | {"withdrawn": False, "withdrawal_reason": ""}
            for lab in labs
        ],
        "artefacts": [
            {
                "name": name,
                "description": "",
                "serial_number": "",
                "monitor": labs[0],
                "points": [
                    {"point": p, "unit": unit, **blank} for (a, p), unit in units.items() if a == name
                ],
            }
            for name in dict.fromkeys(row.artefact for row in rows)
        ],
        "rows": [{key: record[key] for key in RowRecord.__annotations__} for record in records],
        "recipe": recipe,
        "figures": evaluate(rows, read_recipe(recipe.encode())),
        "submissions": [],
        "circulation": {"packages": [], "incidents": []},
        "checks": [],
        "amendments": [],
        "prose": dict.fromkeys(Prose.__annotations__, ""),
        "parts": [],
    }
