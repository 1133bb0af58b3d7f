"""The ways to retrofit a hall: their names, and the buildings that they make."""

import math
import re
from itertools import count
from typing import Literal, NamedTuple, Self, cast

from scipy.constants import g

from models.building.schema import Braces, Brb, Building, Direction, Gymnasium
from models.building.schema.dampers import Maxwell
from models.building.schema.storey_model import MAX_DAMPERS
from models.damage.seismic_index import H0
from models.errors import InputError, quoted
from models.frame.model import build_model
from precompute.seismic_index import hall_of, seismic_index
from precompute.studies.retrofit import paper

Kind = Literal["as-is", "braces", "yielding", "viscous"]
Device = Braces | Brb | Maxwell

SLENDERNESS = 156  # of strength braces (Table 1)
RIGID = 100  # a dashpot's spring over the frame's, which leaves it all but purely viscous

_YIELD_DRIFT = ("the N of a yield drift 1/N", 100, 5000)
_FIGURES: dict[Kind, list[tuple[str, float, float]]] = {
    "as-is": [],
    "braces": [("the strength in kN", 1, 1_000_000), _YIELD_DRIFT],
    "yielding": [("Kd/Kf", 0.001, 1000), _YIELD_DRIFT],
    "viscous": [("h_eq", 0.021, 0.4)],
}
_NAME = re.compile(rf"([xy])-({'|'.join(_FIGURES)})((?:-\d*\.?\d+)*)")


class Option(NamedTuple):
    direction: Direction
    kind: Kind
    figures: tuple[float, ...] = ()

    @classmethod
    def named(cls, name: str) -> Self:
        found = _NAME.fullmatch(name)
        if not found or found[3].count("-") != len(_FIGURES[cast("Kind", found[2])]):
            remedy = "Write it like x-braces-5000-250, x-yielding-20-750, y-viscous-0.2 or y-as-is"
            raise InputError(f"{quoted(name)} is no option", place="--option", remedy=remedy)
        figures = tuple(map(float, found[3].split("-")[1:]))
        option = cls(cast("Direction", found[1]), cast("Kind", found[2]), figures)
        for figure, (what, low, high) in zip(figures, _FIGURES[option.kind], strict=True):
            if not low <= figure <= high:
                cause = f"in {quoted(name)}, {what} is out of range"
                remedy = f"Give a number from {low} to {high}"
                raise InputError(cause, place="--option", remedy=remedy)
        return option

    @property
    def name(self) -> str:
        return "-".join([self.direction, self.kind, *(f"{each:.8g}" for each in self.figures)])


def papers_options(building: Building, gymnasium: Gymnasium, direction: Direction) -> list[Option]:
    """Each adds to the strength index C what it adds to the paper's, at the same yield drift."""
    way = paper.way_of(gymnasium, direction)
    options = [Option.named(f"{direction}-{name}") for name in paper.TABLES[way]]
    if paper.is_the_papers(building, gymnasium):
        return options
    index = seismic_index(building, gymnasium, direction, build_model(building, direction))
    strength = index.load_coefficient * index.weight_kn / paper.LOAD_KN[way]
    frame = hall_of(building, direction).stiffness_kn_m * building.storeys[-1].height_m
    papers_frame = paper.HALLS[way].stiffness_kn_m * paper.DRIFT_HEIGHT_M[way]
    factors = {"braces": strength, "yielding": strength * papers_frame / frame}

    def scaled(option: Option) -> Option:
        if option.kind not in factors:
            return option
        (amount, drift), (_, low, high) = option.figures, _FIGURES[option.kind][0]
        amount = float(f"{amount * factors[option.kind]:.2g}")
        return option._replace(figures=(min(max(amount, low), high), drift))

    return list(dict.fromkeys(map(scaled, options)))


def device_of(building: Building, gymnasium: Gymnasium, option: Option) -> Device | None:
    """All that the option adds to the hall, as horizontal figures."""
    frame, top = hall_of(building, option.direction).stiffness_kn_m, building.storeys[-1]
    height = top.height_m
    if paper.is_the_papers(building, gymnasium):
        height = paper.DRIFT_HEIGHT_M[paper.way_of(gymnasium, option.direction)]
    match option.kind, option.figures:
        case "braces", (strength, drift):
            stiffness = _short(strength * drift / height)
            return Braces(
                stiffness_kn_m=stiffness, yield_kn=strength, slenderness=SLENDERNESS, retrofit=True
            )
        case "yielding", (ratio, drift):
            strength = _short(ratio * frame * height / drift)
            return Brb(kind="brb", stiffness_kn_m=_short(ratio * frame), yield_kn=strength)
        case "viscous", (damping,):
            viscosity = _short((damping - H0) * 2 * math.sqrt(frame * top.weight_kn / g))
            return Maxwell(kind="maxwell", damping_kn_s_m=viscosity, stiffness_kn_m=RIGID * frame)
    return None


def fitted(building: Building, direction: Direction, device: Device | None) -> Building:
    """The device takes the place of the hall's braces, and joins any dampers that it has."""
    if device is None:
        return building
    *lower, _ = building.storey_springs_in(direction)
    hall, changes = hall_of(building, direction), {}
    keys = hall.model_dump(exclude_unset=True, exclude={"braces"})
    if isinstance(device, Braces):
        keys["braces"] = device
    elif len(hall.dampers) == MAX_DAMPERS:
        cause, remedy = "the hall has no room for another damper", "Merge some with `count`"
        raise InputError(cause, place=f"storey_model.{direction}", remedy=remedy)
    else:
        names = (f"retrofit-{direction}{number}" for number in count(1))
        name = next(each for each in names if each not in building.dampers)
        keys["dampers"] = (*hall.dampers, name)
        changes = {"dampers": building.dampers | {name: device}}
    storeys = building.storey_model.model_copy(update={direction: (*lower, type(hall)(**keys))})
    return building.model_copy(update={**changes, "storey_model": storeys})


def _short(value: float) -> float:
    """For a file that people read."""
    return float(f"{value:.6g}")
