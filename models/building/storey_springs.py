"""The springs of a direction that is given as a storey model."""

from typing import NamedTuple

from models.building.halls import crossed_braces, frame_gauge, limit_ductility
from models.building.layout import Place
from models.building.properties import Gauge, Steel
from models.building.schema import (
    Building,
    Direction,
    HallStorey,
    SteelStorey,
    StoreySpringKeys,
    TakedaStorey,
    WallStorey,
)
from models.building.steel import steel_of
from models.building.walls import wall_spring
from models.hysteresis.skeleton import Skeleton, bilinear, takeda


class StoreySpring(NamedTuple):
    place: Place
    skeleton: Skeleton  # storey shear in kN against storey displacement in m
    steel: Steel | None = None
    fails_in_shear: bool = False
    gauge: Gauge | None = None
    own_damping: float | None = None  # on its initial stiffness, in the place of the building's


def storey_springs_of(building: Building, direction: Direction) -> list[StoreySpring]:
    """Bottom up; none for a direction that has frames."""
    springs = [
        _spring(building, Place(direction, "storey", storey, 1), keys)
        for storey, keys in enumerate(building.storey_springs_in(direction), 1)
    ]
    if building.house:
        own = building.house.steel_damping
        return [each if each.gauge else each._replace(own_damping=own) for each in springs]
    return springs


def braces_of(building: Building, direction: Direction) -> list[StoreySpring]:
    """Those that act beside the frame of a hall."""
    return [
        StoreySpring(
            Place(direction, "brace", storey, 1),
            crossed_braces(keys.braces, building.analysis.post_yield_ratio),
            gauge=Gauge("brace", limit_ductility(keys.ductility_index)),
        )
        for storey, keys in enumerate(building.storey_springs_in(direction), 1)
        if isinstance(keys, HallStorey) and keys.braces
    ]


def _spring(building: Building, place: Place, keys: StoreySpringKeys) -> StoreySpring:
    if isinstance(keys, WallStorey):
        skeleton, gauge = wall_spring(keys, building.storeys[place.storey - 1].height_m)
        return StoreySpring(place, skeleton, gauge=gauge)
    analysis = building.analysis
    ratio = analysis.post_yield_ratio if keys.post_yield_ratio is None else keys.post_yield_ratio
    if isinstance(keys, TakedaStorey):
        side = keys.crack_kn, keys.yield_kn, keys.yield_stiffness_ratio
        skeleton = takeda(keys.stiffness_kn_m, side, side, ratio)
        skeleton = skeleton._replace(slip_exponent=keys.slip_exponent)
    else:
        skeleton = bilinear(keys.stiffness_kn_m, keys.yield_kn, ratio)
    if isinstance(keys, SteelStorey):
        return StoreySpring(place, skeleton, steel_of(keys, analysis))
    if isinstance(keys, HallStorey):
        return StoreySpring(place, skeleton, gauge=frame_gauge(keys))
    return StoreySpring(place, skeleton, fails_in_shear=keys.failure == "shear")
