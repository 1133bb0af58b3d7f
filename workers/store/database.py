"""Opening the database, and its transactions."""

import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import TypeVar

from alembic.util import CommandError
from sqlalchemy import Engine, Select, exc
from sqlalchemy.orm import Session, sessionmaker

from models.errors import InputError
from workers.store import postgresql, schema, sqlite
from workers.store.sqlite import FILE_NAME as FILE_NAME

T = TypeVar("T")


class NotFoundError(Exception):
    """Nothing is stored under the id that was asked for."""


class PrunedError(Exception):
    """What was asked for was dropped by the retention setting."""


class UnavailableError(Exception):
    """The database is down or its disk is full. The same thing may succeed later."""


class Database:
    """Rows that leave a transaction keep the values that they had in it."""

    def __init__(self, engine: Engine) -> None:
        self._glancers, self._readers, self._writers = (
            sessionmaker(engine.execution_options(begin=begin), expire_on_commit=False)
            for begin in (None, "reading", "writing")
        )
        # SQLite's writers poll for its lock, and one can starve for seconds. Threads queue here.
        self._turn = threading.Lock() if engine.dialect.name == "sqlite" else None

    def glance(self, query: Select[T], **values: object) -> T | None:
        """The first value that a query finds. One statement needs no transaction."""

        def ask() -> T | None:
            with self._glancers() as session:
                return session.scalar(query, values)

        with _telling_outages():
            return _despite_a_restart(ask)

    def reading(self) -> AbstractContextManager[Session]:
        """Every read in the block sees the same moment."""
        return _transaction(self._readers)

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """One writer at a time. The changes are on disk when the block ends."""
        if self._turn and not self._turn.acquire(timeout=sqlite.LOCK_TIMEOUT_S):
            raise UnavailableError("database is locked")
        try:
            with _transaction(self._writers) as session:
                yield session
        finally:
            if self._turn:
                self._turn.release()


@contextmanager
def open_database(location: Path | str) -> Iterator[Database]:
    """SQLite in a folder, or PostgreSQL at a URL. Its tables are created or migrated."""
    with connect(location) as database:
        # Under the write lock, so that of two programs that start together one finds it done.
        with refusing_if_unusable(location), database.writing() as session:
            schema.migrate(session.connection())
            if isinstance(location, Path):
                sqlite.guide_planner(session.connection())
        yield database


@contextmanager
def connect(location: Path | str) -> Iterator[Database]:
    """The database with whatever tables it has."""
    with refusing_if_unusable(location):
        engine = _engine(location)
    try:
        yield Database(engine)
    finally:
        engine.dispose()


def describe(location: Path | str) -> str:
    """The location as it may be shown: with no password."""
    return str(location) if isinstance(location, Path) else postgresql.without_secrets(location)


def _engine(location: Path | str) -> Engine:
    if isinstance(location, Path):
        return sqlite.engine_in(location)
    return postgresql.engine_at(location)


@contextmanager
def _transaction(sessions: sessionmaker[Session]) -> Iterator[Session]:
    with _telling_outages(), sessions.begin() as session:
        _despite_a_restart(session.connection)
        yield session


def _despite_a_restart(first_step: Callable[[], T]) -> T:
    """The pool's connections may have died while they waited. Once one has, all are replaced."""
    try:
        return first_step()
    except exc.DBAPIError as error:
        if not error.connection_invalidated:
            raise
    return first_step()


@contextmanager
def _telling_outages() -> Iterator[None]:
    try:
        yield
    except exc.TimeoutError as error:
        raise UnavailableError("every connection to it is in use") from error
    except exc.DBAPIError as error:
        cause = error.orig
        if error.connection_invalidated or sqlite.is_outage(cause) or postgresql.is_outage(cause):
            raise UnavailableError(_first_line(cause)) from error
        raise


@contextmanager
def refusing_if_unusable(location: Path | str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise _unusable(location, error.strerror) from error
    except UnavailableError as error:
        raise _unusable(location, error) from error
    except exc.DBAPIError as error:
        raise _unusable(location, _first_line(error.orig)) from error
    except CommandError as error:
        remedy = "Run that version, or restore a backup from before it into a new database"
        raise _unusable(location, "a later version of Zanzon wrote it", remedy) from error


def _unusable(location: Path | str, why: object, remedy: str = "") -> InputError:
    is_folder = isinstance(location, Path)
    what, flag = ("data folder", "--data") if is_folder else ("database", "--database-url")
    return InputError(
        f"the {what} cannot be used ({why})",
        file=describe(location),
        remedy=remedy or f"Put that right, or name another with {flag}",
    )


def _first_line(error: BaseException | None) -> str:
    return str(error).partition("\n")[0]
