"""The building whose frames have given way to storey springs."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from pydantic import ValidationError

from models.building.schema import Building, Direction
from models.errors import AnalysisError
from models.frame.model import Model, build_model
from models.frame.modes import natural_modes
from precompute.contribution import design_forces
from precompute.studies.reduction.devices import device_keys, fitted_dampers, groups_in
from precompute.studies.reduction.states import Characteristics, characteristics
from precompute.studies.reduction.strength import Strength, strengths

SUFFIX, LONGEST_ID, LONGEST_NAME = "-reduced", 64, 180
DIGITS = 5


class Analysed(NamedTuple):
    """What the static analyses say of the frames of one direction."""

    model: Model
    values: Characteristics
    strengths: list[Strength]


def reduced_id(building: Building) -> str:
    return building.id[: LONGEST_ID - len(SUFFIX)] + SUFFIX


def analysed(building: Building) -> dict[Direction, Analysed]:
    found = {}
    for direction in filter(building.frames_in, building.directions):
        model = build_model(building, direction)
        natural_modes(model.with_dampers(present=False))  # raises if the frames cannot stand
        values = characteristics(model, design_forces(building, model))
        found[direction] = Analysed(model, values, strengths(building, model, values.k_f))
    return found


def assembled(
    building: Building, frames: Mapping[Direction, Analysed], *, partial_states: bool = True
) -> Building:
    """By states N, R, pN and pR, or by N and R alone. A direction with no frames stays as it is."""
    keys = building.model_dump(exclude_unset=True, exclude={"sections", "frames", "dampers"})
    # Its own id and name, or nobody could tell it from the frame in a portfolio.
    keys |= {"id": reduced_id(building), "name": f"{building.name[:LONGEST_NAME]} (reduced)"}
    dampers = {
        name: building.dampers[name].model_dump(exclude_unset=True)
        for direction in building.directions
        for spring in building.storey_springs_in(direction)
        for name in spring.dampers
    }
    for direction, each in frames.items():
        fitted = fitted_dampers(each.model, each.values, partial_states=partial_states)
        springs = [_rounded(strength.keys) for strength in each.strengths]
        for storey, spring in enumerate(springs, 1):
            for group in groups_in(storey, fitted):
                names = _names(f"{direction}{storey}-{group[0].damper.name[:LONGEST_NAME]}")
                name = next(name for name in names if name not in dampers)
                dampers[name] = _rounded(device_keys(group))
                spring.setdefault("dampers", []).append(name)
        keys.setdefault("storey_model", {})[direction] = springs
    try:
        return Building.model_validate(keys | ({"dampers": dampers} if dampers else {}))
    except ValidationError as error:
        fault = error.errors()[0]
        place = ".".join(map(str, fault["loc"]))
        raise AnalysisError(f"no storey model can hold {place}: {fault['msg']}") from error


def _names(stem: str) -> Iterator[str]:
    yield stem
    yield from (f"{stem}-{number}" for number in range(2, 10_000))


def _rounded(keys: Mapping[str, Any]) -> dict[str, Any]:
    """So that the file, which people read, is the very model that was compared."""
    return {
        key: float(f"{value:.{DIGITS}g}") if isinstance(value, float) else value
        for key, value in keys.items()
    }
