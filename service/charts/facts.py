"""What a page says of the hinge, storey or damper whose mark is chosen."""

from collections.abc import Iterator

from models.damage.residual import NUMERALS
from models.language import say
from models.terms import level_description
from models.wording import format_r, format_up
from precompute.result import FittedDamper, HingePlace, WeightedHinge
from service.drawings.tooltips import (
    damper_device,
    damper_verdict,
    format_energy,
    format_fatigue,
    format_stroke,
)
from service.wording.second_opinion import hinge_chance
from workers.result import DamperResult, HingeResult

Facts = Iterator[tuple[str, str]]


def format_weight(contribution: float) -> str:
    return f"{100 * contribution:.2f} %"


def facts_of(part: HingePlace) -> Facts:
    yield "scale", part.scale
    if isinstance(part, WeightedHinge):
        yield "shear", str(part.shear).lower()
        if part.end != "whole":
            yield "weight", format_weight(part.contribution)
        yield "mode", say("Shear") if part.shear else say("Bending")
        if part.steel:
            yield "steel", part.steel
    if isinstance(part, HingeResult):
        yield "verdict", level_in_words(part)
        if chance := hinge_chance(part):
            yield "chance", chance
        yield "cracks", str(level_description(part.level, part.scale))
        yield "eta", format_r(part.eta)
    if isinstance(part, FittedDamper):
        yield "device", damper_device(part)
    if isinstance(part, DamperResult):
        yield "verdict", damper_verdict(part)
        yield "energy", format_energy(part.energy_knm)
        if stroke := format_stroke(part):
            yield "stroke", stroke
    if isinstance(part, HingeResult | DamperResult):
        yield from _straining(part)


def _straining(part: HingeResult | DamperResult) -> Facts:
    if part.ductility is not None:
        yield "ductility", format_up(part.ductility)
    if part.cumulative_plastic_ratio is not None:
        yield "plastic", format_up(part.cumulative_plastic_ratio, 1)
    if part.fatigue_damage is not None:
        yield "fatigue", format_fatigue(part.fatigue_damage)


def level_in_words(hinge: HingeResult) -> str:
    numeral = NUMERALS[hinge.level]
    words = (
        say("Level {level}, seen on site", level=numeral)
        if hinge.inspected
        else say("Level {level}, estimated", level=numeral)
    )
    return say("{level}; shear failure", level=words) if hinge.shear_failure else words
