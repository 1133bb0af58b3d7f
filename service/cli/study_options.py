"""The options of the studies that shake a user's building."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Literal

import typer

from models.errors import InputError

SCALES = 0.01, 10

Files = Annotated[
    list[Path] | None,
    typer.Argument(metavar="[FILE...]", readable=False, help="A record, in place of code waves."),
]
Scale = Annotated[
    float,
    typer.Option("--scale", envvar="ZANZON_SCALE", help="Multiply the record or waves by this."),
]
Along = Annotated[
    Literal["x", "y"] | None,
    typer.Option("--direction", envvar="ZANZON_DIRECTION", help="The direction to shake."),
]
ElasticFrame = Annotated[
    bool,
    typer.Option(
        "--elastic-frame",
        envvar="ZANZON_ELASTIC_FRAME",
        help="Let only the dampers yield in the time histories, as Soeta does.",
    ),
]
Write = Annotated[
    Path | None,
    typer.Option(
        "--write",
        envvar="ZANZON_WRITE",
        metavar="OUT.yaml",
        readable=False,
        help="Where the building file that the study makes goes.",
    ),
]
Force = Annotated[
    bool, typer.Option("--force", envvar="ZANZON_FORCE", help="Let it replace another file.")
]


def require_within(limits: tuple[float, float], value: float | None, option: str) -> None:
    """Typer's own check would let NaN through."""
    low, high = limits
    if value is not None and not low <= value <= high:
        remedy = f"Give a number from {low} to {high}"
        raise InputError(f"{value:g} is out of range", place=option, remedy=remedy)


@contextmanager
def writing_building(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = f"the building cannot be written here ({error.strerror})"
        raise InputError(cause, file=str(path), remedy="Give --write another file") from None
