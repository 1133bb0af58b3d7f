"""The forms in which commands print."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer
from rich.cells import cell_len, set_cell_size

if TYPE_CHECKING:
    from pydantic import BaseModel

AsJson = Annotated[
    bool, typer.Option("--json", envvar="ZANZON_JSON", help="Print one JSON document.")
]


def table(rows: Sequence[Sequence[str]]) -> list[str]:
    """Lines whose columns line up, with full-width characters too."""
    widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
    return ["  ".join(map(set_cell_size, row, widths)).rstrip() for row in rows]


def document(model: "BaseModel") -> str:
    """JSON in ASCII, which is the same whatever the terminal's encoding."""
    return model.model_dump_json(indent=2, ensure_ascii=True)
