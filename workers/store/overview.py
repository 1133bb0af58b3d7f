"""A whole portfolio at one moment, in few and light queries."""

from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple

from pydantic import BaseModel
from sqlalchemy import ColumnElement, case, func, select
from sqlalchemy.orm import Session

from models.damage.priority import Priority
from models.damage.residual import Grade
from models.notice import Notice
from workers.consequences import FittingsState
from workers.store import clock
from workers.store.database import Database
from workers.store.scope import Scope, within
from workers.store.shelters import Shelter, shelter
from workers.store.tables import (
    AssessmentRow,
    BuildingRow,
    BuildingStatus,
    ChangeRow,
    JobRow,
    JobStatus,
    Monitoring,
    ResultRow,
    RevisionRow,
)

SHAKING_IS_NEWS = timedelta(hours=24)
DRILL_IS_NEWS = timedelta(hours=1)


class Standing(NamedTuple):
    """A building's columns, and some of its revision's and of its latest result's."""

    id: str
    status: BuildingStatus
    monitoring: Monitoring
    priority: Priority | None
    warning: str | None
    r: float | None
    r_is_upper_bound: bool
    grade: Grade | None
    jma_intensity: float | None
    shaken_at: datetime | None
    shaking_is_undated: bool
    alert_id: str | None
    acknowledged_by: str | None
    acknowledged_at: datetime | None
    latest_result_id: int | None
    held_priority: Priority | None
    name: str
    latitude: float | None
    longitude: float | None
    time_zone: str | None
    is_guessed: bool
    precompute: JobStatus
    latest_r: float | None
    latest_grade: Grade | None
    latest_priority: Priority | None
    inspected: bool | None
    r_low: float | None
    r_high: float | None
    required_is: float | None
    intact_is: float | None
    latest_fittings: FittingsState | None
    latest_is: float | None

    @property
    def shelter(self) -> Shelter:
        return shelter(self, self.required_is, self.intact_is, self.latest_fittings, self.latest_is)


class Shaking(NamedTuple):
    """One event."""

    id: int
    time: datetime
    buildings: int
    assessed: int
    jma_intensity: float | None  # the highest so far


class Drill(NamedTuple):
    """What a drill gave for one building."""

    assessment_id: str
    building_id: str
    received_at: datetime
    status: JobStatus
    priority: Priority | None
    r: float | None
    r_is_upper_bound: bool | None
    provisional: bool | None


class Overview(NamedTuple):
    position: int  # in the feed of changes
    buildings: Sequence[Standing]  # most urgent first
    shakings: Sequence[Shaking]  # the latest first
    drills: Sequence[Drill]  # the last of each building


def read_overview(database: Database, scope: Scope) -> Overview:
    with database.reading() as session:
        return Overview(
            session.scalar(select(func.max(ChangeRow.id))) or 0,
            _buildings(session, scope),
            _shakings(session, scope),
            _drills(session, scope),
        )


class _Reasoned(BaseModel):
    reasons: list[Notice]


@lru_cache(maxsize=4096)
def leading_reason(database: Database, result_id: int) -> Notice | None:
    """Remembered, because a result never changes and its document is large."""
    with database.reading() as session:
        document = session.scalars(select(ResultRow.document).filter_by(id=result_id)).one()
    reasons = _Reasoned.model_validate_json(document).reasons
    if any(each.code == "energy_governs" for each in reasons):  # which explains the grade
        reasons = [each for each in reasons if each.code != "grade"]
    return next(iter(reasons), None)


def _buildings(session: Session, scope: Scope) -> list[Standing]:
    own = Standing._fields[: Standing._fields.index("name")]
    query = (
        select(*(getattr(BuildingRow, column) for column in own))
        .add_columns(RevisionRow.name, RevisionRow.latitude, RevisionRow.longitude)
        .add_columns(RevisionRow.time_zone, RevisionRow.is_guessed, JobRow.status)
        .add_columns(ResultRow.r, ResultRow.grade, ResultRow.priority, ResultRow.inspected)
        .add_columns(ResultRow.r_low, ResultRow.r_high)
        .add_columns(RevisionRow.required_is, RevisionRow.intact_is)
        .add_columns(ResultRow.fittings, ResultRow.residual_is)
        .select_from(BuildingRow)
        .join(BuildingRow.revision)
        .join(RevisionRow.job)
        .outerjoin(BuildingRow.latest)
        .where(within(BuildingRow.id, scope))
        .order_by(BuildingRow.rank)
    )
    return list(map(Standing._make, session.execute(query).all()))


def _shakings(session: Session, scope: Scope) -> list[Shaking]:
    building = AssessmentRow.building_id
    query = (
        select(AssessmentRow.event_id, func.min(AssessmentRow.time))
        .add_columns(func.count(building.distinct()))
        .add_columns(func.count(case((~ResultRow.provisional, building)).distinct()))
        .add_columns(func.max(ResultRow.jma_intensity))
        .outerjoin(AssessmentRow.result)
        .where(_recent(session, scope, SHAKING_IS_NEWS), AssessmentRow.event_id.is_not(None))
        .group_by(AssessmentRow.event_id)
        .order_by(func.min(AssessmentRow.time).desc())
    )
    return list(map(Shaking._make, session.execute(query)))


def _drills(session: Session, scope: Scope) -> list[Drill]:
    query = (
        select(AssessmentRow.id, AssessmentRow.building_id, AssessmentRow.received_at)
        .add_columns(AssessmentRow.status, ResultRow.priority, ResultRow.r)
        .add_columns(ResultRow.r_is_upper_bound, ResultRow.provisional)
        .outerjoin(AssessmentRow.result)
        .where(_recent(session, scope, DRILL_IS_NEWS), AssessmentRow.drill)
        .where(~AssessmentRow.is_scenario)
        .order_by(AssessmentRow.number)
    )
    drills = map(Drill._make, session.execute(query))
    return list({drill.building_id: drill for drill in drills}.values())


def _recent(session: Session, scope: Scope, span: timedelta) -> ColumnElement[bool]:
    """Entries are numbered as they arrive, so the older ones need not be read."""
    older = select(AssessmentRow.number).where(
        AssessmentRow.received_at < clock.now(session) - span
    )
    last_older = session.scalar(older.order_by(AssessmentRow.number.desc()).limit(1)) or 0
    in_scope = within(AssessmentRow.building_id, scope)
    return (AssessmentRow.number > last_older) & ~AssessmentRow.voided & in_scope
