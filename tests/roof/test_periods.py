"""The first period, measured on buildings whose period is known."""

import json
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

from models.motion.orientation import UNKNOWN, Orientation, towards
from models.motion.reading import read_record
from models.motion.record import Component, Record, SourceFile
from models.motion.roof.floors import highest
from models.motion.roof.measurement import Periods
from models.motion.roof.pairing import measure_along
from models.motion.roof.periods import first_period
from models.motion.roof.reading import roof_within
from models.motion.signals import resample
from tests.roof.swaying import (
    FRAME,
    WALL,
    earthquake,
    noisy,
    roof_of,
    shear_modes,
    softening_roof_of,
)

DT = 0.01
GROUND = earthquake()
START = datetime(2024, 1, 1, tzinfo=UTC)
X, Y = Orientation(axis="x"), Orientation(axis="y")


def measured(base, roof, noise=0.001):
    return first_period(noisy(base, noise), noisy(roof, noise, 2), DT)


def given(measurement):
    return [each for each in dict(measurement.periods).values() if each]


@pytest.mark.parametrize("modes", [shear_modes(1), FRAME, WALL], ids=["mass", "frame", "wall"])
@pytest.mark.parametrize("period", [0.2, 0.7, 2])
def test_a_linear_building_shows_its_period_throughout(period, modes):
    found = given(measured(GROUND, roof_of(GROUND, DT, period, modes)))
    assert found == pytest.approx([period] * 3, rel=0.03)


def test_a_tower_shows_its_period_only_where_there_are_cycles_enough():
    periods = measured(GROUND, roof_of(GROUND, DT, 6)).periods
    assert (periods.whole_s, periods.before_s) == (pytest.approx(6, rel=0.03), None)


def test_a_period_that_lengthens_is_told_before_and_after():
    periods = measured(GROUND, softening_roof_of(GROUND, DT, 0.6, 0.9)).periods
    assert (periods.before_s, periods.after_s) == pytest.approx((0.6, 0.9), rel=0.03)


def test_free_swaying_after_the_ground_has_stopped_gives_the_period():
    ground = GROUND * (np.arange(len(GROUND)) < 2900)
    ground[2890:2900] *= 4  # so that the strong part lasts to the very end
    periods = measured(ground, softening_roof_of(ground, DT, 1, 1.4)).periods
    assert periods.after_s == pytest.approx(1.4, rel=0.03)


ROOF = roof_of(GROUND, DT, 0.7)
SHORT = earthquake(before=3, after=7)


@pytest.mark.parametrize(
    ("base", "roof"),
    [
        pytest.param(GROUND, GROUND, id="the same channel twice"),
        pytest.param(ROOF, GROUND, id="swapped"),
        pytest.param(GROUND, 0 * ROOF, id="dead roof"),
        pytest.param(0 * GROUND, ROOF, id="dead base"),
        pytest.param(GROUND, noisy(ROOF, 3, 3), id="noise"),
        pytest.param(GROUND, 3 * ROOF, id="a gain that makes the second mode look like a first"),
        pytest.param(GROUND[700:], ROOF[:-700], id="clocks 7 s apart"),
        pytest.param(earthquake(seed=5), ROOF, id="another earthquake"),
        pytest.param(SHORT, roof_of(SHORT, DT, 5), id="four cycles of a frame"),
        pytest.param(SHORT, roof_of(SHORT, DT, 5, WALL), id="four cycles of a wall"),
        pytest.param(GROUND[:20], ROOF[:20], id="a few samples"),
    ],
)
def test_what_cannot_be_told_is_null_with_a_cause(base, roof):
    found = measured(base, roof)
    assert found.periods == Periods()
    assert found.doubt


def sensor(x, y, azimuths, dt=DT, late=0):
    """In a building whose x points at 30 degrees."""
    turns = np.radians(30 - np.array(azimuths))
    rows = (resample(np.cos(t) * x + np.sin(t) * y, DT, dt, late) for t in turns)
    start = START + timedelta(seconds=late)
    ways = zip(rows, map(towards, azimuths), strict=True)
    return Record("", tuple(Component("", row, dt, way, start) for row, way in ways))


ACROSS = earthquake(seed=3)
BASE = sensor(GROUND, ACROSS, (0, 90), dt=0.005)
ABOVE = ROOF, roof_of(ACROSS, DT, 1.1)


def wholes(base, roof):
    return [each.periods.whole_s for each in measure_along(base, roof, [X, Y], 30)]


def test_sensors_may_differ_in_rate_start_and_orientation():
    roof = sensor(*ABOVE, (250, 160), dt=0.02, late=4.313)
    assert wholes(BASE, roof) == pytest.approx([0.7, 1.1], rel=0.01)


def test_one_roof_channel_measures_only_its_own_direction():
    assert wholes(BASE, sensor(*ABOVE, (120,))) == [None, pytest.approx(1.1, rel=0.01)]


def test_a_lone_pair_of_unknown_direction_stands_for_both():
    base, roof = (Record("", (Component("", each, DT, UNKNOWN),)) for each in (GROUND, ROOF))
    assert wholes(base, roof) == pytest.approx([0.7, 0.7], rel=0.01)


def test_records_of_different_days_say_so():
    roof = sensor(*ABOVE, (0, 90))
    later = tuple(replace(each, start=START + timedelta(days=400)) for each in roof.components)
    [found] = measure_along(BASE, replace(roof, components=later), [X])
    assert "share no time" in str(found.doubt)


@pytest.mark.parametrize(
    ("places", "top"),
    [
        (["9th floor", "12th floor", "Basement"], "12th floor"),
        (["Tenth floor", "Level 9"], "Tenth floor"),
        (["14階", "屋上", "塔屋"], "屋上"),
        (["Roof: north wall", "Roof: center", "6F"], "Roof: center"),
    ],
)
def test_the_highest_floor_is_found_by_its_name(places, top):
    components = [Component(place, GROUND, DT, towards(0)) for place in places]
    assert [each.name for each in highest(components)] == [top]


def test_575_market_street_sways_in_about_five_seconds(records):
    """The peak of the records' spectral ratio is at 4.8 s, to within a line's width of 10 %."""
    entries = json.loads((records / "expected.json").read_text(encoding="utf-8"))
    (entry,) = (each for each in entries if "575market" in each["id"])
    record = read_record([SourceFile(n, (records / n).read_bytes()) for n in entry["files"]])
    along, across = measure_along(record, roof_within(record), [X, Y], 135)
    assert given(along) == [pytest.approx(4.8, rel=0.1)]
    assert given(across) == []
