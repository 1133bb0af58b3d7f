"""Takeuchi 2010, section 4."""

import math

import numpy as np
import pytest
from scipy.constants import g

from models.damage import roof
from models.motion.spectrum import response_spectrum
from precompute.building import precompute
from tests.assessment.shocks import BRIEF_EAST, EAST
from tests.buildings import load
from tests.halls_and_houses.cases import fittings, gymnasium
from tests.steel.cases import DT, Subject, codes

THETA = math.radians(30)


@pytest.mark.parametrize(
    ("factors", "ratio", "horizontal", "vertical"),
    [
        (roof.across_factors, 0.1, 1.5, 3 * 1.33),
        (roof.across_factors, 1 / 4, 1.5, 3 * 1.33),
        (roof.across_factors, 5 / 16, (3.2**0.5 + 1) / 2, 3 * 1.33),
        (roof.across_factors, 5 / 9, (1.8**0.5 + 1) / 2, 2 * 1.33),
        (roof.across_factors, 1.25, 1, 1.33),
        (roof.across_factors, 6, 1, 0),
        (roof.along_factors, 3 / 16, 2.5, 3 * 0.9),
        (roof.along_factors, 8 / 25, 2.5, (9.375**0.5 - 1) * 0.9),
        (roof.along_factors, 0.75, (8 / 3) ** 0.5, 0.9),
        (roof.along_factors, 2, 1, (1.5**0.5 - 1) * 0.9),
        (roof.along_factors, 4, 1, 0),
    ],
)
def test_the_factors_are_those_of_equations_3_to_6(factors, ratio, horizontal, vertical):
    assert factors(ratio, THETA) == pytest.approx((horizontal, vertical * THETA))


def jumps(direction, own_period, mass_ratio):
    hall, ratios = load(gymnasium()).gymnasium, np.arange(0.0505, 6, 0.001)
    found = [roof.amplification(hall, direction, r * own_period, mass_ratio)[1:3] for r in ratios]
    steps = np.abs(np.diff(found, axis=0)).max(axis=1)
    return (ratios[1:][steps > 0.015] - 0.0005).round(3).tolist()


def test_the_factors_are_continuous_but_where_the_resonance_correction_begins_and_ends():
    assert jumps("x", 0.25, 3.7) == jumps("y", 0.12, 1.2) == []
    assert jumps("y", 0.12, 3.7) == [0.5, 1.5]


def test_at_resonance_the_correction_adds_the_mass_ratio_to_the_power_of_the_half_angle():
    found = roof.amplification(load(gymnasium()).gymnasium, "y", 0.12, 3.7)
    plain = np.array([1, (5**0.5 - 1) * 1.33 * THETA])
    assert found[1:3] == pytest.approx(np.sqrt(plain**2 + 3.7**THETA), rel=1e-4)


def test_the_plan_has_the_shapes_of_equations_9_to_12_whichever_way_the_ridge_runs():
    at, still, shaken = np.array([-0.5, 0, 0.25]), roof.RoofPeaks(0, 0, 0), roof.RoofPeaks(2, 3, 5)
    half = 0.5**0.5
    horizontal, vertical = roof.over_the_plan({"x": still, "y": shaken}, "x", at, at)
    assert horizontal == pytest.approx(np.array([[2, 2, 2], [2, 3, 2 + half], [2, 2 + half, 2.5]]))
    assert vertical == pytest.approx(np.array([[0, 0, 0], [0, 0, 0], [0, 5, 5 * half]]))
    along = roof.over_the_plan({"x": shaken, "y": still}, "x", at, at)
    assert along[0] == pytest.approx(np.array([[2] * 3, [3] * 3, [2 + half] * 3]))
    assert along[1] == pytest.approx(np.array([[0, 0, 0], [0, 0, 5], [0, 0, 5 * half]]))
    turned = roof.over_the_plan({"y": shaken, "x": still}, "y", at, at)
    assert turned[1] == pytest.approx(along[1].T)


def one_storey(**changes):
    keys = gymnasium(**changes)
    keys["storeys"] = keys["storeys"][1:]
    keys["storey_model"] = {name: each[1:] for name, each in keys["storey_model"].items()}
    return keys


def across_spectrum(scale):
    period = 2 * math.pi * math.sqrt(1696 / g / 46_600)
    return period, response_spectrum(scale * BRIEF_EAST, DT, np.array([period]), 0.02)[0]


def test_an_elastic_hall_gives_its_roof_the_records_spectral_acceleration():
    period, expected = across_spectrum(0.1)
    found = Subject(one_storey()).shake(0.1 * BRIEF_EAST).roof.directions["y"].this_record
    assert found.period_s == pytest.approx(period, rel=0.002)
    assert found.edge_m_s2 == pytest.approx(expected, rel=0.02)
    factor = (math.sqrt(5 * 0.12 / period) - 1) * 1.33 * THETA
    assert found.vertical_m_s2 == pytest.approx(factor * expected, rel=0.02)


def test_viscous_dampers_lower_the_horizontal_acceleration_but_hardly_the_vertical():
    damper = {"kind": "maxwell", "damping_kn_s_m": 1000, "stiffness_kn_m": 1e7}
    keys = one_storey(y={"dampers": "D"}, damper=damper)
    found = Subject(keys).shake(0.1 * BRIEF_EAST).roof.directions["y"].this_record
    _, undamped = across_spectrum(0.1)
    assert found.edge_m_s2 < 0.6 * undamped
    assert found.vertical_m_s2 / found.vertical_factor == pytest.approx(undamped, rel=0.25)


def test_fittings_past_their_capacity_raise_the_priority_of_an_undamaged_building():
    result = Subject(gymnasium(fittings=fittings(0.5))).shake(0.1 * BRIEF_EAST)
    assert (result.r, result.grade, result.priority) == (1, "none", "high")
    assert result.reasons[0].code == "fittings_exceeded"
    assert Subject(gymnasium()).shake(0.1 * BRIEF_EAST).priority == "low"


def test_the_zone_is_where_the_cosine_of_equation_11_passes_the_capacity():
    """Halfway from eaves to crown, two thirds of the span are past it."""
    keys = gymnasium(y={"stiffness_kn_m": 2000, "yield_kn": 500, "yield_mm": None})
    along = Subject(keys).shake(0.1 * BRIEF_EAST).roof.directions["x"]
    keys["gymnasium"]["fittings"] = fittings((along.edge_m_s2 + along.crown_m_s2) / 2)
    (fitting,) = Subject(keys).shake(0.1 * BRIEF_EAST).roof.fittings
    assert fitting.area_share == pytest.approx(2 / 3, abs=0.02)


def test_the_warning_outlasts_an_aftershock_and_goes_once_the_fittings_are_found_sound():
    subject = Subject(gymnasium(fittings=fittings(0.5)))
    first = subject.shake(0.1 * BRIEF_EAST)
    later = subject.shake(0.001 * BRIEF_EAST)
    assert (later.priority, later.roof.map) == ("high", first.roof.map)
    place, frame = subject.precomputed.directions["x"].roof, later.directions["x"].hinges[1]
    assert subject.visit("inspection", (frame, 0)).priority == "high"
    assert subject.visit("inspection", (place, 0)).priority == "low"
    fallen = subject.visit("inspection", (place, 4))
    assert (fallen.priority, codes(fallen)) == ("high", {"fittings_damaged", "grade"})
    assert subject.shake(0.001 * BRIEF_EAST).roof.found_damaged
    assert subject.visit("repair").priority == "low"


@pytest.mark.parametrize(("rise", "warns"), [(0, True), (4.3, False), (5.8, False), (5.9, True)])
def test_a_roof_outside_the_formulas_range_is_warned_of(rise, warns):
    """40 degrees is a rise of 16 tan 20 = 5.82 m."""
    keys = gymnasium()
    keys["gymnasium"]["roof"] |= {"rise_m": rise, "shape": "gabled"}
    assert ("roof_out_of_range" in {w.code for w in precompute(load(keys)).warnings}) == warns


def test_a_hall_that_yields_out_of_resonance_keeps_the_amplification_that_it_passed():
    keys = one_storey(y={"yield_kn": 600, "yield_mm": None})
    keys["gymnasium"]["roof"] |= {"period_across_s": 0.28, "weight_kn": 500}
    mild, strong = (
        Subject(keys).shake(scale * BRIEF_EAST).roof.directions["y"].this_record
        for scale in (0.02, 2)
    )
    assert mild.resonant
    assert strong.vertical_factor == pytest.approx(mild.vertical_factor, rel=1e-3)


def test_a_record_that_was_cut_leaves_the_roof_in_doubt_until_its_fittings_are_seen():
    subject = Subject(gymnasium())
    cut = subject.shake(0.1 * EAST[:1600])
    assert cut.r_is_upper_bound
    hinges = [(each, 0) for direction in cut.directions.values() for each in direction.hinges]
    seen = subject.visit("inspection", *hinges)
    assert (seen.r_is_upper_bound, seen.roof.is_lower_bound) == (False, True)
    assert (seen.priority, seen.reasons[0].code) == ("medium", "fittings_in_doubt")
    place = subject.precomputed.directions["x"].roof
    assert subject.visit("inspection", (place, 0)).priority == "low"
