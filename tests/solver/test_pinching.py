"""The pinching rule. The expected forces are worked by hand from its statement in the manual."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from models.hysteresis.rules import follow, give_past, new_springs
from models.hysteresis.skeleton import Pinch, bilinear, pinched, takeda
from tests.solver.test_rules import finely, forces, loop_area, paths

BRACES = pinched(bilinear(1, 1, 0), Pinch(0.2, 1, 1))
WALL = pinched(takeda(1, (1, 2, 1 / 3), (1, 2, 1 / 3), 0), Pinch(0.15, 0.5, 0.8))  # to (6, 2)

wall_sides = st.tuples(st.floats(0.3, 0.9), st.just(1), st.floats(0.1, 0.9))
walls = st.builds(
    lambda side, retention: pinched(takeda(1, side, side, 0), Pinch(0.15, 0.5, retention)),
    wall_sides,
    st.floats(0.8, 1),
)
braces = st.builds(
    lambda ratio, slip: pinched(bilinear(1, 1, ratio), Pinch(slip, 1, 1)),
    st.sampled_from([0, 0.01, 0.5]),
    st.floats(0.005, 0.75),
)


def test_a_stretched_brace_is_slack_until_its_stretch_is_taken_up():
    path = [3, 2, 0, -0.5, -2, 0, 2.2, 2.6, 3, 4]
    assert forces(BRACES, path) == pytest.approx([1, 0, -0.2, -0.5, -1, 0.2, 0.2, 0.6, 1, 1])


def test_a_steady_loop_of_braces_is_a_band_of_the_slip_force():
    """0.4 high, and 4 long: the stretch of 2 on each side."""
    assert loop_area(BRACES, 3) == pytest.approx(1.6)


def test_a_wall_keeps_its_retention_on_the_second_cycle_and_tends_to_its_square():
    peaks = forces(WALL, [4, -4] * 20)[::2] / 1.6  # the skeleton's force there
    assert peaks[:3] == pytest.approx([1, 0.8, 0.8 - 0.16 / 1.8])
    assert peaks[-1] == pytest.approx(0.64)


def test_a_wall_slips_and_then_rises_to_rejoin_its_skeleton():
    """From (4, 1.6), half of the plastic 2.4 is slack: the rise is from (1.5, 0.3) to (4, 1.28)."""
    found = forces(WALL, [4, -0.2, 1, 1.5, 2.75, 5, 7])
    assert found == pytest.approx([1.6, -0.3, 0.3, 0.3, 0.79, 1.672, 2])


def test_a_wall_that_barely_yields_barely_weakens():
    assert forces(WALL, [1.001, -1, 1.001])[-1] == pytest.approx(1, abs=1e-3)


def test_a_wall_that_was_found_damaged_behaves_as_one_that_was_shaken_so_far():
    spring = new_springs([WALL])[0]
    give_past(spring, np.array([4.0, 0.0]))
    found = []
    for deformation in (0.1, 2.75, -0.9):
        follow(spring, deformation)
        found.append(spring.force)
    assert found == pytest.approx([0.1, 0.79, -0.9])


@given(walls | braces, paths)
def test_the_size_of_the_steps_does_not_matter(skeleton, path):
    coarse = forces(skeleton, path)
    assert forces(skeleton, finely(path, 7))[6::7] == pytest.approx(coarse, abs=1e-9)
    assert forces(skeleton, np.negative(path)) == pytest.approx(-coarse, abs=1e-9)


@given(walls | braces, paths)
def test_it_stays_under_its_skeleton_and_never_gives_back_what_it_dissipated(skeleton, path):
    spring, dissipated = new_springs([skeleton])[0], 0
    for deformation in finely(path, 10):
        follow(spring, deformation)
        before, dissipated = dissipated, spring.work - spring.force**2 / 2
        assert dissipated >= before - 1e-9
        assert 0 <= spring.stiffness <= 1 + 1e-9
        assert abs(spring.force) <= forces(skeleton, [max(spring.peak)])[0] + 1e-9
