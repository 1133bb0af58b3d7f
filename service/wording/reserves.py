"""A gymnasium's roof and seismic index and a house's energy in words, the same everywhere."""

from collections.abc import Iterable, Iterator

from models.language import Phrase, say, with_commas
from models.terms import fitting_name
from models.wording import format_index, percent_up
from workers.performance.result import EnergyDamage, FittingResult, Roof
from workers.result import Result

FITTINGS_STATES = {
    "exceeded": Phrase("Ceiling or fittings may fall"),
    "damaged": Phrase("Ceiling or fittings found loose or fallen"),
}
NO_STRUCTURAL_DAMAGE = Phrase("None to the structure")
ROOF_CAVEAT = Phrase(
    "Vertical ground motion is left out, so the roof may have shaken harder than estimated."
)
NO_SHAKING_COUNTS = Phrase(
    "No shaking counts since the fittings were last found sound or repaired."
)


def is_cleared(roof: Roof) -> bool:
    """Its zeros then come from a visit, and are no estimate of any shaking."""
    is_shaken = any(each.this_record for each in roof.directions.values())
    return not (is_shaken or roof.horizontal_m_s2 or roof.vertical_m_s2)


def misses_shaking(result: Result) -> bool:
    """Whether a fitting that the roof's map leaves in place may have been exceeded all the same."""
    return result.r_is_upper_bound or bool(result.roof and result.roof.is_lower_bound)


def format_share(fitting: FittingResult) -> str:
    """Of the roof, rounded up."""
    return f"{percent_up(fitting.area_share)}%"


def which_fittings(exceeded: Iterable[FittingResult]) -> str:
    """Like "ceiling (40% of the roof)"."""
    named = (
        say("{name} ({share} of the roof)", name=fitting_name(each.name), share=format_share(each))
        for each in exceeded
    )
    return str(with_commas(named))


def state_index(residual: float, *, upper_bound: bool) -> str:
    return f"R × Is {'≤' if upper_bound else '='} {format_index(residual)}"


def without_broken_dampers(result: Result) -> Iterator[str]:
    """Why R x Is is less than the product of the two figures beside it."""
    for name, index in (result.seismic_index or {}).items():
        direction = result.directions[name]
        if index.residual < direction.r * index.value and any(d.lost for d in direction.dampers):
            yield say(
                "In {direction}, R × Is uses the Is without the broken dampers, {index}.",
                direction=name,
                index=format_index(index.residual / direction.r),
            )


def against_required(index: str, required: float) -> str:
    return say("{index} ({required:g} required)", index=index, required=required)


def what_governs(damage: EnergyDamage) -> str:
    return _by_lower_r(damage, say("By energy"), say("By drift"), say("Both alike"))


def sentence_on_what_governs(damage: EnergyDamage) -> str:
    return _by_lower_r(damage, say("Energy governs."), say("Drift governs."), "")


def _by_lower_r(damage: EnergyDamage, energy: str, drift: str, neither: str) -> str:
    if damage.r_energy == damage.r_drift:
        return neither
    return energy if damage.r_energy < damage.r_drift else drift
