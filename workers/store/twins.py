"""Which of several records of one shaking counts.

A stream, a backfill, a second sensor and an upload may all bring the same earthquake, and it must
shake the building once. In doubt both records count, which errs towards damage.
"""

from collections.abc import Sequence

from sqlalchemy import select
from sqlalchemy.orm import Session

from workers.store.order import IN_ORDER, counted
from workers.store.tables import AssessmentRow, RecordRow

COMPARABLE_PEAK = 0.8
COMPARABLE_PEAK_OF_FAULTY = 0.3  # whose peak may be the vertical's, or the fault's own
CLEARLY_STRONGER = 1.02


def overlapping(session: Session, record: RecordRow, sensor: str | None) -> Sequence[AssessmentRow]:
    """The entries that it may be a twin of. Between two sound uploads, people decide."""
    if record.start is None or record.end is None:
        return []
    query = select(AssessmentRow).join(AssessmentRow.record).where(counted(record.building_id))
    query = query.where(RecordRow.start <= record.end, RecordRow.end >= record.start)
    if sensor is None and record.fault is None:
        query = query.where(AssessmentRow.sensor.is_not(None) | RecordRow.fault.is_not(None))
    return session.scalars(query.order_by(*IN_ORDER)).all()


def stays(known: RecordRow | None, new: RecordRow) -> bool:
    """Where each does for the other the stronger counts, and of equals the first."""
    is_outdone = (
        known and does_for(new, known) and new.peak_m_s2 > CLEARLY_STRONGER * known.peak_m_s2
    )
    return does_for(known, new) and not is_outdone


def does_for(one: RecordRow | None, other: RecordRow | None) -> bool:
    """Whether one is as sound as the other, and holds all of its strong shaking."""
    if not (one and one.start and one.end and other and other.strong_start and other.strong_end):
        return False
    comparable = COMPARABLE_PEAK_OF_FAULTY if other.fault else COMPARABLE_PEAK
    return (
        _soundness(one) >= _soundness(other)
        and one.start <= other.strong_start
        and other.strong_end <= one.end
        and one.peak_m_s2 >= comparable * other.peak_m_s2
    )


def _soundness(record: RecordRow) -> tuple[bool, bool, bool]:
    return record.fault is None, record.is_whole, not record.is_pruned
