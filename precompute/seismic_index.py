"""The seismic index Is of a gymnasium, by direction (Takeuchi 2010, section 5.2)."""

import math
from collections.abc import Sequence

from pydantic import BaseModel, ConfigDict, Field
from scipy.constants import g

from models.building.dampers import Damper
from models.building.halls import frame_yield, limit_ductility
from models.building.loads import ai, carried, vibration_factor
from models.building.schema import Building, Direction, Gymnasium, HallStorey
from models.damage import seismic_index as paper
from models.damage.seismic_index import Yielding
from models.frame.model import Model
from precompute.contribution import design_period_of

# The edges of what the paper tried. Beyond them, a damper gets no more credit than it has earned.
EVEN_UP_TO = 2  # K_d/K_f across the hall, where Eq. 33 was not needed
EARLY_YIELD = 0.3  # a damper's yield displacement over the frame's, for which F_d was fitted
MOST_VISCOUS = 0.38  # added damping


class SeismicIndex(BaseModel):
    """From `upper_is` on, the figures are those of the hall."""

    model_config = ConfigDict(validate_by_name=True, serialize_by_alias=True)

    value: float = Field(alias="is", description="The lower of upper_is and lower_is")
    required: float
    lower_is: float | None = Field(description="Of the weakest storey under the hall, if any")
    upper_is: float = Field(description="Eq. 19")
    is_by_code: float = Field(description="With d_h_by_code")
    is_by_dampers_alone: float = Field(description="With no loop of the frame's own in h_eq")
    frame_kn: float = Field(description="Q_fu, with any braces that are no retrofit")
    added_kn: float = Field(description="Q_du, of yielding dampers and of retrofitted braces")
    load_coefficient: float = Field(description="F_es Z R_t A_i")
    weight_kn: float
    c_frame: float = Field(description="C_f")
    c_added: float = Field(description="C_d")
    ductility_index: float = Field(description="F")
    yield_m: float = Field(description="Of the braces, or else of the frame")
    limit_m: float = Field(description="The displacement that Is counts on")
    h_eq: float
    d_h: float = Field(description="Eqs. 18 and 33")
    d_h_by_code: float = Field(description="Eqs. 31 and 33")

    @property
    def is_in_doubt(self) -> bool:
        """It is enough only by the frame's own loop, which six rows of Table 4(b) leave out."""
        return self.is_by_dampers_alone < self.required <= self.value


def hall_of(building: Building, direction: Direction) -> HallStorey:
    hall = building.storey_springs_in(direction)[-1]
    assert isinstance(hall, HallStorey), "the building is no gymnasium"
    return hall


def seismic_index(
    building: Building, gymnasium: Gymnasium, direction: Direction, model: Model
) -> SeismicIndex:
    """With those dampers of the hall that the model has not left out."""
    hall, mass, site = hall_of(building, direction), model.structure.mass, building.site
    period, weights = design_period_of(building, model), carried(g * mass)
    at_base = site.zone_factor * vibration_factor(period, site.soil_class)
    distribution = ai(weights / weights[0], period)
    coefficient = hall.shape_factor * at_base * (hall.ai or distribution[-1])
    weight = hall.index_weight_kn or weights[-1]

    frame, braces = Yielding(hall.stiffness_kn_m, frame_yield(hall)), hall.braces
    yields_at = braces.yield_kn / braces.stiffness_kn_m if braces else frame.displacement
    limit = limit_ductility(hall.ductility_index) * yields_at
    fitted = zip(model.parts.dampers, model.damper_copies.tolist(), strict=True)
    dampers = [(each, n) for each, n in fitted if n and each.place.storey == len(mass)]
    yielding = [_horizontal(each, copies) for each, copies in dampers if not each.dashpot]

    own, added = hall.yield_kn, []  # each added force, with its ductility index
    if braces and braces.retrofit:
        added.append((braces.yield_kn, hall.ductility_index))
    elif braces:
        own = braces.yield_kn + min(frame.force(yields_at), hall.yield_kn)
    for each in yielding:
        index = _damper_index(each, gymnasium.damper_ductility_index, yields_at, limit)
        added.append((each.force(limit), index))
    undamped = (own * hall.ductility_index + sum(q * f for q, f in added)) / (coefficient * weight)

    h_eq, of_dampers, lopsided = paper.H0, paper.H0, 1.0
    if not braces:  # which buckle, and earn no damping (section 5.3)
        secant = frame.stiffness + sum(each.force(limit) for each in yielding) / limit
        viscous = _viscous_damping(dampers, secant, float(mass[-1]), limit)
        h_eq = viscous + paper.equivalent_damping([frame, *yielding], limit)
        elastic = frame._replace(displacement=limit)
        of_dampers = viscous + paper.equivalent_damping([elastic, *yielding], limit)
        ratio = sum(each.stiffness for each in yielding) / frame.stiffness
        if direction == gymnasium.along or round(ratio, 2) > EVEN_UP_TO:
            lopsided = paper.lopsidedness(ratio)
    d_h = paper.damping_effect(h_eq, lopsided)
    by_code = paper.damping_effect_by_code(h_eq, lopsided)

    under = zip(model.parts.storeys[:-1], at_base * distribution * weights, strict=False)
    of_lower = [each.skeleton.sides[0].yield_force / load for each, load in under]
    lower = gymnasium.lower_ductility_index * min(of_lower) if of_lower else None
    return SeismicIndex(
        value=min(undamped / d_h, lower or math.inf),
        required=gymnasium.required_is,
        lower_is=lower,
        upper_is=undamped / d_h,
        is_by_code=undamped / by_code,
        is_by_dampers_alone=undamped / paper.damping_effect(of_dampers, lopsided),
        frame_kn=own,
        added_kn=sum(force for force, _ in added),
        load_coefficient=coefficient,
        weight_kn=weight,
        c_frame=own / (coefficient * weight),
        c_added=sum(force for force, _ in added) / (coefficient * weight),
        ductility_index=hall.ductility_index,
        yield_m=yields_at,
        limit_m=limit,
        h_eq=h_eq,
        d_h=d_h,
        d_h_by_code=by_code,
    )


def _horizontal(damper: Damper, copies: float) -> Yielding:
    stiffness = copies * damper.per_drift**2 * damper.skeleton.stiffness
    return Yielding(stiffness, damper.skeleton.sides[0].yield_deformation / damper.per_drift)


def _damper_index(damper: Yielding, fitted: float, yields_at: float, limit: float) -> float:
    """F_d. One that yields later than the paper's has no more than Eq. 15 gives it."""
    if damper.displacement <= EARLY_YIELD * yields_at:
        return fitted
    return min(fitted, paper.ductility_index(max(limit / damper.displacement, 1)))


def _viscous_damping(
    dampers: Sequence[tuple[Damper, float]], stiffness: float, mass: float, limit: float
) -> float:
    """Of the hall on a rigid base, swaying to the limit."""
    omega = math.sqrt(stiffness / mass)
    added = sum((copies * each.swaying_stiffness(omega, limit) for each, copies in dampers), 0j)
    return min(added.imag / (2 * (stiffness + added.real)), MOST_VISCOUS)
