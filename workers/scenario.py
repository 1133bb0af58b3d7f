"""What the next shock would do: the shakings that can be tried, and how a result tells of them."""

from models.building.schema import Building
from models.language import Phrase, Words
from models.motion.code_earthquake import as_file, code_earthquake
from models.motion.record import SourceFile
from models.notice import Notice

LEAST_SCALE, MOST_SCALE = 0.01, 10
SAME_RECORD = Phrase("the same record again")
CODE_WAVE = Phrase("the code's very rare earthquake for this site")


def code_wave_file(building: Building) -> SourceFile:
    """The first of those behind the building's intensity curve."""
    return as_file(code_earthquake(building.site, building.uncertainty.seed), "code-wave")


def what_if(shock: Words, scale: float) -> Notice:
    message = Phrase(
        "What-if, not a real earthquake: {shock}, scaled by {scale:g}.",
        shock=shock,
        scale=scale,
    )
    return Notice.of("scenario", message)
