"""A running service, and a store with no workers."""

import uuid
from datetime import timedelta
from functools import cache

import pytest

from models.building.reading import read_building
from models.motion.record import ReadOptions, SourceFile
from tests.databases import new_database
from tests.drawings.cases import result_for
from tests.service.harness import portal, serving, shaking
from workers.jobs import tasks
from workers.store import arrivals, assessments, buildings, history, records
from workers.store.ledger import Ledger
from workers.store.tables import JobRow


@pytest.fixture(scope="session")
def service(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("data"), ZANZON_MAX_UPLOAD_MB="2") as running:
        yield running


@pytest.fixture
def building(service):
    """The id of a new building in the service."""
    name = f"b{uuid.uuid4().hex[:8]}"
    service.put(name).raise_for_status()
    return name


@cache
def invented_result():
    return result_for(read_building(portal("a"), "a"))


class Store:
    """A real database, in which the test plays the workers."""

    def __init__(self, database):
        self.database = database
        self.ledger = Ledger(database, timedelta(hours=1), max_attempts=3)

    def put(self, building, edition=1):
        source = portal(building) + f"# edition {edition}".encode()
        buildings.put(self.database, read_building(source, building), source, "test")

    def prepare(self, building, edition=1):
        self.put(building, edition)
        self.ledger.finish(self.ledger.claim())

    def post(self, building, scale=1.0, **fields):
        upload = records.Upload([SourceFile("a.csv", shaking(scale))], ReadOptions(), **fields)
        record = records.row_for(building, upload)
        return arrivals.accept(self.database, arrivals.Arrival(record, "test", upload.drill))[0].id

    def begin(self, lease):
        with self.ledger.holding(lease) as session:
            return history.begin_next(session, lease.building_id)

    def conclude(self, lease, entry, r=1.0, grade="none", priority="low", **more):
        findings = {"r": r, "grade": grade, "priority": priority, "revision": 1, **more}
        with self.ledger.holding(lease) as session:
            return history.conclude(session, entry, invented_result().model_copy(update=findings))

    def finish(self, lease, *findings, **named):
        """Give the building's next entry this result, and end the job."""
        self.conclude(lease, self.begin(lease), *findings, **named)
        self.ledger.finish(lease)

    def work(self):
        while lease := self.ledger.claim():
            tasks.run(self.ledger, lease)

    def job(self, job_id):
        with self.database.reading() as session:
            return session.get_one(JobRow, job_id)

    def assessment(self, assessment):
        return assessments.get(self.database, assessment)


@pytest.fixture
def store(tmp_path):
    with new_database(tmp_path) as database:
        yield Store(database)
