"""A stored revision, made ready to be assessed."""

from typing import NamedTuple

from models.building.schema import Building
from models.errors import AnalysisError
from precompute.building import precompute
from precompute.cache import cache_key
from precompute.result import Method, Precomputed
from workers.code import code
from workers.store import buildings, precomputed
from workers.store.database import Database

METHOD: Method = "detailed"


class Prepared(NamedTuple):
    building: Building
    precomputed: Precomputed
    revision: int
    key: str  # of the states that are saved for it


def prepare(database: Database, building_id: str, revision: int) -> Prepared:
    """From the store, or computed now: a new version of the solver has new keys."""
    building = buildings.load(database, building_id, revision)
    key = cache_key(building, METHOD)
    try:
        known = precomputed.obtain(database, key, Precomputed, lambda: precompute(building, METHOD))
    except AnalysisError as error:
        raise AnalysisError(f"The building could not be precomputed: {error}") from error
    return Prepared(building, known, revision, f"{key} {code()}")


def prepare_latest(database: Database, building_id: str) -> Prepared:
    return prepare(database, building_id, buildings.get(database, building_id).revision_number)
