"""The store on a PostgreSQL server, with SQLite's promises: one writer, and steady reads."""

import psycopg
from sqlalchemy import Connection, Engine, create_engine, event, make_url

_WRITE_LOCK = int.from_bytes(b"zanzon")

# Options of libpq, which the URL may override. By its own defaults a server that
# vanishes without closing its connections is noticed after a quarter of an hour or more.
_CONNECTION_OPTIONS = {
    "application_name": "zanzon",
    "client_encoding": "utf8",
    "connect_timeout": "5",
    "keepalives_idle": "5",
    "keepalives_interval": "2",
    "tcp_user_timeout": "15000",
}

# Each statement needs a new snapshot, to see what was committed while it waited for the lock.
# The server cuts off a writer that freezes with the lock, before the others give up waiting.
_BEGIN_WRITING = f"""
    BEGIN ISOLATION LEVEL READ COMMITTED;
    SET LOCAL idle_in_transaction_session_timeout = '15s';
    SET LOCAL lock_timeout = '30s';
    SELECT pg_advisory_xact_lock({_WRITE_LOCK})
"""
# The ranking of a long queue may look costly enough to be compiled, afresh every time.
_BEGIN_READING = "BEGIN ISOLATION LEVEL REPEATABLE READ, READ ONLY; SET LOCAL jit = off"


def engine_at(url: str) -> Engine:
    given = make_url(url)
    engine = create_engine(
        given.set(drivername="postgresql+psycopg", query={**_CONNECTION_OPTIONS, **given.query}),
        connect_args={"autocommit": True},  # the driver then leaves BEGIN to `_begin`
        pool_size=10,  # one past these is opened, and its password checked, for each transaction
        max_overflow=5,
        hide_parameters=True,
    )
    event.listen(engine, "begin", _begin)
    return engine


def without_secrets(url: str) -> str:
    """The URL as it may be shown. A password can also stand in the query."""
    return make_url(url).set(query={}).render_as_string(hide_password=True)


def is_outage(error: BaseException | None) -> bool:
    """Whether the server, its disk or the way to it is at fault, and not the statement."""
    return isinstance(error, psycopg.OperationalError | psycopg.errors.ReadOnlySqlTransaction)


def _begin(connection: Connection) -> None:
    if begin := connection.get_execution_options().get("begin"):
        connection.exec_driver_sql(_BEGIN_WRITING if begin == "writing" else _BEGIN_READING)
