"""What the store expects of any database, on a real PostgreSQL."""

import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import func, select, text

from models.errors import InputError
from service.settings import read_settings
from tests.cluster.servers import PASSWORD
from workers.store import clock
from workers.store.database import UnavailableError, connect, open_database
from workers.store.tables import Row

COUNT = text("SELECT n FROM counter")


@pytest.fixture
def database(database_url):
    with open_database(database_url) as database:
        with database.writing() as session:
            session.execute(text("CREATE TABLE counter AS SELECT 0 AS n"))
        yield database


def count_up(database):
    with database.writing() as session:
        seen = session.scalar(COUNT)
        time.sleep(0.01)
        session.execute(text("UPDATE counter SET n = :n"), {"n": seen + 1})
    return seen


def test_programs_that_start_together_build_the_declared_tables_once(database_url):
    def differences(_):
        with open_database(database_url) as database, database.reading() as session:
            return compare_metadata(MigrationContext.configure(session.connection()), Row.metadata)

    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(differences, range(3))) == [[], [], []]


def test_writers_take_turns(database):
    with ThreadPoolExecutor(8) as pool:
        assert sorted(pool.map(count_up, [database] * 24)) == list(range(24))


def test_a_reader_sees_one_moment(database):
    with database.reading() as session:
        before = session.scalar(COUNT)
        count_up(database)
        assert session.scalar(COUNT) == before


def test_an_outage_in_mid_transaction_keeps_nothing_and_passes(database, postgresql):
    with pytest.raises(UnavailableError), database.writing() as session:
        session.execute(text("UPDATE counter SET n = 99"))
        postgresql.stop()
        postgresql.start()
    assert count_up(database) == 0


def test_connections_that_died_while_idle_go_unnoticed(database, database_url):
    others = text(
        "SELECT pg_terminate_backend(pid, 9000) FROM pg_stat_activity"
        " WHERE datname = current_database() AND pid <> pg_backend_pid()"
    )

    def cut_off():
        with connect(database_url) as own, own.reading() as session:
            assert session.scalar(others)

    cut_off()
    assert count_up(database) == 0
    cut_off()
    assert database.glance(COUNT) == 1


def test_the_clock_runs_on_within_a_transaction_and_never_ahead_of_the_servers(database):
    for _ in range(2):
        with database.writing() as session:
            began, first = session.scalar(select(func.now())), clock.now(session)
            time.sleep(0.01)
            later, true = clock.now(session), session.scalar(select(func.clock_timestamp()))
        assert began <= first < later <= true


def test_a_wrong_password_is_refused_without_showing_it(database_url):
    url = database_url.replace(PASSWORD, "hunter2") + "?sslpassword=hunter2"
    with pytest.raises(InputError, match="authentication failed") as refusal, open_database(url):
        pass
    assert "hunter2" not in str(refusal.value)


@pytest.mark.parametrize(
    "url",
    ["mysql://u:hunter2@h/d", "postgresql://u:a@hunter2@h/d", "postgresql://u:1/hunter2@h/d"],
)
def test_a_malformed_url_is_refused_without_showing_it(url):
    with pytest.raises(InputError, match="--database-url: expected a URL") as refusal:
        read_settings(database_url=url)
    assert "hunter2" not in str(refusal.value)
