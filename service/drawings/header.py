"""The top of the damage map: the verdict, the reasons for it, and the shaking."""

from typing import NamedTuple
from xml.etree.ElementTree import Element

from models.language import say
from models.motion.measures import Measures
from models.notice import Notice
from models.terms import GRADE_NAMES, PRIORITY_NAMES, intensity_name
from models.wording import PROVISIONAL, format_r, state_r
from service.drawings import svg
from service.drawings.lettering import BODY, LABEL, SMALL, TITLE, Font, wrap, write
from service.drawings.palette import (
    ALARM,
    INK,
    MUTED,
    PANEL,
    PAPER,
    PRIORITIES,
    RESIDUAL_DRIFT,
    Swatch,
)
from service.drawings.reserves import describe_energy_damage, describe_indices
from service.drawings.sheet import Strip
from service.drawings.svg import Point
from service.wording import second_opinion
from service.wording.advice import CAVEAT
from service.wording.reserves import without_broken_dampers
from workers.consequences import hinges_of
from workers.result import Result

GAP = 12
TILE_HEIGHT = 72
TILE_PADDING = 16
CAPTION_AT, FIGURE_AT = 19, 46  # below the top of a tile
FIGURE_SIZE = 28
LIST_INDENT = 100
BANNER_HEIGHT = 36
BANNER = Font(16, PAPER, bold=True)
NEUTRAL = Swatch(PANEL, INK)


class Tile(NamedTuple):
    caption: str
    figure: str
    swatch: Swatch = NEUTRAL


def draw_header(sheet: Strip, name: str, result: Result) -> None:
    draw_banners(sheet, result)
    sheet.paragraph(name, TITLE)
    sheet.paragraph(str(CAVEAT), Font(BODY.size, MUTED))
    sheet.skip(GAP)
    draw_verdict(sheet, result)
    if words := second_opinion.sentence(result):
        draw_list(sheet, say("Range"), [words])
    draw_list(sheet, say("Reasons"), _messages(result.reasons))
    draw_reserves(sheet, result)
    draw_list(sheet, say("Warnings"), _messages(result.other_warnings))
    draw_list(sheet, say("Shaking"), describe_shaking(result.motion))
    draw_list(sheet, say("History"), _history(result))


def draw_reserves(sheet: Strip, result: Result) -> None:
    draw_list(sheet, say("Index Is"), [*describe_indices(result), *without_broken_dampers(result)])
    draw_list(sheet, say("Energy"), describe_energy_damage(result))


def draw_banners(sheet: Strip, result: Result) -> None:
    """What nobody may overlook: that this is no real damage, or not the last word."""
    codes = {warning.code for warning in result.warnings}
    if "scenario" in codes:  # which is entered as a drill too
        _draw_banner(sheet, say("WHAT-IF: this is a trial, and not real damage."), RESIDUAL_DRIFT)
    elif "drill" in codes:
        _draw_banner(sheet, say("DRILL: this is an exercise, and not real damage."), RESIDUAL_DRIFT)
    if result.provisional:
        _draw_banner(sheet, str(PROVISIONAL), ALARM)


def _draw_banner(sheet: Strip, words: str, fill: str) -> None:
    lines = wrap(words, BANNER, sheet.width)
    height = BANNER_HEIGHT + (len(lines) - 1) * BANNER.line_height
    block = svg.group(sheet.block(height + GAP), Point(0, GAP / 2))
    svg.add(block, "rect", width=sheet.width, height=height, fill=fill)
    for number, line in enumerate(lines):
        at = Point(sheet.width / 2, BANNER_HEIGHT / 2 + number * BANNER.line_height)
        write(block, at, line, BANNER, "middle")


def draw_verdict(sheet: Strip, result: Result) -> None:
    bound = result.r_is_upper_bound
    priority, grade = PRIORITY_NAMES[result.priority], GRADE_NAMES[result.grade]
    of_grade = say("Estimated damage grade, at best") if bound else say("Estimated damage grade")
    if result.roof:  # "No damage" must not be read of the ceiling
        of_grade = say("Structure alone, at best") if bound else say("Structure alone, estimated")
    tiles = [
        Tile(say("Inspection priority"), str(priority), PRIORITIES[result.priority]),
        Tile(say("Estimated residual capacity"), state_r(result.r, upper_bound=bound)),
        Tile(of_grade, str(grade)),
    ]
    block = sheet.block(TILE_HEIGHT + GAP / 2)
    pitch = (sheet.width + GAP) / len(tiles)
    for number, tile in enumerate(tiles):
        _draw_tile(svg.group(block, Point(number * pitch, 0)), tile, pitch - GAP)


def _draw_tile(parent: Element, tile: Tile, width: float) -> None:
    fill, colour = tile.swatch
    svg.add(parent, "rect", width=width, height=TILE_HEIGHT, rx=4, fill=fill)
    write(parent, Point(TILE_PADDING, CAPTION_AT), tile.caption, Font(SMALL.size, colour))
    write(parent, Point(TILE_PADDING, FIGURE_AT), tile.figure, Font(FIGURE_SIZE, colour, bold=True))


def draw_list(sheet: Strip, heading: str, items: list[str], font: Font = BODY) -> None:
    if not items:
        return
    sheet.skip(GAP / 2)
    write(sheet.block(0), Point(0, LABEL.line_height / 2), heading, LABEL)
    for item in items:
        if len(items) > 1:
            write(sheet.block(0), Point(LIST_INDENT - GAP, BODY.line_height / 2), "•", BODY)
        sheet.paragraph(item, font, LIST_INDENT)


def _messages(notices: list[Notice]) -> list[str]:
    return [notice.text for notice in notices]


def _history(result: Result) -> list[str]:
    before = [say("R was {r} before.", r=format_r(result.r_before))] if result.r_before < 1 else []
    return before + describe_sightings(result)


def describe_sightings(result: Result) -> list[str]:
    hinges = hinges_of(result)
    counts = {"seen": sum(hinge.inspected for hinge in hinges), "count": len(hinges)}
    if not counts["seen"]:
        return []
    if any(each.is_storey_model for each in result.directions.values()):
        return [say("The levels of {seen} of the {count} places were seen on site.", **counts)]
    return [say("The levels of {seen} of the {count} hinges were seen on site.", **counts)]


def describe_shaking(motion: Measures | None) -> list[str]:
    if motion is None:
        return []
    peaks = f"PGA {motion.pga_m_s2:.2f} m/s², PGV {motion.pgv_m_s:.2f} m/s"
    if motion.jma_class is None:
        return [peaks]
    name, value = intensity_name(motion.jma_class), motion.jma_intensity
    return [say("JMA intensity {name} ({value:.1f}), {peaks}", name=name, value=value, peaks=peaks)]
