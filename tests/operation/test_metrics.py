"""What Prometheus reads."""

from datetime import datetime, timedelta

import pytest

from service.api.context import Context
from service.api.metrics import metrics
from service.auth.roles import Role
from service.auth.tokens import Holder, create_token
from tests.operation.scraping import samples, scrape
from tests.service.fixtures import Store
from tests.service.harness import eventually, serving
from workers.store import assessments, heartbeats
from workers.store.database import open_database
from workers.store.tables import AssessmentRow, JobRow, now

LATENCY = "zanzon_result_latency_seconds"


@pytest.fixture
def store(empty):
    """On either kind of database, with no workers, so that what is queued stays queued."""
    with open_database(empty) as database:
        store = Store(database)
        store.prepare("school")
        yield store


def read(store):
    response = metrics(Context(None, store.database, None), Holder("", Role.VIEWER, None, ""))
    return samples(response.body.decode())


def of_buildings(found):
    return {key: value for key, value in found.items() if key[0].startswith("zanzon_building")}


def change(store, table, key, **values):
    with store.database.writing() as session:
        row = session.get_one(table, key)
        for name, value in values.items():
            setattr(row, name, value)


def test_the_metrics_agree_with_the_api(shaken):
    found = scrape(shaken)
    for name in ("school", "office"):
        building = shaken.building(name)
        assert found["zanzon_building_r", name] == building["r"]
        assert found["zanzon_building_priority", name, building["priority"]] == 1
    assert [key for key in found if "depot" in key] == [
        ("zanzon_building_monitoring", "depot", "no_sensor"),
        ("zanzon_building_status", "depot", "no_record"),
        ("zanzon_building_precompute", "depot", "done"),
    ]
    assert [found["zanzon_records", drill, "done"] for drill in ("false", "true")] == [3, 1]

    listed = shaken.get("/v1/buildings/school/assessments")["items"]
    [drill] = [each for each in listed if each["drill"]]
    start, end = (datetime.fromisoformat(drill[key]) for key in ("received_at", "finished_at"))
    assert found[f"{LATENCY}_sum", "true"] == pytest.approx((end - start).total_seconds(), abs=0.1)


def test_a_second_server_that_did_none_of_the_work_gives_the_same_figures(shaken, shaken_folder):
    with serving(shaken_folder, tokens=shaken.tokens) as second:
        eventually(lambda: scrape(shaken)["zanzon_workers",] == 2, every_s=0.2)
        first_figures, second_figures = scrape(shaken), scrape(second)
    assert first_figures == second_figures
    assert second_figures[f"{LATENCY}_count", "false"] == 3


def test_a_limited_token_learns_nothing_of_other_buildings(shaken, shaken_folder):
    with open_database(shaken_folder) as database:
        found = scrape(shaken, create_token(database, Role.VIEWER, buildings=["office"]))
    assert {key[1] for key in of_buildings(found)} == {"office"}
    assert found["zanzon_jobs", "precompute", "done"] == 1
    assert found["zanzon_records", "false", "done"] == found[f"{LATENCY}_count", "false"] == 1
    assert found["zanzon_records", "true", "done"] == 0


def test_a_worker_counts_until_its_heartbeat_runs_out(store):
    assert read(store)["zanzon_workers",] == 0
    heartbeats.beat(store.database, "alive", timedelta(hours=1))
    heartbeats.beat(store.database, "dead", timedelta(seconds=-1))
    assert read(store)["zanzon_workers",] == 1


def test_a_waiting_record_shows_in_the_queue_and_takes_the_old_r_away(store):
    store.post("school")
    store.finish(store.ledger.claim(), r=0.9)
    assert read(store)["zanzon_building_r", "school"] == 0.9

    entry = store.assessment(store.post("school", 2.0))
    change(store, AssessmentRow, entry.number, received_at=now() - timedelta(hours=2))
    change(store, JobRow, 3, due_at=now() - timedelta(hours=1))
    found = read(store)
    assert found["zanzon_jobs", "assess", "queued"] == 1
    assert found["zanzon_queue_age_seconds", "assess"] == pytest.approx(3600, abs=30)
    assert found["zanzon_record_wait_seconds", "false"] == pytest.approx(7200, abs=30)
    assert found["zanzon_record_wait_seconds", "true"] == 0
    assert of_buildings(found) == {
        ("zanzon_building_status", "school", "assessing"): 1,
        ("zanzon_building_monitoring", "school", "no_sensor"): 1,
        ("zanzon_building_priority", "school", "high"): 1,
        ("zanzon_building_precompute", "school", "done"): 1,
    }


def test_a_failure_shows_until_its_record_is_voided_and_an_r_of_zero_is_a_sample(store):
    store.post("school")
    store.finish(store.ledger.claim(), r=0.0)
    entry = store.assessment(store.post("school", 2.0))
    store.ledger.give_up(store.ledger.claim(), "failed", "no convergence")
    found = read(store)
    assert found["zanzon_records", "false", "failed"] == 1
    assert found["zanzon_jobs", "assess", "failed"] == 1
    assert found["zanzon_building_status", "school", "incomplete"] == 1
    assert ("zanzon_building_r", "school") not in found

    assessments.void(store.database, entry.number, "a lorry", "test")
    found = read(store)
    assert [found["zanzon_records", "false", each] for each in ("failed", "rejected")] == [0, 0]
    assert found["zanzon_building_r", "school"] == 0


def test_latencies_fill_their_buckets_and_a_replay_changes_none(store):
    for scale, latency_s in enumerate([-5, 0.3, 45, 100_000], start=1):
        entry = store.assessment(store.post("school", scale))
        store.finish(store.ledger.claim())
        answered_at = entry.received_at + timedelta(seconds=latency_s)
        change(store, AssessmentRow, entry.number, first_result_at=answered_at)
    store.prepare("school", edition=2)
    found = read(store)
    buckets = {"0.25": 1, "0.5": 2, "30.0": 2, "60.0": 3, "900.0": 3, "+Inf": 4}
    assert {bound: found[f"{LATENCY}_bucket", "false", bound] for bound in buckets} == buckets
    assert found[f"{LATENCY}_sum", "false"] == pytest.approx(100_045.3, abs=0.01)
    assert found[f"{LATENCY}_count", "true"] == 0
    assert found["zanzon_records", "false", "queued"] == 4
    assert found["zanzon_record_wait_seconds", "false"] == 0
