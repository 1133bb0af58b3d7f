"""The one clock that all machines share: the database's."""

import time
from datetime import UTC, datetime, timedelta

from sqlalchemy import Connection, func, select
from sqlalchemy.engine import ExecutionContext
from sqlalchemy.orm import Session

# PostgreSQL's now() is the start of the transaction, before any wait for the write lock.
_NOW = select(func.clock_timestamp())


def now(session: Session) -> datetime:
    return _read(session.connection())


def at_insert(context: ExecutionContext) -> datetime:
    """The default of a column."""
    return _read(context.connection)


def _read(connection: Connection) -> datetime:
    if connection.dialect.name == "sqlite":
        return datetime.now(UTC)  # it runs in this process
    # It is asked once in a transaction. Counted on from the answer, our time is never ahead of it.
    transaction, told, heard_s = connection.info.get("clock", (None, None, 0.0))
    if transaction is None or transaction is not connection.get_transaction():
        told, heard_s = connection.scalars(_NOW).one().astimezone(UTC), time.monotonic()
        connection.info["clock"] = connection.get_transaction(), told, heard_s
    at: datetime = told + timedelta(seconds=time.monotonic() - heard_s)
    return at
