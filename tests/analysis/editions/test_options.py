"""The report's options: chosen on a page or through the API, recorded, and frozen in the edition."""

from decimal import Decimal

import pytest

from analysis.editions import difference_units
from analysis.editions.changes import changes_between
from analysis.reports.chapters.report import report
from analysis.reports.subject import Subject
from tests.analysis.editions.steps import issue, page, url
from tests.participants.pages import Page
from tests.support.world import World


def put(world, **options):
    return world.api("pilot").put(
        f"/api/v1/comparisons/{world.id}/report-options/", options, content_type="application/json"
    )


@pytest.mark.parametrize(
    ("unit", "uncertainty", "expected"),
    [
        ("mm", "0.010", "µm"),
        ("mm", "0.00003", "nm"),
        ("mm", "0.2", "mm"),
        ("°C", "0.004", "mK"),
        ("kg", "0.00002", "mg"),
        ("mol", "0.002", "mmol"),
        ("mg/kg", "0.002", "µg/kg"),
        ("1", "0.000002", "10⁻⁶"),
        ("min", "0.001", "min"),
        ("dB", "0.002", "dB"),
        ("counts", "0.002", "counts"),
    ],
)
def test_the_usual_unit_spares_the_reader_a_row_of_zeros(unit, uncertainty, expected):
    assert difference_units.usual(unit, [Decimal(uncertainty)]) == expected


def test_the_form_saves_and_the_edition_freezes_what_was_chosen(world):
    first = issue(world).read(coded=False)
    assert first["presentation"]["difference_units"] == {"mm": "µm"}
    fields = {"unit:mm": "nm", "unlisted": [world.labs["BETA"].pk], "gap:budgets": "See the annex."}
    client, address = world.client("pilot"), url(world, "report-options")
    fields["shown"] = Page(client, client.get(address)).fields["shown"]
    refused = client.post(address, fields).text
    assert "Say why these laboratories are not listed" in refused and "See the annex." in refused
    assert client.post(address, fields | {"unlisted_reason": "A guest."}).status_code == 302
    second = issue(world, reason="Options.").read(coded=False)
    assert second["presentation"] == {
        "difference_units": {"mm": "nm"},
        "unlisted": ["BETA"],
        "unlisted_reason": "A guest.",
        "statements": {"budgets": "See the annex."},
    }
    assert second["figures"] == first["figures"]
    changed = str(changes_between(first, second)["details"])
    assert all(words in changed for words in ("See the annex.", "A guest.", "unit of differences"))
    assert "Changed the report&#x27;s options" in page(world, "pilot", "history")


def test_a_colleagues_options_are_not_overwritten_unseen(world):
    assert put(world, statements={"methods": "Theirs."}).json()["revision"] == 1
    assert put(world, statements={"methods": "Mine."}, revision=0).status_code == 400


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"difference_units": {"mm": "kg"}}, "can be shown in: mm, µm, nm"),
        ({"difference_units": {"kg": "g"}}, "No point is reported in"),
        ({"statements": {"consistency": "All is well."}}, "no sentence that can be replaced"),
        ({"statements": {"methods": "x" * 1001}}, "Shorten"),
        ({"unlisted": ["NOBODY"], "unlisted_reason": "x"}, "There is no laboratory"),
    ],
)
def test_what_cannot_be_chosen_is_refused(world, options, words):
    response = put(world, **options)
    assert response.status_code == 400 and words in str(response.json())


def test_some_laboratory_must_stay_listed(world):
    labs = [lab.acronym for lab in world.comparison.participations.filter(measures=True)]
    assert "at least one" in str(put(world, unlisted=labs, unlisted_reason="None.").json())


def test_under_codes_the_options_name_no_laboratory(db):
    world = World.measuring(uses_codes=True)
    put(
        world,
        unlisted=["BETA"],
        unlisted_reason="It is a private firm.",
        statements={"stability": "GAMMA did it."},
    )
    coded = issue(world).read(coded=True)
    assert coded["presentation"]["unlisted"] == [world.labs["BETA"].code]
    text = str(coded) + " ".join(report(Subject(coded)).texts())
    assert not any(secret in text for secret in ("BETA", "GAMMA", "private firm"))
