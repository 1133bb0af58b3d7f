"""What Miura and Maeda 2018 print in their sections 6 and 7. It loads no numerical library."""

import math
from typing import Literal, get_args

# Section 6.1: (a) strength and stiffness, (b) ultimate deformation, (c) hysteretic damping.
Way = Literal["strength", "deformation", "damping"]
WAYS: tuple[Way, ...] = get_args(Way)
ETAS = (0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 0.6, 0.5, 0.4, 0.3, 0.2)
DUCTILITY = 3  # of the one-mass model at the drift limit
UNLOADING_EXPONENT = 0.4  # gamma

SCALES = tuple(tenths / 10 for tenths in range(2, 14))  # section 7.1 gives the ends alone

# fmt: off
DRIFT_CV = {  # Table 2, by the names of our examples
    "rc3-e":  0.05, "rc3-b":  0.17, "rc3-t":  0.16,
    "rc5-e":  0.05, "rc5-b":  0.25, "rc5-t":  0.17,
    "rc7-e":  0.04, "rc7-b":  0.34, "rc7-t":  0.29,
    "rc10-e": 0.06, "rc10-b": 0.37, "rc10-t": 0.26,
}
# fmt: on

_A = 33 / 40 * math.pow(DUCTILITY, UNLOADING_EXPONENT - 1)  # the 0.427 of Eq. 19


def loop_area_ratio(slip_exponent: float) -> float:
    """Eqs. 18 and 19: the area of a steady loop with slip, over that without."""
    slip = math.pow(DUCTILITY, -slip_exponent)
    return (2 - _A * (1 + slip)) / (2 * (2 - _A - slip))


def slip_exponent_for(eta: float) -> float | None:
    """Eq. 19 solved for lambda. None where that would pass 1, for an eta below 0.58."""
    if eta < loop_area_ratio(1):
        return None
    return math.log((2 * eta - _A) / ((2 - _A) * (2 * eta - 1)), DUCTILITY)
