"""What the charts and the report both say of energy and comfort."""

import math
from collections.abc import Collection, Mapping

from models.building.schema import Direction
from models.language import Phrase, say
from service.drawings.palette import LEVELS, PEAK_DRIFT, RESIDUAL_DRIFT
from workers.performance.result import Comfort, EnergyShares
from workers.result import Result

SHARE_NAMES = Phrase("Structural damping"), Phrase("Frame's hysteresis"), Phrase("Dampers")
SHARE_COLOURS = PEAK_DRIFT, LEVELS[3].fill, RESIDUAL_DRIFT


def shares_of(energy: EnergyShares) -> tuple[float, float, float]:
    """In the order of SHARE_NAMES."""
    return energy.damping_share, energy.frame_share, energy.damper_share


def format_share(share: float) -> str:
    return f"{100 * share:z.0f} %"


def describe_energy(energy: Mapping[Direction, EnergyShares]) -> str:
    direction, most = max(energy.items(), key=lambda item: item[1].input_knm)
    damping, frame, dampers = map(format_share, shares_of(most))
    if most.damper_share:
        return say(
            "Of the estimated input in direction {direction}, the dampers took {dampers}, "
            "the frame {frame} and damping {damping}.",
            direction=direction,
            dampers=dampers,
            frame=frame,
            damping=damping,
        )
    return say(
        "Of the estimated input in direction {direction}, the frame took {frame} "
        "and damping {damping}.",
        direction=direction,
        frame=frame,
        damping=damping,
    )


def describe_perception(comfort: Mapping[Direction, Comfort]) -> str:
    floors = ((floor, name) for name, each in comfort.items() for floor in each.floors)
    floor, direction = max(floors, key=lambda each: (each[0].perception_time_s, each[0].storey))
    if floor.start_s is None and not floor.perception_time_s:
        return say("The swaying is estimated to have stayed below what people feel.")
    facts = {"storey": floor.storey, "direction": direction}
    seconds = max(math.ceil(floor.perception_time_s), 1)
    if any(each.is_lower_bound for each in comfort.values()):
        return say(
            "The swaying is estimated to be felt for at least {seconds} s, "
            "on the floor above storey {storey} in direction {direction}.",
            seconds=seconds,
            **facts,
        )
    return say(
        "The swaying is estimated to be felt for up to {seconds} s, "
        "on the floor above storey {storey} in direction {direction}.",
        seconds=seconds,
        **facts,
    )


def shortfalls(result: Result, covered: Collection[Direction] | None = None) -> list[str]:
    """Why figures may be too low. They are of the directions `covered`, or else of all."""
    missing = [] if covered is None else [d for d in result.directions if d not in covered]
    notes = [say("Direction {direction} collapsed, and is left out.", direction=d) for d in missing]
    if result.r_is_upper_bound:
        notes.append(say("Some shaking is missing, so the figures may be higher."))
    return notes
