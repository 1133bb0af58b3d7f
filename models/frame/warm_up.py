"""Compiling the kernels, or loading them from disk, before anything waits for them."""

import functools

import numpy as np

from models.building.reading import read_building
from models.frame.history import respond
from models.frame.model import build_model
from models.frame.pushover import push
from models.hysteresis.pinching import loosen
from models.hysteresis.spring import skeleton_force

_CANTILEVER = b"""
format: 1
id: cantilever
name: Cantilever
site: {soil_class: 2, zone_factor: 1}
x_azimuth_deg: 0
damping: {kind: tangent, ratio: 0.05}
storeys: [{height_m: 3, weight_kn: 100}]
sections: {C: {kind: explicit, ei_knm2: 1e5, ea_kn: 1e6, hinge: {model: bilinear, yield_knm: 100}}}
frames: [{name: F, direction: x, spans_m: [], columns: [C], beams: [null]}]
"""


@functools.cache
def warm_up() -> None:
    """Run every kernel once, on the smallest building there is."""
    building = read_building(_CANTILEVER, "cantilever")
    model = build_model(building, "x")
    skeleton_force(model.springs[0], 0, 0.0)
    loosen(model.springs[0], 0, 0.0)
    push(model, np.ones(1), building.analysis.safety_drift)
    respond(model, building.damping, building.analysis.collapse_drift, np.zeros(2), 0.01)
