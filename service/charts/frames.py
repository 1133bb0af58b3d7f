"""One frame at a time, with a mark at each hinge that a finger, a pointer or a key can choose.

Sizes are in em, so that a style sheet can enlarge a frame for the finger.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import TypeVar
from xml.etree.ElementTree import Element

from models.building.layout import sections_by_place
from models.building.schema import Building, Frame
from models.damage.residual import NUMERALS
from models.language import say
from models.terms import CRACKS
from precompute.result import WeightedHinge
from service.charts.plot import canvas
from service.drawings import svg
from service.drawings.elevation import draw_elevation
from service.drawings.layout import HINGE_OFFSET, SHORTEST_MEMBER, Panel, frame_label
from service.drawings.lettering import LABEL, NOTE, write
from service.drawings.palette import MUTED, PAPER, RESIDUAL_DRIFT
from service.drawings.svg import Point
from service.drawings.symbols import MARKER_RADIUS, UNDAMAGED_RADIUS, draw_marker
from service.second_opinion import hinge_chance
from workers.result import HingeResult

EM = 16
PHONE_WIDTH = 270  # for the spans, within a screen of 375
LONGEST_MEMBER = 120
LEFT, RIGHT, ABOVE, BELOW = 44, 16, 34, 28
TARGET_RADIUS = HINGE_OFFSET / math.sqrt(2)  # the targets around a joint just touch
HEAVIEST_RADIUS = MARKER_RADIUS + 2

Hinge = TypeVar("Hinge", bound=WeightedHinge)


def damage_map(building: Building, frame: Frame, hinges: Sequence[HingeResult]) -> str:
    """`hinges` are those of the frame's direction."""
    root, marks = _elevation(building, frame, hinges, hinges)
    for hinge, mark in marks:
        _offer(mark, hinge)
    return svg.serialise(root)


def weight_map(building: Building, frame: Frame, hinges: Sequence[WeightedHinge]) -> str:
    """The area of a mark is its E_r, on one scale for all `hinges`, which are of one direction."""
    heaviest = max(hinge.contribution for hinge in hinges)
    root, marks = _elevation(building, frame, hinges, [_unmarked(hinge) for hinge in hinges])
    for hinge, mark in marks:
        mark[:] = []
        del mark.attrib["data-level"]
        if hinge.contribution > 0:
            radius = HEAVIEST_RADIUS * math.sqrt(hinge.contribution / heaviest)
            svg.add(mark, "circle", r=max(radius, 1), fill=RESIDUAL_DRIFT)
        else:
            svg.add(mark, "circle", r=UNDAMAGED_RADIUS, fill=PAPER, stroke=MUTED, stroke_width=0.8)
        svg.title(mark, f"{hinge.name}: {format_weight(hinge.contribution)}")
        _offer(mark, hinge)
    return svg.serialise(root)


def mark_id(building: Building, hinge: WeightedHinge) -> str:
    frame = [each.name for each in building.frames].index(hinge.frame) + 1
    return f"hinge-{frame}-{hinge.storey}-{hinge.index}-{hinge.end}"


def symbol(draw: Callable[[Element], None]) -> str:
    """A mark by itself, for a legend."""
    size = 2 * HEAVIEST_RADIUS
    root = canvas(size, size)
    svg.assign(root, aria_hidden="true", **{"class": "symbol"})
    draw(svg.group(root, Point(size / 2, size / 2)))
    return svg.serialise(root)


def level_symbol(level: int, *, shear: bool = False) -> str:
    return symbol(lambda parent: draw_marker(parent, level, shear=shear))


def format_weight(contribution: float) -> str:
    return f"{100 * contribution:.2f} %"


def _elevation(
    building: Building, frame: Frame, hinges: Sequence[Hinge], drawn: Sequence[HingeResult]
) -> tuple[Element, list[tuple[Hinge, Element]]]:
    scale = PHONE_WIDTH / (sum(frame.spans_m) or 1)
    lines = [LEFT + each for each in _stations([scale * span for span in frame.spans_m])]
    floors = _stations([SHORTEST_MEMBER] * len(building.storeys))[::-1]
    width, height = lines[-1] + RIGHT, ABOVE + floors[0] + BELOW
    root = canvas(width, height)
    svg.assign(root, width=f"{width / EM:g}em", height=f"{height / EM:g}em", role="group")
    svg.assign(root, aria_label=frame_label(frame))
    body = svg.group(root, Point(0, ABOVE))
    write(body, Point(0, -ABOVE + 8), say("Storey"), NOTE)
    for storey, top in enumerate(floors[1:], 1):
        write(body, Point(14, top + SHORTEST_MEMBER / 2), str(storey), LABEL, "middle")
    own = [hinge for hinge in drawn if hinge.frame == frame.name]
    panel = Panel(frame, LEFT + lines[-1], lines)
    draw_elevation(body, panel, floors, sections_by_place(building, frame), own)
    groups = [each for each in body.iter("g") if "data-end" in each.attrib]
    marks = list(zip((each for each in hinges if each.frame == frame.name), groups, strict=True))
    for hinge, mark in marks:
        svg.assign(mark, id=mark_id(building, hinge))
    return root, marks


def _stations(lengths: Sequence[float]) -> list[float]:
    fitted = (round(min(max(each, SHORTEST_MEMBER), LONGEST_MEMBER)) for each in lengths)
    return [0, *accumulate(fitted)]


def _unmarked(hinge: WeightedHinge) -> HingeResult:
    """The elevation places a mark for each result; this one only holds the place."""
    known = hinge.model_dump(include=set(WeightedHinge.model_fields))
    return HingeResult(**known, ductility=0, level=0, eta=1, shear_failure=False, inspected=False)


def _offer(mark: Element, hinge: WeightedHinge) -> None:
    """Make the mark a button that carries, in words, all that the page shows of its hinge."""
    facts = dict(_facts(hinge))
    spoken = ", ".join(facts[key] for key in ("name", "verdict", "weight") if key in facts)
    svg.assign(mark, role="button", tabindex=-1, aria_label=spoken)
    svg.assign(mark, data_shear=str(hinge.shear).lower())
    svg.assign(mark, **{f"data_{key}": words for key, words in facts.items()})
    mark.insert(0, Element("circle", {"class": "target", "fill": "none"}))
    svg.assign(mark[0], r=TARGET_RADIUS)


def _facts(hinge: WeightedHinge) -> Iterator[tuple[str, str]]:
    yield "name", hinge.name
    yield "weight", format_weight(hinge.contribution)
    yield "mode", say("Shear") if hinge.shear else say("Bending")
    if isinstance(hinge, HingeResult):
        yield "verdict", level_in_words(hinge)
        if chance := hinge_chance(hinge):
            yield "chance", chance
        yield "cracks", str(CRACKS[hinge.level])
        yield "ductility", f"{hinge.ductility:.2f}"
        yield "eta", f"{hinge.eta:.2f}"


def level_in_words(hinge: HingeResult) -> str:
    numeral = NUMERALS[hinge.level]
    words = (
        say("Level {level}, seen on site", level=numeral)
        if hinge.inspected
        else say("Level {level}, estimated", level=numeral)
    )
    return say("{level}; shear failure", level=words) if hinge.shear_failure else words
