"""Links in the solver: their forces, and their dashpots from one time step to the next."""

import numpy as np

from models.arrays import Floats
from models.frame.assembly import Line, force_on
from models.frame.condensation import System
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
def begin_link_steps(
    structure: Structure, pistons: Table[Piston], system: System, dt: float
) -> None:
    """Draw each dashpot's line for a step of this length."""
    for index in range(len(pistons)):
        if structure.links[index].viscosity > 0:
            pistons[index].half_step = dt / 2
            _draw_dashpot(structure.links[index], pistons[index], system, index)


@inlined
def check_valves(
    structure: Structure, pistons: Table[Piston], system: System, deformations: Floats
) -> bool:
    """Whether every relief valve suits its force. One that does not gets a new line."""
    agree = True
    for index in range(len(pistons)):
        link, piston = structure.links[index], pistons[index]
        if link.viscosity > 0:
            force = force_on(system.assembly.lines[link.spring], deformations[link.spring])
            valve = valve_under(_dashpot(link), piston.valve, force, VALVE_TOLERANCE)
            if valve != piston.valve:
                piston.valve, agree = valve, False
                _draw_dashpot(link, piston, system, index)
    return agree


@inlined
def end_link_steps(
    structure: Structure, pistons: Table[Piston], lines: Table[Line], deformations: Floats
) -> None:
    for index in range(len(pistons)):
        link, piston = structure.links[index], pistons[index]
        force = force_on(lines[link.spring], deformations[link.spring])
        if link.viscosity > 0:
            end_step(_dashpot(link), piston, force)
        piston.force, piston.peak_force = force, max(piston.peak_force, abs(force))


@inlined
def _draw_dashpot(link: Link, piston: Piston, system: System, index: int) -> None:
    tie = system.assembly.ties[index]
    tie.dashpot_offset, tie.dashpot_flexibility = stroke_line(_dashpot(link), piston)
    system.stale[system.assembly.lines[link.spring].frame] = True


@inlined
def _dashpot(link: Link) -> Dashpot:
    return Dashpot(link.viscosity, link.relief_force, link.relief_ratio)
