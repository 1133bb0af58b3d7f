"""The damage map: each frame or storey model, marked by level, beside the drift profile."""

from xml.etree.ElementTree import Element

from models.building.layout import sections_by_place
from models.building.schema import Building, Direction
from models.language import Phrase, say
from models.wording import format_drift, state_r
from service.drawings import svg
from service.drawings.drift_profile import draw_drift_profile, drift_axis
from service.drawings.elevation import draw_elevation, draw_storey_axis, draw_worst_levels
from service.drawings.header import draw_banners, draw_header
from service.drawings.layout import PROFILE_WIDTH, Layout, Row, is_stick, lay_out
from service.drawings.legend import draw_legend
from service.drawings.lettering import BODY, HEADING, NOTE, Font, write
from service.drawings.palette import ALARM
from service.drawings.roof_plan import TITLE, draw_roof
from service.drawings.sheet import Sheet, Strip
from service.drawings.stick import draw_etas, draw_stick
from service.drawings.svg import Point
from workers.result import DirectionResult, Result

# Room in a row for the names of its frames, and for the numbers along the ground.
ABOVE_ROOF, BELOW_GROUND = 50, 28

COLLAPSE = Font(BODY.size, ALARM, bold=True)
COMPASS = (
    Phrase("north"),
    Phrase("northeast"),
    Phrase("east"),
    Phrase("southeast"),
    Phrase("south"),
    Phrase("southwest"),
    Phrase("west"),
    Phrase("northwest"),
)


def draw_damage_map(building: Building, result: Result) -> str:
    """A self-contained SVG document in the language spoken. One estimate always gives one text."""
    return svg.serialise(damage_map_page(building, result))


def damage_map_page(building: Building, result: Result) -> Element:
    layouts = {direction: lay_out(building, direction) for direction in building.directions}
    width = max(layout.width for layout in layouts.values())
    sheet = Sheet(say("Estimated damage: {building}", building=building.name), width)
    draw_header(sheet, building.name, result)
    if result.roof:
        sheet.rule()
        sheet.paragraph(str(TITLE), HEADING)
        draw_roof(sheet, building, result, result.roof)
    for direction, layout in layouts.items():
        sheet.rule()
        draw_heading(sheet, building, result, direction)
        for row in layout.rows:
            draw_row(sheet, building, result, layout._replace(least_width=width), row)
    sheet.rule()
    draw_legend(sheet, result, compact=any(each.gauge.is_compact for each in layouts.values()))
    draw_banners(sheet, result)
    return sheet.page()


def draw_heading(sheet: Strip, building: Building, result: Result, direction: Direction) -> None:
    response = result.directions[direction]
    r = state_r(response.r, upper_bound=result.r_is_upper_bound)
    if any(other.r > response.r for other in result.directions.values()):
        heading = say("Direction {direction}: {r} (governs)", direction=direction, r=r)
    else:
        heading = say("Direction {direction}: {r}", direction=direction, r=r)
    block, middle = sheet.block(HEADING.line_height), HEADING.line_height / 2
    write(block, Point(0, middle), heading, HEADING)
    write(block, Point(sheet.width, middle), orientation_of(building, direction), NOTE, "end")
    if response.collapsed:
        collapse = say(
            "The model collapsed in this direction: a storey's drift reached {drift}. "
            "The damage is drawn as it stood at that moment.",
            drift=format_drift(building.analysis.collapse_drift),
        )
        sheet.paragraph(collapse, COLLAPSE)


def draw_row(sheet: Strip, building: Building, result: Result, layout: Layout, row: Row) -> None:
    """Frames of one direction, beside its drift profile."""
    direction = row[0].frame.direction
    response = result.directions[direction]
    # One axis serves both directions, so that their bars can be compared.
    largest = max(s.peak_drift for each in result.directions.values() for s in each.storeys)
    axis = drift_axis(largest, building.analysis.safety_drift)
    sheet.skip(ABOVE_ROOF)
    block = sheet.block(layout.ground + BELOW_GROUND, data_direction=direction)
    _draw_frames(block, building, response, layout, row)
    profile = svg.group(block, Point(layout.width - PROFILE_WIDTH, 0))
    draw_drift_profile(profile, axis, layout.floors, response.storeys)


def orientation_of(building: Building, direction: Direction) -> str:
    """Which end is which, for someone who stands in the building."""
    azimuth = round(building.x_azimuth_deg - (90 if direction == "y" else 0)) % 360
    point = round(azimuth / 360 * len(COMPASS))
    left, right = (COMPASS[each % len(COMPASS)] for each in (point + len(COMPASS) // 2, point))
    facts = {"left": left, "right": right, "azimuth": azimuth}
    if building.storey_springs_in(direction):
        return say("It sways between {left} and {right} (azimuth {azimuth}°)", **facts)
    return say("Left to right is {left} to {right} (azimuth {azimuth}°)", **facts)


def _draw_frames(
    parent: Element, building: Building, response: DirectionResult, layout: Layout, row: Row
) -> None:
    floors, names = layout.floors, {panel.frame.name for panel in row}
    draw_storey_axis(parent, floors, layout.width)
    if layout.gauge.is_compact:
        draw_worst_levels(parent, floors, (each for each in response.hinges if each.frame in names))
    for left, panel in layout.spread(row):
        group = svg.group(parent, Point(left, 0))
        hinges = [hinge for hinge in response.hinges if hinge.frame == panel.frame.name]
        dampers = [damper for damper in response.dampers if damper.frame == panel.frame.name]
        if is_stick(panel.frame):
            draw_etas(group, panel, floors, hinges)
            draw_stick(group, panel, floors, hinges, dampers)
        else:
            places = sections_by_place(building, panel.frame)
            draw_elevation(group, panel, floors, places, hinges, dampers, layout.gauge)
