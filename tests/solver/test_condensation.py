"""The banded, incremental system against a dense one that is assembled and solved by numpy."""

import numba
import numpy as np
import pytest

from models.frame.condensation import displacements, lateral_stiffness
from models.frame.fatigue import counters_of
from models.frame.history import _at_rest, _run
from models.frame.model import build_model
from models.kernels import column
from models.kernels.lanes import LANES, block_times, larger, lie_between, load, padded, store
from tests import buildings


def dense_stiffness(structure, flexibility):
    """Of every dof, from the one-component model's flexibility matrix."""
    size = len(structure.floor_of_dof) + 1 + len(structure.mass)
    matrix = np.zeros((size, size))
    for element in structure.elements:
        ends, bar = np.zeros((2, size)), np.zeros(size)
        np.add.at(ends[0], element.bending_dofs, element.first_rotation)
        np.add.at(ends[1], element.bending_dofs, element.second_rotation)
        np.add.at(bar, element.axial_dofs, element.elongation)
        own = np.diag(flexibility[element.spring : element.spring + 2])
        own += element.coupling * np.array([[1, -1], [-1, 1]]) + element.elastic_shear
        matrix += ends.T @ np.linalg.solve(own, ends) + element.axial_stiffness * np.outer(bar, bar)
    return matrix


@pytest.mark.parametrize("seed", range(12))
def test_a_shaken_frame_of_any_shape_has_the_stiffness_of_its_springs_present_lines(seed):
    rng = np.random.default_rng(seed)
    storeys, bays = rng.choice([1, 6, 7, 8, 15, 16]), rng.choice([1, 3, 4, 7, 8])
    sections = [buildings.explicit(2e5, strength) | {"ea_kn": 5e6} for strength in (500, 200)]
    keys = buildings.frame(*sections, spans=rng.uniform(4, 8, bays).tolist(), storeys=int(storeys))
    keys["frames"][0]["beams"] = [
        ["G", *rng.choice(["G", "G", None], bays - 1)] for _ in range(storeys)
    ]
    building = buildings.load(keys)
    model = build_model(building, "x")
    shaking = _at_rest(model, building.damping, 1, 0.0, counters_of(model))
    _run(shaking, 6.0 * (1 + bays) * np.sin(np.arange(90) * 0.1), 0.01, 1)

    system, joints = shaking.solver.system, len(model.structure.floor_of_dof)
    matrix = dense_stiffness(model.structure, column(system.assembly.lines, "flexibility"))
    own, sways = slice(joints), slice(joints + 1, None)
    shapes = -np.linalg.solve(matrix[own, own], matrix[own, sways])
    expected = matrix[sways, sways] + matrix[sways, own] @ shapes
    assert system.revision[0] > 3
    assert lateral_stiffness(system) == pytest.approx(expected, abs=1e-9 * expected.max())
    sway = rng.normal(size=storeys)
    moved = displacements(system, sway) - displacements(system, 0 * sway)
    assert moved[own] == pytest.approx(shapes @ sway, abs=1e-9)


def in_lanes(matrix, found):
    lanes = load(matrix, 0, 3)
    store(larger(block_times(lanes, matrix, 1, LANES), 0.5 * lanes - lanes), found, 0)
    return lie_between(lanes, load(matrix, 1, 0), load(matrix, 2, 0))


@pytest.mark.skipif(numba.config.DISABLE_JIT, reason="nothing is compiled")
def test_compiled_lanes_are_vectors_and_do_what_the_plain_ones_do():
    compiled, matrix = numba.njit(in_lanes), padded(LANES + 1, 2 * LANES)
    matrix[:] = np.random.default_rng(1).normal(size=matrix.shape)
    matrix[1:3, :LANES] = [[-9], [9]]
    for entry, is_between in ((9, True), (9.1, False), (np.nan, False)):
        matrix[0, 5], found = entry, padded(2, LANES)
        assert compiled(matrix, found[0]) == in_lanes(matrix, found[1]) == is_between
        assert found[0] == pytest.approx(found[1], nan_ok=True)
    assert f"fmul <{LANES} x double>" in compiled.inspect_llvm(compiled.signatures[0])
