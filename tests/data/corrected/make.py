"""Writes the data folder of a site on which release 1.0.0 issued an edition by each recipe since corrected.

    cd CHECKOUT_OF_1.0.0 && PYTHONPATH=. python PATH_TO_THIS_FILE

It runs on that release's code alone. All its people and values are invented.
"""

import os
import tempfile
import zipfile
from dataclasses import replace
from pathlib import Path

HERE = Path(__file__).resolve().parent
INPUTS = HERE.parent / "verdicts"
CLAIM = '[[cmc]]\nlab = "B"\nclaim = "2"\n'
DRIFT = 'stability = "linear-drift"\n'
LOOP = '[[loop]]\nartefacts = ["X", "Y"]\ncorrelation = 0.5\n'
LINK = (
    '[[link]]\nparent = "K1"\nu_reference = 0.4\nlabs = [{ lab = "P", d = 0.3, u = 1, correlation = 0.5 }]\n'
)

# Identifier: the folder of its results, and a recipe in place of the folder's own.
ISSUED = {
    "MEDIAN": ("mc-median-verdict", None),
    "MEDIAN-EN-RULE": ("mc-median-verdict", f'estimator = "monte-carlo-median"\nexclusion = "en"\n{CLAIM}'),
    "MEDIAN-CODED": ("mc-median-verdict", None),
    "CMC": ("random-effects-cannot-fail", None),
    "CMC-BAYES": ("random-effects-cannot-fail", f'estimator = "bayes"\nen = "leave-one-out"\n{CLAIM}'),
    "DRIFT": ("drift-pilot-as-reference", None),
    "DRIFT-MEAN": ("drift-pilot-as-reference", DRIFT),
    "DRIFT-MEDIAN": ("drift-pilot-as-reference", f'estimator = "median"\n{DRIFT}'),
    "LINK-TRACEABLE": ("link-traceable-lab", None),
    "LINK-CORRELATED": ("link-correlated-link-labs", None),
    "LINK-LEFT-OUT": ("link-uses-excluded-lab", None),
    "LOOPS": ("cross-loop-correlation-dropped", None),
    "LOOPS-LINK": ("cross-loop-correlation-dropped", LOOP + LINK),
    "DRIFT-LINK": ("drift-pilot-as-reference", DRIFT + LINK),
    "PLAIN": ("stable-called-unstable", ""),
}
# Still measuring. In those called SEALED the pilot has not submitted.
RUNNING = {
    "RUNNING": ("mc-median-verdict", None),
    "RUNNING-SAME-VERDICTS": ("random-effects-cannot-fail", 'estimator = "monte-carlo-median"'),
    "SEALED": ("mc-median-verdict", None),
    "SEALED-SAME-VERDICTS": ("random-effects-cannot-fail", 'estimator = "monte-carlo-median"'),
    "SEALED-PLAIN": ("mc-median-verdict", ""),
}


def fill():
    from accounts.invitations import create_account
    from analysis.editions.actions.issuing import issue_edition
    from analysis.tasks import recompute
    from comparisons.access import access_to

    pilot = create_account(email="pilot@example.org", name="Test pilot", password=None, may_pilot=True)
    participant = create_account(email="participant@example.org", name="Test participant", password=None)
    for identifier, (folder, recipe) in (ISSUED | RUNNING).items():
        comparison = measured(pilot, participant, identifier, INPUTS / folder, recipe)
        recompute(comparison.pk)
        if identifier in ISSUED:
            issue_edition(access=access_to(pilot, comparison.pk), stage="draft-a", acknowledged=True)


def measured(pilot, participant, identifier, folder, recipe):
    from participants.submitting import submit_results

    from analysis.actions import save_recipe
    from analysis.recipes import read_recipe
    from comparisons.access import access_to
    from comparisons.actions.comparison import create_comparison, start_measuring
    from comparisons.actions.laboratories import add_laboratory
    from comparisons.actions.protocol import add_points, save_artefact
    from comparisons.models import Membership
    from participants.readers import read_results

    rows = read_results((folder / "results.csv").read_bytes(), name="results.csv").rows
    names, sealed = list(dict.fromkeys(row.lab for row in rows)), identifier.startswith("SEALED")
    own = "PILOT" if sealed else names[0]
    access = create_comparison(
        user=pilot, identifier=identifier, title="Invented", pilot_lab=own, uses_codes="CODED" in identifier
    )
    comparison = access.comparison
    labs = {name: add_laboratory(access=access, acronym=name) for name in names if name != own}
    labs[own] = access.participation
    for name in dict.fromkeys(row.artefact for row in rows):
        units = {row.point: row.unit for row in rows if row.artefact == name}
        points = [{"label": label, "unit": unit} for label, unit in units.items()]
        add_points(access=access, artefact=save_artefact(access=access, name=name), points=points)
    start_measuring(access=access)
    for name in names:
        # The participant stands in each laboratory in turn, and stays in the last.
        Membership.objects.filter(user=participant, participation__comparison=comparison).delete()
        if name != own:
            Membership.objects.create(participation=labs[name], user=participant, role="participant")
        acting = access_to(pilot if name == own else participant, comparison.pk)
        submit_results(
            access=acting, lab=labs[name], rows=[replace(r, place="") for r in rows if r.lab == name]
        )
    text = (folder / "recipe.toml").read_bytes() if recipe is None else recipe.encode()
    save_recipe(access=access_to(pilot, comparison.pk), recipe=read_recipe(text))
    return comparison


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        os.environ["PILOTLAB_DATA_DIR"] = scratch
        from django.db import connection

        from config import runtime

        runtime.prepare(static_files=False)
        fill()
        connection.cursor().execute("VACUUM")
        connection.close()  # which moves the log into the database's own file
        with zipfile.ZipFile(HERE / "data-folder.zip", "w", zipfile.ZIP_LZMA) as archive:
            archive.write(Path(scratch) / "pilotlab.sqlite3", "pilotlab.sqlite3")
