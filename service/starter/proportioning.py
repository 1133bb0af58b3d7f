"""Stand-in sections, in rough proportion to the weight and the code's seismic load.

This is no design. It gives a frame that yields in its beams, and is not much stronger than the
Japanese code demands, since a generous guess would flatter R. Units are N and mm.
"""

import math
from typing import NamedTuple

import numpy as np

from models.building.loads import PERIOD_PER_HEIGHT, carried, lateral_forces
from models.building.notation import BAR_AREAS_MM2, Size
from models.building.rc_formulas import beam_moment
from models.building.schema import Direction
from service.starter.outline import Outline

STEEL = 345  # N/mm2
BAR, HOOP = 25, 13  # diameters
HOOP_SPACING = 100

_BASE_SHEAR = 0.3  # over Z x weight: Ds of a ductile RC frame
_AXIAL_RATIO = 0.3  # of the most loaded column
_COLUMN_MARGIN = 1.5  # of its strength over its share of the storey's moment
_COLUMN_STRENGTH = 2.5  # moment over the cube of the side, at the steel ratio below
_COLUMN_STEEL = 0.016
_BEAM_STEEL = (0.004, 0.012, 0.02)  # of one face: the least, the usual and the most
_HOOP_RATIO = 0.005
_SPAN_OVER_DEPTH = 10
_BEAM_SHAPE = 0.6  # width over depth
_EFFECTIVE = 0.9  # of the depth
_SIDES = (500, 3000)


class Guessed(NamedTuple):
    size: Size
    bars: int
    hoop_legs: int


def columns(outline: Outline) -> list[Guessed]:
    """Bottom up, with the side along x as the width."""
    count = (len(outline.spans_x) + 1) * (len(outline.spans_y) + 1)
    area = max(outline.widths("x")) * max(outline.widths("y"))
    found = []
    moments = np.maximum.accumulate(_storey_moments(outline)[::-1])[::-1]  # never larger above
    for below, moment in enumerate(moments):
        load = 1e3 * outline.floor_weight * area * (outline.storeys - below)
        side = _side(
            math.sqrt(load / (_AXIAL_RATIO * outline.concrete)),
            math.cbrt(_COLUMN_MARGIN * moment / (2 * count) / _COLUMN_STRENGTH),
        )
        size = outline.column_size or Size(side, side)
        each_face = _bars(_COLUMN_STEEL * size.width * size.depth / 4)
        found.append(Guessed(size, 4 * each_face, _legs(max(size))))
    return found


def beams(outline: Outline, direction: Direction) -> list[Guessed]:
    """Bottom up. A floor's beams take half the moment of the storey below, and of that above."""
    spans, storeys = outline.spans(direction), _storey_moments(outline)
    ends = 2 * len(spans) * len(outline.widths(direction))
    least, usual, most = _BEAM_STEEL
    per_area_and_depth = beam_moment(at=1, fy=STEEL, d=_EFFECTIVE)
    found = []
    for below, above in zip(storeys, [*storeys[1:], 0], strict=True):
        area_by_depth = (below + above) / 2 / ends / per_area_and_depth
        depth = _side(
            1e3 * max(spans) / _SPAN_OVER_DEPTH, math.cbrt(area_by_depth / (usual * _BEAM_SHAPE))
        )
        size = outline.beam_size or Size(_rounded(_BEAM_SHAPE * depth), depth)
        gross = size.width * size.depth
        area = min(max(area_by_depth / size.depth, least * gross), most * gross)
        found.append(Guessed(size, _bars(area), _legs(size.width)))
    return found


def _storey_moments(outline: Outline) -> list[float]:
    """Each storey's shear under the Ai distribution, times its height."""
    heights = np.array(outline.storey_heights)
    weights = np.full(outline.storeys, 1e3 * outline.floor_weight_kn)
    forces = lateral_forces(weights, PERIOD_PER_HEIGHT * heights.sum())
    shears = _BASE_SHEAR * outline.zone_factor * weights.sum() * carried(forces)
    return list(shears * 1e3 * heights)


def _side(*needed: float) -> int:
    return _rounded(min(max(*needed, _SIDES[0]), _SIDES[1]))


def _rounded(length: float) -> int:
    return 50 * math.ceil(round(length) / 50)


def _bars(area: float) -> int:
    return max(round(area / BAR_AREAS_MM2[BAR]), 2)


def _legs(width: float) -> int:
    return max(round(_HOOP_RATIO * width * HOOP_SPACING / BAR_AREAS_MM2[HOOP]), 2)
