"""`zanzon record`, and the options by which any command is given a record."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from models.errors import InputError
from models.motion import limits
from service.cli.output import document, table

if TYPE_CHECKING:
    from models.motion.record import ReadOptions, Record, SourceFile
    from models.motion.summary import ComponentSummary, PeriodSummary, RecordSummary

# `readable=False` leaves the refusal to `read_file`, which words it like any other.
Files = Annotated[
    list[Path],
    typer.Argument(
        metavar="FILE...", readable=False, help="The files of one record, or a zip or tar of them."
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
AsJson = Annotated[
    bool, typer.Option("--json", envvar="ZANZON_JSON", help="Print one JSON document.")
]


def record(
    files: Files,
    roof: Roof = None,
    as_json: AsJson = False,
    inventory: Inventory = None,
    units: Units = None,
    dt: Dt = None,
    azimuths: Azimuths = None,
    channels: Channels = None,
) -> None:
    """Show what a record holds, and with the roof's the building's first period."""
    from models.motion.reading import read_contents
    from models.motion.summary import summarise

    options = read_options(inventory, units, dt, azimuths, channels)
    contents = read_contents(_read_files(files), options)
    summary = summarise(contents, roof_reader(contents, roof, options))
    print(document(summary) if as_json else _report(summary))


def load_record(files: list[Path], options: "ReadOptions") -> "Record":
    """The record that a command was given, fit to assess a building from."""
    from models.motion.reading import read_record

    return read_record(_read_files(files), options)


def roof_reader(
    base: "Record", paths: list[Path] | None, options: "ReadOptions"
) -> "Callable[[], Record] | None":
    """Nothing is read yet, since the roof's faults must not refuse the base's record."""
    from models.motion.roof.reading import read_roof, roof_within

    if paths:
        return lambda: read_roof(_read_files(paths), options)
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


def _read_files(paths: list[Path]) -> "list[SourceFile]":
    limits.check_file_count(len(paths))
    files = []
    for path in paths:
        files.append(read_file(path))
        limits.check_total_size(sum(len(each.data) for each in files), files[-1].name)
    return files


def read_options(
    inventory: Path | None,
    units: str | None,
    dt: float | None,
    azimuths: list[float] | None,
    channels: list[str] | None,
) -> "ReadOptions":
    from models.motion.record import ReadOptions

    return ReadOptions(
        inventory=read_file(inventory) if inventory else None,
        units=units,
        dt_s=dt,
        azimuths_deg=tuple(azimuths) if azimuths else None,
        channels=tuple(channels or ()),
    )


def _report(summary: "RecordSummary") -> str:
    rows = [["Component", "Direction", "Step (s)", "Samples", "Start (UTC)", "Peak (m/s2)"]]
    rows += map(_cells, summary.components)
    lines = [f"Format: {summary.format}", "", *table(rows), ""]
    if summary.pga_m_s2 is not None:
        lines.append(f"PGA {summary.pga_m_s2:.4g} m/s2, PGV {summary.pgv_m_s:.3g} m/s")
    if summary.jma_intensity is not None:
        lines.append(f"JMA intensity {summary.jma_intensity:.1f} (class {summary.jma_class})")
    if summary.si_m_s is not None:
        lines.append(
            f"SI value {summary.si_m_s:.3g} m/s, long-period class {summary.long_period_class}"
        )
    if summary.periods:
        lines += ["", *table(_period_rows(summary.periods)), ""]
    lines += [f"Warning: {notice.message}" for notice in summary.warnings]
    return "\n".join(lines).rstrip()


def _period_rows(periods: "list[PeriodSummary]") -> list[list[str]]:
    from service.wording.periods import measured_cells

    columns = [measured_cells(each) for each in periods]
    rows = [[label, *(cells[label] for cells in columns)] for label in columns[0]]
    return [["First period", *(f"Along {each.direction}" for each in periods)], *rows]


def _cells(component: "ComponentSummary") -> list[str]:
    if component.azimuth_deg is not None:
        direction = f"{component.azimuth_deg:g}°"
    else:
        direction = "vertical" if component.vertical else component.axis or "unknown"
    return [
        component.name if component.used else f"{component.name} (not used)",
        direction,
        f"{component.dt_s:g}",
        str(component.samples),
        f"{component.start:%Y-%m-%d %H:%M:%S.%f}"[:-3] if component.start else "unknown",
        f"{component.pga_m_s2:.4g}",
    ]
