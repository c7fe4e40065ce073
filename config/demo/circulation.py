"""The demo's circulations: three published schedules, and an invented one that is running late."""

import csv
import datetime
from collections.abc import Sequence

from django.utils import timezone

from accounts.models import Notice
from comparisons.access import Access, Right, changing
from comparisons.actions.laboratories import enrol, set_withdrawn
from comparisons.circulation.actions.custody import Finding, confirm_dispatch, confirm_receipt
from comparisons.circulation.actions.incidents import report_incident, update_incident
from comparisons.circulation.actions.planning import import_schedule, plan_circulation
from comparisons.circulation.models import IncidentKind, Omission, Package, State
from comparisons.circulation.schedule_tables import read_schedule
from comparisons.circulation.schedules import labs_by_name
from comparisons.models import Participation
from config.paths import RESOURCES

CASES = RESOURCES / "examples" / "cases"

# Days from the start. The plan allows 14 for each stay and 7 for each leg, so the fifth stop, planned for
# days 84 to 98, began 29 days late and is now 5 days overdue.
STAYS = ((0, 14), (21, 37), (44, 58), (89, 105), (113, None))
HOLD, TODAY = (61, 85), 132


def load_published_schedule(access: Access, name: str) -> Package:
    """`name` is a value of the column `comparison` in circulation.csv."""
    rows = read_schedule((CASES / "circulation.csv").read_bytes(), name="circulation.csv", identifiers=[name])
    with (CASES / "laboratories.csv").open(encoding="utf-8", newline="") as file:
        names = {row.pop("lab"): row for row in csv.DictReader(file)}
    with changing(access, Right.MANAGE_CIRCULATION) as access:
        comparison = access.comparison
        for row in rows:
            if row.lab.casefold() in labs_by_name(comparison):
                continue
            known = {field: names[row.lab][field] for field in ("name", "country", "also_written")}
            lab = enrol(comparison, access.user, is_pilot=False, measures=False, acronym=row.lab, **known)
            if row.omission == Omission.WITHDRAWN:
                reason = "The published schedule says that it withdrew, and gives no date."
                set_withdrawn(comparison, access.user, lab, withdrawn=True, reason=reason)
        return import_schedule(access=access, rows=rows, name=f"Circulation of {name}", is_archived=True)


def start_live_circulation(access: Access, labs: Sequence[Participation]) -> Package:
    """`labs` are at least five, the pilot first. The fifth is left holding the package."""

    def day(number: int) -> datetime.date:
        return timezone.localdate() + datetime.timedelta(days=number - TODAY)

    package = plan_circulation(
        access=access,
        name="Transport case",
        accessories="Cotton gloves\nTemperature logger",
        papers="ATA carnet DEMO-0001",
        papers_expire=day(21 * len(labs) + 20),  # ample for the plan, but not for the forecast
        labs=[lab.acronym for lab in labs],
        start=day(0),
        measuring_days=14,
        transport_days=7,
    )
    conditions = [Finding(artefact.name, State.GOOD) for artefact in package.artefacts.all()]
    for number, (stop, (arrives, leaves)) in enumerate(zip(package.stops.all(), STAYS, strict=False), 1):
        if stop.lab == labs[3]:
            hold = report_incident(
                access=access,
                package=package,
                kind=IncidentKind.CUSTOMS,
                date=day(HOLD[0]),
                description="Customs asked for a translation of the carnet's list of goods.",
            )
            update_incident(access=access, incident=hold, ended=day(HOLD[1]))
        confirm_receipt(
            access=access, stop=stop, received=day(arrives), conditions=conditions, packing_complete=True
        )
        if leaves:
            shipment = {"carrier": "Example Couriers", "tracking_number": f"DEMO-{number:04}"}
            confirm_dispatch(access=access, stop=stop, dispatched=day(leaves), **shipment)
    # Played in a moment, those months have left notices of arrivals that are long past.
    Notice.objects.filter(key__in=[f"circulation:on-its-way:{s.pk}" for s in package.stops.all()]).delete()
    return package
