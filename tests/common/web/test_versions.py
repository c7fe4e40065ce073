"""Two people have the same form open."""

import pytest

from analysis.actions import save_recipe
from analysis.editions.actions.issuing import issue_edition
from analysis.editions.actions.review import respond
from analysis.models import recipe_of
from analysis.recipes import parse_recipe
from comparisons.actions.comparison import update_comparison
from comparisons.actions.protocol import save_artefact
from tests.comparisons.circulation.support import ago, plan
from tests.participants.pages import Page

TOLD = "somebody else made a change"


def settings_of(world):
    world.comparison.refresh_from_db()
    return world.comparison.title, world.comparison.uses_codes, world.comparison.instructions


def test_a_new_title_does_not_undo_the_codes_and_instructions_of_a_colleague(world):
    first, second = Page.at(world, "pilot", "settings"), Page.at(world, "pilot", "settings")
    first.send(uses_codes="on", instructions="Wring gently.\r\nThen wait.")
    again = second.send(title="Steel blocks")
    assert settings_of(world) == ("Gauge blocks", True, "Wring gently.\r\nThen wait.")
    assert "Laboratories appear under codes: this is now “Yes”" in again.text
    again.send()
    assert settings_of(world) == ("Steel blocks", True, "Wring gently.\r\nThen wait.")
    assert world.comparison.events.last().summary == "Changed the settings: title."


def test_where_both_changed_a_field_both_values_are_shown(world):
    page = Page.at(world, "pilot", "settings")
    update_comparison(access=world.access("pilot"), title="<b>Theirs</b>")
    again = page.send(title="Mine")
    assert again.fields["title"] == "Mine"
    assert "“&lt;b&gt;Theirs&lt;/b&gt;”" in again.text
    assert settings_of(world)[0] == "<b>Theirs</b>"
    again.send()
    assert settings_of(world)[0] == "Mine"


def test_a_second_click_on_save_is_no_conflict(world):
    page = Page.at(world, "pilot", "settings")
    page.send(title="Mine")
    assert TOLD not in page.send(title="Mine").text


@pytest.mark.parametrize("damaged", ["", "[1]", "7", "{"])
def test_a_damaged_version_saves_nothing(world, damaged):
    assert TOLD in Page.at(world, "pilot", "settings").send(title="Mine", shown=damaged).text
    assert settings_of(world)[0] == "Gauge blocks"


def test_a_patch_touches_only_what_it_names(world):
    update_comparison(access=world.access("pilot"), uses_codes=True, instructions="Wait.")
    address = f"/api/v1/comparisons/{world.id}/"
    assert world.api("pilot").patch(address, {"title": "New"}, "application/json").status_code == 200
    assert settings_of(world) == ("New", True, "Wait.")


def exclude(world, *entries):
    recipe = parse_recipe({"exclude": [{"lab": lab, "reason": reason} for lab, reason in entries]})
    save_recipe(access=world.access("pilot"), recipe=recipe)


@pytest.mark.parametrize(
    ("meanwhile", "outcome"),
    [
        ([("BETA", "b"), ("GAMMA", "c")], [("BETA", "mine"), ("GAMMA", "c")]),
        ([("BETA", "theirs"), ("GAMMA", "c")], [("BETA", "mine"), ("GAMMA", "c")]),
        ([("ALPHA", "a"), ("GAMMA", "c")], [("ALPHA", "a"), ("GAMMA", "c"), ("BETA", "mine")]),
    ],
    ids=["moved", "moved and changed", "removed"],
)
def test_an_entry_of_the_recipe_never_replaces_the_one_that_took_its_place(world, meanwhile, outcome):
    exclude(world, ("ALPHA", "a"), ("BETA", "b"), ("GAMMA", "c"))
    page = Page.at(world, "pilot", "recipe-entry", "exclude", 1)
    exclude(world, *meanwhile)
    again = page.send(reason="mine")
    assert TOLD in again.text
    again.send()
    assert [(each.lab, each.reason) for each in recipe_of(world.comparison).exclude] == outcome


def test_removing_an_entry_that_has_moved_removes_that_entry(world):
    exclude(world, ("ALPHA", "a"), ("BETA", "b"), ("GAMMA", "c"))
    page = Page.at(world, "pilot", "recipe-entry", "exclude", 1)
    exclude(world, ("BETA", "b"), ("GAMMA", "c"))
    page.send(remove="").send(remove="")
    assert [each.lab for each in recipe_of(world.comparison).exclude] == ["GAMMA"]


def test_rows_of_a_baseline_are_merged_unless_the_stops_have_moved(world):
    package = plan(world, start=ago(-30))
    first, second, third = (Page.at(world, "coordinator", "edit-schedule", package.pk) for _ in range(3))
    first.send({"form-1-remark": "By hand"})
    second.send({"form-2-remark": "Fragile"}).send()
    assert [stop.remark for stop in package.stops.all()][1:3] == ["By hand", "Fragile"]
    Page.at(world, "coordinator", "edit-schedule", package.pk).send({"form-1-lab": ""})
    again = third.send({"form-3-remark": "Mine"})
    assert "your rows replace this baseline" in again.text and "Fragile" in again.text
    assert (again.fields["form-1-lab"], again.fields["form-3-remark"]) == (third.fields["form-1-lab"], "Mine")
    assert not package.stops.filter(remark="Mine").exists()


def test_an_approval_does_not_replace_a_colleagues_objection_unseen(world):
    edition = issue_edition(access=world.access("pilot"), stage="draft-a", acknowledged=True)
    page = Page.at(world, "participant", "respond", "A.1")
    respond(access=world.access("colleague"), edition=edition, answer="objected", note="Wrong sign.")
    assert "Objected, Test colleague, Wrong sign." in page.send(answer="approved").text
    assert edition.responses.count() == 1


def test_the_history_gives_old_and_new_values_but_no_name_that_codes_hide(world):
    pilot = world.access("pilot")
    update_comparison(access=pilot, instructions="BETA goes first.", days_to_report=0)
    save_artefact(access=pilot, artefact=world.artefact, monitor=world.labs["GAMMA"])
    history = Page.at(world, "participant", "history").text
    assert "Days to report: “42” → “0”" in history
    assert "Monitor: nothing → “GAMMA”" in history
    update_comparison(access=pilot, instructions="", uses_codes=True)
    answer = world.api("participant").get(f"/api/v1/comparisons/{world.id}/history/")
    assert answer.json()["results"][0]["changes"] == [{"name": "uses codes", "before": "no", "after": "yes"}]
    for text in (answer.text, Page.at(world, "participant", "history").text):
        assert "BETA" not in text and "GAMMA" not in text
