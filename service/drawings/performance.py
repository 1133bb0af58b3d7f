"""What the charts and the report both say of energy, comfort and contents."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from models.building.schema import Direction
from models.language import Phrase, say
from workers.performance.result import Comfort, Contents, EnergyShares, ItemOnFloor

SHARE_NAMES = Phrase("Structural damping"), Phrase("Frame's hysteresis"), Phrase("Dampers")


class Toppling(NamedTuple):
    """A piece of furniture, in the worse direction. Floor 0 is the ground."""

    name: str
    ratios: list[float]  # by floor: its acceleration over that from which the piece may overturn
    at_risk: list[int]  # the floors on which that is possible or likely
    likely: list[int]


def shares_of(energy: EnergyShares) -> tuple[float, float, float]:
    """In the order of SHARE_NAMES."""
    return energy.damping_share, energy.frame_share, energy.damper_share


def describe_energy(energy: Mapping[Direction, EnergyShares]) -> str:
    direction, most = max(energy.items(), key=lambda item: item[1].input_knm)
    damping, frame, dampers = (f"{100 * share:z.0f} %" for share in shares_of(most))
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


def toppling(contents: Mapping[Direction, Contents]) -> list[Toppling]:
    """The piece that comes nearest to falling is the first."""
    floors = list(zip(*(each.floors for each in contents.values()), strict=True))

    def of_piece(number: int, piece: ItemOnFloor) -> Toppling:
        ratios = [
            max(way.peak_acceleration_m_s2 / way.items[number].limit_m_s2 for way in floor)
            for floor in floors
        ]
        verdicts = [{way.items[number].overturning for way in floor} for floor in floors]
        at_risk = [floor for floor, found in enumerate(verdicts) if found != {"unlikely"}]
        return Toppling(
            piece.name, ratios, at_risk, [f for f in at_risk if "likely" in verdicts[f]]
        )

    pieces = (of_piece(*each) for each in enumerate(floors[0][0].items))
    return sorted(pieces, key=lambda piece: -max(piece.ratios))
