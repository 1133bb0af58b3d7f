"""A frame seen from the side, with its dampers and the damage at the ends of its members."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from xml.etree.ElementTree import Element

from models.building.layout import ENDS, Place
from models.damage.residual import NUMERALS
from models.language import say
from precompute.result import FittedDamper, HingePlace
from service.drawings import svg
from service.drawings.dampers import Brace, braces_in_bay, draw_damper, state_of
from service.drawings.gauge import FULL, Gauge
from service.drawings.layout import Panel, frame_label
from service.drawings.lettering import LABEL, NOTE, shorten, write
from service.drawings.palette import INK, MUTED, RULE, STRUCTURE
from service.drawings.svg import Point
from service.drawings.symbols import draw_marker, draw_shear_failure
from service.drawings.tooltips import describe_damper, describe_hinge
from workers.result import HingeResult

MEMBER_WIDTHS = {"column": 3.5, "beam": 2.5}
LABEL_HEIGHT = -28  # above the roof, clear of the markers on its beams
STOREY_NUMBER_AT, WORST_LEVEL_AT = 16, 60
GROUND_OVERHANG = 14
HATCH_DEPTH, HATCH_PITCH = 5, 7
LINE_NUMBER_DEPTH = 17
COMPACT_DAMPER = 0.65  # of its full size

Ends = tuple[Point, Point]


def draw_storey_axis(parent: Element, floors: list[float], width: float) -> None:
    """Number the storeys, and carry each floor across the row to tie the frames to the profile."""
    write(parent, Point(0, LABEL_HEIGHT), say("Storey"), NOTE)
    for storey, (bottom, top) in enumerate(pairwise(floors), start=1):
        write(parent, Point(STOREY_NUMBER_AT, (bottom + top) / 2), str(storey), LABEL, "middle")
    for floor in floors:
        svg.line(parent, Point(0, floor), Point(width, floor), stroke=RULE, stroke_width=0.6)


def draw_worst_levels(parent: Element, floors: list[float], hinges: Iterable[HingeResult]) -> None:
    """Beside the storey numbers, at full size."""
    write(parent, Point(WORST_LEVEL_AT, LABEL_HEIGHT), say("Worst"), NOTE, "middle")
    ranked = sorted(hinges, key=lambda hinge: (hinge.level, not hinge.steel, hinge.shear))
    for storey, hinge in {hinge.storey: hinge for hinge in ranked}.items():
        middle = Point(WORST_LEVEL_AT, (floors[storey - 1] + floors[storey]) / 2)
        mark = svg.group(parent, middle, data_worst_of=storey)
        level = NUMERALS[hinge.level]
        svg.title(mark, say("Storey {storey}: up to level {level}", storey=storey, level=level))
        draw_marker(mark, hinge.level, shear=hinge.shear, steel=bool(hinge.steel))


def draw_elevation(
    parent: Element,
    panel: Panel,
    floors: list[float],
    places: Iterable[Place],
    hinges: Sequence[HingeResult],
    dampers: Sequence[FittedDamper],
    gauge: Gauge = FULL,
) -> None:
    """Draw the members at `places`, and the frame's own `hinges` and `dampers`."""
    members = {place: _ends(place, panel, floors) for place in places}
    failed = {hinge.place for hinge in hinges if hinge.shear_failure}
    _draw_label(parent, panel, gauge)
    draw_ground(parent, panel.lines[0], panel.lines[-1], floors[0])
    for number, x in enumerate(panel.lines, start=1):
        write(parent, Point(x, floors[0] + LINE_NUMBER_DEPTH), str(number), NOTE, "middle")
    for place, ends in members.items():
        colour = INK if place in failed else STRUCTURE
        width = MEMBER_WIDTHS[place.kind] * gauge.line
        svg.line(parent, *ends, stroke=colour, stroke_width=width, stroke_linecap="square")
    for damper in dampers:
        left, right = panel.lines[damper.index - 1 : damper.index + 1]
        bottom, top = floors[damper.storey - 1 : damper.storey + 1]
        braces = braces_in_bay(damper.shape, right - left, bottom - top)
        middle = Point((left + right) / 2, (bottom + top) / 2)
        mark_damper(parent, middle, damper, braces, COMPACT_DAMPER if gauge.is_compact else 1)
    for place in sorted(failed):
        _draw_failure(parent, place, members[place], gauge)
    for hinge in hinges:
        ends = members[hinge.place]
        near, far = ends if hinge.end == ENDS[hinge.member][0] else ends[::-1]
        mark_hinge(parent, _along(near, far, gauge.hinge_offset), hinge, gauge)


def draw_ground(parent: Element, first: float, last: float, ground: float) -> None:
    left, right = round(first - GROUND_OVERHANG), round(last + GROUND_OVERHANG)
    strokes = range(left + HATCH_DEPTH, right + 1, HATCH_PITCH)
    hatch = "".join(f"M{x} {ground:g}l{-HATCH_DEPTH} {HATCH_DEPTH}" for x in strokes)
    svg.add(parent, "path", d=hatch, stroke=STRUCTURE, stroke_width=0.7)
    svg.line(parent, Point(left, ground), Point(right, ground), stroke=MUTED, stroke_width=1.5)


def mark_hinge(parent: Element, at: Point, hinge: HingeResult, gauge: Gauge = FULL) -> None:
    marker = _mark(parent, at, hinge, data_level=hinge.level)
    svg.title(marker, describe_hinge(hinge))
    draw_marker(marker, hinge.level, shear=hinge.shear, steel=bool(hinge.steel), gauge=gauge)


def mark_damper(
    parent: Element, at: Point, damper: FittedDamper, braces: Sequence[Brace], size: float
) -> None:
    state = state_of(damper)
    mark = _mark(parent, at, damper, data_state=state)
    svg.title(mark, describe_damper(damper))
    draw_damper(mark, damper.kind, state, braces, size)


def _mark(parent: Element, at: Point, place: HingePlace, **more: svg.Value) -> Element:
    """It is named as an inspection names it."""
    return svg.group(
        parent,
        at,
        data_frame=place.frame,
        data_member=place.member,
        data_storey=place.storey,
        data_index=place.index,
        data_end=place.end,
        **more,
    )


def _ends(place: Place, panel: Panel, floors: list[float]) -> Ends:
    first, second = (Point(panel.lines[joint.line], floors[joint.floor]) for joint in place.joints)
    return first, second


def _along(start: Point, end: Point, distance: float) -> Point:
    share = distance / math.dist(start, end)
    return Point(start.x + share * (end.x - start.x), start.y + share * (end.y - start.y))


def _draw_label(parent: Element, panel: Panel, gauge: Gauge) -> None:
    whole = frame_label(panel.frame)
    label = svg.group(parent, Point(panel.width / 2, LABEL_HEIGHT))
    svg.title(label, whole)
    write(label, Point(0, 0), shorten(whole, LABEL, panel.width - gauge.padding), LABEL, "middle")


def _draw_failure(parent: Element, place: Place, ends: Ends, gauge: Gauge) -> None:
    middle = _along(*ends, math.dist(*ends) / 2)
    mark = svg.group(parent, middle, data_mark="shear-failure")
    svg.title(mark, say("Shear failure of {member}", member=place))
    draw_shear_failure(mark, gauge)
