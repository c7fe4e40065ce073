"""`pilotlab serve` on its first start, on later ones, and with bad settings."""

import http.client
import re

import pytest

from tests.support.services import free_port, wait_for
from tests.support.site import Site, refusal_of, succeeds

pytestmark = pytest.mark.processes


def get(port, path, **headers):
    server = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    server.request("GET", path, headers={name.replace("_", "-"): value for name, value in headers.items()})
    response = server.getresponse()
    response.body = response.read()
    server.close()
    return response


def wait_until_serving(site, name):
    wait_for(lambda: "PilotLab is at" in site.log(name) or site.processes[name].poll() is not None, name)
    assert site.processes[name].poll() is None and "Traceback" not in site.log(name), site.log(name)


@pytest.mark.exhaustive
def test_servers_starting_together_share_one_setting_up_and_a_restart_repeats_none_of_it(site):
    ports = {"first": free_port(), "second": free_port()}
    for name, port in ports.items():
        site.spawn(name, "serve", "--port", port)
    for name in ports:
        wait_until_serving(site, name)
    links = [re.search(r"/invitations/\w+/", site.log(name))[0] for name in ports]
    assert sorted(get(ports["first"], link).status for link in links) == [200, 404]
    page = get(ports["first"], "/accounts/login/")
    assert "default-src 'self'" in page.headers["Content-Security-Policy"]
    style = re.search(r"/static/css/site\.\w+\.css", page.body.decode())[0]
    assert get(ports["first"], style, Accept_Encoding="gzip").headers["Content-Encoding"] == "gzip"

    succeeds(site, "backup", site.folder / "backup.zip")
    assert "Stop the server" in refusal_of(site, "restore", "--overwrite", site.folder / "backup.zip")

    compressed = site.folder / f"data{style}.gz"
    written = compressed.stat().st_ctime_ns
    for name in ports:
        site.kill(name)
    del site.environment["PILOTLAB_URL"]
    site.spawn("web", "serve", "--host", "0.0.0.0", "--port", site.port)
    wait_until_serving(site, "web")
    assert compressed.stat().st_ctime_ns == written
    assert get(site.port, "/accounts/login/", Host=f"lab-server.example.org:{site.port}").status == 200
    assert "unencrypted" in site.log("web")


def test_the_deployment_check_is_clean_under_https(tmp_path):
    site = Site(tmp_path, PILOTLAB_URL="https://pilotlab.example.org")
    said = succeeds(site, "manage", "check", "--deploy", "--tag", "security", "--fail-level", "WARNING")
    assert "no issues (0 silenced)" in said


def test_the_demos_folder_is_not_served(tmp_path):
    (tmp_path / "data").mkdir()
    (tmp_path / "data/demo-accounts.json").write_text("[]", encoding="utf-8")
    assert "holds the demo" in refusal_of(Site(tmp_path), "serve", "--port", free_port())


def test_a_folder_that_cannot_be_written_is_named(tmp_path):
    (tmp_path / "data").write_text("A file is in the way.", encoding="utf-8")
    assert f"cannot write to its data folder {tmp_path}" in refusal_of(
        Site(tmp_path), "serve", "--port", free_port()
    )


def test_a_database_that_does_not_answer_is_named_without_its_password(tmp_path):
    site = Site(tmp_path, DATABASE_URL=f"postgres://pilotlab:hidden@127.0.0.1:{free_port()}/pilotlab")
    said = refusal_of(site, "serve", "--port", free_port())
    assert "Check that PostgreSQL is running" in said and "hidden" not in said
