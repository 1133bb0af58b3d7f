"""`zanzon study reduce`."""

import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from models.errors import InputError
from models.language import speaking
from service.cli.building_options import (
    BuildingFile,
    Method,
    load_building,
    load_solver,
    precompute_with_progress,
)
from service.cli.groups import grouped
from service.cli.record_options import (
    RecordFlags,
)
from service.cli.study.options import (
    SCALES,
    Along,
    ElasticFrame,
    Files,
    Force,
    Scale,
    Write,
    require_within,
    writing_building,
)
from service.cli.study.output import OutputFlags, watched_bench

if TYPE_CHECKING:
    from models.building.schema import Building, Direction


Skip = Annotated[
    bool,
    typer.Option("--skip-comparison", envvar="ZANZON_SKIP_COMPARISON", help="Run no time history."),
]
Waves = Annotated[
    int, typer.Option("--waves", envvar="ZANZON_WAVES", min=1, max=50, help="How many code waves.")
]


@grouped
def reduce(
    building: BuildingFile,
    files: Files = None,
    write: Write = None,
    force: Force = False,
    skip_comparison: Skip = False,
    elastic_frame: ElasticFrame = False,
    direction: Along = None,
    waves: Waves = 3,
    scale: Scale = 1.0,
    method: Method = "detailed",
    *,
    showing: OutputFlags,
    reading: RecordFlags,
) -> None:
    """Write a frame building as a storey model, after Soeta (2024), and compare the two.

    Without --write, it goes to ID-reduced.yaml.
    """
    require_within(SCALES, scale, "--scale")
    if files and skip_comparison:
        cause, remedy = "a record is only for the comparison", "Leave out one of the two"
        raise InputError(cause, place="--skip-comparison", remedy=remedy)
    frame = load_building(building)
    directions = _framed(frame, direction, building)
    record = reading.load_any(files)

    from precompute.studies.reduction import study
    from precompute.studies.reduction.storey_model import reduced_id
    from service.studies.reduction.file import reduced_file
    from service.studies.reduction.plots import reduction_plots
    from service.studies.reduction.tables import reduction_tables

    path = write or Path(f"{reduced_id(frame)}.yaml")
    _check_target(path, building)
    output = showing.prepare("reduce")
    load_solver()
    buildings, found = made = study.reduce(frame, str(path))
    with speaking(showing.lang):
        text = reduced_file(buildings["reduced"], found)
    _save(path, text, buildings["reduced"], force=force)
    if not skip_comparison:
        weighted = None if elastic_frame else precompute_with_progress(frame, method)
        with watched_bench(directions) as bench:
            shaking = study.Shaking(record, waves, scale)
            found = study.with_comparison(made, weighted, directions, shaking, bench)
    with speaking(showing.lang):
        output.deliver(found, reduction_tables(found), reduction_plots(found))
        output.warn(found.warnings)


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
    with writing_building(path):
        tempfile.TemporaryFile(dir=path.parent).close()
        if path.exists() and path.samefile(source):
            remedy = "Give --write another file"
            raise InputError("this is the frame's own file", file=str(path), remedy=remedy)


def _save(path: Path, text: str, reduced: "Building", *, force: bool) -> None:
    """A file that says the same is left alone, so that one model can meet many records."""
    with writing_building(path):
        if path.exists() and not force:
            with suppress(InputError):
                if load_building(path) == reduced:
                    print(f"Kept {path}, which holds this model", file=sys.stderr)
                    return
            remedy = "Give --write another file, or pass --force to replace it"
            raise InputError("the file exists and differs", file=str(path), remedy=remedy)
        path.write_text(text, "utf-8")
    print(f"Wrote {path}", file=sys.stderr)
