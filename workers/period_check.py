"""Checking the model against the building, by the first period that a roof sensor shows.

The limits are our own; docs/sensors/roof.md gives the reasons.
"""

import logging
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from models.building.schema import Building, Direction
from models.damage.priority import Priority
from models.damage.softening import softened_period_s
from models.errors import InputError
from models.language import Phrase, sentences, with_and
from models.motion.orientation import Orientation
from models.motion.record import Record
from models.motion.roof.measurement import Measurement, Periods, doubts, unusable
from models.motion.roof.pairing import measure_along
from models.notice import Notice
from precompute.result import Precomputed
from workers.assessment import Outcome
from workers.conclusion import Conditions
from workers.findings import Finding, heed
from workers.result import CheckedPeriod, PeriodVerdict, Result

SHORTEST_AGREEING = 0.7  # of the intact model's period: a building twice as stiff
LONGEST_AGREEING = 1.3  # of the model's period with its damage
HARMLESS_LENGTHENING = 1.2  # beyond the damage's: partitions loosen, and the soil softens
PRIORITY_OF_LENGTHENING: Priority = "high"

Checks = Mapping[Direction, CheckedPeriod]

log = logging.getLogger(__name__)


class Reading(NamedTuple):
    """A measured period, and the model's with the damage estimated at that time."""

    measured_s: float
    model_s: float


class Shock(NamedTuple):
    """A record at the base, and what it did to the model."""

    building: Building
    precomputed: Precomputed
    base: Record
    before: Conditions
    outcome: Outcome


def check_periods(shock: Shock, read_roof: Callable[[], Record], earlier: Checks) -> None:
    """Add the check to the shock's result. Whatever is wrong with the roof is only a warning.

    `earlier` is the last check since the building was inspected or repaired, if there is one.
    """
    result = shock.outcome.result
    measurements, warnings = _measure(shock, read_roof)
    result.period_check = {}
    for name, direction in shock.precomputed.directions.items():
        periods = measurements[name].periods if measurements else Periods()
        last = earlier.get(name)
        check = result.period_check[name] = CheckedPeriod(
            **periods.model_dump(),
            model_s=direction.periods_s[0],
            model_before_s=softened_period_s(shock.before[name]),
            model_after_s=softened_period_s(shock.outcome.conditions[name]),
            verdict="unknown",
            lengthened_earlier=last is not None and last.is_lengthened,
        )
        check.verdict, notice = _judge(name, check, last)
        if notice and check.verdict == "lengthened":
            heed(result, Finding(PRIORITY_OF_LENGTHENING, notice))
        elif notice:
            result.warnings.append(notice)
    result.warnings += warnings


def recall_lengthening(result: Result, earlier: Checks) -> None:
    """Damage that R missed at an earlier record is still there."""
    if names := [name for name, check in earlier.items() if check.is_lengthened]:
        message = Phrase(
            "At an earlier earthquake the building's period along {directions} lengthened more "
            "than the estimated damage explains, and it has not been inspected since. It may have "
            "damage that R misses.",
            directions=with_and(names),
        )
        heed(result, Finding(PRIORITY_OF_LENGTHENING, Notice.of("period_lengthened", message)))


def _measure(
    shock: Shock, read_roof: Callable[[], Record]
) -> tuple[dict[str, Measurement], list[Notice]]:
    names = list(shock.precomputed.directions)
    ways = [Orientation(axis=name) for name in names]
    try:
        found = measure_along(shock.base, read_roof(), ways, shock.building.x_azimuth_deg)
    except InputError as error:
        return {}, [unusable(error)]
    except Exception:  # no fault here may cost the result
        log.exception("No period of %s", shock.building.id)
        return {}, [unusable(Phrase("The calculation failed."))]
    measurements: dict[str, Measurement] = dict(zip(names, found, strict=True))
    return measurements, doubts(measurements)


def _judge(
    name: Direction, check: CheckedPeriod, last: CheckedPeriod | None
) -> tuple[PeriodVerdict, Notice | None]:
    first_s = check.before_s or check.whole_s or check.after_s
    if first_s is None:
        return "unknown", None
    now_s = check.after_s or check.before_s
    for then in _references(check, last):
        explained_s = _explained_s(then, check)
        if now_s and explained_s and now_s > HARMLESS_LENGTHENING * explained_s:
            return "lengthened", _lengthened(name, then.measured_s, now_s, explained_s)
    if first_s < SHORTEST_AGREEING * check.model_s:
        return "shorter", _differs(name, Reading(first_s, check.model_s))
    for measured_s, model_s in (
        (check.before_s, check.model_before_s),
        (check.after_s or check.whole_s, check.model_after_s),
    ):
        if measured_s and model_s and measured_s > LONGEST_AGREEING * model_s:
            return "longer", _differs(name, Reading(measured_s, model_s))
    return "consistent", None


def _references(check: CheckedPeriod, last: CheckedPeriod | None) -> Iterator[Reading]:
    """What the period was. That of a whole record is no shorter than the one that it began with."""
    pairs = [(check.before_s or check.whole_s, check.model_before_s)]
    if last and last.after_s:
        pairs.append((last.after_s, last.model_after_s))
    elif last:
        pairs.append((last.whole_s or last.before_s, last.model_before_s))
    return (Reading(measured_s, model_s) for measured_s, model_s in pairs if measured_s and model_s)


def _explained_s(then: Reading, check: CheckedPeriod) -> float | None:
    """The longest period to which the estimated damage can have taken the one that was measured.

    It grows as the model's has since. But old cracks that had closed may have opened again, so it
    may also reach the model's own, within what all the damage since the intact state explains.
    """
    if check.model_after_s is None:
        return None
    since_then, since_intact = (check.model_after_s / t for t in (then.model_s, check.model_s))
    reopened_s = min(check.model_after_s, then.measured_s * since_intact)
    return max(then.measured_s * since_then, reopened_s)


def _lengthened(name: Direction, then_s: float, now_s: float, explained_s: float) -> Notice:
    message = Phrase(
        "The building sways more slowly than it did: its period along {direction} has gone from "
        "{then_s:.2f} s to {now_s:.2f} s, where the estimated damage explains {explained_s:.2f} s. "
        "It may have damage that R misses, so have an engineer inspect it.",
        direction=name,
        then_s=then_s,
        now_s=now_s,
        explained_s=explained_s,
    )
    return Notice.of("period_lengthened", message)


def _differs(name: Direction, reading: Reading) -> Notice:
    fact = Phrase(
        "The building's period along {direction} is measured as {measured_s:.2f} s, far from the "
        "model's {model_s:.2f} s.",
        direction=name,
        **reading._asdict(),
    )
    meaning = (
        Phrase(
            "It is stiffer or lighter than its model, perhaps by walls that the model lacks, and R "
            "may be wrong either way. Have an engineer check the building file."
        )
        if reading.measured_s < reading.model_s
        else Phrase(
            "It is softer or heavier than its model, or has damage that R misses. Have an engineer "
            "check the building and its file."
        )
    )
    return Notice.of("period_differs", sentences(fact, meaning))
