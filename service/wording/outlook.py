"""An intensity curve in words, the same on the page and on the command line."""

from models.language import Phrase, say, with_commas
from models.motion.intensity import jma_class
from models.terms import intensity_name
from models.wording import format_drift, format_r
from precompute.intensity import IntensityPoint, Onsets

CAVEAT = Phrase(
    "Intensity alone does not decide damage: the periods and the length of the shaking matter too, "
    "so a real earthquake can do more harm at a lower intensity."
)
_EVENTS = {
    "damage": Phrase("slight damage from JMA intensity {intensity}"),
    "moderate": Phrase("moderate damage from intensity {intensity}"),
    "drift_limit": Phrase("drift past the limit from intensity {intensity}"),
}


def sentence_on(onsets: Onsets) -> str:
    reached = {event: at for event, at in onsets if at is not None}
    clauses = (_EVENTS[event].given(intensity=_named(at)) for event, at in reached.items())
    return say(
        "Estimated for the intact building: {clauses}.",
        clauses=with_commas(clauses),
    )


def cells_of(point: IntensityPoint) -> list[str]:
    """Intensity, scale, PGA, PGV, R, its extremes, and the peak drift."""
    return [
        f"{point.jma_intensity:.1f}",
        f"{point.scale:g}",
        f"{point.pga_m_s2:.2f}",
        f"{point.pgv_m_s:.2f}",
        format_r(point.r),
        f"{format_r(point.r_lowest)}, {format_r(point.r_highest)}",
        format_drift(point.peak_drift),
    ]


def _named(intensity: float) -> str:
    name = intensity_name(jma_class(intensity))
    return say("{intensity} ({value:.1f})", intensity=name, value=intensity)
