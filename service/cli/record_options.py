"""The options by which any command is given a record."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from models.errors import InputError
from models.motion import limits

if TYPE_CHECKING:
    from models.motion.record import ReadOptions, Record, SourceFile

# `readable=False` leaves the refusal to `read_file`, which words it like any other.
Files = Annotated[
    list[Path],
    typer.Argument(
        metavar="FILE", readable=False, help="The files of one record, or a zip or tar of them."
    ),
]
Inventory = Annotated[
    Path | None,
    typer.Option(
        "--inventory",
        envvar="ZANZON_INVENTORY",
        metavar="STATION.xml",
        readable=False,
        help="The StationXML of miniSEED or SAC counts, or the channel table of WIN.",
    ),
]
Units = Annotated[
    str | None,
    typer.Option(
        "--units",
        envvar="ZANZON_UNITS",
        help="The units of a file that states none: g, gal, cm/s2, m/s2...",
    ),
]
Dt = Annotated[
    float | None,
    typer.Option(
        "--dt", envvar="ZANZON_DT", metavar="SECONDS", help="The step of a file that states none."
    ),
]
Azimuths = Annotated[
    list[float] | None,
    typer.Option(
        "--azimuth",
        envvar="ZANZON_AZIMUTH",
        metavar="DEGREES",
        help="Where a horizontal component points, clockwise from north. Once for each, in order.",
    ),
]
Channels = Annotated[
    list[str] | None,
    typer.Option(
        "--channel",
        envvar="ZANZON_CHANNEL",
        metavar="NAME",
        help="The channels at the base: a number, a word of the name, a SEED code or location, "
        "borehole or surface. Repeat it, or use commas.",
    ),
]
Roof = Annotated[
    list[Path] | None,
    typer.Option(
        "--roof",
        envvar="ZANZON_ROOF",
        metavar="FILE",
        readable=False,
        help="A file of the same shaking on the roof, to measure the period by. Repeat it.",
    ),
]


class RecordFlags(NamedTuple):
    """What a record's files may leave unsaid."""

    inventory: Inventory = None
    units: Units = None
    dt: Dt = None
    azimuths: Azimuths = None
    channels: Channels = None

    def options(self) -> "ReadOptions":
        from models.motion.record import ReadOptions

        return ReadOptions(
            inventory=read_file(self.inventory) if self.inventory else None,
            units=self.units,
            dt_s=self.dt,
            azimuths_deg=tuple(self.azimuths) if self.azimuths else None,
            channels=tuple(self.channels or ()),
        )

    def load_any(self, files: list[Path] | None) -> "Record | None":
        options = self.options()
        return load_record(files, options) if files else None


def load_record(files: list[Path], options: "ReadOptions") -> "Record":
    """The record that a command was given, fit to assess a building from."""
    from models.motion.reading import read_record

    return read_record(read_files(files), options)


def roof_reader(
    base: "Record", paths: list[Path] | None, options: "ReadOptions"
) -> "Callable[[], Record] | None":
    """Nothing is read yet, since the roof's faults must not refuse the base's record."""
    from models.motion.roof.reading import read_roof, roof_within

    if paths:
        return lambda: read_roof(read_files(paths), options)
    return partial(roof_within, base) if base.roof else None


def read_file(path: Path) -> "SourceFile":
    from models.motion.record import SourceFile

    try:
        if path.is_dir():
            raise InputError("this is a folder", file=str(path), remedy="Name the files in it")
        with path.open("rb") as stream:
            data = stream.read(limits.MAX_FILE_BYTES + 1)
    except OSError as error:
        cause = f"the file cannot be read ({error.strerror})"
        raise InputError(cause, file=str(path), remedy="Check the path") from None
    limits.check_file_size(str(path), len(data))
    # A name in a legacy encoding reaches Python with surrogates, which JSON cannot hold.
    return SourceFile(str(path).encode(errors="replace").decode(), data)


def read_files(paths: list[Path]) -> "list[SourceFile]":
    limits.check_file_count(len(paths))
    files = []
    for path in paths:
        files.append(read_file(path))
        limits.check_total_size(sum(len(each.data) for each in files), files[-1].name)
    return files
