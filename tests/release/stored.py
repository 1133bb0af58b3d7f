"""What a release left in its folder here, and a service on it in the test's own process."""

import json
import sqlite3
from contextlib import closing, contextmanager
from pathlib import Path
from types import SimpleNamespace

from fastapi.testclient import TestClient

from service.api.app import create_app
from service.api.context import Context
from service.settings import Settings
from tests.retention.conftest import Estate
from workers.store.database import FILE_NAME, open_database

HERE = Path(__file__).parent
RELEASES = sorted(each.parent for each in HERE.glob("*/database.sql"))


def unpack(release, folder):
    """Make the data folder, with none of today's code."""
    with closing(sqlite3.connect(folder / FILE_NAME)) as link:
        link.executescript((release / "database.sql").read_text("utf-8"))
    return folder


def answers_of(release):
    return json.loads((release / "answers.json").read_text("utf-8"))


@contextmanager
def served(location, token=None):
    """A store and a client. Jobs run within the request, and nothing is sent or listened to."""
    with open_database(location) as database:
        estate = Estate(database)
        context = Context(Settings(), database, SimpleNamespace(wake=estate.work))
        client = TestClient(create_app(context), headers={"Authorization": f"Bearer {token}"})
        yield estate, client
