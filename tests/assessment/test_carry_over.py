"""Damage that carries over from shock to shock, and what visits to the site do to it."""

import numpy as np
import pytest

from models.damage import saving
from tests.assessment.shocks import (
    BRIEF_EAST,
    BRIEF_NORTH,
    columns,
    hinges,
    prepared,
    shake,
    shock,
    visit,
)
from workers.assessment import intact


def ductilities(outcome):
    return [hinge.ductility for hinge in hinges(outcome.result)]


def levels(outcome):
    return [hinge.level for hinge in hinges(outcome.result)]


@pytest.mark.parametrize(
    ("name", "first", "second"),
    [("rc3-b", 0.6, 0.8), ("rc7-t", 1, 0.7), ("office6", 1, 0.8), ("school3", 1, 0.7)],
)
def test_two_shocks_give_the_ductilities_of_one_record_with_a_quiet_gap(name, first, second):
    north, east, gap = second * BRIEF_EAST, -second * BRIEF_NORTH, np.zeros(6000)
    after = shake(name, columns(north, east), shock(name, first))
    both = columns(np.r_[first * BRIEF_NORTH, gap, north], np.r_[first * BRIEF_EAST, gap, east])
    assert ductilities(after) == pytest.approx(ductilities(shake(name, both)), rel=0.02)
    assert all(d.energy_error < 0.01 for d in after.result.directions.values())


def test_a_damaged_building_suffers_more_from_the_same_shock():
    first = shock("rc5-e", 0.5, whole=True)
    second = shock("rc5-e", 0.5, first, whole=True)
    assert (first.result.r_before, second.result.r_before) == (1, first.result.r)
    assert second.result.r < first.result.r


def test_a_faint_aftershock_keeps_r_and_the_reasons_for_urgency():
    first = shock("rc5-e", 1, whole=True)
    second = shock("rc5-e", 0.01, first)
    assert first.result.reasons[0].code == "drift_limit"
    assert (second.result.r, second.result.reasons) == (first.result.r, first.result.reasons)
    assert levels(second) == levels(first)


def test_a_collapsed_building_stays_collapsed_until_it_is_repaired():
    later = shock("rc3-b", 0.01, shock("rc3-b", 6))
    assert (later.result.r, later.result.reasons[0].code) == (0, "collapse")
    repaired = visit("rc3-b", "repair", later, None)
    assert (repaired.result.r, repaired.result.priority) == (1, "low")


@pytest.mark.parametrize("name", ["rc5-e", "school3"])
def test_a_building_repaired_in_full_responds_like_a_new_one(name):
    repaired = visit(name, "repair", shock(name, 1), None)
    assert ductilities(shock(name, 1, repaired)) == pytest.approx(ductilities(shock(name, 1)))


def test_a_repair_of_one_hinge_gives_back_its_weight():
    damaged = shock("rc5-e", 0.6)
    worst = max(damaged.result.directions["x"].hinges, key=lambda h: h.contribution * (1 - h.eta))
    repaired = visit("rc5-e", "repair", damaged, [(worst, 0)])
    gain = repaired.result.directions["x"].r - damaged.result.directions["x"].r
    assert gain == pytest.approx(worst.contribution * (1 - worst.eta))
    assert not repaired.result.inspected


@pytest.mark.parametrize("name", ["rc5-e", "school3"])
def test_an_inspection_replaces_the_estimates_and_outlasts_a_faint_aftershock(name):
    damaged = shock(name, 1)
    inspected = visit(name, "inspection", damaged, [(h, 1) for h in hinges(damaged.result)])
    for outcome in (inspected, shock(name, 0.01, inspected)):
        assert (outcome.result.r, outcome.result.priority) == (0.95, "low")
        assert all(hinge.inspected for hinge in hinges(outcome.result))


def test_a_strong_aftershock_overtakes_an_inspection_but_never_improves_on_it():
    ends = hinges(shock("rc5-e", 0.01).result)
    inspected = visit("rc5-e", "inspection", None, [(h, 3 * (h.member == "beam")) for h in ends])
    later = shock("rc5-e", 0.7, inspected)
    assert np.all(np.array(levels(later)) >= levels(inspected))
    assert later.result.r < inspected.result.r
    for old, new in zip(levels(inspected), hinges(later.result), strict=True):
        assert new.inspected == (new.level == old)


def test_a_partial_inspection_leaves_the_drift_limit_standing():
    damaged = shock("rc5-e", 1, whole=True)
    inspected = visit("rc5-e", "inspection", damaged, [(hinges(damaged.result)[0], 0)])
    assert inspected.result.inspected
    leans = [each.result.directions["x"].storeys[0].residual_drift for each in (damaged, inspected)]
    assert leans[1] == leans[0] > 0
    assert inspected.result.reasons[0].code == "drift_limit"


def test_a_stored_condition_carries_on_exactly():
    first = shock("school3", 1)
    new = intact(*prepared("school3"))
    stored = {
        d: saving.from_bytes(saving.to_bytes(c), new[d].model) for d, c in first.conditions.items()
    }
    restored = first._replace(conditions=stored)
    assert ductilities(shock("school3", 1, restored)) == ductilities(shock("school3", 1, first))


def test_an_inspection_before_an_earthquake_does_not_answer_for_its_drift():
    ends = hinges(shock("rc5-e", 0.01).result)
    later = shock(
        "rc5-e", 1, visit("rc5-e", "inspection", None, [(h, 5) for h in ends]), whole=True
    )
    again = visit("rc5-e", "inspection", later, [(ends[0], 5)])
    assert "drift_limit" in {reason.code for reason in again.result.reasons}


def test_a_result_is_no_longer_marked_as_inspected_once_a_level_has_risen():
    ends = hinges(shock("rc5-e", 0.01).result)
    inspected = visit("rc5-e", "inspection", None, [(ends[1], 2)])
    assert shock("rc5-e", 0.005, inspected).result.inspected
    assert not shock("rc5-e", 0.5, inspected).result.inspected


def test_one_column_at_level_five_is_urgent_however_high_r_is():
    base = hinges(shock("rc5-e", 0.01).result)[0]
    result = visit("rc5-e", "inspection", None, [(base, 5)]).result
    assert (base.contribution > 0.01, result.r > 0.9, result.priority) == (True, True, "urgent")
