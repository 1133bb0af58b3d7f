"""A storey model: a stick of masses and springs, with dampers beside them and each storey's eta."""

from collections.abc import Sequence
from itertools import pairwise
from xml.etree.ElementTree import Element

from models.language import say
from models.wording import format_r
from precompute.result import FittedDamper
from service.drawings import svg
from service.drawings.elevation import LABEL_HEIGHT, draw_ground, mark_damper, mark_hinge
from service.drawings.layout import DAMPER_PITCH, STICK_WIDTH, Panel, frame_label
from service.drawings.lettering import LABEL, NOTE, SMALL, Font, write
from service.drawings.palette import INK, LEVELS, MUTED, PANEL, PAPER, PEAK_DRIFT, RULE
from service.drawings.svg import Point
from service.drawings.symbols import draw_shear_failure
from workers.result import HingeResult

MARKER_AT, SPRING_AT = 16, 48
MASS_OVERHANG, MASS_DEPTH = 15, 6
COIL_WIDTH, COILS, COILED_SHARE = 7, 3, 0.55
# Back from the right edge of the panel.
BAR_AT, FIGURE_END, GOVERNS_AT = 184, 68, 62
BAR_WIDTH, BAR_HEIGHT = 78, 11
SMALLEST_DAMPER, TALL_STOREY = 0.8, 50

GOVERNS = Font(NOTE.size, INK, bold=True)


def draw_stick(
    parent: Element,
    panel: Panel,
    floors: list[float],
    storeys: Sequence[HingeResult],
    dampers: Sequence[FittedDamper],
) -> None:
    last = SPRING_AT + panel.width - STICK_WIDTH
    write(parent, Point(0, LABEL_HEIGHT), frame_label(panel.frame), LABEL)
    draw_ground(parent, SPRING_AT, last, floors[0])
    for damper in dampers:
        bottom, top = floors[damper.storey - 1 : damper.storey + 1]
        middle = Point(SPRING_AT + DAMPER_PITCH * damper.index, (bottom + top) / 2)
        upright = Point(0, bottom - middle.y), Point(0, top - middle.y)
        size = 1 if bottom - top >= TALL_STOREY else SMALLEST_DAMPER
        mark_damper(parent, middle, damper, [upright], size)
    for storey, (bottom, top) in zip(storeys, pairwise(floors), strict=True):
        middle = Point(SPRING_AT, (bottom + top) / 2)
        _draw_spring(svg.group(parent, middle), bottom - top)
        if storey.shear_failure:
            draw_shear_failure(svg.group(parent, middle, data_mark="shear-failure"))
        mark_hinge(parent, Point(MARKER_AT, middle.y), storey)
    mass = {"width": last - SPRING_AT + 2 * MASS_OVERHANG, "height": MASS_DEPTH, "rx": 3}
    for floor in floors[1:]:
        corner = {"x": SPRING_AT - MASS_OVERHANG, "y": floor - MASS_DEPTH / 2}
        svg.add(parent, "rect", fill=MUTED, **corner, **mass)


def draw_etas(
    parent: Element, panel: Panel, floors: list[float], storeys: Sequence[HingeResult]
) -> None:
    """To be drawn before the stick, which stands on the band of the storey that governs."""
    right = panel.width
    write(parent, Point(right - BAR_AT, LABEL_HEIGHT / 2 + 2), say("Capacity kept (η)"), NOTE)
    for storey, (bottom, top) in zip(storeys, pairwise(floors), strict=True):
        row = svg.group(parent, Point(0, (bottom + top) / 2), data_eta_of=storey.storey)
        if is_governing := governs(storey):
            band = {"y": (top - bottom) / 2, "width": right, "height": bottom - top}
            svg.add(row, "rect", fill=PANEL, stroke=MUTED, stroke_width=0.8, **band)
            write(row, Point(right - GOVERNS_AT, 0), say("governs"), GOVERNS)
        bar = {"x": right - BAR_AT, "y": -BAR_HEIGHT / 2, "height": BAR_HEIGHT}
        fill = LEVELS[storey.level].fill if storey.level > 1 else PEAK_DRIFT
        svg.add(row, "rect", width=BAR_WIDTH, fill=PAPER, stroke=RULE, **bar)
        svg.add(row, "rect", width=BAR_WIDTH * storey.eta, fill=fill, **bar)
        font = SMALL._replace(bold=is_governing)
        write(row, Point(right - FIGURE_END, 0), format_r(storey.eta), font, "end")


def governs(storey: HingeResult) -> bool:
    """Its eta is the direction's R. No storey of an intact building is singled out."""
    return storey.contribution == 1 and storey.eta < 1


def _draw_spring(parent: Element, height: float) -> None:
    coiled = COILED_SHARE * height
    turns = [
        (COIL_WIDTH * (-1) ** turn, coiled * ((turn + 0.5) / (2 * COILS) - 0.5))
        for turn in range(2 * COILS)
    ]
    points = [(0, -height / 2), (0, -coiled / 2), *turns, (0, coiled / 2), (0, height / 2)]
    # Stroke by stroke, since SVG would fill a path that bends.
    path = "".join(f"M{a:g} {b:.1f}L{c:g} {d:.1f}" for (a, b), (c, d) in pairwise(points))
    svg.add(parent, "path", d=path, stroke=MUTED, stroke_width=1.4)
