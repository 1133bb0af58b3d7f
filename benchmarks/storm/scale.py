"""What each step costs on a store of very many buildings, in the middle of a storm.

    python -m benchmarks.storm.scale [--buildings 100000] [--postgresql]

The rows are invented. Each building has two old results, and half of them a record that waits.
"""

import argparse
import asyncio
import random
import time
from contextlib import ExitStack, contextmanager
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx
from sqlalchemy import Engine, event, insert, text

from benchmarks.storm.region import START
from models.motion.record import ReadOptions, SourceFile
from service.api.app import create_app
from service.api.context import Context
from service.auth.roles import Role
from service.auth.tokens import create_token
from service.settings import Settings
from service.workforce import workers_elsewhere
from tests.cluster.servers import running_postgresql
from tests.service.fixtures import Store, invented_result
from tests.service.harness import shaking
from workers.store import arrivals, records
from workers.store import tables as t
from workers.store.alerts import deliveries, dispatch, timed
from workers.store.database import open_database

REPEATS = 5
PATHS = (
    "/v1/buildings",
    "/v1/buildings?priority=low",
    "/v1/buildings?q=99",
    "/v1/buildings?event=3",
    "/v1/buildings/b7",
    "/v1/events",
    "/v1/alerts",
    "/pulse?position=0",
)
_FIRST_ID = 1000  # below it PostgreSQL's sequences have room for the rows that the steps add


def fill(database, count):
    chance, rows = random.Random(0), {}
    for number in range(count):
        for table, row in _rows_of(number, chance):
            rows.setdefault(table, []).append(row)
    with database.writing() as session:
        connection = session.connection()
        times = [{"time": START + timedelta(days=n)} for n in (1, 2, 3)]
        connection.execute(insert(t.EventRow), times)
        for table in t.Row.metadata.sorted_tables:
            if table.name in rows:
                connection.execute(insert(table), rows[table.name])
        if connection.dialect.name == "postgresql":  # as its autovacuum would
            connection.execute(text("ANALYZE"))


def _rows_of(number, chance):
    name, first, waits = f"b{number}", _FIRST_ID + 4 * number, number % 2
    own, now = {"building_id": name}, t.now()
    state = ("assessing", "high", None, "1") if waits else ("assessed", "low", 1.0, "3")
    building = dict(zip(("status", "priority", "r", "rank"), state, strict=True))
    building |= {"id": name, "revision_number": 1, "latest_result_id": first + 2}
    yield "buildings", building | {"rank": f"{building['rank']}0000000{name}"}
    job = own | {"due_at": now, "created_at": now}
    yield "jobs", job | {"id": first, "kind": "precompute", "status": "done", "waits_for": None}
    place = {"latitude": chance.gauss(35.7, 0.1), "longitude": chance.gauss(139.6, 0.1)}
    yield "revisions", own | place | {"number": 1, "name": name, "source": b"", "job_id": first}
    for shock in range(1, 3 + waits):
        key, is_old, when = first + shock, shock < 3, START + timedelta(days=shock)
        status = "done" if is_old else "queued"
        yield "jobs", job | {"id": key, "kind": "assess", "status": status, "waits_for": first}
        record = {"id": key, "identity": str(key), "start": when, "peak_m_s2": chance.random()}
        empty = {"azimuths_deg": [], "channels": [], "remarks": []}
        yield "records", own | record | empty | {"is_whole": True}
        entry = {"number": key, "id": str(key), "kind": "record", "time": when, "status": status}
        entry |= {"record_id": key, "event_id": shock, "received_at": when if is_old else now}
        told = {"result_id": key, "first_result_at": when, "announced": "result"}
        yield "assessments", own | entry | (told if is_old else dict.fromkeys(told))
        if is_old:
            result = {"id": key, "assessment_id": str(key), "version": 1, "revision": 1}
            result |= dict.fromkeys(("r_is_upper_bound", "provisional", "inspected"), False)
            result |= {"r": 1, "r_before": 1, "grade": "none", "priority": "low"}
            yield "results", result | {"created_at": when, "document": '{"reasons": []}'}


@contextmanager
def _timing(name, times):
    statements = []

    def count(_connection, _cursor, statement, *_):
        statements.append(statement)

    event.listen(Engine, "before_cursor_execute", count)
    began = time.perf_counter()
    yield
    times.setdefault(name, []).append((time.perf_counter() - began, len(statements)))
    event.remove(Engine, "before_cursor_execute", count)


def _one_record(store, number, times):
    """Every step of the store from a record to its alert, with no reading and no analysis."""
    database, hour = store.database, timedelta(hours=1)
    upload = records.Upload([SourceFile("a.csv", shaking())], ReadOptions(), t.now())
    arrival = arrivals.Arrival(records.row_for(f"b{2 * number}", upload), "benchmark")
    with _timing("accept a record", times):
        arrivals.accept(database, arrival)
    with _timing("claim a job", times):
        lease = store.ledger.claim()
    with _timing("keep its result", times):
        store.finish(lease, 0.7, "moderate", "high")
    with _timing("send its alert", times):
        dispatch.dispatch(database, hour)
        for attempt in deliveries.claim(database, hour):
            deliveries.message(database, attempt)
            deliveries.succeed(database, attempt)
    with _timing("the timed checks", times):
        store.ledger.sweep()
        timed.raise_due(database, timed.Patience(hour, hour, hour, "UTC"))


async def measure(database):
    times, settings = {}, Settings()
    with workers_elsewhere(settings) as workers:
        api = httpx.ASGITransport(create_app(Context(settings, database, workers)))
    credentials = {"Authorization": f"Bearer {create_token(database, Role.ADMIN)}"}
    async with httpx.AsyncClient(transport=api, base_url="http://x", headers=credentials) as client:
        subscription = {"target": "http://127.0.0.1:1/never-called"}
        (await client.post("/v1/subscriptions", json=subscription)).raise_for_status()
        invented_result()
        store = Store(database)
        for number in range(REPEATS):
            _one_record(store, number, times)
        for path in (*PATHS * REPEATS, "/metrics", "/"):
            with _timing(f"GET {path}", times):
                page = (await client.get(path)).raise_for_status()
    print(f"{'':32} {'least ms':>9} {'most ms':>9} statements")
    for name, each in times.items():
        (least_s, statements), (most_s, _) = min(each), max(each)
        print(f"{name:32} {1000 * least_s:9.0f} {1000 * most_s:9.0f} {statements:10}")
    print(f"The dashboard's page: {len(page.content) / 1e6:.1f} MB")


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--buildings", type=int, default=100_000)
    parser.add_argument("--postgresql", action="store_true")
    asked = parser.parse_args()
    with ExitStack() as stack:
        if asked.postgresql:
            location = stack.enter_context(running_postgresql(syncs=True)).new_database()
        else:
            location = Path(stack.enter_context(TemporaryDirectory()))
        database = stack.enter_context(open_database(location))
        fill(database, asked.buildings)
        asyncio.run(measure(database))


if __name__ == "__main__":
    main()
