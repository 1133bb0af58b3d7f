"""What a choice of sections and grades costs, and how far it stays elastic (Figs. 8 to 10)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from pydantic import BaseModel, Field

from models.building.schema import Building, SteelSection
from models.building.steel import profile_of, yield_strength
from models.building.steel_notation import HIGH_STRENGTH
from models.frame.model import Model
from models.frame.modes import natural_modes
from models.frame.pushover import push
from models.frame.variation import with_elastic_frames
from models.kernels import column
from precompute.contribution import design_forces
from precompute.studies.steel_design.joints import joint_shares, least_strength_ratio

DENSITY = 7.85  # t/m3
_SMALL_DRIFT = 1e-3


class FrameFigures(BaseModel):
    """Of the columns and beams of one direction."""

    bare_period_s: float
    period_s: float
    steel_t: float
    high_strength_share: float = Field(description="H-SA700, by weight")
    mean_strength_n_mm2: float = Field(description="Eq. 6")
    elastic_limit_drift: float = Field(description="Of bare storey 1, as a member of it yields")
    elastic_limit_shear_kn: float
    least_strength_ratio: float | None = Field(description="Columns over beams; null in one storey")


class Piece(NamedTuple):
    grade: str
    strength: float  # N/mm2
    mass: float  # t


def frame_figures(building: Building, model: Model, standard_mass: float) -> FrameFigures:
    """`standard_mass` is the steel of the frame that costs are compared with."""
    pieces, mass = list(_pieces(building, model)), steel_mass(building, model)
    bare = model.with_dampers(present=False)
    drift, shear = elastic_limit(building, bare)
    return FrameFigures(
        bare_period_s=natural_modes(bare).periods[0],
        period_s=natural_modes(model).periods[0],
        steel_t=mass,
        high_strength_share=sum(each.mass for each in pieces if each.grade == HIGH_STRENGTH) / mass,
        mean_strength_n_mm2=sum(each.strength * each.mass for each in pieces) / standard_mass,
        elastic_limit_drift=drift,
        elastic_limit_shear_kn=shear,
        least_strength_ratio=least_strength_ratio(joint_shares(model.parts.members)),
    )


def steel_mass(building: Building, model: Model) -> float:
    return sum(each.mass for each in _pieces(building, model))


def elastic_limit(building: Building, bare: Model) -> tuple[float, float]:
    """The drift and shear of storey 1 under Ai forces, as one of its ends reaches its strength."""
    pushed = push(with_elastic_frames(bare), design_forces(building, bare), _SMALL_DRIFT)
    ends = bare.end_springs[[hinge.place.storey == 1 for hinge in bare.parts.hinges]]
    used = (
        np.abs(column(pushed.springs, "force")[ends]) / column(bare.intact, "yield_force")[ends, 0]
    )
    return bare.drifts(pushed.sways[-1])[0] / used.max(), pushed.base_shear[-1] / used.max()


def _pieces(building: Building, model: Model) -> Iterator[Piece]:
    """From centre line to centre line."""
    for member in model.parts.members:
        section = building.sections[member.section]
        assert isinstance(section, SteelSection)
        volume = profile_of(section).area * 1e-6 * (member.length + sum(member.rigid_zones))
        yield Piece(section.grade, yield_strength(section), DENSITY * volume)
