"""Issuing the protocol, reading it and accepting it."""

import json

import pytest
from django.core.exceptions import PermissionDenied

from analysis.editions.actions.writing import save_text
from analysis.protocol.actions import accept_protocol, issue_protocol
from analysis.protocol.document import Protocol, protocol_document
from analysis.protocol.models import Version
from analysis.protocol.todo import todos
from analysis.recipes.estimators import ESTIMATOR
from analysis.reports.document.model import Equation
from comparisons.actions.comparison import update_comparison
from comparisons.actions.laboratories import update_laboratory
from config.verification import differences
from tests.analysis.editions.steps import issue, page, refused, set_recipe, told
from tests.analysis.reports.reading import pdf_text, word_text
from tests.analysis.reports.test_downloads import api, fetched
from tests.participants.pages import Page


def issued(world, **options):
    return issue_protocol(access=world.access("pilot"), **options)


def accept(world, person, acronym, number=1, **options):
    return accept_protocol(access=world.access(person), number=number, lab=world.labs[acronym], **options)


def write(world, section, text):
    save_text(access=world.access("pilot"), section=f"protocol-{section}", text=text, markup="markdown")


def words(version):
    return " ".join(protocol_document(Protocol(version.read())).texts())


def to_do(world, person):
    return [todo.text for todo in todos([world.access(person)])]


def test_the_pilot_previews_it_and_participants_read_only_what_is_issued(empty_world):
    world, address = empty_world, api(empty_world, "protocol.pdf")
    pilot = world.access("pilot")
    update_comparison(
        access=pilot, kind="key", measurand="Central length at 20 °C", required_details=["budget"]
    )
    update_laboratory(access=pilot, lab=world.labs["ALPHA"], address="1 Gauge Street")
    write(world, "handling", "Wear **gloves**.")
    assert world.api("participant").get(address).status_code == 403
    assert "NOT ISSUED" in word_text(fetched(world.api("pilot"), api(world, "protocol.docx"))).upper()
    version = issued(world)
    write(world, "handling", "A later thought.")
    text = pdf_text(fetched(world.api("participant"), address))
    for part in (
        *("Key comparison", "Technical protocol: version 1", version.sha256, "Wear gloves."),
        *("Central length at 20 °C", "1 Gauge Street", "participant@example.org", "Gauge blocks: the points"),
        *("Uncertainty budget", "key comparison reference value (KCRV)", "While the χ"),
    ):
        assert part in text
    assert "later thought" not in text


def test_no_assigned_value_result_or_late_exclusion_is_in_it(world):
    exclusion = {"lab": "BETA", "reason": "Far from the others."}
    secret = {"points": ["20"], "assigned_value": 20.04711, "assigned_uncertainty": 0.00377}
    keys = {"estimator": "assigned", "assigned_value": 10.05813, "assigned_uncertainty": 0.00259}
    set_recipe(
        world, **keys, override=[secret], exclude=[exclusion], cmc=[{"lab": "BETA", "claim": "0.0813"}]
    )
    version = issued(world)
    assert "are set by the pilot" in words(version)
    for hidden in (
        "5813",
        "259",
        "4711",
        "377",
        "Far from",
        "0813",
        "0731",
        *(lab.code for lab in world.labs.values()),
    ):
        assert hidden not in json.dumps(version.read()["terms"])


def test_an_exclusion_that_is_agreed_beforehand_is_printed(empty_world):
    set_recipe(empty_world, exclude=[{"lab": "BETA", "reason": "A guest."}])
    assert "Left out by decision BETA every point" in words(issued(empty_world))


@pytest.mark.parametrize("estimator", ESTIMATOR)
def test_every_estimator_is_stated_with_its_equations_before_there_is_a_result(empty_world, estimator):
    set_recipe(
        empty_world, estimator=estimator, **({"reference_lab": "BETA"} if estimator == "assigned" else {})
    )
    document = protocol_document(Protocol(issued(empty_world).read()))
    assert "Degrees of equivalence" in list(document.texts())
    assert sum(isinstance(block, Equation) for block in document.blocks) >= 4


def test_drift_correlation_and_a_link_are_stated(empty_world):
    link = {"parent": "PARENT-K1", "u_reference": 0.01, "labs": [{"lab": "BETA", "d": 0.02, "u": 0.03}]}
    shared = {"labs": ["ALPHA", "GAMMA"], "shared_uncertainty": 0.02}
    set_recipe(empty_world, stability="linear-drift", correlation=[shared], link=[link])
    text = words(issued(empty_world))
    for part in ("A slope", "ALPHA and GAMMA share", "to PARENT-K1 through BETA", "a link laboratory"):
        assert part in text


def test_under_codes_it_names_only_the_pilot(empty_world):
    world = empty_world
    set_recipe(world, estimator="assigned", reference_lab="BETA")
    write(world, "introduction", "BE**TA** lends the blocks; ask Test rival.")
    issued(world)
    update_comparison(access=world.access("pilot"), uses_codes=True, instructions="Send them on to GAMMA.")
    assert world.api("participant").get(api(world, "protocol.pdf")).status_code == 403
    assert to_do(world, "participant") == []
    version = issued(world, reason="Codes, as ALPHA asked.")
    for name in ("ALPHA", "BETA", "GAMMA", "BOARD", "Test rival", "participant@"):
        assert name not in version.content + words(version) + version.reason
    assert "pilot@example.org" in words(version)


def test_each_laboratory_accepts_each_version_afresh(empty_world):
    world = empty_world
    issued(world)
    assert "Please read it, and accept it by" in told(world, "rival")[0]
    assert to_do(world, "participant") == ["Read version 1 of the protocol, and accept it"]
    Page.at(world, "colleague", "accept-protocol", 1).send(note="We need the blocks by May.")
    assert to_do(world, "participant") == []
    assert "with a note" in told(world, "pilot")[0]
    assert "by May" in page(world, "pilot", "protocol") and "by May" not in page(world, "rival", "protocol")
    with refused("Nothing has changed since version 1"):
        issued(world, reason="Again.")
    write(world, "handling", "Wear gloves.")
    assert "has changed since this version" in page(world, "pilot", "protocol")
    with refused("Say what has changed"):
        issued(world)
    issued(world, reason="Gloves.")
    assert to_do(world, "participant") == ["Read version 2 of the protocol, and accept it"]
    with refused("A newer version"):
        accept(world, "rival", "BETA", 1)


def test_the_pilot_records_an_acceptance_only_for_a_laboratory_with_no_account(empty_world):
    world, address = empty_world, api(empty_world, "protocol/versions/1/acceptances/")
    assert world.api("pilot").post(api(world, "protocol/versions/")).json()["number"] == 1
    with refused("answers for itself"):
        accept(world, "pilot", "BETA", note="By e-mail.")
    with refused("Say how and when"):
        accept(world, "pilot", "GAMMA")
    with pytest.raises(PermissionDenied):
        accept(world, "rival", "GAMMA", note="By e-mail.")
    assert (
        world.api("pilot").post(address, {"lab": "GAMMA", "note": "By e-mail."}).json()["recorded_by_pilot"]
    )
    assert world.api("rival").post(address).status_code == 201
    answers = {each["lab"]: each["answer"] for each in world.api("pilot").get(address).json()["results"]}
    assert answers == {"ALPHA": "", "BETA": "accepted", "GAMMA": "accepted"}
    assert [each["lab"] for each in world.api("rival").get(address).json()["results"]] == ["BETA"]


def test_what_was_previewed_is_what_is_issued(empty_world):
    form = Page.at(empty_world, "pilot", "issue-protocol")
    set_recipe(empty_world, estimator="median")
    again = form.send()
    assert "somebody else made a change" in again.text and not Version.objects.exists()
    again.send()
    assert "median" in Version.objects.get().content


def test_a_figure_of_the_evaluation_blocks_the_issue(world):
    write(world, "evaluation", "We expect {{reference: 10}}.")
    with refused("after “We expect”"):
        issued(world)


def test_draft_a_closes_it_and_verify_finds_an_altered_version(world):
    version = issued(world)
    issue(world)
    with refused("the protocol is closed"):
        issued(world, reason="Too late.")
    assert list(differences(world.comparison)) == []
    Version.objects.update(content=version.content.replace("Gauge", "Gage"))
    assert list(differences(world.comparison)) == ["Version 1 of the protocol does not match its SHA-256."]
