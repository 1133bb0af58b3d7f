"""A gymnasium's roof: where its ceiling and fittings may have come down."""

from collections.abc import Iterator, Mapping

import numpy as np

from models.building.schema import Building, Direction, Fitting, Gymnasium
from models.damage.condition import Condition
from models.damage.priority import PRIORITIES
from models.damage.residual import SEVERE
from models.damage.roof import GRID, RoofPeaks, mass_ratio, over_the_plan
from models.damage.roof_response import RoofResponse
from models.language import Phrase, with_commas
from models.notice import Notice
from models.terms import fitting_name
from models.wording import percent_up
from workers.findings import Finding
from workers.performance.result import FittingResult, Roof, RoofDirection, RoofMap, RoofShaking

_COARSE = np.linspace(-0.5, 0.5, 17)


def roof_result(
    building: Building,
    gymnasium: Gymnasium,
    conditions: Mapping[Direction, Condition],
    responses: Mapping[Direction, RoofResponse],
) -> Roof:
    worst = {name: RoofPeaks(*condition.roof) for name, condition in conditions.items()}
    horizontal, vertical = over_the_plan(worst, gymnasium.along, GRID, GRID)
    on_map = over_the_plan(worst, gymnasium.along, _COARSE, _COARSE)
    size = {
        name: gymnasium.length_m if name == gymnasium.along else gymnasium.span_m for name in "xy"
    }

    def checked(fitting: Fitting) -> FittingResult:
        past = (horizontal > fitting.horizontal_m_s2) | (vertical > fitting.vertical_m_s2)
        share = float(past.mean())
        return FittingResult(**fitting.model_dump(), exceeded=share > 0, area_share=share)

    return Roof(
        shape=gymnasium.roof.shape,
        along=gymnasium.along,
        half_angle_deg=np.degrees(gymnasium.half_angle),
        mass_ratio=mass_ratio(building, gymnasium),
        horizontal_m_s2=horizontal.max(),
        vertical_m_s2=vertical.max(),
        fittings=list(map(checked, gymnasium.fittings)),
        is_lower_bound=any(each.roof_in_doubt or each.collapsed for each in conditions.values()),
        found_damaged=any(each.roof_level >= SEVERE for each in conditions.values()),
        directions={
            name: RoofDirection(
                edge_m_s2=peaks.edge,
                crown_m_s2=peaks.crown,
                vertical_m_s2=peaks.vertical,
                this_record=_shaking(responses[name]) if name in responses else None,
            )
            for name, peaks in worst.items()
        },
        map=RoofMap(
            x_m=(size["x"] * _COARSE).tolist(),
            y_m=(size["y"] * _COARSE).tolist(),
            horizontal_m_s2=on_map[0].round(3).tolist(),
            vertical_m_s2=on_map[1].round(3).tolist(),
        ),
    )


def _shaking(response: RoofResponse) -> RoofShaking:
    gain, peaks = response.amplification, response.peaks
    return RoofShaking(
        period_s=response.period,
        period_ratio=gain.period_ratio,
        horizontal_factor=gain.horizontal,
        vertical_factor=gain.vertical,
        resonant=gain.resonant,
        edge_m_s2=peaks.edge,
        crown_m_s2=peaks.crown,
        vertical_m_s2=peaks.vertical,
    )


def fallen_fittings(roof: Roof) -> Iterator[Finding]:
    """R is of the structure alone, and it is mostly these that close a shelter."""
    if roof.found_damaged:
        message = Phrase("The ceiling or its fittings are reported loose or fallen.")
        gravest = max(("high", *(each.priority for each in roof.fittings)), key=PRIORITIES.index)
        yield Finding(gravest, Notice.of("fittings_damaged", message))
    if exceeded := [each for each in roof.fittings if each.exceeded]:
        message = Phrase(
            "Things may fall from the roof. The estimated shaking was more than these withstand: "
            "{names}. R does not count them.",
            names=with_commas(map(_with_its_share, exceeded)),
        )
        priority = max((each.priority for each in exceeded), key=PRIORITIES.index)
        yield Finding(priority, Notice.of("fittings_exceeded", message))
    elif roof.is_lower_bound and not roof.found_damaged:
        message = Phrase(
            "The roof may have shaken harder than its map shows, and its ceiling and fittings have "
            "not been inspected since."
        )
        yield Finding("medium", Notice.of("fittings_in_doubt", message))


def _with_its_share(fitting: FittingResult) -> Phrase:
    share = percent_up(fitting.area_share) / 100
    return Phrase("{name} in {share:.0%} of the roof", name=fitting_name(fitting.name), share=share)
