"""The storey models of Soeta 2024, appendix 4A.

Assumed: the braces are pairs in bays of 6.4 m, as in the thirty-storey tower, and the first
storey's added damping is C omega / (2 K_f), before any loss in the supports.
"""

import math

import numpy as np
from scipy.constants import g
from scipy.linalg import eigh

from models.building.loads import lateral_forces
from tests.buildings import storey_model, storey_spring

TOWERS = {16: (2.5, 0.6), 23: (3.5, 0.55), 38: (5.5, 0.4)}  # the bare period, and alpha_N on top
AREA = 38.4 * 32
YIELD_STRAIN = 225 / (1.5 * 205_000)  # over a brace's whole length (Eq. 2-4)
ELASTIC = 1e7  # kN


def appendix_tower(storeys, braces_below, damping=0.02, relief_m_s=None):
    """With a relief velocity, the viscous dampers are oil dampers."""
    period, top_ratio = TOWERS[storeys]
    omega, places = 2 * math.pi / period, np.arange(storeys)
    heights = np.where(places == 0, 5.0, 4.0)
    weights = AREA * np.where(places == storeys - 1, 10.0, 8.0)
    taper, drifts = np.linspace(1, 0.33, storeys), np.eye(storeys) - np.eye(storeys, k=-1)
    lowest = eigh(drifts.T * taper @ drifts, np.diag(weights / g), eigvals_only=True)[0]
    frame = taper * omega**2 / lowest
    shears = np.cumsum(lateral_forces(weights, 0.03 * heights.sum())[::-1])[::-1]
    ratios = np.linspace(1, top_ratio, storeys)
    supports = frame * np.interp(places, [0, 0.2 * storeys - 1, storeys - 1], [1, 0.2, 0.1])

    def damper(i):
        share = shears[i - i % 5]
        mounting = {"effective_ratio": ratios[i], "support_kn_m": supports[i] / ratios[i] ** 2}
        if (i < math.ceil(storeys / 2)) == braces_below:
            strength = 0.03 * weights.sum() * share
            stiffness = strength / (YIELD_STRAIN * (3.2**2 + heights[i] ** 2) / 3.2)
            return {"kind": "brb", "yield_kn": strength, "stiffness_kn_m": stiffness} | mounting
        viscosity = 2 * 0.05 * frame[0] / omega * share
        keys = {"kind": "maxwell", "damping_kn_s_m": viscosity, "stiffness_kn_m": 4.5 * viscosity}
        if relief_m_s:
            keys |= {"kind": "oil", "relief_kn": relief_m_s * viscosity, "relief_ratio": 0.05}
        return keys | mounting

    springs = [storey_spring("steel", k, ELASTIC, dampers=[f"D{i}"]) for i, k in enumerate(frame)]
    return storey_model(*springs, damping={"kind": "initial", "ratio": damping}) | {
        "id": f"F{storeys}",
        "storeys": [{"height_m": h, "weight_kn": w} for h, w in zip(heights, weights, strict=True)],
        "dampers": {f"D{i}": damper(i) for i in range(storeys)},
    }
