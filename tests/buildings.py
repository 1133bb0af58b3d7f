"""Small buildings for tests, made the way a user makes them: as a file."""

import json
from dataclasses import replace

import numpy as np
import yaml

from models.building.reading import read_building
from models.kernels import column
from service import examples

MATERIALS = {"concrete": "Fc24", "steel": "SD345", "hoop_steel": "SD295"}


def load(data):
    return read_building(json.dumps(data).encode(), "building.json")


def example(name):
    """An example's keys, to be changed and then loaded."""
    return yaml.safe_load(examples.read(name))


def explicit(ei, strength, post_yield_ratio=0.02):
    hinge = {"model": "bilinear", "yield_knm": strength, "post_yield_ratio": post_yield_ratio}
    return {"kind": "explicit", "ei_knm2": ei, "ea_kn": 1e12, "hinge": hinge}


def rc_column(size="600x600", bars="12-D25", hoops="4-D13@100"):
    return {"kind": "rc_column", "size": size, "bars": bars, "hoops": hoops, **MATERIALS}


def rc_beam(size="400x700", hoops="2-D13@100", **bars):
    return {
        "kind": "rc_beam",
        "size": size,
        "hoops": hoops,
        **MATERIALS,
        **(bars or {"bars": "4-D25"}),
    }


def frame(column, beam, *, spans=(6,), storeys=1, height=4, weight=600, damping=None, **analysis):
    """The keys of one regular frame in x. With no spans and no beam it is a cantilever."""
    return {
        "format": 1,
        "id": "test",
        "name": "Test",
        "site": {"soil_class": 2, "zone_factor": 1},
        "x_azimuth_deg": 90,
        "damping": damping or {"kind": "tangent", "ratio": 0.05},
        "analysis": analysis,
        "storeys": [{"height_m": height, "weight_kn": weight} for _ in range(storeys)],
        "sections": {"C": column} | ({"G": beam} if beam else {}),
        "frames": [
            {
                "name": "Y1",
                "direction": "x",
                "spans_m": list(spans),
                "columns": ["C"] * storeys,
                "beams": ["G" if beam else None] * storeys,
            }
        ],
    }


def steel(kind, size, grade="SN490", **more):
    return {"kind": f"steel_{kind}", "size": size, "grade": grade, **more}


BRB = {"kind": "brb", "yield_kn": 150, "shape": "chevron"}
MAXWELL = {"kind": "maxwell", "damping_kn_s_m": 1500, "stiffness_kn_m": 30_000}
OIL = MAXWELL | {"kind": "oil", "relief_kn": 80, "relief_ratio": 0.05}


def steel_frame(damper=None, *, storeys=3, spans=(6, 6), weight=900, **options):
    """With this damper in the first bay of every storey."""
    members = steel("column", "□-400x400x19"), steel("beam", "H-500x200x10x16", "SN400")
    damping = {"damping": {"kind": "initial", "ratio": 0.02}}
    keys = frame(*members, storeys=storeys, spans=spans, weight=weight, **damping | options)
    if damper:
        keys["dampers"] = {"D": damper}
        keys["frames"][0]["braces"] = [["D", *[None] * (len(spans) - 1)]] * storeys
    return keys


def storey_model(*springs, damper=None, **options):
    """Bottom up, in x, with this damper beside each."""
    keys = frame(None, None, storeys=len(springs), **options)
    del keys["sections"], keys["frames"]
    if damper:
        keys["dampers"] = {"D": {key: each for key, each in damper.items() if key != "shape"}}
        springs = [spring | {"dampers": ["D"]} for spring in springs]
    return keys | {"storey_model": {"x": list(springs)}}


def storey_spring(model="steel", stiffness=20_000, strength=400, **more):
    if model == "takeda":
        more = {"crack_kn": strength / 3, "yield_stiffness_ratio": 0.3} | more
    return {"model": model, "stiffness_kn_m": stiffness, "yield_kn": strength, **more}


def without_twins(model):
    """The same model, with every frame solved by itself."""
    frames = model.structure.frames.copy()
    column(frames, "like")[:] = np.arange(len(frames))
    return replace(model, structure=model.structure._replace(frames=frames))
