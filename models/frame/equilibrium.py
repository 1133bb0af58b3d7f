"""One Newton loop for joints and springs together, shared by the pushover and the time history.

The rules are piecewise linear, so a solution is exact once every spring lies on the line that
stood for it. Most steps take one pass, with no factorisation.
"""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats, Integers
from models.frame.assembly import Line, draw_line, flexibility_of, force_on
from models.frame.condensation import System, condense, condense_afresh, displacements, new_system
from models.frame.course import (
    Course,
    catch_up,
    doubt,
    has_any_strayed,
    has_strayed,
    is_in_doubt,
    new_course,
    settle,
    trust,
)
from models.frame.influence import find_deformations
from models.frame.links import check_valves, end_link_steps, new_pistons
from models.frame.model import Model
from models.frame.structure import Structure
from models.hysteresis.dashpot import Piston
from models.hysteresis.rules import move, trial
from models.hysteresis.spring import Spring
from models.kernels import Table, inlined, kernel
from models.kernels.lanes import LANES, padded

TOLERANCE = 1e-9  # of a spring's yield force
TANGENT_ITERATIONS = 6  # after which chords take over, since tangents can cycle for ever
MAX_ITERATIONS = 60


class Solver(NamedTuple):
    """Solves: resistance of the frames(sway) + (geometric + added) x sway = load."""

    structure: Structure
    springs: Table[Spring]  # which lag behind their course until `pause`
    course: Course
    pistons: Table[Piston]  # by link
    system: System
    position: Floats  # the constant 1, and the sways
    sway: Floats  # a view of those
    added: Floats  # inertia and damping, or the actuator of a pushover
    load: Floats
    factor: Floats
    factored: Integers  # one number: the system's revision that `factor` holds


def new_solver(model: Model) -> Solver:
    """A solver that works on its own copy of the springs."""
    structure, floors = model.structure, len(model.sways)
    system, position = new_system(structure, model.springs, traced=True), padded(1, floors + 1)[0]
    position[: floors + 1] = 1, *model.sways
    return Solver(
        structure,
        model.springs.copy(),
        new_course(model.springs),
        new_pistons(structure, model.springs, displacements(system, model.sways)),
        system,
        position,
        position[1 : floors + 1],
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
        if _check_springs(solver, iteration > TANGENT_ITERATIONS):
            return iteration
    return 0


@kernel
def commit(solver: Solver, iterations: int) -> None:
    """Move the springs to the equilibrium that was found."""
    course, lines = solver.course, solver.system.assembly.lines
    for first in range(0, len(course.tried), LANES):
        settle(course, first)
        if has_any_strayed(course, first):
            for index in range(first, first + LANES):
                if is_in_doubt(course, index):
                    _move_doubted(course, index, solver.springs[index], lines[index])
    end_link_steps(solver.structure, solver.pistons, lines, course.settled)
    if iterations > TANGENT_ITERATIONS:
        revert(solver)


@inlined
def _move_doubted(course: Course, index: int, spring: Spring, line: Line) -> None:
    """One that is flat stays in doubt, since the line that stands for it has a slight slope."""
    move(spring, course.settled[index])
    if spring.stiffness > 0 and line.flexibility == flexibility_of(spring, spring.stiffness):
        trust(course, index, spring)


@kernel
def revert(solver: Solver) -> None:
    """Forget the lines that iteration has drawn."""
    for index in range(len(solver.springs) - 1):
        if is_in_doubt(solver.course, index):
            spring, line = solver.springs[index], solver.system.assembly.lines[index]
            draw_line(line, spring, spring.deformation, spring.force, spring.stiffness)
            trust(solver.course, index, spring)
    condense_afresh(solver.structure, solver.system)


@kernel
def pause(solver: Solver) -> None:
    """Bring every spring up to date."""
    for index in range(len(solver.springs) - 1):
        catch_up(solver.course, index, solver.springs[index])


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
        sway[row] = solver.load[row] - solver.system.lateral[row + 1, 0]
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
    course, system = solver.course, solver.system
    find_deformations(system.influence, solver.position, course.tried)
    agree = check_valves(solver.structure, solver.pistons, system, course.tried)
    for first in range(0, len(course.tried), LANES):
        if has_any_strayed(course, first):
            # Not the padding, which a NaN among the sways would reach too.
            for index in range(first, min(first + LANES, len(solver.springs) - 1)):
                if has_strayed(course, index):
                    agree &= _check_spring(solver, index, by_chords)
    return agree


@inlined
def _check_spring(solver: Solver, index: int, by_chords: bool) -> bool:
    spring, line = solver.springs[index], solver.system.assembly.lines[index]
    if not is_in_doubt(solver.course, index):
        catch_up(solver.course, index, spring)
        doubt(solver.course, index)
        line.deformation, line.force = spring.deformation, spring.force
    deformation = solver.course.tried[index]
    force, slope = trial(solver.springs, index, deformation)
    agrees = bool(abs(force - force_on(line, deformation)) <= TOLERANCE * spring.yield_force[0])
    if not agrees:
        if by_chords and deformation != line.deformation:
            slope = (force - line.force) / (deformation - line.deformation)
        draw_line(line, spring, deformation, force, slope)
        solver.system.stale[line.frame] = True
    line.deformation, line.force = deformation, force
    return agrees
