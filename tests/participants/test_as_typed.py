"""A formula stays as it was typed. At 10 mm, Q[20 nm, 0.2e-6·L] is √(20² + 2²) nm = 0.0000200997512422 mm."""

import io
import json

import openpyxl
import pytest

from analysis.models import Evaluation
from analysis.reports.render import make
from analysis.reports.subject import Subject
from common.as_typed import shown_uncertainty, typed_forms
from common.rows import ProtocolPoint, Row
from comparisons.models import Comparison
from tests.analysis.editions.steps import issue, page
from tests.analysis.reports.reading import word_text
from tests.participants.pages import Page, upload
from tests.participants.readers.support import read

FORMULA, FULL, ROUNDED = "Q[20 nm, 0.2e-6·L]", "0.0000200997512422", "0.0000201"
TABLE = f"point;value;unit;uncertainty;k\n10;10.0221;mm;{FORMULA};2\n20;20022.1;µm;90;2\n"


def is_shown(text):
    return FORMULA in text and ROUNDED in text and FULL not in text


@pytest.mark.parametrize(
    ("table", "forms"),
    [
        ("value,U,k\n10,0.5 %,2", {"typed_uncertainty": "0.5 %"}),
        ("value,U (%),k\n10,0.5,2", {"typed_uncertainty": "0.5 %"}),
        ("value,Urel,k\n10,2e-6,2", {"typed_uncertainty": "2e-6 rel"}),
        ("value,k\n10 mm ± 5 ppm,2", {"typed_uncertainty": "5 ppm"}),
        ("value / mm,U / µm,k\n10,0.5,2", {"typed_uncertainty": "0.5 µm"}),
        ("value / µm,U,k\n10000,0.5,2", {"typed_value": "10000 µm", "typed_uncertainty": "0.5 µm"}),
        (
            "value / mm;U / nm;k\n10;Q[20, 0.2·L], L in mm;2",
            {"typed_uncertainty": "Q[20, 0.2·L] nm, L in mm"},
        ),
        ("value;U;k\n10,0 mm;± 0,002 mm (k=2);", {}),
        ("value;k\n(10,001 ± 0,002) mm;2", {}),
    ],
)
def test_the_typed_form_stands_alone_and_only_where_it_says_more(table, forms):
    [row] = read(table, lab="A", points=[ProtocolPoint(point="10", unit="mm", nominal="10")])
    assert typed_forms(row) == forms


def test_a_figure_that_was_typed_keeps_its_digits_and_one_of_unknown_origin_is_rounded():
    assert shown_uncertainty(Row(point="1", value="1", uncertainty="0.012340", k="2")) == "0.012340"
    assert shown_uncertainty(Row(point="1", value="1", uncertainty=FULL, k="2")) == ROUNDED


def submitted(world):
    review = Page.of(world, "participant", "upload-results").send(file=upload(TABLE))
    assert is_shown(review.text)
    assert is_shown(review.send(reason="Measured again.").text)


def test_a_formula_is_shown_as_typed_from_the_review_to_the_report(world):
    submitted(world)
    assert is_shown(Page.of(world, "participant", "revisions").text)
    world.evaluate()
    assert is_shown(Page.at(world, "pilot", "point", world.points[0].pk).text)
    results = json.loads(Evaluation.objects.get(comparison=world.id).figures)["points"][0]["results"]
    assert [r.get("typed_uncertainty") for r in results if r["lab"] == "ALPHA"] == [FORMULA]

    Comparison.objects.filter(pk=world.id).update(uses_codes=True)
    edition = issue(world)
    named, coded = edition.read(coded=False), edition.read(coded=True)
    assert is_shown(page(world, "pilot", "edition-point", edition.name, 1))
    report = word_text(make(Subject(named), "docx").data)
    assert is_shown(report) and "20022.1 µm" in report and "digits that the laboratory" not in report
    cells = {
        c
        for row in openpyxl.load_workbook(io.BytesIO(make(Subject(named), "xlsx").data))["Results"].values
        for c in row
    }
    assert {FORMULA, "20022.1 µm"} <= cells and FULL not in cells
    assert "Q[" not in json.dumps(coded) and FULL not in word_text(make(Subject(coded), "docx").data)


def test_a_revision_starts_from_the_formula_and_keeps_it(world):
    submitted(world)
    first, second = (point.pk for point in world.points)
    grid = Page.of(world, "participant", "enter-results")
    assert grid.fields[f"uncertainty-{first}"] == FORMULA and is_shown(grid.text)
    grid.send({f"value-{second}": "20.0222"}, next="review-results").send(reason="A slip.")
    result = world.labs["ALPHA"].submissions.last().results.get(point=first)
    assert (result.submission.revision, result.uncertainty, result.typed_uncertainty) == (3, FULL, FORMULA)
