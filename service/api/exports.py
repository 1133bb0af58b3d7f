"""Buildings' states for spreadsheets and maps."""

import csv
import io
from collections.abc import Sequence
from typing import Any

from models.text import plain
from service.api.schemas import BuildingState

COLUMNS = [
    *("id", "name", "priority", "r", "r_is_upper_bound", "grade"),
    *("status", "monitoring", "inspected", "latitude", "longitude"),
    *("jma_intensity", "shaken_at", "r_dyn", "r_low", "r_high"),
    *("fittings", "intact_is", "residual_is", "required_is", "short_of_is"),
]


def as_csv(states: Sequence[BuildingState]) -> bytes:
    """With a byte-order mark, without which Excel garbles Japanese."""
    text = io.StringIO()
    rows = (map(_cell, _columns(state).values()) for state in states)
    csv.writer(text).writerows([COLUMNS, *rows])
    return text.getvalue().encode("utf-8-sig")


def _columns(state: BuildingState) -> dict[str, Any]:
    values = state.model_dump(mode="json", include=set(COLUMNS))
    return {column: values[column] for column in COLUMNS}


def _cell(value: object) -> object:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    is_formula = isinstance(value, str) and plain(value).lstrip().startswith(("=", "+", "-", "@"))
    return f"'{value}" if is_formula else value


def as_geojson(states: Sequence[BuildingState]) -> dict[str, Any]:
    return {"type": "FeatureCollection", "features": [_feature(state) for state in states]}


def _feature(state: BuildingState) -> dict[str, Any]:
    """A building with no coordinates is listed all the same, with no geometry."""
    coordinates = [state.longitude, state.latitude]
    return {
        "type": "Feature",
        "id": state.id,
        "geometry": None if None in coordinates else {"type": "Point", "coordinates": coordinates},
        "properties": _columns(state),
    }
