"""`zanzon study steel-design`."""

import sys
import textwrap
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from models.errors import InputError
from models.language import say, sentences, speaking
from service.cli.building_options import BuildingFile, load_building
from service.cli.groups import grouped
from service.cli.record_options import (
    RecordFlags,
)
from service.cli.study.options import (
    SCALES,
    Along,
    Files,
    Force,
    Scale,
    Write,
    require_within,
    require_writable,
    writing_building,
)
from service.cli.study.output import OutputFlags, watched_bench

if TYPE_CHECKING:
    from models.building.schema import Building, Direction
    from service.studies.steel_design.result import SteelDesign

AMOUNTS, MARGINS = (0.001, 1), (1, 3)

Amount = Annotated[
    float | None,
    typer.Option(
        "--amount",
        envvar="ZANZON_AMOUNT",
        help="Resize the braces to this yield shear over the weight, like 0.2.",
    ),
]
Margin = Annotated[
    float,
    typer.Option("--margin", envvar="ZANZON_MARGIN", help="A grade's strength over the stress."),
]
Reference = Annotated[
    Path | None,
    typer.Option(
        "--reference",
        envvar="ZANZON_REFERENCE",
        metavar="BUILDING",
        readable=False,
        help="Another design to compare with, whose steel is the standard of the mean strength.",
    ),
]
PhaseOnly = Annotated[
    bool,
    typer.Option(
        "--phase-only",
        envvar="ZANZON_PHASE_ONLY",
        help="Keep the record's phase, and fit its amplitudes to the paper's spectrum.",
    ),
]
Seed = Annotated[
    int, typer.Option("--seed", envvar="ZANZON_SEED", min=0, help="Of the simulated wave.")
]


@grouped
def steel_design(
    building: BuildingFile,
    files: Files = None,
    direction: Along = None,
    amount: Amount = None,
    margin: Margin = 1.1,
    reference: Reference = None,
    write: Write = None,
    force: Force = False,
    phase_only: PhaseOnly = False,
    seed: Seed = 0,
    scale: Scale = 1.0,
    *,
    showing: OutputFlags,
    reading: RecordFlags,
) -> None:
    """Choose the damper amount and the steel grades of a braced frame, after Sato et al. (2014).

    A record stands for the great earthquake. --write saves the building as graded.
    """
    require_within(AMOUNTS, amount, "--amount")
    require_within(MARGINS, margin, "--margin")
    require_within(SCALES, scale, "--scale")
    if phase_only and not files:
        raise InputError("there is no record", place="--phase-only", remedy="Give its files")
    given, direction = _braced_steel(building, direction)
    other = _braced_steel(reference, direction)[0] if reference else None
    record = reading.load_any(files)
    if write:
        require_writable(write, force=force)
    output = showing.prepare("steel-design")

    from service.studies.steel_design.plots import steel_design_plots
    from service.studies.steel_design.procedure import SUBJECTS, Brief, Shaking, design
    from service.studies.steel_design.tables import steel_design_tables

    with watched_bench(SUBJECTS) as bench:
        shaking = Shaking(record, phase_only, seed, scale)
        found, graded = design(given, Brief(direction, margin, amount, other), shaking, bench)
    with speaking(showing.lang):
        try:
            if write:
                _write(write, graded, found)
        finally:
            output.deliver(found, steel_design_tables(found), steel_design_plots(found, graded))


def _braced_steel(path: Path, direction: "Direction | None") -> "tuple[Building, Direction]":
    from precompute.studies.steel_design.variants import damper_amount, require_braced_steel

    building = load_building(path)
    braced = (
        d for d in building.directions if building.frames_in(d) and damper_amount(building, d)
    )
    direction = direction or next(braced, building.directions[0])
    try:
        require_braced_steel(building, direction)
    except InputError as error:
        error.file = str(path)
        raise
    return building, direction


def _write(path: Path, graded: "Building", found: "SteelDesign") -> None:
    from service.studies.building_file import building_file
    from service.studies.steel_design.terms import origin, subject

    made = say(
        "Graded by `zanzon study steel-design` with a margin of {margin:g}.", margin=found.margin
    )
    comment = sentences(
        made, subject(found), origin(found), *(each.text for each in found.warnings)
    )
    with writing_building(path):
        path.write_bytes(building_file(graded, textwrap.fill(str(comment), 98)).encode())
    print(f"Wrote {path}", file=sys.stderr)
