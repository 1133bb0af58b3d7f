"""The linear building that stands for the real one at given displacements (steps 2 and 3)."""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.building.dampers import relieved_viscosity
from precompute.studies.prediction import equations
from precompute.studies.prediction.system import Dashpots, System

MOST_PASSES = 100
SETTLED = 1e-6


class Damping(NamedTuple):
    """The terms of Eq. 4-8."""

    frame: float
    braces: float
    viscous: float


class Linearised(NamedTuple):
    system: System
    stiffness: Floats  # K_eq
    unyielding: Floats  # the part of it that is left once the braces have yielded
    loss: Floats  # n K''
    of_braces: Floats  # h_HD
    of_dashpots: Floats  # h_VD

    @property
    def sways(self) -> Floats:
        """Of the floors, under a base shear of one."""
        return np.cumsum(self.system.shares / self.stiffness)

    @property
    def mass(self) -> float:
        return equations.equivalent_mass(self.system.mass, self.sways)

    @property
    def period(self) -> float:
        return equations.equivalent_period(self.system.mass, self.sways)

    @property
    def period_ratio(self) -> float:
        """T_eq/T_f."""
        return self.period / bare(self.system).period

    @property
    def participation(self) -> Floats:
        """Each floor's sway over that of the one mass."""
        mass, sways = self.system.mass, self.sways
        return sways * float(mass @ sways / (mass @ sways**2))

    @property
    def dampings(self) -> Damping:
        weighting = self.system.shares, self.stiffness
        return Damping(
            equations.frame_damping(self.system.frame_damping, self.period_ratio),
            equations.overall_damping(self.of_braces, *weighting),
            equations.overall_damping(self.of_dashpots, *weighting),
        )

    @property
    def damping(self) -> float:
        """h_eq."""
        return sum(self.dampings)

    def displacements(self, shears: Floats) -> Floats:
        """Of the storeys (Eqs. 4-15 and 4-18)."""
        braces = self.system.braces
        yield_shear = (self.unyielding + braces.stiffness) * braces.yield_displacement
        beyond = (shears - braces.strength) / self.unyielding
        return np.where(shears > yield_shear, beyond, shears / self.stiffness)


def bare(system: System) -> Linearised:
    """The frame without its dampers (step 0-1)."""
    none = np.zeros(len(system.mass))
    return Linearised(system, system.frame, system.frame, none, none, none)


def elastic(system: System) -> Linearised:
    """Under swaying so slight that no brace yields and no valve opens."""
    return linearised(system, np.zeros(len(system.mass)))


def linearised(system: System, displacements: Floats) -> Linearised:
    braces, dashpots, omega = system.braces, system.dashpots, system.omega
    viscosity = _viscosity(dashpots, displacements[dashpots.storey], omega)
    lag = equations.lag(viscosity, dashpots.stiffness, omega)
    storage = system.by_storey(equations.storage_stiffness(viscosity, lag, omega))
    loss = system.by_storey(equations.loss_stiffness(viscosity, lag, omega))

    ductility = np.maximum(displacements / braces.yield_displacement, 1)
    unyielding = system.frame + storage + braces.hardening
    stiffness = unyielding + equations.brace_stiffness(braces.stiffness, ductility)
    of_braces = equations.brace_damping(ductility, unyielding / (unyielding + braces.stiffness))
    of_dashpots = equations.viscous_damping(loss, stiffness)
    return Linearised(system, stiffness, unyielding, loss, of_braces, of_dashpots)


def _viscosity(dashpots: Dashpots, displacements: Floats, omega: float) -> Floats:
    """An open valve lowers it, which leaves more of the storey's motion to the piston."""
    viscosity = dashpots.viscosity
    for _ in range(MOST_PASSES):
        lag = equations.lag(viscosity, dashpots.stiffness, omega)
        excess = omega * displacements / np.hypot(1, lag) / dashpots.relief_velocity
        before = viscosity
        viscosity = relieved_viscosity(dashpots.viscosity, dashpots.relief_ratio, excess)
        if np.allclose(viscosity, before, rtol=SETTLED):
            break
    return viscosity
