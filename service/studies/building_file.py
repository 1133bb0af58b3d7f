"""A building as a file that reads back as the same building."""

import sys

import yaml
from pydantic import BaseModel

from models.building.notation import STEEL_GRADES, Bars, Hoops, Size
from models.building.schema import Building
from models.building.steel_notation import Shape

_BAR_STEELS = {strength: name for name, strength in reversed(STEEL_GRADES.items())}


def building_file(building: Building, comment: str) -> str:
    """YAML, with the keys that the building was given and none of the defaults."""
    header = "".join(f"# {line}\n" for line in comment.splitlines())
    return header + yaml.safe_dump(
        _plain(building),
        sort_keys=False,
        allow_unicode=True,
        default_flow_style=None,
        width=sys.maxsize,
    )


def _plain(value: object, key: str = "") -> object:
    match value:
        case BaseModel():
            given = (name for name in type(value).model_fields if name in value.model_fields_set)
            return {name: _plain(getattr(value, name), name) for name in given}
        case dict():
            return {name: _plain(each) for name, each in value.items()}
        case Shape():
            return str(value)
        case Size(width, depth):
            return f"{width:g}x{depth:g}"
        case Bars(layers, diameter):
            return f"{'+'.join(map(str, layers))}-D{diameter}"
        case Hoops(legs, diameter, spacing):
            return f"{legs}-D{diameter}@{spacing:g}"
        case tuple():
            return [_plain(each) for each in value]
        case int() | float() if key == "concrete":
            return f"Fc{value:g}"
        case int() | float() if key in {"steel", "hoop_steel"}:
            return _BAR_STEELS[round(value)]
    return value
