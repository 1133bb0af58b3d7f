"""Reading a roof's record that was given together with the base's."""

from collections.abc import Sequence
from dataclasses import replace

from models.errors import InputError
from models.motion.checks import checked, require_horizontal
from models.motion.reading import read_record
from models.motion.record import ReadOptions, Record, SourceFile


def read_roof(files: Sequence[SourceFile], of_base: ReadOptions) -> Record:
    """The base's units, step and inventory serve only where the roof's files need them."""
    try:
        return read_record(files, ReadOptions(on_roof=True))
    except InputError:
        shared = ReadOptions(of_base.inventory, of_base.units, of_base.dt_s)
        if shared == ReadOptions():
            raise
        return read_record(files, replace(shared, on_roof=True))


def roof_within(record: Record) -> Record:
    """Of files that hold both. It is checked only now, so that its faults never refuse the base."""
    roof = checked(Record(record.format, record.roof))
    require_horizontal(roof)
    return roof
