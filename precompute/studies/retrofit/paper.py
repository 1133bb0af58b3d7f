"""The gymnasium of the paper, and what Tables 3 to 5 print for it.

Takeuchi, Tsutsumi, Kumagai and Ogawa (2010), Seismic retrofit of steel-structure school gymnasia
with energy dissipation devices and their effects on roof response, J. Struct. Constr. Eng. AIJ.
"""

from typing import Literal, NamedTuple

from models.building.schema import Braces, Building, Direction, Gymnasium, HallStorey
from precompute.seismic_index import hall_of

Way = Literal["along", "across"]

TOLERANCE = 0.03  # on Is: our own
WEIGHT_KN, HEIGHT_M = 1696, 5.0
# To which the dampers' drifts refer, by Q_dy / K_d of Table 3.
DRIFT_HEIGHT_M: dict[Way, float] = {"along": HEIGHT_M, "across": 7.0}
_DIAGNOSIS = {"model": "hall", "ductility_index": 1.3, "shape_factor": 1.5, "ai": 1.56}
_OLD_BRACES = Braces(stiffness_kn_m=48000, yield_kn=624, slenderness=339)
HALLS: dict[Way, HallStorey] = {
    "along": HallStorey(
        **_DIAGNOSIS, stiffness_kn_m=5020, yield_kn=561, yield_mm=82, braces=_OLD_BRACES
    ),
    "across": HallStorey(
        **_DIAGNOSIS, stiffness_kn_m=46600, yield_kn=3090, yield_mm=47, index_weight_kn=2814
    ),
}
LOAD_KN: dict[Way, float] = {"along": 1.5 * 1.56 * WEIGHT_KN, "across": 1.5 * 1.56 * 2814}


class Row(NamedTuple):
    """Of Table 4, where what is by the code stands in brackets, and then of Table 5."""

    h_eq: float
    d_h: float
    d_h_by_code: float
    upper_is: float
    is_by_code: float
    a_eq_cm_s2: float
    limit_scale: float
    is_th: float


# fmt: off
TABLES: dict[Way, dict[str, Row]] = {
    "across": {
        "as-is":             Row(0.15, 0.56, 0.60, 1.09, 1.02, 1236, 2.9, 1.10),
        "braces-5773-389":   Row(0.02, 1.00, 1.23, 1.75, 1.42, 1236, 5.0, 3.53),
        "yielding-0.5-1000": Row(0.17, 0.53, 0.55, 1.28, 1.25, 1017, 3.1, 1.89),
        "yielding-0.5-750":  Row(0.18, 0.53, 0.54, 1.35, 1.32, 1082, 3.1, 1.86),
        "yielding-0.5-500":  Row(0.19, 0.52, 0.53, 1.46, 1.44, 1202, 3.2, 1.77),
        "yielding-1-1000":   Row(0.19, 0.51, 0.51, 1.49, 1.48, 1013, 3.5, 2.23),
        "yielding-1-750":    Row(0.20, 0.50, 0.50, 1.61, 1.62, 1132, 3.5, 2.10),
        "yielding-2-1000":   Row(0.23, 0.48, 0.46, 1.89, 1.97, 1204, 4.0, 2.50),
        "viscous-0.04":      Row(0.17, 0.54, 0.55, 1.14, 1.10, 1075, 2.9, 1.52),
        "viscous-0.1":       Row(0.23, 0.47, 0.46, 1.29, 1.34,  818, 3.0, 2.11),
        "viscous-0.2":       Row(0.32, 0.41, 0.35, 1.50, 1.73,  627, 3.5, 2.47),
        "viscous-0.3":       Row(0.42, 0.36, 0.29, 1.69, 2.12,  528, 4.0, 2.67),
        "viscous-0.4":       Row(0.52, 0.33, 0.24, 1.86, 2.51,  464, 4.9, 3.04),
    },
    "along": {
        "as-is":             Row(0.02, 1.00, 1.24, 0.23, 0.18, 1236, 0.6, 0.40),
        "braces-5577-238":   Row(0.02, 1.00, 1.22, 2.01, 1.64, 1236, 5.8, 3.05),
        "yielding-10-1000":  Row(0.29, 0.71, 0.52, 0.52, 0.72,  530, 1.9, 1.09),
        "yielding-10-750":   Row(0.31, 0.67, 0.49, 0.65, 0.89,  562, 2.2, 1.34),
        "yielding-10-500":   Row(0.33, 0.62, 0.46, 0.91, 1.22,  691, 2.3, 1.54),
        "yielding-20-1000":  Row(0.35, 0.91, 0.67, 0.62, 0.84,  619, 2.7, 1.36),
        "yielding-20-750":   Row(0.37, 0.87, 0.64, 0.79, 1.08,  771, 2.8, 1.50),
        "yielding-20-500":   Row(0.39, 0.82, 0.62, 1.15, 1.52, 1085, 3.0, 2.13),
        "yielding-30-1000":  Row(0.38, 1.00, 1.00, 0.75, 0.75,  805, 2.9, 1.88),
        "yielding-30-750":   Row(0.40, 1.00, 1.00, 0.94, 0.94, 1026, 3.1, 2.16),
        "yielding-50-1000":  Row(0.42, 1.00, 1.00, 1.13, 1.13, 1134, 3.8, 2.65),
        "viscous-0.04":      Row(0.16, 0.55, 0.58, 0.33, 0.32, 1071, 0.9, 0.27),
        "viscous-0.1":       Row(0.23, 0.47, 0.45, 0.39, 0.40,  810, 1.7, 0.46),
        "viscous-0.2":       Row(0.32, 0.41, 0.36, 0.45, 0.51,  619, 2.6, 0.81),
        "viscous-0.3":       Row(0.42, 0.36, 0.29, 0.50, 0.64,  520, 2.7, 0.93),
        "viscous-0.4":       Row(0.52, 0.33, 0.24, 0.56, 0.76,  457, 2.7, 1.01),
    },
}
# fmt: on


def way_of(gymnasium: Gymnasium, direction: Direction) -> Way:
    return "along" if direction == gymnasium.along else "across"


def is_the_papers(building: Building, gymnasium: Gymnasium) -> bool:
    """By the figures that the paper gives, whatever the file is called."""
    top = building.storeys[-1]
    halls = {way_of(gymnasium, each): hall_of(building, each) for each in building.directions}
    return (
        halls == HALLS
        and (len(building.storeys), top.weight_kn, top.height_m) == (2, WEIGHT_KN, HEIGHT_M)
        and (building.site.zone_factor, building.damping.ratio) == (1, 0.02)
        and (gymnasium.required_is, gymnasium.damper_ductility_index) == (0.7, 3)
    )
