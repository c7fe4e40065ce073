"""The schedule as an iCalendar file."""

import datetime
from urllib.parse import urlsplit

from django.conf import settings
from django.http import HttpResponse
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from icalendar import Calendar, Event

from comparisons.access import Access
from comparisons.circulation.actions.upkeep import revision_of
from comparisons.circulation.display import shown_stops
from comparisons.circulation.forecast import DAY
from comparisons.circulation.snapshot import status_of

# The words of iCalendar.
EVENT_STATUS = {
    "planned": "TENTATIVE",
    "visited": "CONFIRMED",
    "skipped": "CANCELLED",
    "withdrawn": "CANCELLED",
}


def calendar_of(access: Access, *, own_only: bool = False) -> HttpResponse:
    """Each stop is one event, which keeps its UID, so that importing the file again moves it."""
    comparison = access.comparison
    calendar = Calendar()
    calendar.add("prodid", "-//PilotLab//Circulation//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", comparison.identifier)
    # A calendar takes new dates only with a higher SEQUENCE, and an overdue forecast moves every day.
    sequence = (
        revision_of(comparison) + (timezone.localdate() - timezone.localdate(comparison.created_at)).days
    )
    # Two sites can have one host name, such as 127.0.0.1.
    origin = f"{comparison.created_at:%Y%m%dT%H%M%S}@{urlsplit(settings.SITE_URL).hostname}"

    def add(uid: str, summary: str, start: datetime.date, end: datetime.date, status: str, note: str) -> None:
        event = Event()
        event.add("uid", f"{uid}-{origin}")
        event.add("dtstamp", timezone.now())
        event.add("sequence", sequence)
        event.add("summary", f"{comparison.identifier}: {summary}")
        event.add("description", note)
        event.add("dtstart", start)
        event.add("dtend", end + DAY)  # the end of an all-day event is not part of it
        event.add("status", status)
        event.add("transp", "TRANSPARENT")
        event.add("url", settings.SITE_URL + reverse("circulation", args=[comparison.pk]))
        calendar.add_component(event)

    for line in shown_stops(access):
        stop, journey = line.stop, line.journey
        start, end = journey.start_of(stop), journey.end_of(stop)
        if not start:
            start, end = stop.planned_start, stop.planned_end
        if start and (line.is_own or not own_only):
            status = EVENT_STATUS[status_of(stop)]
            summary = _("%(package)s at %(lab)s") % {"package": journey.package, "lab": line.lab}
            note = f"{stop.get_kind_display()}. {line.status.label}."
            add(f"stop-{stop.pk}", summary, start, end or start, status, note)
    own = access.participation
    if own.results_due and access.follows_results_of(own):
        summary = _("results of %(lab)s due") % {"lab": own}
        add(f"results-{own.pk}", summary, own.results_due, own.results_due, "TENTATIVE", summary)
    response = HttpResponse(calendar.to_ical(), content_type="text/calendar; charset=utf-8")
    response["Content-Disposition"] = 'attachment; filename="circulation.ics"'
    response["Cache-Control"] = "private, no-store"
    return response
