"""Each spring's deformation as a linear function of the sways, while no line changes."""

from models.arrays import Floats, Integers
from models.frame.assembly import Assembly, Line
from models.frame.structure import PlaneFrame, Structure
from models.kernels import Table, inlined
from models.kernels.lanes import LANES, Lanes, block_times, load, store


@inlined
def draw_influence(
    structure: Structure,
    assembly: Assembly,
    frame: PlaneFrame,
    shapes: Floats,
    influence: Floats,
    width: int,
) -> None:
    """The first `width` columns of a frame's springs, from the shapes of its dofs."""
    lines, constant = assembly.lines, len(assembly.band)
    for col in range(0, width, LANES):
        unit = load(shapes, constant, col)
        for index in range(frame.first_element, frame.end_element):
            element, bending = structure.elements[index], assembly.bending[index]
            one = _combined(shapes, col, element.bending_dofs, element.first_rotation)
            other = _combined(shapes, col, element.bending_dofs, element.second_rotation)
            first = bending.first_held * unit + bending.first * one + bending.cross * other
            second = bending.second_held * unit + bending.cross * one + bending.second * other
            _draw_row(influence, lines, element.spring, col, unit, first)
            _draw_row(influence, lines, element.spring + 1, col, unit, second)
            if element.has_shear:
                shear = element.per_length * (first + second)
                _draw_row(influence, lines, element.spring + 2, col, unit, shear)
        for index in range(frame.first_link, frame.end_link):
            link, tie = structure.links[index], assembly.ties[index]
            elongation = _combined(shapes, col, link.dofs, link.elongation)
            force = tie.held * unit + tie.stiffness * elongation
            _draw_row(influence, lines, link.spring, col, unit, force)


@inlined
def _draw_row(
    influence: Floats, lines: Table[Line], spring: int, col: int, unit: Lanes, force: Lanes
) -> None:
    """`unit` is 1 in the constant's column, and else 0."""
    store(lines[spring].offset * unit + lines[spring].flexibility * force, influence, spring, col)


@inlined
def _combined(shapes: Floats, col: int, dofs: Integers, weights: Floats) -> Lanes:
    combined: Lanes = weights[0] * load(shapes, dofs[0], col)
    for a in range(1, 4):
        combined += weights[a] * load(shapes, dofs[a], col)
    return combined


@inlined
def find_deformations(influence: Floats, position: Floats, deformations: Floats) -> None:
    """`position` is the constant 1, and the sways."""
    for first in range(0, len(deformations), LANES):
        found = block_times(load(position, 0), influence, first, 0)
        for col in range(LANES, len(position), LANES):
            found += block_times(load(position, col), influence, first, col)
        store(found, deformations, first)
