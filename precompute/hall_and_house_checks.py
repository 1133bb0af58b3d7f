"""What a user should know about a gymnasium or a house before any earthquake."""

import math
from collections.abc import Iterator, Mapping

from models.building.schema import Building, Direction
from models.damage.roof import STEEPEST
from models.language import Phrase
from models.notice import Notice
from models.wording import format_index
from precompute.seismic_index import SeismicIndex

FLATTEST_ROOF = math.radians(10)  # half angle; the paper names no lower end, so this is our own
HOUSE_STOREYS = range(3, 6)  # Takeuchi and Marukawa 2007, Table 3


def beyond_the_papers(building: Building) -> Iterator[Notice]:
    gymnasium = building.gymnasium
    if gymnasium and not FLATTEST_ROOF <= gymnasium.half_angle <= STEEPEST:
        message = Phrase(
            "The roof's accelerations may be far off: its half angle of {angle:.1f} degrees is "
            "outside the range of the formulas, {least:.0f} to {most:.0f}.",
            angle=math.degrees(gymnasium.half_angle),
            least=math.degrees(FLATTEST_ROOF),
            most=math.degrees(STEEPEST),
        )
        yield Notice.of("roof_out_of_range", message)
    if building.house and len(building.storeys) not in HOUSE_STOREYS:
        message = Phrase(
            "R is less certain for this house: the energy that such houses absorb is known only "
            "for 3 to 5 storeys."
        )
        yield Notice.of("house_out_of_range", message)


def index_warnings(indices: Mapping[Direction, SeismicIndex]) -> Iterator[Notice]:
    """That one direction may be short is no news where the other is."""
    is_enough = all(index.value >= index.required for index in indices.values())
    for direction, index in indices.items():
        if is_enough and index.is_in_doubt:
            message = Phrase(
                "In {direction}, the seismic index Is reaches the required {required:g} only by "
                "counting on the frame to absorb energy as it yields. Without that it is {value}.",
                direction=direction,
                required=index.required,
                value=format_index(index.is_by_dampers_alone),
            )
            yield Notice.of("index_in_doubt", message)
        if index.value < index.required:
            message = Phrase(
                "Even undamaged, the building is weaker than required in {direction}: its seismic "
                "index Is is {value}, where {required:g} is required. R is a share of that.",
                direction=direction,
                value=format_index(index.value),
                required=index.required,
            )
            yield Notice.of("seismic_index_low", message)
