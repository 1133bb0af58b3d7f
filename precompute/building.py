"""Everything that is worked out for a building before an earthquake."""

import numpy as np

from models.arrays import Floats
from models.building.layout import roof_place
from models.building.schema import Building
from models.frame.model import Model, build_model
from models.frame.modes import natural_modes
from precompute import checks
from precompute.capacity import spectral_acceleration, spectral_displacement
from precompute.contribution import (
    BasicModel,
    basic_models,
    contributions,
    expected_hinges,
    fails_in_shear,
    of_bare_frames,
)
from precompute.hall_and_house_checks import index_warnings
from precompute.pinning import Progress, detailed_decreases
from precompute.result import (
    CurvePoint,
    FittedDamper,
    HingePlace,
    Method,
    Precomputed,
    PrecomputedDirection,
    SafetyLimit,
    WeightedHinge,
)
from precompute.seismic_index import seismic_index


def precompute(
    building: Building, method: Method = "detailed", progress: Progress | None = None
) -> Precomputed:
    """Periods, capacity and E_r by direction. Raises AnalysisError if a pushover fails."""
    basics = {d: basic_models(building, build_model(building, d)) for d in building.directions}
    framed = {d: of_bare_frames(pushes) for d, pushes in basics.items() if building.frames_in(d)}
    hinges = {direction: expected_hinges(pushes) for direction, pushes in framed.items()}
    if method == "detailed":
        decreases = detailed_decreases(framed, hinges, progress)
    else:
        decreases = {
            direction: np.array([b.invariable_drift_decreases(hinges[direction]) for b in pushes])
            for direction, pushes in framed.items()
        }
    warnings, directions = list(checks.building_warnings(building)), {}
    for direction, pushes in basics.items():
        weaker = min(pushes, key=lambda basic: basic.alpha)
        model, count = weaker.model, len(weaker.model.parts.hinges)
        if direction in framed:
            weights = contributions(hinges[direction], decreases[direction], count)
        else:
            weights = np.full(count, 1 / count)  # any storey may prove the worst
        bare = natural_modes(model.bare()) if model.parts.dampers else None
        directions[direction] = PrecomputedDirection(
            periods_s=natural_modes(model).periods.tolist(),
            bare_periods_s=bare.periods.tolist() if bare else None,
            capacity_curve=_capacity_curve(weaker),
            safety_limit=_safety_limit(weaker),
            hinges=_weighted_hinges([*pushes, *framed.get(direction, [])], weights),
            dampers=_fitted_dampers(model),
            roof=HingePlace.at(roof) if (roof := roof_place(building)) else None,
        )
        warnings += checks.pushover_warnings(direction, pushes)
        if method == "invariable-drift" and direction in framed:
            warnings += checks.drift_warnings(
                direction, directions[direction].safety_limit.drift_cv
            )
    indices = None
    if gymnasium := building.gymnasium:
        indices = {d: seismic_index(building, gymnasium, d, basics[d][0].model) for d in basics}
        warnings += index_warnings(indices)
    return Precomputed(
        building=building.id,
        method=method,
        warnings=warnings,
        directions=directions,
        seismic_index=indices,
    )


def _capacity_curve(basic: BasicModel) -> list[CurvePoint]:
    mass = basic.model.structure.mass
    origin = CurvePoint(base_shear_kn=0, roof_displacement_m=0, max_drift=0, sa_m_s2=0, sd_m=0)
    return [origin] + [
        CurvePoint(
            base_shear_kn=shear,
            roof_displacement_m=abs(sway[-1]),
            max_drift=np.abs(basic.model.drifts(sway)).max(),
            sa_m_s2=spectral_acceleration(mass, sway, shear),
            sd_m=spectral_displacement(mass, sway),
        )
        for shear, sway in zip(basic.pushover.base_shear[1:], basic.pushover.sways[1:], strict=True)
    ]


def _safety_limit(basic: BasicModel) -> SafetyLimit:
    drift = np.abs(basic.model.drifts(basic.pushover.sways[-1]))
    return SafetyLimit(
        base_shear_kn=basic.pushover.base_shear[-1],
        drift=drift.tolist(),
        drift_cv=drift.std() / drift.mean(),
        sa_m_s2=basic.one_mass.sa,
        sd_m=basic.one_mass.sd,
        period_s=basic.one_mass.period,
        damping=basic.one_mass.damping,
        alpha=basic.alpha,
    )


def _weighted_hinges(basics: list[BasicModel], weights: Floats) -> list[WeightedHinge]:
    hinges = zip(basics[0].model.parts.hinges, weights, fails_in_shear(basics), strict=True)
    return [
        WeightedHinge.at(
            place,
            end,
            contribution=weight,
            shear=bool(shear),
            steel=steel.grade if steel else None,
            construction=gauge.construction if gauge else None,
            ultimate_ductility=gauge.ultimate if gauge else None,
        )
        for (place, end, steel, gauge), weight, shear in hinges
    ]


def _fitted_dampers(model: Model) -> list[FittedDamper]:
    return [
        FittedDamper.at(
            damper.place,
            device=damper.name,
            kind=damper.keys.kind,
            shape=damper.keys.shape,
            braces=damper.copies,
        )
        for damper in model.parts.dampers
    ]
