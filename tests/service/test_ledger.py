"""The job ledger, on both real databases."""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import timedelta
from types import SimpleNamespace

import pytest

from tests.databases import new_database
from tests.service.fixtures import Store
from tests.service.harness import eventually
from workers.jobs.leases import Leases
from workers.store import buildings, clock, heartbeats, tables
from workers.store.ledger import DEATHS_TO_FAIL, DEATHS_TO_SUSPECT, LeaseLostError


def claim_and_die(store):
    """A lease that has already run out."""
    return replace(store.ledger, lease_time=timedelta(seconds=-1)).claim()


def die(store, times):
    for _ in range(times):
        assert claim_and_die(store)
        store.ledger.sweep()


@pytest.fixture(params=["tmp_path", "migrated_url"], ids=["sqlite", "postgresql"])
def store(request):
    with new_database(request.getfixturevalue(request.param)) as database:
        yield Store(database)


@pytest.fixture
def assessment(store):
    store.prepare("a")
    return store.post("a")


def test_an_assessment_waits_for_the_precompute_of_its_building(store):
    store.put("a")
    store.post("a")
    precompute = store.ledger.claim()
    assert precompute.kind == "precompute"
    assert store.ledger.claim() is None
    store.ledger.finish(precompute)
    assert store.ledger.claim().kind == "assess"


def test_an_assessment_goes_ahead_of_an_earlier_precompute(store):
    store.prepare("a")
    store.put("b")
    store.post("a")
    assert store.ledger.claim().kind == "assess"


def test_workers_that_claim_at_once_never_share_a_job(store):
    for name in "abcde":
        store.put(name)
    with ThreadPoolExecutor(8) as pool:
        leases = list(pool.map(lambda _: store.ledger.claim(), range(8)))
    assert sorted(lease.job_id for lease in leases if lease) == [1, 2, 3, 4, 5]


def test_only_the_holder_of_the_lease_can_store_a_result(store, assessment):
    stale = claim_and_die(store)
    store.ledger.sweep()
    current = store.ledger.claim()
    with pytest.raises(LeaseLostError):
        store.finish(stale, r=0.1)
    assert store.assessment(assessment).result is None
    store.finish(current, r=0.9)
    assert store.assessment(assessment).result.r == 0.9


def test_a_renewed_lease_is_not_swept(store, assessment):
    lease = claim_and_die(store)
    store.ledger.renew([lease])
    store.ledger.sweep()
    assert store.job(lease.job_id).status == "running"


def test_one_building_has_one_worker_and_another_building_another(store, assessment):
    first = store.ledger.claim()
    store.post("a", 2)
    assert store.ledger.claim() is None
    store.prepare("b")
    store.post("b")
    assert store.ledger.claim().building_id == "b"
    store.finish(first)
    assert store.ledger.claim().building_id == "a"


def test_a_record_that_keeps_killing_its_worker_fails_and_lets_the_next_through(store, assessment):
    later = store.post("a", 0.5)
    for _ in range(DEATHS_TO_FAIL):
        assert store.begin(claim_and_die(store)).id == assessment
        store.ledger.sweep()
    assert store.assessment(assessment).status == "failed"
    assert "its worker died 10 times" in store.assessment(assessment).error
    assert store.begin(store.ledger.claim()).id == later


def test_a_job_that_keeps_raising_ends_as_failed_with_the_last_cause(store, assessment):
    ledger = replace(store.ledger, max_attempts=2)
    ledger.retry(ledger.claim(), "first")
    assert store.assessment(assessment).status == "queued"
    ledger.retry(eventually(ledger.claim), "second")
    ended = store.assessment(assessment)
    assert (ended.status, ended.error) == ("failed", "Given up after 2 attempts: second")


def test_a_job_handed_back_at_shutdown_loses_no_attempt(store, assessment):
    lease = store.ledger.claim()
    store.ledger.hand_back(lease)
    job = store.job(lease.job_id)
    assert (job.status, job.attempts, job.deaths) == ("queued", 0, 0)


def test_posting_a_failed_record_again_tries_again_under_the_same_id(store, assessment):
    store.ledger.give_up(store.ledger.claim(), "failed", "out of memory")
    assert store.post("a") == assessment
    again = store.assessment(assessment)
    assert (again.status, again.error) == ("queued", None)


def test_a_record_is_not_blamed_for_deaths_at_an_earlier_one(store, assessment):
    later = store.post("a", 0.5)
    die(store, DEATHS_TO_FAIL - 1)
    lease = claim_and_die(store)
    store.conclude(lease, store.begin(lease))
    store.ledger.sweep()
    die(store, DEATHS_TO_FAIL - 2)
    assert store.assessment(later).status == "queued"


def test_one_process_never_runs_two_jobs_that_may_be_killing_it(store):
    store.put("a")
    store.put("b")
    for _ in range(DEATHS_TO_SUSPECT):
        assert claim_and_die(store) and claim_and_die(store)
        store.ledger.sweep()
    store.put("c")
    leases = Leases(store.ledger, room=4)
    assert [leases.claim().building_id, leases.claim().building_id] == ["a", "c"]
    assert leases.claim() is None


def test_precomputes_leave_room_for_a_first_result(store):
    store.prepare("a")
    store.put("b")
    store.put("c")
    leases = Leases(store.ledger, room=2)
    assert leases.claim().kind == "precompute"
    assert leases.claim() is None
    store.post("a")
    assert leases.claim().kind == "assess"


def test_a_first_result_goes_ahead_of_an_earlier_replay(store, assessment):
    store.finish(store.ledger.claim())
    store.prepare("b")
    store.prepare("a", edition=2)
    store.post("b")
    assert store.ledger.claim().building_id == "b"
    assert store.ledger.claim(only_urgent=True) is None
    assert store.ledger.claim().building_id == "a"


@pytest.mark.parametrize("store", ["migrated_url"], indirect=True)
def test_a_machine_whose_clock_is_a_day_ahead_disturbs_no_job(store, assessment, monkeypatch):
    lease = store.ledger.claim()
    tomorrow = tables.now() + timedelta(days=1)
    for module in (clock, tables.base):
        monkeypatch.setattr(module, "datetime", SimpleNamespace(now=lambda _: tomorrow))
    store.ledger.sweep()
    assert store.job(lease.job_id).status == "running"
    store.put("b")
    monkeypatch.undo()
    assert store.ledger.claim().building_id == "b"


def test_a_worker_is_alive_until_it_falls_silent_or_signs_off(store):
    heartbeats.beat(store.database, "leaving", timedelta(hours=1))
    heartbeats.beat(store.database, "silent", timedelta(seconds=-1))
    assert heartbeats.count_alive(store.database) == 1
    heartbeats.stop(store.database, "leaving")
    assert heartbeats.count_alive(store.database) == 0


def test_buildings_of_equal_rank_are_listed_in_the_same_order_on_any_database(store):
    for name in ("b", "a-z", "aa", "C"):
        store.put(name)
    rows = buildings.most_urgent(store.database, None, buildings.Selection(), "", None)
    assert [row.id for row in rows] == ["C", "a-z", "aa", "b"]
