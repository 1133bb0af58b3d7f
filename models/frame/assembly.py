"""The linear system that the springs' present lines make, and its assembly frame by frame."""

from typing import Annotated, NamedTuple

import numpy as np

from models.arrays import Flags, Floats, Integers
from models.frame.structure import FLATTEST, Element, Link, PlaneFrame, Structure
from models.hysteresis.spring import Spring
from models.kernels import Table, inlined


class Line:
    """What stands for a spring: deformation = offset + flexibility x force."""

    flexibility: float
    offset: float
    deformation: float  # where the last iteration put the spring, and its true force there
    force: float


class Bending:
    """End moments = stiffness x (end rotations - slack)."""

    first: float
    second: float
    cross: float
    slack: Annotated[Floats, (np.float64, 2)]


class Tie:
    """A link's force = stiffness x (elongation - slack), and the line of its dashpot."""

    stiffness: float
    slack: float
    dashpot_flexibility: float
    dashpot_offset: float


class System(NamedTuple):
    """Upper triangles only. A border or lateral index is 0 for the constant, else a floor."""

    lines: Table[Line]
    bending: Table[Bending]
    ties: Table[Tie]
    band: Floats  # joint by joint: column 0 is the diagonal, and its inverse once eliminated
    border: Floats  # joints by sways
    frame_lateral: Floats
    lateral: Floats  # all frames together
    loads: Floats  # on the joints, while they are being eliminated
    stale: Flags  # by frame
    revision: Integers  # one number, which counts the changes of the lateral stiffness


@inlined
def draw_line(line: Line, spring: Spring, deformation: float, force: float, slope: float) -> None:
    line.flexibility = 1 / max(slope, FLATTEST * spring.initial_stiffness)
    line.offset = deformation - force * line.flexibility


@inlined
def clear(matrix: Floats, first_row: int, end_row: int) -> None:
    for row in range(first_row, end_row):
        for col in range(matrix.shape[1]):
            matrix[row, col] = 0.0


@inlined
def assemble(structure: Structure, system: System, frame: PlaneFrame, lateral: Floats) -> None:
    clear(system.band, frame.first_dof, frame.end_dof)
    clear(system.border, frame.first_dof, frame.end_dof)
    clear(lateral, 0, len(lateral))
    constant = len(system.band)
    for index in range(frame.first_element, frame.end_element):
        element, bending = structure.elements[index], system.bending[index]
        _invert_flexibility(element, system.lines, bending)
        dofs = element.bending_dofs
        for a in range(4):
            first, second = end_moments(
                bending, element.first_rotation[a], element.second_rotation[a]
            )
            load = -first * bending.slack[0] - second * bending.slack[1]
            _add(system, lateral, dofs[a], constant, load)
            for b in range(a, 4):
                value = first * element.first_rotation[b] + second * element.second_rotation[b]
                _add(system, lateral, dofs[a], dofs[b], value)
        for a in range(2):
            for b in range(a, 2):
                value = element.axial_stiffness * element.elongation[a] * element.elongation[b]
                _add(system, lateral, element.axial_dofs[a], element.axial_dofs[b], value)
    for index in range(frame.first_link, frame.end_link):
        _assemble_link(system, structure.links[index], system.ties[index], lateral)


@inlined
def _assemble_link(system: System, link: Link, tie: Tie, lateral: Floats) -> None:
    line = system.lines[link.spring]
    tie.stiffness = 1 / (line.flexibility + tie.dashpot_flexibility)
    tie.slack = line.offset + tie.dashpot_offset
    for a in range(4):
        force = link.copies * tie.stiffness * link.elongation[a]
        _add(system, lateral, link.dofs[a], len(system.band), -force * tie.slack)
        for b in range(a, 4):
            _add(system, lateral, link.dofs[a], link.dofs[b], force * link.elongation[b])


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
    bending.first, bending.second, bending.cross = (
        second * inverse,
        first * inverse,
        -cross * inverse,
    )
    bending.slack[0] = lines[element.spring].offset + strain
    bending.slack[1] = lines[element.spring + 1].offset + strain


@inlined
def end_moments(bending: Bending, first: float, second: float) -> tuple[float, float]:
    """For end rotations beyond the slack."""
    return (
        bending.first * first + bending.cross * second,
        bending.cross * first + bending.second * second,
    )


@inlined
def _add(system: System, lateral: Floats, one: int, other: int, value: float) -> None:
    row, col, joints = min(one, other), max(one, other), len(system.band)
    if col < joints:
        system.band[row, col - row] += value
    elif row < joints:
        system.border[row, col - joints] += value
    else:
        lateral[row - joints, col - joints] += value
