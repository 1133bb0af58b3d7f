"""The one-mass model of Miura and Maeda 2018, section 6.2, as a frame for our solver.

It is a rigid column of the effective height on a Takeda spring, whose rotation is the drift.
"""

from dataclasses import replace

import numpy as np
from scipy.optimize import brentq

from models.building.schema import Building
from models.frame.model import Model, build_model
from models.frame.structure import FLATTEST
from models.hysteresis.rules import new_springs
from models.hysteresis.skeleton import elastic, takeda
from precompute.studies.miura_maeda import DUCTILITY

STOREY_HEIGHT_M = 3.5
STOREY_WEIGHT_KN = 1000  # any weight gives the same drifts
EFFECTIVE = 0.8  # of the height and of the mass
BASE_SHEAR = 0.3  # over the whole weight
CRACKING = 1 / 3  # of the strength
YIELD_SECANT = 0.3  # of the initial stiffness: what the 33/40 of Eq. 18 implies
DRIFT_LIMIT = 1 / 50
YIELD_DRIFT = DRIFT_LIMIT / DUCTILITY

_RIGID = {
    "kind": "explicit",
    "ei_knm2": 1e15,
    "ea_kn": 1e15,
    "hinge": {"model": "bilinear", "yield_knm": 1e15},
}


def one_mass_building(storeys: int) -> Building:
    """The mass, the column and the site. The spring is for `one_mass_model` to add."""
    height, weight = (EFFECTIVE * storeys * each for each in (STOREY_HEIGHT_M, STOREY_WEIGHT_KN))
    return Building.model_validate(
        {
            "format": 1,
            "id": f"one-mass-{storeys}",
            "name": f"One mass for {storeys} storeys",
            "site": {"soil_class": 2, "zone_factor": 1},
            "x_azimuth_deg": 90,
            "damping": {"kind": "tangent", "ratio": 0.05},
            "analysis": {"safety_drift": DRIFT_LIMIT},
            "storeys": [{"height_m": height, "weight_kn": weight}],
            "sections": {"C": _RIGID},
            "frames": [
                {"name": "F", "direction": "x", "spans_m": [], "columns": ["C"], "beams": [None]}
            ],
        }
    )


def one_mass_model(building: Building, slip_exponent: float = 0) -> Model:
    """With the skeleton of Fig. 15, which is flat after yielding."""
    (storey,) = building.storeys
    strength = BASE_SHEAR * storey.weight_kn / EFFECTIVE * storey.height_m
    stiffness = strength / (YIELD_SECANT * YIELD_DRIFT)
    side = CRACKING * strength, strength, YIELD_SECANT
    base = takeda(stiffness, side, side, FLATTEST)._replace(slip_exponent=slip_exponent)
    springs = new_springs([base, elastic(stiffness)])  # the free end carries no moment
    return replace(build_model(building, "x"), intact=springs, springs=springs)


def ultimate_drift_for(eta: float) -> float:
    """Way (b): the drift up to which the skeleton encloses eta times its area up to the limit."""
    wanted = eta * _area_up_to(DUCTILITY)
    return YIELD_DRIFT * brentq(lambda ductility: _area_up_to(ductility) - wanted, 0, DUCTILITY)


def _area_up_to(ductility: float) -> float:
    """In units of the yield point."""
    corners, forces = [0, CRACKING * YIELD_SECANT, 1], [0, CRACKING, 1]
    path = np.minimum([*corners, DUCTILITY], ductility)
    return float(np.trapezoid(np.interp(path, corners, forces), path))
