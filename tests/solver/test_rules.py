"""The Takeda values are those of the asva package, for the skeleton (0.1, 1/3), (1, 1), flat."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.hysteresis.rules import follow, new_springs
from models.hysteresis.skeleton import bilinear, takeda

SIDE = (1 / 3, 1, 0.3)
TAKEDA = takeda(10 / 3, SIDE, SIDE, 0)

sides = st.tuples(st.floats(0.05, 0.9), st.floats(0.3, 3), st.floats(0.05, 1)).map(
    lambda side: (side[0] * side[1], *side[1:])
)
ratios = st.sampled_from([0, 0.001, 0.02, 0.3])
takedas = st.builds(takeda, st.just(4), sides, sides, ratios)
slipping = st.builds(
    lambda each, slip: each._replace(slip_exponent=slip), takedas, st.floats(0.01, 1)
)
skeletons = takedas | slipping | st.builds(bilinear, st.just(4), st.floats(0.3, 3), ratios)
paths = st.lists(st.integers(-800, 800).map(lambda n: n / 97), min_size=1, max_size=15)


def forces(skeleton, path):
    spring = new_springs([skeleton])[0]
    found = []
    for deformation in path:
        follow(spring, float(deformation))
        found.append(spring.force)
    return np.array(found)


def finely(path, points):
    return np.linspace([0, *path[:-1]], path, points + 1, axis=1)[:, 1:].ravel()


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        ([0.5, 0, -0.5, 0, 0.5, 0.8], [0.6296, -0.1728, -0.6296, 0.1116, 0.6296, 0.8519]),
        ([3, 2, 0, -1, -3, 0, 3], [1, 0.2189, -0.7093, -1, -1, 0.3644, 1]),
        ([3, -3, 1, 0, -1.5, 0, 2, 4], [1, -1, 0.5762, -0.0804, -0.5402, 0.2576, 0.7881, 1]),
        ([0.5, -0.5, 2, 0, -0.5, -1, -2], [0.6296, -0.6296, 1, -0.4768, -0.7384, -1, -1]),
    ],
)
def test_takeda_follows_the_published_paths(path, expected):
    assert forces(TAKEDA, path) == pytest.approx(expected, abs=5e-5)


def loop_area(skeleton, ductility):
    spring = new_springs([skeleton])[0]
    work = []
    for sign in (1, -1, 1, -1, 1):
        follow(spring, float(sign * ductility))
        work.append(spring.work)
    return work[4] - work[2]


@pytest.mark.parametrize(("ductility", "area"), [(2, 1.8228), (3, 3.4395), (5, 6.8590)])
def test_a_steady_takeda_loop_has_the_published_area(ductility, area):
    assert loop_area(TAKEDA, ductility) == pytest.approx(area, abs=5e-5)


@pytest.mark.parametrize(("slip", "ratio"), [(0.25, 0.767744), (0.5, 0.666163), (1, 0.577054)])
def test_slip_narrows_the_loop_as_in_equation_18_of_miura_and_maeda(slip, ratio):
    slipping = TAKEDA._replace(slip_exponent=slip)
    assert loop_area(slipping, 3) / loop_area(TAKEDA, 3) == pytest.approx(ratio, abs=1e-6)


def test_a_reversal_while_slipping_resumes_the_slip():
    slipping = TAKEDA._replace(slip_exponent=0.5)
    direct = forces(slipping, [3, -3, -0.5, 0.5, 2.5])
    assert forces(slipping, [3, -3, -0.5, -0.55, 0.5, 2.5])[-2:] == pytest.approx(direct[-2:])


def test_a_reversal_before_zero_force_resumes_the_interrupted_line():
    direct = forces(TAKEDA, [3, -3, 1, -1, 0.5, 2])
    interrupted = forces(TAKEDA, [3, -3, 1, -1, 0.2, 0.1, 0.5, 2])
    assert interrupted[-2:] == pytest.approx(direct[-2:])


def test_a_wider_loop_does_not_slip_toward_a_small_earlier_reversal():
    with_a_small_loop = forces(TAKEDA, [3, -3, -1.7, -3, 0])
    assert 0 < with_a_small_loop[2] < 0.01
    assert with_a_small_loop[-1] == pytest.approx(0.3644, abs=5e-5)


def test_bilinear_hardens_kinematically():
    """Yield at (1, 2), then a slope of 0.2: the force stays within 0.2 d +- 1.8."""
    assert forces(bilinear(2, 2, 0.1), [3, 1, 0, -2, 0, 1]) == pytest.approx(
        [2.4, -1.6, -1.8, -2.2, 1.8, 2.0]
    )


@given(skeletons, paths)
def test_the_size_of_the_steps_does_not_matter(skeleton, path):
    assert forces(skeleton, finely(path, 7))[6::7] == pytest.approx(
        forces(skeleton, path), abs=1e-9
    )


@given(skeletons, paths)
def test_force_never_falls_while_deformation_grows(skeleton, path):
    fine = finely(path, 20)
    assert np.all(np.diff(forces(skeleton, fine)) * np.diff(fine) >= -1e-12)


@given(skeletons, paths)
def test_a_mirrored_spring_mirrors_its_forces(skeleton, path):
    mirrored = skeleton._replace(sides=skeleton.sides[::-1])
    assert forces(mirrored, np.negative(path)) == pytest.approx(-forces(skeleton, path), abs=1e-9)


@given(paths)
def test_takeda_stays_within_its_strength_and_makes_no_energy(path):
    spring = new_springs([TAKEDA])[0]
    for deformation in finely(path, 5):
        follow(spring, deformation)
        assert abs(spring.force) <= 1 + 1e-9
        assert spring.work >= -1e-9
