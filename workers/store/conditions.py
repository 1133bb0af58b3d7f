"""The cache of the solver's state after each entry."""

from collections.abc import Mapping
from datetime import timedelta
from typing import NamedTuple

from sqlalchemy import select
from sqlalchemy.orm import Session

from workers.store import standing
from workers.store.database import Database
from workers.store.order import LATEST_FIRST, before, done_before
from workers.store.tables import AssessmentRow, ConditionRow, RecordRow

SAME_SHOCK = timedelta(seconds=20)


class Past(NamedTuple):
    """What leads up to an entry."""

    saved: dict[str, bytes]  # the last cached state by direction; empty for the intact building
    since: list[AssessmentRow]  # the entries after that state, in order
    has_gap: bool  # an earlier record could not be assessed
    has_twin: bool  # an earlier record began at much the same time


def past_of(database: Database, entry: AssessmentRow, key: str) -> Past:
    done = done_before(entry)
    cached = select(ConditionRow).filter_by(assessment_id=AssessmentRow.id, key=key).exists()
    with database.reading() as session:
        near = AssessmentRow.time > entry.time - SAME_SHOCK
        dated = done.join(AssessmentRow.record).where(RecordRow.start.is_not(None), near)
        twin = entry.kind == "record" and not entry.drill and session.scalar(dated.limit(1))
        saved = {}
        if start := session.scalar(done.where(cached).order_by(*LATEST_FIRST).limit(1)):
            rows = session.scalars(select(ConditionRow).filter_by(assessment_id=start.id, key=key))
            saved = {row.direction: row.data for row in rows}
            done = done.where(~before(start), AssessmentRow.number != start.number)
        since = list(session.scalars(done.order_by(*LATEST_FIRST)))[::-1]
        gap = standing.first_gap(session, entry.building_id)
    is_earlier = gap and (entry.drill or (gap.time, gap.number) < (entry.time, entry.number))
    return Past(saved, since, bool(is_earlier), bool(twin))


def keep(session: Session, entry: AssessmentRow, key: str, saved: Mapping[str, bytes]) -> None:
    for direction, data in saved.items():
        session.merge(ConditionRow(assessment_id=entry.id, direction=direction, key=key, data=data))
