"""A roof seen from above, with x to the right and y upward, and fields drawn over it."""

import math
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np
from contourpy import contour_generator

from models.arrays import Floats
from models.building.schema import Direction
from models.language import say
from service.drawings import svg
from service.drawings.lettering import NOTE, SMALL, write
from service.drawings.palette import INK, MUTED
from service.drawings.svg import Point

MOST_OBLONG = 4  # a plan that is thinner is drawn wider than it is
HATCH_PITCH = 7
QUARTERS = 4
DIMENSION_GAP, TICK = 12, 3
ARROW, ARROWHEAD = 15, 7


class Plan(NamedTuple):
    """In pixels from its top left corner. A field is a grid over all of it, by y and then x."""

    width: float
    height: float
    ridge: Direction

    @classmethod
    def within(cls, room: Point, size_m: Point, ridge: Direction) -> "Plan":
        aspect = min(max(size_m.x / size_m.y, 1 / MOST_OBLONG), MOST_OBLONG)
        width = min(room.x, aspect * room.y)
        return cls(round(width), round(width / aspect), ridge)

    def grid(self, field: Floats) -> tuple[Floats, Floats]:
        rows, columns = field.shape
        return np.linspace(0, self.width, columns), np.linspace(self.height, 0, rows)

    def fill(self, parent: Element, colour: str) -> None:
        svg.add(parent, "rect", width=self.width, height=self.height, fill=colour)

    def fill_above(self, parent: Element, field: Floats, level: float, colour: str) -> None:
        """Quarter by quarter, since a ring about the middle would need a polygon with a hole."""
        contours = contour_generator(*self.grid(field), field, chunk_count=2)
        for outline in contours.filled(level, math.inf)[0]:
            corners = " ".join(f"{x:.1f},{y:.1f}" for x, y in _as_points(outline))
            svg.add(parent, "polygon", points=corners, fill=colour, stroke=colour, stroke_width=0.6)

    def trace(self, parent: Element, field: Floats, level: float, colour: str, pen: float) -> None:
        lines = map(_as_points, contour_generator(*self.grid(field), field).lines(level))
        _stroke(parent, [list(line) for line in lines], colour, pen)

    def hatch_above(self, parent: Element, field: Floats, level: float, colour: str) -> None:
        rows, columns = field.shape
        strokes = []
        for offset in range(HATCH_PITCH, round(self.width + self.height), HATCH_PITCH):
            x = np.arange(max(offset - self.height, 0), min(offset, self.width) + 1)
            row = np.rint((1 - (offset - x) / self.height) * (rows - 1)).astype(int)
            column = np.rint(x / self.width * (columns - 1)).astype(int)
            edges = np.flatnonzero(np.diff(field[row, column] > level, prepend=0, append=0))
            for ends in zip(x[edges[::2]], x[edges[1::2] - 1], strict=True):
                strokes.append([Point(end, offset - end) for end in ends])
        _stroke(parent, strokes, colour, 1)

    def peaks_of(self, field: Floats) -> list[Point]:
        """By symmetry there may be four. Of a whole line of them, its middle."""
        x, y = self.grid(field)
        rows, columns = np.nonzero(np.isclose(field, field.max(), rtol=1e-12, atol=0))
        peaks = list(map(Point, x[columns], y[rows]))
        return peaks if len(peaks) <= QUARTERS else [peaks[len(peaks) // 2]]

    def outline(self, parent: Element) -> None:
        """With the ridge."""
        width, height = self.width, self.height
        corners = [Point(0, 0), Point(width, 0), Point(width, height), Point(0, height)]
        _stroke(parent, [[*corners, corners[0]]], INK, 1.2)
        if self.ridge == "x":
            ends = Point(0, height / 2), Point(width, height / 2)
        else:
            ends = Point(width / 2, 0), Point(width / 2, height)
        draw_ridge(parent, *ends)

    def dimension(self, parent: Element, size_m: Point) -> None:
        """Below it and to its right."""
        right, below = self.width + DIMENSION_GAP, self.height + DIMENSION_GAP
        lines = [
            [Point(0, below), Point(self.width, below)],
            [Point(right, 0), Point(right, self.height)],
            *([Point(x, below - TICK), Point(x, below + TICK)] for x in (0, self.width)),
            *([Point(right - TICK, y), Point(right + TICK, y)] for y in (0, self.height)),
        ]
        _stroke(parent, lines, MUTED, 0.8)
        write(parent, Point(self.width / 2, below + 10), f"x: {size_m.x:g} m", NOTE, "middle")
        write(parent, Point(right + 5, self.height / 2), f"y: {size_m.y:g} m", NOTE)


def draw_ridge(parent: Element, start: Point, end: Point) -> None:
    svg.line(parent, start, end, stroke=INK, stroke_width=1, stroke_dasharray="8 4")


def draw_north(parent: Element, x_azimuth_deg: float) -> None:
    """An arrow about (0, 0). The azimuth runs clockwise from north to x."""
    cos, sin = math.cos(math.radians(x_azimuth_deg)), math.sin(math.radians(x_azimuth_deg))

    def turned(ahead: float, aside: float = 0) -> Point:
        return Point(ahead * cos + aside * sin, aside * cos - ahead * sin)

    head = turned(ARROW), *(turned(ARROW - 1.6 * ARROWHEAD, s * ARROWHEAD / 1.6) for s in (-1, 1))
    svg.line(parent, turned(-ARROW), turned(ARROW - ARROWHEAD), stroke=INK, stroke_width=1.4)
    corners = " ".join(f"{x:z.1f},{y:z.1f}" for x, y in head)
    svg.add(parent, "polygon", points=corners, fill=INK, stroke=INK, stroke_width=0.5)
    write(parent, turned(ARROW + 9), say("N"), SMALL._replace(bold=True), "middle")


def _as_points(line: object) -> Iterator[Point]:
    return map(Point._make, np.asarray(line).tolist())


def _stroke(parent: Element, lines: list[list[Point]], colour: str, pen: float) -> None:
    path = "".join("M" + "L".join(f"{x:z.1f} {y:z.1f}" for x, y in line) for line in lines)
    if path:
        svg.add(parent, "path", d=path, fill="none", stroke=colour, stroke_width=pen)
