"""A1, A2 and their ratio, against linear oscillators."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.constants import g

from models.building.loads import design_spectrum
from models.damage.limit_scale import first_crossing
from models.errors import AnalysisError
from models.frame.history import respond
from models.frame.model import build_model
from models.frame.modes import natural_modes
from models.frame.variation import varied, weakened
from models.kernels import column
from models.motion.code_waves import DT_S, code_wave
from models.motion.spectrum import response_spectrum
from precompute.dynamic import trial_of
from tests.buildings import explicit, frame, load, rc_beam, rc_column

HALF_A_RUNG = 0.0101
EI, HEIGHT, WEIGHT, LIMIT = 30_000, 4, 600, 0.02
PERIOD = 2 * math.pi * math.sqrt(WEIGHT / g / (24 * EI / HEIGHT**3))
NO_SHEAR = np.zeros(6, bool)


def shear_frame(**analysis):
    """Two columns that never yield, under a rigid beam: k = 24 EI / h^3."""
    keys = frame(explicit(EI, 1e9), explicit(1e11, 1e12), rigid_zones=False, **analysis)
    return load(keys | {"uncertainty": {"waves": 5}})


def at_columns(model, eta):
    return np.repeat([eta if each.place.kind == "column" else 1 for each in model.parts.members], 2)


def scale_to_limit(wave, period):
    """Sd = Sa / omega^2, which at 5 % damping holds to half a percent."""
    sa = response_spectrum(wave, DT_S, np.array([period]))[0]
    return LIMIT * HEIGHT / (sa * (period / (2 * math.pi)) ** 2)


def test_a1_of_a_linear_building_follows_from_the_spectrum_of_each_wave():
    trial = trial_of(shear_frame(), "x")
    expected = [scale_to_limit(wave, PERIOD) for wave in trial.waves]
    assert trial.intact_scales(1.0) == pytest.approx(expected, rel=0.03)


@pytest.mark.parametrize("eta", [0.75, 0.2])
def test_damage_lengthens_a_linear_building_by_the_root_of_eta(eta):
    trial = trial_of(shear_frame(), "x")
    a1 = [scale_to_limit(wave, PERIOD) for wave in trial.waves]
    a2 = [scale_to_limit(wave, PERIOD / math.sqrt(eta)) for wave in trial.waves]
    ratios = trial.ratios(a1, at_columns(trial.model, eta), NO_SHEAR)
    assert ratios == pytest.approx(np.divide(a2, a1), rel=0.03)


def test_a_damaged_building_that_gravity_topples_has_nothing_left():
    trial = trial_of(shear_frame(p_delta=True), "x")
    assert trial.ratios([1.0] * 5, at_columns(trial.model, 0), NO_SHEAR) == [0] * 5


@given(st.floats(0.01, 50), st.floats(0.01, 50), st.floats(0.5, 3))
def test_a_crossing_is_found_from_any_start(crossing, start, power):
    found = first_crossing(lambda scale: (scale / crossing) ** power, start)
    assert found == pytest.approx(crossing, rel=HALF_A_RUNG)


def test_the_first_crossing_is_found_where_drift_falls_again():
    def share(scale):
        return np.interp(scale, [0, 1, 1.05, 1.1, 1.5, 2], [0, 1, 1.02, 1, 0.8, 1.1])

    for start in np.linspace(0.1, 0.9, 17):
        assert first_crossing(share, start) == pytest.approx(1, rel=HALF_A_RUNG)


def test_a_search_that_cannot_end_is_an_error():
    with pytest.raises(AnalysisError, match="drift limit"):
        first_crossing(lambda _: 0.0, 1)


@pytest.mark.parametrize("soil_class", [1, 3])
def test_a_code_wave_has_the_spectrum_of_its_site(soil_class):
    site = shear_frame().site.model_copy(update={"soil_class": soil_class, "zone_factor": 0.8})
    periods = np.geomspace(0.05, 5, 40)
    wanted = [design_spectrum(period, soil_class, 0.8) for period in periods]
    ratios = response_spectrum(code_wave(site, 0), DT_S, periods) / wanted
    assert ratios.min() > 0.85
    assert ratios.mean() == pytest.approx(1, abs=0.02)


def rc_frame():
    return load(frame(rc_column(), rc_beam(), storeys=2, p_delta=True))


def test_a_variant_that_is_twice_as_much_of_everything_moves_alike():
    building = rc_frame()
    model, wave = build_model(building, "x"), code_wave(building.site, 0)[:1500]
    drifts = [
        respond(each, building.damping, 0.1, wave, DT_S).peak_drift
        for each in (model, varied(model, 2, 2, 2))
    ]
    assert drifts[0].max() > 0.01
    assert drifts[1] == pytest.approx(drifts[0], rel=1e-6)


def test_a_stronger_variant_moves_further_in_proportion_under_a_stronger_wave():
    building = rc_frame()
    model, wave = build_model(building, "x"), code_wave(building.site, 0)[:1500]
    as_built = respond(model, building.damping, 0.1, wave, DT_S)
    stronger = respond(varied(model, 1.5, 1, 1), building.damping, 0.1, 1.5 * wave, DT_S)
    assert stronger.peak_drift == pytest.approx(1.5 * as_built.peak_drift, rel=1e-6)


def test_the_period_of_a_variant_goes_with_the_root_of_mass_over_stiffness():
    variant = varied(build_model(shear_frame(), "x"), 1, 0.5, 1.125)
    assert natural_modes(variant).periods[0] == pytest.approx(1.5 * PERIOD, rel=1e-4)


@pytest.mark.parametrize(("in_shear", "left"), [(False, 1), (True, 0.3)])
def test_only_damage_in_shear_weakens_the_shear_spring(in_shear, left):
    model = build_model(rc_frame(), "x")
    eta = np.ones(len(model.end_springs))
    eta[:2] = 0.6, 0.3
    damaged = weakened(model, eta, (eta < 1) & in_shear)
    ratio = column(damaged.springs, "yield_force")[:4] / column(model.springs, "yield_force")[:4]
    assert ratio[:, 0] == pytest.approx([0.6, 0.3, left, 1])
