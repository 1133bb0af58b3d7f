"""How often the period check cries wolf: the building is its model, roof and all.

ZANZON_RECORDS=... python -m benchmarks.period_alarms
"""

from collections import Counter

import numpy as np
from numba import float64, int64, typeof

from benchmarks.periods import DT_S, grounds
from models.arrays import Floats
from models.building.reading import read_building
from models.building.schema import Building
from models.frame.fatigue import counters_of
from models.frame.history import _at_rest
from models.frame.model import Model
from models.frame.newmark import shake
from models.kernels import column
from models.motion.orientation import Orientation
from models.motion.record import Component, Record
from precompute.building import precompute
from service import examples
from tests.roof.swaying import noisy
from workers.assessment import assess, intact
from workers.period_check import Shock, check_periods

PEAKS_M_S2 = 0.3, 4, 2  # a weak shock, the main shock and an aftershock
NOISE_M_S2 = 0.002


def roof_of(building: Building, model: Model, ground: Floats) -> Floats:
    shaking = _at_rest(model, building.damping, 1, ground[0], counters_of(model, counting=False))
    floors, roof = column(shaking.floors, "acceleration"), ground.copy()
    advance = shake.compile((typeof(shaking), typeof(ground), float64, int64))  # typed only once
    for step in range(1, len(ground)):
        advance(shaking, ground[step : step + 1], DT_S, 2)
        roof[step] += floors[-1]
    return roof


def record_of(series: Floats, seed: int) -> Record:
    return Record(
        "", (Component("x", noisy(series, NOISE_M_S2, seed), DT_S, Orientation(axis="x")),)
    )


def main() -> None:
    verdicts: Counter[str] = Counter()
    building = read_building(examples.read("rc3-e"), "rc3-e")
    precomputed = precompute(building, "detailed")
    for ground in grounds():
        state, earlier = intact(building, precomputed), {}
        for peak in PEAKS_M_S2:
            motion = np.ascontiguousarray(peak * ground)
            base, roof = (
                record_of(motion, 1),
                record_of(roof_of(building, state["x"].model, motion), 2),
            )
            outcome = assess(building, precomputed, base, state)
            check_periods(
                Shock(building, precomputed, base, state, outcome), lambda r=roof: r, earlier
            )
            state, earlier = outcome.conditions, outcome.result.period_check
            verdicts[earlier["x"].verdict] += 1
            print(f"R {outcome.result.r:.2f}", *earlier["x"].model_dump().values())
    print(dict(verdicts))


if __name__ == "__main__":
    main()
