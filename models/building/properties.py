"""What the solver needs to know of a member, whatever it is made of."""

import math
from typing import Literal, NamedTuple

from models.building.schema import Analysis, BilinearHinge, Explicit
from models.hysteresis.rainflow import Life
from models.hysteresis.skeleton import Skeleton, bilinear, takeda


class Steel(NamedTuple):
    """What the damage of a steel hinge is judged by."""

    grade: str
    life: Life


Construction = Literal["hall", "brace", "wall"]


class Gauge(NamedTuple):
    """How a part is judged whose ductility is not that of a concrete hinge."""

    construction: Construction
    ultimate: float  # the ductility beyond which its level is V
    at_yield: float = 1.0  # its ductility when its spring reaches the yield point


class Properties(NamedTuple):
    """In kN and m. End rotations and moments are positive anticlockwise."""

    ei: float
    ea: float
    ends: tuple[Skeleton, Skeleton]
    shear: Skeleton | None  # shear force against shear strain; None if it cannot fail in shear
    ga: float = math.inf  # elastic shear stiffness, where there is no such skeleton
    steel: Steel | None = None


def explicit_properties(section: Explicit, length: float, analysis: Analysis) -> Properties:
    hinge = section.hinge
    stiffness = 6 * section.ei_knm2 / length
    ratio = analysis.post_yield_ratio if hinge.post_yield_ratio is None else hinge.post_yield_ratio
    if isinstance(hinge, BilinearHinge):
        end = bilinear(stiffness, hinge.yield_knm, ratio)
    else:
        side = hinge.crack_knm, hinge.yield_knm, hinge.yield_stiffness_ratio
        end = takeda(stiffness, side, side, ratio)
    return Properties(section.ei_knm2, section.ea_kn, (end, end), None, section.ga_kn or math.inf)
