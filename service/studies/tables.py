"""A study's table, for the terminal or for the docs."""

import re
import textwrap
from collections.abc import Sequence
from typing import NamedTuple

from rich.cells import cell_len

WIDTH = 88


class Table(NamedTuple):
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str = ""
    labels: int = 1  # columns of words, to the left of the figures

    def text(self) -> str:
        lines = [self.headings, *self.rows]
        widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
        headings, *rows = (self._aligned(line, widths) for line in lines)
        rule = "-" * (sum(widths) + 2 * (len(widths) - 1))
        note = (line for each in self.note.split("\n\n") for line in _wrapped(each))
        return "\n".join([self.title, rule, headings, *rows, rule, *note])

    def markdown(self) -> str:
        alignments = ["---"] * self.labels + ["--:"] * (len(self.headings) - self.labels)
        cells = [self.headings, alignments, *self.rows]
        lines = "\n".join(f"| {' | '.join(map(_escaped, line))} |" for line in cells)
        return "\n\n".join(
            filter(None, [f"**{_escaped(self.title)}**", lines, _escaped(self.note)])
        )

    def _aligned(self, cells: Sequence[str], widths: Sequence[int]) -> str:
        gaps = (" " * (width - cell_len(cell)) for cell, width in zip(cells, widths, strict=True))
        return "  ".join(
            cell + gap if column < self.labels else gap + cell
            for column, (cell, gap) in enumerate(zip(cells, gaps, strict=True))
        ).rstrip()


def _escaped(text: str) -> str:
    """So that a name from a building file cannot make a cell, a link or a tag."""
    return re.sub(r"[\\|\[]|<(?=[A-Za-z/!?])", r"\\\g<0>", text)


def _wrapped(paragraph: str) -> list[str]:
    """A Japanese character takes two cells."""
    return textwrap.wrap(paragraph, WIDTH * len(paragraph) // (cell_len(paragraph) or 1) or WIDTH)
