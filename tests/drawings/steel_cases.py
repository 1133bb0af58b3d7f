"""Buildings with steel, dampers and storey models: one really shaken, and an invented tower."""

from functools import cache

from models.building.dampers import dampers_of
from precompute.building import precompute
from tests.assessment.shocks import motion
from tests.buildings import BRB, MAXWELL, OIL, load, steel_frame, storey_spring
from tests.drawings.cases import example, result_for
from workers.assessment import assess
from workers.result import DamperResult

SHAPES = {1: "rising", 2: "falling", 3: "chevron", 4: "v"}  # by bay


def mixed_keys():
    """A steel frame in x, with braces below and dashpots above, and a storey model in y."""
    keys = steel_frame(storeys=2, spans=(6, 6, 6, 6), weight=2000)
    keys["dampers"] = {
        **{f"B{bay}": BRB | {"shape": shape} for bay, shape in SHAPES.items()},
        **{f"V{bay}": MAXWELL | {"shape": shape} for bay, shape in SHAPES.items()},
        "S": OIL | {"stroke_mm": 1},
    }
    keys["frames"][0]["braces"] = [[f"{kind}{bay}" for bay in SHAPES] for kind in "BV"]
    springs = [storey_spring("takeda", 200_000, 4000), storey_spring("takeda", 100_000, 600)]
    return keys | {"storey_model": {"y": [springs[0], springs[1] | {"dampers": ["S"]}]}}


@cache
def _mixed():
    building = load(mixed_keys())
    return building, assess(building, precompute(building, "invariable-drift"), motion(1.0)).result


def mixed():
    """A copy, to be changed at will. Of the frame's dampers, none is to be replaced."""
    building, result = _mixed()
    result = result.model_copy(deep=True)
    for damper in result.directions["x"].dampers:
        damper.replace, damper.lost, damper.cause = False, False, None
    return building, result


def condemn(damper, cause, *, lost=False):
    damper.replace, damper.lost, damper.cause = True, lost, cause


@cache
def tower():
    """Fatigue everywhere, one end of level IV, and every brace of storeys 1 to 5 to be replaced."""
    building = example("tower30")
    result = result_for(building)
    for name, direction in result.directions.items():
        for hinge in direction.hinges:
            hinge.level, hinge.steel, hinge.shear, hinge.shear_failure = 1, "SN490", False, False
            hinge.fatigue_damage, hinge.cumulative_plastic_ratio = 0.02, 0
        direction.dampers = [_damper(each) for each in dampers_of(building, name)]
    next(h for h in result.directions["y"].hinges if (h.frame, h.storey) == ("X6", 17)).level = 4
    return building, result


def _damper(damper):
    frame, member, storey, index = damper.place
    return DamperResult(
        **{"frame": frame, "member": member, "storey": storey, "index": index, "end": "whole"},
        **{"device": damper.name, "kind": damper.keys.kind, "shape": "chevron", "braces": 2},
        **dict.fromkeys(("ductility", "cumulative_plastic_ratio", "fatigue_damage")),
        **dict.fromkeys(("stroke_m", "stroke_limit_m", "peak_force_kn")),
        energy_knm=10,
        replace=storey <= 5,
        cause="fatigue" if storey <= 5 else None,
        lost=False,
    )
