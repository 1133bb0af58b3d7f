"""Viscous damping, which acts on the floor sways.

The stiffness-proportional kinds use the frames' *condensed* stiffness, so that no damping moment
arises at a joint to prop up a hinge that has yielded. The stiffness and the period are those of
the bare frames: dampers bring their own damping (Soeta 2024, section 2.2.1).
"""

import math
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from models.arrays import Floats, Integers
from models.building import schema
from models.frame.assembly import System, draw_line
from models.frame.condensation import condense, lateral_stiffness, new_system
from models.frame.equilibrium import Solver
from models.frame.model import Model
from models.frame.modes import natural_modes
from models.frame.structure import Structure
from models.hysteresis.spring import peak_secant
from models.kernels import inlined, kernel


class Follows(IntEnum):
    NOTHING = 0
    TANGENT = 1
    PEAK_SECANT = 2
    BARE_TANGENT = 3  # in a system of its own, since the solver's holds the dampers too


class Damping(NamedTuple):
    matrix: Floats
    follows: int
    coefficient: float  # of the stiffness
    bare: Structure
    source: System  # whose stiffness that is
    seen: Integers  # the source's revision that `matrix` holds, and the solver's that it holds


def new_damping(model: Model, solver: Solver, settings: schema.Damping) -> Damping:
    bare = model.with_dampers(present=False)
    modes = natural_modes(bare)
    modal_damping = 2 * settings.ratio * 2 * math.pi / float(modes.periods[0])
    coefficient = modal_damping / modes.first_stiffness
    intact = new_system(bare.structure, model.intact)
    if settings.kind == "mass":
        matrix = np.diag(modal_damping * model.structure.mass)
    else:
        matrix = np.ascontiguousarray(coefficient * lateral_stiffness(intact))
    follows = Follows.__members__.get(settings.kind.upper(), Follows.NOTHING)
    if follows == Follows.TANGENT and model.parts.dampers:
        follows = Follows.BARE_TANGENT
    source = solver.system if follows == Follows.TANGENT else intact
    return Damping(matrix, int(follows), coefficient, bare.structure, source, np.zeros(2, np.int64))


@inlined
def update_damping(damping: Damping, solver: Solver) -> bool:
    """Follow the springs. Gives whether the matrix has changed."""
    has_turned = damping.seen[1] != solver.system.revision[0]
    if damping.follows == Follows.PEAK_SECANT or (
        damping.follows == Follows.BARE_TANGENT and has_turned
    ):
        _take_slopes(damping, solver)
    if damping.follows == Follows.NOTHING or damping.seen[0] == damping.source.revision[0]:
        return False
    matrix, lateral = damping.matrix, damping.source.lateral
    for row in range(len(matrix)):
        for col in range(row, len(matrix)):
            matrix[row, col] = matrix[col, row] = damping.coefficient * lateral[row + 1, col + 1]
    damping.seen[0] = damping.source.revision[0]
    return True


@kernel
def _take_slopes(damping: Damping, solver: Solver) -> None:
    system = damping.source
    for number in range(len(damping.bare.frames)):
        frame = damping.bare.frames[number]
        for index in range(frame.first_spring, frame.end_spring):
            spring, line = solver.springs[index], system.lines[index]
            before = line.flexibility
            if damping.follows == Follows.PEAK_SECANT:
                draw_line(line, spring, 0.0, 0.0, peak_secant(spring))
            else:
                line.flexibility = solver.system.lines[index].flexibility
            if line.flexibility != before:
                system.stale[number] = True
    condense(damping.bare, system)
    damping.seen[1] = solver.system.revision[0]
