"""One Newton loop for joints and springs together, shared by the pushover and the time history.

The rules are piecewise linear, so a solution is exact once every spring lies on the line that
stood for it. Most steps take one pass, with no factorisation.
"""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats, Integers
from models.frame.assembly import System, draw_line, end_moments
from models.frame.condensation import condense, new_system, recover_joints, take_tangents
from models.frame.links import check_valve, end_link_step, link_force, new_pistons
from models.frame.model import Model
from models.frame.structure import Element, Structure
from models.hysteresis.dashpot import Piston
from models.hysteresis.rules import move, trial
from models.hysteresis.spring import Spring
from models.kernels import Table, inlined, kernel

TOLERANCE = 1e-9  # of a spring's yield force
TANGENT_ITERATIONS = 6  # after which chords take over, since tangents can cycle for ever
MAX_ITERATIONS = 60


class Solver(NamedTuple):
    """Solves: resistance of the frames(sway) + (geometric + added) x sway = load."""

    structure: Structure
    springs: Table[Spring]
    pistons: Table[Piston]  # by link
    system: System
    displacement: Floats
    sway: Floats  # a view of the end of `displacement`
    added: Floats  # inertia and damping, or the actuator of a pushover
    load: Floats
    factor: Floats
    factored: Integers  # one number: the system's revision that `factor` holds


def new_solver(model: Model) -> Solver:
    """A solver that works on its own copy of the springs."""
    structure, system = model.structure, new_system(model.structure, model.springs)
    joints, floors = len(structure.floor_of_dof), len(structure.mass)
    displacement = np.concatenate([np.zeros(joints), [1], model.sways])
    recover_joints(structure, system, displacement)
    return Solver(
        structure,
        model.springs.copy(),
        new_pistons(structure, model.springs, displacement),
        system,
        displacement,
        displacement[joints + 1 :],
        np.zeros((floors, floors)),
        np.zeros(floors),
        np.zeros((floors, floors)),
        np.zeros(1, np.int64),
    )


@inlined
def added_has_changed(solver: Solver) -> None:
    solver.factored[0] = -1


@kernel
def equilibrate(solver: Solver) -> int:
    """Seek equilibrium without moving the springs. Gives the iterations taken, or 0 if it fails."""
    for iteration in range(1, MAX_ITERATIONS + 1):
        condense(solver.structure, solver.system)
        if solver.factored[0] != solver.system.revision[0]:
            _factor_sways(solver)
        _solve_sways(solver)
        recover_joints(solver.structure, solver.system, solver.displacement)
        if _check_springs(solver, iteration > TANGENT_ITERATIONS):
            return iteration
    return 0


@kernel
def commit(solver: Solver, iterations: int) -> None:
    """Move the springs to the equilibrium that was found."""
    for index in range(len(solver.springs) - 1):
        move(solver.springs[index], solver.system.lines[index].deformation)
    for index in range(len(solver.pistons)):
        link = solver.structure.links[index]
        end_link_step(link, solver.pistons[index], solver.springs[link.spring].force)
    if iterations > TANGENT_ITERATIONS:
        revert(solver)


@inlined
def revert(solver: Solver) -> None:
    """Forget the lines that iteration has drawn."""
    take_tangents(solver.structure, solver.springs, solver.system)


@inlined
def drift(structure: Structure, sway: Floats, storey: int) -> float:
    below = sway[storey - 1] if storey else 0.0
    return float((sway[storey] - below) / structure.height[storey])


@inlined
def largest_drift(structure: Structure, sway: Floats) -> float:
    largest = 0.0
    for storey in range(len(sway)):
        largest = max(largest, abs(drift(structure, sway, storey)))
    return largest


@inlined
def _factor_sways(solver: Solver) -> None:
    """LDL', which lets P-delta make the matrix indefinite. The diagonal holds its inverse."""
    factor, floors = solver.factor, len(solver.sway)
    for row in range(floors):
        for col in range(row, floors):
            extra = solver.structure.geometric[row, col] + solver.added[row, col]
            factor[row, col] = solver.system.lateral[row + 1, col + 1] + extra
    for row in range(floors):
        inverse = factor[row, row] = 1 / factor[row, row]
        for below in range(row + 1, floors):
            ratio = factor[row, below] * inverse
            for col in range(below, floors):
                factor[below, col] -= ratio * factor[row, col]
    solver.factored[0] = solver.system.revision[0]


@inlined
def _solve_sways(solver: Solver) -> None:
    factor, sway, floors = solver.factor, solver.sway, len(solver.sway)
    for row in range(floors):
        sway[row] = solver.load[row] - solver.system.lateral[0, row + 1]
    for row in range(floors):
        ratio = sway[row] * factor[row, row]
        for below in range(row + 1, floors):
            sway[below] -= ratio * factor[row, below]
    for row in range(floors - 1, -1, -1):
        force = sway[row]
        for col in range(floors - 1, row, -1):
            force -= factor[row, col] * sway[col]
        sway[row] = force * factor[row, row]


@inlined
def _check_springs(solver: Solver, by_chords: bool) -> bool:
    """Whether every spring is on its line. Those that are not get a new one."""
    structure, system = solver.structure, solver.system
    all_agree = True
    for number in range(len(structure.frames)):
        frame, agree = structure.frames[number], True
        for index in range(frame.first_element, frame.end_element):
            element, bending = structure.elements[index], system.bending[index]
            first, second = _end_rotations(element, solver.displacement)
            first, second = end_moments(
                bending, first - bending.slack[0], second - bending.slack[1]
            )
            agree &= _check_spring(solver, element.spring, first, by_chords)
            agree &= _check_spring(solver, element.spring + 1, second, by_chords)
            if element.has_shear:
                shear = (first + second) * element.per_length
                agree &= _check_spring(solver, element.spring + 2, shear, by_chords)
        for index in range(frame.first_link, frame.end_link):
            link, tie = structure.links[index], system.ties[index]
            force = link_force(link, tie, solver.displacement)
            agree &= _check_spring(solver, link.spring, force, by_chords)
            agree &= check_valve(link, solver.pistons[index], tie, force)
        system.stale[number] = not agree
        all_agree &= agree
    return all_agree


@inlined
def _end_rotations(element: Element, displacement: Floats) -> tuple[float, float]:
    first = second = 0.0
    for a in range(4):
        first += element.first_rotation[a] * displacement[element.bending_dofs[a]]
        second += element.second_rotation[a] * displacement[element.bending_dofs[a]]
    return first, second


@inlined
def _check_spring(solver: Solver, index: int, wanted: float, by_chords: bool) -> bool:
    spring, line = solver.springs[index], solver.system.lines[index]
    deformation = line.offset + line.flexibility * wanted
    force, slope = trial(solver.springs, index, deformation)
    # Written so that a NaN never agrees.
    agrees = bool(abs(force - wanted) <= TOLERANCE * spring.yield_force[0])
    if not agrees:
        if by_chords and deformation != line.deformation:
            slope = (force - line.force) / (deformation - line.deformation)
        draw_line(line, spring, deformation, force, slope)
    line.deformation, line.force = deformation, force
    return agrees
