"""A condition as bytes, for a cache: only the same code can read them back."""

import io
from dataclasses import fields, replace

import numpy as np

from models.damage.condition import Condition
from models.damage.wear import Wear
from models.frame.model import Model
from models.kernels import raw_bytes


def to_bytes(condition: Condition) -> bytes:
    arrays = {field.name: getattr(condition, field.name) for field in fields(condition)[2:]}
    arrays |= {f"wear_{name}": each for name, each in condition.wear._asdict().items()}
    stream = io.BytesIO()
    springs, sways = raw_bytes(condition.model.springs), condition.model.sways
    np.savez_compressed(stream, springs=springs, sways=sways, **arrays)
    return stream.getvalue()


def from_bytes(data: bytes, model: Model) -> Condition:
    arrays = dict(np.load(io.BytesIO(data)))
    springs = model.intact.copy()
    raw_bytes(springs)[:] = arrays.pop("springs")
    wear = Wear(*(arrays.pop(f"wear_{name}") for name in Wear._fields))
    model = replace(model, springs=springs, sways=arrays.pop("sways"))
    model = model.with_dampers(~wear.lost(model.parts.dampers))
    scalars = {name: each.item() for name, each in arrays.items() if not each.ndim}
    return Condition(model, wear, **arrays | scalars)
