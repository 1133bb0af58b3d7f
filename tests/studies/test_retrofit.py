"""The retrofit study against Takeuchi et al. (2010), and against closed forms."""

import math

import numpy as np
import pytest
import yaml
from pytest import approx
from scipy.constants import g

from models.building.schema import Building
from models.damage.seismic_index import index_from_energy
from models.frame.model import build_model
from models.motion.spectrum import response_spectrum
from precompute.seismic_index import seismic_index
from precompute.studies.prediction.equations import brace_damping
from precompute.studies.retrofit import histories, linearisation, paper, study
from precompute.studies.retrofit.cautions import cautions
from precompute.studies.retrofit.earthquake import Earthquake, bri_l2, simulated
from precompute.studies.retrofit.options import Option, device_of, papers_options
from precompute.studies.retrofit.storey import storeys_of
from service import examples

WAYS = {"x": "along", "y": "across"}
ROWS = {f"{d}-{name}": row for d, way in WAYS.items() for name, row in paper.TABLES[way].items()}
MISPRINTED = [name for name in ROWS if name.startswith(("x-yielding-10-", "x-yielding-20-"))]
SPECTRUM = Earthquake([], 0.01, bri_l2, 75)
MASS = 1696 / g


def gymnasium(change=lambda keys: None):
    keys = yaml.safe_load(examples.read("gymnasium"))
    change(keys)
    return Building.model_validate(keys)


def on_the_ground(keys):
    for storeys in (keys["storeys"], *keys["storey_model"].values()):
        del storeys[0]
    for (hall,) in keys["storey_model"].values():
        hall["post_yield_ratio"] = 0


PAPERS, ONE_STOREY = gymnasium(), gymnasium(on_the_ground)


def subject(name, building=PAPERS):
    return study.subject_of(building, building.gymnasium, Option.named(name))


@pytest.fixture(scope="module")
def wave():
    return simulated(1, 1)


def test_spectrum_is_continuous_and_has_the_printed_levels():
    for corner, level in [(0.05, 3.5), (0.2, 10), (math.pi / 5, 10)]:
        assert [bri_l2(corner - 1e-9), bri_l2(corner + 1e-9)] == approx([level, level])
    assert bri_l2(0.1) == approx(math.sqrt(35))
    assert bri_l2(2) == approx(math.pi)
    # Section 3: at 2 % it is 1.72 times the code's 8 m/s2.
    assert SPECTRUM.accelerations(np.array([0.4]), 0.02) == approx(1.72 * 8, rel=0.003)


def test_simulated_wave_follows_the_spectrum(wave):
    periods = np.array([0.1, 0.3, 0.5, 1, 2])
    found = response_spectrum(wave.waves[0], wave.dt_s, periods)
    assert found == approx([5.92, 10, 10, 6.28, 3.14], rel=0.1)


@pytest.mark.parametrize(
    ("name", "strength"),
    [("x-yielding-10-1000", 251), ("x-yielding-20-750", 669), ("y-yielding-2-1000", 650)],
)
def test_damper_has_the_strength_of_table_3(name, strength):
    device = device_of(PAPERS, PAPERS.gymnasium, Option.named(name))
    assert device.yield_kn == approx(strength, rel=0.005)


@pytest.mark.parametrize("name", ROWS)
def test_row_of_table_4_is_met_wherever_its_equations_allow(name):
    fitted, row = subject(name), ROWS[name]
    index = seismic_index(*fitted)
    assert index.h_eq == approx(row.h_eq, abs=0.015)
    assert index.d_h_by_code == approx(row.d_h_by_code, abs=0.031)
    assert index.is_by_code == approx(row.is_by_code, rel=0.02, abs=0.02)
    if name in MISPRINTED:
        assert index.upper_is > row.upper_is + 0.03
        assert index.is_by_dampers_alone == approx(row.upper_is, abs=0.01)
    else:
        assert (index.d_h, index.upper_is) == approx((row.d_h, row.upper_is), abs=0.03)
    if "yielding" not in name:
        a_eq = linearisation.by_required_index(fitted, index).edge
        assert 100 * a_eq == approx(row.a_eq_cm_s2, rel=0.02)


@pytest.mark.parametrize(
    ("energy", "strength", "yields_at", "way", "printed"),
    [(98 + 302, 3090, 0.047, "across", 1.10), (59 + 1386, 1063, 0.082, "along", 1.54)],
)
def test_energies_of_table_5_give_its_index(energy, strength, yields_at, way, printed):
    found = index_from_energy(energy, strength, yields_at, paper.LOAD_KN[way])
    assert found == approx(printed, abs=0.01)


def test_mean_damping_of_a_yielding_damper_is_the_closed_form():
    (hall,) = storeys_of(subject("x-yielding-10-1000", ONE_STOREY).model)
    assert hall.secant(0.04) == approx(5020 + 251 / 0.04)
    assert hall.loop_damping(0.04) == approx(brace_damping(8, 1 / 11), rel=0.002)


def test_viscous_hall_on_the_ground_is_a_damped_oscillator():
    """T = 2 pi sqrt(m/K) is on the plateau. The vertical ignores the added damping (Eq. 14)."""
    fitted = subject("y-viscous-0.2", ONE_STOREY)
    linear = linearisation.equivalent(fitted.model, 0.02, SPECTRUM)
    roof = linearisation.by_spectrum(fitted, linear, SPECTRUM)
    period, a_eq = 2 * math.pi * math.sqrt(MASS / 46600), 10 * math.sqrt(4.75 / 16)
    f_v = (math.sqrt(5 * fitted.gymnasium.roof.period_across_s / period) - 1) * 1.33 * math.pi / 6
    assert (linear.periods[0], linear.dampings[0]) == approx((period, 0.2), rel=0.003)
    assert linear.displacements[0] == approx(a_eq * MASS / 46600, rel=0.003)
    assert (roof.edge, roof.vertical) == approx((a_eq, 10 * math.sqrt(4.75 / 2.5) * f_v), rel=0.003)


def test_yielding_hall_settles_where_its_force_meets_the_spectrum_and_is_read_at_t_ave():
    fitted = subject("x-yielding-10-1000", ONE_STOREY)
    linear = linearisation.equivalent(fitted.model, 0.02, SPECTRUM)
    (peak,) = linear.displacements
    force = 251 + 5020 * peak
    d_h = math.sqrt(4.75 / (1 + 75 * (0.02 + brace_damping(peak / 0.005, 1 / 11))))
    t_eq, t_1 = (2 * math.pi * math.sqrt(MASS / k) for k in (force / peak, 11 * 5020))
    assert force == approx(MASS * d_h * 2 * math.pi / t_eq, rel=0.003)
    edge = linearisation.by_spectrum(fitted, linear, SPECTRUM).edge
    assert edge == approx(d_h * min(10, 4 * math.pi / (t_eq + t_1)), rel=0.003)


def test_two_equal_storeys_combine_by_srss():
    """At the top, the modes' participations are 1/2 +- 3/(2 sqrt 5)."""

    def equal(keys):
        keys["storeys"][0]["weight_kn"] = 1696
        keys["storey_model"]["y"][0].update(stiffness_kn_m=46600)

    fitted, flat = subject("y-as-is", gymnasium(equal)), Earthquake([], 0.01, lambda _: 1.0, 0)
    linear = linearisation.equivalent(fitted.model, 0.02, flat)
    assert linearisation.by_spectrum(fitted, linear, flat).edge == approx(math.sqrt(1.4))


def test_hall_that_stays_elastic_has_only_its_strain_energy(wave):
    fitted = subject("y-as-is")
    found = histories.at_limit(fitted, seismic_index(*fitted), wave)
    assert found.strain_kn_m == approx(98, abs=0.5)  # Table 5
    assert found.is_th == approx(0.47 * math.sqrt(1.345), abs=0.005)


def test_weak_lower_storey_does_not_change_the_index_of_the_hall(wave):
    weak = gymnasium(lambda keys: keys["storey_model"]["x"][0].update(crack_kn=300, yield_kn=900))
    fitted = [subject("x-yielding-10-750", each) for each in (PAPERS, weak)]
    sound, on_weak = (histories.at_limit(each, seismic_index(*each), wave) for each in fitted)
    assert on_weak.is_th == approx(sound.is_th, rel=1e-3)
    assert sound.is_th == approx(ROWS["x-yielding-10-750"].is_th, rel=0.2)


@pytest.mark.parametrize(
    "names",
    [
        ("x-as-is", "x-braces-5577-238", "x-yielding-20-750"),
        ("y-as-is", "y-braces-5773-389", "y-viscous-0.2"),
    ],
)
def test_braces_raise_the_roofs_acceleration_and_dampers_lower_it(names, wave):
    """Section 3: with dampers, to 60 % or less of that with braces."""
    as_is, braces, dampers = (histories.history(subject(name), wave).roof for name in names)
    assert dampers.horizontal_m_s2 < as_is.horizontal_m_s2 < braces.horizontal_m_s2
    assert as_is.vertical_m_s2 < braces.vertical_m_s2
    assert dampers.horizontal_m_s2 < 0.6 * braces.horizontal_m_s2
    assert dampers.vertical_m_s2 < 0.6 * braces.vertical_m_s2


def test_options_of_another_hall_add_what_the_papers_add_to_the_strength_index():
    def larger(keys):
        keys["storeys"][1] = {"height_m": 8, "weight_kn": 4000}
        keys["storey_model"]["x"][1].update(stiffness_kn_m=30000, yield_kn=2500)

    other = gymnasium(larger)
    options = papers_options(other, other.gymnasium, "x")
    added = [seismic_index(*subject(each.name, other)).c_added for each in options[1:11]]
    strengths = [5577, 251, 334, 502, 502, 669, 1003, 752, 1003, 1254]  # Table 4(b)
    assert added == approx([each / (1.5 * 1.56 * 1696) for each in strengths], rel=0.05)
    assert not paper.is_the_papers(other, other.gymnasium)


def test_linearisation_that_is_far_too_low_is_warned_of(wave):
    halved = wave._replace(spectrum=lambda period: bri_l2(period) / 2)
    option = Option.named("y-viscous-0.2")
    cases = [study.case_of(PAPERS, PAPERS.gymnasium, option, each) for each in (wave, halved)]
    codes = [[notice.code for notice in cautions([case])] for case in cases]
    assert codes == [[], ["drift_underpredicted", "roof_underpredicted"]]


def test_option_joins_the_dampers_that_the_hall_has():
    twice = subject("y-yielding-1-1000", subject("y-viscous-0.1").building).building
    fitted = build_model(twice, "y").parts.dampers
    assert [(each.name, each.keys.kind) for each in fitted] == [
        ("retrofit-y1", "maxwell"),
        ("retrofit-y2", "brb"),
    ]
