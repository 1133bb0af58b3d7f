"""Working through a building's queued entries, each from the state that the last one left."""

import logging
from functools import partial

from models.damage import saving
from models.errors import AnalysisError, InputError
from models.language import Phrase
from models.notice import Notice
from models.pace import FLAT_OUT, Pace
from workers.assessment import Outcome, assess, assess_visit, intact
from workers.conclusion import Conditions
from workers.jobs.outdated import OutdatedError, confirming
from workers.jobs.prepared import Prepared, prepare_latest
from workers.period_check import Shock, check_periods, recall_lengthening
from workers.small_events import with_any_doubt
from workers.store import assessments, conditions, history, records, roofs
from workers.store.database import Database
from workers.store.ledger import Lease, Ledger
from workers.store.tables import AssessmentRow, JobStatus

DRILL = Notice.of("drill", Phrase("This is a drill. The building's state is unchanged."))
PROVISIONAL = Notice.of("provisional", Phrase("The shaking has not ended. R may still fall."))
GAP = Notice.of(
    "earlier_record_missing",
    Phrase(
        "An earlier record of strong shaking could not be assessed. R leaves out any damage from "
        "it, and may be too high."
    ),
)
TWIN = Notice.of(
    "overlapping_record",
    Phrase(
        "An earlier record began at much the same time. If both are of one shock, its damage is "
        "counted twice: void one of them."
    ),
)

log = logging.getLogger(__name__)


def bring_up_to_date(ledger: Ledger, lease: Lease) -> None:
    """Each result is committed as it is found, so that none waits for the later ones."""
    while entry := ledger.begin_next(lease):
        try:
            _assess_entry(ledger, lease, entry)
        except OutdatedError as outdated:
            with ledger.holding(lease) as session:
                history.replay(session, lease.building_id, outdated.entry)
        except (InputError, AnalysisError) as error:
            status: JobStatus = "rejected" if isinstance(error, InputError) else "failed"
            log.error("Assessment %s of %s: %s: %s", entry.id, entry.building_id, status, error)
            with ledger.holding(lease) as session:
                history.abandon(session, entry, status, error)


def _assess_entry(ledger: Ledger, lease: Lease, entry: AssessmentRow) -> None:
    database = ledger.database
    prepared = prepare_latest(database, entry.building_id)
    past = conditions.past_of(database, entry, prepared.key)
    prior = conditions_after(database, prepared, past)
    result, after = _apply(database, prepared, entry, prior, with_roof=True)
    is_whole_repair = entry.kind == "repair" and not assessments.load_visit(database, entry).hinges
    misses_a_record = past.has_gap and not is_whole_repair
    result.revision, result.provisional = prepared.revision, entry.provisional
    result.r_is_upper_bound |= entry.provisional or misses_a_record
    remarks = {
        DRILL: entry.drill,
        PROVISIONAL: entry.provisional,
        GAP: misses_a_record,
        TWIN: past.has_twin and not entry.provisional,
    }
    result.warnings[:0] = [notice for notice, applies in remarks.items() if applies]
    saved = {str(name): saving.to_bytes(condition) for name, condition in after.items()}
    with ledger.holding(lease) as session:
        is_kept = history.conclude(session, entry, result, wants_opinion=ledger.second_opinions)
        if is_kept and not entry.stands_aside:
            conditions.keep(session, entry, prepared.key, saved)
        if is_kept:
            roofs.catch_up(session, entry)


def conditions_after(
    database: Database, prepared: Prepared, past: conditions.Past, pace: Pace = FLAT_OUT
) -> Conditions:
    """Raises OutdatedError, so that no result rests on a past that differs from the one shown."""
    state = intact(prepared.building, prepared.precomputed)
    if past.saved:
        state = {d: saving.from_bytes(past.saved[d], each.model) for d, each in state.items()}
    for entry in past.since:
        with pace.turn(), confirming(entry) as confirm:
            result, state = _apply(database, prepared, entry, state)
            confirm(result)
    return state


def _apply(
    database: Database,
    prepared: Prepared,
    entry: AssessmentRow,
    prior: Conditions,
    *,
    with_roof: bool = False,
) -> Outcome:
    building, precomputed = prepared.building, prepared.precomputed
    if entry.record_id is None:
        visit = assessments.load_visit(database, entry)
        outcome = assess_visit(building, precomputed, visit, prior)
        if with_roof and visit.is_of_fittings_alone:
            recall_lengthening(outcome.result, roofs.last_check(database, entry))
        return outcome
    record = with_any_doubt(building, precomputed, records.load(database, entry.record_id), prior)
    outcome = assess(building, precomputed, record, prior)
    if with_roof:  # it bears on the result, and not on the conditions
        earlier = roofs.last_check(database, entry)
        if entry.roof_id and entry.record:
            shock = Shock(building, precomputed, record.dated(entry.record.start), prior, outcome)
            check_periods(shock, partial(roofs.load, database, entry.roof_id), earlier)
        recall_lengthening(outcome.result, earlier)
    return outcome
