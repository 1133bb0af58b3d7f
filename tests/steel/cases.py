"""Shaking a test building, and one-mass buildings whose response is known."""

import math

import numpy as np
from scipy.constants import g

from precompute.building import precompute
from tests.assessment.shocks import BRIEF_EAST, columns
from tests.buildings import load, storey_model, storey_spring
from workers.assessment import assess, assess_visit
from workers.visits import Visit, VisitedHinge

DT = 0.005
MASS = 100  # t
OMEGA = 2 * math.pi


class Subject:
    """A building that remembers what it has been through."""

    def __init__(self, keys):
        self.building = load(keys)
        self.precomputed = precompute(self.building)
        self.conditions = None

    def shake(self, ground=BRIEF_EAST):
        record = columns(np.roll(ground, 3), ground)
        found = assess(self.building, self.precomputed, record, self.conditions, raw=True)
        self.conditions = found.conditions
        return found.result

    def visit(self, kind, *seen):
        """`seen` pairs hinges or dampers with their levels."""
        keys = {"frame", "member", "storey", "index", "end"}
        listed = [
            VisitedHinge(**each.model_dump(include=keys), level=level) for each, level in seen
        ]
        visit = Visit(kind=kind, hinges=listed or None)
        found = assess_visit(self.building, self.precomputed, visit, self.conditions)
        self.conditions = found.conditions
        return found.result


def one_mass(yields_at=10.0, ratio=0.05, damper=None, **spring):
    """Of steel, with a period of 1 s."""
    stiffness = MASS * OMEGA**2
    damping = {"kind": "initial", "ratio": ratio}
    keys = storey_spring("steel", stiffness, stiffness * yields_at, **spring)
    return storey_model(keys, damper=damper, weight=MASS * g, damping=damping, time_step_s=DT)


def sine(amplitude, cycles, period=1.0, ramp=0):
    time = np.arange(0, cycles * period + DT / 2, DT)
    growth = np.minimum(time / (ramp * period), 1) if ramp else 1
    return amplitude * growth * np.sin(2 * np.pi * time / period)


def codes(result):
    return {reason.code for reason in result.reasons}
