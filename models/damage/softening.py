"""How much estimated damage lengthens the first period."""

from dataclasses import replace

import numpy as np

from models.damage.condition import Condition
from models.frame.fatigue import lives_of
from models.frame.modes import CannotStandError, natural_modes
from models.hysteresis.spring import skeleton_force
from models.kernels import column


def softened_period_s(condition: Condition) -> float | None:
    """With every spring at its peak secant. None if the model cannot stand.

    That is the longest that the damage explains: in small swaying a spring is on its unloading
    line, which is never flatter, and real cracks close again. Steel that has yielded is as stiff as
    before, and so explains nothing.
    """
    if condition.collapsed:
        return None
    model = condition.model
    springs, peaks = model.intact.copy(), column(model.springs, "peak").copy()
    peaks[list(lives_of(model))] = 0
    stiffness = column(springs, "stiffness")
    for index, side in np.argwhere(peaks > column(springs, "crack_deformation")).tolist():
        peak = float(peaks[index, side])
        stiffness[index] = min(stiffness[index], skeleton_force(springs[index], side, peak) / peak)
    try:
        return float(natural_modes(replace(model, intact=springs)).periods[0])
    except CannotStandError:
        return None
