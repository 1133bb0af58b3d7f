import numpy as np
import pytest
import rainflow
from hypothesis import given, settings
from hypothesis import strategies as st

from models.damage import saving
from models.damage.softening import softened_period_s
from models.damage.steel import plastic_ratios, steel_level
from models.hysteresis.rainflow import OPEN_REVERSALS, Life, finish, new_counters, observe
from models.hysteresis.rules import follow, new_springs
from models.hysteresis.skeleton import bilinear
from models.kernels import entry_kernel
from tests.assessment.shocks import BRIEF_EAST
from tests.buildings import BRB, steel_frame
from tests.steel.cases import OMEGA, Subject, one_mass, sine


@entry_kernel
def observe_all(counters, history):
    for value in history:
        observe(counters, 0, value)


def damage(history, threshold=1e-9, concentration=1.0):
    life = Life(4, 1 / 3, threshold, concentration)
    counters = new_counters([life], np.ones(1), np.array(history[:1], float))
    observe_all(counters, np.array(history, float))
    finish(counters)
    return counters.counts[0].damage


def by_library(history, threshold=0):
    cycles = rainflow.count_cycles([history[0], *history, history[-1]])
    return sum(count * (extent / 8) ** 3 for extent, count in cycles if extent > 2 * threshold)


def test_the_example_of_astm_e1049_gives_its_cycles():
    counted = {3: 0.5, 4: 1.5, 6: 0.5, 8: 1.0, 9: 0.5}
    expected = sum(count * (extent / 8) ** 3 for extent, count in counted.items())
    assert damage([-2, 1, -3, 5, -1, 3, -4, 4, -2]) == pytest.approx(expected)


@settings(max_examples=150, derandomize=True, deadline=None)
@given(st.lists(st.integers(-40, 40), min_size=3, max_size=60), st.sampled_from([0.01, 0.26, 1.01]))
def test_any_history_does_the_damage_that_the_rainflow_package_counts(tenths, threshold):
    history = [each / 10 for each in tenths]
    assert damage(history, threshold) == pytest.approx(by_library(history, threshold), abs=1e-12)


def test_a_decay_longer_than_the_counter_holds_is_counted_too():
    history = [3 * (-0.995) ** turn for turn in range(8 * OPEN_REVERSALS)]
    assert damage(history) == pytest.approx(by_library(history), rel=0.01)


def test_ten_cycles_at_a_ductility_of_two_do_the_damage_of_the_closed_form():
    """c/(4 (m - 1)) x (m/C)^3 is 1.25 for m = 2, c = 40 and C = 4."""
    assert damage([2, -2] * 10 + [2]) == pytest.approx(1.25)


def test_a_core_that_takes_all_the_yielding_tires_by_its_own_ductility():
    assert damage([2, -2, 2], concentration=3) == pytest.approx(damage([4, -4, 4]))


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.lists(st.floats(-6, 6), min_size=1, max_size=20), st.floats(0.001, 0.5))
def test_the_cumulative_plastic_ratio_is_the_sum_of_every_plastic_step(path, hardening):
    springs, plastic = new_springs([bilinear(50, 100, hardening)]), [0.0]
    for ductility in path:
        follow(springs[0], 2 * ductility)
        plastic.append(ductility - springs[0].force / 100)
    expected = np.abs(np.diff(plastic)).sum()
    assert plastic_ratios(springs, np.array([0]))[0] == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("fatigue", "yielded", "level"),
    [(0, False, 0), (1e-6, False, 1), (0.01, True, 2), (0.2, False, 2), (0.5, True, 3),
     (0.8, True, 4), (0.95, True, 5), (3, True, 5)],
)  # fmt: skip
def test_the_level_of_steel_is_the_one_with_the_nearest_eta(fatigue, yielded, level):
    assert steel_level(np.array([fatigue]), np.array([yielded])).tolist() == [level]


def resonance(cycles, ductility=0.8):
    """The amplitude settles at a/(2 h w^2)."""
    return sine(ductility * 0.05 * 2 * 0.2 * OMEGA**2, cycles)


@pytest.mark.parametrize(
    ("joint", "constant"), [("scalloped", 4), ("non_scalloped", 5.6), ("high_performance", 8)]
)
def test_a_long_record_tires_steel_that_never_yields(joint, constant):
    keys = one_mass(0.05, 0.2, joint=joint)
    short, long = (Subject(keys).shake(resonance(n)).directions["x"].hinges[0] for n in (10, 70))
    assert long.ductility == pytest.approx(short.ductility, rel=0.001)
    assert (long.ductility < 1, long.cumulative_plastic_ratio) == (True, 0)
    gained = long.fatigue_damage - short.fatigue_damage
    assert gained == pytest.approx(60 * (0.8 / constant) ** 3, rel=0.005)
    assert long.eta == pytest.approx(1 - long.fatigue_damage)


def test_a_tremor_leaves_steel_intact():
    result = Subject(steel_frame(BRB)).shake(0.02 * BRIEF_EAST)
    assert (result.r, result.grade, result.priority) == (1, "none", "low")


def test_damage_adds_up_over_earthquakes_and_r_is_its_weighted_sum():
    subject = Subject(steel_frame())
    first, second = (subject.shake(0.12 * BRIEF_EAST).directions["x"] for _ in range(2))
    assert max(hinge.ductility for hinge in second.hinges) < 1
    once = [hinge.fatigue_damage for hinge in first.hinges]
    assert [h.fatigue_damage for h in second.hinges] == pytest.approx(2 * np.array(once), rel=1e-4)
    lost = sum(h.contribution * h.fatigue_damage for h in second.hinges)
    assert 1 - second.r == pytest.approx(lost, abs=1e-9)
    assert second.r < first.r < 1


def test_a_saved_condition_goes_on_as_the_one_in_memory_does():
    kept, saved = (Subject(steel_frame(BRB | {"fatigue_strain": 0.03})) for _ in range(2))
    for subject in (kept, saved):
        lost = [damper.lost for damper in subject.shake().directions["x"].dampers]
    assert any(lost)
    intact = Subject(steel_frame(BRB | {"fatigue_strain": 0.03}))
    intact.shake(0.001 * BRIEF_EAST)
    data = saving.to_bytes(saved.conditions["x"])
    saved.conditions = {"x": saving.from_bytes(data, intact.conditions["x"].model)}
    assert saved.shake().directions == kept.shake().directions


def test_an_inspection_moves_d_only_where_it_finds_another_level_and_a_repair_clears_it():
    subject = Subject(steel_frame())
    hinges = subject.shake(0.6 * BRIEF_EAST).directions["x"].hinges
    worst, same, other = sorted(hinges, key=lambda hinge: -hinge.fatigue_damage)[:3]
    assert 0.15 < other.fatigue_damage <= worst.fatigue_damage < 0.65
    seen = subject.visit("inspection", (worst, 4), (same, same.level), (other, 1))
    found = [seen.directions["x"].hinges[hinges.index(each)].eta for each in (worst, same, other)]
    assert found == pytest.approx([0.2, same.eta, 0.95])
    repaired = subject.visit("repair")
    assert (repaired.r, repaired.priority, repaired.criteria.passed) == (1, "low", True)


def test_the_drift_of_a_frame_that_has_not_yielded_lapses_only_where_a_whole_storey_was_seen():
    keys = steel_frame(spans=(9, 9))
    for section in keys["sections"].values():
        section["grade"] = "H-SA700"
    subject = Subject(keys)
    found = subject.shake(0.6 * BRIEF_EAST).directions["x"]
    assert max(hinge.level for hinge in found.hinges) == 1
    assert subject.visit("inspection", (found.hinges[0], 1)).priority == "urgent"
    after = subject.visit("inspection", *((h, 1) for h in found.hinges if h.storey == 1))
    assert [storey.worst_drift > 0 for storey in after.directions["x"].storeys] == [
        False,
        True,
        True,
    ]


def test_steel_that_has_yielded_explains_no_longer_period():
    subject = Subject(steel_frame(BRB))
    assert (
        max(hinge.ductility for hinge in subject.shake(1.5 * BRIEF_EAST).directions["x"].hinges) > 2
    )
    period = subject.precomputed.directions["x"].periods_s[0]
    assert softened_period_s(subject.conditions["x"]) == pytest.approx(period)
