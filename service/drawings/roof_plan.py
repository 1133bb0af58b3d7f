"""A gymnasium's roof: how hard it shook, and where that was too much for each of its fittings."""

import math
from collections.abc import Iterator
from xml.etree.ElementTree import Element

import numpy as np

from models.arrays import Floats
from models.building.schema import Building
from models.damage.roof import RoofPeaks, over_the_plan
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
from workers.performance.result import FittingResult, Roof
from workers.result import Result

WIDTH = 720  # when it stands alone
GRID = np.linspace(-0.5, 0.5, 129)  # as fine as that on which fittings are judged
FIELD_HEIGHT, ZONE_HEIGHT = 200, 130
WIDEST_FIELD, WIDEST_ZONE = 420, 300
KEY_WIDTH, KEY_HEIGHT, BAND_HEIGHT = 130, 200, 14
BESIDE_FIELD, BELOW_FIELD, GAP = 84, 34, 16
ZONES_IN_A_ROW = 3

FOUND = Font(BODY.size, ALARM, bold=True)
EXCEEDED = Font(SMALL.size, ALARM, bold=True)

METHOD = Phrase(
    "Seen from above. The worst of all records since the fittings were last found sound or "
    "repaired. Vertical ground motion is left out, and would add to it."
)


def draw_roof_plan(building: Building, result: Result) -> str | None:
    """A self-contained SVG document in the language spoken. None but for a gymnasium."""
    if not result.roof:
        return None
    sheet = Sheet(say("Estimated shaking of the roof: {building}", building=building.name), WIDTH)
    draw_banners(sheet, result)
    draw_roof_heading(sheet)
    draw_roof(sheet, building, result, result.roof)
    return sheet.finish()


def draw_roof_heading(sheet: Strip) -> None:
    sheet.paragraph(say("Roof plan: estimated shaking, and what may fall"), HEADING)


def draw_roof(sheet: Strip, building: Building, result: Result, roof: Roof) -> None:
    peaks = {
        name: RoofPeaks(each.edge_m_s2, each.crown_m_s2, each.vertical_m_s2)
        for name, each in roof.directions.items()
    }
    horizontal, vertical = over_the_plan(peaks, roof.along, GRID, GRID)
    if roof.found_damaged:
        sheet.paragraph(say("The ceiling or its fittings are reported loose or fallen."), FOUND)
    for caution in _cautions(result):
        sheet.paragraph(caution, EXCEEDED)
    sheet.skip(GAP / 2)
    _draw_fields(sheet, roof, (horizontal, vertical), building.x_azimuth_deg)
    pitch = (sheet.width + GAP) / ZONES_IN_A_ROW
    plan = Plan.within(Point(min(pitch - GAP, WIDEST_ZONE), ZONE_HEIGHT), _size(roof), roof.along)
    for first in range(0, len(roof.fittings), ZONES_IN_A_ROW):
        row, heights = sheet.block(0), []
        for number, fitting in enumerate(roof.fittings[first : first + ZONES_IN_A_ROW]):
            use = np.maximum(horizontal / fitting.horizontal_m_s2, vertical / fitting.vertical_m_s2)
            cell = svg.group(row, Point(number * pitch, 0), data_fitting=fitting.name)
            heights.append(_draw_fitting(cell, fitting, use, plan, pitch - GAP))
        sheet.skip(max(heights) + GAP)
    is_stretched = max(_size(roof)) > MOST_OBLONG * min(_size(roof))
    stretched = [say("The plan is drawn wider than it is.")] if is_stretched else []
    sheet.paragraph(str(sentences(METHOD, *stretched)), NOTE)


def format_acceleration(m_s2: float) -> str:
    return f"{format_up(m_s2, 1)} m/s²"


def _size(roof: Roof) -> Point:
    return Point(2 * roof.map.x_m[-1], 2 * roof.map.y_m[-1])


def _cautions(result: Result) -> Iterator[str]:
    if result.r_is_upper_bound:
        yield say("Some shaking is missing, so the figures may be higher.")
    if any(each.collapsed for each in result.directions.values()):
        yield say("The model collapsed, and the roof's shaking is counted only up to that moment.")
    yield from (each.text for each in result.warnings if each.code == "roof_out_of_range")


def _draw_fields(sheet: Strip, roof: Roof, fields: tuple[Floats, Floats], azimuth: float) -> None:
    """On one scale of colours, with its key."""
    pitch = min((sheet.width - KEY_WIDTH) / 2, WIDEST_FIELD)
    plan = Plan.within(Point(pitch - BESIDE_FIELD, FIELD_HEIGHT), _size(roof), roof.along)
    top = LABEL.line_height + SMALL.line_height + 6
    block = sheet.block(max(top + plan.height + BELOW_FIELD, KEY_HEIGHT) + GAP / 2)
    bands = _bands(max(roof.horizontal_m_s2, roof.vertical_m_s2))
    titles = say("Horizontal acceleration"), say("Vertical acceleration")
    for number, (title, field) in enumerate(zip(titles, fields, strict=True)):
        panel = svg.group(block, Point(number * pitch, 0))
        peak = say("Estimated peak: {peak}", peak=format_acceleration(field.max()))
        write(panel, Point(0, LABEL.line_height / 2), title, LABEL)
        write(panel, Point(0, LABEL.line_height + SMALL.line_height / 2), peak, SMALL)
        drawing, coarse = svg.group(panel, Point(0, top)), field[::2, ::2]
        plan.fill(drawing, SHAKING[0])
        for level, colour in zip(bands[1:-1], SHAKING[1:], strict=False):
            plan.fill_above(drawing, coarse, level, colour)
        for level in bands[1:-1]:
            plan.trace(drawing, coarse, level, MUTED, 0.5)
        plan.outline(drawing)
        plan.dimension(drawing, _size(roof))
        if np.ptp(field) > 0:
            _draw_peak(svg.group(drawing, plan.peak_of(field), data_mark="peak"))
    _draw_key(svg.group(block, Point(2 * pitch, 0)), bands, azimuth)


def _bands(largest: float) -> list[float]:
    """Their edges, from zero, in round steps."""
    least = max(largest, 0.1) / len(SHAKING)
    decade = 10 ** math.floor(math.log10(least))
    step = next(m * decade for m in (1, 2, 2.5, 5, 10) if m * decade >= least)
    return [number * step for number in range(max(math.ceil(largest / step), 1) + 1)]


def _draw_key(parent: Element, bands: list[float], azimuth: float) -> None:
    write(parent, Point(0, LABEL.line_height / 2), "m/s²", SMALL)
    foot = 28 + BAND_HEIGHT * (len(bands) - 1)
    for number, edge in enumerate(bands):
        y = foot - number * BAND_HEIGHT
        write(parent, Point(22, y), f"{edge:g}", NOTE)
        if number:
            swatch = {"y": y, "width": 16, "height": BAND_HEIGHT}
            svg.add(
                parent, "rect", fill=SHAKING[number - 1], stroke=MUTED, stroke_width=0.5, **swatch
            )
    draw_north(svg.group(parent, Point(KEY_WIDTH - 34, 46), data_mark="north"), azimuth)
    peak, ridge, zone = (svg.group(parent, Point(0, foot + 22 + 19 * row)) for row in range(3))
    _draw_peak(svg.group(peak, Point(10, 0)))
    draw_ridge(ridge, Point(0, 0), Point(20, 0))
    _draw_zone(svg.group(zone, Point(0, -6)), Plan(20, 12, "x"), np.full((3, 3), 2.0))
    for row, words in ((peak, say("Peak")), (ridge, say("Ridge")), (zone, say("May fall"))):
        write(row, Point(27, 0), words, SMALL)


def _draw_peak(parent: Element) -> None:
    svg.add(parent, "circle", r=4, fill=PAPER, stroke=INK, stroke_width=1.6)


def _draw_fitting(
    parent: Element, fitting: FittingResult, use: Floats, plan: Plan, room: float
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
        share = format_up(100 * fitting.area_share, 0)
        verdict = say("Exceeded in {share} % of the roof", share=share), EXCEEDED
    else:
        verdict = say("Estimated not to be exceeded"), SMALL
    capacity = say(
        "Withstands {horizontal:g} m/s² horizontally and {vertical:g} vertically",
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
