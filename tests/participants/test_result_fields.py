"""Every field of a result goes the whole way. For a new one, add its sample below."""

import datetime
import io
import json
import zipfile
from dataclasses import replace

import pytest

from analysis.editions import content
from analysis.reports.bundle import as_bundle
from common.rows import EVALUATED, EXTRA_NAMES, EXTRAS, IDENTIFYING, STORED, cells_of, without_fields
from common.sheets.plain_table import results_csv
from comparisons.models import Comparison
from participants.submissions.actions import submit_results
from participants.submissions.statement import statement_of
from tests.analysis.editions.steps import issue
from tests.config.test_formats import RELEASES
from tests.participants.pages import Page, upload
from tests.participants.readers.support import read
from tests.support.site import ROOT
from tests.support.world import rows_of

SAMPLES = {
    "value": "10.0220",
    "uncertainty": "0.0910",
    "k": "2.10",
    "date": datetime.date(2025, 3, 4),
    "dof": "12.5",
    "include": False,
    "typed_value": "10.0220",
    "typed_uncertainty": "0.0910",
    "worded_value": "",  # only a converted figure has these: see test_as_typed.py
    "worded_uncertainty": "",
}
ROW, OTHER = replace(rows_of("PILOT")[0], **SAMPLES), rows_of("PILOT")[1]


def fields(row, names=STORED):
    return {name: getattr(row, name) for name in names}


def stored(world):
    return statement_of(world.labs["PILOT"].submissions.last()).rows[0]


def test_every_field_has_a_sample():
    assert set(SAMPLES) == set(STORED)


def test_every_field_goes_from_a_file_through_the_grid_to_storage_and_the_api(empty_world):
    page = Page.of(empty_world, "pilot", "upload-results", lab="PILOT")
    review = page.send(file=upload(results_csv([ROW, OTHER])))
    for extra in EXTRAS:
        assert f">{extra.label()}</th>" in review.text
        assert f">{SAMPLES[extra.name]}</td>" in review.text
    grid = Page.of(empty_world, "pilot", "enter-results", lab="PILOT")
    for name in EXTRA_NAMES:
        assert grid.fields[f"{name}-{empty_world.points[0].pk}"] == SAMPLES[name]
        assert f"#show-{name}:not(:checked)" in (ROOT / "static/css/entry.css").read_text()
    grid.send(next="review-results").send()
    assert fields(stored(empty_world)) == SAMPLES

    api, address = empty_world.api("pilot"), f"/api/v1/comparisons/{empty_world.id}/submissions/"
    [summary] = api.get(address).json()["results"]
    given = api.get(f"{address}{summary['id']}/").json()["rows"][0]
    assert {name: given[name] for name in STORED} == json.loads(json.dumps(SAMPLES, default=str))
    template = upload(api.get(f"{address}template.xlsx").getvalue(), "template.xlsx")
    assert api.post(address, {"file": template}).json()["changes"] == []


def test_every_field_with_a_cell_is_taken_as_json(empty_world):
    typed = {
        name: cells_of(ROW)[name] for name in ("point", "value", "uncertainty", "k", "date", *EXTRA_NAMES)
    }
    address = f"/api/v1/comparisons/{empty_world.id}/submissions/"
    empty_world.api("pilot").post(address, {"rows": [typed]}, content_type="application/json")
    assert fields(stored(empty_world)) == SAMPLES | {"include": True}


def test_every_evaluated_field_reaches_the_edition_and_its_bundle(world):
    submit_results(access=world.access("pilot"), lab=world.labs["PILOT"], rows=[ROW, OTHER], reason="Misread")
    Comparison.objects.filter(pk=world.id).update(uses_codes=True)
    edition, code = issue(world), world.access("pilot").participation.code
    named, coded = edition.read(coded=False), edition.read(coded=True)
    bundled = read(zipfile.ZipFile(io.BytesIO(as_bundle(named))).read("results.csv"))
    for rows, lab, expected in (
        (content.rows_of(named), "PILOT", ROW),
        (bundled, "PILOT", ROW),
        (content.rows_of(coded), code, without_fields(ROW, IDENTIFYING)),
    ):
        [row] = [row for row in rows if (row.lab, row.point) == (lab, "10")]
        assert fields(row, EVALUATED) == fields(expected, EVALUATED)


@pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)
def test_the_rows_of_a_released_edition_are_frozen_again_just_as_they_were(release):
    released = json.loads((release / "edition.json").read_bytes())
    assert [content.row_record(row) for row in content.rows_of(released)] == released["rows"]


def test_an_edition_holds_a_later_field_only_where_it_is_used(monkeypatch):
    """The wording of the value plays the later field."""
    released = content.row_record(OTHER)
    monkeypatch.setattr(content, "_LATER_FIELDS", ("typed_value",))
    assert content.row_record(OTHER) == released
    later = replace(OTHER, typed_value="20,0219")
    assert content.row_record(later) == released | {"typed_value": "20,0219"}
    assert content.row_of(content.row_record(later)) == later
