"""Reading a family of files as one record, the way that its sensor is registered."""

from dataclasses import replace
from typing import NamedTuple

from models.errors import InputError
from models.motion.orientation import EAST, NORTH, UNKNOWN
from models.motion.reading import read_contents
from models.motion.record import ReadOptions, Record, SourceFile
from workers.ingest.sensors import FolderSettings
from workers.store.records import Upload


class Assembly(NamedTuple):
    upload: Upload
    has_horizontals: bool  # two that are surely so, and of the sensor that is wanted
    has_vertical: bool


def options_of(settings: FolderSettings, inventory: SourceFile | None) -> ReadOptions:
    return ReadOptions(inventory, settings.units, settings.dt_s, on_roof=settings.roof)


def assemble(files: list[SourceFile], settings: FolderSettings, options: ReadOptions) -> Assembly:
    options = replace(options, channels=tuple(settings.channel))
    try:
        record = read_contents(files, options)
    except InputError:
        return Assembly(Upload(files, options, drill=settings.drill), False, False)
    if any(notice.code == "inventory_unused" for notice in record.warnings):
        options = replace(options, inventory=None)
    if settings.azimuth_deg is not None:
        options = replace(options, azimuths_deg=_azimuths(record, settings.azimuth_deg))
    horizontals = [each for each in record.sensor if not each.orientation.vertical]
    is_unwanted = not settings.channel and any(each.borehole for each in horizontals)
    is_unsure = len(files) > 1 and any(each.orientation == UNKNOWN for each in horizontals)
    has_vertical = bool(record.verticals)
    has_horizontals = len(horizontals) > 1 and not is_unwanted and (has_vertical or not is_unsure)
    upload = Upload(files, options, drill=settings.drill, seen=record.sensor)
    return Assembly(upload, has_horizontals, has_vertical)


def _azimuths(record: Record, first_deg: float) -> tuple[float, ...] | None:
    """With the axis called north, or else the first, at `first_deg`, and the other as it lay."""
    stated = [each.orientation for each in record.sensor if not each.orientation.vertical]
    if not stated or any(each.axis for each in stated):
        return None
    known = [each.azimuth_deg for each in stated if each.azimuth_deg is not None]
    if len(known) < len(stated):
        angles = [90.0 * index for index in range(len(stated))]
    else:
        reference = 0 if set(stated) <= {NORTH, EAST} else known[0]
        angles = [azimuth - reference for azimuth in known]
    return tuple((first_deg + angle) % 360 for angle in angles)
