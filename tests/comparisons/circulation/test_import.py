import csv
import io
from datetime import date

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from accounts.models import Notice
from common.problems import InputError
from comparisons.circulation.board import overdue_items
from comparisons.circulation.models import Package
from comparisons.circulation.schedule_tables import read_schedule
from comparisons.circulation.snapshot import circulation_record
from comparisons.circulation.tasks import send_reminders
from comparisons.circulation.todo import todos
from config.demo.circulation import CASES, load_published_schedule, start_live_circulation
from tests.comparisons.circulation.support import ago, journey, url

EXPECTED = [("ALPHA", date(2030, 11, 25), date(2030, 12, 10)), ("BETA", date(2031, 1, 2), date(2031, 1, 9))]


def workbook():
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in [["Timetable"], [], ["NMI", "Start date", "End date"], *EXPECTED]:
        book.active.append(list(row))
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    "table",
    [
        b"lab,start,end,remark,notes\nALPHA,2030-11-25,2030-12-10,,\nBETA,2031-01-02,2031-01-09,,",
        b"No.;Laboratory;From;To\n1;ALPHA;25.11.2030;10.12.2030\n\n2;BETA;2.1.2031;9.1.2031\n",
        b"Lab\tStart\tEnd\nALPHA\t11/25/2030\t12/10/2030\nBETA\t1/2/2031\t1/9/2031",
        "Laboratoire;Date de début;Date de fin\nALPHA;25 novembre 2030;10 déc. 2030\n"
        "BETA;2 janvier 2031;9 janvier 2031".encode(),
        "Institute,Period\nALPHA,25 Nov – 10 Dec 2030\nBETA,2-9 January 2031".encode(),
        b"Institute,Period\nALPHA,25/11/2030 to 10/12/2030\nBETA,02/01/2031 - 09/01/2031",
        workbook(),
    ],
    ids=["iso", "dots", "american", "french", "ranges in words", "ranges in figures", "workbook"],
)
def test_dates_are_read_as_people_write_them(table):
    assert [(r.lab, r.planned_start, r.planned_end) for r in read_schedule(table, name="plan")] == EXPECTED


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (b"lab,start\nALPHA,31/02/2030", "cell B2.*not a date"),
        (b"lab,start,from\nALPHA,2030-01-01,2030-01-01", "same as another heading"),
        (b"lab,start,kind\nALPHA,2030-01-01,maybe", "not a kind of stop"),
        (b"point,value\n1,2", "No schedule"),
        ((CASES / "circulation.csv").read_bytes(), "several comparisons"),
    ],
    ids=range(5),
)
def test_a_table_that_cannot_be_read_says_where_and_why(table, message):
    with pytest.raises(InputError, match=message):
        read_schedule(table, name="plan.csv")


def test_the_page_asks_about_ambiguous_dates_and_keeps_what_was_pasted(empty_world):
    world, client = empty_world, empty_world.client("coordinator")
    form = {
        "name": "Case",
        "artefacts": world.artefact.pk,
        "text": "lab\tstart\tend\nALPHA\t01/02/2030\t03/02/2030",
    }
    page = client.post(url(world, "import-schedule"), form).text
    assert "ambiguous" in page and form["text"] in page
    client.post(url(world, "import-schedule"), form | {"date_order": "dmy"})
    assert journey(world).planned_end == date(2030, 2, 3)


def test_the_api_lists_every_row_that_is_wrong(empty_world):
    table = "lab,start,end\nALPHA,2030-01-10,2030-01-20\nBETA,2030-01-15,2030-01-30\nDELTA,2030-03-01,\n"
    upload = SimpleUploadedFile("plan.csv", f"{table}GAMMA,2030-05-02,2030-05-01\n".encode())
    answer = empty_world.api("coordinator").post(
        url(empty_world, "api-import-schedule"), {"name": "Case", "file": upload}
    )
    assert [problem["cause"][:18] for problem in answer.json()["problems"]] == [
        "row 3: It starts o",
        "row 4: “DELTA” is ",
        "row 5: It ends on ",
    ]
    assert not Package.objects.exists()


@pytest.mark.parametrize("name", ["AFRIMETS.L-S5", "AFRIMETS.L-S6", "AFRIMETS.M.M-K7"])
def test_a_published_schedule_is_kept_as_printed_and_chases_nobody(empty_world, name):
    world, access = empty_world, empty_world.access("coordinator")
    load_published_schedule(access, name)
    with (CASES / "circulation.csv").open(encoding="utf-8", newline="") as file:
        printed = [row for row in csv.DictReader(file) if row["comparison"] == name]
    stops = circulation_record(world.comparison)["packages"][0]["stops"]
    for row, stop in zip(printed, stops, strict=True):
        dates, nothing = [row["start"], row["end"] or None], [None, None]
        found = [stop[key] for key in ("planned_start", "planned_end", "received", "dispatched")]
        assert (stop["lab"], found) == (
            row["lab"],
            dates + nothing if row["kind"] == "planned" else nothing + dates,
        )
        assert (stop["status"] == "withdrawn") == (row["remark"] == "withdrew")
    assert (stops[0]["kind"], stops[-1]["kind"]) == ("opening", "closing")
    send_reminders()
    assert not (Notice.objects.exists() or list(todos([access])) or overdue_items(access.user))
    assert not world.comparison.participations.exclude(results_due=None)
    assert "This circulation is over" in world.client("coordinator").get(url(world, "circulation")).text


def test_the_live_demo_is_in_mid_loop_and_late(empty_world):
    world = empty_world
    start_live_circulation(world.access("coordinator"), list(world.labs.values()))
    now = journey(world)
    assert (now.holder.lab, now.days_late, now.outlasts_papers) == (world.labs["BOARD"], 34, True)
    assert now.forecasts[now.holder.pk].due == ago(5)
    assert [(found.kind, found.lab.acronym) for found in now.incidents] == [("customs", "GAMMA")]
