"""A storey as the linear spring and the damping that match it at one amplitude."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.building.dampers import Damper
from models.frame.model import Model
from models.hysteresis.skeleton import Rule, Skeleton

_CYCLES = (np.arange(100) + 0.5) / 100  # amplitudes, as shares of the peak


class Storey(NamedTuple):
    """In kN and m."""

    springs: Sequence[Skeleton]  # its own, and those of its braces
    dampers: Sequence[Damper]

    def secant(self, peak: float) -> float:
        """Without its viscous dampers."""
        force, _ = self._cycles(np.array([peak]))
        return float(force[0] / peak)

    def loop_damping(self, peak: float) -> float:
        """The mean over all cycles up to the peak. Braces and concrete earn none."""
        force, area = self._cycles(peak * _CYCLES)
        return float(np.mean(area / (2 * np.pi * force * peak * _CYCLES)))

    def viscous(self, peak: float, omega: float) -> complex:
        """The storage and the loss stiffness of its viscous dampers."""
        return sum((d.copies * d.swaying_stiffness(omega, peak) for d in self.dampers), 0j)

    def _cycles(self, amplitudes: Floats) -> tuple[Floats, Floats]:
        """The force at each, and the area of the loop."""
        parts = [(skeleton, 1, 1.0) for skeleton in self.springs]
        parts += [(d.skeleton, d.copies, d.per_drift) for d in self.dampers if not d.dashpot]
        force, area = np.zeros((2, len(amplitudes)))
        for skeleton, copies, per_drift in parts:
            own, loop = _cycle(skeleton, amplitudes * per_drift)
            force, area = force + copies * per_drift * own, area + copies * loop
        return force, area


def storeys_of(model: Model) -> list[Storey]:
    return [
        Storey(
            [each.skeleton for each in model.parts.across_storeys if each.place.storey == number],
            [each for each in model.parts.dampers if each.place.storey == number],
        )
        for number in range(1, len(model.sways) + 1)
    ]


def _cycle(skeleton: Skeleton, amplitudes: Floats) -> tuple[Floats, Floats]:
    corners, hardening = skeleton.sides[0], skeleton.post_yield_ratio
    beyond = np.maximum(amplitudes - corners.yield_deformation, 0)
    force = hardening * skeleton.stiffness * beyond + np.interp(
        amplitudes,
        [0, corners.crack_deformation, corners.yield_deformation],
        [0, corners.crack_force, corners.yield_force],
    )
    area = 4 * (1 - hardening) * corners.yield_force * beyond
    return force, area * (skeleton.rule == Rule.BILINEAR)
