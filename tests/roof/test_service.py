"""Roof records in the service: uploaded, from sensors, early, late and alone."""

import json
from dataclasses import replace
from datetime import timedelta

import numpy as np
import pytest
from sqlalchemy import func, select, update

from models.motion.record import ReadOptions, SourceFile
from tests.buildings import load, storey_spring
from tests.halls_and_houses.cases import gymnasium
from tests.ingest.conftest import Site
from tests.ingest.ground import (
    START,
    START_S,
    burst,
    channel,
    ground,
    miniseed,
    packets,
    stationxml,
)
from tests.ingest.test_folder import Inbox
from tests.roof.cases import DT, codes, files, model_period, motions, table
from tests.roof.swaying import roof_of, shear_modes
from tests.service.fixtures import Store
from workers.jobs import replay, tasks
from workers.store import arrivals, assessments, buildings, records
from workers.store.backup.restoration import restore
from workers.store.backup.snapshot import back_up
from workers.store.database import open_database
from workers.store.tables import AlertRow, FileRow, RoofRow
from workers.visits import Visit, VisitedHinge

QUAKE = ground(100, (35, burst(1)))


def shaken_roof():
    return np.array([roof_of(row, DT, model_period(), shear_modes(1)) for row in QUAKE])


@pytest.fixture
def site(store, tmp_path):
    return Site(store, tmp_path / "spool")


def post(site, base, roof=None, hour=0):
    above = [] if roof is None else [SourceFile("roof.csv", roof)]
    start = START + timedelta(hours=hour)
    upload = records.Upload([SourceFile("base.csv", base)], ReadOptions(), start, roof=above)
    record, roof_row = records.rows_for("hall", upload)
    return arrivals.accept(site.database, arrivals.Arrival(record, "test", roof=roof_row))[0]


def count(site, table):
    with site.database.reading() as session:
        return session.scalar(select(func.count()).select_from(table))


def measured(site):
    [entry] = site.counted()
    check = site.result(entry).period_check
    return check and check["x"].whole_s / model_period()


def test_an_upload_takes_the_roof_and_keeps_its_file(service, building):
    base, roof = files(0.8, 1.1)
    parts = [("files", ("base.csv", base)), ("roof", ("roof.csv", roof))]
    done = service.outcome(
        service.request("POST", f"/v1/buildings/{building}/records", files=parts)
    )
    assert done["result"]["period_check"]["x"]["verdict"] == "lengthened"
    assert service.building(building)["priority"] == "high"
    assert service.request("GET", f"/v1/assessments/{done['id']}/files/2").content == roof


def test_a_roof_sent_later_gives_a_new_version_and_no_second_alert(site):
    base, roof = files()
    first = post(site, base)
    assert measured(site) is None
    alerts = count(site, AlertRow)
    for _ in range(2):
        assert post(site, base, roof).id == first.id
        assert measured(site) == pytest.approx(1, rel=0.02)
    assert (site.counted()[0].result.version, count(site, AlertRow)) == (2, alerts)


def test_a_roof_that_comes_during_the_analysis_lets_the_first_result_out(site, monkeypatch):
    base, roof = files()
    assess = replay.assess

    def interrupted(*arguments):
        post(site, base, roof)
        return assess(*arguments)

    monkeypatch.setattr(replay, "assess", interrupted)
    post(site, base)
    assert measured(site) == pytest.approx(1, rel=0.02)
    assert site.counted()[0].result.version == 2


def test_an_unreadable_roof_costs_no_result(site):
    post(site, files()[0], b"\x00junk")
    result = site.result(site.counted()[0])
    assert (result.r, codes(result.warnings)[-1]) == (1, "roof_unusable")


def test_one_file_may_hold_base_and_roof(site):
    base, roof = motions()
    post(site, table(base_x=base, roof_x=roof))
    assert measured(site) == pytest.approx(1, rel=0.02)


def test_lengthening_holds_through_aftershocks_and_revisions_until_a_visit(site):
    post(site, *files(0.8, 1.1))
    post(site, *files(1.1, seed=1), hour=1)
    post(site, files(seed=2)[0], hour=2)
    for edition in (1, 2):
        site.store.put("hall", edition)
        reasons = [codes(site.result(each).reasons)[0] for each in site.counted()]
        assert reasons == ["period_lengthened"] * 3
    assessments.accept_visit(site.database, "hall", Visit(kind="repair"), None, "test")
    post(site, *files(1.1, seed=3), hour=10**5)
    assert site.building().priority == "low"


def test_a_look_at_a_gymnasiums_ceiling_does_not_settle_a_lengthened_period(site):
    spring = storey_spring("hall", 100 * (2 * np.pi / model_period()) ** 2, 900, ductility_index=2)
    keys = gymnasium() | {"id": "hall", "storeys": [{"height_m": 5, "weight_kn": 981}]}
    keys["storey_model"] = {"x": [spring], "y": [spring]}
    keys["gymnasium"]["roof"]["weight_kn"] = 800
    buildings.put(site.database, load(keys), json.dumps(keys).encode(), "test")
    post(site, *files(0.8, 1.1))
    ceiling = VisitedHinge(frame="roof", member="roof", storey=1, index=1, end="whole")
    for _ in range(2):
        looked = Visit(kind="inspection", hinges=[ceiling])
        assessments.accept_visit(site.database, "hall", looked, None, "test")
    post(site, files(seed=2)[0], hour=10**5)
    reasons = [codes(site.result(each).reasons)[0] for each in site.counted()]
    assert reasons == ["period_lengthened"] * 4


def test_a_restored_backup_replays_with_its_roofs(site, tmp_path):
    post(site, *files())
    back_up(tmp_path, tmp_path / "backup")
    restore(tmp_path / "new", tmp_path / "backup")
    with open_database(tmp_path / "new") as database:
        assert measured(Site(Store(database), tmp_path)) == pytest.approx(1, rel=0.02)


def test_a_late_roof_and_the_second_opinion_both_stay(site):
    store = site.store
    store.ledger = replace(store.ledger, second_opinions=True)
    base, roof = files(0.8, 1.1)
    for above in (None, roof):
        post(site, base, above)
        store.work()
        tasks.run(store.ledger, store.ledger.claim_background("opinion"))
    result = site.result(site.counted()[0])
    assert (result.verification.r_dyn, result.priority) == (1, "high")


@pytest.mark.parametrize("order", [("base", "roof"), ("roof", "base")])
def test_live_sensors_are_paired_whichever_comes_first(site, order):
    for name in order:
        site.connect(name, roof=name == "roof")
        site.play(packets(shaken_roof() if name == "roof" else QUAKE), name)
        assert len(site.entries()) == (name == "base" or order[0] == "base")
    assert measured(site) == pytest.approx(1, rel=0.02)


def test_a_roof_alone_is_no_earthquake_and_monitors_nothing(site):
    site.connect("roof", roof=True)
    site.play(packets(shaken_roof()), "roof")
    for _ in ("live", "silent"):
        building = site.building()
        assert (building.status, building.monitoring) == ("no_record", "no_sensor")
        site.wait(100)
    post(site, files()[0], hour=1)
    assert measured(site) is None


def test_a_roof_record_that_found_no_base_is_dropped_after_a_week(site):
    site.connect("roof", roof=True)
    site.play(packets(shaken_roof()), "roof")
    with site.database.writing() as session:
        session.execute(update(RoofRow).values(received_at=START))
    site.play(packets(shaken_roof(), start_s=START_S + 100), "roof")
    assert (count(site, RoofRow), count(site, FileRow)) == (1, 2)


def test_a_roof_folder_is_paired_with_an_upload_by_its_start(site, tmp_path):
    inbox = Inbox(site, tmp_path / "inbox")
    inbox.watch(roof=True)
    inbox.write("station.xml", stationxml(*(channel(f"HN{axis}") for axis in "ENZ")))
    inbox.write("roof.mseed", miniseed(packets(shaken_roof()[:, 500:], start_s=START_S + 5)))
    assert (inbox.wait(10).state, site.entries()) == ("live", [])
    post(site, table(EW=QUAKE[0], NS=QUAKE[1]))
    assert measured(site) == pytest.approx(1, rel=0.02)
    inbox.write("undated.csv", files()[1])
    assert "no date" in inbox.wait(100).problem
