"""A building's upkeep: checking its history against new code, and pruning its small events."""

import logging
from datetime import datetime

from models.damage import saving
from models.errors import AnalysisError, InputError
from models.pace import Pace
from workers.code import code
from workers.jobs.outdated import OutdatedError
from workers.jobs.prepared import prepare, prepare_latest
from workers.jobs.replay import conditions_after
from workers.small_events import sketch_if_small
from workers.store import assessments, buildings, conditions, history, pruning, records, upkeep
from workers.store.database import Database
from workers.store.ledger import Lease, Ledger
from workers.store.tables import AssessmentRow, RevisionRow

log = logging.getLogger(__name__)


def keep_up(ledger: Ledger, lease: Lease, pace: Pace) -> None:
    revision = buildings.get(ledger.database, lease.building_id).revision
    if revision.checked_by != code():
        _check(ledger, lease, revision, pace)
        with ledger.holding(lease) as session:
            upkeep.mark_checked(session, revision)
    if older_than := upkeep.prune_before(ledger.database, lease.job_id):
        _prune(ledger, lease, older_than, pace)


def _check(ledger: Ledger, lease: Lease, revision: RevisionRow, pace: Pace) -> None:
    """Leave a precompute and a state for the next record, or queue what comes out otherwise."""
    database = ledger.database
    last = upkeep.last_done(database, lease.building_id)
    try:
        with pace.turn():
            prepared = prepare(database, lease.building_id, revision.number)
    except (InputError, AnalysisError) as error:
        log.error("This version cannot prepare %s: %s", lease.building_id, error)
        with ledger.holding(lease) as session:
            upkeep.mark_unusable(session, revision, str(error))
        return
    with ledger.holding(lease) as session:
        upkeep.forget_other_states(session, revision, prepared.key)
        if indices := prepared.precomputed.seismic_index:
            buildings.keep_index(session, revision, min(each.value for each in indices.values()))
    if not (last and last.result and last.result.revision == revision.number):
        return
    past = conditions.past_of(database, last, prepared.key)
    try:
        state = conditions_after(database, prepared, past._replace(since=[*past.since, last]), pace)
    except OutdatedError as outdated:
        with ledger.holding(lease) as session:
            history.replay(session, lease.building_id, outdated.entry)
        return
    saved = {str(name): saving.to_bytes(condition) for name, condition in state.items()}
    with ledger.holding(lease) as session:
        if upkeep.is_unchanged(session, last):
            conditions.keep(session, last, prepared.key, saved)


def _prune(ledger: Ledger, lease: Lease, older_than: datetime, pace: Pace) -> None:
    while entry := pruning.next_due(ledger.database, lease.building_id, older_than):
        with pace.turn():
            sketch = _sketch_of(ledger.database, entry)
        with pace.turn(), ledger.holding(lease) as session:
            pruning.prune(session, entry, older_than, sketch)


def _sketch_of(database: Database, entry: AssessmentRow) -> bytes | None:
    if entry.drill or not pruning.may_lose_its_files(entry):
        return None
    assert entry.result is not None and entry.record_id is not None
    try:
        prepared = prepare_latest(database, entry.building_id)
        result = assessments.load_result(database, entry.result)
        record = records.load(database, entry.record_id)
        return sketch_if_small(prepared.building, prepared.precomputed, record, result)
    except (InputError, AnalysisError) as error:
        log.warning("The record of %s keeps its files: %s", entry.id, error)
        return None
