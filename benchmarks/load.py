"""Measures a running site on loopback: latency, a large comparison, many users, memory and page weight.

    python -m benchmarks.load             the embedded default
    python -m benchmarks.load --servers   PostgreSQL, Redis and separate workers, started here

Every loop is bounded, and all data are invented. It reads memory from /proc, so it needs Linux.
"""

import argparse
import json
import random
import re
import statistics
import tempfile
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from tests.support.browser import launch
from tests.support.crowd import Crowd, caller
from tests.support.services import Postgres, Redis, wait_for
from tests.support.site import Site

PILOT_PAGES = (
    "",
    "protocol/",
    "laboratories/",
    "circulation/",
    "results/",
    "evaluation/",
    "report/",
    "history/",
)
PARTICIPANT_PAGES = ("", "protocol/", "circulation/", "results/", "report/", "history/")


def report(what: str, figure: str) -> None:
    print(f"{what:<72}{figure}", flush=True)


def timed(action: Callable[[], object]) -> float:
    start = time.perf_counter()
    action()
    return time.perf_counter() - start


def p95(seconds: Sequence[float]) -> float:
    return statistics.quantiles(seconds, n=20, method="inclusive")[-1]


def get(crowd: Crowd, lab: str, address: str) -> str:
    with caller(session=crowd.keys[lab][1]) as client:
        response = client.get(address, timeout=120, allow_redirects=False)
    assert response.status_code in (200, 204), (address, response.status_code)
    return str(response.text)


def until_fresh(crowd: Crowd, change: Callable[[], object]) -> float:
    """From sending a change until the API, asked every 50 ms, says that it is evaluated."""
    state = crowd.settled_state()
    start = time.perf_counter()
    change()
    crowd.settled_state(after=state)
    return time.perf_counter() - start


def submit(crowd: Crowd, lab: str, revision: int) -> None:
    response = crowd.submit(lab, revision)
    assert response.status_code == 201, response.text


def resubmissions(crowd: Crowd, count: int, first_revision: int = 1) -> list[float]:
    labs = crowd.labs[1:]
    changes = [partial(submit, crowd, labs[n % len(labs)], first_revision + n) for n in range(count)]
    return [until_fresh(crowd, change) for change in changes]


def pages_of(crowd: Crowd) -> list[tuple[str, str]]:
    point = crowd.call(crowd.pilot, "get", "points/").json()["results"][0]["id"]
    pilot = [(crowd.pilot, crowd.pages + path) for path in (*PILOT_PAGES, f"evaluation/points/{point}/")]
    lab = crowd.labs[1]
    grid = re.findall(
        r'href="(/comparisons/\d+/results/\d+/enter/)"', get(crowd, lab, crowd.pages + "results/")
    )[0]
    own = [crowd.site.url + "/", crowd.site.url + grid, *(crowd.pages + path for path in PARTICIPANT_PAGES)]
    return pilot + [(lab, address) for address in own]


def open_as(browser: Browser, crowd: Crowd, lab: str) -> Page:
    """With an empty cache."""
    context = browser.new_context()
    context.add_cookies([{"name": "sessionid", "value": crowd.keys[lab][1], "url": crowd.site.url}])
    return context.new_page()


def typical(site: Site, browser: Browser) -> Crowd:
    crowd = Crowd(site, "TYPICAL", labs=12, points=15, submitted=12)
    report("12 × 15: submit to fresh evaluation, p95 of 40", f"{p95(resubmissions(crowd, 40)):.2f} s")
    pages = pages_of(crowd)
    slowest, address = max(
        (p95([timed(partial(get, crowd, *page)) for _ in range(21)][1:]), page[1]) for page in pages
    )
    report(
        f"12 × 15: slowest of {len(pages)} pages, p95 of 20",
        f"{slowest * 1000:.0f} ms {address.removeprefix(site.url)}",
    )
    weights = []
    for lab, address in pages:
        if lab != crowd.pilot:
            page = open_as(browser, crowd, lab)
            page.goto(address)
            entries = (
                "[...performance.getEntriesByType('navigation'), ...performance.getEntriesByType('resource')]"
            )
            weights.append(page.evaluate(f"{entries}.reduce((sum, entry) => sum + entry.transferSize, 0)"))
            page.context.close()
    report("Heaviest participant's page, with an empty cache", f"{max(weights) / 1000:.0f} kB")
    return crowd


def large(site: Site, browser: Browser) -> None:
    crowd = Crowd(site, "LARGE", labs=100, points=200, submitted=100)
    report("100 × 200: submit to fresh evaluation, slowest of 5", f"{max(resubmissions(crowd, 5)):.2f} s")

    def show_dashboard() -> float:
        page = open_as(browser, crowd, crowd.pilot)
        painted = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"
        seconds = timed(lambda: (page.goto(crowd.pages + "evaluation/"), page.evaluate(painted)))
        assert page.locator(".en-matrix td").count() > 1000
        page.context.close()
        return seconds

    report(
        "100 × 200: dashboard painted in Chromium, slowest of 5",
        f"{max(show_dashboard() for _ in range(5)):.2f} s",
    )


def beside_slow_work(site: Site, crowd: Crowd) -> None:
    slow = Crowd(site, "SLOW", labs=25, points=30, submitted=25)
    slow.settled_state()
    assert slow.call(slow.pilot, "get", "report.pdf").status_code == 202
    seconds = resubmissions(crowd, 10, 100)
    overlapped = slow.call(slow.pilot, "get", "report.pdf").status_code == 202
    report(
        "12 × 15 while a 25 × 30 report is made, slowest of 10",
        f"{max(seconds):.2f} s, throughout: {overlapped}",
    )
    wait_for(lambda: slow.call(slow.pilot, "get", "report.pdf").status_code == 200, "the report", 600)
    slow.set_recipe(estimator="monte-carlo-median", replicates=200_000)
    seconds = resubmissions(crowd, 10, 200)
    overlapped = slow.call(slow.pilot, "get", "evaluation/").json()["stale"]
    report(
        "12 × 15 while a simulation runs, slowest of 10", f"{max(seconds):.2f} s, throughout: {overlapped}"
    )
    slow.settled_state()


def crowded(site: Site) -> None:
    """In each comparison 4 of 12 labs have submitted. Each of 50 people asks for 20 things with no pause."""
    script = """
from tests.support.populating import populate
import json
labs = [f"LAB{n:03}" for n in range(50)]
print(json.dumps([populate(f"MANY-{n}", (labs * 2)[n % 50 :][:12], 15, 4)[0] for n in range(500)]))
"""
    ids = json.loads(site.script(script))
    crowd = Crowd(site, "CROWD", labs=50, points=15)
    crowd.settled_state()

    def visit(number: int) -> list[float]:
        chance, lab, seconds = random.Random(number), crowd.labs[number], []
        for turn in range(20):
            page = f"{site.url}/comparisons/{chance.choice(ids[number::50])}/{chance.choice(PILOT_PAGES)}"
            address = site.url + "/" if turn % 10 == 0 else page
            action = partial(submit, crowd, lab, 1) if turn == 5 else partial(get, crowd, lab, address)
            seconds.append(timed(action))
        return seconds

    start = time.perf_counter()
    with ThreadPoolExecutor(50) as pool:
        seconds = [each for visited in pool.map(visit, range(50)) for each in visited]
    rate = len(seconds) / (time.perf_counter() - start)
    report(
        "500 comparisons, 50 users, 1000 requests",
        f"no errors, {rate:.0f} a second, p95 {p95(seconds):.2f} s",
    )


def throughput(site: Site) -> None:
    """Asks for 30 recomputations of 10 × 200 at once, and times them inside the site's own process."""
    site.script("""
from tests.support.populating import populate
for n in range(30):
    populate(f"BATCH-{n}", [f"LAB{n:03}" for n in range(10)], 200, 10)
""")
    script = """
import time
from django.db import transaction
from django.db.models import F
from analysis.models import Evaluation
from analysis.tasks import request_evaluation
from comparisons.models import Comparison
from tests.support.services import wait_for
def settle():
    wait_for(lambda: not Evaluation.objects.filter(computed__lt=F("requested")).exists(), "the workers", 600)
settle()
with transaction.atomic():
    for comparison in Comparison.objects.filter(identifier__startswith="BATCH-"):
        request_evaluation(comparison)
    start = time.perf_counter()
settle()
print(30 / (time.perf_counter() - start))
"""
    one = float(site.script(script))
    site.spawn("second", "worker")
    wait_for(lambda: "Working on" in site.log("second"), "the second worker")
    report(
        "Evaluations of 10 × 200 a second, by one worker and by two",
        f"{one:.1f}, {float(site.script(script)):.1f}",
    )


def peak_memory(site: Site, when: str) -> None:
    status = Path(f"/proc/{site.processes['web'].pid}/status").read_text(encoding="ascii")
    kilobytes = int(re.findall(r"VmHWM:\s+(\d+)", status)[0])
    report(f"Peak memory of the web process {when}", f"{kilobytes * 1024 / 1e6:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--servers", action="store_true")
    servers = parser.parse_args().servers
    with ExitStack() as stack:
        addresses = {}
        if servers:
            addresses["DATABASE_URL"] = stack.enter_context(Postgres()).url
            addresses["REDIS_URL"] = stack.enter_context(Redis()).url
        site = stack.enter_context(
            Site(stack.enter_context(tempfile.TemporaryDirectory()), **addresses)
        ).start()
        browser = launch(stack.enter_context(sync_playwright()))
        crowd = typical(site, browser)
        peak_memory(site, "so far")
        large(site, browser)
        peak_memory(site, "so far")
        browser.close()
        beside_slow_work(site, crowd)
        peak_memory(site, "so far")
        crowded(site)
        peak_memory(site, "after all of these")
        if servers:
            throughput(site)


if __name__ == "__main__":
    main()
