"""How strong a record is. Only the spectra depend on the building's axes."""

from collections.abc import Sequence

import numpy as np
from pydantic import BaseModel, Field

from models.arrays import Floats
from models.motion.alignment import aligned
from models.motion.intensity import as_published, jma_class, jma_intensity
from models.motion.record import Record
from models.motion.rotation import to_building_axes
from models.motion.signals import integrate
from models.motion.spectrum import ResponseSpectra, response_spectra
from models.motion.velocity_scales import long_period_class, long_period_velocity, si_value

VELOCITY_CORNER_HZ = 0.05


class Measures(BaseModel, frozen=True):
    """The strength of the shaking."""

    pga_m_s2: float = Field(description="Larger horizontal peak, mean removed, unfiltered")
    pgv_m_s: float = Field(description="Larger horizontal peak velocity, above 0.05 Hz")
    jma_intensity: float | None = Field(description="To one decimal; null from one horizontal")
    jma_class: str | None = Field(description="0 to 4, 5-, 5+, 6-, 6+ or 7")
    # Null or empty only in results that were stored before these were measured.
    si_m_s: float | None = Field(None, description="SI value, in its strongest direction")
    long_period_sva_m_s: float | None = Field(None, description="Absolute velocity, 1.6 to 7.8 s")
    long_period_class: int | None = Field(None, description="JMA's 1 to 4, or 0 below the scale")
    spectra: list[ResponseSpectra] = []


def measure(record: Record, spectra: Sequence[ResponseSpectra] | None = None) -> Measures:
    """Unless those along a building's axes are given, the spectra are of the components."""
    horizontals = record.horizontals
    dt_s = min(each.dt_s for each in horizontals)
    rows = _at_right_angles(record, dt_s)
    level = rows[: len(horizontals)]
    intensity = jma_intensity(rows, dt_s) if len(horizontals) == 2 else None
    sva = long_period_velocity(level, dt_s)
    return Measures(
        pga_m_s2=max(each.peak_m_s2 for each in horizontals),
        pgv_m_s=max(peak_velocity(each.demeaned, each.dt_s) for each in horizontals),
        jma_intensity=None if intensity is None else as_published(intensity),
        jma_class=None if intensity is None else jma_class(intensity),
        si_m_s=si_value(level, dt_s),
        long_period_sva_m_s=sva,
        long_period_class=long_period_class(sva),
        spectra=list(
            spectra or (response_spectra(c.name, c.demeaned, c.dt_s) for c in horizontals)
        ),
    )


def peak_velocity(acceleration: Floats, dt_s: float) -> float:
    return float(np.abs(integrate(acceleration, dt_s, VELOCITY_CORNER_HZ)).max())


def _at_right_angles(record: Record, dt_s: float) -> Floats:
    """A row for each horizontal, and then one for the vertical."""
    components = (*record.horizontals, *record.verticals)
    rows = aligned(record, components, dt_s, lambda each: each.demeaned)
    if len(record.horizontals) == 2:
        turned = to_building_axes(rows[:2], record.horizontals, 0)
        if turned is not None:
            rows[:2] = turned
    return rows
