import datetime
import json

import plotly.graph_objects as go
import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from icalendar import Calendar

from accounts.models import Notice
from comparisons.actions.comparison import update_comparison
from comparisons.actions.laboratories import update_laboratory
from comparisons.actions.protocol import save_artefact
from comparisons.circulation.actions.incidents import report_incident
from comparisons.circulation.display import shown_packages
from comparisons.circulation.tasks import send_reminders
from comparisons.circulation.timeline import DAY_IN_MS, timeline
from comparisons.circulation.todo import todos
from comparisons.models import Stage
from tests.comparisons.circulation.support import ago, confirm, plan, receive, send, subjects, url
from tests.support.world import VALUES


@pytest.fixture
def late(planned):
    """At ALPHA for 13 days, which is 3 too many."""
    receive(planned, planned.stops[0], ago(30))
    send(planned, planned.stops[0], ago(20))
    receive(planned, planned.stops[1], ago(13))
    return planned


def to_do(world, person):
    return [(todo.text, todo.due) for todo in todos([world.access(person)])]


def test_each_person_is_told_what_to_do_next(late):
    assert to_do(late, "participant") == [("Measure Case and send it on", ago(3))]
    assert to_do(late, "coordinator") == [("Ask ALPHA to send Case on", ago(3))]
    assert to_do(late, "rival") == to_do(late, "reviewer") == []
    send(late, late.stops[1], ago(0))
    assert to_do(late, "rival") == [("Confirm receipt of Case", ago(-5))]
    assert to_do(late, "participant") == to_do(late, "coordinator") == []


def test_the_coordinator_sees_where_it_is_and_who_has_submitted_but_no_value(late):
    late.submit("participant", "ALPHA")
    page = late.client("coordinator").get(url(late, "circulation")).text
    assert all(text in page for text in ("At ALPHA since", "3 days overdue", "5 days late"))
    assert page.count("Submitted") == 1 and VALUES["ALPHA"] not in page
    page = late.client("rival").get(url(late, "circulation")).text
    assert "Submitted" not in page and "plotly" not in page


def test_the_board_shows_only_the_callers_comparisons(late):
    assert "Not sent on" in late.client("coordinator").get("/overdue/").text
    [item] = late.api("pilot").get("/api/v1/overdue/").json()["results"]
    assert (item["lab"], item["matter"], item["since"]) == ("ALPHA", "dispatch", str(ago(3)))
    assert "Nothing is overdue" in late.client("rival").get("/overdue/").text


def test_results_are_not_chased_once_submitted(late, set_today):
    late.submit("pilot", "PILOT")
    set_today(ago(-30))
    send_reminders()
    assert not [subject for subject in subjects(late, "pilot") if "due" in subject]


def test_a_draft_schedule_and_a_finished_comparison_raise_nothing(planned):
    for stage in (Stage.PLANNING, Stage.FINAL):
        type(planned.comparison).objects.filter(pk=planned.id).update(stage=stage)
        send_reminders()
        assert to_do(planned, "pilot") == to_do(planned, "coordinator") == []
    assert not Notice.objects.exists()


def test_the_timeline_is_a_valid_figure_with_the_three_kinds_of_dates(late):
    update_laboratory(access=late.access("pilot"), lab=late.labs["BETA"], acronym="<b>B</b>")
    report_incident(
        access=late.access("coordinator"), package=late.package, kind="customs", date=ago(18), description="x"
    )
    figure = go.Figure(timeline(shown_packages(late.access("coordinator"))[0]))
    baseline, actual, forecast, incident = figure.data
    assert (baseline.base[1], actual.base[1], actual.x[1]) == (str(ago(15)), str(ago(13)), 13 * DAY_IN_MS)
    assert (forecast.y[-1], round(incident.y[0])) == (4, 1)
    assert figure.layout.yaxis.ticktext[2] == "&lt;b&gt;B&lt;/b&gt;"


def test_the_contracts_list_and_calendar_give_the_same_stops(late):
    confirm(late, "skip", stop=late.stops[3])
    api = late.api("participant")
    alpha = api.get(f"/api/v1/comparisons/{late.id}/circulation/").json()["results"][1]
    assert [alpha[key] for key in ("lab", "planned_start", "planned_end", "received", "dispatched")] == [
        "ALPHA",
        str(ago(15)),
        str(ago(5)),
        str(ago(13)),
        None,
    ]
    answer = api.get(f"/api/v1/comparisons/{late.id}/circulation.ics", headers={"Accept": "text/calendar"})
    events = Calendar.from_ical(answer.content).events
    assert [(str(e["summary"]), e.start, e.end, e["status"]) for e in events[1:4]] == [
        ("TEST-K1: Case at ALPHA", ago(13), ago(-1), "CONFIRMED"),
        ("TEST-K1: Case at BETA", ago(-5), ago(-16), "TENTATIVE"),
        ("TEST-K1: Case at GAMMA", ago(-15), ago(-26), "CANCELLED"),
    ]


def test_a_forecast_that_slips_by_itself_is_a_new_revision_of_its_event(late, monkeypatch):
    def betas_stop():
        answer = late.api("participant").get(f"/api/v1/comparisons/{late.id}/circulation.ics")
        return Calendar.from_ical(answer.content).events[2]

    before, now = betas_stop(), timezone.now()
    monkeypatch.setattr(timezone, "now", lambda: now + datetime.timedelta(days=3))
    after = betas_stop()
    assert (after["uid"], (after.start - before.start).days) == (before["uid"], 3)
    assert after["sequence"] > before["sequence"]


def test_the_slip_has_the_next_address_and_its_code_leads_to_the_next_receipt(late):
    update_laboratory(access=late.access("pilot"), lab=late.labs["BETA"], address="2 Beta Street")
    slip = late.client("participant").get(url(late, "packing-slip", late.stops[1]))
    assert "2 Beta Street" in slip.text and "<svg" in slip.text
    send(late, late.stops[1], ago(0))
    assert late.client("rival").get(slip.context["address"]).url == url(
        late, "confirm-receipt", late.stops[2]
    )


def test_under_codes_a_laboratory_learns_only_the_next_address_while_it_has_the_package(late):
    world, client = late, late.client("participant")
    update_comparison(access=world.access("pilot"), uses_codes=True)
    assert "BETA" in client.get(url(world, "packing-slip", world.stops[1])).text
    confirm(world, "swap", stop=world.stops[2], other=world.stops[3], reason="BETA asked GAMMA.")
    confirm(world, "retime", stop=world.stops[1], measuring_days=12, reason="BETA is not ready.")
    send(world, world.stops[1], ago(0))
    report_incident(
        access=world.access("coordinator"),
        package=world.package,
        kind="customs",
        date=ago(0),
        description="Near GAMMA",
    )
    send_reminders()
    pages = [url(world, "circulation") + "?timeline", url(world, "circulation-calendar"), "/notices/", "/"]
    pages += [url(world, name) for name in ("api-circulation", "api-packages", "api-incidents")]
    pages += [url(world, "packing-slip", world.stops[1]), url(world, "stop", world.stops[3])]
    seen = "".join(client.get(page).text for page in pages)
    seen += json.dumps(list(world.access("participant").events().values("summary", "data")))
    assert "Another laboratory" in seen and "BETA" not in seen and "GAMMA" not in seen


def test_a_package_is_planned_moved_and_replanned_through_the_api(empty_world):
    world, api = empty_world, empty_world.api("coordinator")

    def post(data, name, *arguments, status=200):
        answer = api.post(url(world, name, *arguments), data, content_type="application/json")
        assert answer.status_code == status, answer.text
        return answer.json()

    route = {
        "name": "Case",
        "labs": ["ALPHA", "BETA"],
        "start": ago(0),
        "measuring_days": 10,
        "transport_days": 5,
    }
    package = post(route, "api-packages", status=201)["id"]
    first, alpha, *_ = (stop["id"] for stop in api.get(url(world, "api-circulation")).json()["results"])
    found = [{"artefact": world.artefact.name, "state": "good"}]
    post(
        {"received": ago(2), "conditions": found, "packing_complete": True},
        "api-confirm-receipt",
        first,
        status=201,
    )
    refused = post({"dispatched": ago(3)}, "api-confirm-dispatch", first, status=400)
    assert refused["problems"][0]["place"] == "dispatched"
    post({"dispatched": ago(1), "carrier": "Van"}, "api-confirm-dispatch", first, status=201)
    assert (
        post({"dispatched": ago(0), "reason": "A slip."}, "api-correct-custody", first)["entries"]["carrier"]
        == "Van"
    )
    change = {
        "change": "add",
        "lab": "GAMMA",
        "before": alpha,
        "measuring_days": 1,
        "transport_days": 1,
        "reason": "New",
    }
    preview = post(change, "api-replan", package)
    assert (
        post(change | {"revision": preview["revision"]}, "api-replan", package)["shifts"] == preview["shifts"]
    )
    post(change | {"revision": preview["revision"]}, "api-replan", package, status=400)
    hold = post(
        {"kind": "customs", "date": ago(0), "description": "Held."},
        "api-report-incident",
        package,
        status=201,
    )
    assert (hold["lab"], api.get(url(world, "api-package", package)).json()["days_late"]) == ("GAMMA", -8)


def test_queries_do_not_grow_with_stops_packages_or_incidents(late):
    world, client = late, late.client("coordinator")
    pages = [url(world, name) for name in ("circulation", "api-circulation", "api-packages", "api-incidents")]

    def count():
        package = plan(world, name=artefact.name, pattern="star", start=ago(90))
        receive(world, package.stops.first(), ago(90))
        report_incident(
            access=access, package=package, kind="damage", date=ago(1), description="x", artefacts=[artefact]
        )
        with CaptureQueriesContext(connection) as queries:
            for page in (*pages, url(world, "circulation-calendar"), "/overdue/", "/"):
                assert client.get(page).status_code == 200
        return len(queries)

    counts, access = [], world.access("coordinator")
    for name in ("Weights", "Rings"):
        artefact = save_artefact(access=world.access("pilot"), name=name)
        counts.append(count())
    assert counts[0] == counts[1]
