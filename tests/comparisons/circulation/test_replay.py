"""The published plan of AFRIMETS.L-S5, with invented events. Expected dates were counted on a calendar."""

from dataclasses import replace
from datetime import date

from comparisons.actions.laboratories import add_laboratory
from comparisons.circulation.actions.incidents import report_incident, update_incident
from comparisons.circulation.actions.planning import import_schedule
from comparisons.circulation.board import overdue_items
from comparisons.circulation.schedule_tables import read_schedule
from comparisons.circulation.tasks import send_reminders
from config.demo.circulation import CASES
from tests.comparisons.circulation.support import confirm, journey, receive, send, subjects


def thirteen_labs(world):
    table = (CASES / "circulation.csv").read_bytes()
    rows = [
        replace(row, omission="") for row in read_schedule(table, name="x.csv", identifiers=["AFRIMETS.L-S5"])
    ]
    for acronym in dict.fromkeys(row.lab for row in rows):
        world.labs[acronym] = add_laboratory(access=world.access("pilot"), acronym=acronym)
    for acronym in ("LPEE/LNM", "GSA", "TBS", "MBS", "ZMA"):
        world.add_member(acronym.split("/")[0].lower(), acronym, "participant")
    package = import_schedule(
        access=world.access("coordinator"), rows=rows, name="Case", papers_expire=date(2021, 5, 31)
    )
    return package, rows


def test_a_withdrawal_a_customs_hold_and_a_long_stop(empty_world, set_today):
    world, board = empty_world, lambda: [(i.lab, i.matter, i.days) for i in overdue_items(coordinator.user)]
    coordinator = world.access("coordinator")

    def on(day):
        today = set_today(day)
        send_reminders()
        send_reminders()
        return today

    set_today("2019-11-01")
    package, rows = thirteen_labs(world)
    nis, lpee, gsa, _son, _nmie, _kebs, tbs, mbs, zma, *_rest = package.stops.all()
    assert len({row.lab for row in rows}) == 13
    assert [journey(world).start_of(s) for s in package.stops.all()] == [row.planned_start for row in rows]

    receive(world, nis, on("2019-11-25"))
    send(world, nis, on("2019-12-10"))
    on("2019-12-24")
    assert subjects(world, "lpee") == ["Case is on its way to you"]
    on("2019-12-25")
    receive(world, lpee, on("2020-01-01"), "lpee")
    send(world, lpee, on("2020-01-15"), "lpee")
    assert journey(world).days_late == 0

    # Held from 20 January to 19 February: 30 days, for which GSA is not chased.
    hold = report_incident(
        access=coordinator, package=package, kind="customs", date=on("2020-01-20"), description="Held."
    )
    on("2020-02-10")
    assert (journey(world).start_of(gsa), journey(world).days_late) == (date(2020, 2, 27), 21)
    assert ("GSA", "customs", 21) in board()
    update_incident(access=coordinator, incident=hold, ended=on("2020-02-19"))
    assert (journey(world).start_of(gsa), journey(world).end) == (date(2020, 3, 7), date(2021, 5, 5))
    on("2020-03-01")
    assert not journey(world).outlasts_papers

    # GSA should keep it from 7 to 21 March, and keeps it until 19 June: 90 days more.
    receive(world, gsa, on("2020-03-07"), "gsa")
    on("2020-03-22")
    on("2020-04-20")
    assert journey(world).days_late == 60
    assert ("GSA", "dispatch", 30) in board()
    send(world, gsa, on("2020-06-19"), "gsa")
    assert (journey(world).days_late, journey(world).end) == (120, date(2021, 8, 3))

    # MBS had 23 days of transport and 16 of measuring, which everybody after it gains.
    effect = confirm(world, "withdraw", lab=mbs.lab)
    assert [(shift.stop.lab.acronym, shift.days) for shift in effect.shifts] == [
        ("MBS", None),
        *((acronym, -39) for acronym in ("ZMA", "SIRDC-NMI", "BOBS", "MSB", "NMISA", "NIS")),
    ]
    now = journey(world)
    assert (now.start_of(tbs), now.start_of(zma)) == (date(2020, 10, 25), date(2020, 12, 1))
    assert (now.days_late, now.end) == (81, date(2021, 6, 25))
    assert [(s.planned_start, s.planned_end) for s in now.stops] == [
        (row.planned_start, row.planned_end) for row in rows
    ]
    on("2020-07-24")
    on("2020-08-01")

    assert subjects(world, "lpee") == [
        "Case is on its way to you",
        "Case should reach you about 1 Jan 2020",
        "your results are due on 26 Feb 2020",
        "the results of LPEE/LNM are overdue",
    ]
    assert subjects(world, "gsa") == [
        "Case is on its way to you",
        "Case should reach you about 7 Mar 2020",
        "Case is overdue to leave GSA",
        "your results are due on 31 Jul 2020",
        "the results of GSA are overdue",
    ]
    assert subjects(world, "tbs") == []
    assert subjects(world, "mbs") == ["a stop of Case is cancelled"]
    assert "from 1 Dec 2020 to 20 Dec 2020" in world.users["zma"].notices.get().body
    assert subjects(world, "coordinator") == [
        "Customs hold reported for Case",
        "the results of NIS are overdue",
        "the results of LPEE/LNM are overdue",
        "Case is overdue to leave GSA",
        "the customs papers of Case expire too soon",
        "has Case arrived at NMI/SON?",
        "the results of GSA are overdue",
    ]
