"""How background work stands back."""

import threading
from concurrent.futures import ThreadPoolExecutor, wait

import pytest

from workers.jobs.turns import StoppedError, Turns

A_WHILE_S = 0.1


@pytest.fixture
def attempt():
    """Ask for a turn in another thread, and keep it until `release` is set."""

    def take(turns, kind, release):
        with turns.turn(kind):
            return release is None or release.wait(60)

    with ThreadPoolExecutor() as pool:
        yield lambda turns, kind, release=None: pool.submit(take, turns, kind, release)


def is_kept_waiting(future):
    return not wait([future], A_WHILE_S).done


@pytest.mark.parametrize(
    ("running", "waiting"),
    [("assess", "opinion"), ("precompute", "outlook"), ("opinion", "outlook")],
)
def test_no_turn_is_given_while_more_pressing_work_runs(attempt, running, waiting):
    turns = Turns(2)
    with turns.job(running):
        future = attempt(turns, waiting)
        assert is_kept_waiting(future)
    assert future.result(60)


@pytest.mark.parametrize("running", ["drill", "precompute"])
def test_an_opinion_waits_for_no_work_that_may_take_hours(attempt, running):
    turns = Turns(1)
    with turns.job(running):
        assert attempt(turns, "opinion").result(60)


def test_an_opinion_passes_an_outlook_that_waits(attempt):
    turns = Turns(1)
    with turns.job("outlook"), turns.job("opinion"):
        outlook = attempt(turns, "outlook")
        assert is_kept_waiting(outlook)
        assert attempt(turns, "opinion").result(60)


def test_a_job_that_has_had_its_turn_goes_behind_one_that_waits(attempt):
    turns, release = Turns(1), threading.Event()
    with turns.turn("opinion"):
        waiting = attempt(turns, "opinion", release)
        assert is_kept_waiting(waiting)
    again = attempt(turns, "opinion")
    assert is_kept_waiting(again)
    release.set()
    assert again.result(60)


def test_stopping_ends_the_wait(attempt):
    turns = Turns(1)
    with turns.job("assess"):
        future = attempt(turns, "opinion")
        turns.stop()
        with pytest.raises(StoppedError):
            future.result(60)
