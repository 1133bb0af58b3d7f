"""The keys of a steel-framed house, and its defaults (Takeuchi and Marukawa 2007)."""

from typing import Any

from pydantic import Field, ValidationError

from models.building.schema.part import Part

WITH_FINISHES, WITH_VISCOELASTIC_DAMPERS = 0.02, 0.04  # damping ratios, section 2.6
COLLAPSE_DRIFT = 1 / 30  # section 3.3


class House(Part):
    viscoelastic_dampers: bool = False
    capacity_m_s: float = Field(1.25, ge=0.1, le=5)  # section 3.3
    mixed_capacity_m_s: float = Field(1.0, ge=0.1, le=5)  # section 3.4
    steel_damping: float = Field(0.02, ge=0, le=0.3)  # section 3.1


def with_defaults_of_a_house(data: Any) -> Any:
    """The keys of a file that has not been checked yet. What is amiss in it is left as it is."""
    if not isinstance(data, dict) or not _has_walls(data.get("storey_model")):
        return data
    try:
        is_damped = House.model_validate(data.get("house") or {}).viscoelastic_dampers
    except ValidationError:
        is_damped = False
    ratio = WITH_VISCOELASTIC_DAMPERS if is_damped else WITH_FINISHES
    defaults: dict[str, dict[str, object]] = {
        "house": {},
        "damping": {"kind": "peak_secant", "ratio": ratio},
        "analysis": {"collapse_drift": COLLAPSE_DRIFT},
    }
    given = {key: data.get(key) or {} for key in defaults}
    return data | {key: defaults[key] | own for key, own in given.items() if isinstance(own, dict)}


def _has_walls(storey_model: object) -> bool:
    directions = storey_model.values() if isinstance(storey_model, dict) else ()
    storeys = (each for rows in directions if isinstance(rows, list | tuple) for each in rows)
    return any(isinstance(each, dict) and each.get("model") == "wall" for each in storeys)
