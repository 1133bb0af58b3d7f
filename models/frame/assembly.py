"""The frames' stiffness under the springs' present lines, kept up to date as those change."""

from typing import NamedTuple

import numpy as np

from models.arrays import Floats, Integers
from models.frame.structure import FLATTEST, Element, Link, Structure, frame_of_springs
from models.hysteresis.spring import Spring
from models.kernels import Index, Table, column, inlined, kernel, table
from models.kernels.lanes import LANES, padded


class Line:
    """What stands for a spring: deformation = offset + flexibility x force."""

    flexibility: float
    offset: float
    deformation: float  # where the last iteration tried the spring, and its true force there
    force: float
    frame: Index
    is_new: bool  # drawn since it was assembled


class Bending:
    """End moments = stiffness x end rotations + those of the member when its joints are held."""

    first: float
    second: float
    cross: float
    first_held: float
    second_held: float


class Tie:
    """A link's force = stiffness x elongation + that when it is held; and its dashpot's line."""

    stiffness: float
    held: float
    dashpot_flexibility: float
    dashpot_offset: float


class Assembly(NamedTuple):
    """A column of `border` or `direct` is 0 for the constant, and else a floor."""

    lines: Table[Line]
    bending: Table[Bending]
    ties: Table[Tie]
    band: Floats  # joints by joints, each row from the diagonal on
    border: Floats  # joints by sways
    direct: Floats  # sways by sways, one frame under another


def new_assembly(structure: Structure, springs: int) -> Assembly:
    joints, sways = len(structure.floor_of_dof), len(structure.mass) + 1
    frames, links = structure.frames, structure.links
    assembly = Assembly(
        table(Line, springs),
        table(Bending, len(structure.elements)),
        table(Tie, len(links)),
        padded(joints, int(column(frames, "bandwidth").max()) + LANES),
        padded(joints, sways),
        padded(len(frames) * sways, sways),
    )
    column(assembly.lines, "frame")[:-1] = frame_of_springs(structure)
    column(assembly.ties, "dashpot_flexibility")[column(links, "viscosity") > 0] = np.inf
    return assembly


@inlined
def flexibility_of(spring: Spring, slope: float) -> float:
    return 1 / max(slope, FLATTEST * spring.initial_stiffness)


@inlined
def draw_line(line: Line, spring: Spring, deformation: float, force: float, slope: float) -> None:
    line.flexibility = flexibility_of(spring, slope)
    line.offset = deformation - force * line.flexibility
    line.is_new = True


@inlined
def force_on(line: Line, deformation: float) -> float:
    return (deformation - line.offset) / line.flexibility


@kernel
def start_afresh(structure: Structure, assembly: Assembly) -> None:
    """Back to the members' bars, which stay elastic. Every line is then yet to be added.

    Changes are added to what stands, so a NaN or the rounding of a wild iteration would stay.
    """
    for matrix in (assembly.band, assembly.border, assembly.direct):
        matrix.fill(0.0)
    for index in range(len(assembly.lines)):
        assembly.lines[index].is_new = True
    for index in range(len(assembly.ties)):
        assembly.ties[index].stiffness = assembly.ties[index].held = 0.0
    for index in range(len(structure.elements)):
        bending = assembly.bending[index]
        bending.first = bending.second = bending.cross = 0.0
        bending.first_held = bending.second_held = 0.0
        element = structure.elements[index]
        dofs = element.axial_dofs
        for a in range(2):
            for b in range(a, 2):
                value = element.axial_stiffness * element.elongation[a] * element.elongation[b]
                _add(assembly, 0, dofs[a], dofs[b], value)


@inlined
def reassemble(structure: Structure, assembly: Assembly, number: int) -> tuple[int, bool]:
    """Add what has changed in a frame.

    Gives the first joint that is touched, and whether any stiffness has changed or only loads.
    """
    frame, lines = structure.frames[number], assembly.lines
    top, first, is_stiffer = number * (len(structure.mass) + 1), frame.end_dof, False
    for index in range(frame.first_element, frame.end_element):
        element = structure.elements[index]
        last = element.spring + 1 + element.has_shear
        if lines[element.spring].is_new | lines[element.spring + 1].is_new | lines[last].is_new:
            lines[element.spring].is_new = lines[element.spring + 1].is_new = False
            lines[last].is_new = False
            _reassemble_element(assembly, top, element, assembly.bending[index])
            first, is_stiffer = min(first, _lowest(element.bending_dofs)), True
    for index in range(frame.first_link, frame.end_link):
        link, tie = structure.links[index], assembly.ties[index]
        line = lines[link.spring]
        stiffness = 1 / (line.flexibility + tie.dashpot_flexibility)
        held = -stiffness * (line.offset + tie.dashpot_offset)
        if line.is_new or stiffness != tie.stiffness or held != tie.held:
            first = min(first, _lowest(link.dofs))
            is_stiffer |= line.is_new or stiffness != tie.stiffness
            _add_link(assembly, top, link, stiffness - tie.stiffness, held - tie.held)
            tie.stiffness, tie.held, line.is_new = stiffness, held, False
    return first, is_stiffer


@inlined
def _lowest(dofs: Integers) -> int:
    return int(min(dofs[0], dofs[1], dofs[2], dofs[3]))


@inlined
def _reassemble_element(assembly: Assembly, top: int, element: Element, bending: Bending) -> None:
    before = bending.first, bending.second, bending.cross, bending.first_held, bending.second_held
    _invert_flexibility(element, assembly.lines, bending)
    first, second = bending.first - before[0], bending.second - before[1]
    cross = bending.cross - before[2]
    first_held, second_held = bending.first_held - before[3], bending.second_held - before[4]
    dofs, one, other = element.bending_dofs, element.first_rotation, element.second_rotation
    for a in range(4):
        held = first_held * one[a] + second_held * other[a]
        _add(assembly, top, dofs[a], len(assembly.band), held)
        moments = first * one[a] + cross * other[a], cross * one[a] + second * other[a]
        for b in range(a, 4):
            _add(assembly, top, dofs[a], dofs[b], moments[0] * one[b] + moments[1] * other[b])


@inlined
def _add_link(assembly: Assembly, top: int, link: Link, stiffness: float, held: float) -> None:
    for a in range(4):
        share = link.copies * link.elongation[a]
        _add(assembly, top, link.dofs[a], len(assembly.band), share * held)
        for b in range(a, 4 if stiffness else 0):
            _add(assembly, top, link.dofs[a], link.dofs[b], share * stiffness * link.elongation[b])


@inlined
def _invert_flexibility(element: Element, lines: Table[Line], bending: Bending) -> None:
    """F = diag(1/ki, 1/kj) + l/(6EI) [[1, -1], [-1, 1]] + 1/(ks l) [[1, 1], [1, 1]]."""
    shear, strain = element.elastic_shear, 0.0
    if element.has_shear:
        shear = lines[element.spring + 2].flexibility * element.per_length
        strain = lines[element.spring + 2].offset
    first = lines[element.spring].flexibility + element.coupling + shear
    second = lines[element.spring + 1].flexibility + element.coupling + shear
    cross = shear - element.coupling
    inverse = 1 / (first * second - cross * cross)
    bending.first, bending.second = second * inverse, first * inverse
    bending.cross = -cross * inverse
    slack = lines[element.spring].offset + strain, lines[element.spring + 1].offset + strain
    bending.first_held = -bending.first * slack[0] - bending.cross * slack[1]
    bending.second_held = -bending.cross * slack[0] - bending.second * slack[1]


@inlined
def _add(assembly: Assembly, top: int, one: int, other: int, value: float) -> None:
    """`top` is the frame's first row of `direct`."""
    row, col, joints = min(one, other), max(one, other), len(assembly.band)
    if col < joints:
        assembly.band[row, col - row] += value
    elif row < joints:
        assembly.border[row, col - joints] += value
    else:
        assembly.direct[top + row - joints, col - joints] += value
        if row != col:
            assembly.direct[top + col - joints, row - joints] += value
