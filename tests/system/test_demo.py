"""`pilotlab demo`, and through it the published cases by way of the database and a real worker.

It runs from a wheel installed outside the checkout, which must carry all that the product needs.
"""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.cases import CASES, assert_gives_expected_figures
from tests.support.crowd import caller
from tests.support.services import free_port, wait_for
from tests.support.site import ROOT, site_like_the_suite

pytestmark = [pytest.mark.processes, pytest.mark.xdist_group("demo")]

IDENTIFIERS = {
    "caliper": "AFRIMETS.L-S6.1.n03",
    "dial-gauge": "AFRIMETS.L-S6.1.n01",
    "feeler-gauges": "AFRIMETS.L-S2.2.n01",
    "micrometers": "AFRIMETS.L-S6",
    "mass": "AFRIMETS.M.M-K7",
}
LOAD_THE_OTHER_READINGS = """
from accounts.models import User
from config.demo.published import EXAMPLES, import_example
for name in ("feeler-gauges-by-exclusion", "micrometers-as-analysed"):
    pilot = User.objects.get(email="pilot@example.org")
    import_example(pilot, EXAMPLES / "cases" / name, identifier=name, title=name, pilot_lab="NMISA")
"""


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    installed = tmp_path_factory.mktemp("installed")
    offline = ["--no-deps", "--no-build-isolation", "--no-index"]
    pip = [sys.executable, "-m", "pip", "install", "--quiet", "--no-compile", *offline]
    subprocess.run([*pip, "--target", installed, ROOT], check=True)
    with site_like_the_suite(tmp_path_factory.mktemp("demo")) as site:
        site.program_folder = installed
        site.start("demo", "--no-browser").script(LOAD_THE_OTHER_READINGS)
        site.accounts_file = Path(site.environment["PILOTLAB_DATA_DIR"]) / "demo-accounts.json"
        site.accounts = json.loads(site.accounts_file.read_text(encoding="utf-8"))
        yield site


def call(demo, role, path, method="get", **options):
    token = next(account["token"] for account in demo.accounts if account["role"] == role)
    return caller(token).request(method, f"{demo.url}/api/v1/comparisons/{path}", timeout=60, **options)


def id_of(demo, identifier):
    [pk] = [
        each["id"] for each in call(demo, "pilot", "").json()["results"] if each["identifier"] == identifier
    ]
    return pk


def fresh_evaluation(demo, pk):
    def fresh():
        evaluation = call(demo, "pilot", f"{pk}/evaluation/").json()
        return not evaluation["stale"] and evaluation

    return wait_for(fresh, "the worker")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_the_worker_gives_the_published_cases_expected_figures(demo, case):
    pk = id_of(demo, IDENTIFIERS.get(case.name, case.name))
    assert_gives_expected_figures(fresh_evaluation(demo, pk), case)


def test_an_installed_copy_has_its_own_templates_styles_charts_and_translations(demo):
    resources = demo.script("from config.paths import RESOURCES; print(RESOURCES)")
    assert resources.startswith(str(demo.program_folder))
    client = caller()
    page = client.get(f"{demo.url}/accounts/login/", headers={"Accept-Language": "fr"}).text
    assert "Se connecter" in page
    assets = re.findall(r'"(/static/[^"]+)"', page)
    assert len(assets) >= 3
    for asset in [*assets, "/static/vendor/plotly/plotly-cartesian.min.js"]:
        assert client.get(demo.url + asset).status_code == 200, asset


def test_a_participant_can_read_the_draft_of_the_resistors(demo):
    pk = id_of(demo, "DEMO-PETALS")
    loops = [point["loop"] for point in fresh_evaluation(demo, pk)["points"]]
    assert [len(loop["results"]) for loop in loops] == [7] * 4
    token = next(account["token"] for account in demo.accounts if account["lab"] == "Elm")
    editions = caller(token).get(f"{demo.url}/api/v1/comparisons/{pk}/editions/").json()["results"]
    assert len(editions) == 1


def test_the_sign_ins_are_printed(demo):
    assert {account["role"] for account in demo.accounts} == {
        "pilot",
        "coordinator",
        "participant",
        "outsider",
    }
    for account in demo.accounts:
        assert re.search(f"{account['email']} +{re.escape(account['password'])}", demo.log("web"))


def test_the_first_participant_holds_the_artefact_and_can_submit(demo):
    pk = id_of(demo, "DEMO-LIVE")
    lab = next(account["lab"] for account in demo.accounts if account["role"] == "participant")
    stops = call(demo, "participant", f"{pk}/circulation/").json()["results"]
    assert [stop["lab"] for stop in stops if stop["received"] and not stop["dispatched"]] == [lab]

    def labs_evaluated():
        return [result["lab"] for result in fresh_evaluation(demo, pk)["points"][0]["results"]]

    assert lab not in labs_evaluated()
    points = call(demo, "participant", f"{pk}/points/").json()["results"]
    table = "point,value,uncertainty,k,unit\n" + "".join(
        "{point},{nominal},0.0002,2,{unit}\n".format(**p) for p in points
    )
    assert (
        call(demo, "participant", f"{pk}/submissions/", "post", files={"file": ("r.csv", table)}).status_code
        == 201
    )
    assert lab in labs_evaluated()
    refused = [
        call(demo, role, f"{pk}/evaluation/").status_code
        for role in ("participant", "coordinator", "outsider")
    ]
    assert refused == [403, 403, 404]


def test_the_demo_keeps_out_of_a_real_sites_data(demo):
    hidden = demo.accounts_file.rename(demo.accounts_file.with_suffix(".hidden"))
    refused = demo.run("demo", "--no-browser", "--port", free_port())
    hidden.rename(demo.accounts_file)
    assert refused.returncode == 2
    assert "belongs to a real site" in refused.stderr


def test_a_busy_port_is_named(demo):
    refused = demo.run("demo", "--no-browser", "--port", demo.port)
    assert refused.returncode == 2
    assert f"port {demo.port}" in refused.stderr
    assert "Traceback" not in refused.stderr
