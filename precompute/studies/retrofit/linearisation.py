"""The roof's accelerations without a time history: section 4, and Eq. 34."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.constants import g
from scipy.optimize import brentq

from models.arrays import Floats
from models.building.schema import Building, Direction, Gymnasium
from models.damage import roof, seismic_index
from models.damage.roof import RoofPeaks
from models.damage.roof_response import storey_stiffness
from models.frame.model import Model
from models.frame.structure import Structure
from models.hysteresis.skeleton import bilinear
from precompute.seismic_index import SeismicIndex
from precompute.studies.retrofit.earthquake import Earthquake
from precompute.studies.retrofit.storey import Storey, storeys_of

FAINT_M = 1e-6  # an amplitude at which nothing cracks or yields
SETTLED, MOST_ROUNDS = 1e-4, 500
_AMPLITUDES_M = 1e-12, 1e12  # between which any hall's lies


class Subject(NamedTuple):
    """A direction of a gymnasium, with an option fitted."""

    building: Building
    gymnasium: Gymnasium
    direction: Direction
    model: Model

    def amplified(self, period: float, damped: float, undamped: float) -> RoofPeaks:
        """From A_eq at h_eq and at h_0 (Eqs. 13 and 14)."""
        mass_ratio = roof.mass_ratio(self.building, self.gymnasium)
        gain = roof.amplification(self.gymnasium, self.direction, period, mass_ratio)
        return RoofPeaks(damped, damped * gain.horizontal, undamped * gain.vertical)


class Equivalent(NamedTuple):
    """The linear building that answers the spectrum with the amplitudes that it was made for."""

    stiffness: Floats  # K_eq, by storey
    displacements: Floats  # by storey
    periods: Floats  # T_eq, by mode
    dampings: Floats  # h_eq, by mode


def equivalent(model: Model, own_damping: float, earthquake: Earthquake) -> Equivalent | None:
    """Steps 1 and 2, from the elastic building up. None if they do not settle."""
    storeys, structure = storeys_of(model), model.structure
    peaks = np.full(len(storeys), FAINT_M)
    omega = 2 * math.pi / roof.modes_of_storeys(structure, storey_stiffness(model)).periods[0]
    for number in range(MOST_ROUNDS):
        found = _answer(storeys, structure, peaks, omega, own_damping, earthquake)
        if np.allclose(found.displacements, peaks, rtol=SETTLED, atol=0):
            return found
        stride = 1 / (1 + number / 20)  # shorter and shorter, for a record's jagged spectrum
        peaks += stride * (found.displacements - peaks)
        omega += stride * (2 * math.pi / found.periods[0] - omega)
    return None


def by_spectrum(subject: Subject, linear: Equivalent, earthquake: Earthquake) -> RoofPeaks:
    """Step 3, at T_ave if there are yielding dampers.

    R_T and the vertical are always taken at T_ave, as they are after a record: a hall whose braces
    go slack has shaken its roof before they did.
    """
    model = subject.model
    midway = roof.midway_stiffness(storey_stiffness(model), linear.stiffness)
    has_yielding = any(not each.dashpot for each in model.parts.dampers)

    def at(stiffness: Floats, dampings: Floats | float) -> tuple[float, float]:
        return roof.rigid_roof_acceleration(
            model.structure, stiffness, lambda periods: earthquake.accelerations(periods, dampings)
        )

    damped, _ = at(midway if has_yielding else linear.stiffness, linear.dampings)
    undamped, period = at(midway, subject.building.damping.ratio)
    return subject.amplified(period, damped, undamped)


def by_required_index(subject: Subject, index: SeismicIndex) -> RoofPeaks:
    """Eq. 34, with the frame elastic.

    The paper does not say at which amplitude D_h is taken. Here it is the one to which A_eq itself
    pushes the hall.
    """
    model = subject.model
    springs, dampers = storeys_of(model)[-1]
    mass = subject.building.storeys[-1].weight_kn / g
    frame = sum(each.stiffness for each in springs)
    hall = Storey([bilinear(frame, frame, 1.0)], dampers)

    def acceleration(peak: float) -> float:
        viscous = hall.viscous(peak, math.sqrt(hall.secant(peak) / mass))
        added = hall.loop_damping(peak) + viscous.imag / (2 * (hall.secant(peak) + viscous.real))
        d_h = seismic_index.damping_effect(seismic_index.H0 + added)
        return seismic_index.required_acceleration(
            index.required, d_h, index.ductility_index, index.load_coefficient
        )

    peak = brentq(
        lambda at: hall.secant(at) * at - mass * acceleration(at), *_AMPLITUDES_M, maxiter=500
    )
    period = roof.modes_of_storeys(model.structure, storey_stiffness(model)).periods[0]
    return subject.amplified(float(period), acceleration(peak), acceleration(peak))


def _answer(
    storeys: Sequence[Storey],
    structure: Structure,
    peaks: Floats,
    omega: float,
    own_damping: float,
    earthquake: Earthquake,
) -> Equivalent:
    """A mode's damping is that of the storeys, weighted by their strain energy in it."""
    pairs = list(zip(storeys, peaks.tolist(), strict=True))
    secant = np.array([each.secant(peak) for each, peak in pairs])
    loops = 2 * secant * [each.loop_damping(peak) for each, peak in pairs]
    viscous = np.array([each.viscous(peak, omega) for each, peak in pairs])
    stiffness = secant + viscous.real
    modes = roof.modes_of_storeys(structure, stiffness)
    strains, omegas = np.diff(modes.shapes, prepend=0), 2 * np.pi / modes.periods
    loss = loops + np.outer(omegas / omega, viscous.imag)
    dampings = own_damping + (strains**2 * loss).sum(axis=1) / (2 * omegas**2)
    sways = modes.shapes @ structure.mass * earthquake.accelerations(modes.periods, dampings)
    displacements = np.linalg.norm((sways / omegas**2)[:, None] * strains, axis=0)
    return Equivalent(stiffness, displacements, modes.periods, dampings)
