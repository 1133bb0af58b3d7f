"""A real store, in which the test plays the workers, the sender and the clock."""

from datetime import timedelta

import pytest

from service.api.schemas import BuildingState
from tests.databases import new_database
from tests.service.fixtures import Store
from workers.store import arrivals, buildings, clock
from workers.store.alerts import deliveries, dispatch, reading, subscriptions, timed
from workers.store.tables import RecordRow, random_id

DIGEST_S, OVERDUE_S, GRACE_S, REMIND_S, LEASE_S = 30, 120, 120, 900, 5
PATIENCE = timed.Patience(
    *(timedelta(seconds=s) for s in (OVERDUE_S, GRACE_S, REMIND_S)), time_zone="Asia/Tokyo"
)

USUAL = {
    **{"name": "", "channel": "mail", "shown_target": "", "min_priority": "low", "language": "en"},
    **{"drills": False, "sensors": True, "no_damage": False, "digests": True},
}

UNHARMED = 1.0, "none", "low"
SLIGHT = 0.97, "slight", "low"
MINOR = 0.9, "minor", "medium"
MODERATE = 0.7, "moderate", "high"
SEVERE = 0.4, "severe", "urgent"


def record(building, start):
    """With no files, since no worker reads it."""
    row = RecordRow(building_id=building, identity=random_id(), is_whole=True, peak_m_s2=1)
    row.azimuths_deg = row.channels = row.remarks = []
    row.start = row.strong_start = start
    row.end = row.strong_end = start and start + timedelta(minutes=1)
    return row


class Outbox(Store):
    def __init__(self, database):
        super().__init__(database)
        self.skipped = timedelta()
        self._told = 0

    def now(self):
        with self.database.reading() as session:
            return clock.now(session)

    def wait(self, seconds):
        self.skipped += timedelta(seconds=seconds)
        timed.raise_due(self.database, PATIENCE)

    def arrive(self, building="a", start=None, drill=False):
        arrival = arrivals.Arrival(record(building, start), "test", drill)
        return arrivals.accept(self.database, arrival)[0].id

    def shake(self, findings, building="a", **fields):
        entry = self.arrive(building, **fields)
        self.finish(self.ledger.claim(), *findings)
        return entry

    def news(self):
        """The alerts since the last call."""
        alerts = reading.newest(self.database, None, None, 1000, drills=True)[::-1]
        new, self._told = alerts[self._told :], len(alerts)
        return new

    def told(self):
        return [(each.kind, each.priority, each.grade) for each in self.news()]

    def state(self, building="a"):
        return BuildingState.of(buildings.get(self.database, building))

    def subscribe(self, target="somebody", **choices):
        return subscriptions.add(self.database, USUAL | {"target": target} | choices, "test").id

    def claim(self):
        while dispatch.dispatch(self.database, timedelta(seconds=DIGEST_S)):
            pass
        return deliveries.claim(self.database, timedelta(seconds=LEASE_S))

    def send(self, refuses=lambda message: False):
        """The messages that are attempted now."""
        messages = []
        while attempts := self.claim():
            for attempt in attempts:
                messages.append(deliveries.message(self.database, attempt))
                if refuses(messages[-1]):
                    deliveries.fail(self.database, attempt, "refused")
                else:
                    deliveries.succeed(self.database, attempt)
        return messages


@pytest.fixture
def location(tmp_path):
    return tmp_path


@pytest.fixture
def outbox(location, monkeypatch):
    with new_database(location) as database:
        made = Outbox(database)
        # The clock stands still between waits, however slow the machine is.
        start = made.now()
        monkeypatch.setattr(clock, "_read", lambda connection: start + made.skipped)
        made.prepare("a")
        yield made
