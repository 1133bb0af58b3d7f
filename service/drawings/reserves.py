"""What the damage map and the report both say of a gymnasium's Is and of a house's energy."""

from models.language import say
from models.wording import format_index, format_r, format_up
from service.wording.reserves import against_required, sentence_on_what_governs, state_index
from workers.performance.result import ResidualIndex
from workers.result import Result


def describe_indices(result: Result) -> list[str]:
    """A line for each direction, like the next."""
    bound = result.r_is_upper_bound
    return [
        say(
            "Direction {direction}: Is = {intact} when intact, and now {left}. {outcome}.",
            direction=name,
            intact=format_index(index.value),
            left=against_required(state_index(index.residual, upper_bound=bound), index.required),
            outcome=_outcome(index, upper_bound=bound),
        )
        for name, index in (result.seismic_index or {}).items()
    ]


def describe_energy_damage(result: Result) -> list[str]:
    return [
        say(
            "Direction {direction}: an estimated {absorbed} absorbed, of {capacity:g} m/s. "
            "R is {r_energy} from energy and {r_drift} from drift. {governing}",
            direction=name,
            absorbed=f"{'≥ ' * result.r_is_upper_bound}{format_velocity(each.damage_velocity_m_s)}",
            capacity=each.capacity_m_s,
            r_energy=format_bounded(each.r_energy, result),
            r_drift=format_bounded(each.r_drift, result),
            governing=sentence_on_what_governs(each),
        )
        for name, each in (result.energy_damage or {}).items()
    ]


def format_velocity(m_s: float) -> str:
    return f"{format_up(m_s)} m/s"


def format_bounded(r: float, result: Result) -> str:
    return f"{'≤ ' * result.r_is_upper_bound}{format_r(r)}"


def _outcome(index: ResidualIndex, *, upper_bound: bool) -> str:
    if index.passed:
        return say("Met at best") if upper_bound else say("Met, by estimate")
    if index.value < index.required:
        return say("Short even when intact")
    return say("Short, through damage")
