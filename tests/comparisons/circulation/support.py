"""Short ways to plan and move a package in the tests' comparison."""

import datetime
import io

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone
from PIL import Image

from comparisons.circulation.actions.custody import Finding, confirm_dispatch, confirm_receipt
from comparisons.circulation.actions.planning import plan_circulation
from comparisons.circulation.actions.replanning import replan
from comparisons.circulation.journeys import journeys_of


def ago(days):
    return timezone.localdate() - datetime.timedelta(days=days)


def url(world, name, *arguments):
    return reverse(name, args=[world.id, *(getattr(argument, "pk", argument) for argument in arguments)])


def plan(world, **options):
    """PILOT, ALPHA, BETA, GAMMA, PILOT, with 10 days at each and 5 between."""
    usual = {"name": "Case", "labs": ["ALPHA", "BETA", "GAMMA"], "measuring_days": 10, "transport_days": 5}
    return plan_circulation(access=world.access("coordinator"), **usual | {"start": ago(0)} | options)


def receive(world, stop, date, person="coordinator", **options):
    conditions = [Finding(artefact.name, "good") for artefact in stop.package.artefacts.all()]
    options = {"conditions": conditions, "packing_complete": True} | options
    return confirm_receipt(access=world.access(person), stop=stop, received=date, **options)


def send(world, stop, date, person="coordinator", **options):
    return confirm_dispatch(access=world.access(person), stop=stop, dispatched=date, **options)


def confirm(world, change, **details):
    """Previews a change of route, then confirms it."""
    request = {
        "access": world.access("coordinator"),
        "change": change,
        "reason": "Agreed by phone.",
    } | details
    _effect, revision = replan(**request)
    return replan(**request, revision=revision)[0]


def journey(world):
    return journeys_of([world.comparison])[0]


def days_ahead(world):
    """The stops still to come: the laboratory, and its first and last day counted from today."""
    found = journey(world)
    return [
        (stop.lab.acronym, (found.start_of(stop) - ago(0)).days, (found.end_of(stop) - ago(0)).days)
        for stop in found.ahead
    ]


def subjects(world, person):
    return [notice.subject.split(": ", 1)[1] for notice in world.users[person].notices.order_by("id")]


def picture(name="box.png", format="PNG"):
    data = io.BytesIO()
    Image.new("RGB", (8, 8), "grey").save(data, format)
    return SimpleUploadedFile(name, data.getvalue())
