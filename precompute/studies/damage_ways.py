"""Three ways to leave a building eta of its capacity (Miura and Maeda 2018, section 6)."""

from functools import partial
from statistics import fmean
from typing import NamedTuple

import numpy as np
from pydantic import BaseModel, Field

from models.frame.modes import natural_modes
from precompute.dynamic import Trial
from precompute.studies.bench import Bench
from precompute.studies.miura_maeda import ETAS, WAYS, Way, slip_exponent_for
from precompute.studies.one_mass import one_mass_building, one_mass_model, ultimate_drift_for
from precompute.studies.searches import Searches

ROUGH_A1 = 1.0  # a building of the code's strength is meant to withstand the code's earthquake


class WayCase(BaseModel):
    way: Way
    eta: float
    ultimate_drift: float | None = Field(description="Where the way is deformation")
    slip_exponent: float | None = Field(description="Lambda, where the way is damping")
    r_dyn: float = Field(description="The mean of the ratios")
    ratios: list[float] = Field(description="Eq. 17, by wave")


class OneMassStudy(BaseModel):
    storeys: int
    period_s: float
    a1: list[float] = Field(description="By wave")
    cases: list[WayCase]


class _Damage(NamedTuple):
    way: Way
    eta: float

    @property
    def ultimate_drift(self) -> float | None:
        return ultimate_drift_for(self.eta) if self.way == "deformation" else None

    @property
    def slip_exponent(self) -> float | None:
        return slip_exponent_for(self.eta) if self.way == "damping" else None


def study_one_mass(storeys: int, waves: int, bench: Bench) -> OneMassStudy:
    building = one_mass_building(storeys)
    model = one_mass_model(building)
    searches = Searches.of(bench, building, model, ROUGH_A1, waves)
    every = (_Damage(way, eta) for way in WAYS for eta in ETAS)
    possible = [each for each in every if each.way != "damping" or each.slip_exponent is not None]
    found = searches.ratios(building.id, {each: partial(_ratio, each) for each in possible})
    return OneMassStudy(
        storeys=storeys,
        period_s=natural_modes(model).periods[0],
        a1=searches.a1,
        cases=[
            WayCase(
                way=damage.way,
                eta=damage.eta,
                ultimate_drift=damage.ultimate_drift,
                slip_exponent=damage.slip_exponent,
                r_dyn=round(fmean(ratios), 4),
                ratios=ratios,
            )
            for damage, ratios in found.items()
        ],
    )


def _ratio(damage: _Damage, trial: Trial, a1: float) -> float:
    """Way (a) is the product's own. In the others the damaged building is tried as if new."""
    building = trial.building
    if (drift := damage.ultimate_drift) is not None:
        analysis = building.analysis.model_copy(update={"safety_drift": drift})
        damaged = trial._replace(building=building.model_copy(update={"analysis": analysis}))
    elif (exponent := damage.slip_exponent) is not None:
        damaged = trial._replace(model=one_mass_model(building, exponent))
    else:
        return trial.ratios([a1], np.full(2, damage.eta), np.zeros(2, np.bool_))[0]
    return round(damaged.intact_scales(a1)[0] / a1, 4)
