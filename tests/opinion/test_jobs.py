"""Second opinions in a real store, where the test plays the worker."""

from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import select, text

from models.building.reading import read_building
from models.pace import Pace
from tests.databases import new_database
from tests.opinion.cases import WORSE, keys, source, verified
from tests.service.fixtures import Store
from tests.service.harness import PATIENCE_S, eventually, serving, shaking
from workers.jobs import tasks
from workers.store import assessments, buildings
from workers.store.alerts import reading
from workers.store.database import open_database
from workers.store.tables import JobRow, PrecomputedRow
from workers.visits import Visit

NOON = datetime(2024, 1, 1, 12, tzinfo=UTC)
FAINT = 0.02


class Opinions(Store):
    def __init__(self, database):
        super().__init__(database)
        self.ledger = replace(self.ledger, second_opinions=True)

    def put(self, building, **uncertainty):
        data = source(building, **uncertainty)
        buildings.put(self.database, read_building(data, building), data, "test")

    def shake(self, scale, building="a", hour=0, **fields):
        entry = self.post(building, scale, start=NOON + timedelta(hours=hour), **fields)
        self.work()
        return entry

    def opine(self, kind="opinion", **pace):
        while lease := self.ledger.claim_background(kind):
            tasks.run(self.ledger, lease, Pace(**pace))

    def result(self, entry):
        return assessments.load_result(self.database, self.assessment(entry).result)

    def priority(self, building="a"):
        return buildings.get(self.database, building).priority

    def last_alert(self):
        with self.database.reading() as session:
            return reading.last_of_damage(session, "a")

    def execute(self, statement):
        with self.database.writing() as session:
            session.execute(text(statement))


@pytest.fixture(scope="module")
def worked_out():
    """What the stores of earlier tests had precomputed. The searches for A1 and A2 are long."""
    return {}


@pytest.fixture
def store(tmp_path, worked_out):
    table = PrecomputedRow.__table__
    with new_database(tmp_path) as database:
        with database.writing() as session:
            session.add_all(PrecomputedRow(**row) for row in worked_out.values())
        store = Opinions(database)
        store.put("a")
        store.work()
        yield store
        with database.reading() as session:
            worked_out |= {row["key"]: row for row in session.execute(select(table)).mappings()}


def test_the_first_result_goes_out_alone_and_the_opinion_follows_as_a_new_version(store):
    entry = store.shake(0.5)
    assert (store.assessment(entry).second_opinion, store.result(entry).verification) == (
        "queued",
        None,
    )
    first = store.assessment(entry)
    store.opine()
    second = store.assessment(entry)
    assert (second.second_opinion, second.result.version) == ("done", 2)
    assert (second.result.r, second.finished_at) == (first.result.r, first.finished_at)
    assert store.result(entry).verification == verified(keys(), 0.5).verification


def test_a_worse_opinion_raises_the_priority_and_sends_an_update(store):
    store.shake(WORSE)
    assert (store.priority(), store.last_alert().kind) == ("medium", "result")
    store.opine()
    update = store.last_alert()
    assert (store.priority(), update.kind, update.priority) == ("high", "update", "high")


def test_an_opinion_that_changes_no_priority_sends_nothing(store):
    store.shake(0.6)
    told = store.last_alert()
    store.opine()
    assert store.last_alert() == told


def test_an_aftershock_does_not_undo_a_raised_priority_while_its_own_opinion_waits(store):
    store.shake(WORSE)
    store.opine()
    aftershock = store.shake(FAINT, hour=1)
    assert store.result(aftershock).priority == "medium"
    assert (store.priority(), store.last_alert().priority) == ("high", "high")
    store.opine()
    assert (store.priority(), store.result(aftershock).priority) == ("high", "high")


def test_a_raised_priority_lapses_with_the_record_that_caused_it(store):
    entry = store.shake(WORSE)
    store.shake(FAINT, hour=1)
    store.opine()
    assessments.void(store.database, store.assessment(entry).number, "a knock", "test")
    store.work()
    assert store.priority() == "low"
    store.opine()
    assert store.priority() == "low"


@pytest.mark.parametrize("cause", ["void", "repair"])
def test_no_priority_is_held_for_damage_that_is_gone(store, cause):
    entry = store.shake(0.45)
    store.shake(FAINT, hour=1)
    store.opine()
    assert (store.priority(), store.result(entry).verification.first_priority) == ("urgent", "high")
    if cause == "void":
        assessments.void(store.database, store.assessment(entry).number, "a knock", "test")
    else:
        time = NOON + timedelta(hours=2)
        assessments.accept_visit(store.database, "a", Visit(kind="repair"), time, "test")
    store.shake(WORSE, hour=3)
    assert store.priority() == "medium"


def test_a_priority_is_held_even_where_r_finds_no_damage(store):
    store.put("a", variants=32)
    entry = store.shake(0.25)
    store.opine()
    store.shake(FAINT, hour=1)
    assert (store.result(entry).r, store.priority()) == (1, "medium")


def test_a_drill_gets_its_opinion_before_other_buildings_get_their_curves(store):
    store.put("b")
    store.shake(WORSE, "b", drill=True)
    assert store.ledger.claim_background("outlook").building_id == "b"


def test_a_repair_of_the_whole_building_leaves_nothing_in_doubt(store):
    store.shake(WORSE)
    store.opine()
    repair = assessments.accept_visit(store.database, "a", Visit(kind="repair"), None, "test").id
    store.work()
    assert store.priority() == "low"
    store.opine()
    opinion = store.result(repair).verification
    assert (store.priority(), opinion.r_dyn, opinion.r_low, opinion.r_high) == ("low", 1, 1, 1)


def test_the_variants_remember_earlier_shocks_and_their_saved_states_are_only_a_cache(store):
    store.put("b")
    for building in "ab":
        store.shake(0.4, building)
    store.opine()
    store.execute("DELETE FROM variants WHERE building_id = 'b'")
    entries = [store.shake(WORSE, building, hour=1) for building in "ab"]
    store.opine()
    cached, replayed = (store.result(entry).verification for entry in entries)
    assert cached == replayed
    alone = verified(keys(), WORSE).verification
    assert cached.grade_chances["moderate"] > alone.grade_chances["moderate"]


def test_a_late_record_enters_the_opinion_on_the_later_one(store):
    store.put("b")
    late = store.shake(WORSE, hour=1)
    store.opine()
    store.shake(0.4)
    store.shake(0.4, "b")
    in_order = store.shake(WORSE, "b", hour=1)
    store.opine()
    assert store.result(late).verification == store.result(in_order).verification


def test_an_opinion_on_a_history_that_changed_meanwhile_is_not_kept(store):
    entry, turns = store.shake(WORSE, hour=1), iter(range(10**6))

    @contextmanager
    def turn():
        if next(turns) == 2:
            store.post("a", 0.5, start=NOON)
        yield

    store.opine(turn=turn)
    assert store.assessment(entry).status == "queued"
    assert [each.r_dyn for each in assessments.versions(store.database, entry)] == [None]


def test_the_most_urgent_building_gets_its_opinion_first_and_no_first_result_waits_for_it(store):
    store.put("b")
    store.shake(WORSE)
    store.shake(0.6, "b")
    assert store.ledger.claim_background("opinion").building_id == "b"
    store.post("b", FAINT)
    assert store.ledger.claim(only_urgent=True).building_id == "b"


@pytest.mark.parametrize("damage", ["UPDATE files SET data = x''", "DROP TABLE variants"])
def test_when_the_opinion_fails_the_first_result_stands(store, damage):
    entry = store.shake(WORSE)
    store.execute(damage)
    store.ledger = replace(store.ledger, max_attempts=1)
    store.opine()
    failed = store.assessment(entry)
    assert (failed.status, failed.second_opinion, failed.result.version) == ("done", "failed", 1)
    assert store.priority() == "medium"


def test_the_opinion_on_a_drill_changes_nothing_of_the_building(store):
    drill = store.shake(WORSE, drill=True)
    assert store.ledger.claim_background("opinion") is None
    store.opine("outlook")
    assert store.result(drill).priority == "high"
    real = store.shake(FAINT)
    store.opine()
    assert (store.priority(), store.result(real).verification.r_low) == ("low", 1)


def test_a_drill_that_an_earthquake_has_overtaken_gets_no_opinion(store):
    drill = store.shake(WORSE, drill=True)
    store.shake(0.6)
    assert store.assessment(drill).second_opinion is None


def test_postgresql_keeps_opinions_and_their_variants(database_url):
    with open_database(database_url) as database:
        store = Opinions(database)
        store.put("a")
        store.shake(WORSE, drill=True)
        for hour, scale in enumerate((WORSE, FAINT)):
            entry = store.shake(scale, hour=hour)
            store.opine()
        assert store.result(entry).verification == verified(keys(), WORSE).verification


def test_a_server_hands_an_unfinished_opinion_to_the_next_one(tmp_path):
    with serving(tmp_path, ZANZON_SECOND_OPINION="true") as first:
        first.put("a", source("a", variants=64))
        entry = first.assess("a", shaking(WORSE))["id"]
        with open_database(tmp_path) as database:
            eventually(lambda: opinion_job(database).status != "queued")
            first.process.terminate()
            assert first.process.wait(PATIENCE_S) == 0
            job = opinion_job(database)
    assert job.status in ("queued", "done")
    assert (job.attempts, job.deaths) == (0, 0)
    with serving(tmp_path, ZANZON_SECOND_OPINION="true") as second:
        eventually(lambda: second.get(f"/v1/assessments/{entry}")["second_opinion"] == "done", 0.2)
        opinion = second.get(f"/v1/assessments/{entry}")["result"]["verification"]
        assert second.building("a")["latest"]["r_low"] == opinion["r_low"] < opinion["r_high"]


def opinion_job(database):
    with database.reading() as session:
        return session.scalars(select(JobRow).filter_by(kind="opinion")).one()
