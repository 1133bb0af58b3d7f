"""What is left of a gymnasium's seismic index, and of the energy that a house can absorb."""

from collections.abc import Iterator, Mapping

from models.building.schema import Building, Direction
from models.damage.condition import Condition
from models.damage.house import equivalent_velocity
from models.damage.priority import Priority, raised
from models.frame.history import Response
from models.language import Phrase
from models.notice import Notice
from models.wording import format_index
from precompute.result import Precomputed
from precompute.seismic_index import seismic_index
from workers.findings import Finding
from workers.performance.result import EnergyDamage, ResidualIndex
from workers.result import DirectionResult


def residual_indices(
    building: Building,
    precomputed: Precomputed,
    conditions: Mapping[Direction, Condition],
    directions: Mapping[Direction, DirectionResult],
) -> dict[Direction, ResidualIndex] | None:
    """R x Is. R counts no damper, so one that is broken is taken out of Is."""
    if not (building.gymnasium and precomputed.seismic_index):
        return None
    found = {}
    for name, intact in precomputed.seismic_index.items():
        now = seismic_index(building, building.gymnasium, name, conditions[name].model)
        residual = directions[name].r * min(now.value, intact.value)
        found[name] = ResidualIndex(
            value=intact.value,
            residual=residual,
            required=intact.required,
            passed=residual >= intact.required,
        )
    return found


def index_shortfall(
    indices: Mapping[Direction, ResidualIndex], of_grade: Priority
) -> Iterator[Finding]:
    """Only where damage has lowered it: a shortfall from before is a warning about the building."""
    short = {
        d: each for d, each in indices.items() if not each.passed and each.residual < each.value
    }
    if short:
        direction = min(short, key=lambda name: short[name].residual)
        message = Phrase(
            "In {direction}, damage has lowered the seismic index Is from {intact} to an estimated "
            "{residual}, where {required:g} is required.",
            direction=direction,
            intact=format_index(short[direction].value),
            residual=format_index(short[direction].residual),
            required=short[direction].required,
        )
        yield Finding(raised(of_grade), Notice.of("residual_index_low", message))


def energy_damage(
    conditions: Mapping[Direction, Condition], responses: Mapping[Direction, Response]
) -> dict[Direction, EnergyDamage] | None:
    found = {}
    for name, condition in conditions.items():
        if capacity := condition.model.parts.energy_capacity:
            model, spent = condition.model, float(condition.spent.sum())
            energy = responses[name].energy if name in responses else None
            found[name] = EnergyDamage(
                input_velocity_m_s=equivalent_velocity(energy.input, model) if energy else None,
                damage_knm=spent * capacity,
                damage_velocity_m_s=equivalent_velocity(spent * capacity, model),
                capacity_m_s=round(equivalent_velocity(capacity, model), 9),
                r_energy=condition.r_energy,
                r_drift=condition.r_drift,
            )
    return found or None
