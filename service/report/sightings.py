"""What the checklists share: boxes for the level seen, and the way to post it."""

import csv
from collections.abc import Collection
from functools import partial
from io import StringIO
from xml.etree.ElementTree import Element

from models.damage.residual import NUMERALS
from models.language import say
from precompute.result import HingePlace
from service.drawings import svg
from service.drawings.lettering import NOTE, Font, shorten, write
from service.drawings.palette import MUTED, PAPER, STRUCTURE
from service.drawings.svg import Point
from service.report.page import WIDTH
from service.report.table import CELL, Column, Drawing, Text

BOX, BOX_PITCH = 16, 18
BOXES_AT = WIDTH - BOX_PITCH * len(NUMERALS) + BOX_PITCH - BOX
IN_BOX = Font(9, STRUCTURE)


def boxes_column() -> Column:
    return Column(say("Level seen"), BOXES_AT, WIDTH - BOXES_AT)


def boxes(levels: Collection[int] = range(len(NUMERALS))) -> Drawing:
    return partial(_draw_boxes, levels=levels)


def naming(place: HingePlace, width: float) -> list[Text]:
    """A storey or a damper also has its key, which cannot be read off its name."""
    name = Text(place.model_copy(update={"frame": shorten(place.frame, CELL, width)}).name)
    return [name, Text(key_of(place), NOTE)] if place.end == "whole" else [name]


def key_of(place: HingePlace) -> str:
    """The start of its line in an inspection's table."""
    line = StringIO()
    csv.writer(line, lineterminator="").writerow(
        getattr(place, field) for field in HingePlace.model_fields
    )
    return line.getvalue()


def how_to_post(building_id: str, example: HingePlace) -> str:
    route, line = f"/v1/buildings/{building_id}/inspections", f"{key_of(example)},III"
    return say(
        "Enter what you see on the building's page, or post it to {route} as CSV, with the "
        "heading {heading} and lines like {line}",
        route=route,
        heading=",".join([*HingePlace.model_fields, "level"]),
        line=line,
    )


def _draw_boxes(parent: Element, levels: Collection[int]) -> None:
    for level in levels:
        box = svg.group(parent, Point(level * BOX_PITCH, 0))
        svg.add(box, "rect", y=-BOX / 2, width=BOX, height=BOX, fill=PAPER, stroke=MUTED)
        write(box, Point(BOX / 2, 0), NUMERALS[level], IN_BOX, "middle")
