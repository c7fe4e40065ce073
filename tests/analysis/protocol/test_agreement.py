"""The report says whether the method used is the one agreed."""

import re

from analysis.reports.chapters.report import report
from analysis.reports.subject import Subject
from comparisons.actions.comparison import update_comparison
from comparisons.actions.laboratories import update_laboratory
from comparisons.actions.protocol import update_point
from tests.analysis.editions.steps import issue, set_recipe, url
from tests.analysis.protocol.test_versions import accept, issued


def measured(world):
    for person, acronym in (
        ("participant", "ALPHA"),
        ("rival", "BETA"),
        ("pilot", "PILOT"),
        ("pilot", "GAMMA"),
    ):
        world.submit(person, acronym)


def draft_a(world, *, coded=False):
    return " ".join(report(Subject(issue(world).read(coded=coded))).texts()).replace("\u00a0", " ")


def test_the_same_method_is_no_departure_whatever_has_been_renamed(empty_world):
    world, pilot = empty_world, empty_world.access("pilot")
    override = {"points": ["20"], "estimator": "assigned", "reference_lab": "BETA"}
    set_recipe(world, alpha=0.01, override=[override])
    issued(world)
    accept(world, "rival", "BETA")
    measured(world)
    update_point(access=pilot, point=world.points[1], label="20 long")
    update_laboratory(access=pilot, lab=world.labs["BETA"], acronym="BETA-2")
    text = draft_a(world)
    assert "before any result was submitted. It was accepted by 1 of the 3 participants" in text
    assert "No acceptance is on record from ALPHA and GAMMA." in text
    assert "The method used is the one that this version states." in text


def test_each_departure_is_listed_and_reaches_the_conclusions(empty_world):
    issued(empty_world)
    measured(empty_world)
    exclusion = {"lab": "BETA", "points": ["20"], "reason": "Scratched."}
    set_recipe(empty_world, exclusion="none", added_uncertainty=0.02, exclude=[exclusion])
    text = draft_a(empty_world)
    assert "Exclusion rule χ² check None every point" in text
    assert "Added uncertainty 0 mm 0.02 mm every point" in text
    assert "Left out by decision none BETA 20 mm" in text
    (table,) = re.findall(r"as (Table \d+) lists", text)
    assert f"departs from the one agreed in the protocol: see {table}." in text.partition("Conclusions")[2]


def test_the_pilot_is_told_of_a_departure_before_it_is_frozen(empty_world):
    issued(empty_world)
    measured(empty_world)
    client, address = empty_world.client("pilot"), url(empty_world, "issue-edition", "draft-a")
    assert "departs from the protocol" not in client.get(address).text
    set_recipe(empty_world, alpha=0.01)
    assert "Significance level: 0.05 → 0.01" in client.get(address).text


def test_a_protocol_that_came_after_the_results_says_so(empty_world):
    measured(empty_world)
    issued(empty_world)
    issued_again = (
        "after the first results were submitted. So was every earlier version. Version 2 was accepted"
    )
    set_recipe(empty_world, alpha=0.01)
    issued(empty_world, reason="Stricter.")
    assert issued_again in draft_a(empty_world)


def test_a_new_version_cannot_hide_a_change_made_after_the_results(empty_world):
    issued(empty_world)
    measured(empty_world)
    set_recipe(empty_world, estimator="median")
    issued(empty_world, reason="The median is more robust.")
    text = draft_a(empty_world)
    assert "method was changed after results had been submitted" in text
    assert "Reference value Weighted mean Median every point" in text


def test_under_codes_a_departure_names_no_laboratory(empty_world):
    update_comparison(access=empty_world.access("pilot"), uses_codes=True)
    issued(empty_world)
    measured(empty_world)
    set_recipe(empty_world, exclude=[{"lab": "PILOT", "points": ["20"], "reason": "Scratched."}])
    text = draft_a(empty_world, coded=True)
    assert "Left out by decision as in the protocol changed; the laboratories are withheld 20 mm" in text
    assert not any(name in text for name in ("ALPHA", "BETA", "GAMMA"))


def test_with_no_protocol_the_report_says_that_the_check_was_not_made(world):
    assert "No technical protocol is on record" in draft_a(world)
