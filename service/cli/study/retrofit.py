"""`zanzon study retrofit`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from models.errors import InputError
from models.language import speaking
from service.cli.building_options import load_building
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
    words,
    writing_building,
)
from service.cli.study.output import OutputFlags, watched_bench

if TYPE_CHECKING:
    from models.building.schema import Building, Direction, Gymnasium
    from precompute.studies.retrofit.options import Option

EXAMPLE = "gymnasium"
MOST_OPTIONS = 40

GymnasiumFile = Annotated[
    Path | None,
    typer.Argument(
        metavar="BUILDING", readable=False, help="The building file. Otherwise the paper's."
    ),
]
Options = Annotated[
    list[str] | None,
    typer.Option(
        "--option",
        envvar="ZANZON_OPTION",
        metavar="NAME",
        help="In place of the paper's options. Repeat it. Like x-braces-5000-250 (kN, yielding at "
        "1/250), x-yielding-20-750 (Kd/Kf, at 1/750) or y-viscous-0.2 (h_eq).",
    ),
]
Waves = Annotated[
    int,
    typer.Option("--waves", envvar="ZANZON_WAVES", min=1, max=50, help="How many simulated waves."),
]


@grouped
def retrofit(
    building: GymnasiumFile = None,
    files: Files = None,
    option: Options = None,
    direction: Along = None,
    write: Write = None,
    force: Force = False,
    waves: Waves = 3,
    scale: Scale = 1.0,
    *,
    showing: OutputFlags,
    reading: RecordFlags,
) -> None:
    """Compare ways to retrofit a gymnasium, after Takeuchi et al. (2010).

    --write saves the building with the --option of each direction fitted.
    """
    require_within(SCALES, scale, "--scale")
    own, gymnasium = _gymnasium(building)
    chosen = _chosen(option or [], direction)
    if write:
        _check_target(write, chosen, [building, *(files or [])])
        require_writable(write, force=force)
    record = reading.load_any(files)

    from precompute.studies.retrofit import study
    from precompute.studies.retrofit.options import papers_options
    from service.studies.retrofit.file import retrofitted_file
    from service.studies.retrofit.plots import retrofit_plots
    from service.studies.retrofit.tables import retrofit_tables

    output = showing.prepare("retrofit")
    directions = [direction] if direction else own.directions
    compared = chosen or [each for d in directions for each in papers_options(own, gymnasium, d)]
    with watched_bench(sorted({each.direction for each in compared})) as bench:
        found = study.compare(own, gymnasium, compared, study.Shaking(record, waves, scale), bench)
    with speaking(showing.lang):
        if write:
            with writing_building(write):
                write.write_bytes(retrofitted_file(own, found).encode())
            print(f"Wrote {write}", file=sys.stderr)
        output.deliver(found, retrofit_tables(found), retrofit_plots(found))
        output.warn(found.warnings)


def _gymnasium(path: Path | None) -> "tuple[Building, Gymnasium]":
    from models.building.reading import read_building
    from service import examples

    building = load_building(path) if path else read_building(examples.read(EXAMPLE), EXAMPLE)
    if not building.gymnasium:
        remedy = f"Give a building that has `gymnasium`; see `zanzon example {EXAMPLE}`"
        raise InputError("this is no gymnasium", file=str(path), remedy=remedy)
    return building, building.gymnasium


def _chosen(given: list[str], direction: "Direction | None") -> "list[Option]":
    from precompute.studies.retrofit.options import Option

    options = list(dict.fromkeys(map(Option.named, words(given) if given else [])))
    if len(options) > MOST_OPTIONS:
        remedy = f"Give up to {MOST_OPTIONS}"
        raise InputError(f"{len(options)} options are too many", place="--option", remedy=remedy)
    for each in options:
        if direction not in {None, each.direction}:
            cause = f"{each.name} is not in direction {direction}"
            raise InputError(cause, place="--option", remedy="Leave out --direction")
    return options


def _check_target(path: Path, chosen: "list[Option]", sources: list[Path | None]) -> None:
    directions = [each.direction for each in chosen if each.kind != "as-is"]
    if not directions or len(set(directions)) < len(directions):
        remedy = "Give one --option for each direction that is to change"
        raise InputError("it is not clear which options to fit", place="--write", remedy=remedy)
    with writing_building(path):
        if path.exists() and any(s and s.exists() and path.samefile(s) for s in sources):
            remedy = "Give --write another file"
            raise InputError("the study reads this file", file=str(path), remedy=remedy)
