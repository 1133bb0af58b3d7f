"""Fixtures that every test may use."""
# ruff: noqa: E402

import gc
import os
import sys
from pathlib import Path

# Before numpy loads. Its idle threads spin, on the cores that other tests need.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(50_000)  # as the command does
# Container images often set this, and every new interpreter would then compile all of our source.
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
sys.dont_write_bytecode = False

import pytest
from hypothesis import settings

from tests.cluster.servers import Redis, postgresql_programs, redis_program, running_postgresql
from tests.databases import share_compiled_statements
from tests.schedule import pytest_collection_modifyitems, pytest_runtest_setup  # noqa: F401
from tests.service.fixtures import building, service, store  # noqa: F401
from workers.store.database import open_database

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
share_compiled_statements()


@pytest.fixture(scope="session")
def records():
    """The folder of real records, which their agencies do not let us distribute."""
    folder = os.environ.get("ZANZON_RECORDS")
    if not folder:
        pytest.skip("set ZANZON_RECORDS to the folder of real records")
    return Path(folder)


@pytest.fixture(scope="session")
def postgresql():
    if not postgresql_programs():
        pytest.skip("install PostgreSQL 15 or later to test the cluster mode")
    with running_postgresql() as server:
        yield server


@pytest.fixture(scope="session")
def redis():
    if not redis_program():
        pytest.skip("install redis-server to test the cluster mode")
    with Redis().running() as server:
        yield server


@pytest.fixture
def database_url(postgresql):
    """Of an empty PostgreSQL database."""
    return postgresql.new_database()


@pytest.fixture(scope="session")
def migrated_template(postgresql):
    url = postgresql.new_database()
    with open_database(url):
        return url


@pytest.fixture
def migrated_url(postgresql, migrated_template):
    """Of a PostgreSQL database with all the tables and no rows."""
    return postgresql.new_database(like=migrated_template)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("ZANZON_NO_SKIPS"):
        report.outcome = "failed"
        report.longrepr = f"no test may skip in CI: {report.longrepr}"
    return report
