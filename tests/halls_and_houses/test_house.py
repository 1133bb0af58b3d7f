"""Takeuchi and Marukawa 2007."""

import numpy as np
import pytest
from scipy.constants import g
from scipy.linalg import eigh
from scipy.signal import lsim

from models.errors import InputError
from models.frame.fatigue import counters_of
from models.frame.history import _at_rest, respond
from models.frame.model import build_model
from models.frame.newmark import shake
from models.kernels import column
from precompute.building import precompute
from tests.assessment.shocks import BRIEF_EAST
from tests.buildings import load
from tests.halls_and_houses.cases import HEAVY_STEEL, house
from tests.solver.test_rules import forces
from tests.steel.cases import DT, Subject

MASS = np.array([110, 110, 65]) / g
DRIFT = np.eye(3) - np.eye(3, k=-1)


def matrix(of_storeys):
    return DRIFT.T @ np.diag(of_storeys) @ DRIFT


def lowest_wall(keys):
    return build_model(load(house({"model": "wall", **keys})), "x").parts.storeys[0]


def test_two_panels_of_table_4_bear_what_the_bare_wall_of_table_2_bore():
    wall = lowest_wall({"panels": {"plywood": 2, "gypsum": 2}})
    assert wall.skeleton.stiffness == pytest.approx(2 * (6.26 / 3.99 + 2.5 / 1.56) * 1000 / 3)
    at_1_300, at_1_50, at_1_30 = forces(wall.skeleton, [3 / 300, 3 / 50, 3 / 30])
    assert at_1_300 == pytest.approx(16.16, rel=0.1)
    assert (at_1_50, at_1_30) == pytest.approx((33.88, 33.88), rel=0.015)


@pytest.mark.parametrize(("sheathing", "ductility"), [(None, 3.78), ("cement", 3.41)])
def test_storey_values_keep_their_stiffness_and_strength(sheathing, ductility):
    wall = lowest_wall({"stiffness_kn_m": 7200, "strength_kn": 98.3, "sheathing": sheathing})
    assert forces(wall.skeleton, [0.001, 0.1]) == pytest.approx([7.2, 98.3])
    assert wall.gauge.ultimate == pytest.approx(ductility, abs=0.005)  # Table 2


def test_a_house_takes_the_papers_damping_and_collapse_drift_unless_it_has_its_own():
    plain, damped = load(house()), load(house(house={"viscoelastic_dampers": True}))
    assert (plain.damping.kind, plain.damping.ratio) == ("peak_secant", 0.02)
    assert (damped.damping.ratio, plain.analysis.collapse_drift) == (0.04, 1 / 30)
    own = load(house(damping={"kind": "tangent"}, analysis={"collapse_drift": 0.025}))
    assert (own.damping.kind, own.damping.ratio) == ("tangent", 0.02)
    assert own.analysis.collapse_drift == 0.025
    assert load(plain.model_dump()) == plain


@pytest.mark.parametrize("kind", ["peak_secant", "tangent", "initial"])
def test_a_mixed_house_sways_as_a_linear_system_with_each_storeys_own_damping(kind):
    building = load(house(HEAVY_STEEL, damping={"kind": kind, "ratio": 0.1}))
    stiffness = np.array([5800, 5300, 2600])
    omega = np.sqrt(eigh(matrix(stiffness), np.diag(MASS), eigvals_only=True)[0])
    damping = matrix(2 * np.array([0.02, 0.1, 0.1]) / omega * stiffness)
    lower = -np.hstack([matrix(stiffness), damping]) / MASS[:, np.newaxis]
    state = np.vstack([np.eye(3, 6, 3), lower]), [[0]] * 3 + [[-1]] * 3
    ground = 0.02 * BRIEF_EAST
    system = *state, np.hstack([DRIFT, 0 * DRIFT]) / 3, np.zeros((3, 1))
    exact = np.abs(lsim(system, ground, DT * np.arange(len(ground)))[1]).max(axis=0)
    found = respond(build_model(building, "x"), building.damping, 1, ground, DT, 4)
    assert found.peak_drift == pytest.approx(exact, rel=0.002)


def test_after_yielding_walls_damp_on_their_peak_secant_and_heavy_steel_as_before():
    building = load(house(HEAVY_STEEL))
    model = build_model(building, "x")
    shaking = _at_rest(model, building.damping, 1, 0, counters_of(model))
    per_stiffness = shaking.damping.matrix[2, 2] / 2600
    column(shaking.solver.springs, "peak")[:2] = 0.08
    shake(shaking, np.zeros(1), DT, 1)
    expected = per_stiffness * matrix([5800, 72.5 / 0.08, 2600])
    assert shaking.damping.matrix == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(("first", "capacity"), [((), 1.25), ((HEAVY_STEEL,), 1.0)])
def test_the_damage_is_the_input_less_the_damping_against_the_capacity(first, capacity):
    result = Subject(house(*first)).shake(0.3 * BRIEF_EAST)
    energy, found = result.energy["x"], result.energy_damage["x"]
    velocity = np.sqrt(2 * (energy.input_knm - energy.damping_knm) / (0.8 * MASS.sum()))
    assert found.capacity_m_s == capacity
    assert found.damage_velocity_m_s == pytest.approx(velocity, rel=0.005)
    assert found.r_energy == pytest.approx(1 - (velocity / capacity) ** 2, abs=0.005)
    assert result.r == pytest.approx(min(found.r_energy, found.r_drift))
    assert result.r == pytest.approx(
        sum(h.contribution * h.eta for h in result.directions["x"].hinges)
    )
    assert result.criteria is None


def test_elastic_swaying_spends_nothing():
    result = Subject(house()).shake(0.03 * BRIEF_EAST)
    assert (result.r, result.energy_damage["x"].damage_knm) == (1, 0)


def test_energy_adds_up_over_shocks_until_the_walls_are_found_sound():
    subject = Subject(house())
    first, second = (subject.shake(0.3 * BRIEF_EAST) for _ in range(2))
    added = second.energy["x"].input_knm - second.energy["x"].damping_knm
    total = first.energy_damage["x"].damage_knm + added
    assert second.energy_damage["x"].damage_knm == pytest.approx(total, rel=0.01)
    walls = second.directions["x"].hinges
    assert subject.visit("inspection", *((each, each.level) for each in walls)).r == second.r
    assert subject.visit("inspection", *((each, 0) for each in walls)).r == 1


def test_a_house_collapses_at_a_thirtieth():
    result = Subject(house()).shake(3 * BRIEF_EAST)
    drift = max(storey.peak_drift for storey in result.directions["x"].storeys)
    assert (result.r, result.reasons[0].code) == (0, "collapse")
    assert drift == pytest.approx(1 / 30, rel=0.05)


def test_a_house_of_two_storeys_is_warned_of():
    keys = house()
    keys["storeys"], keys["storey_model"]["x"] = keys["storeys"][1:], keys["storey_model"]["x"][1:]
    assert "house_out_of_range" in {each.code for each in precompute(load(keys)).warnings}


def test_spent_energy_outdates_an_inspection_and_outlasts_a_change_of_mind():
    subject = Subject(house())
    walls = subject.shake(0.3 * BRIEF_EAST).directions["x"].hinges
    assert subject.visit("inspection", *((each, 3) for each in walls)).inspected
    later = subject.shake(0.3 * BRIEF_EAST)
    assert [each.level for each in later.directions["x"].hinges] == [3] * 3
    assert not later.inspected
    milder = subject.visit("inspection", *((each, 1) for each in walls))
    assert milder.r == pytest.approx(later.energy_damage["x"].r_energy)


def test_a_direction_without_walls_is_refused():
    keys = house()
    keys["storey_model"]["y"] = [HEAVY_STEEL] * 3
    with pytest.raises(InputError, match="no storey has `model: wall` in y"):
        load(keys)


def test_energy_is_laid_on_the_storey_that_spent_it_whatever_an_inspection_finds():
    subject = Subject(house({"model": "wall", "stiffness_kn_m": 3000, "strength_kn": 35}))
    lowest, _, top = subject.shake(0.3 * BRIEF_EAST).directions["x"].hinges
    seen = subject.visit("inspection", (lowest, 1), (top, 1))
    assert seen.r == pytest.approx(seen.energy_damage["x"].r_energy)
    assert [each.contribution for each in seen.directions["x"].hinges] == [1, 0, 0]
