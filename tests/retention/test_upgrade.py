"""New code on an old store: nothing is lost, and nothing changes without a new version."""

from contextlib import contextmanager

import pytest

from models.damage import residual
from models.errors import InputError
from models.motion.record import Record
from precompute import cache
from tests.retention.test_pruning import FAINT, RC
from workers import code
from workers.store import buildings, records
from workers.store.alerts import reading
from workers.store.tables import ConditionRow, PrecomputedRow


@contextmanager
def with_other_code(module, hashed):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(module, "digest", lambda *places: "next")
        hashed.cache_clear()
        yield
    hashed.cache_clear()


@pytest.fixture
def damaged(estate):
    estate.build("a", RC)
    estate.shake("a", 0.3, day=1)
    estate.shake("a", FAINT, day=2)
    return estate


@pytest.fixture
def upgraded(damaged):
    with with_other_code(cache, cache.maker), with_other_code(code, code.code):
        yield damaged


def versions(estate):
    return [each.result and each.result.version for each in estate.history("a")]


def test_the_caches_are_made_anew_and_results_that_hold_are_left_alone(upgraded):
    before = upgraded.state("a")
    upgraded.sweep(retention=None)
    upgraded.work()
    assert (upgraded.state("a"), versions(upgraded)) == (before, [1, 1])
    assert upgraded.count(PrecomputedRow) == upgraded.count(PrecomputedRow, made_by="next") == 1
    last = upgraded.history("a")[-1].id
    assert upgraded.count(ConditionRow) == upgraded.count(ConditionRow, assessment_id=last) == 1


@pytest.mark.parametrize("noticed_by", ["the sweeper", "an aftershock"])
def test_a_past_that_comes_out_otherwise_gets_new_versions_and_an_alert(
    upgraded, monkeypatch, noticed_by
):
    before = upgraded.state("a").r
    monkeypatch.setattr(residual, "FLEXURAL_ETA", (1.0, 0.5, 0.3, 0.2, 0.1, 0.0))
    if noticed_by == "the sweeper":
        upgraded.sweep(retention=None)
        upgraded.work()
    else:
        upgraded.shake("a", FAINT, day=3)
    assert versions(upgraded)[:2] == [2, 2]
    first, *_, last = upgraded.history("a")
    assert last.result.r_before == first.result.r == upgraded.state("a").r < before
    assert reading.newest(upgraded.database, None, None, 1)[0].estimate.r == first.result.r


def test_an_old_record_that_is_now_refused_does_not_cost_the_new_one_its_result(
    upgraded, monkeypatch
):
    load, refused = records.load, upgraded.history("a")[0].record_id

    def stricter(database, record_id):
        if record_id == refused:
            raise InputError("a fault that was overlooked")
        return load(database, record_id)

    monkeypatch.setattr(records, "load", stricter)
    upgraded.shake("a", FAINT, day=3)
    assert [each.status for each in upgraded.history("a")] == ["rejected", "done", "done"]
    assert upgraded.state("a").status == "incomplete"


def test_a_building_that_can_no_longer_be_prepared_says_so_at_once(upgraded, monkeypatch):
    def stricter(*_):
        raise InputError("a key that was overlooked")

    monkeypatch.setattr(buildings, "read_building", stricter)
    upgraded.sweep(retention=None)
    state = upgraded.state("a")
    assert (state.precompute.status, state.r is not None) == ("failed", True)
    assert "overlooked" in state.precompute.error


def test_files_are_known_again_though_their_samples_are_read_otherwise(upgraded, monkeypatch):
    monkeypatch.setattr(Record, "fingerprint", lambda record: "other samples")
    assert upgraded.shake("a", 0.3, day=1) == upgraded.history("a")[0].id
    assert versions(upgraded) == [1, 1]


def test_a_precompute_outlasts_an_upgrade_that_leaves_its_code_alone(damaged):
    with with_other_code(code, code.code):
        damaged.sweep(retention=None)
    assert damaged.count(PrecomputedRow) == 1
