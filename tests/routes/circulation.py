"""The package has been to the pilot, ALPHA and BETA, and is on its way to GAMMA."""

from comparisons.circulation.actions.availability import add_unavailability
from comparisons.circulation.actions.incidents import report_incident
from tests.comparisons.circulation.support import ago, picture, plan, receive, send
from tests.routes.expectations import ALPHA, COORDINATOR, PARTICIPANTS, PILOT, SIGNED_IN, Route

SEES = PILOT | COORDINATOR | PARTICIPANTS
FOR_ALPHA = ALPHA | COORDINATOR
REPORTS = COORDINATOR | {"rival"}  # BETA has just sent it


def prepare(world):
    access = world.access("coordinator")
    world.period = add_unavailability(access=access, lab=world.labs["ALPHA"], start=ago(400), end=ago(390))
    add_unavailability(access=access, lab=world.labs["BETA"], start=ago(400), end=ago(390))
    world.package = plan(world, start=ago(100))
    world.stops = list(world.package.stops.all())
    for number, stop in enumerate(world.stops[:3]):
        # Free text that names a laboratory, which codes must hide from the others.
        note = f"Unpacked at {stop.lab}"
        receive(world, stop, ago(100 - 20 * number), receipt_note=note, photos=[picture()])
        send(world, stop, ago(90 - 20 * number), carrier=f"The van of {stop.lab}")
    world.incident = report_incident(
        access=access,
        package=world.package,
        kind="damage",
        date=ago(75),
        artefacts=[world.artefact],
        description="Scratched at ALPHA, as BETA and GAMMA have been told.",
    )


def package(world):
    return {"package_id": world.package.pk}


def stop(world):
    return {"stop_id": world.stops[1].pk}


def photo(world):
    return {"photo_id": world.stops[1].photos.get().pk}


def incident(world):
    return {"incident_id": world.incident.pk}


def period(world):
    return {"period_id": world.period.pk}


def sees_alphas_photo(world):
    return SEES - {"rival"} if world.scene == "coded" else SEES


ROUTES = {
    "circulation": Route(SEES),
    "circulation-calendar": Route(SEES),
    "plan-circulation": Route(COORDINATOR),
    "import-schedule": Route(COORDINATOR),
    "add-unavailability": Route(SEES),
    "remove-unavailability": Route(FOR_ALPHA, period, hidden=True),
    "edit-package": Route(COORDINATOR, package),
    "edit-schedule": Route(COORDINATOR, package),
    "remove-package": Route(COORDINATOR, package),
    "replan": Route(COORDINATOR, package),
    "replan-change": Route(COORDINATOR, lambda world: package(world) | {"change": "swap"}),
    "receive-package": Route(SEES, package),
    "report-incident": Route(REPORTS, package),
    "update-incident": Route(COORDINATOR, incident),
    "retract-incident": Route(COORDINATOR, incident),
    "stop": Route(SEES, stop),
    "confirm-receipt": Route(FOR_ALPHA, stop),
    "confirm-dispatch": Route(FOR_ALPHA, stop),
    "correct-custody": Route(FOR_ALPHA, stop),
    "packing-slip": Route(FOR_ALPHA, stop),
    "receipt-photo": Route(sees_alphas_photo, photo, hidden=True),
    "overdue": Route(SIGNED_IN),
    "api-circulation": Route(SEES),
    "api-circulation-calendar": Route(SEES),
    "api-import-schedule": Route(SEES, changes=COORDINATOR),
    "api-packages": Route(SEES, changes=COORDINATOR),
    "api-package": Route(SEES, package, changes=COORDINATOR),
    "api-baseline": Route(SEES, package, changes=COORDINATOR),
    "api-replan": Route(SEES, package, changes=COORDINATOR),
    "api-report-incident": Route(REPORTS, package),
    "api-incidents": Route(SEES),
    "api-incident": Route(SEES, incident, changes=COORDINATOR),
    "api-retract-incident": Route(SEES, incident, changes=COORDINATOR),
    "api-stop": Route(SEES, stop),
    "api-confirm-receipt": Route(FOR_ALPHA, stop),
    "api-confirm-dispatch": Route(FOR_ALPHA, stop),
    "api-correct-custody": Route(FOR_ALPHA, stop),
    "api-add-photos": Route(FOR_ALPHA, stop),
    "api-receipt-photo": Route(sees_alphas_photo, photo, hidden=True),
    "api-unavailabilities": Route(SEES),
    "api-unavailability": Route(FOR_ALPHA, period, hidden=True),
    "api-overdue": Route(SIGNED_IN),
}
