"""Newmark's average acceleration method, with every step inside one compiled call."""

from enum import IntEnum
from typing import NamedTuple

from models.arrays import Floats
from models.frame.damping import Damping, update_damping
from models.frame.equilibrium import (
    Solver,
    added_has_changed,
    commit,
    drift,
    equilibrate,
    largest_drift,
    pause,
    revert,
)
from models.frame.links import begin_link_steps
from models.hysteresis.rainflow import Counters, observe
from models.kernels import Table, entry_kernel, inlined, kernel, spliced

FINEST_DIVISION = 1024  # of a step that does not converge


class Outcome(IntEnum):
    DONE = 0
    COLLAPSED = 1
    FAILED = 2


class Floor:
    """A floor's motion relative to the ground, and the extremes of it and the storey below it."""

    sway: float
    velocity: float
    acceleration: float
    damping_force: float
    highest_drift: float
    lowest_drift: float
    peak_velocity: float
    peak_absolute_velocity: float
    peak_acceleration: float  # absolute
    peak_shear: float  # of the storey, with its dampers and its damping
    first_felt: float  # when the velocity was first and last above the threshold; 0 if never
    last_felt: float


class Tally:
    time: float
    ground: float  # acceleration at that time
    ground_velocity: float
    peak_ground_acceleration: float
    peak_ground_velocity: float
    step: float  # the one that the solver's added matrix is made for
    input_energy: float
    peak_input_energy: float
    damping_energy: float
    steps: float
    iterations: float
    divisions: float


class Shaking(NamedTuple):
    """A building in motion. It can be left and taken up again."""

    solver: Solver
    damping: Damping
    floors: Table[Floor]
    tally: Table[Tally]  # of one record
    counters: Counters
    collapse_drift: float
    felt_velocity: float


@entry_kernel
def shake(shaking: Shaking, ground: Floats, dt: float, substeps: int) -> int:
    """Advance by `dt` to each ground acceleration in turn, which is linear in between."""
    solver = shaking.solver
    for sample in range(len(ground)):
        start = shaking.tally[0].ground
        for substep in range(1, substeps + 1):
            target = start + (ground[sample] - start) * substep / substeps
            if not _advance(shaking, target, dt / substeps):
                return Outcome.FAILED.value
            if largest_drift(solver.structure, solver.sway) >= shaking.collapse_drift:
                pause(solver)
                return Outcome.COLLAPSED.value
    pause(solver)
    return Outcome.DONE.value


@spliced
def _advance(shaking: Shaking, ground: float, dt: float) -> bool:
    """Take one step, in halves of halves wherever it does not converge."""
    start = shaking.tally[0].ground
    done, part = 0, FINEST_DIVISION
    while done < FINEST_DIVISION:
        target = start + (ground - start) * (done + part) / FINEST_DIVISION
        if _step(shaking, target, dt * part / FINEST_DIVISION):
            done += part
            if done % (2 * part) == 0:
                part *= 2
        elif part == 1:
            return False
        else:
            shaking.tally[0].divisions += 1
            part //= 2
    return True


@kernel
def _step(shaking: Shaking, ground: float, dt: float) -> bool:
    """Tangent damping jumps when a spring changes line, so such a step is solved a second time.

    Damping that lagged a step behind would need steps several times shorter. Iterating it to
    agreement would not always end.
    """
    solver, tally = shaking.solver, shaking.tally[0]
    iterations = 0
    begin_link_steps(solver.structure, solver.pistons, solver.system, dt)
    for attempt in range(2):
        if update_damping(shaking.damping, solver) or dt != tally.step:
            _set_inertia_and_damping(shaking, dt)
        elif attempt:
            break
        _set_load(shaking, ground, dt)
        taken = equilibrate(solver)
        if not taken:
            revert(solver)
            return False
        iterations += taken
    commit(solver, iterations)
    _update_floors(shaking, ground, dt)
    tally.time += dt
    tally.ground_velocity += (tally.ground + ground) / 2 * dt
    tally.ground = ground
    _note_extremes(shaking)
    tally.steps += 1
    tally.iterations += iterations
    return True


@inlined
def _set_inertia_and_damping(shaking: Shaking, dt: float) -> None:
    solver = shaking.solver
    for row in range(len(solver.sway)):
        for col in range(len(solver.sway)):
            solver.added[row, col] = 2 / dt * shaking.damping.matrix[row, col]
        solver.added[row, row] += 4 / dt**2 * solver.structure.mass[row]
    shaking.tally[0].step = dt
    added_has_changed(solver)


@inlined
def _set_load(shaking: Shaking, ground: float, dt: float) -> None:
    solver, floors = shaking.solver, shaking.floors
    for row in range(len(floors)):
        floor = floors[row]
        inertia = 4 / dt**2 * floor.sway + 4 / dt * floor.velocity + floor.acceleration - ground
        solver.load[row] = solver.structure.mass[row] * inertia
    for col in range(len(floors)):
        velocity = 2 / dt * floors[col].sway + floors[col].velocity
        for row in range(len(floors)):
            solver.load[row] += shaking.damping.matrix[col, row] * velocity


@inlined
def _update_floors(shaking: Shaking, ground: float, dt: float) -> None:
    solver, floors, tally = shaking.solver, shaking.floors, shaking.tally[0]
    for row in range(len(floors)):
        floor = floors[row]
        velocity = 2 / dt * (solver.sway[row] - floor.sway) - floor.velocity
        floor.acceleration = 2 / dt * (velocity - floor.velocity) - floor.acceleration
        floor.velocity = velocity
    for row in range(len(floors)):
        floor, force = floors[row], 0.0
        for col in range(len(floors)):
            force += shaking.damping.matrix[row, col] * floors[col].velocity
        travel = solver.sway[row] - floor.sway
        tally.input_energy -= solver.structure.mass[row] * (tally.ground + ground) / 2 * travel
        tally.damping_energy += (floor.damping_force + force) / 2 * travel
        floor.sway, floor.damping_force = solver.sway[row], force
    tally.peak_input_energy = max(tally.peak_input_energy, tally.input_energy)


@inlined
def _note_extremes(shaking: Shaking) -> None:
    solver, tally = shaking.solver, shaking.tally[0]
    ground, shear = tally.ground, 0.0
    tally.peak_ground_acceleration = max(tally.peak_ground_acceleration, abs(ground))
    tally.peak_ground_velocity = max(tally.peak_ground_velocity, abs(tally.ground_velocity))
    for row in range(len(shaking.floors) - 1, -1, -1):
        floor = shaking.floors[row]
        shear += solver.structure.mass[row] * (floor.acceleration + ground)
        floor.peak_shear = max(floor.peak_shear, abs(shear))
        floor.peak_velocity = max(floor.peak_velocity, abs(floor.velocity))
        absolute = abs(floor.velocity + tally.ground_velocity)
        floor.peak_absolute_velocity = max(floor.peak_absolute_velocity, absolute)
        floor.peak_acceleration = max(floor.peak_acceleration, abs(floor.acceleration + ground))
        storey_drift = drift(solver.structure, solver.sway, row)
        floor.highest_drift = max(floor.highest_drift, storey_drift)
        floor.lowest_drift = min(floor.lowest_drift, storey_drift)
        if abs(floor.velocity) > shaking.felt_velocity:
            floor.last_felt = tally.time
            if floor.first_felt == 0:
                floor.first_felt = floor.last_felt
    watches = shaking.counters.watches
    for index in range(len(watches)):
        observe(shaking.counters, index, solver.course.settled[watches[index].spring])
