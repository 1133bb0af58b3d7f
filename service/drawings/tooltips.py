"""What is said of a hinge, a storey or a damper, wherever it is drawn or listed."""

from collections.abc import Iterator

from models.damage.residual import NUMERALS
from models.damage.wear import Cause
from models.language import Phrase, say
from models.terms import DAMPER_NAMES
from models.wording import format_r, format_up
from precompute.result import FittedDamper
from workers.result import DamperResult, HingeResult

MM_PER_M = 1000

CAUSES: dict[Cause, Phrase] = {
    "inspection": Phrase("damage seen on site"),
    "stroke": Phrase("past its stroke"),
    "fatigue": Phrase("past its fatigue limit"),
    "ductility": Phrase("past its ductility limit"),
}


def describe_hinge(hinge: HingeResult) -> str:
    facts = [
        say("level {level}", level=NUMERALS[hinge.level]),
        *_straining(hinge),
        f"η {format_r(hinge.eta)}",
    ]
    if hinge.end != "whole":
        facts.append(say("share of R {share:.1f} %", share=100 * hinge.contribution))
    if hinge.shear_failure:
        facts.append(say("shear failure"))
    elif hinge.shear:
        facts.append(say("governed by shear"))
    return _listed(hinge.name, facts)


def describe_damper(damper: FittedDamper) -> str:
    facts = [damper_device(damper)]
    if isinstance(damper, DamperResult):
        facts += [damper_verdict(damper), *_straining(damper)]
        if stroke := format_stroke(damper):
            facts.append(say("stroke {stroke}", stroke=stroke))
        facts.append(say("energy {energy}", energy=format_energy(damper.energy_knm)))
    return _listed(damper.name, facts)


def damper_device(damper: FittedDamper) -> str:
    return f"{DAMPER_NAMES[damper.kind]} {damper.device}"


def damper_verdict(damper: DamperResult) -> str:
    if damper.cause is None:
        return say("Estimated to be within its limits")
    if damper.lost:
        return say("Taken as broken ({cause})", cause=CAUSES[damper.cause])
    return say("To be replaced ({cause})", cause=CAUSES[damper.cause])


def format_stroke(damper: DamperResult) -> str | None:
    """With its limit. None for a brace."""
    if damper.stroke_m is None or damper.stroke_limit_m is None:
        return None
    return f"{format_up(MM_PER_M * damper.stroke_m, 1)} / {MM_PER_M * damper.stroke_limit_m:g} mm"


def format_energy(energy_knm: float) -> str:
    return f"{energy_knm:z,.{0 if abs(energy_knm) >= 100 else 1}f} kN·m"


def format_fatigue(damage: float) -> str:
    return format_up(damage, 3)


def _straining(part: HingeResult | DamperResult) -> Iterator[str]:
    if part.ductility is not None:
        yield say("ductility {ductility}", ductility=format_up(part.ductility))
    if part.cumulative_plastic_ratio is not None:
        ratio = format_up(part.cumulative_plastic_ratio, 1)
        yield say("cumulative plastic ratio {ratio}", ratio=ratio)
    if part.fatigue_damage is not None:
        yield say("fatigue D {damage}", damage=format_fatigue(part.fatigue_damage))


def _listed(name: str, facts: list[str]) -> str:
    return say("{name}: {facts}", name=name, facts=say(", ").join(facts))
