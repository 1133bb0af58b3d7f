"""The store as one SQLite file, synced at every commit."""

import os
import sqlite3
import time
from pathlib import Path

from sqlalchemy import URL, Connection, Engine, create_engine, event

FILE_NAME = "zanzon.sqlite3"
LOCK_TIMEOUT_S = 30
_OUTAGES = {
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_CANTOPEN,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_READONLY,
}
# With no statistics SQLite takes every index for as good as a building's, and may read all that
# is "done" to find one building's entry. These figures of a large store hold its plans steady
# (sqlite.org/lang_analyze.html): the rows of the table, and then those that share a key.
_STATISTICS = {
    ("jobs", "ix_jobs_status", "1000000 1000"),
    ("assessments", "ix_assessments_status", "1000000 1000"),
    ("assessments", "ix_assessments_second_opinion", "1000000 1000"),
    ("assessments", "ix_assessments_provisional", "1000000 10000"),
    ("assessments", "ix_assessments_event_id", "1000000 10000"),
    ("deliveries", "ix_deliveries_of_topic", "1000000 10000 100 1"),
}


def engine_in(folder: Path) -> Engine:
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    # SQLite would open a file that it cannot write, and fail only at the first record.
    os.close(os.open(folder / FILE_NAME, os.O_RDWR | os.O_CREAT, 0o600))
    engine = create_engine(
        URL.create("sqlite", database=str(folder / FILE_NAME)),
        # With no isolation level the driver leaves BEGIN to `_begin`.
        connect_args={"timeout": LOCK_TIMEOUT_S, "isolation_level": None},
        max_overflow=-1,
        hide_parameters=True,
    )
    event.listen(engine, "connect", _configure)
    event.listen(engine, "begin", _begin)
    return engine


def guide_planner(connection: Connection) -> None:
    reload = "ANALYZE sqlite_master"  # which also creates the table
    connection.exec_driver_sql(reload)
    if set(map(tuple, connection.exec_driver_sql("SELECT * FROM sqlite_stat1"))) != _STATISTICS:
        connection.exec_driver_sql("DELETE FROM sqlite_stat1")
        connection.exec_driver_sql("INSERT INTO sqlite_stat1 VALUES (?, ?, ?)", sorted(_STATISTICS))
        connection.exec_driver_sql(reload)


def is_outage(error: BaseException | None) -> bool:
    """Whether the disk or a lock is at fault, and not the statement."""
    extended_code: int = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_OK)
    return extended_code & 0xFF in _OUTAGES


def _configure(connection: sqlite3.Connection, _pool_entry: object) -> None:
    _use_write_ahead_log(connection)
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA foreign_keys = ON")


def _use_write_ahead_log(connection: sqlite3.Connection) -> None:
    """SQLite does not wait for this one lock when two programs switch a new file together."""
    deadline = time.monotonic() + LOCK_TIMEOUT_S
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            return
        except sqlite3.OperationalError as error:
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.01)


def _begin(connection: Connection) -> None:
    """A writer locks at once: SQLite fails, without waiting, a reader that turns to writing."""
    if begin := connection.get_execution_options().get("begin"):
        connection.exec_driver_sql("BEGIN IMMEDIATE" if begin == "writing" else "BEGIN")
