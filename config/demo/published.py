"""The examples that come as files: five published comparisons, and the invented ones."""

import csv
from pathlib import Path
from typing import Any, NamedTuple

from accounts.models import User
from analysis.actions import save_recipe
from analysis.editions.actions.options import save_options
from analysis.editions.actions.writing import save_text
from analysis.recipes import read_recipe
from comparisons.access import Access
from comparisons.actions.comparison import update_comparison
from config.demo.circulation import load_published_schedule
from config.paths import RESOURCES
from participants.readers import read_results
from participants.submissions.table_import import import_results

EXAMPLES = RESOURCES / "examples"
SOURCE_NOTE = (
    "The results are transcribed from this comparison's published final report. PilotLab evaluates them "
    "by the method that the report used, and a figure here may differ from the printed one. This is no "
    "official record."
)
# A report under a real identifier must say on its first page what it is, and must not pass off what the
# transcription lacks as something that the laboratories left undone.
PROSE = {
    "authors": "An example made with PilotLab from published results. This is no official record.",
    "abstract": "This report is a new evaluation of the published results of {identifier}. It gives "
    "the results, the reference values and each result's degree of equivalence.",
    "introduction": "A comparison shows how well the participants' measurements agree, and so gives evidence "
    "for the uncertainties that they state. {pilot} was the pilot laboratory of {identifier}.\n\n"
    + SOURCE_NOTE,
    "artefacts": "Only the artefacts' names and the points were transcribed.",
    "circulation": "The schedule is transcribed from the published report.",
    "methods": "The laboratories' methods, equipment, traceability and uncertainty budgets were not "
    "transcribed. Where this report says that something is not on record, it speaks of the transcription.",
}
NO_INSTRUCTIONS = (
    "These were not transcribed. This example is made from the published report, and is no official record."
)
TRANSCRIBED = "The results are transcribed from the published report."
UNPRINTED_STABILITY = {
    "micrometers": "NMISA made the stability measurements. The published report does not print their values, "
    "so stability is not assessed in this evaluation."
}
DISCUSSIONS = {
    "caliper": "The published figures differ from these at two points. At 100 mm they follow if two "
    "laboratories' expanded uncertainties are taken as standard ones. At 100 mm internal they follow if one "
    "laboratory's own uncertainty is taken as zero. The results that are left out by decision here are "
    "listed in the published report, but are not in its analysis. The changes of the artefact are "
    "computed here from the pilot's two measurements, with which the published stability table disagrees.",
    "mass": "At 10 g the published figures keep every result although the consistency check fails, and so "
    "does this report. At 500 mg the published figures follow from another value for NMISA than the one in "
    "the published table of results. This report uses the value in that table, and its verdict on that "
    "result depends on this choice.\n\n"
    "The published report links the comparison to CCM.M-K7 through NIS, but does not give what is needed to "
    "compute the link again.",
}


class Case(NamedTuple):
    folder: str
    identifier: str
    title: str
    pilot: str
    schedule: str
    former_identifiers: str = ""
    kind: str = "supplementary"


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
    # As a key comparison without its link, its own mean would be called the KCRV, which it is not.
    Case("mass", "AFRIMETS.M.M-K7", "Mass standards from 500 mg to 5 kg", "NIS", "AFRIMETS.M.M-K7", kind=""),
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
        update_comparison(
            access=access,
            former_identifiers=case.former_identifiers,
            instructions=NO_INSTRUCTIONS,
            kind=case.kind,
        )
        load_published_schedule(access, case.schedule)
        for section, text in (PROSE | {"discussion": DISCUSSIONS.get(case.folder, "")}).items():
            save_text(access=access, section=section, text=text.format(**case._asdict()))
        statements = {"blinding": TRANSCRIBED, "stability": UNPRINTED_STABILITY.get(case.folder, "")}
        save_options(
            access=access, difference_units={}, unlisted=[], unlisted_reason="", statements=statements
        )
