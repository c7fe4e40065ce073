import threading

import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection

from comparisons.actions.protocol import save_artefact
from comparisons.circulation.actions.custody import Finding, correct_custody
from comparisons.circulation.actions.incidents import report_incident, retract_incident, update_incident
from comparisons.circulation.actions.planning import update_package
from comparisons.circulation.models import Photo, Stop
from comparisons.circulation.snapshot import circulation_record, damage_reports, measuring_dates
from comparisons.circulation.tasks import send_reminders
from comparisons.signals import inputs_changed
from participants.submissions.current import current_results
from tests.comparisons.circulation.support import (
    ago,
    days_ahead,
    journey,
    picture,
    plan,
    receive,
    send,
    subjects,
    url,
)
from tests.support.world import ARTEFACT, World


@pytest.fixture
def sent(planned):
    """On its way from the pilot to ALPHA since 20 days ago."""
    receive(planned, planned.stops[0], ago(30))
    send(planned, planned.stops[0], ago(20))
    return planned


def stored(world):
    return list(Stop.objects.values()), world.comparison.events.count(), Photo.objects.count()


def correct(world, stop, person="coordinator", **entries):
    return correct_custody(access=world.access(person), stop=stop, reason="A slip.", **entries)


def report(world, kind, date, person="coordinator", **fields):
    fields = {"description": "Something happened."} | fields
    return report_incident(access=world.access(person), package=world.package, kind=kind, date=date, **fields)


def test_what_cannot_have_happened_is_refused_and_changes_nothing(sent):
    world, (pilot, alpha, beta, *_) = sent, sent.stops
    too_large = SimpleUploadedFile("big.png", picture().read() + bytes(10 * 1024 * 1024))
    drawing = SimpleUploadedFile("box.png", b"<svg xmlns='http://www.w3.org/2000/svg'/>")
    before = stored(world)
    for message, attempt in {
        "cannot have arrived earlier": lambda: receive(world, alpha, ago(21)),
        "in the future": lambda: receive(world, alpha, ago(-2)),
        "not on its way to this stop": lambda: receive(world, beta, ago(1)),
        "cannot leave before it arrives": lambda: send(world, alpha, ago(1)),
        "receipt is already on record": lambda: receive(world, pilot, ago(30)),
        "dispatch is already on record": lambda: send(world, pilot, ago(20)),
        "condition of each": lambda: receive(world, alpha, ago(1), conditions=[]),
        "Describe the damage": lambda: receive(
            world, alpha, ago(1), conditions=[Finding(ARTEFACT, "damaged")]
        ),
        "what is missing": lambda: receive(world, alpha, ago(1), packing_complete=False),
        "not a JPEG, PNG or WebP": lambda: receive(world, alpha, ago(1), photos=[picture(), drawing]),
        "larger than 10 MB": lambda: receive(world, alpha, ago(1), photos=[too_large]),
        "12 photos at most": lambda: receive(world, alpha, ago(1), photos=[picture()] * 13),
        "cannot have left before": lambda: correct(world, pilot, dispatched=ago(31)),
        "without arriving": lambda: correct(world, pilot, received=None),
        "already on record, so": lambda: correct(world, pilot, dispatched=ago(20)),
        "cannot end before": lambda: report(world, "customs", ago(3), expected_end=ago(4)),
        "artefacts concerned": lambda: report(world, "damage", ago(3)),
    }.items():
        with pytest.raises(ValidationError, match=message):
            attempt()
    with pytest.raises(PermissionDenied):
        receive(world, alpha, ago(1), "rival")
    with pytest.raises(PermissionDenied):
        report(world, "customs", ago(1), "rival")
    assert stored(world) == before


def test_a_receipt_form_sent_twice_is_recorded_once_with_its_photos(sent):
    world, client, alpha = sent, sent.client("participant"), sent.stops[1]
    form = {"received": ago(1), f"state_{world.artefact.pk}": "good", "packing_complete": "True"}
    for expected in ("The receipt is on record", "already on record"):
        photos = [picture(), picture("disguised.html", "JPEG")]
        assert (
            expected
            in client.post(url(world, "confirm-receipt", alpha), form | {"photos": photos}, follow=True).text
        )
    photos = [client.get(url(world, "receipt-photo", photo)) for photo in alpha.photos.all()]
    assert [photo["Content-Type"] for photo in photos] == ["image/png", "image/jpeg"]
    assert photos[0].getvalue() == picture().read() and photos[1].getvalue()


def test_of_two_receipts_at_the_same_moment_one_is_refused(transactional_db):
    world = World.empty()
    stop, outcomes, together = plan(world).stops.first(), [], threading.Barrier(2)

    def click():
        try:
            together.wait()
            outcomes.append(receive(world, stop, ago(0)) and "recorded")
        except ValidationError:
            outcomes.append("refused")
        finally:
            connection.close()

    threads = [threading.Thread(target=click) for _ in range(2)]
    for step in ("start", "join"):
        for thread in threads:
            getattr(thread, step)()
    assert sorted(outcomes) == ["recorded", "refused"]


def test_a_correction_is_logged_and_keeps_the_chain_whole(sent):
    world, (pilot, alpha, *_) = sent, sent.stops
    receive(world, alpha, ago(10), "participant")
    with pytest.raises(ValidationError, match="reached the next stop"):
        correct(world, pilot, dispatched=ago(9))
    with pytest.raises(ValidationError, match="taken back first"):
        correct(world, pilot, dispatched=None)
    correct(world, alpha, "participant", received=ago(4))
    assert days_ahead(world)[0] == ("BETA", 11, 21)
    summaries = [event.summary for event in world.access("coordinator").events()][-2:]
    assert f"received {ago(10)} → {ago(4)}" in summaries[0] and summaries[1] == "Reason: A slip."
    correct(world, alpha, received=None)
    assert journey(world).awaited_at == alpha and not alpha.conditions.exists()


def test_the_correction_form_changes_only_what_was_changed(sent):
    world, client, alpha = sent, sent.client("participant"), sent.stops[1]
    receive(world, alpha, ago(10), packing_complete=False, receipt_note="No gloves.\nNo logger.")
    form = client.get(url(world, "correct-custody", alpha)).context["form"]
    typed = {field.name: field.value() for field in form if field.value() is not None} | {"reason": "A slip."}
    assert "already on record" in client.post(url(world, "correct-custody", alpha), typed).text
    client.post(url(world, "correct-custody", alpha), typed | {"received": ago(9)})
    alpha.refresh_from_db()
    assert (alpha.received, alpha.packing_complete, alpha.conditions.count()) == (ago(9), False, 1)


def test_damage_found_on_receipt_alerts_the_pilot_until_the_entry_is_corrected(sent):
    world, alpha = sent, sent.stops[1]
    receive(
        world, alpha, ago(10), "participant", conditions=[Finding(ARTEFACT, "damaged", "A deep scratch.")]
    )
    assert subjects(world, "pilot") == ["Damage reported for Case"]
    [found] = damage_reports(world.comparison)
    assert (found["lab"], found["artefacts"], found["description"]) == (
        "ALPHA",
        [ARTEFACT],
        "A deep scratch.",
    )
    correct(world, alpha, conditions=[Finding(ARTEFACT, "good")])
    assert damage_reports(world.comparison) == []


def test_a_hold_delays_by_its_expected_length_and_ends_with_the_receipt(sent):
    world = sent
    hold = report(world, "customs", ago(18), "participant", expected_end=ago(-12))
    assert days_ahead(world)[0] == ("ALPHA", 15, 25)  # two of its five days of travel were behind it
    with pytest.raises(ValidationError, match="already on record"):
        report(world, "customs", ago(18))
    receive(world, world.stops[1], ago(0))
    hold.refresh_from_db()
    assert (hold.lab, hold.ended, days_ahead(world)[0]) == (world.labs["ALPHA"], ago(0), ("BETA", 15, 25))


def test_a_lost_package_has_no_forecast_and_nobody_is_chased_until_it_is_found(sent):
    world, access = sent, sent.access("coordinator")
    loss = report(world, "loss", ago(5), artefacts=[world.artefact])
    send_reminders()
    assert journey(world).end is None and subjects(world, "participant") == ["Case is on its way to you"]
    assert "Reported lost" in world.client("coordinator").get(url(world, "circulation")).text
    with pytest.raises(ValidationError, match="reported lost"):
        receive(world, world.stops[1], ago(0))
    update_incident(access=access, incident=loss, ended=ago(0))
    assert days_ahead(world)[0] == ("ALPHA", 0, 10)
    retract_incident(access=access, incident=loss, reason="It was in the post room.")
    assert circulation_record(world.comparison)["incidents"] == []


def test_a_package_travels_on_without_a_missing_artefact(sent):
    world = sent
    spare = save_artefact(access=world.access("pilot"), name="Spare")
    update_package(
        access=world.access("coordinator"), package=world.package, artefacts=[world.artefact, spare]
    )
    findings = [Finding(ARTEFACT, "good"), Finding("Spare", "missing")]
    for number, stop in enumerate(world.stops[1:3]):
        receive(world, stop, ago(10 - number), conditions=findings)
        send(world, stop, ago(10 - number))
    assert [found["kind"] for found in circulation_record(world.comparison)["incidents"]] == ["loss"]
    assert days_ahead(world)[0] == ("GAMMA", 0, 10)


def test_actual_dates_reach_the_drift_model_and_the_report(sent):
    world, announced = sent, []

    def listen(**signal):
        announced.append(signal["comparison"])

    inputs_changed.connect(listen)
    receive(world, world.stops[1], ago(10))
    inputs_changed.disconnect(listen)
    assert announced == [world.comparison]
    assert measuring_dates(world.comparison) == {
        (world.labs["PILOT"].pk, world.artefact.pk): ago(25),
        (world.labs["ALPHA"].pk, world.artefact.pk): ago(10),
    }
    world.submit("participant", "ALPHA", reason="Measured again.")
    assert {row.date for row in current_results(world.comparison).rows if row.lab == "ALPHA"} == {ago(10)}
    [package] = circulation_record(world.comparison)["packages"]
    assert package["stops"][1] == {
        "lab": "ALPHA",
        "kind": "measurement",
        "planned_start": str(ago(15)),
        "planned_end": str(ago(5)),
        "received": str(ago(10)),
        "dispatched": None,
        "status": "visited",
        "remark": "",
    }
