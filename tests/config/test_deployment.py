"""The container files. No container is run: the files are read, and their commands run as plain processes."""

import re
import tomllib

import pytest
import yaml

from tests.support.services import Postgres, Redis, wait_for
from tests.support.site import ROOT, Site, succeeds

OURS = ("web", "worker", "beat")


def read(name):
    return (ROOT / name).read_text(encoding="utf-8")


def compose(**variables):
    """With `${NAME:-default}` and `${NAME:?message}` filled in as Compose does."""

    def value(match):
        name, kind, rest = match.groups()
        return str(variables[name] if kind == "?" else variables.get(name, rest))

    return yaml.safe_load(re.sub(r"\$\{(\w+):([-?])([^}]*)\}", value, read("docker-compose.yml")))


def test_every_service_has_a_health_check_and_only_the_web_server_a_port():
    file = compose(POSTGRES_PASSWORD="x", PILOTLAB_URL="https://pilotlab.example.org")
    services = file["services"]
    assert set(services) == {*OURS, "database", "redis"}
    assert all(service["healthcheck"]["test"] and service["restart"] for service in services.values())
    assert {name: s["ports"] for name, s in services.items() if "ports" in s} == {
        "web": ["127.0.0.1:8000:8000"]
    }
    data_dir = re.search(r"PILOTLAB_DATA_DIR=(\S+)", read("Dockerfile"))[1]
    assert all(f"data:{data_dir}" in services[name]["volumes"] for name in OURS)
    mounted = {volume.split(":")[0] for s in services.values() for volume in s.get("volumes", [])}
    assert mounted == set(file["volumes"]) >= {"database"}


def test_the_image_is_not_run_as_root_and_is_built_from_all_that_the_wheel_needs():
    dockerfile = read("Dockerfile")
    assert re.findall(r"^USER (.+)", dockerfile.rpartition("FROM")[2], re.MULTILINE) == ["10001"]
    assert "--require-hashes -r requirements.txt" in dockerfile
    project = tomllib.loads(read("pyproject.toml"))
    wheel = project["tool"]["hatch"]["build"]["targets"]["wheel"]
    needed = {
        *wheel["only-include"],
        *wheel["force-include"],
        project["project"]["readme"],
        "requirements.txt",
    }
    assert needed <= set(re.findall(r"^!(.+)", read(".dockerignore"), re.MULTILINE))


@pytest.mark.exhaustive
@pytest.mark.processes
@pytest.mark.servers
def test_the_commands_started_together_on_an_empty_database_pass_their_health_checks(tmp_path):
    with Postgres() as database, Redis() as broker, Site(tmp_path) as site:
        given = {"POSTGRES_PASSWORD": "x", "PILOTLAB_URL": "https://pilotlab.example.org"}
        services = compose(PILOTLAB_PORT=site.port, **given)["services"]
        site.environment |= {name: value or "" for name, value in services["web"]["environment"].items()}
        site.environment |= {"DATABASE_URL": database.url, "REDIS_URL": broker.url}
        checks = {name: services[name]["healthcheck"]["test"] for name in OURS}
        for name in OURS:
            assert services[name]["command"][0] == "pilotlab" and checks[name][:2] == ["CMD", "pilotlab"]
            site.spawn(name, *services[name]["command"][1:])
        for name, ready in zip(OURS, ("PilotLab is at", "Working on", "Scheduling"), strict=True):
            wait_for(lambda name=name, ready=ready: ready in site.log(name), name)
        wait_for(lambda: site.answers("/healthz"), "a worker")
        for name in OURS:
            succeeds(site, *checks[name][2:])
            assert site.processes[name].poll() is None and "Traceback" not in site.log(name)
        assert "https://pilotlab.example.org/invitations/" in site.log("web")

        site.kill("worker")
        assert [site.run(*checks[name][2:]).returncode for name in ("web", "worker")] == [1, 1]
        broker.stop()
        assert "Redis does not answer" in site.run(*checks["beat"][2:]).stderr
