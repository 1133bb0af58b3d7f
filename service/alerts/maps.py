"""The damage map for a mail, which never holds the mail up for long."""

import logging
import threading
import time
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from functools import partial
from typing import NamedTuple

from models.damage.priority import Priority
from models.language import Language, speaking
from models.notice import Notice
from service.drawings.raster import damage_map_png
from service.wording.second_opinion import why_held
from workers.alerts.alert import Alert
from workers.store import assessments, buildings
from workers.store.database import Database

PATIENCE_S = 2.0  # an ordinary map takes a tenth of this on an idle core
KEPT = 16

log = logging.getLogger(__name__)


class Map(NamedTuple):
    png: bytes | None = None
    missing: bool = False  # There should have been one


class _Order(NamedTuple):
    building_id: str
    assessment: str
    version: int
    held: Priority | None  # above the result's own, by an earlier second opinion
    language: Language


class Maps:
    """Draws each map once, however many recipients and attempts ask for it."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._drawers = ThreadPoolExecutor(2, "map")
        self._drawings: dict[_Order, Future[bytes]] = {}
        self._lock = threading.Lock()

    def order(self, alert: Alert, language: Language) -> Callable[[], Map]:
        """Begin to draw. What is returned waits for the map."""
        # Where the damage is unknown, the map would show a milder priority than the alert.
        if alert.estimate is None or alert.building is None or alert.is_of_unknown_damage:
            return Map
        estimate, held = alert.estimate, alert.priority if alert.held_by else None
        key = _Order(alert.building.id, estimate.assessment, estimate.version, held, language)
        with self._lock:
            drawing = self._drawings.pop(key, None)
            if drawing is None or (drawing.done() and drawing.exception()):
                drawing = self._drawers.submit(self._draw, key)
            self._drawings[key] = drawing
            if len(self._drawings) > KEPT:
                self._drawings.pop(next(iter(self._drawings))).cancel()
        return partial(_collect, drawing, alert.id, time.monotonic() + PATIENCE_S)

    def _draw(self, order: _Order) -> bytes:
        versions = assessments.versions(self._database, order.assessment)
        [row] = (each for each in versions if each.version == order.version)
        building = buildings.load(self._database, order.building_id, row.revision)
        result = assessments.load_result(self._database, row)
        if order.held:
            result.priority = order.held
            result.reasons.insert(0, Notice.of("held_priority", why_held(order.held)))
        with speaking(order.language):
            return damage_map_png(building, result)


def _collect(drawing: Future[bytes], alert_id: str, deadline: float) -> Map:
    try:
        return Map(drawing.result(deadline - time.monotonic()))
    except (TimeoutError, CancelledError):
        log.warning("A mail leaves without its map, which is late", extra={"alert": alert_id})
    except Exception:
        log.exception("A mail leaves without its map, which failed", extra={"alert": alert_id})
    return Map(missing=True)
