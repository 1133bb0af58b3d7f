"""`zanzon study reduce`."""

import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from models.errors import InputError
from models.language import say, speaking
from service.cli.precompute import (
    BuildingFile,
    Method,
    load_building,
    load_solver,
    precompute_with_progress,
)
from service.cli.record import (
    AsJson,
    Azimuths,
    Channels,
    Dt,
    Inventory,
    Units,
    load_record,
    read_options,
)
from service.cli.study_output import PLOTS, Lang, Markdown, Out, Output, watched_bench

if TYPE_CHECKING:
    from models.building.schema import Building, Direction

LEAST_SCALE, MOST_SCALE = 0.01, 10

Files = Annotated[
    list[Path] | None,
    typer.Argument(metavar="[FILE...]", readable=False, help="A record, in place of code waves."),
]
Write = Annotated[
    Path | None,
    typer.Option(
        "--write",
        envvar="ZANZON_WRITE",
        metavar="OUT.yaml",
        readable=False,
        help="Where the storey model goes. Otherwise ID-reduced.yaml.",
    ),
]
Force = Annotated[
    bool, typer.Option("--force", envvar="ZANZON_FORCE", help="Replace another file of that name.")
]
Skip = Annotated[
    bool,
    typer.Option("--skip-comparison", envvar="ZANZON_SKIP_COMPARISON", help="Run no time history."),
]
Elastic = Annotated[
    bool,
    typer.Option(
        "--elastic-frame",
        envvar="ZANZON_ELASTIC_FRAME",
        help="Compare as the thesis does: only dampers yield, and there is no R.",
    ),
]
Along = Annotated[
    Literal["x", "y"] | None,
    typer.Option("--direction", envvar="ZANZON_DIRECTION", help="Compare in this one alone."),
]
Waves = Annotated[
    int, typer.Option("--waves", envvar="ZANZON_WAVES", min=1, max=50, help="How many code waves.")
]
Scale = Annotated[
    float,
    typer.Option("--scale", envvar="ZANZON_SCALE", help="Multiply the record or waves by this."),
]


def reduce(
    building: BuildingFile,
    files: Files = None,
    write: Write = None,
    force: Force = False,
    skip_comparison: Skip = False,
    elastic_frame: Elastic = False,
    direction: Along = None,
    waves: Waves = 3,
    scale: Scale = 1.0,
    method: Method = "detailed",
    out: Out = PLOTS,
    lang: Lang = "en",
    markdown: Markdown = False,
    as_json: AsJson = False,
    inventory: Inventory = None,
    units: Units = None,
    dt: Dt = None,
    azimuths: Azimuths = None,
    channels: Channels = None,
) -> None:
    """Write a frame building as a storey model, after Soeta (2024), and compare the two."""
    if not LEAST_SCALE <= scale <= MOST_SCALE:
        remedy = f"Give a factor from {LEAST_SCALE} to {MOST_SCALE}"
        raise InputError(f"{scale:g} is out of range", place="--scale", remedy=remedy)
    if files and skip_comparison:
        cause, remedy = "a record is only for the comparison", "Leave out one of the two"
        raise InputError(cause, place="--skip-comparison", remedy=remedy)
    frame = load_building(building)
    directions = _framed(frame, direction, building)
    options = read_options(inventory, units, dt, azimuths, channels)
    record = load_record(files, options) if files else None

    from precompute.studies.reduction import study
    from precompute.studies.reduction.storey_model import reduced_id
    from service.studies.reduction.file import reduced_file
    from service.studies.reduction.plots import reduction_plots
    from service.studies.reduction.tables import reduction_tables

    path = write or Path(f"{reduced_id(frame)}.yaml")
    _check_target(path, building)
    output = Output("reduce", out, as_json, markdown)
    load_solver()
    buildings, found = made = study.reduce(frame, str(path))
    with speaking(lang):
        text = reduced_file(buildings["reduced"], found)
    _save(path, text, buildings["reduced"], force=force)
    if not skip_comparison:
        weighted = None if elastic_frame else precompute_with_progress(frame, method)
        with watched_bench(directions) as bench:
            shaking = study.Shaking(record, waves, scale)
            found = study.with_comparison(made, weighted, directions, shaking, bench)
    with speaking(lang):
        output.deliver(found, reduction_tables(found), reduction_plots(found))
        for notice in [] if as_json else found.warnings:
            print("", say("Warning: {message}", message=notice.text), sep="\n")


def _framed(building: "Building", chosen: "Direction | None", path: Path) -> "list[Direction]":
    framed = [each for each in building.directions if building.frames_in(each)]
    if not framed:
        remedy = "Give a building that has frames"
        raise InputError("this is a storey model already", file=str(path), remedy=remedy)
    if chosen and chosen not in framed:
        cause, remedy = f"there are no frames in {chosen}", f"Give {framed[0]}"
        raise InputError(cause, file=str(path), place="--direction", remedy=remedy)
    return [chosen] if chosen else framed


def _check_target(path: Path, source: Path) -> None:
    if path.suffix.lower() not in {".yaml", ".yml"}:  # which also keeps it off a record
        remedy = "Give it a name that ends in .yaml"
        raise InputError("--write writes YAML", file=str(path), remedy=remedy)
    with _writing(path):
        tempfile.TemporaryFile(dir=path.parent).close()
        if path.exists() and path.samefile(source):
            remedy = "Give --write another file"
            raise InputError("this is the frame's own file", file=str(path), remedy=remedy)


def _save(path: Path, text: str, reduced: "Building", *, force: bool) -> None:
    """A file that says the same is left alone, so that one model can meet many records."""
    with _writing(path):
        if path.exists() and not force:
            with suppress(InputError):
                if load_building(path) == reduced:
                    print(f"Kept {path}, which holds this model", file=sys.stderr)
                    return
            remedy = "Give --write another file, or pass --force to replace it"
            raise InputError("the file exists and differs", file=str(path), remedy=remedy)
        path.write_text(text, "utf-8")
    print(f"Wrote {path}", file=sys.stderr)


@contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = f"the building cannot be written here ({error.strerror})"
        raise InputError(cause, file=str(path), remedy="Give --write another file") from None
