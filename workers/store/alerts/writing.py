"""Putting an alert in the outbox, with its facts as they are at this moment."""

from sqlalchemy.orm import Session

from models.damage.priority import Priority
from models.motion.intensity import jma_class
from precompute.result import HingePlace
from workers import consequences
from workers.alerts.alert import (
    Alert,
    AlertedBuilding,
    AlertedEntry,
    AlertedOpinion,
    AlertKind,
    Estimate,
)
from workers.result import Result
from workers.store import clock, held
from workers.store.tables import AlertRow, AssessmentRow, BuildingRow, ResultRow, random_id


def compose(
    session: Session,
    kind: AlertKind,
    building: BuildingRow | None = None,
    entry: AssessmentRow | None = None,
    priority: Priority | None = None,
) -> Alert:
    return Alert(
        id=random_id(),
        kind=kind,
        time=clock.now(session),
        drill=entry is not None and entry.drill,
        building=_building_of(building) if building else None,
        priority=priority,
        entry=_entry_of(entry) if entry else None,
    )


def keep(session: Session, alert: Alert) -> AlertRow:
    row = AlertRow(
        id=alert.id,
        kind=alert.kind,
        building_id=alert.building.id if alert.building else None,
        subject=alert.subject,
        drill=alert.drill,
        priority=alert.priority,
        document=alert.model_dump_json(),
    )
    session.add(row)
    return row


def estimate_of(result: ResultRow) -> Estimate:
    whole, intensity = Result.model_validate_json(result.document), result.jma_intensity
    opinion, worn = whole.verification, consequences.dampers_to_replace(whole)
    return Estimate(
        assessment=result.assessment_id,
        version=result.version,
        r=result.r,
        r_is_upper_bound=result.r_is_upper_bound,
        r_before=result.r_before,
        grade=result.grade,
        priority=result.priority,
        provisional=result.provisional,
        inspected=result.inspected,
        jma_intensity=intensity,
        jma_class=None if intensity is None else jma_class(intensity),
        reasons=whole.reasons,
        warnings=whole.other_warnings,
        verification=AlertedOpinion(**dict(opinion)) if opinion else None,
        trace_of_fatigue=consequences.has_only_a_trace(whole),
        criteria_passed=whole.criteria.passed if whole.criteria else None,
        dampers_to_replace=[HingePlace(**dict(damper)) for damper in worn],
        fallen_furniture=consequences.storeys_with_fallen_furniture(whole),
        fittings=result.fittings,
        exceeded_fittings=consequences.exceeded_fittings(whole),
        seismic_index=consequences.lowest_index(whole),
    )


def present_estimate(session: Session, building: BuildingRow) -> Estimate | None:
    """The last that is known, which is only a bound while a record has no result."""
    if building.latest_result_id is None:
        return None
    estimate = estimate_of(session.get_one(ResultRow, building.latest_result_id))
    estimate.r_is_upper_bound |= building.status in ("assessing", "provisional", "incomplete")
    estimate.r_is_upper_bound |= building.warning is not None
    return estimate


def held_by(session: Session, building: BuildingRow, alert: Alert) -> Estimate | None:
    """The earlier estimate that the alert's priority comes from, if its own does not explain it."""
    own = alert.estimate.priority if alert.estimate else None
    if not held.is_held(alert.priority, building.held_priority, own):
        return None
    result = held.raising_result(session, building)
    return estimate_of(result) if result else None


def _building_of(building: BuildingRow) -> AlertedBuilding:
    revision = building.revision
    return AlertedBuilding(
        id=building.id,
        name=revision.name,
        latitude=revision.latitude,
        longitude=revision.longitude,
        time_zone=revision.time_zone,
        unmonitored=building.monitoring == "unmonitored",
        incomplete=building.status == "incomplete",
        doubtful_dates=building.warning is not None,
    )


def _entry_of(entry: AssessmentRow) -> AlertedEntry:
    return AlertedEntry(
        id=entry.id,
        kind=entry.kind,
        time=entry.time,
        undated=entry.is_undated,
        event=entry.event_id,
        error=entry.error,
        error_ja=entry.error_ja,
    )
