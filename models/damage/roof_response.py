"""A roof's accelerations under an actual record, from the response of the building beneath it."""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.building.schema import Building, Direction, Gymnasium
from models.damage import roof
from models.damage.roof import Amplification, RoofPeaks, modes_of_storeys
from models.frame.history import Response
from models.frame.model import Model
from models.kernels import column
from models.motion.spectrum import response_spectrum

LEAST_DAMPING = 0.005  # of an oscillator, whose ringing must end
PERIODS_TRIED = 200
LEAST_SECANT = 1e-3  # of the initial stiffness


class RoofResponse(NamedTuple):
    period: float  # the one at which the roof amplifies most
    amplification: Amplification
    peaks: RoofPeaks


def roof_response(
    building: Building,
    gymnasium: Gymnasium,
    direction: Direction,
    before: Model,
    response: Response,
    ground: Floats,
    dt: float,
) -> RoofResponse:
    longest, damped, undamped = rigid_roof(building, before, response, ground, dt)
    shortest = modes_of_storeys(before.structure, storey_stiffness(before)).periods[0]
    period, gain = _most_amplified(building, gymnasium, direction, float(shortest), longest)
    peaks = RoofPeaks(damped, damped * gain.horizontal, undamped * gain.vertical)
    return RoofResponse(period, gain, peaks)


def rigid_roof(
    building: Building, before: Model, response: Response, ground: Floats, dt: float
) -> tuple[float, float, float]:
    """T_ave, and A_eq for the horizontal and for the vertical.

    The one is the peak of the top floor. Added damping hardly lessens the vertical response
    (Eq. 14), so the other is by the record's spectrum at the building's own damping, if more.
    """
    initial = storey_stiffness(before)
    stiffness = roof.midway_stiffness(initial, _secants(before, response, initial))
    damping = max(building.damping.ratio, LEAST_DAMPING)
    undamped, period = roof.rigid_roof_acceleration(
        before.structure, stiffness, lambda periods: response_spectrum(ground, dt, periods, damping)
    )
    damped = float(response.peak_acceleration[-1])
    return period, damped, max(damped, undamped)


def _most_amplified(
    building: Building, gymnasium: Gymnasium, direction: Direction, shortest: float, longest: float
) -> tuple[float, Amplification]:
    """A building that yields passes through all these periods.

    At the last alone, as in the paper, stronger shaking could take it out of resonance and give a
    milder map.
    """
    ratio = roof.mass_ratio(building, gymnasium)
    periods = np.geomspace(shortest, longest, PERIODS_TRIED).tolist()
    gains = {period: roof.amplification(gymnasium, direction, period, ratio) for period in periods}
    return max(gains.items(), key=lambda each: each[1].horizontal + each[1].vertical)


def storey_stiffness(model: Model) -> Floats:
    """Of a storey model at first, with its braces and its yielding dampers."""
    stiffness = np.zeros(len(model.sways))
    for each in model.parts.across_storeys:
        stiffness[each.place.storey - 1] += each.skeleton.stiffness
    for damper, copies in zip(model.parts.dampers, model.damper_copies, strict=True):
        if not damper.dashpot:
            own = damper.skeleton.stiffness * damper.per_drift**2
            stiffness[damper.place.storey - 1] += copies * own
    return stiffness


def _secants(before: Model, response: Response, initial: Floats) -> Floats:
    """Each storey's peak shear over how far it went from the lean with which it began."""
    travel = (response.peak_drift - np.abs(before.drifts(before.sways))) * before.structure.height
    shear = column(response.floors, "peak_shear")
    secant = np.divide(shear, travel, out=initial.copy(), where=travel > 0)
    return np.asarray(np.clip(secant, LEAST_SECANT * initial, initial))
