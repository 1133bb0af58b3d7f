"""Layouts of dampers, made from a building's own."""

import math

import numpy as np
import pytest
from pytest import approx

from models.building.dampers import dampers_of
from models.building.loads import ai
from precompute.studies.prediction.layouts import Layout, laid_out, layouts_of
from precompute.studies.prediction.subjects import Family
from precompute.studies.prediction.two_mass import boundary_of
from tests.buildings import BRB, MAXWELL, OIL, load, steel_frame, storey_model, storey_spring
from tests.studies.reduced import reduced

CARRIED = np.array([1, 0.75, 0.5, 0.25])
SHARES = CARRIED * ai(CARRIED, 0.03 * 16)
BRACE = {"kind": "brb", "yield_kn": 100, "stiffness_kn_m": 20_000}


def with_dampers(*dampers):
    springs = (storey_spring(dampers=[f"D{i}"] if d else []) for i, d in enumerate(dampers))
    return storey_model(*springs) | {"dampers": {f"D{i}": d for i, d in enumerate(dampers) if d}}


def keys_in(keys, layout):
    building = load(keys)
    changed = laid_out(building, "x", Family(building, "x").own.system, layout)
    return [each.keys for each in dampers_of(changed, "x")]


def test_boundary_moves_as_in_the_thesis_whatever_the_height():
    names = [f"{kind}{storey:02}" for kind in ("HD", "VD") for storey in range(30, 0, -5)]
    assert [each.name for each in layouts_of(30)] == names
    assert [each.name for each in layouts_of(1)] == ["HD01", "VD01"]


def test_damper_that_changes_kind_follows_the_design_shear_and_keeps_its_mounting():
    mounted = OIL | {"effective_ratio": 0.5, "support_kn_m": 9000}
    keys = with_dampers(BRACE, None, mounted, OIL)
    first, third, fourth = keys_in(keys, Layout(braces_below=True, boundary=3))
    assert (first.yield_kn, fourth.relief_kn) == (100, 80)
    assert (third.yield_kn, third.stiffness_kn_m) == approx(np.array([100, 20_000]) * SHARES[2])
    assert (third.effective_ratio, third.support_kn_m) == (0.5, 9000)

    first, *_ = keys_in(keys, Layout(braces_below=False, boundary=4))
    sizes = np.array([1500, 30_000, 80]) * np.mean(1 / SHARES[2:])
    assert (first.damping_kn_s_m, first.stiffness_kn_m, first.relief_kn) == approx(sizes)


def test_missing_kind_has_the_proportions_of_the_thesis():
    """At its period of 4.46 s, 57,876 kN s/m go with braces of 7,434 kN, and K_d is 4.5 C_d."""
    spring = storey_spring(stiffness=(2 * math.pi / 4.46) ** 2 * 600 / 9.80665)
    braced = storey_model(spring, damper=BRACE | {"yield_kn": 7434})
    (viscous,) = keys_in(braced, Layout(braces_below=False, boundary=1))
    assert (viscous.damping_kn_s_m, viscous.stiffness_kn_m) == approx((57_876, 4.5 * 57_876))
    back = storey_model(spring, damper=MAXWELL | {"damping_kn_s_m": 57_876})
    (brace,) = keys_in(back, Layout(braces_below=True, boundary=1))
    assert brace.yield_kn == approx(7434)
    assert brace.yield_kn / brace.stiffness_kn_m == approx(225 / 307_500 * 8, rel=1e-3)


def test_frame_keeps_the_horizontal_strength_in_a_bay_of_another_shape():
    keys = steel_frame(BRB, storeys=4)
    keys["dampers"]["V"] = MAXWELL
    keys["frames"][0]["braces"] = [["D", None], *[[None, "V"]] * 3]
    _, second, *_ = keys_in(keys, Layout(braces_below=True, boundary=2))
    assert second.shape == "rising"
    assert second.yield_kn * 6 / math.hypot(6, 4) == approx(2 * 150 * 3 / 5 * SHARES[1])


def test_frame_is_reduced_as_the_reduction_study_does_it():
    building = load(steel_frame(BRB, storeys=4))
    family = Family(building, "x")
    expected, found = Family(reduced(building), "x").own.system, family.own.system
    assert found.frame == approx(expected.frame)
    assert np.array(found.braces) == approx(np.array(expected.braces))
    boundaries = {each.layout: boundary_of(each.system) for each in family.layouts()}
    assert [boundaries[name] for name in ("HD04", "HD03", "VD01")] == [None, 3, 1]


@pytest.mark.parametrize(
    ("dampers", "boundary"),
    [
        ((BRACE, BRACE, MAXWELL, None), 2),
        ((MAXWELL, None, BRACE, BRACE), 1),
        ((BRACE, MAXWELL, BRACE, MAXWELL), None),
        ((None, None), None),
    ],
)
def test_two_masses_need_one_change_of_kind(dampers, boundary):
    assert boundary_of(Family(load(with_dampers(*dampers)), "x").own.system) == boundary
