"""This release opens what every release has stored. The fixtures come from tests/data/formats/make.py."""

import json
import zipfile
from hashlib import sha256
from importlib.metadata import version
from pathlib import Path

import pytest

from analysis.editions.content import recomputed
from analysis.recipes import read_recipe
from config.archive.importing import import_comparison
from config.verification import differences
from tests.support.site import Site, succeeds

FORMATS = Path(__file__).resolve().parents[1] / "data/formats"
RELEASES = sorted(manifest.parent for manifest in FORMATS.glob("*/editions.json"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)

OPEN_AND_DESCRIBE = """
import json
from allauth.mfa.adapter import get_adapter
from accounts.models import User
from analysis.editions.models import Edition
from comparisons.models import Comparison
from config import cli, runtime
from tests.data.formats.make import AWKWARD_TEXT, TOTP_KEY
from tests.support.browser import PASSWORD
runtime.prepare(static_files=False)
assert cli.main(["verify"]) == 0
person = User.objects.get(email="outsider@example.org")
assert person.check_password(PASSWORD)
assert get_adapter().decrypt(person.authenticator_set.get().data["secret"]) == TOTP_KEY
assert Comparison.objects.get(identifier="OTHER").instructions == AWKWARD_TEXT
print(json.dumps(dict(Edition.objects.values_list("name", "sha256"))))
"""


def editions_of(release):
    return json.loads((release / "editions.json").read_bytes())


def assert_whole(site, release):
    assert json.loads(site.script(OPEN_AND_DESCRIBE).splitlines()[-1]) == editions_of(release)


def test_this_series_of_releases_has_fixtures():
    assert version("pilotlab").split(".")[:2] in [release.name.split(".")[:2] for release in RELEASES]


@pytest.mark.processes
@each_release
def test_its_data_folder_is_upgraded(release, tmp_path):
    with zipfile.ZipFile(release / "data-folder.zip") as archive:
        archive.extractall(tmp_path / "data")
    assert_whole(Site(tmp_path), release)


@pytest.mark.processes
@each_release
def test_its_backup_is_restored(release, site):
    succeeds(site, "restore", release / "backup.zip")
    assert_whole(site, release)


@each_release
def test_its_comparison_is_imported(release, db):
    comparison = import_comparison(release / "comparison.zip").comparison
    assert dict(comparison.editions.values_list("name", "sha256")) == editions_of(release)
    assert list(differences(comparison)) == []


@each_release
def test_its_edition_is_computed_again(release):
    text = (release / "edition.json").read_bytes()
    assert sha256(text).hexdigest() == editions_of(release)["Final"]
    content = json.loads(text)
    for stored, again in zip(content["figures"]["points"], recomputed(content)["points"], strict=True):
        assert again["reference"] == pytest.approx(stored["reference"], rel=1e-12)
        assert [r["En"] for r in again["results"]] == pytest.approx([r["En"] for r in stored["results"]])


@each_release
def test_its_recipe_is_read(release):
    recipe = read_recipe((release / "recipe.toml").read_bytes())
    assert recipe.settings_for("Gauge blocks", "10")["estimator"] == "weighted-mean"
    assert [(left_out.lab, left_out.points) for left_out in recipe.exclude] == [("GAMMA", ("20",))]
