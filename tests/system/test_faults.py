"""Whatever fails, an acknowledged submission survives and the evaluation catches up by itself."""

from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import psycopg
import pytest

from analysis.engine import evaluate
from analysis.recipes import parse_recipe
from tests.support.crowd import Crowd
from tests.support.migrated import migrated
from tests.support.services import Postgres, Redis, wait_for
from tests.support.site import Site, site_like_the_suite

pytestmark = pytest.mark.processes


def assert_converges(crowd):
    """To what this process computes from scratch, from the rows that the site acknowledged."""
    rows = [row for lab in crowd.labs for row in crowd.acknowledged.get(lab, [])]
    expected = evaluate(rows, parse_recipe(crowd.recipe))
    assert crowd.fresh_evaluation()["points"] == expected["points"]


@pytest.fixture(scope="module")
def servers(tmp_path_factory):
    with (
        Postgres() as database,
        Redis() as broker,
        Site(tmp_path_factory.mktemp("servers"), DATABASE_URL=database.url, REDIS_URL=broker.url) as site,
    ):
        site.database, site.broker = database, broker
        yield site.start()


@pytest.mark.exhaustive
@pytest.mark.servers
@pytest.mark.xdist_group("servers")
class TestOnServers:
    def test_a_worker_killed_in_mid_run(self, servers):
        crowd = Crowd(servers, "KILLED-WORKER", labs=12, points=4, submitted=12)
        crowd.fresh_evaluation()
        with psycopg.connect(servers.database.url, autocommit=True) as connection:

            def in_mid_run():
                query = "SELECT claimed > computed FROM analysis_evaluation WHERE comparison_id = %s"
                return connection.execute(query, [crowd.id]).fetchone()[0]

            crowd.set_recipe(estimator="monte-carlo-median", replicates=400_000)
            wait_for(in_mid_run, "the worker to take the job")
            servers.kill("worker")
            assert in_mid_run()
        assert not servers.answers("/healthz")
        servers.spawn("worker", "worker")
        assert_converges(crowd)

    def test_redis_stopped_during_submissions_and_back_empty(self, servers):
        crowd = Crowd(servers, "LOST-REDIS", labs=7, points=3)
        statuses = [crowd.submit(lab).status_code for lab in crowd.labs[1:3]]
        servers.broker.stop()
        statuses += [crowd.submit(lab).status_code for lab in crowd.labs[3:]]
        assert statuses == [201] * 6
        assert crowd.call(crowd.pilot, "get", "evaluation/").json()["stale"]
        servers.broker.start()
        assert_converges(crowd)

    def test_postgresql_restarted(self, servers):
        crowd = Crowd(servers, "RESTARTED-DATABASE", labs=4, points=3)
        assert crowd.submit(crowd.labs[1]).status_code == 201
        servers.database.stop()
        assert crowd.submit(crowd.labs[2]).status_code == 503
        assert not servers.answers("/healthz")
        servers.database.start()
        assert crowd.submit(crowd.labs[3]).status_code == 201
        assert_converges(crowd)


@pytest.fixture(scope="module")
def running(tmp_path_factory):
    with site_like_the_suite(tmp_path_factory.mktemp("faults")) as site:
        yield migrated(site).start()


@pytest.mark.xdist_group("either")
class TestOnEitherDatabase:
    def test_a_file_that_cannot_be_written(self, running):
        crowd = Crowd(running, "FULL-DISK", labs=2, points=3)
        lab, attachment = crowd.labs[1], ("certificate.txt", b"An invented certificate.")
        uploads = Path(running.environment["PILOTLAB_DATA_DIR"]) / "uploads"
        uploads.mkdir(exist_ok=True)
        moved = uploads.rename(uploads.with_name("moved"))
        uploads.touch()  # a file in the folder's place stops even root
        refused = crowd.submit(lab, attachments=attachment)
        uploads.unlink()
        moved.rename(uploads)
        assert refused.status_code == 400
        assert "could not be saved on the server" in refused.text
        assert crowd.call(lab, "get", "submissions/").json()["results"] == []
        assert crowd.submit(lab, attachments=attachment).status_code == 201
        assert_converges(crowd)

    def test_the_web_process_killed_just_after_it_acknowledges(self, running):
        crowd = Crowd(running, "KILLED-WEB", labs=3, points=3, submitted=2)
        assert crowd.submit(crowd.labs[2]).status_code == 201
        running.kill("web")
        running.start_web()
        assert_converges(crowd)

    def test_twenty_labs_submit_at_once_while_the_recipe_changes(self, running):
        crowd = Crowd(running, "RUSH", labs=21, points=5)

        def submit_twice(lab):
            return [crowd.submit(lab, revision).status_code for revision in (1, 2)]

        with ThreadPoolExecutor(20) as pool:
            submissions = pool.map(submit_twice, crowd.labs[1:])
            for estimator in ("mean", "paule-mandel", "median", "reml", "weighted-mean"):
                crowd.set_recipe(estimator=estimator, exclusion="en")
            assert list(submissions) == [[201, 201]] * 20
        assert_converges(crowd)
        verified = running.run("verify")
        assert verified.returncode == 0, verified.stdout + verified.stderr
