"""Editions and evaluations of release 1.0.0, after corrections. See tests/data/corrected/make.py."""

import io
import json
import shlex
import sqlite3
import zipfile
from contextlib import closing

import openpyxl
import pytest
from django.urls import reverse

from accounts.models import Notice
from analysis import tasks
from analysis.editions.content import as_text, recomputed, sha256_of_text
from analysis.editions.corrected import effects_on
from analysis.editions.models import CorrectedEdition
from analysis.editions.verification import _faults
from analysis.engine import corrections
from analysis.engine.agreement import unequal_figures
from analysis.models import Evaluation
from analysis.recipes import read_recipe
from analysis.reports.bundle import as_bundle
from analysis.reports.chapters.report import report
from analysis.reports.chapters.summary import summary
from analysis.reports.document.model import Equation
from analysis.reports.render import make
from analysis.reports.subject import Subject
from config import cli
from tests.analysis.editions.steps import issue
from tests.analysis.engine.building import ROOT, rows_of, run
from tests.data.corrected.make import ISSUED
from tests.support.site import Site

FOLDER = ROOT / "tests/data/corrected/data-folder.zip"
# Each edition's corrections, and whether they change a verdict there.
CHANGED = {
    "MEDIAN": {"median-interval": True},
    "MEDIAN-EN-RULE": {"median-interval": True},
    "MEDIAN-CODED": {"median-interval": True},
    "CMC": {"cmc-with-tau": True},
    "CMC-BAYES": {"cmc-with-tau": True},
    "DRIFT": {"drift-covariance": True},
    "DRIFT-MEAN": {"drift-covariance": False},
    "DRIFT-LINK": {"drift-covariance": True},
    "LINK-TRACEABLE": {"link-shared-sources": True},
    "LINK-CORRELATED": {"link-shared-sources": True},
    "LOOPS": {"correlation-across-loops": False},
    "LOOPS-LINK": {"link-over-loop": False},
}
each_edition = pytest.mark.parametrize("identifier", ISSUED)


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    with zipfile.ZipFile(FOLDER) as archive:
        database = archive.extract("pilotlab.sqlite3", tmp_path_factory.mktemp("released"))
    with closing(sqlite3.connect(database)) as connection:
        texts = connection.execute("SELECT content, coded_content FROM editions_edition").fetchall()
    return {json.loads(named)["comparison"]["identifier"]: coded or named for named, coded in texts}


def faults_of(content):
    """With its hash made anew, as a forger would."""
    text = as_text(content)
    return _faults(text, sha256_of_text(text))


@each_edition
def test_an_intact_edition_passes_and_its_corrections_are_named(released, identifier):
    content = json.loads(released[identifier])
    assert faults_of(content) == []
    found = {each.correction.name: each.moves_verdicts for each in effects_on(content)}
    assert found == CHANGED.get(identifier, {})
    # So no correction is missed, whatever it says that it could affect.
    today = recomputed(content, read_recipe(content["recipe"].encode()))
    assert any(unequal_figures(content["figures"], today)) == bool(found)


def test_every_correction_has_a_released_edition_and_is_in_the_manual():
    assert {name for found in CHANGED.values() for name in found} == set(corrections.CORRECTION)
    manual = (ROOT / "docs/administrator.md").read_text(encoding="utf-8").lower()
    assert all(f"`{each.name}` | {each.affects.lower()}" in manual for each in corrections.CORRECTIONS)


@each_edition
def test_a_changed_figure_fails_although_the_hash_fits(released, identifier):
    content = json.loads(released[identifier])
    content["figures"]["points"][0]["results"][-1]["U_d"] *= 1.001
    assert "U_d" in faults_of(content)[0]
    content = json.loads(released[identifier])
    content["figures"]["labs"][-1]["unsatisfactory"] += 1
    assert "unsatisfactory" in faults_of(content)[0]


def test_rounding_error_is_no_difference_at_a_point_with_no_reference_value():
    stored, again = (run(rows_of([value], [1])) for value in ("8.499980547089333", "8.499980547089334"))
    assert list(unequal_figures(stored, again)) == []
    assert list(unequal_figures(stored, run(rows_of(["8.49999"], [1]))))


@pytest.mark.parametrize("identifier", CHANGED)
def test_the_figures_must_be_those_of_the_corrections_that_the_edition_names(released, identifier):
    content = json.loads(released[identifier])
    today = recomputed(content, read_recipe(content["recipe"].encode()))
    assert faults_of(content | {"figures": today}) == []
    assert faults_of(content | {"figures": today | {"corrections": []}})
    assert faults_of(content | {"figures": content["figures"] | {"corrections": today["corrections"]}})
    assert "does not have" in faults_of(content | {"figures": today | {"corrections": ["later"]}})[0]


@each_edition
def test_the_bundles_command_gives_the_frozen_figures(released, identifier, tmp_path, monkeypatch, capsys):
    content = json.loads(released[identifier])
    zipfile.ZipFile(io.BytesIO(as_bundle(content))).extractall(tmp_path)
    lines = (tmp_path / "README.txt").read_text(encoding="utf-8").splitlines()
    monkeypatch.chdir(tmp_path)
    assert cli.main(shlex.split(next(line for line in lines if "pilotlab evaluate" in line))[1:]) == 0
    for stored, found in zip(
        content["figures"]["points"], json.loads(capsys.readouterr().out)["points"], strict=True
    ):
        scores = [
            {r["lab"]: (r["En"], r["cmc"] and r["cmc"]["U_smallest"]) for r in p["results"]}
            for p in (stored, found)
        ]
        assert all(scores[1][lab] == pytest.approx(figures) for lab, figures in scores[0].items())
        assert (found["link"] or {}).get("chi2") == pytest.approx((stored["link"] or {}).get("chi2"))


@pytest.mark.parametrize("text", ["", "[]", '{"corrections": 5}', '{"points": [], "corrections": ["later"]}'])
def test_a_file_that_names_no_known_corrections_is_refused(text, tmp_path, capsys):
    (tmp_path / "figures.json").write_text(text)
    results = ROOT / "tests/data/verdicts/mc-median-verdict/results.csv"
    assert cli.main(["evaluate", str(results), "--corrections-of", str(tmp_path / "figures.json")]) == 2
    assert "figures.json: It " in capsys.readouterr().err


@each_edition
def test_files_made_on_demand_state_the_editions_own_equations(released, identifier):
    content = json.loads(released[identifier])
    subject, lab = Subject(content), content["rows"][0]["lab"]
    equations = [block.source for block in report(subject).blocks if isinstance(block, Equation)]
    assert r'E_"n"=\frac{d_i}{U(d_i)}' in equations
    assert not any("4τ" in source for source in equations)
    assert "interval" not in " ".join(summary(subject, lab, lab).texts())


def test_the_workbooks_pairs_are_those_of_the_release(released):
    content = json.loads(released["DRIFT-MEAN"])
    sheet = openpyxl.load_workbook(io.BytesIO(make(Subject(content), "xlsx").data))["Bilateral"]
    first = next(row for row in sheet.values if row[0] == "P")
    # Release 1.0.0 took the slope as independent of P's result, and u(β)·360 days is √2.
    assert max(each for each in first[2::2] if each) == pytest.approx(2 * (1 + 0.25 + 2) ** 0.5)


def test_only_the_pilot_is_told_why_an_edition_would_differ(world):
    edition = issue(world)
    address = reverse("edition", args=[world.id, edition.name])
    assert "other figures" not in world.client("pilot").get(address).text
    CorrectedEdition.objects.create(edition=edition, correction="median-interval", moves_verdicts=True)
    pilots, theirs = (world.client(person).get(address).text for person in ("pilot", "participant"))
    assert corrections.MEDIAN_INTERVAL.sentence in pilots and "that changes a verdict" in pilots
    assert "--corrections-of" in theirs and "Monte Carlo" not in theirs


def test_an_evaluation_of_another_release_is_stale_until_the_sweep_has_it_computed(world):
    Evaluation.objects.update(corrections="")
    stored = Evaluation.objects.get(comparison=world.id)
    assert stored.is_stale
    tasks.sweep_evaluations()
    world.evaluate()
    tasks.sweep_evaluations()
    again = Evaluation.objects.get(comparison=world.id)
    assert (again.is_stale, again.computed) == (False, stored.computed + 1)
    assert not Notice.objects.filter(key__startswith="corrected").exists()


UPGRADE = """
import json
from accounts.models import Notice
from analysis import tasks
from analysis.editions.models import CorrectedEdition
from analysis.models import Evaluation
from config import cli
from config.server import runtime
runtime.prepare(static_files=False)
for _twice in range(2):
    Evaluation.objects.update(corrections="")
    tasks.sweep_evaluations()
    for job in Evaluation.objects.all():
        tasks.recompute(job.comparison_id)
assert not any(job.is_stale or job.error for job in Evaluation.objects.all())
assert cli.main(["verify"]) == 0
notices = Notice.objects.filter(key__startswith="corrected").values_list("email", "subject", "body")
rows = CorrectedEdition.objects.values_list("edition__comparison__identifier", "correction", "moves_verdicts")
print(json.dumps([list(notices), list(rows)]))
"""


@pytest.mark.processes
def test_a_released_site_is_upgraded_and_each_pilot_told_once(tmp_path):
    with zipfile.ZipFile(FOLDER) as archive:
        archive.extractall(tmp_path / "data")
    *verified, last = Site(tmp_path).script(UPGRADE).splitlines()
    notices, rows = json.loads(last)
    expected = sorted([name, *each] for name, found in CHANGED.items() for each in found.items())
    assert sorted(rows) == expected
    assert sorted(line.split("“")[1].split("”")[0] for line in verified if "“" in line) == sorted(
        e[1] for e in expected
    )
    assert {email for email, _, _ in notices} == {"pilot@example.org"}
    moved = [name for name, found in CHANGED.items() if any(found.values())]
    assert sorted(subject for _, subject, _ in notices) == sorted(
        [f"{name}: A correction affects an issued edition" for name in CHANGED]
        + [
            f"{name}: A method has been corrected"
            for name in (*moved, "RUNNING", "SEALED", "SEALED-SAME-VERDICTS")
        ]
    )
    bodies = {subject.partition(":")[0]: body for _, subject, body in notices}
    assert bodies["SEALED"] == bodies["SEALED-SAME-VERDICTS"] != bodies["RUNNING"]
