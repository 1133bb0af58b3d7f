"""Energy, comfort and contents, from the response of one direction to one record."""

import math
from collections.abc import Sequence

from models.building.schema import Furniture
from models.damage.overturning import (
    equivalent_frequency,
    limit_acceleration,
    median_acceleration,
    overturning,
)
from models.frame.history import Response
from models.frame.newmark import Floor
from workers.performance.result import (
    Comfort,
    Contents,
    EnergyShares,
    FloorComfort,
    FloorContents,
    ItemOnFloor,
)


def energy_of(response: Response) -> EnergyShares:
    energy, mass = response.energy, response.after.structure.mass.sum()
    per_input = 1 / energy.input if energy.input > 0 else 0.0
    return EnergyShares(
        input_knm=energy.input,
        damping_knm=energy.damping,
        frame_knm=energy.frames,
        damper_knm=energy.dampers,
        damping_share=energy.damping * per_input,
        frame_share=energy.frames * per_input,
        damper_share=energy.dampers * per_input,
        equivalent_velocity_m_s=math.sqrt(2 * max(energy.input, 0) / mass),
    )


def comfort_of(response: Response, threshold: float) -> Comfort:
    """Soeta 2024, section 5.2: a lull between two spells of swaying counts too."""
    floors = [
        FloorComfort(
            storey=storey,
            peak_velocity_m_s=floor.peak_velocity,
            perception_time_s=round(floor.last_felt - floor.first_felt, 6),
            start_s=round(floor.first_felt, 6) or None,
            end_s=round(floor.last_felt, 6) or None,
        )
        for storey, floor in enumerate(_floors(response), 1)
    ]
    return Comfort(
        threshold_m_s=threshold,
        perception_time_s=max(floor.perception_time_s for floor in floors),
        is_lower_bound=response.is_still_felt,
        floors=floors,
    )


def contents_of(
    response: Response, furniture: Sequence[Furniture], period: float, *, on_roof: bool = True
) -> Contents:
    peaks = [(response.tally.peak_ground_acceleration, response.tally.peak_ground_velocity)]
    peaks += [(each.peak_acceleration, each.peak_absolute_velocity) for each in _floors(response)]
    if not on_roof:
        peaks.pop()

    def on_floor(storey: int, acceleration: float, velocity: float) -> FloorContents:
        frequency = equivalent_frequency(acceleration, velocity, period)
        items = [
            ItemOnFloor(
                name=item.name,
                limit_m_s2=limit_acceleration(item, frequency),
                median_m_s2=median_acceleration(item, frequency),
                overturning=overturning(item, acceleration, frequency),
            )
            for item in furniture
        ]
        return FloorContents(
            storey=storey, peak_acceleration_m_s2=acceleration, frequency_hz=frequency, items=items
        )

    return Contents(floors=[on_floor(storey, *each) for storey, each in enumerate(peaks)])


def _floors(response: Response) -> list[Floor]:
    return [response.floors[index] for index in range(len(response.floors))]
