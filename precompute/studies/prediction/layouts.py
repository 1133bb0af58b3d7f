"""The same building with other dampers in the places of its own (section 2.2.2).

A damper of the kind that the layout asks for stays. Any other is replaced, by one that keeps up
the building's amount of that kind per unit of design shear.
"""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from models.building.dampers import Damper, brace_strength, dampers_of
from models.building.layout import Place
from models.building.schema import Brb, Building, DamperKeys, Direction
from models.building.schema.dampers import Maxwell
from precompute.studies.prediction.system import System

STEPS = 6  # of the boundary, which the thesis moves by five storeys of thirty

# A building with one kind of damper gets the other in the proportions of the thesis's tower.
_OMEGA = 2 * math.pi / 4.46
_FORCE_RATIO = 57_876 * _OMEGA / (0.025 * 297_360)  # C omega over the braces' yield shear, per m
_LAG = _OMEGA / 4.5
_BRACE = Brb(kind="brb", yield_kn=1, core_length_ratio=1 / 3, area_ratio=2)
_YIELD_DRIFT = 1 / 683  # of that brace at 45 degrees

_SIZES = {"yield_kn", "core_area_mm2", "stiffness_kn_m", "damping_kn_s_m", "relief_kn"}
_MOUNTING = {"shape", "count", "support_kn_m", "effective_ratio"}


class Layout(NamedTuple):
    braces_below: bool
    boundary: int  # the highest storey of the lower kind

    @property
    def name(self) -> str:
        return f"{'HD' if self.braces_below else 'VD'}{self.boundary:02}"

    def has_braces_in(self, storey: int) -> bool:
        return (storey <= self.boundary) == self.braces_below


def layouts_of(storeys: int) -> Iterator[Layout]:
    """From HD30 to HD05, and from VD30 to VD05."""
    boundaries = {math.ceil(storeys * step / STEPS) for step in range(1, STEPS + 1)}
    for braces_below in (True, False):
        yield from (Layout(braces_below, each) for each in sorted(boundaries, reverse=True))


def laid_out(building: Building, direction: Direction, system: System, layout: Layout) -> Building:
    """In this direction alone. `system` is that of the building as it is."""
    own = dampers_of(building, direction)
    places = Counter(each.place.storey for each in own)
    rates = _rates(own, system)

    def fitted(damper: Damper) -> DamperKeys:
        storey = damper.place.storey
        is_brace = layout.has_braces_in(storey)
        if _is_brace(damper) == is_brace:
            return damper.keys
        peers = [each for each in own if _is_brace(each) == is_brace]
        nearest = min(peers, key=lambda each: abs(each.place.storey - storey), default=None)
        keys = nearest.keys if nearest else _stand_in(building, system, damper, is_brace)
        wanted = rates[is_brace] * system.shares[storey - 1] / places[storey]
        factor = float(wanted / _amount(keys, damper))
        sizes = keys.model_dump(include=_SIZES, exclude_none=True)
        scaled = {key: factor * size for key, size in sizes.items()}
        return keys.model_copy(update=scaled | damper.keys.model_dump(include=_MOUNTING))

    return fitted_with(building, direction, {each.place: fitted(each) for each in own})


def fitted_with(
    building: Building, direction: Direction, dampers: Mapping[Place, DamperKeys]
) -> Building:
    """This direction of the building, with these dampers and no others."""
    names = {place: f"D{number}" for number, place in enumerate(dampers, 1)}
    storeys = range(1, len(building.storeys) + 1)

    def row(frame: str, storey: int, count: int) -> tuple[str | None, ...]:
        return tuple(names.get(Place(frame, "damper", storey, each + 1)) for each in range(count))

    frames = tuple(
        each.model_copy(
            update={"braces": tuple(row(each.name, s, len(each.spans_m)) for s in storeys)}
        )
        for each in building.frames_in(direction)
    )
    springs = tuple(
        each.model_copy(
            update={"dampers": tuple(filter(None, row(direction, s, len(each.dampers))))}
        )
        for s, each in enumerate(building.storey_springs_in(direction), 1)
    )
    model = type(building.storey_model)().model_copy(update={direction: springs or None})
    devices = {names[place]: keys for place, keys in dampers.items()}
    return building.model_copy(update={"frames": frames, "storey_model": model, "dampers": devices})


def _is_brace(damper: Damper) -> bool:
    return damper.dashpot is None


def _amount(keys: DamperKeys, where: Damper) -> float:
    """The horizontal yield force or viscosity of this device in that damper's place."""
    cosine = abs(where.per_drift) / where.keys.effective_ratio
    if isinstance(keys, Brb):
        return where.copies * cosine * brace_strength(keys)
    return where.copies * cosine**2 * keys.damping_kn_s_m


def _rates(own: Sequence[Damper], system: System) -> dict[bool, float]:
    """By whether it is of braces: what a storey with only that kind has, over its B."""
    places = Counter(each.place.storey for each in own)

    def rate(is_brace: bool) -> float:
        rates = [
            _amount(each.keys, each) * places[storey] / system.shares[storey - 1]
            for each in own
            for storey in [each.place.storey]
            if _is_brace(each) == is_brace
        ]
        return fmean(rates or [0])

    strength, viscosity, ratio = rate(True), rate(False), _FORCE_RATIO / system.omega
    return {True: strength or viscosity / ratio, False: viscosity or strength * ratio}


def _stand_in(building: Building, system: System, where: Damper, is_brace: bool) -> DamperKeys:
    """Of unit size."""
    if not is_brace:
        return Maxwell(kind="maxwell", damping_kn_s_m=1, stiffness_kn_m=system.omega / _LAG)
    if where.per_rise:  # in a frame, a brace's length gives its stiffness
        return _BRACE
    height = building.storeys[where.place.storey - 1].height_m
    return _BRACE.model_copy(update={"stiffness_kn_m": 1 / (_YIELD_DRIFT * height)})
