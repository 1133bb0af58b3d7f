"""A pair of axes, and the lines and marks that go between them."""

import math
from collections.abc import Iterable, Sequence
from typing import Literal, NamedTuple, Self
from xml.etree.ElementTree import Element

from service.drawings import svg
from service.drawings.lettering import SANS, Anchor, Font, write
from service.drawings.palette import ALARM, INK, MUTED, PAPER, RESIDUAL_DRIFT, RULE
from service.drawings.svg import Point

WIDTH, HEIGHT = 340, 230  # a phone shows it at about its own size
LEFT, TOP, BOTTOM = 44, 26, 40
TICK = Font(12, MUTED)
MOST_INTERVALS = 5
HEADROOM = 1.04

Shape = Literal["dot", "ring", "diamond", "square", "down", "cross", "alert"]
_OUTLINES: dict[Shape, str] = {
    "dot": "M-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0",
    "ring": "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0",
    "diamond": "M0-5.5L5.5 0L0 5.5L-5.5 0Z",
    "square": "M-4-4h8v8h-8Z",
    "down": "M-5.5-4h11L0 5.5Z",
    "cross": "M-4-4L4 4M-4 4L4-4",
    "alert": "M-7 5.5h14L0-7ZM0-2v3M0 2.5v1",
}
_HOLLOW: tuple[Shape, ...] = ("ring", "alert")


class Pen(NamedTuple):
    """Series differ in their dashes or their marks, and not in colour alone."""

    colour: str = RESIDUAL_DRIFT
    width: float = 2  # 0 for marks without a line
    dashes: str = "none"
    shape: Shape | None = None


LIMIT = Pen(ALARM, 1.3, "5 3")
REFERENCE = Pen(INK, 1.3, "5 3")


class Axis(NamedTuple):
    title: str
    low: float
    high: float
    ticks: dict[float, str]
    logarithmic: bool = False

    @classmethod
    def holding(cls, title: str, largest: float, *, both_ways: bool = False) -> Self:
        """From zero, in steps of 1, 2 or 5 times a power of ten."""
        reach = HEADROOM * largest or 1
        least = reach / (2 if both_ways else MOST_INTERVALS)
        decade = 10 ** math.floor(math.log10(least))
        step = next(m * decade for m in (1, 2, 5, 10) if m * decade >= least)
        count = math.ceil(reach / step)
        values = [step * each for each in range(-count if both_ways else 0, count + 1)]
        return cls(title, values[0], values[-1], {value: f"{value:,g}" for value in values})

    def share(self, value: float) -> float:
        if self.logarithmic:
            return math.log(value / self.low) / math.log(self.high / self.low)
        return (value - self.low) / (self.high - self.low)


class Key(NamedTuple):
    svg: str
    meaning: str


class Chart(NamedTuple):
    svg: str
    summary: str  # what it shows, for those who cannot see it or cannot read it
    keys: list[Key]


class Plot:
    def __init__(self, x: Axis, y: Axis, *, right: float = 14, height: float = HEIGHT) -> None:
        self.x, self.y = x, y
        self._right, self._bottom = WIDTH - right, height - BOTTOM
        self._keys: dict[str, Pen] = {}
        self._root = canvas(WIDTH, height)
        self._draw_axes()

    def at(self, x: float, y: float) -> Point:
        across, up = self.x.share(x), self.y.share(y)
        return Point(LEFT + across * (self._right - LEFT), self._bottom - up * (self._bottom - TOP))

    def series(self, values: Iterable[tuple[float, float]], pen: Pen, meaning: str = "") -> Element:
        """With a `meaning`, the pen is listed among the keys."""
        if meaning:
            self._keys[meaning] = pen
        return _draw(self._root, [self.at(*each) for each in values], pen)

    def upright(self, x: float, pen: Pen, meaning: str) -> None:
        self.series([(x, self.y.low), (x, self.y.high)], pen, meaning)

    def label(self, at: Point, words: str, anchor: Anchor = "start") -> None:
        write(self._root, at, words, TICK, anchor)

    def finish(self, summary: str) -> Chart:
        svg.assign(self._root, role="img", aria_label=summary)
        keys = [Key(_sample(pen), meaning) for meaning, pen in self._keys.items()]
        return Chart(svg.serialise(self._root), summary, keys)

    def _draw_axes(self) -> None:
        x, y = self.x, self.y
        for value, words in x.ticks.items():
            foot = self.at(value, y.low)
            svg.line(self._root, foot, self.at(value, y.high), stroke=RULE, stroke_width=0.6)
            self.label(Point(foot.x, foot.y + 12), words, "middle")
        for value, words in y.ticks.items():
            start = self.at(x.low, value)
            svg.line(self._root, start, self.at(x.high, value), stroke=RULE, stroke_width=0.6)
            self.label(Point(start.x - 6, start.y), words, "end")
        svg.line(self._root, self.at(x.low, y.low), self.at(x.high, y.low), stroke=MUTED)
        self.label(Point((LEFT + self._right) / 2, self._bottom + 30), x.title, "middle")
        self.label(Point(0, 8), y.title)


def canvas(width: float, height: float) -> Element:
    root = Element("svg", {"xmlns": svg.NAMESPACE, "font-family": SANS})
    svg.assign(root, viewBox=f"0 0 {width:g} {height:g}")
    return root


def _draw(parent: Element, points: Sequence[Point], pen: Pen) -> Element:
    group = svg.add(parent, "g", stroke=pen.colour, fill="none", stroke_linejoin="round")
    if pen.width:
        path = " ".join(f"{each.x:.1f},{each.y:.1f}" for each in points)
        svg.add(group, "polyline", points=path, stroke_width=pen.width, stroke_dasharray=pen.dashes)
    if pen.shape:
        fill = PAPER if pen.shape in _HOLLOW else pen.colour
        for point in points:
            mark = svg.group(group, point, fill=fill, stroke_width=1.5)
            svg.add(mark, "path", d=_OUTLINES[pen.shape])
    return group


def _sample(pen: Pen) -> str:
    root = canvas(24, 16)
    svg.assign(root, aria_hidden="true")
    _draw(root, [Point(0, 8), Point(24, 8)], pen._replace(shape=None))
    _draw(root, [Point(12, 8)], pen._replace(width=0))
    return svg.serialise(root)
