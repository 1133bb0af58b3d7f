"""Real stores and analyses, in which the test plays the sweeper, the workers and the clock."""

import json
from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import func, select

from service.api.schemas import BuildingState
from tests.buildings import load
from tests.service.fixtures import Store
from workers.jobs import sweeper, tasks
from workers.store import assessments, buildings, clock
from workers.store.database import open_database
from workers.visits import Visit

RETENTION = timedelta(days=30)
FIRST_DAY = datetime(2024, 1, 1, tzinfo=UTC)


class Estate(Store):
    def build(self, name, keys):
        keys = keys | {"id": name}
        buildings.put(self.database, load(keys), json.dumps(keys).encode(), "test")
        self.work()

    def shake(self, name, scale, day, **fields):
        entry = self.post(name, scale, start=FIRST_DAY + timedelta(days=day), **fields)
        self.work()
        return entry

    def visit(self, name, kind, day, *hinges):
        visit = Visit(kind=kind, hinges=list(hinges) or None)
        time = FIRST_DAY + timedelta(days=day)
        entry = assessments.accept_visit(self.database, name, visit, time, "test")
        self.work()
        return entry.id

    def void(self, entry):
        assessments.void(self.database, self.assessment(entry).number, "false", "test")
        self.work()

    def sweep(self, retention=RETENTION):
        for _ in sweeper.sweep(self.database, retention):
            while lease := self.ledger.claim_background("upkeep"):
                tasks.run(self.ledger, lease)
                assert self.job(lease.job_id).status == "done", self.job(lease.job_id).error

    def state(self, name):
        return BuildingState.of(buildings.get(self.database, name))

    def history(self, name):
        return assessments.latest_first(self.database, [name], None, None)[::-1]

    def result(self, entry):
        return assessments.load_result(self.database, self.assessment(entry).result)

    def count(self, table, **matching):
        with self.database.reading() as session:
            return session.scalar(select(func.count()).select_from(table).filter_by(**matching))


@pytest.fixture
def estate(tmp_path):
    with open_database(tmp_path) as database:
        yield Estate(database)


@pytest.fixture
def wait_days(monkeypatch):
    def wait(days):
        read = clock._read
        monkeypatch.setattr(clock, "_read", lambda link: read(link) + timedelta(days=days))

    return wait
