"""The scale at which a wave first takes a model to a drift limit (Miura and Maeda 2018, 5.2)."""

import math
from collections.abc import Callable

from models.building.schema import Damping
from models.errors import AnalysisError
from models.frame.history import largest_drift_under
from models.frame.model import Model
from models.frame.modes import CannotStandError
from models.frame.time_step import Stepped
from models.pace import FLAT_OUT, Pace

# Scales are whole powers of this, so that rounding in the solver cannot show in the answer.
RUNG = 1.02
SHORTEST_STRIDE, LONGEST_STRIDE = 2, 35  # in rungs: 4 %, and a doubling
CAUTION = 0.6  # a stride, over the one that would take a linear building to the limit
LEAST_SCALE, MOST_SCALE = 1e-4, 1e4


def limit_scale(
    model: Model, damping: Damping, limit: float, wave: Stepped, start: float, pace: Pace = FLAT_OUT
) -> float:
    """A1 or A2, sought from a `start` well below it. Zero for a model that cannot stand."""

    def share_of_limit(scale: float) -> float:
        with pace.turn():
            scaled = wave._replace(ground=scale * wave.ground)
            return largest_drift_under(model, damping, limit, *scaled) / limit

    try:
        return first_crossing(share_of_limit, start)
    except CannotStandError:
        return 0.0


def first_crossing(share_at: Callable[[float], float], start: float) -> float:
    """The scale at which the share first reaches 1, to half a rung.

    Drift does not always grow with the scale, so bisection from afar may find a later crossing.
    This climbs from below, in strides that shorten as the limit nears.
    """
    below = round(math.log(max(start, LEAST_SCALE), RUNG))
    while (share := share_at(RUNG**below)) >= 1:
        below -= LONGEST_STRIDE
        if RUNG**below < LEAST_SCALE:
            return 0.0
    while (share := share_at(RUNG ** (above := below + _stride(share)))) < 1:
        below = above
        if RUNG**below > MOST_SCALE:
            raise AnalysisError("no simulated wave takes the building to its drift limit")
    while above - below > 1:
        middle = (below + above) // 2
        below, above = (middle, above) if share_at(RUNG**middle) < 1 else (below, middle)
    return float(RUNG ** (below + 0.5))


def _stride(share: float) -> int:
    if share <= 0:
        return LONGEST_STRIDE
    return min(max(round(-CAUTION * math.log(share, RUNG)), SHORTEST_STRIDE), LONGEST_STRIDE)
