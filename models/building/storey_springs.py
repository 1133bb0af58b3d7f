"""The springs of a direction that is given as a storey model."""

from typing import NamedTuple

from models.building.layout import Place
from models.building.properties import Steel
from models.building.schema import (
    Analysis,
    Building,
    Direction,
    SteelStorey,
    StoreySpringKeys,
    TakedaStorey,
)
from models.building.steel import steel_of
from models.hysteresis.skeleton import Skeleton, bilinear, takeda


class StoreySpring(NamedTuple):
    place: Place
    skeleton: Skeleton  # storey shear in kN against storey displacement in m
    steel: Steel | None
    fails_in_shear: bool


def storey_springs_of(building: Building, direction: Direction) -> list[StoreySpring]:
    """Bottom up; none for a direction that has frames."""
    return [
        _spring(Place(direction, "storey", storey, 1), keys, building.analysis)
        for storey, keys in enumerate(building.storey_springs_in(direction), 1)
    ]


def _spring(place: Place, keys: StoreySpringKeys, analysis: Analysis) -> StoreySpring:
    ratio = analysis.post_yield_ratio if keys.post_yield_ratio is None else keys.post_yield_ratio
    if isinstance(keys, TakedaStorey):
        side = keys.crack_kn, keys.yield_kn, keys.yield_stiffness_ratio
        skeleton = takeda(keys.stiffness_kn_m, side, side, ratio)
        skeleton = skeleton._replace(slip_exponent=keys.slip_exponent)
    else:
        skeleton = bilinear(keys.stiffness_kn_m, keys.yield_kn, ratio)
    if isinstance(keys, SteelStorey):
        return StoreySpring(place, skeleton, steel_of(keys, analysis), fails_in_shear=False)
    return StoreySpring(place, skeleton, None, keys.failure == "shear")
