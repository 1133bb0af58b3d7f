"""The frames' linear system, condensed to the floor sways.

Joints have no mass, so each frame's are eliminated on their own by a banded LDL', and only when
one of that frame's springs has changed its line. That leaves every joint's displacement, and
every spring's deformation, as a linear function of the sways. A dashpot's line moves in every step
but keeps its slope, which changes only the constant of those functions.
"""

from typing import NamedTuple

import numpy as np

from models.arrays import Flags, Floats, Integers
from models.frame.assembly import Assembly, draw_line, new_assembly, reassemble, start_afresh
from models.frame.influence import draw_influence
from models.frame.structure import PlaneFrame, Structure
from models.hysteresis.spring import Spring
from models.kernels import Table, entry_kernel, inlined, kernel, spliced
from models.kernels.lanes import LANES, entry, load, padded, store, whole_lanes


class Elimination(NamedTuple):
    upper: Floats  # the band, once the joints before each are gone
    ratios: Floats  # the same over its diagonal, whose inverse stands in column 0
    border: Floats


class System(NamedTuple):
    """A column of the matrices is 0 for the constant, and else a floor."""

    assembly: Assembly
    elimination: Elimination
    shapes: Floats  # the displacement of each dof
    influence: Floats  # the deformation of each spring; no rows where nothing asks for them
    frame_lateral: Floats  # the force on each floor, one frame under another
    lateral: Floats  # all frames together
    stale: Flags  # by frame
    revision: Integers  # one number, which counts the changes of the lateral stiffness


def new_system(structure: Structure, springs: Table[Spring], *, traced: bool = False) -> System:
    """The system of the springs' tangents, at rest: no dashpot holds any force."""
    assembly = new_assembly(structure, len(springs))
    joints, sways = len(assembly.band), len(structure.mass) + 1
    like = assembly.band, assembly.band, assembly.border
    system = System(
        assembly,
        Elimination(*(padded(*each.shape) for each in like)),
        padded(joints + sways, sways),
        padded(whole_lanes(len(springs) - 1) * traced, sways),
        padded(*assembly.direct.shape),
        padded(sways, sways),
        np.zeros(len(structure.frames), np.bool_),
        np.zeros(1, np.int64),
    )
    np.fill_diagonal(system.shapes[joints:], 1)
    begin_system(structure, springs, system)
    return system


def lateral_stiffness(system: System) -> Floats:
    """The full matrix of the floors, without P-delta."""
    upper = np.triu(system.lateral[1:, 1 : len(system.lateral)])
    return upper + np.triu(upper, 1).T


def displacements(system: System, sways: Floats) -> Floats:
    """Of every dof, at these sways."""
    return np.asarray(system.shapes[:, : len(sways) + 1] @ np.append(1, sways))


@entry_kernel
def begin_system(structure: Structure, springs: Table[Spring], system: System) -> None:
    """With every spring's present line."""
    for index in range(len(springs) - 1):
        spring, line = springs[index], system.assembly.lines[index]
        draw_line(line, spring, spring.deformation, spring.force, spring.stiffness)
    condense_afresh(structure, system)


@spliced
def condense_afresh(structure: Structure, system: System) -> None:
    start_afresh(structure, system.assembly)
    system.stale.fill(True)
    _condense_stale(structure, system)


@spliced
def condense(structure: Structure, system: System) -> None:
    """Bring the system up to date with the lines."""
    if _is_stale(system):
        _condense_stale(structure, system)


@inlined
def _is_stale(system: System) -> bool:
    is_stale = False
    for frame in range(len(system.stale)):
        is_stale |= system.stale[frame]
    return is_stale


@kernel
def _condense_stale(structure: Structure, system: System) -> None:
    whole, is_revised = system.lateral.shape[1], False
    for number in range(len(structure.frames)):
        if not system.stale[number]:
            continue
        frame = structure.frames[number]
        first, is_stiffer = reassemble(structure, system.assembly, number)
        width = whole if is_stiffer else LANES
        for row in range(first, frame.end_dof):  # a row depends only on those before it
            if is_stiffer:
                _eliminate(system, frame, row)
            # It has no entry beyond the floor above its joint.
            _reduce_border(system, frame, row, min(structure.floor_of_dof[row] + 2, width))
        _find_shapes(system, frame, width)
        _find_lateral(structure, system, number, width)
        if len(system.influence):
            draw_influence(
                structure, system.assembly, frame, system.shapes, system.influence, width
            )
        system.stale[number] = False
        is_revised |= is_stiffer
    _add_up_frames(structure, system, whole if is_revised else LANES)
    system.revision[0] += is_revised


@inlined
def _eliminate(system: System, frame: PlaneFrame, row: int) -> None:
    upper, ratios, _ = system.elimination
    for col in range(0, frame.bandwidth + 1, LANES):
        entries = load(system.assembly.band, row, col)
        for earlier in range(max(row + col - frame.bandwidth, frame.first_dof), row):
            back = row - earlier
            entries -= entry(ratios, earlier, back) * load(upper, earlier, back + col)
        store(entries, upper, row, col)
    inverse = 1 / upper[row, 0]
    for col in range(0, frame.bandwidth + 1, LANES):
        store(inverse * load(upper, row, col), ratios, row, col)
    ratios[row, 0] = inverse


@inlined
def _reduce_border(system: System, frame: PlaneFrame, row: int, width: int) -> None:
    _, ratios, border = system.elimination
    for col in range(0, width, LANES):
        entries = load(system.assembly.border, row, col)
        for earlier in range(max(row - frame.bandwidth, frame.first_dof), row):
            entries -= entry(ratios, earlier, row - earlier) * load(border, earlier, col)
        store(entries, border, row, col)


@inlined
def _find_shapes(system: System, frame: PlaneFrame, width: int) -> None:
    _, ratios, border = system.elimination
    for solved in range(frame.end_dof - frame.first_dof):
        row = frame.end_dof - 1 - solved
        for col in range(0, width, LANES):
            shape = -ratios[row, 0] * load(border, row, col)
            for ahead in range(min(frame.bandwidth, solved), 0, -1):
                shape -= entry(ratios, row, ahead) * load(system.shapes, row + ahead, col)
            store(shape, system.shapes, row, col)


@inlined
def _find_lateral(structure: Structure, system: System, number: int, width: int) -> None:
    """A joint bears on its own floor and the two next to it."""
    frame, lateral, sways = structure.frames[number], system.frame_lateral, len(system.lateral)
    top = number * sways
    for floor in range(1, sways):
        for col in range(0, width, LANES):
            store(load(system.assembly.direct, top + floor, col), lateral, top + floor, col)
    for row in range(frame.first_dof, frame.end_dof):
        own = structure.floor_of_dof[row]
        for floor in range(max(own - 1, 1), min(own + 2, sways)):
            coupling = system.assembly.border[row, floor]
            if coupling != 0:
                for col in range(0, width, LANES):
                    force = coupling * load(system.shapes, row, col)
                    store(load(lateral, top + floor, col) + force, lateral, top + floor, col)


@inlined
def _add_up_frames(structure: Structure, system: System, width: int) -> None:
    frames, sways = structure.frames, len(system.lateral)
    for floor in range(1, sways):
        for col in range(0, width, LANES):
            force = frames[0].copies * load(system.frame_lateral, floor, col)
            for number in range(1, len(frames)):
                of_one = load(system.frame_lateral, number * sways + floor, col)
                force += frames[number].copies * of_one
            store(force, system.lateral, floor, col)
