"""A running service with some history, and empty databases."""

import pytest
from sqlalchemy import select

from tests.service.harness import eventually, serving, shaking
from workers.store.database import connect
from workers.store.tables import UNFINISHED, AlertRow, JobRow


def is_at_rest(database):
    changing = (
        select(AlertRow.id).filter_by(is_dispatched=False),
        select(JobRow.id).where(JobRow.status.in_(UNFINISHED)),
    )
    with database.reading() as session:
        return not any(session.scalar(query.limit(1)) for query in changing)


@pytest.fixture(scope="session")
def shaken_folder(tmp_path_factory):
    return tmp_path_factory.mktemp("shaken")


@pytest.fixture(scope="session")
def shaken(shaken_folder):
    """`school` has two records and a drill, `office` one record, and `depot` none."""
    with serving(shaken_folder) as service:
        for building in ("school", "office", "depot"):
            service.put(building).raise_for_status()
        service.assess("school", shaking(1.0))
        service.assess("school", shaking(2.0))
        service.assess("school", shaking(3.0), drill="true")
        service.assess("office", shaking(0.1))
        with connect(shaken_folder) as database:
            eventually(lambda: is_at_rest(database))
        yield service


@pytest.fixture(params=["sqlite", "postgresql"])
def empty(request, tmp_path):
    """The location of a database that has no tables."""
    if request.param == "sqlite":
        return tmp_path / "new"
    return request.getfixturevalue("database_url")
