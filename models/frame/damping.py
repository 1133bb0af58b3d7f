"""Viscous damping, which acts on the floor sways.

The stiffness-proportional kinds use the frames' *condensed* stiffness, so that no damping moment
arises at a joint to prop up a hinge that has yielded. The stiffness and the period are those of
the bare frames: dampers bring their own damping (Soeta 2024, section 2.2.1). A storey may keep a
ratio of its own, on its initial stiffness (Takeuchi and Marukawa 2007, section 3.1).
"""

import math
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from models.arrays import Floats, Integers
from models.building import schema
from models.frame.assembly import flexibility_of
from models.frame.condensation import System, condense, lateral_stiffness, new_system
from models.frame.course import catch_up
from models.frame.equilibrium import Solver
from models.frame.model import Model
from models.frame.modes import natural_modes
from models.frame.structure import Structure, of_storeys
from models.hysteresis.spring import peak_secant
from models.kernels import column, kernel, spliced


class Follows(IntEnum):
    NOTHING = 0
    TANGENT = 1
    PEAK_SECANT = 2
    BARE_TANGENT = 3  # in a system of its own, since the solver's holds more


class Damping(NamedTuple):
    matrix: Floats
    steady: Floats  # the part of it that follows nothing: of the storeys that keep their own
    follows: int
    coefficient: float  # of the stiffness
    bare: Structure
    source: System  # whose stiffness that is
    seen: Integers  # the source's revision that `matrix` holds, and the solver's that it holds


def new_damping(model: Model, solver: Solver, settings: schema.Damping) -> Damping:
    bare = model.bare()
    modes = natural_modes(bare)
    omega = 2 * math.pi / float(modes.periods[0])
    per_ratio = 2 * omega / modes.first_stiffness
    shared, steady = _parted(bare)
    intact = new_system(shared, bare.intact)
    if settings.kind == "mass":
        matrix = np.diag(2 * settings.ratio * omega * model.structure.mass)
    else:
        matrix = per_ratio * (settings.ratio * lateral_stiffness(intact) + steady)
    follows = Follows.__members__.get(settings.kind.upper(), Follows.NOTHING)
    if follows == Follows.TANGENT and (model.parts.dampers or shared is not bare.structure):
        follows = Follows.BARE_TANGENT
    return Damping(
        np.ascontiguousarray(matrix),
        np.ascontiguousarray(per_ratio * steady),
        int(follows),
        per_ratio * settings.ratio,
        shared,
        solver.system if follows == Follows.TANGENT else intact,
        np.zeros(2, np.int64),
    )


def _parted(bare: Model) -> tuple[Structure, Floats]:
    """Without the storeys that keep their own damping; and their stiffness, times their ratios."""
    ratios = np.array([storey.own_damping for storey in bare.parts.storeys], np.float64)
    if np.isnan(ratios).all():
        return bare.structure, np.zeros_like(bare.structure.geometric)
    links = bare.structure.links.copy()
    column(links, "copies")[: len(ratios)] = np.isnan(ratios)
    stiffness = column(bare.intact, "initial_stiffness")[: len(ratios)]
    return bare.structure._replace(links=links), of_storeys(np.nan_to_num(ratios) * stiffness)


@spliced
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
            following = damping.coefficient * lateral[row + 1, col + 1]
            matrix[row, col] = matrix[col, row] = damping.steady[row, col] + following
    damping.seen[0] = damping.source.revision[0]
    return True


@kernel
def _take_slopes(damping: Damping, solver: Solver) -> None:
    system = damping.source
    for number in range(len(damping.bare.frames)):
        frame = damping.bare.frames[number]
        for index in range(frame.first_spring, frame.end_spring):
            spring, line = solver.springs[index], system.assembly.lines[index]
            flexibility = solver.system.assembly.lines[index].flexibility
            if damping.follows == Follows.PEAK_SECANT:
                catch_up(solver.course, index, spring)
                flexibility = flexibility_of(spring, peak_secant(spring))
            if flexibility != line.flexibility:
                line.flexibility, line.is_new, system.stale[number] = flexibility, True, True
    condense(damping.bare, system)
    damping.seen[1] = solver.system.revision[0]
