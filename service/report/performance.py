"""Beyond R: the criteria line by line, where the energy went, and people and contents."""

from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from models.language import Phrase, say, sentences
from service.drawings import svg
from service.drawings.lettering import NOTE, shorten
from service.drawings.palette import PANEL
from service.drawings.performance import (
    SHARE_COLOURS,
    SHARE_NAMES,
    describe_perception,
    format_share,
    shares_of,
    shortfalls,
)
from service.drawings.sheet import Strip
from service.drawings.tooltips import format_energy
from service.report.notes import listed, under
from service.report.page import section
from service.report.table import ALARMING, CELL, STRONG, Cell, Column, Text, draw_table
from service.wording.performance import Check, checks_by_row, has_steel_or_dampers, on_furniture
from workers.performance.result import EnergyShares
from workers.result import Result

ROW_WIDTH, PLACE_WIDTH = 136, 222
SHARES_AT, SHARE_PITCH, FIGURE_WIDTH = 290, 176, 38
BAR_WIDTH, BAR_HEIGHT = 110, 10

OF_A_HOUSE = Phrase(
    "The energy that sets a house's R is the input less the damping, summed over earthquakes, as "
    "the speed of 0.8 of the mass."
)


def criteria(result: Result) -> list[Strip]:
    """No strip for a building that has none. Likewise the next two."""
    if not result.criteria:
        return []
    strip = section(say("Against the performance criteria"))
    columns = [
        Column("", 0, ROW_WIDTH),
        Column("", 138, 230),
        Column(say("Estimated value"), 362, 70, "end"),
        Column(say("Limit"), 432, 56, "end"),
        Column(say("Outcome"), 504, 84),
        Column(say("Place"), 590, PLACE_WIDTH),
    ]
    rows = (
        _check(name if check is checks[0] else "", check)
        for name, checks in checks_by_row(result.criteria).items()
        for check in checks
    )
    draw_table(strip, columns, rows)
    note = say(
        "The largest estimates in the building, over all earthquakes that still count. "
        "A line that fails raises the priority, whatever R is."
    )
    strip.paragraph(str(sentences(note, *shortfalls(result))), NOTE)
    return [strip]


def energy(result: Result) -> list[Strip]:
    if not (result.energy and (has_steel_or_dampers(result) or result.energy_damage)):
        return []
    strip = section(say("Where the energy went"))
    columns = [
        Column(say("Direction"), 0, 70),
        Column(say("Estimated input"), 60, 120, "end"),
        Column("VE", 180, 80, "end"),
    ]
    for number, name in enumerate(SHARE_NAMES):
        left = SHARES_AT + number * SHARE_PITCH
        columns += [
            Column(str(name), left, SHARE_PITCH),
            Column("", left + BAR_WIDTH, FIGURE_WIDTH, "end"),
        ]
    draw_table(strip, columns, ([name, *_shares(each)] for name, each in result.energy.items()))
    note = say("Of this record. VE is the speed at which the building's mass holds that energy.")
    notes = [
        note,
        *([OF_A_HOUSE] if result.energy_damage else []),
        *shortfalls(result, result.energy),
    ]
    strip.paragraph(str(sentences(*notes)), NOTE)
    return [strip]


def people_and_contents(result: Result) -> list[Strip]:
    felt = [describe_perception(result.comfort)] if result.comfort else []
    items = under(say("Swaying"), felt) + under(say("Furniture"), on_furniture(result))
    if not items:
        return []
    strip = listed(say("People and contents"), items)
    if notes := shortfalls(result, result.contents):
        strip.paragraph(str(sentences(*notes)), ALARMING)
    return [strip]


def _check(row: str, check: Check) -> list[Cell]:
    font = CELL if check.passed else ALARMING
    return [
        [Text(shorten(row, STRONG, 2 * ROW_WIDTH), STRONG)],
        check.quantity,
        [Text(check.value, font)],
        check.limit,
        [Text(say("Passed") if check.passed else say("Not passed"), font)],
        shorten(check.where, CELL, 2 * PLACE_WIDTH),
    ]


def _shares(energy: EnergyShares) -> Iterator[Cell]:
    yield format_energy(energy.input_knm)
    yield f"{energy.equivalent_velocity_m_s:.2f} m/s"
    for share, colour in zip(shares_of(energy), SHARE_COLOURS, strict=True):
        yield partial(_draw_bar, share=share, colour=colour)
        yield format_share(share)


def _draw_bar(parent: Element, share: float, colour: str) -> None:
    for width, fill in ((BAR_WIDTH, PANEL), (BAR_WIDTH * min(max(share, 0), 1), colour)):
        svg.add(parent, "rect", y=-BAR_HEIGHT / 2, width=width, height=BAR_HEIGHT, fill=fill)
