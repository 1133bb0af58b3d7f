"""The frames' linear system, condensed to the floor sways.

Joints have no mass, so each frame's are eliminated on their own by a banded LDL', and only when
one of that frame's springs has changed its line. A dashpot's line moves in every step but keeps
its slope, which takes only a forward substitution.
"""

import numpy as np

from models.arrays import Floats
from models.frame.assembly import Bending, Line, System, Tie, assemble, clear, draw_line
from models.frame.structure import PlaneFrame, Structure
from models.hysteresis.spring import Spring
from models.kernels import Table, column, entry_kernel, inlined, kernel, table


def new_system(structure: Structure, springs: Table[Spring]) -> System:
    """The system of the springs' tangents, at rest: no dashpot holds any force."""
    joints, sways = len(structure.floor_of_dof), len(structure.mass) + 1
    system = System(
        table(Line, len(springs)),
        table(Bending, len(structure.elements)),
        table(Tie, len(structure.links)),
        np.zeros((joints, int(column(structure.frames, "bandwidth").max()) + 1)),
        np.zeros((joints, sways)),
        np.zeros((len(structure.frames), sways, sways)),
        np.zeros((sways, sways)),
        np.zeros(joints),
        np.ones(len(structure.frames), np.bool_),
        np.zeros(1, np.int64),
    )
    column(system.ties, "dashpot_flexibility")[column(structure.links, "viscosity") > 0] = np.inf
    take_tangents(structure, springs, system)
    return system


def lateral_stiffness(system: System) -> Floats:
    """The full matrix of the floors, without P-delta."""
    upper = system.lateral[1:, 1:]
    return upper + np.triu(upper, 1).T


@entry_kernel
def take_tangents(structure: Structure, springs: Table[Spring], system: System) -> None:
    """Start afresh from where the springs are."""
    for index in range(len(springs) - 1):
        spring = springs[index]
        draw_line(system.lines[index], spring, spring.deformation, spring.force, spring.stiffness)
    for frame in range(len(system.stale)):
        system.stale[frame] = True
    condense(structure, system)


@inlined
def condense(structure: Structure, system: System) -> None:
    """Bring `lateral` up to date with the lines."""
    for frame in range(len(system.stale)):
        if system.stale[frame]:
            _condense_stale(structure, system)
            return


@kernel
def _condense_stale(structure: Structure, system: System) -> None:
    clear(system.lateral, 0, len(system.lateral))
    for index in range(len(structure.frames)):
        lateral = system.frame_lateral[index]
        if system.stale[index]:
            assemble(structure, system, structure.frames[index], lateral)
            _eliminate(structure, system, structure.frames[index], lateral)
            system.stale[index] = False
        for row in range(len(lateral)):
            for col in range(row, len(lateral)):
                system.lateral[row, col] += lateral[row, col]
    system.revision[0] += 1


@inlined
def _reach(structure: Structure, dof: int) -> int:
    """How many border columns of a joint's row are in use: none beyond the floor above it."""
    return int(min(structure.floor_of_dof[dof] + 2, len(structure.mass) + 1))


@inlined
def _eliminate(structure: Structure, system: System, frame: PlaneFrame, lateral: Floats) -> None:
    band, border = system.band, system.border
    for row in range(frame.first_dof, frame.end_dof):
        inverse = band[row, 0] = 1 / band[row, 0]
        width, reach = min(frame.bandwidth + 1, frame.end_dof - row), _reach(structure, row)
        for below in range(1, width):
            factor = band[row, below] * inverse
            for col in range(width - below):
                band[row + below, col] -= factor * band[row, below + col]
            for col in range(reach):
                border[row + below, col] -= factor * border[row, col]
        for floor in range(reach):
            factor = border[row, floor] * inverse
            for col in range(floor, reach):
                lateral[floor, col] -= factor * border[row, col]


@kernel
def take_up_slack(structure: Structure, system: System, number: int) -> None:
    """Bring a frame's loads up to date with dashpots' lines that have kept their slopes."""
    frame, lateral = structure.frames[number], system.frame_lateral[number]
    band, border, loads = system.band, system.border, system.loads
    joints, first_row = len(band), np.int64(frame.end_dof)
    for floor in range(len(lateral)):
        system.lateral[0, floor] -= lateral[0, floor]
    for index in range(frame.first_link, frame.end_link):
        link, tie = structure.links[index], system.ties[index]
        if link.viscosity == 0:
            continue
        slack = system.lines[link.spring].offset + tie.dashpot_offset
        force, tie.slack = link.copies * tie.stiffness * (tie.slack - slack), slack
        for a in range(4):
            dof = np.int64(link.dofs[a])
            if dof < joints:
                loads[dof] += force * link.elongation[a]
                first_row = min(first_row, dof)
            else:
                lateral[0, dof - joints] += force * link.elongation[a]
    for row in range(first_row, frame.end_dof):
        factor = loads[row] * band[row, 0]
        border[row, 0] += loads[row]
        loads[row] = 0.0
        for below in range(1, min(frame.bandwidth + 1, frame.end_dof - row)):
            loads[row + below] -= factor * band[row, below]
        for floor in range(1, _reach(structure, row)):
            lateral[0, floor] -= factor * border[row, floor]
    for floor in range(len(lateral)):
        system.lateral[0, floor] += lateral[0, floor]


@entry_kernel
def recover_joints(structure: Structure, system: System, displacement: Floats) -> None:
    """Fill in the joints' displacements that go with the sways."""
    band, border, joints = system.band, system.border, len(system.band)
    for index in range(len(structure.frames)):
        frame = structure.frames[index]
        for solved in range(frame.end_dof - frame.first_dof):
            row, force = frame.end_dof - 1 - solved, 0.0
            for col in range(_reach(structure, row)):
                force += border[row, col] * displacement[joints + col]
            for col in range(min(frame.bandwidth, solved), 0, -1):
                force += band[row, col] * displacement[row + col]
            displacement[row] = -force * band[row, 0]
