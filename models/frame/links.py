"""Links in the solver: their forces, and their dashpots from one time step to the next."""

import numpy as np

from models.arrays import Floats
from models.frame.assembly import System, Tie
from models.frame.condensation import take_up_slack
from models.frame.structure import Link, Structure
from models.hysteresis.dashpot import Dashpot, Piston, end_step, stroke_line, valve_under
from models.hysteresis.spring import Spring
from models.kernels import Table, column, inlined, table

VALVE_TOLERANCE = 1e-9  # of the relief force


def elongations(structure: Structure, displacement: Floats) -> Floats:
    moved = displacement[column(structure.links, "dofs").astype(np.int64)]
    return np.asarray((moved * column(structure.links, "elongation")).sum(axis=1))


def new_pistons(
    structure: Structure, springs: Table[Spring], displacement: Floats
) -> Table[Piston]:
    """At rest, where each dashpot has taken up the lean of the building."""
    pistons, own = table(Piston, len(structure.links)), column(structure.links, "spring")
    stroke = elongations(structure, displacement) - column(springs, "deformation")[own.astype(int)]
    column(pistons, "stroke")[:] = stroke * (column(structure.links, "viscosity") > 0)
    return pistons


@inlined
def link_force(link: Link, tie: Tie, displacement: Floats) -> float:
    elongation = 0.0
    for a in range(4):
        elongation += link.elongation[a] * displacement[link.dofs[a]]
    return tie.stiffness * (elongation - tie.slack)


@inlined
def begin_link_step(
    structure: Structure, pistons: Table[Piston], system: System, dt: float
) -> None:
    """Draw each dashpot's line for a step of this length."""
    for number in range(len(structure.frames)):
        frame, has_moved = structure.frames[number], False
        for index in range(frame.first_link, frame.end_link):
            link, piston, tie = structure.links[index], pistons[index], system.ties[index]
            if link.viscosity > 0:
                piston.half_step, before = dt / 2, tie.dashpot_flexibility
                tie.dashpot_offset, tie.dashpot_flexibility = stroke_line(_dashpot(link), piston)
                system.stale[number] |= tie.dashpot_flexibility != before
                has_moved = True
        if has_moved and not system.stale[number]:
            take_up_slack(structure, system, number)


@inlined
def check_valve(link: Link, piston: Piston, tie: Tie, force: float) -> bool:
    """Whether the relief valve suits the force. If it does not, the dashpot gets a new line."""
    if link.viscosity == 0:
        return True
    valve = valve_under(_dashpot(link), piston.valve, force, VALVE_TOLERANCE)
    if valve == piston.valve:
        return True
    piston.valve = valve
    tie.dashpot_offset, tie.dashpot_flexibility = stroke_line(_dashpot(link), piston)
    return False


@inlined
def end_link_step(link: Link, piston: Piston, force: float) -> None:
    if link.viscosity > 0:
        end_step(_dashpot(link), piston, force)
    piston.force, piston.peak_force = force, max(piston.peak_force, abs(force))


@inlined
def _dashpot(link: Link) -> Dashpot:
    return Dashpot(link.viscosity, link.relief_force, link.relief_ratio)
