"""A ruled table. A cell wraps, and may hold several paragraphs or a drawing."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element

from service.drawings import svg
from service.drawings.lettering import ANCHORS, Anchor, Font, wrap, write
from service.drawings.palette import ALARM, MUTED, RULE
from service.drawings.sheet import Strip
from service.drawings.svg import Point

CELL = Font(11)
STRONG = Font(CELL.size, bold=True)
ALARMING = Font(CELL.size, ALARM, bold=True)
PADDING = 4


class Column(NamedTuple):
    heading: str
    left: float
    width: float
    anchor: Anchor = "start"


class Text(NamedTuple):
    words: str
    font: Font = CELL


Drawing = Callable[[Element], None]  # about the middle of a first line, at the column's anchor
Cell = str | list[Text] | Drawing


def draw_table(strip: Strip, columns: Sequence[Column], rows: Iterable[Sequence[Cell]]) -> None:
    _draw_row(strip, columns, [[Text(column.heading, STRONG)] for column in columns], MUTED)
    for row in rows:
        _draw_row(strip, columns, row, RULE)
    strip.skip(PADDING)


def _draw_row(strip: Strip, columns: Sequence[Column], cells: Sequence[Cell], rule: str) -> None:
    row = strip.block(0)
    lines = max(_draw_cell(row, *each) for each in zip(columns, cells, strict=True))
    height = lines * CELL.line_height + 2 * PADDING
    svg.line(row, Point(0, height), Point(strip.width, height), stroke=rule)
    strip.skip(height)


def _draw_cell(row: Element, column: Column, cell: Cell) -> int:
    """Returns how many lines it takes."""
    x, y = column.left + ANCHORS[column.anchor] * column.width, PADDING + CELL.line_height / 2
    if callable(cell):
        cell(svg.group(row, Point(x, y)))
        return 1
    texts = [Text(cell)] if isinstance(cell, str) else cell
    lines = [(line, font) for words, font in texts for line in wrap(words, font, column.width)]
    for number, (line, font) in enumerate(lines):
        if line:
            write(row, Point(x, y + number * CELL.line_height), line, font, column.anchor)
    return len(lines)
