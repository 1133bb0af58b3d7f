"""The store's work for one record, among very many others."""

from sqlalchemy import event

from benchmarks.storm import scale
from tests.service.fixtures import Store
from workers.store import outlooks
from workers.store.database import open_database
from workers.store.ledger import SHORTLIST
from workers.store.tables import JobRow, RecordRow


def steps_for_one_record(folder, buildings):
    """Of SQLite's virtual machine, in hundreds, once the queue has been ranked."""
    steps = []
    with open_database(folder) as database:
        scale.fill(database, buildings)
        store = Store(database)
        store.ledger.claim()
        with database.reading() as session:
            engine = session.get_bind()

        @event.listens_for(engine, "checkout")
        def count(connection, *_):
            connection.set_progress_handler(lambda: steps.append(1), 100)

        store.post("b0")
        store.finish(store.ledger.claim())
    return len(steps)


def test_a_record_costs_no_more_among_five_times_the_buildings(tmp_path, monkeypatch):
    monkeypatch.setattr("workers.store.ledger.SHORTLIST_KEPT_S", 3600)
    few, many = (steps_for_one_record(tmp_path / str(n), n * SHORTLIST) for n in (3, 15))
    assert 0 < many < 1.1 * few


def test_a_queue_longer_than_a_shortlist_is_taken_whole_and_the_hardest_shaken_first(store):
    scale.fill(store.database, 2 * (SHORTLIST + 5))
    taken = [lease.job_id for lease in iter(store.ledger.claim, None)]
    with store.database.reading() as session:  # an invented record has the id of its job
        peaks = [session.get_one(RecordRow, each).peak_m_s2 for each in taken]
    assert len(set(taken)) == SHORTLIST + 5
    assert peaks == sorted(peaks, reverse=True)


def test_a_worker_that_starts_asks_once_for_each_outlook(store):
    store.prepare("a")
    store.put("b")  # its precompute will ask
    outlooks.request_all(store.database)
    outlooks.request_all(store.database)
    with store.database.reading() as session:
        asked = session.query(JobRow).filter_by(kind="outlook").all()
    assert [(job.building_id, job.status) for job in asked] == [("a", "queued")]
    assert store.ledger.claim_background("outlook").building_id == "a"
