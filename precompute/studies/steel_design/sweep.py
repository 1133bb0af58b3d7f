"""The response against the damper amount (Sato et al. 2014, Figs. 4 and 11)."""

import math
from collections.abc import Sequence

import numpy as np
from pydantic import BaseModel, Field
from scipy.constants import g

from models.building.schema import Building, Direction
from models.damage.condition import Condition
from models.frame.model import build_model
from models.frame.modes import natural_modes
from models.frame.time_step import first_step, response_at
from models.kernels import column
from precompute.studies.bench import Bench
from precompute.studies.steel_design.variants import damper_amount, with_amount
from precompute.studies.steel_design.waves import OF_GREAT, Level, Wave

SHARES = (0, 0.25, 0.5, 0.75, 1, 1.25, 1.5)  # of the building's own amount
SUBJECT = "damper amounts"


class SweepCase(BaseModel):
    amount: float = Field(description="The braces' yield shear over the weight (Eq. 1)")
    period_s: float
    collapsed: bool = Field(description="The other figures then stand for the time until it did")
    peak_drift: float
    base_shear_coefficient: float
    frame_knm: float = Field(description="Dissipated by the members' yielding")
    frame_share: float = Field(description="That over the input energy")
    damper_share: float
    equivalent_velocity_m_s: float = Field(description="V_E: the root of 2 x input over mass")


class Sweep(BaseModel):
    level: Level
    cases: list[SweepCase]
    best_amount: float | None = Field(description="Damages the frame least; null if all collapse")


def sweeps(building: Building, direction: Direction, wave: Wave, bench: Bench) -> list[Sweep]:
    own = damper_amount(building, direction)
    amounts = [float(f"{share * own:.4g}") for share in SHARES]

    def at_each_level(amount: float) -> list[SweepCase]:
        resized = with_amount(building, direction, amount)
        return [_case(resized, direction, amount, wave.at(level)) for level in OF_GREAT]

    by_level = zip(*bench.map(SUBJECT, at_each_level, amounts), strict=True)
    return [
        Sweep(level=level, cases=list(cases), best_amount=best_amount(cases))
        for level, cases in zip(OF_GREAT, by_level, strict=True)
    ]


def best_amount(cases: Sequence[SweepCase]) -> float | None:
    """Of several that leave the frame elastic, the least is enough."""
    standing = [(case.frame_knm, case.amount) for case in cases if not case.collapsed]
    return min(standing)[1] if standing else None


def _case(building: Building, direction: Direction, amount: float, wave: Wave) -> SweepCase:
    model = build_model(building, direction)
    ends, mass = model.end_springs, model.structure.mass.sum()
    response = response_at(first_step(model, building, wave.dt), model, building, *wave)
    after = Condition.intact(model, np.zeros(len(ends), np.bool_)).after_response(response)
    at_yield = column(model.intact, "yield_force") * column(model.intact, "yield_deformation")
    by_frame, supplied = after.plastic_ratio @ at_yield[ends, 0], max(response.energy.input, 0)
    return SweepCase(
        amount=amount,
        period_s=natural_modes(model).periods[0],
        collapsed=response.collapsed,
        peak_drift=response.peak_drift.max(),
        base_shear_coefficient=response.floors[0].peak_shear / (mass * g),
        frame_knm=by_frame,
        frame_share=supplied and by_frame / supplied,
        damper_share=supplied and after.wear.energy.sum() / supplied,
        equivalent_velocity_m_s=math.sqrt(2 * supplied / mass),
    )
