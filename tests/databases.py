"""A new database for each test, without paying each time for what is the same in all of them."""

from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Engine, event
from sqlalchemy.util import LRUCache

from workers.store.database import FILE_NAME, connect, open_database


class _Statements(LRUCache):
    """Compiled SQL. Its keys begin with an engine's own dialect, where the name will do."""

    def get(self, key, default=None):
        return super().get((key[0].name, *key[1:]), default)

    def __setitem__(self, key, value):
        super().__setitem__((key[0].name, *key[1:]), value)


def share_compiled_statements():
    shared = _Statements(2000)

    @event.listens_for(Engine, "engine_connect")
    def use_shared(connection):
        connection.execution_options(compiled_cache=shared)


@cache
def _migrated():
    with TemporaryDirectory() as folder:
        with open_database(Path(folder)):
            pass
        return Path(folder, FILE_NAME).read_bytes()


def new_database(location):
    """Open a folder that has none yet, or a URL, with all the tables and no rows."""
    if not isinstance(location, Path):
        return open_database(location)
    location.mkdir(exist_ok=True)
    with (location / FILE_NAME).open("xb") as file:
        file.write(_migrated())
    return connect(location)
