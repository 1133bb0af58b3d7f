"""The rows that would only grow, and the sweeper in a running service."""

from datetime import timedelta

import pytest
from sqlalchemy import update

from tests.cluster.installation import installed
from tests.outbox.conftest import MODERATE, UNHARMED, location, outbox  # noqa: F401
from tests.retention.conftest import FIRST_DAY, RETENTION, Estate
from tests.retention.test_pruning import FAINT, RC
from tests.service.harness import eventually
from workers.jobs import sweeper
from workers.store import leftovers, upkeep
from workers.store.alerts import reading
from workers.store.database import open_database
from workers.store.tables import AssessmentRow, DeliveryRow, JobRow


def test_finished_jobs_go_after_a_week_but_for_a_revisions(estate, wait_days):
    estate.build("a", RC)
    estate.shake("a", FAINT, day=1)
    wait_days(6)
    estate.shake("a", FAINT, day=2)
    wait_days(2)
    estate.sweep(retention=None)
    assert [estate.count(JobRow, kind=kind) for kind in ("precompute", "assess")] == [1, 1]
    assert estate.state("a").precompute.status == "done"


def test_alerts_of_damage_and_the_last_of_all_outlast_the_retention(outbox):  # noqa: F811
    outbox.subscribe(no_damage=True, drills=True, digests=False)
    for findings in (UNHARMED, MODERATE, UNHARMED, UNHARMED):
        outbox.shake(findings)
    outbox.shake(MODERATE, drill=True)
    outbox.send()
    _, damage, _, last, _ = outbox.news()
    outbox.wait(RETENTION.total_seconds() + 1)
    list(sweeper.sweep(outbox.database, None))
    assert len(reading.newest(outbox.database, None, None, 10, drills=True)) == 5
    list(sweeper.sweep(outbox.database, RETENTION))
    assert reading.newest(outbox.database, None, None, 10, drills=True) == [last, damage]
    assert Estate(outbox.database).count(DeliveryRow) == 0


def test_an_alert_that_is_still_to_be_delivered_stays(outbox):  # noqa: F811
    outbox.subscribe(drills=True)
    outbox.shake(MODERATE, drill=True)
    outbox.send(refuses=lambda message: True)
    assert not leftovers.drop_alerts(outbox.database, outbox.now() + timedelta(days=1))


def test_the_sweeper_waits_while_a_record_does(estate):
    estate.build("a", RC)
    estate.post("a")
    assert not upkeep.is_quiet(estate.database)
    estate.work()
    assert upkeep.is_quiet(estate.database)


@pytest.mark.parametrize("mode", ["embedded", "cluster"])
def test_a_running_service_prunes(tmp_path, request, mode):
    urls = []
    if mode == "cluster":
        urls = [request.getfixturevalue("database_url"), request.getfixturevalue("redis").url]
    with open_database(urls[0] if urls else tmp_path / "data") as database:
        estate = Estate(database)
        estate.build("a", RC)
        first, last = (estate.shake("a", FAINT, day) for day in (1, 2))
        with database.writing() as session:
            session.execute(update(AssessmentRow).values(received_at=FIRST_DAY))
    with installed(tmp_path, *urls, workers=len(urls) // 2, ZANZON_RETENTION_DAYS="30") as site:
        eventually(lambda: site.api.get(f"/v1/assessments/{first}")["pruned"], every_s=0.2)
        assert site.api.request("GET", f"/v1/assessments/{first}/files").status_code == 410
        assert site.api.get(f"/v1/assessments/{last}")["result"]["r"] == 1
