"""The jobs behind the first results: second opinions, and what is known ahead of a shock."""

import logging
from functools import partial

from models.errors import AnalysisError, InputError
from models.pace import Pace
from precompute.dynamic import limit_scales
from precompute.intensity import intensity_curve
from workers.assessment import base_motion
from workers.jobs.prepared import Prepared, prepare_latest
from workers.opinion.ensemble import Ensemble
from workers.opinion.revision import with_second_opinion
from workers.store import assessments, changes, opinions, precomputed, records
from workers.store.database import Database
from workers.store.ledger import Lease, Ledger
from workers.store.tables import AssessmentRow

log = logging.getLogger(__name__)


def give_opinions(ledger: Ledger, lease: Lease, pace: Pace, *, drill: bool = False) -> None:
    """In the order of the history, so that each goes on from the variants of the last."""
    while entry := opinions.next_entry(ledger.database, lease.building_id, drill=drill):
        try:
            _give_opinion(ledger, lease, entry, pace)
        except (InputError, AnalysisError) as error:
            log.error("No second opinion on %s of %s: %s", entry.id, entry.building_id, error)
            with ledger.holding(lease) as session:
                opinions.abandon(session, entry)


def look_ahead(ledger: Ledger, lease: Lease, pace: Pace) -> None:
    """All that is of earthquakes which have not happened."""
    give_opinions(ledger, lease, pace, drill=True)
    with pace.turn():
        prepared = prepare_latest(ledger.database, lease.building_id)
    keep = partial(precomputed.obtain, ledger.database)
    intensity_curve(prepared.building, prepared.precomputed, keep, pace)
    with ledger.holding(lease) as session:  # for the open pages
        changes.publish(session, lease.building_id)
    limit_scales(prepared.building, prepared.precomputed, keep, pace)


def _give_opinion(ledger: Ledger, lease: Lease, entry: AssessmentRow, pace: Pace) -> None:
    database = ledger.database
    assert entry.result is not None
    with pace.turn():
        prepared = prepare_latest(database, entry.building_id)
        first = assessments.load_result(database, entry.result)
        before = opinions.opinion_before(database, entry)
    ensemble = _ensemble_after(database, prepared, entry, pace)
    keep = partial(precomputed.obtain, database)
    revised = with_second_opinion(first, ensemble, keep, pace, before)
    with pace.turn():
        saved = None if entry.drill else ensemble.saved()
    with pace.turn(), ledger.holding(lease) as session:
        if opinions.conclude(session, entry, revised) and saved is not None:
            opinions.keep_variants(session, entry, prepared.key, saved)


def _ensemble_after(
    database: Database, prepared: Prepared, entry: AssessmentRow, pace: Pace
) -> Ensemble:
    building, weighted = prepared.building, prepared.precomputed
    with pace.turn():
        past = opinions.past_of(database, entry, prepared.key)
        ensemble = Ensemble.intact(building, weighted).restored(past.saved)
    for each in past.since:
        with pace.turn():
            if each.record_id is None:
                ensemble = ensemble.after_visit(assessments.load_visit(database, each))
                continue
            motion = base_motion(building, weighted, records.load(database, each.record_id))
        ensemble = ensemble.after_motion(motion, pace)
    return ensemble
