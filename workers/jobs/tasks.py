"""What each kind of job does, and what its errors become."""

import logging

from models.errors import AnalysisError, InputError
from models.pace import FLAT_OUT, Pace
from workers.jobs.opinions import give_opinions, look_ahead
from workers.jobs.prepared import prepare
from workers.jobs.replay import bring_up_to_date
from workers.jobs.upkeep import keep_up
from workers.store import background, buildings
from workers.store.database import UnavailableError
from workers.store.ledger import Lease, LeaseLostError, Ledger

log = logging.getLogger(__name__)


def run(ledger: Ledger, lease: Lease, pace: Pace = FLAT_OUT) -> None:
    """Do the job, and enter its outcome in the ledger. `pace` is that of a background job."""
    try:
        match lease.kind:
            case "precompute":
                _precompute(ledger, lease)
            case "assess":
                bring_up_to_date(ledger, lease)
            case "opinion":
                give_opinions(ledger, lease, pace)
            case "outlook":
                look_ahead(ledger, lease, pace)
            case "upkeep":
                keep_up(ledger, lease, pace)
    except (LeaseLostError, UnavailableError):  # neither is the job's fault
        raise
    except (InputError, AnalysisError) as error:
        log.error("Job %d (%s) failed: %s", lease.job_id, lease.kind, error)
        ledger.give_up(lease, "failed", str(error))
    except Exception as error:
        log.exception("Job %d (%s) met an unexpected error", lease.job_id, lease.kind)
        ledger.retry(lease, f"{type(error).__name__}: {error}")
    else:
        ledger.finish(lease)


def _precompute(ledger: Ledger, lease: Lease) -> None:
    revision = buildings.revision_of_job(ledger.database, lease.job_id)
    prepared = prepare(ledger.database, revision.building_id, revision.number)
    if indices := prepared.precomputed.seismic_index:
        with ledger.holding(lease) as session:
            buildings.keep_index(session, revision, min(each.value for each in indices.values()))
    if ledger.second_opinions:
        with ledger.holding(lease) as session:
            background.request_job(session, "outlook", lease.building_id)
