"""The service in both modes, while its processes, its broker, its database and its disk fail."""

import os
import resource
import signal
from contextlib import contextmanager
from datetime import timedelta
from pathlib import Path

import pytest

from benchmarks import chaos
from benchmarks.storm.meters import child_running
from service import examples
from tests.cluster.installation import Program, installed
from tests.cluster.servers import PASSWORD, free_port
from tests.ingest.ground import GAIN, burst, ground, packets
from tests.ingest.shakes import free_udp_port, send
from tests.service.harness import eventually, portal, problem, shaking, zanzon
from workers.store.tables import AssessmentRow, FileRow, JobRow, RecordRow

UPLOADS = chaos.plan(12)
SLOW = examples.read("tower30")  # its precompute outlasts the grace of a worker that is stopped


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    with installed(tmp_path_factory.mktemp("undisturbed")) as site:
        return chaos.undisturbed(site.api, UPLOADS)


def stored(site):
    return [site.count(table) for table in (RecordRow, FileRow, AssessmentRow)]


@contextmanager
def files_limited_to(size, program):
    """The kernel refuses the program's writes beyond this size of any file, as on a full disk."""
    family = [program.process.pid, *child_running(program.process.pid, "run_jobs")]
    before = resource.prlimit(program.process.pid, resource.RLIMIT_FSIZE)
    for pid in family:
        resource.prlimit(pid, resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        for pid in family:
            resource.prlimit(pid, resource.RLIMIT_FSIZE, before)


def test_killing_the_embedded_service_loses_and_changes_nothing(embedded, undisturbed):
    receipts, rounds = chaos.disturbed(embedded, UPLOADS, [[embedded.server]])
    assert list(chaos.faults(embedded.api, receipts, undisturbed)) == []
    assert any(each.jobs_running for each in rounds)


def test_killing_a_whole_cluster_loses_and_changes_nothing(cluster, redis, undisturbed):
    victims = [[*cluster.workers, cluster.server, redis]]
    receipts, rounds = chaos.disturbed(cluster, UPLOADS, victims)
    assert list(chaos.faults(cluster.api, receipts, undisturbed)) == []
    assert any(each.jobs_running for each in rounds)


def test_a_frozen_broker_delays_no_upload_and_stops_no_work(cluster, redis):
    cluster.api.put("frozen")
    redis.process.send_signal(signal.SIGSTOP)
    try:
        receipts = [cluster.api.post("frozen", shaking(scale)) for scale in (0.1, 0.2)]
        assert [cluster.api.outcome(each)["status"] for each in receipts] == ["done", "done"]
    finally:
        redis.process.send_signal(signal.SIGCONT)
    assert max(each.elapsed for each in receipts) < timedelta(seconds=2)  # Redis times out at 3


def test_a_database_outage_gives_503_and_passes_by_itself(cluster, postgresql):
    cluster.api.put("outage")
    earlier = cluster.api.post("outage", shaking(0.1))
    before = stored(cluster)
    with postgresql.stopped():
        assert "database is not available" in problem(cluster.api.post("outage", shaking()), 503)
        assert cluster.readiness() == 503
        eventually(lambda: "database is not available" in cluster.workers[0].log.read_text())
    assert stored(cluster) == before
    assert cluster.api.outcome(earlier)["status"] == "done"
    assert cluster.api.assess("outage", shaking())["status"] == "done"


def test_ingest_outlives_its_listener_and_keeps_an_earthquake_through_a_database_outage(
    cluster, postgresql, tmp_path
):
    port, stream = free_udp_port(), packets(ground(75, (10, burst(8))))
    sensor = {"source": "udp", "sender": "127.0.0.1", "port": port, "gain": GAIN}
    cluster.api.put("heard")
    cluster.api.request("PUT", "/v1/buildings/heard/sensors/a", json=sensor).raise_for_status()

    def last_data():
        return cluster.api.get("/v1/buildings/heard/sensors/a")["last_data"]

    with Program(
        tmp_path / "log", "ingest", "--data", tmp_path, **cluster.variables
    ).running() as ingest:
        eventually(lambda: send(port, stream[:3]) or last_data())
        tasks = Path(f"/proc/{ingest.process.pid}/task")
        [listener] = (pid for each in tasks.glob("*/children") for pid in each.read_text().split())
        os.kill(int(listener), signal.SIGKILL)
        eventually(lambda: last_data() is None)
        with postgresql.stopped():
            send(port, stream[3:])
            eventually(lambda: "Could not store a record" in ingest.log.read_text())
        listed = "/v1/buildings/heard/assessments"
        eventually(
            lambda: any(e["r_is_upper_bound"] is False for e in cluster.api.get(listed)["items"])
        )
        [entry] = cluster.api.get(listed)["items"]
        assert entry["r"] < 1
        assert ingest.terminate() == 0


def test_text_that_postgresql_cannot_hold_is_refused(cluster):
    source = portal("nul").replace(b"\nname:", b'\nname: "a\\0b" #')
    assert problem(cluster.api.put("nul", source), 422)


def test_a_stopped_worker_hands_its_job_back_and_the_service_is_not_ready(cluster):
    (worker,) = cluster.workers
    cluster.api.put("tower30", SLOW)
    eventually(lambda: cluster.count(JobRow, building_id="tower30", status="running"))
    assert worker.terminate() == 0
    assert cluster.jobs_running() == 0
    eventually(lambda: cluster.readiness() == 503)
    cluster.api.put("waiting")
    receipt = cluster.api.post("waiting", shaking())
    assert receipt.status_code == 202
    worker.start()
    cluster.wait_until_ready()
    assert cluster.api.outcome(receipt)["status"] == "done"


def test_no_password_reaches_a_log(cluster, redis):
    with redis.stopped():
        cluster.api.put("secret")
        eventually(lambda: "Redis is not available" in cluster.server.log.read_text())
        eventually(lambda: "Cannot connect to redis" in cluster.workers[0].log.read_text())
    logs = cluster.server.log.read_text() + cluster.workers[0].log.read_text()
    assert "postgresql://zanzon:***@" in logs
    assert PASSWORD not in logs


def test_an_unreachable_database_at_start_is_one_message(redis):
    url = f"postgresql://zanzon:{PASSWORD}@127.0.0.1:{free_port()}/zanzon"
    finished = zanzon("worker", "--database-url", url, "--broker-url", redis.url)
    (message,) = finished.stderr.splitlines()
    assert finished.returncode == 2
    assert "the database cannot be used" in message and "Connection refused" in message
    assert PASSWORD not in message


@pytest.mark.parametrize(
    ("padding", "cause"),
    [(0, "The database is not available"), (2_000_000, "The service's disk is full")],
    ids=["the store", "the upload's temporary file"],
)
def test_a_full_disk_gives_503_and_passes_by_itself(embedded, padding, cause):
    building, record = f"full{padding}", shaking() + b"\n" * padding
    embedded.api.put(building)
    before = stored(embedded)
    with files_limited_to(20_000, embedded.server):
        assert cause in problem(embedded.api.post(building, record), 503)
    assert stored(embedded) == before
    assert embedded.api.assess(building, shaking())["status"] == "done"


def test_a_job_that_meets_a_full_disk_is_not_blamed_for_it(embedded):
    embedded.api.put("rc7-e", examples.read("rc7-e"))
    # Several, since one may be done before anybody has seen it run.
    receipts = [embedded.api.post("rc7-e", shaking(scale)) for scale in (1.0, 0.9, 0.8, 0.7, 0.6)]
    eventually(embedded.jobs_running)
    with files_limited_to(20_000, embedded.server):
        eventually(lambda: embedded.readiness() == 503)
    assert {embedded.api.outcome(each)["status"] for each in receipts} == {"done"}
    blameless = embedded.count(JobRow, building_id="rc7-e", attempts=0, deaths=0)
    assert blameless == embedded.count(JobRow, building_id="rc7-e")


def test_sigterm_ends_open_streams_and_leaves_no_job_taken(embedded):
    headers = {"Authorization": f"Bearer {embedded.api.tokens['admin']}"}
    with embedded.api.client.stream("GET", "/v1/stream", headers=headers) as stream:
        embedded.api.put("tower30", SLOW)
        eventually(embedded.jobs_running)
        assert embedded.server.terminate() == 0
        assert b"connected" in stream.read()  # a stream that is cut off raises here
    assert embedded.jobs_running() == 0
