"""What a reader who is no engineer is told to do. None of it gives leave to enter."""

from models.damage.priority import Priority
from models.damage.residual import NUMERALS, SEVERE, YIELDED
from models.language import Phrase, sentences
from workers.consequences import MAY_FALL, hinges_of, is_damaged
from workers.ingest.health import SensorState
from workers.result import HingeResult, Result

REAL_CHANCE = 0.2  # of level III or worse, from which a hinge is worth a look. Zanzon's own

CAVEAT = Phrase(
    "An estimate, computed from a model and the motion at the base. "
    "It is no substitute for an inspection."
)
MEANING_OF_R = Phrase(
    "R is the estimated share of its earthquake resistance that a building keeps."
)

WHAT_NOW: dict[Priority, Phrase] = {
    "urgent": Phrase("Keep people out, and call a structural engineer now."),
    "high": Phrase("Have a structural engineer inspect it before people go back in."),
    "medium": Phrase("Look for damage and fallen parts today, and arrange an engineer's visit."),
    "low": Phrase("Make the usual checks: ceilings, glass, gas and water are not assessed."),
}
_UNDER_THE_ROOF = Phrase("Keep people out from under the ceiling and fittings, which may fall.")
_LOW_IN_A_HALL = Phrase(
    "Make the usual checks, of ceilings too. Glass, gas and water are not assessed."
)

SENSOR_STATES: dict[SensorState, Phrase] = {
    "live": Phrase("Live"),
    "waiting": Phrase("Waiting for data"),
    "catching_up": Phrase("Catching up"),
    "silent": Phrase("Sends no data"),
    "disconnected": Phrase("Disconnected"),
    "flat": Phrase("Repeats one value"),
    "uncalibrated": Phrase("Not calibrated"),
    "unreadable": Phrase("Data cannot be read"),
    "no_ingest": Phrase("Ingest is not running"),
    "on_request": Phrase("Fetched on request"),
}


def what_now(priority: Priority, fittings: str | None = None) -> str:
    """A hall with an unharmed structure is still closed by what may fall from its roof."""
    usual = by_priority(priority, has_fittings=fittings is not None)
    if fittings in MAY_FALL and priority != "urgent":
        return str(sentences(_UNDER_THE_ROOF, usual))
    return usual


def by_priority(priority: Priority, *, has_fittings: bool) -> str:
    """A gymnasium's ceiling is assessed, unlike any other."""
    return str(_LOW_IN_A_HALL if has_fittings and priority == "low" else WHAT_NOW[priority])


def hinges_to_inspect(result: Result) -> list[HingeResult]:
    """The damaged hinges: by level, shear failures, fatigue, columns before beams, and weight.

    A column that has failed in shear may drop its floors, so it comes before them all. A hinge
    that may be worse than its level comes ahead of the others of level II, by its chance.
    """
    hinges = (hinge for hinge in hinges_of(result) if is_damaged(hinge) or may_be_worse(hinge))
    return sorted(hinges, key=_precedence)


def may_be_worse(hinge: HingeResult) -> bool:
    """Its level is below III, but the second opinion gives it a real chance of that."""
    return hinge.level < SEVERE and (hinge.chance_of_level_3 or 0) >= REAL_CHANCE


def _precedence(hinge: HingeResult) -> tuple[float, ...]:
    chance = (hinge.chance_of_level_3 or 0) if may_be_worse(hinge) else 0
    level = YIELDED if chance else hinge.level
    return (
        -(len(NUMERALS) if hinge.shear_failure and hinge.carries_floors else level),
        -level,
        not hinge.shear_failure,
        -chance,
        -round(hinge.fatigue_damage or 0, 6),
        not hinge.carries_floors,
        # Rounded, so that mirrored hinges come in one order on every machine.
        -round(hinge.contribution, 6),
        -round(hinge.ductility, 6),
    )
