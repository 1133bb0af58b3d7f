"""The second opinion of `zanzon assess --verify`."""

from rich.console import Console

from models.building.schema import Building
from models.errors import AnalysisError
from models.language import Phrase
from models.motion.record import Record
from models.notice import Notice
from precompute.cache import cached
from precompute.result import Precomputed
from workers.assessment import base_motion
from workers.opinion.ensemble import Ensemble
from workers.opinion.revision import with_second_opinion
from workers.result import Result


def verified(
    result: Result, building: Building, precomputed: Precomputed, record: Record, *, raw: bool
) -> Result:
    """If the second opinion fails, the first result with a warning."""
    try:
        with Console(stderr=True).status("Working out the second opinion"):
            motion = base_motion(building, precomputed, record, raw=raw)
            ensemble = Ensemble.intact(building, precomputed).after_motion(motion)
            return with_second_opinion(result, ensemble, cached)
    except AnalysisError as error:
        message = Phrase("The second opinion could not be worked out: {cause}.", cause=str(error))
        warnings = [*result.warnings, Notice.of("no_second_opinion", message)]
        return result.model_copy(update={"warnings": warnings})
