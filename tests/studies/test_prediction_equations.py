"""Each equation of Soeta's chapters 4 to 6, against a printed value or a closed form."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.constants import g
from scipy.integrate import quad
from scipy.linalg import eigh

from models.building.dampers import relieved_viscosity
from precompute.studies.prediction import equations
from precompute.studies.prediction.earthquake import Earthquake, recorded
from precompute.studies.prediction.linearisation import bare, elastic, linearised
from precompute.studies.prediction.peaks import predicted_peaks
from precompute.studies.prediction.perception import damping_correction, perception_time
from precompute.studies.prediction.performance import (
    one_mass_displacement,
    perception_reduction,
    reductions,
    under_base_shear,
)
from precompute.studies.prediction.subjects import Family
from precompute.studies.prediction.two_mass import Part, TwoMass, boundary_of, two_mass
from tests.buildings import load, storey_model, storey_spring
from tests.studies.soeta_towers import appendix_tower

MASS, FRAME, OMEGA, H_F = 1000, 4000, 2, 0.02
BRACE = {"kind": "brb", "yield_kn": 60, "stiffness_kn_m": 3000}
VISCOUS = {"kind": "maxwell", "damping_kn_s_m": 400, "stiffness_kn_m": 1800}
FLAT = Earthquake([], 0.01, lambda _: 0.8, beta=75)


def system_of(keys):
    return Family(load(keys), "x").own.system


def one_storey(damper=None, **options):
    spring, damping = storey_spring("steel", FRAME, 1e6), {"kind": "initial", "ratio": H_F}
    keys = storey_model(spring, damper=damper, weight=MASS * g, damping=damping, **options)
    return system_of(keys)


def at(system, displacement):
    return linearised(system, np.array([displacement]))


def test_straight_sway_of_equal_floors_has_the_mass_of_the_series():
    """(sum i)^2 / sum i^2 = 3n(n + 1) / (2(2n + 1))."""
    assert equations.equivalent_mass(np.ones(10), np.arange(1.0, 11)) == approx(330 / 42)


def test_period_is_exact_under_the_forces_of_the_first_mode():
    mass, stiffness = (
        np.array([3.0, 2, 1]),
        np.array([[50.0, -20, 0], [-20, 30, -10], [0, -10, 10]]),
    )
    squares, shapes = eigh(stiffness, np.diag(mass))
    forces = mass * shapes[:, 0] / (mass @ shapes[:, 0])
    period = equations.equivalent_period(mass, np.linalg.solve(stiffness, forces))
    assert period == approx(2 * math.pi / math.sqrt(squares[0]))


@pytest.mark.parametrize(("ductility", "p"), [(1, 0.5), (1.5, 0.8), (4, 0.5), (20, 0.1)])
def test_brace_damping_is_the_mean_of_the_bilinear_loops(ductility, p):
    def steady(mu):
        return 2 * (1 - p) * (mu - 1) / (math.pi * mu * (1 + p * (mu - 1)))

    mean = quad(steady, 1, ductility)[0] / ductility
    assert equations.brace_damping(np.array(ductility), np.array(p)) == approx(mean)


def test_braces_with_their_supports_follow_eqs_4_3_and_4_4():
    """Two of 3000 on supports of 6000 are n K_a = 4000, which yields at 0.03 m. So p is 1/2."""
    found = at(one_storey(BRACE | {"count": 2, "support_kn_m": 6000}), 0.12)
    assert found.stiffness == approx([FRAME + 4000 / 4])
    assert found.damping == approx(H_F * math.sqrt(4 / 5) + math.log(2.5 / 2) / math.pi)


def test_hardening_brace_has_the_secant_of_its_skeleton():
    found = at(one_storey(BRACE | {"post_yield_ratio": 0.1}), 0.1)
    assert found.stiffness == approx([FRAME + (60 + 300 * 0.08) / 0.1])


def test_viscous_dampers_follow_eqs_4_5_and_4_6_as_printed():
    n, alpha, support = 3, 0.8, 900
    mounting = {"count": n, "effective_ratio": alpha, "support_kn_m": support}
    found = elastic(one_storey(VISCOUS | mounting))
    c_omega, k_b = alpha**2 * 400 * OMEGA, alpha**2 / (1 / 1800 + 1 / support)
    lag, maxwell = c_omega / k_b, n / (1 / k_b + 1 / (1j * c_omega))
    printed = 0.8 / 2 * (n * c_omega / FRAME) / (1 + (1 + n * k_b / FRAME) * lag**2)
    assert (found.stiffness, found.loss) == (approx([FRAME + maxwell.real]), approx([maxwell.imag]))
    assert found.dampings.viscous == approx(printed)


@pytest.mark.parametrize("excess", [0, 0.5, 1.2, 10])
def test_relieved_dashpot_absorbs_what_the_oil_damper_does(excess):
    velocity = np.sin(np.linspace(0, np.pi, 20_000))
    relief = 1 / excess if excess else 1
    force = np.minimum(velocity, relief + 0.05 * (velocity - relief))
    found = relieved_viscosity(np.array(7.0), np.array(0.05), np.array(excess))
    assert found == approx(7 * (force @ velocity) / (velocity @ velocity), rel=1e-5)


def test_oil_damper_is_linear_until_its_piston_reaches_the_relief_velocity():
    oil = one_storey(VISCOUS | {"kind": "oil", "relief_kn": 40, "relief_ratio": 0.05})
    opening = 40 * abs(1 / 1800 + 1 / (400j * OMEGA))
    linear = elastic(one_storey(VISCOUS)).loss[0]
    assert at(oil, 0.99 * opening).loss[0] == approx(linear)
    assert at(oil, 1.1 * opening).loss[0] < 0.99 * linear
    assert at(oil, 1e6).loss[0] == approx(0.05 * 400 * OMEGA, rel=1e-3)


def test_storeys_damp_by_their_strain_energy():
    """Energies of 1/2 x 1/1 and 1/2 x 0.25/0.5."""
    found = equations.overall_damping(*np.array([[0.03, 0.06], [1, 0.5], [1, 0.5]]))
    assert found == approx(0.04)


def test_reductions_follow_eqs_4_13_6_1_and_6_2():
    assert equations.damping_effect(0.02, 0.12, 75) == approx(0.5)
    assert reductions(0.5, 0.8) == approx((0.5, 0.4, 0.625))
    assert reductions(0.5, 0.8, 1.2) == approx((0.5, 0.48, 0.75))


def test_bare_storey_sways_by_its_spectrum_and_gravity_softens_it():
    velocity = 0.8 * math.sqrt(4.75 / 2.5)
    assert predicted_peaks(one_storey(), FLAT).displacements == approx([velocity / OMEGA])
    softened = bare(one_storey(p_delta=True)).period
    assert softened == approx(2 * math.pi * math.sqrt(MASS / (FRAME - MASS * g / 4)))


def test_braced_storey_ends_where_the_steps_of_the_thesis_do():
    start = 0.8 * math.sqrt(4.75 / 2.5) / OMEGA / 0.02
    mu, p = start, 4 / 7
    for _ in range(50):
        ratio = math.sqrt(FRAME / (FRAME + 3000 / mu))
        damping = ratio * H_F + 2 / (mu * math.pi * p) * math.log((1 + p * (mu - 1)) / mu**p)
        mu = start * ratio * math.sqrt((1 + 75 * H_F) / (1 + 75 * damping))
    found = predicted_peaks(one_storey(BRACE), FLAT)
    assert found.displacements == approx([0.02 * mu], rel=1e-4)
    assert found.shears == approx([FRAME * 0.02 * mu + 60], rel=1e-4)


def test_viscous_storey_has_the_shear_of_its_complex_stiffness():
    found = predicted_peaks(one_storey(VISCOUS), FLAT)
    stiffness = FRAME + 1 / (1 / 1800 + 1 / (400j * OMEGA))
    assert found.shears == approx(abs(stiffness) * found.displacements)


def test_spectrum_of_a_record_is_that_of_resonance():
    """A steady sine of 1 m/s2 gives a pseudo-velocity of 1/(2 h omega)."""
    ground = np.sin(OMEGA * np.arange(0, 100, 0.02))
    assert recorded(ground, 0.02).spectrum(math.pi) == approx(1 / (0.1 * OMEGA), rel=0.01)


@pytest.mark.parametrize(("damping", "c_h"), [(0.01, 1.169), (0.02, 1), (0.05, 0.919), (0.1, 0.86)])
def test_c_h_at_the_period_of_the_thesis(damping, c_h):
    assert damping_correction(damping, 4.46) == approx(c_h, abs=5e-4)


def test_perception_reduction_is_over_the_frame_with_its_own_damping():
    system = one_storey()._replace(frame_damping=0.01, mode_period=4.46)
    assert perception_reduction(system, 0.05, 4.46) == approx(0.919 / 1.169, abs=1e-3)


@pytest.mark.parametrize("damping", [0.005, 0.02, 0.1])
def test_swaying_after_a_blow_is_felt_as_long_as_eq_5c_3_says(damping):
    blow = np.eye(1, 1000, 500)[0] / 0.01  # of 1 m/s
    envelope = -2 / (2 * math.pi * damping) * math.log(0.05)
    assert perception_time(blow, 0.01, 2, damping, 0.05) == approx(envelope - 0.5, abs=0.6)
    assert perception_time(blow / 30, 0.01, 2, damping, 0.05) == 0


def test_two_masses_follow_eqs_6_10_and_6_11():
    """Displacements of 1/100 and 0.5/25 under a unit base shear, which store 1/200 each."""
    model = TwoMass(Part(3, 100, 0.02), Part(2, 25, 0.06), 0.5)
    assert model.period == approx(2 * math.pi * math.sqrt(3 * 0.01 + 2 * 0.03))
    assert model.damping == approx(0.04)


@pytest.mark.parametrize("braces_below", [True, False])
def test_two_masses_keep_the_frequency_and_the_shape_of_the_tower(braces_below):
    system = system_of(appendix_tower(16, braces_below))
    linear = predicted_peaks(system, FLAT).linear
    lower, upper, _ = model = two_mass(linear, boundary_of(system))
    stiffness = np.diag([lower.stiffness, 0]) + upper.stiffness * np.array([[1, -1], [-1, 1]])
    squares, shapes = eigh(stiffness, np.diag([lower.mass, upper.mass]))
    assert 2 * math.pi / math.sqrt(squares[0]) == approx(linear.period)
    assert shapes[1, 0] / shapes[0, 0] == approx(linear.sways[15] / linear.sways[7])
    assert model.period == approx(linear.period, rel=0.05)  # appendix 6B


@pytest.mark.parametrize(("shear", "displacement"), [(70, 0.01), (460, 0.1)])
def test_base_shear_puts_a_storey_on_its_skeleton(shear, displacement):
    linear = under_base_shear(one_storey(BRACE), shear)
    assert one_mass_displacement(linear, shear) == approx(displacement)
    assert linear.period == approx(2 * math.pi * math.sqrt(MASS * displacement / shear))
