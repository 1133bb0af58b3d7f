"""The options of the studies that shake a user's building."""

import re
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Literal

import typer

from models.errors import InputError, quoted
from models.text import plain

SCALES = 0.01, 10

Files = Annotated[
    list[Path] | None,
    typer.Argument(metavar="FILE", readable=False, help="A record, in place of code waves."),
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


def require_within(
    limits: tuple[float, float], value: float | None, option: str, unit: str = ""
) -> None:
    """Typer's own check would let NaN through."""
    low, high = limits
    if value is not None and not low <= value <= high:
        remedy = f"Give a number from {low} to {high} {unit}".rstrip()
        raise InputError(f"{value:g} is out of range", place=option, remedy=remedy)


def words(values: list[str]) -> list[str]:
    """A list may be given with commas, with spaces, or by repeating the option."""
    return re.findall(r"[^\s,]+", plain(",".join(values)).lower()) or [""]


def numbers_within(
    limits: tuple[float, float], most: int, values: list[str], option: str, *, like: str
) -> list[float]:
    """Rising, and each once. The option is named after them, as in --scales."""
    (low, high), plural = limits, option.removeprefix("--")
    remedy = f"Give up to {most} numbers from {low} to {high}, like {like}"

    def number(word: str) -> float:
        if not (re.fullmatch(r"\d*\.?\d+", word) and low <= float(word) <= high):
            cause = f"{quoted(word)} is not a {plural.removesuffix('s')}"
            raise InputError(cause, place=option, remedy=remedy)
        return float(word)

    numbers = sorted(set(map(number, words(values))))
    if len(numbers) > most:
        raise InputError(f"{len(numbers)} {plural} are too many", place=option, remedy=remedy)
    return numbers


@contextmanager
def writing_building(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = f"the building cannot be written here ({error.strerror})"
        raise InputError(cause, file=str(path), remedy="Give --write another file") from None


def require_writable(path: Path, *, force: bool) -> None:
    with writing_building(path):
        tempfile.TemporaryFile(dir=path.parent).close()
        if path.exists():
            path.open("ab").close()
            if not force:
                remedy = "Give --write another file, or pass --force to replace it"
                raise InputError("the file exists", file=str(path), remedy=remedy)
