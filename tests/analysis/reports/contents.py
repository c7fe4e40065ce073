"""Editions' contents made without a database: the published cases, and invented comparisons."""

import copy
import csv
import datetime
import random
from dataclasses import asdict
from functools import cache
from pathlib import Path

from analysis.editions.content import Prose, RowRecord
from analysis.engine import evaluate
from analysis.recipes import read_recipe
from common.rows import Row

EXAMPLES = Path(__file__).parents[3] / "examples"
CASES = ("caliper", "dial-gauge", "feeler-gauges", "micrometers", "mass")


def read_rows(folder):
    with (folder / "results.csv").open(encoding="utf-8") as file:
        lines = list(csv.DictReader(file))
    dates = [datetime.date.fromisoformat(line["date"]) if line.get("date") else None for line in lines]
    return [Row(**{**line, "date": date}) for line, date in zip(lines, dates, strict=True)]


def example(name):
    return copy.deepcopy(_example(name))


@cache
def _example(name):
    folder = EXAMPLES / name if name == "link" else EXAMPLES / "cases" / name
    return content_of(read_rows(folder), (folder / "recipe.toml").read_text(encoding="utf-8"))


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


NAMES = ["Métrologie Générale", "ΕΙΜ Ελλάδα", "ВНИИ Проба", "مختبر القياس"]


def eventful(text="Stated by the laboratory.", labs=(*NAMES, "Fifth"), points=2, recipe=""):
    """An invented comparison in which everything has happened, with `text` wherever a person can write."""
    content = content_of(invented_rows(list(labs), points), recipe)
    first, second, third = labs[:3]
    component = {"name": text, "value": "0.004", "distribution": "rectangular", "sensitivity": "", "dof": ""}
    component |= {"divisor": 3**0.5, "u": 0.00231, "contribution": 0.00231, "share": 1.0}
    budget = {"artefact": "Blocks", "point": "10", "unit": "mm", "components": [component]}
    budget |= {"combined": 0.00231, "dof": None, "expanded": 0.00462, "agrees": False}
    stated = dict.fromkeys(("reason", "method", "equipment", "traceability", "conditions"), text)
    content["submissions"] = [
        {"lab": lab, "revision": 1 + (lab == third), "submitted_at": "2024-06-01T08:00:00+00:00", **stated}
        | {"on_behalf": lab == second, "late": lab == third, "revised_after_seal": lab == first}
        | {
            "measured_from": "2024-02-01",
            "measured_to": "2024-02-09",
            "budgets": [budget],
            "sha256": "0" * 64,
        }
        | {"attachments": [{"name": text, "sha256": "1" * 64, "size": 1}]}
        for lab in labs[:3]
    ]
    stop = {"kind": "measurement", "planned_start": "2024-01-08", "planned_end": "2024-01-26", "remark": text}
    stop |= {"received": "2024-01-29", "dispatched": "2024-02-12", "status": "visited"}
    incident = {
        "kind": "customs",
        "date": "2024-01-10",
        "ended": "2024-01-28",
        "package": text,
        "lab": second,
    }
    content["circulation"] = {
        "packages": [
            {"name": text, "artefacts": ["Blocks"], "stops": [{"lab": lab, **stop} for lab in labs]}
        ],
        "incidents": [{**incident, "artefacts": [], "description": text}],
    }
    content["checks"] = [
        {"lab": second, "asked": "2024-07-01", "answer": "confirmed", "answered": "2024-07-09", "note": text}
        | {"recorded_by_pilot": True}
    ]
    change = {"artefact": "Blocks", "point": "10", "before": "10.1 mm ± 0.01 mm (k = 2)", "after": ""}
    content["amendments"] = [
        {"lab": third, "kind": "revision", "reason": text, "changes": [change], "proposed": "2024-09-01"}
        | {"adopted": "2024-09-20", "agreed": 3, "silent": 1, "agreements": []}
    ]
    seal = {"opening": "broken", "statement": "The pilot broke the seal.", "opened_at": "2024-05-02T09:00:00"}
    content["comparison"] |= {"title": text, "pilot_name": text, "seal": {**seal, "reason": text}}
    content["edition"] |= {"reason": text, "acknowledged": [{"kind": "other", "lab": second, "text": text}]}
    content["artefacts"][0] |= {"description": text, "serial_number": text}
    content["prose"] = dict.fromkeys(content["prose"], text)
    return content
