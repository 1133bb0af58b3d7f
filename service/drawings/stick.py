"""A storey model: masses on springs, walls or a braced hall, beside their dampers and etas."""

from collections.abc import Sequence
from itertools import pairwise
from xml.etree.ElementTree import Element

from models.building.properties import Construction
from models.damage.residual import eta
from models.language import say
from models.wording import format_r
from precompute.result import FittedDamper
from service.drawings import svg
from service.drawings.elevation import LABEL_HEIGHT, draw_ground, mark_damper, mark_hinge
from service.drawings.layout import DAMPER_PITCH, STICK_WIDTH, Panel, frame_label
from service.drawings.lettering import LABEL, NOTE, SMALL, Font, write, write_paragraph
from service.drawings.palette import INK, LEVELS, MUTED, PANEL, PAPER, PEAK_DRIFT, RULE
from service.drawings.svg import Point
from service.drawings.symbols import draw_shear_failure
from workers.result import HingeResult

MARKER_AT = 16
MASS_OVERHANG, MASS_DEPTH = 15, 6
COIL_WIDTH, COILS, COILED_SHARE = 7, 3, 0.55
# Back from the right edge of the panel.
BAR_AT, FIGURE_END, GOVERNS_AT = 185, 69, 63
BAR_WIDTH, BAR_HEIGHT = 78, 11
SMALLEST_DAMPER, TALL_STOREY = 0.8, 50
PARTS_AT = -11, 25  # the bars of a hall's frame and its braces, below the storey's middle
SCREWS_AT = 4
ROUNDING = 1e-6

GOVERNS = Font(NOTE.size, INK, bold=True)


def draw_stick(
    parent: Element,
    panel: Panel,
    floors: list[float],
    hinges: Sequence[HingeResult],
    dampers: Sequence[FittedDamper],
) -> None:
    left, right = panel.lines
    last = left + panel.width - STICK_WIDTH
    write(parent, Point(0, LABEL_HEIGHT), frame_label(panel.frame), LABEL)
    draw_ground(parent, left, last, floors[0])
    for damper in dampers:
        bottom, top = floors[damper.storey - 1 : damper.storey + 1]
        middle = Point(right + DAMPER_PITCH * damper.index, (bottom + top) / 2)
        upright = Point(0, bottom - middle.y), Point(0, top - middle.y)
        size = 1 if bottom - top >= TALL_STOREY else SMALLEST_DAMPER
        mark_damper(parent, middle, damper, [upright], size)
    for hinge in hinges:
        bottom, top = floors[hinge.storey - 1 : hinge.storey + 1]
        middle = Point((left + right) / 2, (bottom + top) / 2)
        body = svg.group(parent, middle, data_body=hinge.construction or "spring")
        _draw_body(body, hinge.construction, (right - left) / 2, (bottom - top) / 2)
        if hinge.shear_failure:
            draw_shear_failure(svg.group(parent, middle, data_mark="shear-failure"))
        mark_hinge(parent, middle if hinge.member == "brace" else Point(MARKER_AT, middle.y), hinge)
    mass = {"width": last - left + 2 * MASS_OVERHANG, "height": MASS_DEPTH, "rx": 3}
    for floor in floors[1:]:
        corner = {"x": left - MASS_OVERHANG, "y": floor - MASS_DEPTH / 2}
        svg.add(parent, "rect", fill=MUTED, **corner, **mass)


def draw_etas(
    parent: Element, panel: Panel, floors: list[float], hinges: Sequence[HingeResult]
) -> None:
    """To be drawn before the stick, which stands on the band of the storey that governs."""
    right = panel.width
    write(parent, Point(right - BAR_AT, LABEL_HEIGHT / 2 + 2), say("Capacity kept (η)"), NOTE)
    for storey, (bottom, top) in enumerate(pairwise(floors), start=1):
        parts, height = [each for each in hinges if each.storey == storey], bottom - top
        row = svg.group(parent, Point(0, (bottom + top) / 2), data_eta_of=storey)
        if any(map(governs, parts)):
            band = {"y": -height / 2, "width": right, "height": height}
            svg.add(row, "rect", fill=PANEL, stroke=MUTED, stroke_width=0.8, **band)
        if len(parts) == 1:
            _draw_eta(row, right, *parts)
            continue
        for part, y in zip(parts, PARTS_AT, strict=True):
            name = say("Braces") if part.member == "brace" else say("Steel frame")
            write(row, Point(right - BAR_AT, y - NOTE.line_height), name, NOTE)
            _draw_eta(svg.group(row, Point(0, y)), right, part)


def governs(storey: HingeResult) -> bool:
    """Its eta is the direction's R. No storey of an intact building is singled out."""
    return storey.contribution == 1 and storey.eta < 1


def is_lowered_by_energy(storey: HingeResult) -> bool:
    """A house's worst storey keeps no more than the share of the energy that is left."""
    fatigue = storey.fatigue_damage
    own = eta(storey.level, shear=storey.shear) if fatigue is None else 1 - fatigue
    return storey.member == "storey" and governs(storey) and storey.eta < own - ROUNDING


def _draw_eta(parent: Element, right: float, part: HingeResult) -> None:
    bar = {"x": right - BAR_AT, "y": -BAR_HEIGHT / 2, "height": BAR_HEIGHT}
    fill = LEVELS[part.level].fill if part.level > 1 else PEAK_DRIFT
    svg.add(parent, "rect", width=BAR_WIDTH, fill=PAPER, stroke=RULE, **bar)
    svg.add(parent, "rect", width=BAR_WIDTH * part.eta, fill=fill, **bar)
    font = SMALL._replace(bold=governs(part))
    write(parent, Point(right - FIGURE_END, 0), format_r(part.eta), font, "end")
    if is_lowered_by_energy(part):
        corner = Point(right - GOVERNS_AT, -GOVERNS.line_height)
        write_paragraph(parent, corner, say("Energy sets R"), GOVERNS, GOVERNS_AT)
    elif governs(part):
        write(parent, Point(right - GOVERNS_AT, 0), say("governs"), GOVERNS)


def _draw_body(parent: Element, construction: Construction | None, x: float, y: float) -> None:
    """It reaches `x` to either side of (0, 0), and `y` up and down."""
    match construction:
        case "hall":
            columns = f"M{-x:g} {y:g}L{-x:g} {-y:g}M{x:g} {y:g}L{x:g} {-y:g}"
            svg.add(parent, "path", d=columns, stroke=MUTED, stroke_width=3)
        case "brace":
            cross = f"M{-x:g} {y:g}L{x:g} {-y:g}M{-x:g} {-y:g}L{x:g} {y:g}"
            svg.add(parent, "path", d=cross, stroke=MUTED, stroke_width=1.4)
        case "wall":
            for left in (-x, 0):
                _draw_board(svg.group(parent, Point(left, -y)), x, 2 * y)
        case None:
            _draw_spring(parent, 2 * y)


def _draw_board(parent: Element, width: float, height: float) -> None:
    """With a row of screws down either edge."""
    svg.add(parent, "rect", width=width, height=height, fill=RULE, stroke=MUTED, stroke_width=0.8)
    for x in (SCREWS_AT, width - SCREWS_AT):
        ends = Point(x, MASS_DEPTH), Point(x, height - SCREWS_AT)
        svg.line(parent, *ends, stroke=MUTED, stroke_width=1.4, stroke_dasharray="1.4 6")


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
