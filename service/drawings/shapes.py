"""A drawing read back from its SVG elements, as a list of shapes that know where they are."""

import re
from collections.abc import Iterator
from functools import cached_property
from xml.etree.ElementTree import Element

from service.drawings.lettering import HALF_CAPITAL, SERIF
from service.drawings.svg import Box, Point

SLACK = 0.01  # pixels; SVG is written to two decimals


class Shape:
    def __init__(self, element: Element, origin: Point, serif: bool) -> None:
        self.element, self.origin, self.serif = element, origin, serif

    def numbers(self, *names: str) -> list[float]:
        return [float(self.element.get(name, 0)) for name in names]

    def segments(self) -> Iterator[tuple[float, float, float, float]]:
        """Of a path, which has only moves and straight lines."""
        pen = Point(0, 0)
        for command, arguments in re.findall(r"([A-Za-z])([^A-Za-z]*)", self.element.attrib["d"]):
            x, y = numbers_in(arguments)
            start, pen = pen, Point(pen.x + x, pen.y + y) if command.islower() else Point(x, y)
            if command in "Ll":
                yield *start, *pen

    def corners(self) -> list[float]:
        """Of a polygon: pairs of x and y."""
        return numbers_in(self.element.attrib["points"])

    def reaches(self, window: Box) -> bool:
        """Text and circles count as points, so that each belongs to one window."""
        left, top, right, bottom = self._extent
        across = left <= window.right + SLACK and right >= window.left
        return across and top <= window.bottom and bottom >= window.top

    @cached_property
    def _extent(self) -> Box:
        if self.element.tag == "line":
            corners = self.numbers("x1", "y1", "x2", "y2")
        elif self.element.tag == "path":
            corners = [each for segment in self.segments() for each in segment]
        elif self.element.tag == "polygon":
            corners = self.corners()
        else:
            x, y, width, height, size = self.numbers("x", "y", "width", "height", "font-size")
            y -= HALF_CAPITAL * size
            corners = [x, y, x + width, y + height]
        xs, ys, (x, y) = corners[::2], corners[1::2], self.origin
        return Box(x + min(xs), y + min(ys), x + max(xs), y + max(ys))


def shapes_of(element: Element, origin: Point, serif: bool = False) -> Iterator[Shape]:
    """In the order of painting. A view into another drawing is one shape."""
    if element.tag == "g":
        x, y = numbers_in(element.get("transform", "0 0"))
        serif = serif or element.get("font-family") == SERIF
        for child in element:
            yield from shapes_of(child, Point(origin.x + x, origin.y + y), serif)
    elif element.tag != "title":
        yield Shape(element, origin, serif)


def numbers_in(text: str) -> list[float]:
    return [float(each) for each in re.findall(r"-?[\d.]+", text)]
