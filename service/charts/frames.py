"""One frame or storey model at a time, with marks that a finger, a pointer or a key can choose.

There is one for each hinge, storey and damper. Sizes are in em, so that a style sheet can enlarge a
frame for the finger. `layout.drawn_frames` lists what can be drawn.
"""

import math
from collections.abc import Callable, Sequence
from itertools import accumulate, pairwise
from xml.etree.ElementTree import Element

from models.building.layout import sections_by_place
from models.building.schema import Building, DamperKind, Frame
from models.language import say
from precompute.result import FittedDamper, HingePlace, WeightedHinge
from service.charts.facts import facts_of, format_weight
from service.charts.plot import canvas
from service.drawings import svg
from service.drawings.dampers import State
from service.drawings.elevation import LABEL_HEIGHT, draw_elevation
from service.drawings.gauge import FULL
from service.drawings.layout import Panel, drawn_frames, frame_label, is_stick, lay_out
from service.drawings.legend import draw_damper_sample
from service.drawings.lettering import LABEL, NOTE, write
from service.drawings.palette import MUTED, PAPER, RESIDUAL_DRIFT
from service.drawings.stick import draw_etas, draw_stick
from service.drawings.svg import Point
from service.drawings.symbols import MARKER_RADIUS, UNDAMAGED_RADIUS, draw_marker
from workers.result import DamperResult, HingeResult

EM = 16
PHONE_WIDTH = 270  # for the spans, within a screen of 375
LONGEST_MEMBER = 120
LEFT, RIGHT, ABOVE, BELOW = 44, 16, 38, 28
TARGET_RADIUS = FULL.hinge_offset / math.sqrt(2)  # the targets around a joint just touch
HEAVIEST_RADIUS = MARKER_RADIUS + 2


def damage_map(
    building: Building,
    frame: Frame,
    hinges: Sequence[HingeResult],
    dampers: Sequence[DamperResult] = (),
) -> str:
    """`hinges` and `dampers` are those of the frame's direction."""
    root, marks = _elevation(building, frame, hinges, dampers)
    for part, mark in marks:
        _offer(mark, part)
    return svg.serialise(root)


def weight_map(
    building: Building,
    frame: Frame,
    hinges: Sequence[WeightedHinge],
    dampers: Sequence[FittedDamper] = (),
) -> str:
    """The area of a mark is its E_r, on one scale for all `hinges`, which are of one direction."""
    heaviest = max(hinge.contribution for hinge in hinges)
    root, marks = _elevation(building, frame, hinges, dampers, weights=True)
    for part, mark in marks:
        if isinstance(part, WeightedHinge):
            _draw_weight(mark, part, heaviest)
        _offer(mark, part)
    return svg.serialise(root)


def mark_id(building: Building, part: HingePlace) -> str:
    frame = [each.name for each in drawn_frames(building)].index(part.frame) + 1
    end = part.member if part.end == "whole" else part.end
    return f"hinge-{frame}-{part.storey}-{part.index}-{end}"


def symbol(draw: Callable[[Element], None]) -> str:
    """A mark by itself, for a legend."""
    size = 2 * HEAVIEST_RADIUS
    root = canvas(size, size)
    svg.assign(root, aria_hidden="true", **{"class": "symbol"})
    draw(svg.group(root, Point(size / 2, size / 2)))
    return svg.serialise(root)


def level_symbol(level: int, *, shear: bool = False, steel: bool = False) -> str:
    return symbol(lambda parent: draw_marker(parent, level, shear=shear, steel=steel))


def damper_symbol(kind: DamperKind, state: State = "kept") -> str:
    return symbol(lambda parent: draw_damper_sample(parent, kind, state))


def _elevation(
    building: Building,
    frame: Frame,
    hinges: Sequence[WeightedHinge],
    dampers: Sequence[FittedDamper],
    *,
    weights: bool = False,
) -> tuple[Element, list[tuple[HingePlace, Element]]]:
    """With the frame's own dampers and hinges, each beside its mark."""
    hinges = [each for each in hinges if each.frame == frame.name]
    dampers = [each for each in dampers if each.frame == frame.name]
    drawn = [h if isinstance(h, HingeResult) and not weights else _unmarked(h) for h in hinges]
    fitted = [_as_fitted(each) for each in dampers] if weights else dampers
    body = Element("g")
    if is_stick(frame):
        layout = lay_out(building, frame.direction)
        floors, ((panel,),) = layout.floors, layout.rows
        width, stick = LEFT + panel.width + 1, svg.group(body, Point(LEFT, 0))
        if not weights:
            draw_etas(stick, panel, floors, drawn)
        draw_stick(stick, panel, floors, drawn, fitted)
    else:
        scale = PHONE_WIDTH / (sum(frame.spans_m) or 1)
        lines = [LEFT + each for each in _stations([scale * span for span in frame.spans_m])]
        floors = _stations([FULL.shortest_member] * len(building.storeys))[::-1]
        width, panel = lines[-1] + RIGHT, Panel(frame, LEFT + lines[-1], lines)
        draw_elevation(body, panel, floors, sections_by_place(building, frame), drawn, fitted)
    groups = [each for each in body.iter("g") if "data-end" in each.attrib]
    marks = list(zip([*dampers, *hinges], groups, strict=True))
    for part, mark in marks:
        svg.assign(mark, id=mark_id(building, part))
    return _framed(body, frame, floors, width), marks


def _framed(body: Element, frame: Frame, floors: Sequence[float], width: float) -> Element:
    height = ABOVE + floors[0] + BELOW
    root = canvas(width, height)
    svg.assign(root, width=f"{width / EM:g}em", height=f"{height / EM:g}em", role="group")
    svg.assign(root, aria_label=frame_label(frame))
    whole = svg.group(root, Point(0, ABOVE))
    write(whole, Point(0, LABEL_HEIGHT), say("Storey"), NOTE)
    for storey, (bottom, top) in enumerate(pairwise(floors), 1):
        write(whole, Point(14, (bottom + top) / 2), str(storey), LABEL, "middle")
    whole.extend(body)
    return root


def _stations(lengths: Sequence[float]) -> list[float]:
    fitted = (round(min(max(each, FULL.shortest_member), LONGEST_MEMBER)) for each in lengths)
    return [0, *accumulate(fitted)]


def _unmarked(hinge: WeightedHinge) -> HingeResult:
    """The elevation places a mark for each result; this one only holds the place."""
    known = hinge.model_dump(include=set(WeightedHinge.model_fields))
    return HingeResult(**known, ductility=0, level=0, eta=1, shear_failure=False, inspected=False)


def _as_fitted(damper: FittedDamper) -> FittedDamper:
    return FittedDamper(**damper.model_dump(include=set(FittedDamper.model_fields)))


def _draw_weight(mark: Element, hinge: WeightedHinge, heaviest: float) -> None:
    mark[:] = []
    del mark.attrib["data-level"]
    if hinge.contribution > 0:
        radius = HEAVIEST_RADIUS * math.sqrt(hinge.contribution / heaviest)
        svg.add(mark, "circle", r=max(radius, 1), fill=RESIDUAL_DRIFT)
    else:
        svg.add(mark, "circle", r=UNDAMAGED_RADIUS, fill=PAPER, stroke=MUTED, stroke_width=0.8)
    svg.title(mark, f"{hinge.name}: {format_weight(hinge.contribution)}")


def _offer(mark: Element, part: HingePlace) -> None:
    """Make the mark a button that carries, in words, all that the page shows of it."""
    facts = {"name": part.name, **dict(facts_of(part))}
    spoken = ", ".join(facts[key] for key in ("name", "verdict", "weight") if key in facts)
    svg.assign(mark, role="button", tabindex=-1, aria_label=spoken)
    svg.assign(mark, **{f"data_{key}": words for key, words in facts.items()})
    mark.insert(0, Element("circle", {"class": "target", "fill": "none"}))
    svg.assign(mark[0], r=TARGET_RADIUS)
