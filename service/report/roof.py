"""A gymnasium's roof: its plan, and the figures from which that is drawn."""

from collections.abc import Iterator

from models.building.schema import Building
from models.language import say, sentences
from service.drawings.lettering import NOTE
from service.drawings.roof_plan import TITLE, draw_roof, format_acceleration
from service.drawings.sheet import Strip
from service.report.page import section
from service.report.table import Column, draw_table
from service.wording.reserves import is_cleared
from workers.performance.result import RoofDirection
from workers.result import Result


def roof_plan(building: Building, result: Result) -> list[Strip]:
    """No strip but for a gymnasium. Likewise the next."""
    if not result.roof:
        return []
    strip = section(str(TITLE))
    draw_roof(strip, building, result, result.roof)
    return [strip]


def roof_figures(result: Result) -> list[Strip]:
    if not (roof := result.roof) or is_cleared(roof):
        return []
    strip = section(say("The roof's estimated accelerations"))
    columns = [
        Column(say("Shaking"), 0, 170),
        Column(say("Horizontal, at the eaves"), 170, 110, "end"),
        Column(say("Horizontal, in the middle"), 290, 110, "end"),
        Column(say("Vertical, at most"), 410, 110, "end"),
        *(Column(name, 540 + 90 * n, 88, "end") for n, name in enumerate(("RT", "FH", "FV"))),
    ]
    along, across = say("along the ridge"), say("across the ridge")
    rows = (
        [f"{name}: {along if name == roof.along else across}", *_figures(each)]
        for name, each in roof.directions.items()
    )
    draw_table(strip, columns, rows)
    notes = [
        say(
            "The accelerations are the worst that still count. Of this record alone are RT, the "
            "building's period over the roof's, and the amplifications FH and FV (Takeuchi and "
            "others, 2010). The roof's half angle is {angle:.1f}°.",
            angle=roof.half_angle_deg,
        ),
        say(
            "In one record, the horizontal in the middle is FH times that at the eaves. The "
            "vertical is FV times the larger of the horizontal at the eaves and the record's "
            "spectrum at the building's own damping."
        ),
    ]
    if any(each.this_record and each.this_record.resonant for each in roof.directions.values()):
        notes.append(say("Across the ridge, FH and FV are corrected for resonance."))
    strip.paragraph(str(sentences(*notes)), NOTE)
    return [strip]


def _figures(direction: RoofDirection) -> Iterator[str]:
    yield from map(format_acceleration, direction.peaks)
    if now := direction.this_record:
        yield from (
            f"{x:.2f}" for x in (now.period_ratio, now.horizontal_factor, now.vertical_factor)
        )
    else:
        yield from "–––"
