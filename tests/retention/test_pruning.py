"""Pruning changes no R. The expected values are those of a twin that is never pruned."""

from dataclasses import replace
from datetime import timedelta

import pytest

from models.motion.record import ReadOptions, SourceFile
from models.motion.sketch import from_sketch, to_sketch
from tests.assessment.shocks import motion
from tests.buildings import BRB, OIL, example, explicit, frame, rc_beam, rc_column, steel_frame
from tests.dashboard.site import Site
from tests.halls_and_houses.cases import fittings, gymnasium
from tests.motion.samples import EAST, NORTH, epoch, mseed, source, station_xml
from tests.retention.conftest import FIRST_DAY, Estate
from tests.roof.cases import files, motions, table
from tests.service.harness import problem
from workers.jobs import tasks
from workers.store import arrivals, assessments, pruning, records, roofs
from workers.store.database import open_database
from workers.store.tables import ConditionRow, FileRow

FAINT = 0.002
RC = frame(rc_column(), rc_beam(), weight=1500)
KINDS = {
    "rc": RC,
    "braced steel": steel_frame(BRB, storeys=1, weight=2500),
    "oil dampers": steel_frame(OIL, storeys=1, weight=2500),
    "house": example("steel-house"),
    "gymnasium": gymnasium(),
}


def findings(estate, name):
    results = [each.result for each in estate.history(name) if each.result]
    return [(each.r, each.r_before, each.r_is_upper_bound, each.priority) for each in results]


def lost_files(estate, name):
    return [each.record.is_pruned for each in estate.history(name) if each.record]


def lost_results(estate, name):
    return [each.is_pruned for each in estate.history(name)]


def arrival(upload, sensor=None):
    base, roof = records.rows_for("a", upload)
    return arrivals.Arrival(base, "test", upload.drill, sensor, roof=roof)


def with_two_records(estate, wait_days, keys=RC, first=FAINT):
    """The ids of the entries of a building that has just been swept."""
    estate.build("a", keys)
    ids = estate.shake("a", first, day=1), estate.shake("a", FAINT, day=2)
    wait_days(31)
    estate.sweep()
    return ids


@pytest.mark.parametrize("kind", KINDS)
def test_a_pruned_history_gives_the_same_r_now_and_after_a_replay(estate, wait_days, kind):
    def live(name):
        estate.build(name, KINDS[kind])
        for day, scale in enumerate((FAINT, 1.0), 1):
            estate.shake(name, scale, day)

    live("pruned")
    wait_days(31)
    estate.sweep()
    live("twin")
    assert lost_files(estate, "pruned") == lost_results(estate, "pruned") == [True, False]
    expected = findings(estate, "twin")
    assert findings(estate, "pruned") == expected
    assert expected[-1][0] < 1
    estate.build("pruned", KINDS[kind] | {"name": "Renamed"})
    assert [each.result.version for each in estate.history("pruned")] == [2, 2]
    assert findings(estate, "pruned") == [pytest.approx(each, abs=1e-8) for each in expected]


def test_only_what_is_old_small_and_not_the_last_is_pruned_on_postgresql(database_url, wait_days):
    with open_database(database_url) as database:
        estate = Estate(database)
        estate.build("a", RC)
        for day, scale in enumerate((FAINT, FAINT * 2, 1.0, FAINT * 3, FAINT * 4)):
            estate.shake("a", scale, day)
        estate.shake("a", 1.1, 6, drill=True)
        estate.sweep()
        wait_days(31)
        estate.sweep(retention=None)
        assert not any(lost_results(estate, "a"))
        state = estate.state("a")
        estate.sweep()
        assert lost_results(estate, "a") == [True, True, False, False, False, True]
        assert lost_files(estate, "a") == lost_results(estate, "a")
        assert (estate.count(FileRow), estate.count(ConditionRow)) == (3, 4)
        assert estate.state("a") == state


def test_a_harmless_record_keeps_its_files_if_a_stronger_one_would_crack(estate, wait_days):
    with_two_records(estate, wait_days, first=0.06)
    assert [each[0] for each in findings(estate, "a")] == [1, 1]
    assert (lost_results(estate, "a"), lost_files(estate, "a")) == ([True, False], [False, False])


def test_so_does_one_that_comes_near_a_ceilings_capacity(estate, wait_days):
    with_two_records(estate, wait_days, gymnasium(fittings=fittings(0.4)), first=0.01)
    assert (lost_results(estate, "a"), lost_files(estate, "a")) == ([True, False], [False, False])


def test_a_cracked_building_keeps_its_files_and_a_doubt_keeps_everything(estate, wait_days):
    beam = {"frame": "Y1", "member": "beam", "storey": 1, "index": 1, "end": "left"}
    estate.build("cracked", RC)
    estate.visit("cracked", "inspection", 0, beam | {"level": 1})
    estate.shake("cracked", FAINT, 1)
    estate.shake("cracked", FAINT, 2)
    estate.build("doubted", RC)
    estate.shake("doubted", FAINT, 1, remarks=[records.ENDED_IN_SHAKING])
    estate.shake("doubted", FAINT, 2)
    estate.shake("doubted", FAINT, 3)
    wait_days(31)
    estate.sweep()
    assert lost_results(estate, "cracked") == [False, True, False]
    assert not any(lost_files(estate, "cracked") + lost_results(estate, "doubted"))


def test_a_revision_that_would_feel_the_record_says_so_until_it_is_sent_again(estate, wait_days):
    first, _ = with_two_records(estate, wait_days, first=0.02)
    assert lost_files(estate, "a") == [True, False]
    frail = frame(explicit(1e5, 15), explicit(1e5, 15), weight=1500)
    estate.build("a", frail)
    estate.build("twin", frail)
    estate.shake("twin", 0.02, day=1)
    estate.shake("twin", FAINT, day=2)
    assert estate.state("a").r_is_upper_bound
    assert estate.state("a").r == estate.state("twin").r < 1
    assert "pruned_record_matters" in [each.code for each in estate.result(first).warnings]
    assert estate.shake("a", 0.02, day=1) == first
    assert findings(estate, "a") == findings(estate, "twin")


def test_a_late_earthquake_that_yields_before_a_pruned_record_leaves_a_bound(estate, wait_days):
    with_two_records(estate, wait_days)
    estate.shake("a", 1.5, day=0)
    assert [each[2] for each in findings(estate, "a")] == [False, True, True]


def test_a_sensors_own_file_takes_the_place_of_the_sketch_of_its_stream(estate, wait_days):
    def send(scale, sensor=None):
        channels = [source(mseed(scale * NORTH), "n"), source(mseed(scale * EAST, "HNE"), "e")]
        options = ReadOptions(source(station_xml(epoch(), epoch("HNE", 90)), "station.xml"))
        entry, _ = arrivals.accept(
            estate.database, arrival(records.Upload(channels, options), sensor)
        )
        estate.work()
        return entry.id

    estate.build("a", RC)
    streamed = send(0.001, sensor="base")
    estate.shake("a", FAINT, day=2)
    wait_days(31)
    estate.sweep()
    estate.shake("a", 1.0, day=-1)
    assert estate.state("a").r_is_upper_bound
    own = send(0.00101)
    assert estate.assessment(streamed).superseded_by == own
    assert not estate.state("a").r_is_upper_bound


@pytest.mark.parametrize("drill", [False, True])
def test_a_roofs_record_brings_back_the_files_that_it_is_measured_against(estate, wait_days, drill):
    estate.build("a", RC)
    shaken = motions(0.8, 0.8, peak=0.002)
    base, roof = ([SourceFile("a.csv", table(x=each, y=each))] for each in shaken)
    upload = records.Upload(base, ReadOptions(), FIRST_DAY, drill)
    entry, _ = arrivals.accept(estate.database, arrival(upload))
    estate.shake("a", FAINT, day=2)
    wait_days(31)
    estate.sweep()
    assert lost_files(estate, "a") == [True, False]
    arrivals.accept(estate.database, arrival(replace(upload, roof=roof)))
    estate.work()
    assert lost_files(estate, "a") == [False, False]
    assert estate.result(entry.id).period_check


def test_a_pruned_record_that_is_sent_again_is_known_and_changes_nothing(estate, wait_days):
    first, _ = with_two_records(estate, wait_days)
    assert estate.shake("a", FAINT, day=1) == first
    assert (estate.assessment(first).result.version, lost_files(estate, "a")) == (1, [True, False])


def test_voiding_the_last_record_gives_the_one_before_a_whole_result(estate, wait_days):
    estate.build("a", RC)
    first = estate.shake("a", FAINT, day=1)
    before = estate.result(first)
    last = estate.shake("a", 1.0, day=2)
    wait_days(31)
    estate.sweep()
    estate.void(last)
    again = estate.result(first)
    assert (estate.state("a").r, again.record_hash) == (1, before.record_hash)
    assert "record_pruned" in [each.code for each in again.warnings]
    drifts = [each.directions["x"].storeys[0].peak_drift for each in (again, before)]
    assert drifts[0] == pytest.approx(drifts[1], rel=0.02)


def test_a_record_with_a_roofs_keeps_its_files_and_its_period(estate, wait_days):
    estate.build("a", RC)
    base, roof = ([SourceFile("a.csv", data)] for data in files(0.8, 0.8, peak=0.05))
    upload = records.Upload(base, ReadOptions(), FIRST_DAY, roof=roof)
    arrivals.accept(estate.database, arrival(upload))
    last = estate.assessment(estate.shake("a", FAINT, day=2))
    check = roofs.last_check(estate.database, last)
    wait_days(31)
    estate.sweep()
    assert (lost_results(estate, "a"), estate.count(FileRow)) == ([True, False], 3)
    assert roofs.last_check(estate.database, last) == check != {}


def test_an_entry_that_changed_while_it_was_judged_is_left_whole(estate, wait_days):
    estate.build("a", RC)
    estate.shake("a", FAINT, day=1)
    estate.shake("a", FAINT, day=2)
    cutoff = estate.history("a")[-1].received_at + timedelta(seconds=1)
    judged = pruning.next_due(estate.database, "a", cutoff)
    estate.shake("a", FAINT, day=0)
    with estate.database.writing() as session:
        pruning.prune(session, judged, cutoff, b"a sketch")
    assert not any(lost_results(estate, "a") + lost_files(estate, "a"))


def test_routes_and_pages_say_what_was_pruned(estate, wait_days):
    first, _ = with_two_records(estate, wait_days)
    site = Site(estate)
    token = site.token()
    client = site.client(token)
    client.headers["Authorization"] = f"Bearer {token}"
    path = f"/v1/assessments/{first}"
    found = client.get(path).json()
    assert (found["pruned"], found["r"], found["result"]) == (True, 1, None)
    assert client.get(f"{path}/results").json()["items"][0]["pruned"]
    for part in ("map.svg", "report.pdf", "results/1", "files", "files/1"):
        assert "pruned" in problem(client.get(f"{path}/{part}"), 410)
    what_if = client.post("/v1/buildings/a/scenarios", json={"shock": first})
    assert "pruned" in problem(what_if, 422)
    estate.post("a", FAINT, start=FIRST_DAY + timedelta(days=1.5))  # so the last result is pruned
    for page in (f"/assessments/{first}", "/buildings/a"):
        text = client.get(page).raise_for_status().text
        assert 'id="pruned"' in text
        assert "could not be drawn" not in text
        assert "report.pdf" not in text
    assert client.get("/").status_code == 200
    site.close()


def test_the_pages_of_a_pruned_drill_and_what_if_stand(estate, wait_days):
    estate.build("a", RC)
    site = Site(estate)
    token = site.token()
    client = site.client()
    client.headers["Authorization"] = f"Bearer {token}"
    drill = estate.shake("a", 1.0, day=1, drill=True)
    what_if = client.post("/v1/buildings/a/scenarios", json={"shock": drill}).json()["id"]
    estate.work()
    wait_days(31)
    estate.sweep()
    assert estate.count(FileRow) == 0
    client = site.client(token)
    for page in ("/", "/buildings/a", f"/assessments/{drill}", f"/assessments/{what_if}"):
        text = client.get(page).raise_for_status().text
        assert "could not be drawn" not in text
        assert ('id="pruned"' in text) == page.startswith("/assessments")
    site.close()


def test_a_second_opinion_is_awaited_and_then_outlasts_the_pruning(estate, wait_days):
    def opine():
        tasks.run(estate.ledger, estate.ledger.claim_background("opinion"))
        return [each.result.r_low for each in estate.history("a")]

    estate.ledger = replace(estate.ledger, second_opinions=True)
    first, _ = with_two_records(estate, wait_days, RC | {"uncertainty": {"variants": 8}})
    assert lost_results(estate, "a") == [False, False]
    assert opine() == [1, 1]
    estate.sweep()
    assert [each.is_pruned for each in assessments.versions(estate.database, first)] == [True, True]
    estate.shake("a", FAINT, day=1.5)
    assert opine() == [1, 1, 1]


def test_a_sketch_is_a_small_fraction_of_the_samples_and_keeps_their_peak():
    record = motion(FAINT, whole=True)
    data = to_sketch(record)
    assert len(data) < sum(len(each.acceleration) for each in record.components) / 3
    for coarse, whole in zip(from_sketch(data).components, record.components, strict=True):
        assert coarse.orientation == whole.orientation
        assert coarse.peak_m_s2 == pytest.approx(whole.peak_m_s2, rel=0.1)
