"""Section 6 of Miura and Maeda 2018: the one-mass model, and the three ways to damage it."""

import math

import numpy as np
import pytest
from scipy.constants import g

from models.damage.hinges import end_demands
from models.damage.limit_scale import RUNG
from models.frame.history import largest_drift_under
from models.frame.modes import natural_modes
from models.frame.pushover import push
from models.frame.time_step import first_step, stepped
from models.frame.variation import varied
from models.motion.code_waves import DT_S, code_wave
from precompute.studies.bench import Bench
from precompute.studies.damage_ways import study_one_mass
from precompute.studies.miura_maeda import loop_area_ratio, slip_exponent_for
from precompute.studies.one_mass import one_mass_building, one_mass_model, ultimate_drift_for

AREA_RATIOS = {0: 1, 0.25: 0.767744, 0.5: 0.666163, 1: 0.577054}  # of traced loops, by lambda


def pushed(storeys, drift):
    return push(one_mass_model(one_mass_building(storeys)), np.ones(1), drift)


@pytest.mark.parametrize("storeys", [3, 5, 7, 10])
def test_the_period_is_that_of_the_closed_form(storeys):
    """The mass is 0.8 W/g, and the stiffness 0.3 W over 0.3 of the yield sway, 0.8 H/150."""
    yield_sway = 0.8 * 3.5 * storeys / 150
    (period,) = natural_modes(one_mass_model(one_mass_building(storeys))).periods
    assert period == pytest.approx(2 * math.pi * math.sqrt(0.8 * yield_sway / g), rel=1e-5)


@pytest.mark.parametrize("storeys", [3, 10])
@pytest.mark.parametrize(
    ("drift", "shear", "ductility"),
    [(1 / 1500, 0.1, 0.1), (1 / 300, 0.1 + 0.2 * 4 / 9, 0.5), (1 / 150, 0.3, 1), (1 / 50, 0.3, 3)],
)
def test_a_push_cracks_it_yields_it_and_ends_at_a_ductility_of_3(storeys, drift, shear, ductility):
    model, end = one_mass_model(one_mass_building(storeys)), pushed(storeys, drift)
    weight = g * model.structure.mass[0] / 0.8
    assert end.base_shear[-1] / weight == pytest.approx(shear, rel=1e-4)
    assert end_demands(model, end.springs).bending[0] == pytest.approx(ductility, rel=1e-4)


@pytest.mark.parametrize(("exponent", "ratio"), AREA_RATIOS.items())
def test_equation_19_gives_the_areas_of_traced_loops_and_is_solved_for_lambda(exponent, ratio):
    assert loop_area_ratio(exponent) == pytest.approx(ratio, abs=1e-6)
    assert slip_exponent_for(ratio + 1e-6) == pytest.approx(exponent, abs=1e-4)


def test_slip_cannot_take_eta_below_0_58():
    assert slip_exponent_for(0.57) is None


def test_the_ultimate_drift_leaves_eta_of_the_area_under_the_skeleton():
    """In units of the yield point the area is 37/60 up to yield, and 157/60 up to the limit."""
    assert ultimate_drift_for(1) == pytest.approx(1 / 50)
    assert ultimate_drift_for(97 / 157) == pytest.approx(2 / 150)
    assert ultimate_drift_for(37 / 157) == pytest.approx(1 / 150)
    short, whole = (pushed(3, drift) for drift in (ultimate_drift_for(0.2), 1 / 50))
    areas = [np.trapezoid(each.base_shear, each.sways[:, 0]) for each in (short, whole)]
    assert areas[0] / areas[1] == pytest.approx(0.2, abs=1e-3)


def test_each_damaged_model_reaches_its_limit_at_the_scale_that_was_found():
    """The models are made anew here: eta of the strength and stiffness is as 1/eta of the mass."""
    study, building = study_one_mass(5, 1, Bench()), one_mass_building(5)
    intact = one_mass_model(building)
    damaged = {
        "strength": (varied(intact, 1, 1, 1 / 0.6), 1 / 50),
        "deformation": (intact, (1 + 0.6 * 157 / 60 - 37 / 60) / 150),
        "damping": (one_mass_model(building, 0.81843), 1 / 50),
    }
    ground, *step = stepped(code_wave(building.site, 0), DT_S, first_step(intact, building, DT_S))
    found = {case.way: case.r_dyn * study.a1[0] for case in study.cases if case.eta == 0.6}
    for way, (model, limit) in damaged.items():
        below, above = (
            largest_drift_under(
                model, building.damping, 1.0, found[way] * RUNG**half * ground, *step
            )
            for half in (-0.5, 0.5)
        )
        assert below < limit <= above, way
    assert [sum(case.way == way for case in study.cases) for way in damaged] == [11, 11, 7]
