"""The examples that come as files: five published comparisons, and an invented one with a link."""

import csv
from pathlib import Path
from typing import Any, NamedTuple

from accounts.models import User
from analysis.actions import save_recipe
from analysis.recipes import read_recipe
from comparisons.access import Access
from comparisons.actions.comparison import update_comparison
from config.demo.circulation import load_published_schedule
from config.paths import RESOURCES
from participants.importing import import_results
from participants.readers import read_results

EXAMPLES = RESOURCES / "examples"
SOURCE_NOTE = (
    "The results are transcribed from this comparison's published final report. PilotLab evaluates them "
    "by the method that the report used, and a figure here may differ from the printed one. This is no "
    "official record."
)


class Case(NamedTuple):
    folder: str
    identifier: str
    title: str
    pilot: str
    schedule: str
    former_identifiers: str = ""


CASES = (
    Case(
        "caliper", "AFRIMETS.L-S6.1.n03", "Calibration of a caliper", "NIS", "AFRIMETS.L-S5", "AFRIMETS.L-S5"
    ),
    Case(
        "dial-gauge",
        "AFRIMETS.L-S6.1.n01",
        "Calibration of a dial gauge",
        "NIS",
        "AFRIMETS.L-S5",
        "AFRIMETS.L-S5",
    ),
    Case(
        "feeler-gauges",
        "AFRIMETS.L-S2.2.n01",
        "Calibration of feeler gauges",
        "NIS",
        "AFRIMETS.L-S5",
        "AFRIMETS.L-S5",
    ),
    Case("micrometers", "AFRIMETS.L-S6", "Calibration of micrometers", "SIRDC-NMI", "AFRIMETS.L-S6"),
    Case("mass", "AFRIMETS.M.M-K7", "Mass standards from 500 mg to 5 kg", "NIS", "AFRIMETS.M.M-K7"),
)


def import_example(pilot: User, folder: Path, **options: Any) -> Access:
    rows = read_results((folder / "results.csv").read_bytes(), name="results.csv").rows
    access = import_results(user=pilot, rows=rows, **options)
    save_recipe(access=access, recipe=read_recipe((folder / "recipe.toml").read_bytes()))
    return access


def load_published(pilot: User) -> None:
    with (EXAMPLES / "cases/laboratories.csv").open(encoding="utf-8", newline="") as file:
        names = {row.pop("lab"): row for row in csv.DictReader(file)}
    for case in CASES:
        access = import_example(
            pilot,
            EXAMPLES / "cases" / case.folder,
            identifier=case.identifier,
            title=case.title,
            pilot_lab=case.pilot,
            names=names,
            deviations=case.folder == "mass",
        )
        update_comparison(access=access, former_identifiers=case.former_identifiers, instructions=SOURCE_NOTE)
        load_published_schedule(access, case.schedule)
