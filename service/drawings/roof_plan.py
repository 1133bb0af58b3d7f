"""A gymnasium's roof: how hard it shook, and where that was too much for each of its fittings."""

import math
from collections.abc import Iterator
from xml.etree.ElementTree import Element

import numpy as np

from models.arrays import Floats
from models.building.schema import Building
from models.damage.roof import GRID, over_the_plan
from models.language import Phrase, say, sentences
from models.terms import fitting_name
from models.wording import format_up
from service.drawings import svg
from service.drawings.header import draw_banners
from service.drawings.lettering import (
    BODY,
    HEADING,
    LABEL,
    NOTE,
    SMALL,
    Font,
    shorten,
    write,
    write_paragraph,
)
from service.drawings.palette import ALARM, INK, MUTED, PALE_ALARM, PANEL, PAPER, SHAKING
from service.drawings.plan import MOST_OBLONG, Plan, draw_north, draw_ridge
from service.drawings.sheet import Sheet, Strip
from service.drawings.svg import Point
from service.wording.reserves import NO_SHAKING_COUNTS, format_share, is_cleared, misses_shaking
from workers.performance.result import FittingResult, Roof
from workers.result import Result

WIDTH, PHONE_WIDTH, PHONE_MARGIN = 720, 310, 8  # when it stands alone
FIELD_HEIGHT, ZONE_HEIGHT = 190, 140
WIDEST_FIELD, WIDEST_ZONE = 420, 300
KEY_WIDTH, FLAT_KEY_HEIGHT, SCALE_HEIGHT, GAP = 110, 80, 40, 16
ABOVE_FIELD, BESIDE_FIELD, BELOW_FIELD = 41, 84, 36
BAND = Point(36, 10)
STEPS = [m * 10.0**power for power in range(-1, 4) for m in (1, 2, 5)]  # m/s2
ZONES_IN_A_ROW, ZONES_ON_A_PHONE = 3, 2

EVEN = SHAKING[3]  # the palest would read as no shaking
FOUND = Font(BODY.size, ALARM, bold=True)
EXCEEDED = Font(SMALL.size, ALARM, bold=True)

TITLE = Phrase("Roof plan: estimated shaking, and what may fall")
METHOD = Phrase(
    "Seen from above. The worst of all records since the fittings were last found sound or "
    "repaired. Vertical ground motion is left out, and would add to it."
)


def draw_roof_plan(building: Building, result: Result, *, for_phone: bool = False) -> str | None:
    """A self-contained SVG document in the language spoken. None but for a gymnasium."""
    if not result.roof:
        return None
    title = say("Estimated shaking of the roof: {building}", building=building.name)
    sheet = Sheet(title, PHONE_WIDTH, PHONE_MARGIN) if for_phone else Sheet(title, WIDTH)
    draw_banners(sheet, result)
    sheet.paragraph(str(TITLE), HEADING)
    draw_roof(sheet, building, result, result.roof)
    return sheet.finish()


def draw_roof(sheet: Strip, building: Building, result: Result, roof: Roof) -> None:
    peaks = {name: each.peaks for name, each in roof.directions.items()}
    horizontal, vertical = over_the_plan(peaks, roof.along, GRID, GRID)
    if roof.found_damaged:
        sheet.paragraph(say("The ceiling or its fittings are reported loose or fallen."), FOUND)
    for caution in _cautions(result):
        sheet.paragraph(caution, EXCEEDED)
    if is_cleared(roof):
        sheet.paragraph(str(NO_SHAKING_COUNTS), BODY)
        return
    sheet.skip(GAP / 2)
    _draw_fields(sheet, roof, (horizontal, vertical), building.x_azimuth_deg)
    in_a_row = ZONES_IN_A_ROW if sheet.width > PHONE_WIDTH else ZONES_ON_A_PHONE
    pitch = (sheet.width + GAP) / in_a_row
    plan = Plan.within(Point(min(pitch - GAP, WIDEST_ZONE), ZONE_HEIGHT), _size(roof), roof.along)
    otherwise = say("Not ruled out") if misses_shaking(result) else say("Not exceeded, by estimate")
    for first in range(0, len(roof.fittings), in_a_row):
        row, heights = sheet.block(0), []
        for number, fitting in enumerate(roof.fittings[first : first + in_a_row]):
            use = np.maximum(horizontal / fitting.horizontal_m_s2, vertical / fitting.vertical_m_s2)
            cell = svg.group(row, Point(number * pitch, 0), data_fitting=fitting.name)
            heights.append(_draw_fitting(cell, fitting, use, plan, pitch - GAP, otherwise))
        sheet.skip(max(heights) + GAP)
    is_stretched = max(_size(roof)) > MOST_OBLONG * min(_size(roof))
    stretched = [say("The plan is drawn wider than it is.")] if is_stretched else []
    sheet.paragraph(str(sentences(METHOD, *stretched)), NOTE)


def format_acceleration(m_s2: float) -> str:
    return f"{format_up(m_s2, 1)} m/s²"


def _size(roof: Roof) -> Point:
    return Point(2 * roof.map.x_m[-1], 2 * roof.map.y_m[-1])


def _cautions(result: Result) -> Iterator[str]:
    if misses_shaking(result):
        yield say("Some shaking is missing, so the figures may be higher.")
    if any(each.collapsed for each in result.directions.values()):
        yield say("The model collapsed, and the roof's shaking is counted only up to that moment.")
    yield from (each.text for each in result.warnings if each.code == "roof_out_of_range")


def _draw_fields(sheet: Strip, roof: Roof, fields: tuple[Floats, Floats], azimuth: float) -> None:
    """Side by side with their key, or on a phone one under the other."""
    is_row = sheet.width > PHONE_WIDTH
    pitch = min((sheet.width - KEY_WIDTH) / 2, WIDEST_FIELD) if is_row else sheet.width
    plan = Plan.within(Point(pitch - BESIDE_FIELD, FIELD_HEIGHT), _size(roof), roof.along)
    height = ABOVE_FIELD + plan.height + BELOW_FIELD + SCALE_HEIGHT
    step = Point(pitch, 0) if is_row else Point(0, height)
    block = sheet.block(height if is_row else 2 * height + FLAT_KEY_HEIGHT)
    titles = say("Horizontal acceleration"), say("Vertical acceleration")
    for number, (title, field) in enumerate(zip(titles, fields, strict=True)):
        panel = svg.group(block, Point(number * step.x, number * step.y))
        peak = say("Estimated peak: {peak}", peak=format_acceleration(field.max()))
        write(panel, Point(0, LABEL.line_height / 2), title, LABEL)
        write(panel, Point(0, LABEL.line_height + SMALL.line_height / 2), peak, SMALL)
        drawing = svg.group(panel, Point(0, ABOVE_FIELD))
        _draw_field(drawing, plan, field)
        plan.dimension(drawing, _size(roof))
    key = svg.group(block, Point(2 * step.x, 2 * step.y))
    _draw_key(key, azimuth, Point(0, 86) if is_row else Point(KEY_WIDTH, 14))


def _draw_field(parent: Element, plan: Plan, field: Floats) -> None:
    """With its own scale of colours: on one for both, the weaker would be a blank."""
    edges, coarse = _bands(field.min(), field.max()), field[::2, ::2]
    is_even = not np.ptp(field)
    plan.fill(parent, EVEN if is_even and field.any() else SHAKING[0])
    for level, colour in zip(edges[1:-1], SHAKING[1:], strict=False):
        plan.fill_above(parent, coarse, level, colour)
        plan.trace(parent, coarse, level, MUTED, 0.6)
    plan.outline(parent)
    scale = svg.group(parent, Point(BAND.x / 4, plan.height + BELOW_FIELD))
    if is_even:
        write(scale, Point(-BAND.x / 4, BAND.y), say("The same all over the roof"), NOTE)
        return
    for peak in plan.peaks_of(field):
        _draw_peak(svg.group(parent, peak, data_mark="peak"))
    for number, colour in enumerate(SHAKING[: len(edges) - 1]):
        band = {"x": number * BAND.x, "width": BAND.x, "height": BAND.y}
        svg.add(scale, "rect", fill=colour, stroke=MUTED, stroke_width=0.5, **band)
    for number, edge in enumerate(edges):
        write(scale, Point(number * BAND.x, BAND.y + 9), f"{edge:g}", NOTE, "middle")
    write(scale, Point((len(edges) - 1) * BAND.x + 6, BAND.y / 2), "m/s²", NOTE)


def _bands(least: float, most: float) -> list[float]:
    """Their edges, in round steps."""
    for step in STEPS:
        first = math.floor(least / step)
        if (count := math.ceil(most / step) - first) <= len(SHAKING):
            break
    return [(first + number) * step for number in range(max(count, 1) + 1)]


def _draw_key(parent: Element, azimuth: float, rows: Point) -> None:
    draw_north(svg.group(parent, Point(36, 34), data_mark="north"), azimuth)
    peak, ridge, zone = (svg.group(parent, Point(rows.x, rows.y + 20 * row)) for row in range(3))
    _draw_peak(svg.group(peak, Point(10, 0)))
    draw_ridge(ridge, Point(0, 0), Point(20, 0))
    _draw_zone(svg.group(zone, Point(0, -6)), Plan(20, 12, "x"), np.full((3, 3), 2.0))
    for row, words in ((peak, say("Peak")), (ridge, say("Ridge")), (zone, say("May fall"))):
        write(row, Point(27, 0), words, SMALL)


def _draw_peak(parent: Element) -> None:
    svg.add(parent, "circle", r=4, fill=PAPER, stroke=INK, stroke_width=1.6)


def _draw_fitting(
    parent: Element, fitting: FittingResult, use: Floats, plan: Plan, room: float, otherwise: str
) -> float:
    """`use` is the shaking over the capacity. Returns the height."""
    name = str(fitting_name(fitting.name))
    svg.title(parent, name)
    write(parent, Point(0, LABEL.line_height / 2), shorten(name, LABEL, room), LABEL)
    top = LABEL.line_height + 4
    drawing = svg.group(parent, Point(0, top))
    plan.fill(drawing, PANEL)
    _draw_zone(svg.add(drawing, "g", data_mark="zone"), plan, use)
    plan.outline(drawing)
    top += plan.height + 5
    if fitting.exceeded:
        verdict = say("Exceeded in {share} of the roof", share=format_share(fitting)), EXCEEDED
    else:
        verdict = otherwise, SMALL
    capacity = say(
        "Capacity: {horizontal:g} horizontal, {vertical:g} m/s² vertical",
        horizontal=fitting.horizontal_m_s2,
        vertical=fitting.vertical_m_s2,
    )
    for words, font in (verdict, (capacity, NOTE)):
        top += write_paragraph(parent, Point(0, top), words, font, room)
    return top


def _draw_zone(parent: Element, plan: Plan, use: Floats) -> None:
    plan.fill_above(parent, use, 1, PALE_ALARM)
    plan.hatch_above(parent, use, 1, ALARM)
    plan.trace(parent, use, 1, ALARM, 1.6)
