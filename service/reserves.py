"""A gymnasium's roof and seismic index and a house's energy in words, the same everywhere."""

from collections.abc import Iterable

from models.language import Phrase, say, with_commas
from models.terms import fitting_name
from models.wording import format_index, percent_r
from workers.performance.result import EnergyDamage, FittingResult

FITTINGS_STATES = {
    "exceeded": Phrase("Ceiling or fittings may fall"),
    "damaged": Phrase("Ceiling or fittings found loose"),
}
NO_STRUCTURAL_DAMAGE = Phrase("None to the structure")
ROOF_CAVEAT = Phrase(
    "Vertical ground motion is left out, so the roof may have shaken harder than estimated."
)


def format_share(fitting: FittingResult) -> str:
    """Of the roof, rounded up."""
    return f"{100 - percent_r(1 - fitting.area_share)}%"


def which_fittings(exceeded: Iterable[FittingResult]) -> str:
    """Like "ceiling (40% of the roof)"."""
    named = (
        say("{name} ({share} of the roof)", name=fitting_name(each.name), share=format_share(each))
        for each in exceeded
    )
    return str(with_commas(named))


def state_index(residual: float, *, upper_bound: bool) -> str:
    return f"R × Is {'≤' if upper_bound else '='} {format_index(residual)}"


def against_required(index: str, required: float) -> str:
    return say("{index} ({required:g} required)", index=index, required=required)


def what_governs(damage: EnergyDamage) -> str:
    if damage.r_energy == damage.r_drift:
        return say("Both alike")
    return say("By energy") if damage.r_energy < damage.r_drift else say("By drift")
