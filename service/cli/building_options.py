"""The options by which any command is given a building, and the wait for its precompute."""

import time
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from service.cli.record_options import read_file

if TYPE_CHECKING:
    from models.building.schema import Building
    from precompute.result import Precomputed

PATIENCE_S = 1.0  # before a progress bar appears

BuildingFile = Annotated[
    Path, typer.Argument(metavar="BUILDING", readable=False, help="The building file.")
]
Method = Annotated[
    Literal["detailed", "invariable-drift"],
    typer.Option("--method", envvar="ZANZON_METHOD", help="How the hinges are weighted (E_r)."),
]


def load_building(path: Path) -> "Building":
    from models.building.reading import read_building

    source = read_file(path)
    return read_building(source.data, source.name)


def load_solver() -> None:
    from rich.console import Console

    from models.frame.warm_up import warm_up
    from models.kernels import is_compiled

    if not is_compiled():
        Console(stderr=True).print("Compiling the solver. Only the first run takes this long.")
    warm_up()


def precompute_with_progress(building: "Building", method: Method) -> "Precomputed":
    from rich.console import Console
    from rich.progress import Progress

    from precompute.cache import cached_precompute

    load_solver()
    console = Console(stderr=True)
    bar = Progress(console=console)
    task = bar.add_task("Weighting the hinges")
    started = time.monotonic()

    def show(done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)
        if time.monotonic() - started > PATIENCE_S:
            bar.start()

    try:
        return cached_precompute(building, method, show)
    finally:
        if bar.live.is_started:
            bar.stop()
