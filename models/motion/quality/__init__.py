"""Faults of the instrument, one a file, and what they mean for R."""

from models.language import Phrase
from models.motion.record import Record
from models.motion.shaking import STRONG_M_S2

MISSED_BEFORE = Phrase(
    "A sensor was not working or was still recording, so the state that this starts from may miss "
    "some shaking."
)
# The warnings after which the real shaking may have been stronger, and what each says of a record.
_UNDERSTATING = {
    "clipped": Phrase("The record is clipped: the shaking went beyond the sensor's range."),
    "cut_off": Phrase("The record ends while the shaking is strong."),
    "late_start": Phrase("The record begins while the shaking is strong."),
    "gap_in_shaking": Phrase("The record has a gap in the shaking."),
    "step_in_shaking": Phrase("The sensor's zero shifted during the shaking."),
    "dead_channel": Phrase("The sensor recorded nothing in one horizontal direction."),
    "state_in_doubt": MISSED_BEFORE,  # of a what-if
    "pruned_record_matters": Phrase("Only a coarse copy of the record is left."),
}


def understates(record: Record) -> bool:
    """Whether the real shaking may have been stronger, so that R is only an upper bound."""
    return bool(shortcomings(record))


def shortcomings(record: Record) -> list[Phrase]:
    """Why the record understates the shaking, a sentence for each cause."""
    codes = {notice.code for notice in record.warnings}
    if max(each.peak_m_s2 for each in record.sensor) < STRONG_M_S2:
        codes.discard("dead_channel")
    return [words for code, words in _UNDERSTATING.items() if code in codes]
