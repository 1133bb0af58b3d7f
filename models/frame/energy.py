"""Where the energy of an earthquake has gone."""

from typing import Literal, NamedTuple

import numpy as np

from models.arrays import Floats
from models.frame.condensation import displacements
from models.frame.equilibrium import Solver
from models.frame.model import Model
from models.frame.newmark import Shaking
from models.frame.structure import frame_of
from models.kernels import column


class Energy(NamedTuple):
    """In kN m, relative to the ground, at the end of the response."""

    input: float
    peak_input: float
    damping: float
    kinetic: float
    frames: float  # absorbed by members or storey springs, less what gravity has released
    dampers: float

    @property
    def error(self) -> float:
        lost = self.input - self.damping - self.kinetic - self.frames - self.dampers
        return abs(lost) / self.peak_input if self.peak_input else 0.0


def energy_since(before: tuple[float, float], model: Model, shaking: Shaking) -> Energy:
    """`before` is what had been absorbed when the shaking began."""
    tally, solver = shaking.tally[0], shaking.solver
    kinetic = solver.structure.mass @ column(shaking.floors, "velocity") ** 2 / 2
    frames, dampers = np.subtract(absorbed(model, solver), before).tolist()
    supplied = tally.input_energy, tally.peak_input_energy
    return Energy(*supplied, tally.damping_energy, float(kinetic), frames, dampers)


def absorbed(model: Model, solver: Solver) -> tuple[float, float]:
    """By the frames and by the dampers.

    From the springs' own paths and not the floors' forces, so that the balance is a check.
    """
    links = solver.structure.links
    of_springs = column(solver.springs, "work")[column(links, "spring").astype(np.int64)]
    of_links = column(links, "copies") * (of_springs + column(solver.pistons, "work"))
    of_links *= _copies(solver, "link")
    dampers = float(of_links[model.damper_links].sum())
    gravity = solver.sway @ solver.structure.geometric @ solver.sway / 2
    return _of_members(solver) + float(gravity + of_links.sum()) - dampers, dampers


def _of_members(solver: Solver) -> float:
    elements = solver.structure.elements
    first = column(elements, "spring").astype(np.int64)
    work, force = column(solver.springs, "work"), column(solver.springs, "force")
    shear = work[first + 2] * column(elements, "has_shear") / column(elements, "per_length")
    shear += column(elements, "elastic_shear") * (force[first] + force[first + 1]) ** 2 / 2
    coupling = column(elements, "coupling") * (force[first] - force[first + 1]) ** 2 / 2
    moved = displacements(solver.system, solver.sway)
    ends = moved[column(elements, "axial_dofs").astype(np.int64)]
    elongation = (ends * column(elements, "elongation")).sum(axis=1)
    axial = column(elements, "axial_stiffness") * elongation**2 / 2
    of_each = work[first] + work[first + 1] + shear + coupling + axial
    return float(_copies(solver, "element") @ of_each)


def _copies(solver: Solver, item: Literal["element", "link"]) -> Floats:
    return column(solver.structure.frames, "copies")[frame_of(solver.structure, item)]
