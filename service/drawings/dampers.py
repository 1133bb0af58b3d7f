"""A damper: its braces, each with the sign of its kind, and a badge if it needs attention."""

import math
from collections.abc import Iterable, Sequence
from typing import Literal
from xml.etree.ElementTree import Element

from models.building.schema import BraceShape, DamperKind
from precompute.result import FittedDamper
from service.drawings import svg
from service.drawings.palette import ALARM, DAMPER, INK, LEVELS, PAPER
from service.drawings.svg import Point
from workers.result import DamperResult

State = Literal["kept", "replace", "broken"]
Brace = tuple[Point, Point]

COLOURS: dict[State, str] = {"kept": DAMPER, "replace": LEVELS[3].fill, "broken": ALARM}
BADGE_RADIUS = 10
# In a bay that reaches from -1 to 1 either way, with y downward.
BRACES: dict[BraceShape, list[Brace]] = {
    "rising": [(Point(-1, 1), Point(1, -1))],
    "falling": [(Point(1, 1), Point(-1, -1))],
    "chevron": [(Point(-1, 1), Point(0, -1)), (Point(1, 1), Point(0, -1))],
    "v": [(Point(0, 1), Point(-1, -1)), (Point(0, 1), Point(1, -1))],
}
# Along and across a brace from its middle: the cylinder's end and walls, and the piston.
DASHPOT = [
    (Point(-7, -5), Point(-7, 5)),
    (Point(-7, -5), Point(7, -5)),
    (Point(-7, 5), Point(7, 5)),
    (Point(1, -3.2), Point(1, 3.2)),
]
CYLINDER_AT, PISTON_AT = -7, 1
CASING = 0.56  # of a buckling-restrained brace's length


def state_of(damper: FittedDamper) -> State:
    if not isinstance(damper, DamperResult):
        return "kept"
    return "broken" if damper.lost else "replace" if damper.replace else "kept"


def braces_in_bay(shape: BraceShape, width: float, height: float) -> list[Brace]:
    """From the middle of the bay."""

    def stretched(point: Point) -> Point:
        return Point(point.x * width / 2, point.y * height / 2)

    return [(stretched(foot), stretched(head)) for foot, head in BRACES[shape]]


def draw_damper(
    parent: Element, kind: DamperKind, state: State, braces: Sequence[Brace], size: float = 1
) -> None:
    """The badge stands at (0, 0). `size` scales all but the braces' lengths."""
    group = svg.add(parent, "g", **{"class": "brace"})
    colour = COLOURS[state]
    if kind == "brb":
        casings = [(_between(*b, 0.5 - CASING / 2), _between(*b, 0.5 + CASING / 2)) for b in braces]
        _stroke(group, braces, colour, 1.5 * size)
        _stroke(group, casings, colour, 5 * size)
    else:
        _stroke(group, (line for b in braces for line in _dashpot(*b, size)), colour, 1.6 * size)
    draw_badge(parent, state, size)


def draw_badge(parent: Element, state: State, size: float = 1) -> None:
    """A diamond, which no hinge has: with an exclamation mark to replace, or a cross if broken."""
    if state == "kept":
        return
    reach = BADGE_RADIUS * size
    corners = f"0,{-reach:g} {reach:g},0 0,{reach:g} {-reach:g},0"
    svg.add(parent, "polygon", points=corners, fill=COLOURS[state], stroke=INK, stroke_width=0.8)
    if state == "replace":
        strokes, colour = [(0.0, -5.5, 0.0, 1.5), (0.0, 3.2, 0.0, 5.4)], INK
    else:
        strokes, colour = [(-3.3, -3.3, 3.3, 3.3), (-3.3, 3.3, 3.3, -3.3)], PAPER
    lines = ((Point(size * a, size * b), Point(size * c, size * d)) for a, b, c, d in strokes)
    _stroke(parent, lines, colour, 2.1 * size)


def _dashpot(foot: Point, head: Point, size: float) -> list[Brace]:
    middle, length = _between(foot, head, 0.5), math.dist(foot, head)
    x, y = size * (head.x - foot.x) / length, size * (head.y - foot.y) / length

    def turned(point: Point) -> Point:
        return Point(middle.x + point.x * x - point.y * y, middle.y + point.x * y + point.y * x)

    rods = [(foot, turned(Point(CYLINDER_AT, 0))), (turned(Point(PISTON_AT, 0)), head)]
    return [*rods, *((turned(start), turned(end)) for start, end in DASHPOT)]


def _between(start: Point, end: Point, share: float) -> Point:
    return Point(start.x + share * (end.x - start.x), start.y + share * (end.y - start.y))


def _stroke(parent: Element, lines: Iterable[Brace], colour: str, width: float) -> None:
    path = "".join(f"M{a.x:z.1f} {a.y:z.1f}L{b.x:z.1f} {b.y:z.1f}" for a, b in lines)
    svg.add(parent, "path", d=path, stroke=colour, stroke_width=width)
