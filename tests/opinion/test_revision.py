"""The range, the chances and the priority of a second opinion."""

import json
from contextlib import nullcontext
from statistics import NormalDist

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.damage import residual
from models.errors import InputError
from models.pace import Pace
from precompute.cache import afresh, cached
from tests.buildings import load
from tests.opinion.cases import CERTAIN, WORSE, keys, shaken, verified
from tests.service.harness import shaking, zanzon
from workers.opinion.revision import with_second_opinion
from workers.opinion.spread import feared_capacity, r_dyn_of, range_of
from workers.opinion.variants import variants_of
from workers.visits import Visit, VisitedHinge

shares = st.floats(0, 1)


def test_each_factor_has_one_variant_in_each_equally_likely_stratum():
    spreads = {"strength": 0.2, "stiffness": 0.1, "mass": 0.05, "damping": 0.4, "sensor_gain": 0.03}
    factors = np.array(variants_of(load(keys(**spreads, variants=32))))
    scores = np.log(factors) / list(spreads.values())
    for column in scores.T:
        assert sorted(int(32 * NormalDist().cdf(score)) for score in column) == list(range(32))
    assert np.abs(np.corrcoef(scores.T) - np.eye(5)).max() < 0.15


def test_the_seed_chooses_the_variants():
    assert variants_of(load(keys(seed=1))) != variants_of(load(keys()))


def test_a_guess_widens_only_the_spreads_that_the_file_leaves_out():
    stated = np.log(variants_of(load(keys(stiffness=0.15))))
    guessed = np.log(variants_of(load(keys(stiffness=0.15) | {"guessed": ["sections"]})))
    assert guessed == pytest.approx(stated * [3, 1, 1, 1, 1])


@pytest.mark.parametrize(
    "wrong", [{"waves": 4}, {"variants": 10**6}, {"strength": 10}, {"gain": 0}]
)
def test_settings_out_of_range_are_refused(wrong):
    with pytest.raises(InputError, match=next(iter(wrong))):
        load(keys(**wrong))


@given(
    shares,
    st.lists(shares, min_size=8, max_size=12),
    st.lists(st.lists(st.floats(0, 1.2), min_size=1, max_size=6), min_size=1, max_size=2),
)
def test_the_range_holds_both_estimates_and_reaches_the_feared_grade(r, capacities, ratios):
    low, high = range_of(r, np.array(capacities), ratios)
    r_dyn = min(map(r_dyn_of, ratios))
    assert 0 <= low <= min(r, r_dyn) <= max(r, r_dyn) <= high <= 1
    feared = residual.grade(feared_capacity(np.array(capacities)))
    assert residual.GRADES[residual.grade(low)] <= residual.GRADES[feared]


@pytest.mark.parametrize(("r_dyn", "expected"), [(0.3, 0.14), (0.4, 0.24), (0.5, 0.34), (0.7, 0.4)])
def test_the_scatter_of_the_variants_is_carried_over_to_r_dyn(r_dyn, expected):
    """Evenly from 0.2 to 0.6, a tenth of them lie more than 0.16 below R."""
    assert range_of(0.4, np.linspace(0.2, 0.6, 41), [[r_dyn] * 5])[0] == pytest.approx(expected)


def test_an_unlucky_wave_widens_the_range_more_than_a_lucky_one():
    """A standard deviation of 0.1, and the normal distribution's 90 % point of 1.2816."""
    ratios = [0.4, 0.4, 0.5, 0.6, 0.6]
    expected = 0.5 - 0.12816, 0.5 + 0.12816 / 5**0.5
    assert range_of(0.5, np.full(8, 0.5), [ratios]) == pytest.approx(expected, abs=1e-4)


def test_no_r_dyn_lifts_the_variants_that_have_collapsed():
    assert range_of(0.4, np.array([0, 0, *[0.4] * 6]), [[0.7] * 5])[0] == 0


def test_an_untouched_building_costs_one_time_history_and_no_search():
    turns = []
    pace = Pace(turn=lambda: nullcontext(turns.append(1)))
    first, ensemble = shaken(keys(), 0.02, pace=pace)
    assert len(turns) == 1
    opinion = with_second_opinion(first, ensemble, keep=None).verification
    assert (opinion.r_dyn, opinion.r_low, opinion.r_high) == (1, 1, 1)
    assert opinion.grade_chances["none"] == 1


def test_a_building_that_is_just_undamaged_may_yet_be_damaged():
    result = verified(keys(), 0.22)
    assert result.r == 1 > result.verification.r_low


def test_a_collapse_leaves_nothing():
    opinion = verified(keys(), 8).verification
    assert (opinion.r_dyn, opinion.r_low, opinion.grade_chances["severe"]) == (0, 0, 1)


def test_variants_with_no_spread_repeat_the_first_result():
    result = verified(keys(**CERTAIN), 0.55)
    hinges = result.directions["x"].hinges
    assert {hinge.level >= 3 for hinge in hinges} == {True, False}
    assert [hinge.chance_of_level_3 for hinge in hinges] == [hinge.level >= 3 for hinge in hinges]
    assert result.verification.grade_chances[result.grade] == 1


@pytest.mark.parametrize("factor", CERTAIN)
def test_each_spread_alone_scatters_the_response(factor):
    _, ensemble = shaken(keys(**CERTAIN | {factor: 0.2}), 0.5)
    assert len({each.now.worst_drift.max() for each in ensemble.variants}) == 8


def test_the_threads_change_no_number():
    def opinion(threads):
        first, ensemble = shaken(keys(), 0.5, pace=Pace(threads))
        revised = with_second_opinion(first, ensemble, afresh, Pace(threads))
        return revised.model_dump(exclude={"timing"})

    assert opinion(1) == opinion(5)


def test_what_was_inspected_is_no_longer_a_matter_of_chance():
    first, ensemble = shaken(keys(), 0.45)
    assert 0 < ensemble.chances_of_level_3("x").max() < 1
    places = [h.model_dump(exclude={"level", "shear"}) for h in first.directions["x"].hinges]
    seen = [VisitedHinge(**place, level=3 * (place["end"] == "left")) for place in places]
    inspected = ensemble.after_visit(Visit(kind="inspection", hinges=seen))
    assert inspected.chances_of_level_3("x").tolist() == [hinge.level == 3 for hinge in seen]


def test_a_likely_worse_grade_raises_the_priority_and_leaves_r_and_the_grade():
    first, ensemble = shaken(keys(), WORSE)
    second = with_second_opinion(first, ensemble, cached)
    assert (first.priority, first.verification, second.priority) == ("medium", None, "high")
    assert (second.r, second.grade) == (first.r, first.grade)
    assert second.reasons[0].code == "worse_grade_possible"


def test_damage_that_r_does_not_weigh_shows_in_r_dyn():
    """With the whole weight on one sound hinge R is 1, though the columns have lost 80 %."""
    first, ensemble = shaken(keys(), 0.02)
    for hinge in first.directions["x"].hinges:
        hinge.eta = 0.2 if hinge.member == "column" else 1
    second = with_second_opinion(first, ensemble, cached)
    assert second.verification.r_low < second.verification.r_dyn < 0.6
    assert (second.r, second.priority, second.reasons[0].code) == (1, "urgent", "r_dyn_lower")


@pytest.mark.parametrize(("earlier", "now"), [(0.6, 0.4), (0.4, 0.6)])
def test_a_later_shock_never_raises_r_dyn(earlier, now):
    before, worst = (verified(keys(), scale).verification for scale in (earlier, 0.6))
    revised = with_second_opinion(*shaken(keys(), now), cached, before=before)
    assert revised.verification.r_dyn == worst.r_dyn < verified(keys(), 0.4).verification.r_dyn


def test_the_command_verifies_the_record_as_it_was_scaled(tmp_path):
    (tmp_path / "b.json").write_text(json.dumps(keys()))
    (tmp_path / "a.csv").write_bytes(shaking())
    done = zanzon("assess", "b.json", "a.csv", "--scale", 0.5, "--verify", "--json", cwd=tmp_path)
    assert (
        json.loads(done.stdout)["verification"] == verified(keys(), 0.5).verification.model_dump()
    )
