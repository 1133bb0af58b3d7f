"""The choice of time step: halve it until the peak drifts stop moving."""

import math
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.building.schema import Building
from models.frame.history import Response, respond
from models.frame.model import Model
from models.frame.modes import natural_modes
from models.motion.signals import resample

STEPS_PER_PERIOD = 50  # of the first mode, at the first try
LONGEST_STEP = 0.01  # s
MAX_HALVINGS = 5
CONVERGED = 0.01  # change of any storey's peak drift


class Converged(NamedTuple):
    response: Response
    change: float  # what the last halving did; 0 where the building file fixes the step


class Stepped(NamedTuple):
    """A ground motion as the solver takes it."""

    ground: Floats
    dt: float
    substeps: int


def converged_response(model: Model, building: Building, ground: Floats, dt: float) -> Converged:
    """The finer of the first two responses that agree, for accelerations `dt` apart."""
    if building.analysis.time_step_s:
        return Converged(response_at(building.analysis.time_step_s, model, building, ground, dt), 0)
    step = first_step(model, building, dt)
    response, change = response_at(step, model, building, ground, dt), math.inf
    for _ in range(MAX_HALVINGS):
        step /= 2
        coarser, response = response, response_at(step, model, building, ground, dt)
        change = drift_change(coarser, response)
        if change < CONVERGED:
            break
    return Converged(response, change)


def first_step(model: Model, building: Building, dt: float) -> float:
    """The step before any halving, which is all that an analysis among many is given."""
    if building.analysis.time_step_s:
        return building.analysis.time_step_s
    longest = min(LONGEST_STEP, natural_modes(model).periods[0] / STEPS_PER_PERIOD)
    return dt * 2.0 ** math.floor(math.log2(longest / dt) + 1e-9)


def response_at(
    step: float, model: Model, building: Building, ground: Floats, dt: float
) -> Response:
    limit, felt = building.analysis.collapse_drift, building.comfort.threshold_m_s
    return respond(model, building.damping, limit, *stepped(ground, dt, step), felt_velocity=felt)


def stepped(ground: Floats, dt: float, step: float) -> Stepped:
    """For this step, or for the next shorter one that lands on every sample."""
    if step > dt * (1 + 1e-6):
        ground, dt = resample(ground, dt, step), step
    return Stepped(ground, dt, math.ceil(dt / step - 1e-6))


def drift_change(one: Response, other: Response) -> float:
    """The largest relative change of a storey's peak drift. Two collapses agree."""
    if one.collapsed or other.collapsed:
        return float(one.collapsed != other.collapsed)
    change = np.abs(one.peak_drift - other.peak_drift) / np.maximum(other.peak_drift, 1e-12)
    return float(change.max())
