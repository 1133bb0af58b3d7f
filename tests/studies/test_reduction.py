"""The storey model of a frame, against closed forms and against the frame's own response."""

import numpy as np
import pytest
from pytest import approx

from models.building.loads import lateral_forces
from models.frame.model import build_model
from models.frame.modes import natural_modes
from precompute.building import precompute
from precompute.studies.bench import Bench
from precompute.studies.reduction.comparison import agreements, flatteries
from precompute.studies.reduction.result import Behaviour, Run
from precompute.studies.reduction.study import Shaking, reduce, with_comparison
from tests.buildings import (
    BRB,
    MAXWELL,
    OIL,
    example,
    explicit,
    frame,
    load,
    rc_beam,
    rc_column,
    steel_frame,
    storey_model,
    storey_spring,
)
from tests.studies.reduced import reduced

HEIGHT, SPAN, EI, EA = 4, 6, 2e4, 1e6
TAN = HEIGHT / SPAN
COS = SPAN / np.hypot(SPAN, HEIGHT)
TRUSS = EA / HEIGHT / TAN**2  # a rigid diagonal's horizontal stiffness on a column that shortens
DIAGONAL = {"kind": "brb", "yield_kn": 150, "stiffness_kn_m": 1e5}
RIGID_BEAM = explicit(1e11, 1e9)


def pin_jointed(*dampers, ei=EI):
    """Two cantilevers, linked by beams that carry no moment, with a diagonal in each storey."""
    column = explicit(ei, 300) | {"ea_kn": EA}
    keys = frame(column, explicit(1e-4, 1e3), storeys=len(dampers), design_period_s=0.5)
    keys["dampers"] = {f"D{index}": each for index, each in enumerate(dampers)}
    keys["frames"][0]["braces"] = list(keys["dampers"])
    return keys


def found(keys):
    return reduce(load(keys), "reduced.yaml").found


def springs(keys):
    return reduced(load(keys)).storey_springs_in("x")


def compared(keys, scale, *, elastic=False):
    building = load(keys)
    weighted = None if elastic else precompute(building)
    study = reduce(building, "reduced.yaml")
    return with_comparison(study, weighted, ["x"], Shaking(None, 1, scale), Bench())


def codes(reduction):
    return [notice.code for notice in reduction.warnings]


def test_one_braced_storey_has_the_stiffness_of_its_cantilevers_and_of_its_truss():
    (storey,) = found(pin_jointed(DIAGONAL)).directions["x"].storeys
    assert storey.k_f_kn_m == approx(2 * 3 * EI / HEIGHT**3, rel=1e-4)
    assert storey.dampers.alpha_n == approx(1)
    assert (storey.dampers.k_dr_kn_m, storey.dampers.k_bs_kn_m) == approx((TRUSS, TRUSS), rel=1e-4)


def test_a_damper_keeps_its_axial_properties_and_its_own_support_in_series():
    keys = pin_jointed(DIAGONAL | {"count": 3, "support_kn_m": 4e5, "fatigue_strain": 0.3})
    (damper,) = reduced(load(keys)).dampers.values()
    assert (damper.count, damper.yield_kn, damper.fatigue_strain) == (3, 150, 0.3)
    assert (damper.stiffness_kn_m, damper.effective_ratio) == approx((1e5, COS), rel=1e-4)
    assert 1 / damper.support_kn_m == approx(1 / 4e5 + 3 * COS**2 / TRUSS, rel=1e-3)


def test_braces_below_take_stretch_from_a_viscous_damper_above():
    """The lower brace shortens the column on which the upper one ends, by F tan h/EA."""
    brace = 1 / (1 / (1e5 * COS**2) + 1 / TRUSS)
    cantilevers = np.linalg.inv(HEIGHT**3 / (2 * 6 * EI) * np.array([[2, 5], [5, 16]]))
    sways = np.linalg.solve(cantilevers + np.diag([brace, 0]), lateral_forces(np.ones(2), 0.5))
    alpha_pn = 1 - brace * sways[0] / TRUSS / (sways[1] - sways[0])
    keys = pin_jointed(DIAGONAL, MAXWELL)
    part = found(keys).directions["x"]
    assert 1 - part.storeys[1].dampers.alpha_pn == approx(1 - alpha_pn, rel=1e-3)
    assert part.boundary_storeys == [1, 2]
    both, plain = (reduced(load(keys), partial_states=each) for each in (True, False))
    assert both.dampers["x2-D1"].effective_ratio == approx(alpha_pn * COS, rel=1e-4)
    assert plain.dampers["x2-D1"].effective_ratio == approx(COS, rel=1e-4)


def test_a_brace_is_held_more_stiffly_when_the_viscous_damper_above_carries_nothing():
    """In state R the column carries the vertical parts of both diagonals' forces, in pR of one."""
    upper_shear = lateral_forces(np.ones(2), 0.5)[1]
    held = found(pin_jointed(DIAGONAL, MAXWELL, ei=20)).directions["x"].storeys[0].dampers
    assert held.k_dr_kn_m == approx(TRUSS / (1 + upper_shear), rel=1e-3)
    assert (held.k_dpr_kn_m, held.k_bs_kn_m) == approx((TRUSS, TRUSS), rel=1e-3)


@pytest.mark.parametrize("damper", [DIAGONAL | {"post_yield_ratio": 0.05}, MAXWELL, OIL])
def test_one_elastic_storey_responds_exactly_as_its_frame(damper):
    keys = pin_jointed(damper) | {"damping": {"kind": "initial", "ratio": 0.02}}
    (run,) = compared(keys, 0.5, elastic=True).directions["x"].runs
    exact, ours = run.models["frame"], run.models["reduced"]
    assert exact.damper_energy_knm[0] > 1
    assert exact.r is None
    for name in ("peak_drift", "damper_energy_knm", "damper_ductility", "damper_stroke_m"):
        assert getattr(ours, name) == approx(getattr(exact, name), rel=0.002)


@pytest.mark.parametrize("p_delta", [False, True])
def test_a_storey_that_does_not_yield_in_the_pushover_still_gets_its_own_strength(p_delta):
    """Under rigid beams, two columns yield at 4 M/h. Gravity is the storey model's to add."""
    keys = frame(explicit(EI, 100, 0), RIGID_BEAM, storeys=2, p_delta=p_delta)
    keys["sections"]["strong"] = explicit(EI, 500, 0)
    keys["frames"][0]["columns"] = ["C", "strong"]
    storeys = found(keys).directions["x"].storeys
    assert [s.k_f_kn_m for s in storeys] == approx([24 * EI / HEIGHT**3] * 2, rel=1e-3)
    assert [s.yield_kn for s in storeys] == approx([100, 500], rel=1e-3)
    assert [s.mechanism_kn for s in storeys] == approx([100, 500], rel=1e-3)
    assert [s.is_extrapolated for s in storeys] == [False, True]


def test_a_storey_yields_with_its_first_column_and_hardens_to_the_strength_of_both():
    keys = frame(explicit(EI, 100, 0), RIGID_BEAM)
    keys["sections"]["strong"] = explicit(EI, 150, 0)
    keys["frames"][0]["columns"] = [["C", "strong"]]
    (spring,) = springs(keys)
    beyond = 0.03 * HEIGHT - 100 / spring.stiffness_kn_m
    assert (spring.model, spring.yield_kn) == ("bilinear", approx(100, rel=1e-3))
    assert spring.post_yield_ratio * spring.stiffness_kn_m * beyond == approx(25, rel=1e-2)


def test_a_member_that_yields_far_sooner_than_its_storey_is_warned_of():
    keys = frame(explicit(EI, 20, 0), RIGID_BEAM)
    keys["sections"]["strong"] = explicit(EI, 180, 0)
    keys["frames"][0]["columns"] = [["C", "strong"]]
    reduction = found(keys)
    (storey,) = reduction.directions["x"].storeys
    assert storey.yield_kn == approx(0.6 * 100, rel=1e-3)
    assert storey.first_hinge_drift == approx(20 * HEIGHT / (6 * EI), rel=1e-3)
    assert codes(reduction) == ["early_yield"]


def test_takeda_columns_under_a_rigid_beam_give_the_storey_their_own_skeleton():
    hinge = {"model": "takeda", "crack_knm": 40, "yield_knm": 120, "yield_stiffness_ratio": 0.3}
    (spring,) = springs(frame(explicit(EI, 1) | {"hinge": hinge}, RIGID_BEAM))
    assert (spring.model, spring.failure) == ("takeda", "bending")
    assert (spring.crack_kn, spring.yield_kn) == approx((40, 120), rel=1e-3)
    assert spring.yield_stiffness_ratio == approx(0.3, rel=0.02)


def test_short_columns_with_few_hoops_make_a_storey_that_fails_in_shear():
    short = frame(rc_column(hoops="2-D10@300"), rc_beam("600x1200", bars="8-D32"), height=2.5)
    assert [each.failure for each in springs(short)] == ["shear"]
    assert [each.failure for each in springs(frame(rc_column(), rc_beam()))] == ["bending"]


def test_a_steel_storey_tires_as_its_joints_do():
    keys = steel_frame(storeys=2)
    for section in keys["sections"].values():
        section["joint"] = "high_performance"
    assert {(each.model, each.fatigue_constant) for each in springs(keys)} == {("steel", 8)}


def test_dampers_of_several_kinds_and_bays_share_a_storey_and_keep_its_period():
    keys = steel_frame(BRB, spans=(6, 4, 4, 6))
    keys["dampers"] |= {"O": OIL}
    keys["frames"][0]["braces"] = [["D", "O", "D", "D"]] * 3
    building = load(keys)
    model = reduced(building)
    second = [model.dampers[name] for name in model.storey_springs_in("x")[1].dampers]
    assert sorted((each.kind, each.count) for each in second) == [
        ("brb", 2),
        ("brb", 4),
        ("oil", 1),
    ]
    periods = [natural_modes(build_model(each, "x")).periods[0] for each in (building, model)]
    assert periods[1] == approx(periods[0], rel=0.03)


def test_dampers_that_a_slender_tower_cannot_hold_are_left_out_with_a_warning():
    keys = steel_frame(MAXWELL, storeys=12, spans=(6, 3, 6), weight=300)
    keys["frames"][0]["braces"] = [[None, "D", None]] * 12
    study = reduce(load(keys), "reduced.yaml")
    holding = [storey.dampers.k_bs_kn_m > 0 for storey in study.found.directions["x"].storeys]
    kept = [bool(each.dampers) for each in study.buildings["reduced"].storey_springs_in("x")]
    assert kept == holding
    assert kept[0]
    assert not all(kept)
    assert "dampers_left_out" in codes(study.found)


def test_a_direction_that_is_a_storey_model_already_stays_as_it_is():
    given = storey_model(*[storey_spring()] * 3, damper=MAXWELL)
    keys = steel_frame(BRB) | {"storey_model": {"y": given["storey_model"]["x"]}}
    keys["dampers"] = {"B": BRB} | given["dampers"]
    keys["frames"][0]["braces"] = [["B", None]] * 3
    building = load(keys)
    model = reduced(building)
    assert model.storey_springs_in("y") == building.storey_springs_in("y")
    assert (model.dampers["D"], model.frames) == (building.dampers["D"], ())
    assert (model.id, model.name) == ("test-reduced", "Test (reduced)")


@pytest.mark.parametrize(("keys", "scale"), [(steel_frame(BRB), 0.7), (example("rc3-e"), 0.3)])
def test_when_the_frame_yields_so_does_the_storey_model_and_its_r_is_no_higher(keys, scale):
    (run,) = compared(keys, scale).directions["x"].runs
    exact, ours = run.models["frame"], run.models["reduced"]
    assert 1 < max(exact.ductility) < 1.5
    assert max(ours.ductility) > 1
    assert exact.r - 0.15 < ours.r <= exact.r
    assert ours.peak_shear_kn[0] == approx(exact.peak_shear_kn[0], rel=0.15)


def behaviour(drifts, *, r=1, ductility=0.5, stroke=0.01, collapsed=False):
    none = dict.fromkeys(("damper_energy_knm", "damper_ductility"), (0, 0))
    shown = {"peak_drift": drifts, "peak_shear_kn": drifts, "ductility": [ductility] * 2}
    return Behaviour(r=r, collapsed=collapsed, damper_stroke_m=[0, stroke], **shown, **none)


def pair(exact, ours):
    return Run(wave=1, r_is_upper_bound=False, models={"frame": exact, "reduced": ours})


def test_errors_are_counted_by_storey_and_leave_out_a_collapse():
    standing = pair(behaviour([1, 2]), behaviour([1.1, 1.4]))
    fallen = pair(behaviour([1, 2]), behaviour([9, 9], collapsed=True))
    errors = agreements([standing, fallen], "reduced")
    assert list(errors) == ["peak_drift", "peak_shear_kn"]
    assert list(errors["peak_drift"].model_dump().values()) == approx([2, 0.5, 0.2, -0.3, 0.1])


def test_a_storey_model_that_looks_better_than_its_frame_is_warned_of():
    damaged, sound = behaviour([1, 1], r=0.8, ductility=1.4, stroke=0.02), behaviour([1, 1], r=0.95)
    notices = flatteries([pair(damaged, sound)], "x")
    assert [each.code for each in notices] == [
        "r_above_frame",
        "yield_missed",
        "damper_wear_understated",
    ]
    assert not list(flatteries([pair(sound, damaged)], "x"))
