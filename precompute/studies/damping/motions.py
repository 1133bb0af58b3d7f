"""The ground motions of the study: records or code waves, at a scale or a peak velocity."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from models.arrays import Floats
from models.building.schema import Building, Direction, Site
from models.errors import InputError
from models.language import Phrase
from models.motion.code_waves import DT_S, code_wave
from models.motion.measures import peak_velocity
from models.motion.processing import prepare
from models.motion.quality import understates
from models.motion.record import Record
from models.notice import Notice
from precompute.result import Precomputed
from precompute.studies.damping.result import Motion

WAVES = 3
MOST_GAIN = 100  # past which a record is mostly its sensor's noise


class Strength(NamedTuple):
    """A peak ground velocity, or without one a scale."""

    scale: float = 1.0
    pgv_m_s: float | None = None

    def factor(self, own_pgv_m_s: float) -> float:
        return self.pgv_m_s / own_pgv_m_s if self.pgv_m_s else self.scale


class Shaking(NamedTuple):
    motion: Motion
    ground: Mapping[Direction, Floats]
    dt_s: float
    warnings: Sequence[Notice] = ()


def code_waves(site: Site, strength: Strength) -> list[Shaking]:
    found = []
    for seed in range(WAVES):
        wave = code_wave(site, seed)
        own = peak_velocity(wave, DT_S)
        scale = strength.factor(own)
        motion = Motion(
            file=None, wave=seed + 1, scale=scale, pgv_m_s=scale * own, r_is_upper_bound=False
        )
        found.append(Shaking(motion, {"x": scale * wave, "y": scale * wave}, DT_S))
    return found


def recorded(
    file: str, record: Record, strength: Strength, building: Building, precomputed: Precomputed
) -> Shaking:
    """Both horizontals take one factor, so that `zanzon assess --scale` gives the same motion."""
    own = max(peak_velocity(each.demeaned, each.dt_s) for each in record.horizontals)
    if strength.pgv_m_s and strength.pgv_m_s > MOST_GAIN * own:
        cause = Phrase(
            "its peak velocity of {own:.2g} cm/s would be multiplied by more than {most}",
            own=100 * own,
            most=MOST_GAIN,
        )
        raise InputError(cause, file=file, remedy=Phrase("Check its units, or give a stronger one"))
    scale = strength.factor(own)
    scaled = record.scaled(scale)
    longest = max(each.safety_limit.period_s for each in precomputed.directions.values())
    base = prepare(scaled, building.x_azimuth_deg, longest_period_s=longest)
    motion = Motion(
        file=file, wave=None, scale=scale, pgv_m_s=scale * own, r_is_upper_bound=understates(scaled)
    )
    warnings = [
        Notice(
            code=each.code,
            message=f"{file}: {each.message}",
            message_ja=f"{file}: {each.message_ja}",
        )
        for each in base.warnings
    ]
    return Shaking(motion, {"x": base.x, "y": base.y}, base.dt_s, warnings)
