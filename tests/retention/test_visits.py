"""What a visit may hide, and what it says that it has cleared."""

from precompute.building import precompute
from service.drawings.damage_map import draw_damage_map
from tests.buildings import BRB, example, load, storey_model, storey_spring
from tests.halls_and_houses.cases import gymnasium
from tests.retention.test_pruning import FAINT

STOREY = {"frame": "x", "member": "storey", "storey": 1, "index": 1, "end": "whole"}
DAMPER = STOREY | {"member": "damper"}
CEILING = STOREY | {"frame": "roof", "member": "roof", "storey": 2}


def test_a_misdated_record_that_wore_only_a_damper_is_not_hidden_by_its_replacement(estate):
    stout = storey_spring("bilinear", strength=1e4)
    estate.build("a", storey_model(stout, damper=BRB | {"yield_kn": 20, "stiffness_kn_m": 40_000}))
    estate.visit("a", "repair", 5, DAMPER)
    worn = estate.shake("a", 0.8, day=1)
    result = estate.result(worn)
    assert (result.r, result.directions["x"].dampers[0].replace) == (1, True)
    assert worn in estate.state("a").warning
    estate.visit("a", "inspection", 6, STOREY)
    assert estate.state("a").priority == "high"
    estate.visit("a", "inspection", 7, DAMPER)
    estate.shake("a", FAINT, day=8)
    assert (estate.state("a").warning, estate.state("a").priority) == (None, "low")


def test_a_look_at_the_ceiling_does_not_end_the_doubt_about_the_structure(estate):
    estate.build("a", gymnasium())
    estate.visit("a", "repair", 5)
    hidden = estate.shake("a", 1.5, day=1)
    estate.visit("a", "inspection", 6, CEILING)
    assert hidden in estate.state("a").warning
    estate.visit("a", "inspection", 7, STOREY)
    assert estate.state("a").warning is None


def test_an_inspection_warns_when_it_clears_spent_energy_and_a_repair_does_not(estate):
    def codes(kind, day):
        seen = [STOREY | {"frame": d, "storey": n} for d in "xy" for n in (1, 2)]
        return [each.code for each in estate.result(estate.visit("a", kind, day, *seen)).warnings]

    estate.build("a", example("steel-house"))
    assert "spent_energy_cleared" not in codes("inspection", 0)
    estate.shake("a", 0.5, day=1)
    assert "spent_energy_cleared" not in codes("repair", 3)
    assert "spent_energy_cleared" in codes("inspection", 2)


def test_a_drift_lapses_only_once_there_has_been_one(estate):
    keys = storey_model(storey_spring())
    estate.build("a", keys)
    before = estate.visit("a", "inspection", 0, STOREY)
    estate.shake("a", FAINT, day=1)
    after = estate.visit("a", "inspection", 2, STOREY)
    maps = [draw_damage_map(load(keys), estate.result(each)) for each in (before, after)]
    assert ["lapsed" in each for each in maps] == [False, True]


def test_the_shear_warning_of_a_storey_names_its_direction_once():
    building = load(storey_model(storey_spring("takeda", failure="shear")))
    (warning,) = (each for each in precompute(building).warnings if each.code == "shear_critical")
    assert warning.message.startswith("Strong shaking would break storey 1 in x, suddenly")
    assert warning.message_ja.count("x") == 1
