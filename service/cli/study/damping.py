"""`zanzon study damping`."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from models.errors import InputError
from models.language import speaking
from service.cli.building_options import load_building, precompute_with_progress
from service.cli.groups import grouped
from service.cli.record_options import (
    RecordFlags,
    load_record,
)
from service.cli.study.options import SCALES, Along, Files, numbers_within, require_within
from service.cli.study.output import OutputFlags, watched_bench

if TYPE_CHECKING:
    from models.building.schema import Building
    from models.motion.record import ReadOptions, Record

EXAMPLE = "steel-house"
PAPERS_PGV_CM_S, PGVS_CM_S = 50, (5, 300)  # so that one given in m/s is refused
RATIOS, MOST_RATIOS, MOST_RECORDS = (0, 0.3), 5, 20

Subject = Annotated[
    Path | None,
    typer.Argument(metavar="BUILDING", readable=False, help="Otherwise the example steel-house."),
]
Records = Annotated[
    list[Path] | None,
    typer.Option(
        "--record",
        envvar="ZANZON_RECORD",
        metavar="FILE",
        readable=False,
        help="A whole record in one file, zip or tar. Repeat it to run several.",
    ),
]
Pgv = Annotated[
    float | None,
    typer.Option(
        "--pgv",
        envvar="ZANZON_PGV",
        metavar="CM/S",
        help="Scale each record or wave to this peak ground velocity. The paper takes 50.",
    ),
]
Scale = Annotated[
    float | None,
    typer.Option("--scale", envvar="ZANZON_SCALE", help="Or multiply each by this."),
]
Ratios = Annotated[
    list[str] | None,
    typer.Option(
        "--ratios",
        envvar="ZANZON_RATIOS",
        metavar="0.02,0.04,0.06",
        help="The damping ratios. Otherwise the building's own.",
    ),
]


@grouped
def damping(
    building: Subject = None,
    files: Files = None,
    records: Records = None,
    pgv: Pgv = None,
    scale: Scale = None,
    ratios: Ratios = None,
    direction: Along = None,
    *,
    showing: OutputFlags,
    reading: RecordFlags,
) -> None:
    """Compare initial, peak-secant and tangent damping, as in Takeuchi and Marukawa (2007).

    Without --pgv or --scale, a record is taken as it is, and code waves at 50 cm/s.
    """
    require_within(SCALES, scale, "--scale")
    require_within(PGVS_CM_S, pgv, "--pgv", "cm/s")
    if pgv and scale:
        raise InputError("--pgv and --scale both set the strength", remedy="Give one")
    chosen = ratios and numbers_within(RATIOS, MOST_RATIOS, ratios, "--ratios", like="0.02,0.04")
    groups = ([files] if files else []) + [[path] for path in records or []]
    if len(groups) > MOST_RECORDS:
        remedy = f"Give up to {MOST_RECORDS}"
        raise InputError("there are too many records", place="--record", remedy=remedy)
    if not (groups or pgv or scale):
        pgv = PAPERS_PGV_CM_S
    model = _building(building)
    if direction and direction not in model.directions:
        cause, remedy = f"the building has nothing in {direction}", f"Give {model.directions[0]}"
        raise InputError(cause, file=str(building), place="--direction", remedy=remedy)
    read = _records(groups, reading.options())
    output = showing.prepare("damping")

    from precompute.studies.damping import motions
    from precompute.studies.damping.study import compare
    from service.studies.damping.plots import damping_plots
    from service.studies.damping.tables import damping_tables

    precomputed = precompute_with_progress(model, "detailed")
    strength = motions.Strength(scale or 1, pgv and pgv / 100)
    shakings = [
        motions.recorded(_printable(paths[0]), record, strength, model, precomputed)
        for paths, record in zip(groups, read, strict=True)
    ] or motions.code_waves(model.site, strength)
    directions, tried = (
        [direction] if direction else model.directions,
        chosen or [model.damping.ratio],
    )
    with watched_bench(directions) as bench:
        found = compare(model, precomputed, directions, shakings, tried, bench)
    with speaking(showing.lang):
        output.deliver(found, damping_tables(found), damping_plots(found))


def _building(path: Path | None) -> "Building":
    from models.building.reading import read_building
    from service import examples

    if not path:
        return read_building(examples.read(EXAMPLE), EXAMPLE)
    try:
        return load_building(path)
    except InputError as error:
        if path.is_file() and path.suffix.lower() not in {".yaml", ".yml", ".json"}:
            error.remedy = "The building comes first. To shake the example house, use --record FILE"
        raise


def _records(groups: list[list[Path]], options: "ReadOptions") -> "list[Record]":
    """Among several, a record that states its units and its step keeps them."""

    def one(paths: list[Path]) -> "Record":
        if groups[1:] and (options.units or options.dt_s):
            with suppress(InputError):
                return load_record(paths, replace(options, units=None, dt_s=None))
        return load_record(paths, options)

    return list(map(one, groups))


def _printable(path: Path) -> str:
    """A name may hold control characters, or bytes of a legacy encoding."""
    return "".join(each if each.isprintable() else "?" for each in str(path))
