import datetime
import json
import re
from dataclasses import replace

import pytest

from analysis.editions.access import content_for
from analysis.editions.actions.amending import propose_amendment
from analysis.editions.actions.checks import answer_check, invite_check
from analysis.editions.actions.issuing import issue_edition, set_public
from analysis.editions.actions.review import add_comment
from analysis.editions.actions.writing import save_text
from analysis.editions.codes import MASK, masker, under_codes
from analysis.editions.content import digest, recomputed
from analysis.editions.verification import verify_edition
from comparisons.actions.laboratories import update_laboratory
from comparisons.events import record
from comparisons.models import Audience
from tests.analysis.editions.steps import (
    imported_case,
    issue,
    page,
    refused,
    set_recipe,
    submit,
    to_final,
    url,
)
from tests.analysis.reports.contents import content_of, invented_rows
from tests.support.world import World, rows_of

pytestmark = pytest.mark.django_db
DAY = datetime.date(2021, 3, 4)


@pytest.fixture
def world():
    return World.measuring(uses_codes=True)


def code(world, acronym):
    return world.labs[acronym].code


def test_nothing_in_the_coded_version_points_to_a_laboratory(world):
    pilot = world.access("pilot")
    names = {"name": "Beta Institute", "country": "Ruritania", "also_written": "BNMI"}
    update_laboratory(access=pilot, lab=world.labs["BETA"], **names)
    check = invite_check(access=pilot, lab=world.labs["BETA"])
    submit(world, "rival", "BETA", "10.9000", date=DAY)
    answer_check(access=world.access("rival"), check=check, answer="revised", note="Our interferometer.")
    set_recipe(
        world,
        exclude=[{"lab": "GAMMA", "points": ["20"], "reason": "The only interferometer."}],
        correct=[{"lab": "BETA", "value": -0.01, "u": 0.01, "reason": "Its interferometer was warm."}],
        correlation=[
            {
                "labs": ["GAMMA", "ALPHA"],
                "coefficient": 0.2,
                "points": ["10"],
                "reason": "One interferometer.",
            }
        ],
        override=[{"points": ["20"], "estimator": "assigned", "reference_lab": "ALPHA"}],
        cmc=[{"lab": "BETA", "claim": "0.0777"}],
        link=[{"parent": "K9", "u_reference": 0.01, "labs": [{"lab": "ALPHA", "d": 0.0123, "u": 0.05}]}],
    )
    text = "Test rival of the beta institute (BNMI, Ruritania) wrote from rival@example.org."
    save_text(access=pilot, section="discussion", text=text)
    edition = issue(world, reason="ALPHA asked.")
    named, shown = content_for(world.access("pilot"), edition), content_for(world.access("rival"), edition)

    clues = ["ALPHA", "BETA", "GAMMA", "Beta Institute", "Ruritania", "BNMI", "rival", "interferometer"]
    for clue in [*clues, DAY.isoformat(), "claim = ", "d = 0.0123"]:
        assert clue in json.dumps(named)
        # The key "alpha" is the level of the χ² test.
        assert clue.lower() not in json.dumps(shown).replace('"alpha":', "").lower()
    assert json.dumps(shown).count('"PILOT"') == 1  # as the pilot, and not beside a code
    order = [result["lab"] for result in shown["figures"]["points"][0]["results"]]
    assert order == sorted(order)
    assert [lab["acronym"] for lab in shown["labs"]] == sorted(lab.code for lab in world.labs.values())
    assert shown["figures"]["points"][0]["excluded_by_rule"] == [code(world, "BETA")]
    assert recomputed(shown) == shown["figures"]
    assert digest(shown) == edition.coded_sha256
    assert verify_edition(edition) == []


def test_codes_change_no_figure_of_a_published_case():
    access = imported_case("caliper", uses_codes=True)
    edition = issue_edition(access=access, stage="draft-a", acknowledged=True)
    named, shown = edition.read(coded=False), edition.read(coded=True)
    codes = {lab["acronym"]: lab["code"] for lab in named["labs"]}
    for point, other in zip(named["figures"]["points"], shown["figures"]["points"], strict=True):
        assert other["reference"] == point["reference"]
        assert {r["lab"]: r["En"] for r in other["results"]} == {
            codes[r["lab"]]: r["En"] for r in point["results"]
        }
    found = set(re.findall(r"\w+", edition.coded_content)) & set(codes)
    assert found == {named["comparison"]["pilot"]}
    assert under_codes(named) == shown


def test_a_tie_that_names_decide_must_be_settled_first(world):
    # ±0.1 about 10.1 with u = 0.045 gives χ² = 9.9 > 7.81; without either one it is 3.3 < 5.99.
    for person, lab, value in [
        ("pilot", "PILOT", "10.1"),
        ("pilot", "GAMMA", "10.1"),
        ("participant", "ALPHA", "10.2"),
        ("rival", "BETA", "10.0"),
    ]:
        submit(world, person, lab, value)
    with refused("a tie between ALPHA, BETA"):
        issue(world)
    set_recipe(world, exclude=[{"lab": "BETA", "reason": "Tied."}])
    assert issue(world).name == "A.1"


def test_a_drift_correction_is_refused_and_the_monitor_is_warned(world):
    repeats = [
        replace(row, role="repeat", date=DAY + datetime.timedelta(90)) for row in rows_of("PILOT", "10.03")
    ]
    submit(world, "pilot", "PILOT", date=DAY, more=repeats)
    for person, lab in [("participant", "ALPHA"), ("rival", "BETA"), ("pilot", "GAMMA")]:
        submit(world, person, lab, date=DAY + datetime.timedelta(30))
    assert "Whoever knows that PILOT checks the stability" in page(world, "pilot", "checklist")
    set_recipe(world, stability="linear-drift")
    with refused("would give the codes away"):
        issue(world)


def test_a_participant_is_shown_its_own_code_and_the_public_none(world):
    to_final(world)
    assert f"Your results ({code(world, 'BETA')})" in page(world, "rival", "edition", "Final")
    assert "Your results" not in page(world, "reviewer", "edition", "Final")
    set_public(access=world.access("pilot"), public=True)
    for name, *args in [("public-edition",), ("public-point", 1), ("api-public-edition",)]:
        for person in (None, "pilot"):
            shown = page(world, person, name, *args)
            assert code(world, "BETA") in shown
            assert "BETA" not in shown


def test_a_coordinator_who_also_takes_part_knows_names_but_no_other_code(world):
    world.add_member("coordinator", "ALPHA", "participant")
    issue(world)
    amendment = propose_amendment(
        access=world.access("rival"), lab=world.labs["BETA"], kind="withdrawal", reason="BETA's scale broke."
    )
    shown = page(world, "coordinator", "amendment", amendment.number)
    assert code(world, "BETA") in shown
    assert "BETA" not in shown + page(world, "coordinator", "edition", "A.1")
    assert "amendment" not in page(world, "coordinator", "history").partition("<main")[2]


def test_who_has_just_revised_is_hidden_from_a_coordinator(world):
    issue(world)
    submit(world, "rival", "BETA", "10.05")

    def beta_for(person):
        return world.api(person).get(url(world, "api-progress")).json()["results"][2]

    assert [(beta_for(p)["lab"], beta_for(p)["revision"]) for p in ("pilot", "coordinator")] == [
        ("BETA", 2),
        ("BETA", 1),
    ]
    assert not beta_for("coordinator")["awaits_agreement"]


def test_a_laboratorys_own_words_are_not_masked_as_that_would_tell_it_who_takes_part(world):
    issue(world)
    alpha, words = world.access("participant"), "As at DELTA and GAMMA."
    world.submit("participant", "ALPHA", "10.05", reason=words)
    propose_amendment(access=alpha, lab=alpha.participation, kind="revision", reason=words)
    assert words in page(world, "participant", "history")
    assert words in page(world, "participant", "amendment", 1)
    assert f"As at DELTA and {MASK}." in page(world, "rival", "amendment", 1)


def test_a_discussion_stays_between_its_laboratory_and_the_pilot(world):
    edition = issue(world)
    comment = add_comment(access=world.access("rival"), edition=edition, text="Ours is the third.")
    add_comment(access=world.access("pilot"), edition=edition, text="Like GAMMA.", reply_to=comment.pk)
    assert f"Like {MASK}." in page(world, "rival", "comments", "A.1")
    assert world.api("participant").get(url(world, "api-comments", "A.1")).json()["results"] == []
    with refused("No discussion"):
        add_comment(access=world.access("participant"), edition=edition, text="Me too.", reply_to=comment.pk)


def test_the_history_names_nobody_of_another_laboratory(world):
    record(world.comparison, world.users["rival"], "note", "Sent on to GAMMA.", audience=Audience.MEMBERS)
    newest = {
        p: world.api(p).get(url(world, "api-history")).json()["results"][0] for p in ("participant", "pilot")
    }
    assert (newest["pilot"]["actor"], newest["pilot"]["summary"]) == ("Test rival", "Sent on to GAMMA.")
    assert newest["participant"]["actor"] == "Another member"
    assert newest["participant"]["summary"] == f"Sent on to {MASK}."


@pytest.mark.parametrize(
    ("name", "text", "masked"),
    [
        ("NIS", "NIS's and nis, not NIST or finish", "#'s and #, not NIST or finish"),
        ("IS", "IS is late", "# is late"),
        ("LPEE-LNM", "LPEE LNM and LPEE-\nLNM", "# and #"),
        ("Côte d'Ivoire", "CO\u0302TE D'IVOIRE.", "#."),
        ("A+B (x)", "at A+B (x).", "at #."),
        ("中国", "在中国测量", "在#测量"),
        ("", "No name.", "No name."),
    ],
)
def test_a_name_is_masked_however_it_is_set(name, text, masked):
    assert masker([name])(text) == masked.replace("#", MASK)


def test_only_its_own_laboratory_reads_why_a_result_was_left_out(world):
    set_recipe(world, exclude=[{"lab": "BETA", "points": ["20"], "reason": "Untraceable, unlike GAMMA."}])
    issue(world)
    assert f"Untraceable, unlike {MASK}." in page(world, "rival", "edition", "A.1")
    assert "Untraceable" not in page(world, "participant", "edition", "A.1")


def test_codes_do_not_hide_that_the_pilot_revised_its_results(world):
    submit(world, "pilot", "PILOT", "10.0572")
    assert "revised its own results" in issue(world).read(coded=True)["comparison"]["seal"]["statement"]


def test_a_loops_own_correlations_and_its_results_are_coded():
    rows = [
        replace(row, artefact=name)
        for seed, name in enumerate("XY")
        for row in invented_rows(4, 1, seed=seed)
    ]
    content = content_of(
        rows, '[[loop]]\nartefacts = ["X", "Y"]\ncorrelation = 0.5\ncorrelations = { "Lab 02" = 0.2 }'
    )
    for number, lab in enumerate(content["labs"]):
        lab["code"] = f"C{99 - number}"
    codes = {lab["acronym"]: lab["code"] for lab in content["labs"]}
    coded = under_codes(content)
    named, shown = (each["figures"]["points"][0]["loop"]["results"] for each in (content, coded))
    assert {each["lab"]: each["U_d"] for each in shown} == pytest.approx(
        {codes[each["lab"]]: each["U_d"] for each in named}
    )
    assert "Lab 02" not in json.dumps([coded["recipe"], coded["figures"]])


def test_a_laboratory_reads_the_reason_for_its_own_correction_only(world):
    set_recipe(world, correct=[{"lab": "ALPHA", "value": 0.01, "reason": "Measured too warm."}])
    address = issue(world).get_absolute_url()
    assert "Measured too warm." in world.client("participant").get(address).text
    assert "Measured too warm." not in world.client("rival").get(address).text
