"""Sato's equations, each against a closed form or the frame solver."""

import math
from pathlib import Path

import numpy as np
import pytest

from models.building.dampers import dampers_of
from models.building.members import members_of
from models.building.reading import read_building
from models.errors import InputError
from models.frame.condensation import displacements, new_system
from models.frame.model import build_model
from models.frame.pushover import push
from models.kernels import column
from precompute.studies.bench import Bench
from precompute.studies.steel_design import waves
from precompute.studies.steel_design.frames import elastic_limit, frame_figures
from precompute.studies.steel_design.grades import graded, graded_members
from precompute.studies.steel_design.joints import (
    drift_per_moment,
    joint_shares,
    least_strength_ratio,
    nodes_of,
)
from precompute.studies.steel_design.stresses import elastic_stresses, overturning_forces
from precompute.studies.steel_design.sweep import SweepCase, best_amount, sweeps
from precompute.studies.steel_design.variants import damper_amount, with_amount, with_grades
from service import examples
from service.studies.building_file import building_file
from tests.buildings import BRB, MAXWELL, example, frame, load, steel, steel_frame

E, G = 205e6, 79e6  # kN/m2
# □-400x400x19 and H-500x200x10x16, in m
COLUMN_A, COLUMN_I = 0.4**2 - 0.362**2, (0.4**4 - 0.362**4) / 12
COLUMN_WEBS, COLUMN_ZP = 2 * 0.019 * 0.362, (0.4**3 - 0.362**3) / 4
BEAM_A, BEAM_I = 0.2 * 0.5 - 0.19 * 0.468, (0.2 * 0.5**3 - 0.19 * 0.468**3) / 12
BEAM_WEB, BEAM_ZP = 0.01 * 0.468, (0.2 * 0.5**2 - 0.19 * 0.468**2) / 4


def shaking(peak, period=0.6, cycles=6):
    time = np.arange(0, cycles * period, 0.01)
    envelope = np.sin(np.pi * time / time[-1]) ** 2
    return waves.Wave(peak * envelope * np.sin(2 * np.pi * time / period), 0.01)


def joint_at(building, storey, index):
    joints = joint_shares(members_of(building, "x"))
    return next(each for each in joints if (each.storey, each.index) == (storey, index))


def cantilever(**options):
    """A column that carries 600 kN on 4 m."""
    return load(frame(steel("column", "□-400x400x19"), None, spans=(), **options))


@pytest.mark.parametrize("direction", ["x", "y"])
def test_the_example_has_the_papers_weight_damper_amount_and_strength_ratio(direction):
    building = load(example("steel8"))
    assert sum(storey.weight_kn for storey in building.storeys) == 79_771
    assert damper_amount(building, direction) == pytest.approx(0.20, rel=1e-4)
    assert sum(each.copies for each in dampers_of(building, direction)) == 8 * 8
    assert least_strength_ratio(joint_shares(members_of(building, direction))) >= 1.5


def test_the_conventional_design_of_the_docs_has_the_papers_weight_and_damper_amount():
    path = Path(__file__).parents[2] / "docs/studies/steel-design/s4-05h.yaml"
    building = read_building(path.read_bytes(), path.name)
    assert sum(storey.weight_kn for storey in building.storeys) == 78_009
    assert damper_amount(building, "x") == pytest.approx(0.20, rel=1e-4)


def test_resized_braces_follow_eqs_1_and_2_in_every_storey():
    resized = with_amount(load(example("steel8")), "x", 0.1)
    for damper in dampers_of(resized, "x"):
        length = math.hypot(3, 5 if damper.place.storey == 1 else 4)
        area = 0.1 * 79_771 / (8 * 3 / length) / 225e3
        assert damper.keys.core_area_mm2 == pytest.approx(1e6 * area, rel=2e-4)
        assert damper.skeleton[1] == pytest.approx(E * area / (0.25 * length), rel=2e-4)


def test_the_amount_is_the_shear_that_the_braces_add_to_a_pushover():
    building = load(steel_frame(BRB, storeys=1, post_yield_ratio=0))
    model = build_model(building, "x")
    braced, bare = (push(model.with_dampers(each), np.ones(1), 0.05) for each in (True, False))
    added = braced.base_shear[-1] - bare.base_shear[-1]
    assert damper_amount(building, "x") == pytest.approx(added / 900, rel=1e-3)


def test_over_a_storey_without_braces_the_amount_is_of_the_weight_above():
    keys = steel_frame(BRB)
    keys["frames"][0]["braces"][0] = None
    assert damper_amount(load(keys), "x") == pytest.approx(2 * 150 * 3 / 5 / 1800)


def test_a_variant_leaves_the_other_direction_and_viscous_dampers_alone():
    keys = steel_frame(BRB)
    keys["dampers"]["V"] = MAXWELL
    keys["sections"]["G_SA440"] = steel("beam", "H-600x200x12x19")  # the name that it would take
    keys["frames"][0]["braces"] = [["D", "V"]] * 3
    keys["frames"].append(keys["frames"][0] | {"name": "X1", "direction": "y"})
    keys["frames"][1]["beams"] = ["G", "G_SA440", "G"]
    given = load(keys)
    grades = {member.place: "SA440" for member in members_of(given, "x")}
    changed = with_grades(with_amount(given, "x", 0.3), "x", grades)
    assert members_of(changed, "y") == members_of(given, "y")
    assert dampers_of(changed, "y") == dampers_of(given, "y")
    assert dampers_of(changed, "x")[1] == dampers_of(given, "x")[1]
    assert damper_amount(changed, "x") == pytest.approx(0.3, rel=1e-4)
    assert {each.properties.steel.grade for each in members_of(changed, "x")} == {"SA440"}


@pytest.mark.parametrize(("index", "beams"), [(2, 2), (1, 1)])
def test_deformation_shares_are_eq_3_and_a_lone_beam_bends_twice_as_far(index, beams):
    """The rigid zones are 0.25 - 0.1 m in a column and 0.2 - 0.125 m in a beam."""
    height, span, clear_height, clear_span = 4, 6, 3.7, 5.85
    of_beams = (height / span) ** 2 * 2 / beams
    parts = np.array([
        clear_height**3 / (12 * E * COLUMN_I),
        clear_span**3 / (12 * E * BEAM_I) * of_beams,
        clear_height / (COLUMN_WEBS * G),
        clear_span / (BEAM_WEB * G) * of_beams,
    ])  # fmt: skip
    joint = joint_at(load(steel_frame(storeys=4)), 2, index)
    found = [joint.column_bending, joint.beam_bending, joint.column_shear, joint.beam_shear]
    assert found == pytest.approx(parts / parts.sum())


def test_the_parts_of_eq_5_add_up_to_the_solvers_drift_in_a_wide_frame():
    """One force on the roof bends every member of the middle about its centre."""
    model = build_model(load(steel_frame(storeys=8, spans=(6,) * 20, weight=100)), "x")
    pushed = push(model, np.eye(8)[-1], 1e-4)
    node = next(each for each in nodes_of(model.parts.members) if each.joint == (4, 10))
    ends = model.end_springs.reshape(-1, 2)[model.parts.members.index(node.columns[0])]
    shear = abs(column(pushed.springs, "force")[ends].sum()) / node.columns[0].length
    drift = shear * 4 * (drift_per_moment(node.columns) + drift_per_moment(node.beams)).sum()
    assert drift == pytest.approx(model.drifts(pushed.sways[-1])[3], rel=0.01)


def test_the_strength_ratio_is_that_of_the_plastic_moments_and_spares_the_roof():
    building = load(steel_frame(weight=1))
    ratio = 325 * COLUMN_ZP / (235 * BEAM_ZP)
    assert joint_at(building, 1, 1).strength_ratio == pytest.approx(2 * ratio, rel=1e-5)
    assert joint_at(building, 3, 2).strength_ratio == pytest.approx(ratio / 2, rel=1e-5)
    least = least_strength_ratio(joint_shares(members_of(building, "x")))
    assert least == pytest.approx(ratio, rel=1e-5)


def test_a_slow_push_stresses_a_cantilever_far_past_yield_as_statics_says():
    building = cantilever()
    (stress,) = elastic_stresses(building, build_model(building, "x"), shaking(9.80665, 80, 0.5))
    assert stress == pytest.approx((600 * 4 * 0.2 / COLUMN_I + 600 / COLUMN_A) / 1000, rel=0.005)


@pytest.mark.parametrize("shape", ["chevron", "v", "rising", "falling"])
def test_the_overturning_forces_are_those_that_stretch_the_solvers_columns(shape):
    model = build_model(load(steel_frame(BRB | {"shape": shape}, spans=(6, 8))), "x")
    pushed = push(model, np.full(3, 1 / 3), 0.004)
    moved = displacements(new_system(model.structure, pushed.springs), pushed.sways[-1])
    elements, sizes = model.structure.elements, np.abs(column(pushed.springs, "force"))
    stretch = (moved[column(elements, "axial_dofs")] * column(elements, "elongation")).sum(axis=1)
    moments = sizes[model.end_springs].reshape(-1, 2)
    found = overturning_forces(model, moments, sizes[model.damper_springs])
    assert found == pytest.approx(column(elements, "axial_stiffness") * stretch, abs=1e-3)


@pytest.mark.parametrize(
    ("size", "stress", "grade", "overstressed"),
    [
        ("□-400x400x19", 235 / 1.25, "SN400", False),
        ("□-400x400x19", 189, "SN490", False),
        ("□-400x400x19", 250, "SN490", False),
        ("□-400x400x45", 250, "TMCP355", False),  # thick SN490 has 295
        ("□-400x400x19", 300, "TMCP385", False),
        ("□-400x400x19", 350, "SA440", False),
        ("□-400x400x19", 560, "H-SA700", False),
        ("□-400x400x19", 561, "H-SA700", True),
    ],
)
def test_a_member_takes_the_lowest_grade_of_table_4_that_holds(size, stress, grade, overstressed):
    building = load(frame(steel("column", size), None, spans=()))
    members = members_of(building, "x")
    (found,) = graded(building, members, {members[0].place: stress}, margin=1.25)
    assert (found.grade, found.is_overstressed) == (grade, overstressed)


def test_columns_are_raised_until_they_are_half_as_strong_again_as_the_beams():
    building = load(steel_frame(BRB))
    members = members_of(building, "x")
    stresses = {each.place: 400 if each.place.kind == "beam" else 10 for each in members}
    found = graded(building, members, stresses, margin=1)
    regraded = with_grades(building, "x", {each.place: each.grade for each in found})
    assert 1.5 <= least_strength_ratio(joint_shares(members_of(regraded, "x"))) < 1.7
    assert {each.index for each in found if each.for_strength_ratio} == {2}


def test_a_mirrored_frame_gets_mirrored_grades():
    keys = steel_frame(BRB, spans=(6, 6, 6), weight=1500)
    keys["frames"][0]["braces"] = [[None, "D", None]] * 3
    found = graded_members(load(keys), "x", shaking(2.5), 1.1, Bench())
    for kind in ("beam", "column"):
        rows = [[m.grade for m in found if (m.member, m.storey) == (kind, s)] for s in (1, 2, 3)]
        assert rows == [row[::-1] for row in rows]
    assert len({each.grade for each in found}) > 2


def test_the_mean_strength_is_eq_6():
    keys = steel_frame(BRB, storeys=1)
    keys["sections"]["C"]["grade"] = "H-SA700"
    columns, beams = 7.85 * 3 * 4 * COLUMN_A, 7.85 * 2 * 6 * BEAM_A
    found = frame_figures(load(keys), build_model(load(keys), "x"), standard_mass=5)
    mean = (700 * columns + 235 * beams) / (columns + beams)
    assert found.mean_strength_n_mm2 == pytest.approx(mean * (columns + beams) / 5)
    assert found.high_strength_share == pytest.approx(columns / (columns + beams))


def test_the_elastic_limit_of_a_cantilever_is_where_its_foot_yields():
    building, shear = cantilever(weight=1), 325e3 * COLUMN_ZP / 4
    drift = shear * (4**2 / (3 * E * COLUMN_I) + 1 / (G * COLUMN_WEBS))
    limit = elastic_limit(building, build_model(building, "x"))
    assert limit == pytest.approx((drift, shear), rel=1e-5)


def test_without_damping_the_frame_and_the_braces_share_all_the_input():
    """But for the elastic swaying that is left, which is small after so many cycles."""
    keys = steel_frame(BRB, storeys=2, damping={"kind": "initial", "ratio": 0}, post_yield_ratio=0)
    building = load(keys | {"comfort": {"threshold_m_s": 2}})
    *_, extreme = sweeps(building, "x", shaking(4, period=0.7, cycles=30), Bench())
    bare, *_, braced = extreme.cases
    assert (bare.amount, braced.amount) == (0, 1.5 * 2 * 150 * 3 / 5 / 1800)
    assert bare.damper_share == 0
    assert min(braced.frame_share, braced.damper_share) > 0.05
    for case in extreme.cases:
        assert case.frame_share + case.damper_share == pytest.approx(1, abs=0.01)


def test_the_base_shear_coefficient_of_a_slow_push_is_its_acceleration():
    building = load(steel_frame(BRB, storeys=1))
    _, great, _ = sweeps(building, "x", shaking(0.3 * 9.80665, 40, 0.5), Bench())
    assert [each.base_shear_coefficient for each in great.cases] == pytest.approx([0.3] * 7, 0.01)


def test_the_best_amount_is_the_least_of_those_that_stand_with_the_least_damage():
    def case(amount, damage, collapsed=False):
        return SweepCase.model_construct(amount=amount, frame_knm=damage, collapsed=collapsed)

    assert best_amount([case(0, 1, True), case(0.1, 9), case(0.2, 5), case(0.3, 7)]) == 0.2
    assert best_amount([case(0.1, 9), case(0.2, 0), case(0.3, 0)]) == 0.2
    assert best_amount([case(0, 1, True)]) is None


def test_a_wave_keeps_the_phase_of_a_record_and_takes_the_papers_spectrum():
    """Two bursts 12 s apart stay so, and 2 x 5.12 / (2 pi) is 1.63 m/s."""
    noise = np.random.default_rng(1).normal(size=(2, 400)) * np.hanning(400)
    wave = waves.with_phase_of(waves.Wave(np.r_[noise[0], np.zeros(800), noise[1]], 0.01))
    ratios = np.array([wave.pseudo_velocity(each) for each in np.linspace(0.7, 4, 12)]) / 1.63
    assert np.abs(ratios - 1).max() < 0.2  # past which a record is refused
    assert ratios.mean() == pytest.approx(1, abs=0.03)
    between = wave.ground[len(wave.ground) // 2 :][:200]
    assert np.abs(between).max() < 0.25 * np.abs(wave.ground).max()


def test_a_silent_record_has_no_phase_to_lend():
    with pytest.raises(InputError, match="cannot be fitted"):
        waves.with_phase_of(waves.Wave(np.zeros(500), 0.01))


@pytest.mark.parametrize("name", ["office6", "school3", "rc10-e", "steel8"])
def test_a_building_that_is_written_reads_back_the_same(name):
    building = read_building(examples.read(name), name).model_copy(update={"name": "null: 棟 #1"})
    text = building_file(building, "A comment\nof two lines")
    assert read_building(text.encode(), name).fingerprint() == building.fingerprint()
