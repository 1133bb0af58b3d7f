"""The equivalent one-mass system of a pushover (Miura and Maeda 2018, sections 3 and 4.2)."""

import math
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.building.loads import damping_reduction, design_spectrum
from models.building.schema import Site
from models.frame.model import Model
from models.frame.pushover import Limits, Pushover, Rows
from models.hysteresis.spring import Spring
from models.kernels import Table, column

VISCOUS_DAMPING = 0.05  # h0


class OneMass(NamedTuple):
    sa: float
    sd: float
    damping: float

    @property
    def period(self) -> float:
        return 2 * math.pi * math.sqrt(self.sd / self.sa)

    def capacity_index(self, site: Site) -> float:
        """alpha: the multiple of the design spectrum that brings the building to this point."""
        if self.sa <= 0:
            return 0.0
        demand = design_spectrum(self.period, site.soil_class, site.zone_factor)
        return self.sa / (demand * damping_reduction(self.damping))


def spectral_displacement(mass: Floats, sway: Floats) -> float:
    """Sd (Eq. 5)."""
    return abs(float(mass @ sway**2 / (mass @ sway)))


def spectral_acceleration(mass: Floats, sway: Floats, base_shear: float) -> float:
    """Sa (Eq. 11), on the effective mass (sum mD)^2 / sum mD^2, which Eq. 10 misprints."""
    return float(base_shear * (mass @ sway**2) / (mass @ sway) ** 2)


def hinge_damping(ductility: Floats) -> Floats:
    """h_j (Eq. 13)."""
    return VISCOUS_DAMPING + 0.25 * (1 - np.maximum(ductility, 1) ** -0.5)


def strain_energy(moment: Floats, rotation: Floats) -> Floats:
    """W_j (Eq. 14)."""
    return np.abs(moment * rotation) / 2


def end_damping_and_energy(model: Model, springs: Table[Spring] | Rows) -> tuple[Floats, Floats]:
    """h_j and W_j of every hinge, and after them those of the dampers, along the last axis."""
    counted = np.append(model.end_springs, model.damper_springs)
    copies = np.append(np.ones(len(model.parts.hinges)), model.damper_copies)
    peak, yields = (column(springs, name)[..., :-1, :] for name in ("peak", "yield_deformation"))
    ductility = np.maximum(peak[..., 0] / yields[..., 0], peak[..., 1] / yields[..., 1])
    energy = strain_energy(column(springs, "force"), column(springs, "deformation"))
    return hinge_damping(ductility[..., counted]), copies * energy[..., counted]


def one_masses(model: Model, limits: Limits) -> list[OneMass]:
    """The damping is Eq. 12."""
    mass = model.structure.mass
    damping, energy = end_damping_and_energy(model, limits.springs)
    means = np.average(damping, axis=1, weights=energy).tolist()
    return [
        OneMass(spectral_acceleration(mass, sway, shear), spectral_displacement(mass, sway), mean)
        for shear, sway, mean in zip(limits.base_shear, limits.sways, means, strict=True)
    ]


def one_mass(model: Model, pushover: Pushover) -> OneMass:
    """At the end of the push."""
    springs = np.atleast_2d(pushover.springs)
    return one_masses(model, Limits(pushover.base_shear[-1:], pushover.sways[-1:], springs))[0]
