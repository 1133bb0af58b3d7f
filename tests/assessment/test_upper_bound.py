"""A record that may understate the shaking never gives a clean-looking R."""

import pytest

from models.damage import saving
from models.damage.priority import PRIORITIES
from models.motion.quality import understates
from models.notice import Notice
from service.cli.summaries.assessment import assessment_summary
from service.drawings.damage_map import draw_damage_map
from tests.assessment.shocks import (
    EAST,
    NORTH,
    columns,
    hinges,
    motion,
    prepared,
    shock,
    visit,
)
from workers.assessment import assess, intact

NAME = "rc3-b"


def faulty_shock(scale, code="clipped"):
    record = motion(scale).noting(Notice(code=code, message="A fault.", message_ja="異常。"))
    return assess(*prepared(NAME), record)


@pytest.mark.parametrize(
    ("code", "scale"), [("clipped", 0.1), ("cut_off", 0.3), ("gap_in_shaking", 0.1)]
)
def test_the_priority_rises_a_step_and_the_first_reason_says_why(code, scale):
    sound, faulty = shock(NAME, scale).result, faulty_shock(scale, code).result
    assert (sound.r_is_upper_bound, faulty.r_is_upper_bound, faulty.r) == (False, True, sound.r)
    assert PRIORITIES.index(faulty.priority) == PRIORITIES.index(sound.priority) + 1
    assert faulty.reasons[0].code == "upper_bound"


def test_a_dead_horizontal_matters_only_in_strong_shaking():
    assert understates(columns(NORTH, 0 * EAST))
    assert not understates(columns(0.01 * NORTH, 0 * EAST))


def test_the_mark_outlasts_storage_and_a_sound_aftershock():
    first, new = faulty_shock(0.1), intact(*prepared(NAME))
    stored = {
        d: saving.from_bytes(saving.to_bytes(c), new[d].model) for d, c in first.conditions.items()
    }
    later = shock(NAME, 0.01, first._replace(conditions=stored)).result
    assert (later.r_is_upper_bound, later.priority) == (True, first.result.priority)
    assert "earlier record" in later.reasons[0].message


def test_the_mark_lapses_once_every_hinge_has_been_seen_or_repaired():
    first = faulty_shock(0.1)
    last, *others = [(hinge, 0) for hinge in hinges(first.result)]
    nearly = visit(NAME, "inspection", first, others)
    assert nearly.result.r_is_upper_bound
    for done in (visit(NAME, "inspection", nearly, [last]), visit(NAME, "repair", first, None)):
        assert (done.result.r_is_upper_bound, done.result.priority) == (False, "low")


@pytest.mark.parametrize("show", [assessment_summary, draw_damage_map])
def test_people_are_shown_the_bound_its_cause_and_whether_it_is_provisional(show):
    building, result = prepared(NAME)[0], faulty_shock(0.5).result
    shown = show(building, result)
    assert ("R ≤ 0." in shown, "R = " in shown, "is clipped" in shown) == (True, False, True)
    assert "Provisional" not in shown
    assert "Provisional" in show(building, result.model_copy(update={"provisional": True}))


def test_a_collapse_is_named_before_the_doubt():
    assert faulty_shock(6).result.reasons[0].code == "collapse"
