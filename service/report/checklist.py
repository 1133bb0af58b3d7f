"""The hinges or storeys to inspect first, with boxes for what is seen there."""

from collections import Counter
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from models.building.layout import End, Place, roof_place
from models.building.schema import Building
from models.damage.residual import NUMERALS
from models.language import Phrase, say, sentences
from models.terms import ROOF_FINDINGS, LevelScale, level_description
from models.wording import format_r, format_up
from precompute.result import HingePlace
from service.drawings import svg
from service.drawings.lettering import NOTE, SMALL, write
from service.drawings.palette import INK
from service.drawings.sheet import Strip
from service.drawings.stick import governs, is_lowered_by_energy
from service.drawings.svg import Point
from service.drawings.symbols import draw_marker
from service.drawings.tooltips import format_fatigue
from service.report.page import WIDTH, section
from service.report.sightings import boxes, boxes_column, how_to_post, naming
from service.report.table import ALARMING, CELL, PADDING, STRONG, Cell, Column, Text, draw_table
from service.wording.advice import hinges_to_inspect, may_be_worse
from service.wording.reserves import FITTINGS_STATES, which_fittings
from service.wording.second_opinion import hinge_chance
from workers.consequences import hinges_of
from workers.result import HingeResult, Result

USUAL_ROWS, MOST_ROWS = 10, 24  # the list grows to take in shear failures
BLANK_ROWS = 2  # for damage that the model did not find
PLACE_WIDTH = 284
SIGNATURE_HEIGHT, DATE_AT = 38, 474

# By whether the building's directions are storey models.
TITLES = {
    (False,): Phrase("Hinges to inspect first"),
    (True,): Phrase("Storeys to inspect first"),
    (False, True): Phrase("Hinges and storeys to inspect first"),
}
NOTES = {
    False: Phrase(
        "Columns and beams count from the left of the map, and a storey's beams are on top of "
        "it. Ductility is the peak deformation over that at yield. Weight is the share of R."
    ),
    True: Phrase(
        "A storey is judged as a whole, so look at all its columns, walls and beams. "
        "Its ductility is its peak drift over that at yield."
    ),
}


LOOK_AT: dict[LevelScale, Phrase] = {
    "hall": Phrase("In the hall, look at the column bases, their anchor bolts, and the joints."),
    "brace": Phrase(
        "Look at every brace, in the walls and in the roof, and at both its ends: bolts, gusset "
        "plates and welds may break before the brace does."
    ),
    "wall": Phrase(
        "In walls, look at the screws along the edges of the boards, at the boards' corners and "
        "at the hold-downs. Finishes hide them, and spent energy cannot be seen."
    ),
}


def checklist(building: Building, result: Result) -> Strip:
    damaged = hinges_to_inspect(result)
    rows = min(max(USUAL_ROWS, sum(hinge.shear_failure for hinge in damaged)), MOST_ROWS)
    kinds = tuple(sorted({each.is_storey_model for each in result.directions.values()}))
    strip = section(say("Parts to inspect first") if result.roof else str(TITLES[kinds]))
    if not damaged:
        strip.paragraph(_describe_nothing(result), SMALL)
    columns = [
        Column("", 0, 20),
        Column(say("Place"), 22, PLACE_WIDTH),
        Column(say("Estimated level"), 292, 68, "middle"),
        Column(say("Ductility"), 358, 62, "end"),
        Column(say("Weight"), 420, 54, "end"),
        Column(say("What one would see"), 484, 214),
        boxes_column(),
    ]
    # Steel's level II is wide, so the ends that fail the criteria may not be among the first.
    failing = _failing(result)
    listed = [h for n, h in enumerate(damaged) if n < rows or (h.place, h.end) in failing]
    rest = [hinge for hinge in damaged[rows:] if (hinge.place, hinge.end) not in failing]
    filled = [_row(number, hinge, failing) for number, hinge in enumerate(listed, start=1)]
    blank: list[Cell] = [*[""] * (len(columns) - 1), boxes()]
    draw_table(strip, columns, [*_roof_rows(building, result), *filled, *[blank] * BLANK_ROWS])
    if rest:
        strip.paragraph(_describe_rest(rest), CELL)
    posting = how_to_post(result.building, (damaged or hinges_of(result))[0])
    scales = {hinge.scale for hinge in hinges_of(result)}
    if advice := [words for scale, words in LOOK_AT.items() if scale in scales]:
        strip.paragraph(str(sentences(*advice)), CELL)
    strip.paragraph(str(sentences(*(NOTES[kind] for kind in kinds), posting)), NOTE)
    _draw_signature(strip.block(SIGNATURE_HEIGHT))
    return strip


def _roof_rows(building: Building, result: Result) -> list[list[Cell]]:
    """Always one for a gymnasium, since it is mostly these that close it."""
    roof, place = result.roof, roof_place(building)
    if not (roof and place):
        return []
    named = naming(HingePlace.at(place), PLACE_WIDTH)
    if roof.found_damaged:
        named.append(Text(str(FITTINGS_STATES["damaged"]), ALARMING))
    if exceeded := which_fittings(each for each in roof.fittings if each.exceeded):
        named.append(Text(say("May fall: {fittings}", fittings=exceeded), ALARMING))
    findings = [Text(f"{NUMERALS[level]} = {words}") for level, words in ROOF_FINDINGS.items()]
    look = Text(say("Look at hangers, clips and edges, from outside the hatched zones."))
    return [["", named, "–", "–", "–", [look, *findings], boxes(ROOF_FINDINGS)]]


def _failing(result: Result) -> set[tuple[Place, End]]:
    lines = result.criteria.lines if result.criteria else []
    return {(line.at.place, line.at.end) for line in lines if line.at and not line.passed}


def _row(number: int, hinge: HingeResult, failing: set[tuple[Place, End]]) -> list[Cell]:
    place = [*naming(hinge, PLACE_WIDTH), *_remarks(hinge)]
    if (hinge.place, hinge.end) in failing:
        place.append(Text(say("The worst in a line of the criteria that fails"), STRONG))
    return [
        [Text(str(number), NOTE)],
        place,
        partial(draw_marker, level=hinge.level, shear=hinge.shear),
        format_up(hinge.ductility),
        "–" if hinge.end == "whole" else f"{100 * hinge.contribution:.1f} %",
        str(level_description(hinge.level, hinge.scale)),
        boxes(),
    ]


def _remarks(hinge: HingeResult) -> Iterator[Text]:
    facts = {"direction": hinge.frame, "eta": format_r(hinge.eta)}
    if is_lowered_by_energy(hinge):
        yield Text(say("Spent energy sets R in {direction}, with η {eta}", **facts), STRONG)
    elif hinge.end == "whole" and governs(hinge):
        yield Text(say("It sets R in {direction}, with η {eta}", **facts), STRONG)
    if hinge.fatigue_damage is not None:
        damage = format_fatigue(hinge.fatigue_damage)
        ratio = format_up(hinge.cumulative_plastic_ratio or 0, 1)
        words = say("D {damage}, cumulative plastic ratio {ratio}", damage=damage, ratio=ratio)
        yield Text(words, NOTE)
    if hinge.shear_failure:
        yield Text(say("Shear failure: look for diagonal cracks"), ALARMING)
    if chance := hinge_chance(hinge):
        words = say("Chance of level III or worse: {chance}", chance=chance)
        yield Text(words, STRONG if may_be_worse(hinge) else NOTE)
    if hinge.inspected:
        yield Text(say("This level was seen on site"), NOTE)


def _describe_nothing(result: Result) -> str:
    if any(hinge.level for hinge in hinges_of(result)):
        return say("No damage is estimated but a trace of fatigue. Note any that you find.")
    return say("No damage is estimated in the structure. Note any that you find.")


def _describe_rest(rest: list[HingeResult]) -> str:
    counts = sorted(Counter(hinge.level for hinge in rest).items(), reverse=True)
    levels = ", ".join(f"{NUMERALS[level]}: {count}" for level, count in counts)
    words = say(
        "Other damaged places: {count} (by level, {levels}).", count=len(rest), levels=levels
    )
    if failed := sum(hinge.shear_failure for hinge in rest):
        return say(
            "{words} In members that have failed in shear: {count}.", words=words, count=failed
        )
    return words


def _draw_signature(parent: Element) -> None:
    y = SIGNATURE_HEIGHT - PADDING
    for label, left, right in (
        (say("Inspector"), 0, DATE_AT - 24),
        (say("Date inspected"), DATE_AT, WIDTH),
    ):
        write(parent, Point(left, y - CELL.size), label, STRONG)
        svg.line(parent, Point(left, y), Point(right, y), stroke=INK, stroke_width=0.7)
