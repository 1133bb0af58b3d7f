"""R against the intensity of the shaking."""

import math
from contextlib import contextmanager

import pytest

from models.building.reading import read_building
from models.errors import AnalysisError
from models.motion.code_earthquake import FILE_OPTIONS, as_file, code_earthquake
from models.motion.reading import read_record
from models.pace import Pace
from precompute.building import precompute
from precompute.cache import afresh
from precompute.intensity import (
    POINTS,
    IntensityPoint,
    Shaken,
    explored,
    intensity_curve,
    onsets_of,
    scale_of,
)
from tests.service.harness import portal
from workers.assessment import assess

LIMIT = 0.02
# A second frame of half the strength, so that y governs.
TWO_WAYS = portal("a").replace(
    b"frames:\n",
    b"  G2: {kind: explicit, ei_knm2: 45200, ea_kn: 1580000,"
    b" hinge: {model: bilinear, yield_knm: 60, post_yield_ratio: 0.02}}\n"
    b"frames:\n  - {name: X1, direction: y, spans_m: [6.0], columns: [C1], beams: [G2]}\n",
)


def traced(source, *pace):
    building = read_building(source, "a")
    precomputed = precompute(building)
    return building, precomputed, intensity_curve(building, precomputed, afresh, *pace)


@pytest.fixture(scope="module")
def two_ways():
    return traced(TWO_WAYS)


@pytest.mark.parametrize("place", [0, 4])
def test_a_point_is_what_assessing_its_waves_as_records_gives(two_ways, place):
    """The first point is not analysed, but scaled up from a fainter one."""
    building, precomputed, curve = two_ways
    point = curve.points[place]
    files = [as_file(code_earthquake(building.site, seed), "wave") for seed in range(curve.waves)]
    records = [read_record([file], FILE_OPTIONS) for file in files]
    results = [assess(building, precomputed, each, scale=point.scale).result for each in records]

    rs = [each.r for each in results]
    assert (point.r_lowest, point.r, point.r_highest) == pytest.approx(
        (min(rs), sum(rs) / len(rs), max(rs)), abs=0.01
    )
    drifts = [each.storeys[0].peak_drift for r in results for each in r.directions.values()]
    assert point.peak_drift == pytest.approx(max(drifts), rel=0.05)
    for measure, tolerance in {"jma_intensity": 0.1, "pga_m_s2": 0.01, "pgv_m_s": 0.01}.items():
        mean = sum(getattr(each.motion, measure) for each in results) / len(results)
        assert getattr(point, measure) == pytest.approx(mean, abs=tolerance)


def test_ten_times_the_zone_factor_changes_the_scales_and_not_the_onsets():
    weak, strong = (
        traced(portal("a").replace(b"zone_factor: 1.0", b"zone_factor: %.1f" % zone))[2]
        for zone in (0.2, 2)
    )
    assert weak.onsets == strong.onsets
    assert weak.points[0].scale == pytest.approx(10 * strong.points[0].scale)


def test_one_thread_gives_the_same_curve_in_about_sixty_turns(two_ways):
    turns = []

    @contextmanager
    def turn():
        turns.append(1)
        yield

    assert traced(TWO_WAYS, Pace(1, turn))[2] == two_ways[2]
    assert 60 <= len(turns) <= 65


def invented(cracks_at, limit_at):
    """A building whose drift is in proportion to the scale."""

    def shake(rung):
        scale = scale_of(rung)
        r = 1 if scale <= cracks_at else max(0.95 - 0.7 * scale / limit_at, 0)
        return [Shaken(r, LIMIT * scale / limit_at, scale / cracks_at)]

    return shake


@pytest.mark.parametrize(
    ("cracks_at", "limit_at"), [(0.05, 0.7), (2e-5, 0.003), (30, 400), (math.inf, 0.5)]
)
def test_the_curve_runs_from_no_damage_to_past_the_limit_whatever_the_guess(cracks_at, limit_at):
    found = explored(invented(cracks_at, limit_at), 0, LIMIT)
    first, last = min(found), max(found)
    assert len(found) <= POINTS
    assert scale_of(first) <= min(cracks_at, limit_at) < scale_of(first + 1)
    assert found[first][0].r == 1
    assert found[last][0].drift > LIMIT


def test_a_building_that_nothing_moves_ends_the_search():
    with pytest.raises(AnalysisError, match="drift limit"):
        explored(lambda rung: [Shaken(1, 1e-3, 0.5)], 0, LIMIT)


def point(intensity, r_lowest, drift):
    rest = {"scale": 1, "pga_m_s2": 1, "pgv_m_s": 1, "r": 1, "r_highest": 1, "grade": "none"}
    return IntensityPoint(jma_intensity=intensity, r_lowest=r_lowest, peak_drift=drift, **rest)


def test_an_onset_is_the_first_crossing_of_the_worst_wave_rounded_down():
    """0.8 is 0.15/0.20 of the way from 4.0 to 5.0, and the limit is halfway from 5.5 to 6.0."""
    points = [(3, 1, 0), (4, 0.95, 0), (5, 0.75, 0), (5.5, 0.85, 0.01), (6, 0.2, 0.03)]
    found = onsets_of([point(*each) for each in points], LIMIT)
    assert (found.damage, found.moderate, found.drift_limit) == (3, 4.7, 5.7)


def test_a_grade_that_the_curve_does_not_reach_has_no_onset():
    assert onsets_of([point(3, 1, 0), point(6, 0.8, 0.03)], LIMIT).moderate is None
