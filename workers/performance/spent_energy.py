"""A house whose R comes from the energy that it has absorbed, which no crack need show."""

from collections.abc import Iterator, Mapping

from models.building.schema import Direction
from models.damage import residual
from models.damage.priority import PRIORITY_OF_GRADE
from models.language import Phrase
from models.notice import Notice
from models.wording import format_r, percent_up
from workers.findings import Finding
from workers.performance.result import EnergyDamage


def spent_energy(damages: Mapping[Direction, EnergyDamage]) -> Iterator[Finding]:
    """Only where it gives a worse grade than the drifts do."""
    if not damages:
        return
    direction = min(damages, key=lambda name: damages[name].r_energy)
    by_energy, by_drift = damages[direction].r_energy, min(d.r_drift for d in damages.values())
    grade = residual.grade(by_energy)
    if by_energy < by_drift and grade != residual.grade(by_drift):
        message = Phrase(
            "Energy governs R: in {direction}, the house has used an estimated {spent}% of what it "
            "can absorb. Its drifts alone would give {by_drift}, so the walls may look better than "
            "they are.",
            direction=direction,
            spent=percent_up(1 - by_energy),
            by_drift=format_r(by_drift),
        )
        yield Finding(PRIORITY_OF_GRADE[grade], Notice.of("energy_governs", message))
