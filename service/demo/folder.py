"""A data folder's fitness for a simulated earthquake that counts as a real one."""

from models.errors import InputError
from service.demo.portfolio import SENSOR, SITES
from workers.store import assessments, buildings, sensors
from workers.store.alerts import subscriptions
from workers.store.database import Database, NotFoundError
from workers.store.tables import SensorRow

_IDS = [site.id for site in SITES]
_ACTOR = "demo"
_PAGE = 100


def check_room(database: Database) -> None:
    """Call it before the service starts, which would send messages and connect to sensors."""
    if subscriptions.listed(database):
        raise _refusal("subscriptions, whose recipients would take the earthquake for a real one")
    if others := [row for row in sensors.listed(database, None) if not _is_ours(row)]:
        raise _refusal(f"a sensor '{others[0].building_id}/{others[0].name}' of your own")
    for site in SITES:
        try:
            revision = buildings.get(database, site.id).revision_number
        except NotFoundError:
            continue
        if buildings.source(database, site.id, revision) != site.building_file:
            raise _refusal(f"a building '{site.id}' that is not the example of the demo")


def clear_stage(database: Database) -> None:
    """Void what an earlier run did to the demo's buildings, so that they start intact."""
    remove_sensors(database)
    while entries := assessments.latest_first(database, _IDS, None, _PAGE, voided=False):
        for entry in entries:
            assessments.void(database, entry.number, "the demo was started again", _ACTOR)


def remove_sensors(database: Database) -> None:
    for row in filter(_is_ours, sensors.listed(database, _IDS)):
        sensors.delete(database, row, _ACTOR)


def _is_ours(row: SensorRow) -> bool:
    return row.building_id in _IDS and row.name == SENSOR


def _refusal(found: str) -> InputError:
    remedy = "Leave --data out, or name another folder"
    return InputError(f"the data folder holds {found}", remedy=remedy)
