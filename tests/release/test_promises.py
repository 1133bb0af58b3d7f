"""What each release stored opens whole, and what it offered is still there."""

import hashlib
import json
import re
import sqlite3
from contextlib import closing

import numpy as np
import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from models.building.reading import read_building
from models.building.schema import Analysis, Building
from models.motion.orientation import NORTH
from models.motion.record import Component, Record
from tests.release import interface, names
from tests.release.rewrite import shake
from tests.release.stored import RELEASES, answers_of, served, unpack
from workers.store import records
from workers.store.backup.restoration import restore
from workers.store.database import FILE_NAME, open_database
from workers.store.tables import Row

each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda folder: folder.name)

PINNED = b"""{format: 1, id: a, name: A, site: {soil_class: 2, zone_factor: 1}, x_azimuth_deg: 90,
damping: {kind: tangent, ratio: 0.05}, analysis: {p_delta: true},
storeys: [{height_m: 4, weight_kn: 600}],
storey_model: {x: [{model: bilinear, stiffness_kn_m: 20000, yield_kn: 400}]}}"""


def as_before(now, then):
    """`now` without the keys that `then` lacks."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: as_before(now[key], then[key]) for key in then if key in now}
    if isinstance(now, list) and isinstance(then, list) and len(now) == len(then):
        return list(map(as_before, now, then))
    return now


def rows(folder, query):
    with closing(sqlite3.connect(folder / FILE_NAME)) as link:
        return link.execute(query).fetchall()


def assert_same_answers(client, answers):
    for path, then in answers.items():
        assert as_before(client.get(path).json(), then) == then, path


@each_release
def test_its_data_folder_reads_whole(release, tmp_path):
    kept = answers_of(release)
    unpack(release, tmp_path)
    results = rows(tmp_path, "SELECT assessment_id, version, document, is_pruned FROM results")
    revisions = rows(tmp_path, "SELECT building_id, number, source FROM revisions")
    with served(tmp_path, kept["token"]) as (estate, client):
        with estate.database.reading() as session:
            context = MigrationContext.configure(session.connection())
            assert compare_metadata(context, Row.metadata) == [], "a migration is missing"
        assert_same_answers(client, kept["answers"])
        for building, number, source in revisions:
            assert client.get(f"/v1/buildings/{building}/revisions/{number}").content == source
        for entry, number, document, is_pruned in results:
            answer = client.get(f"/v1/assessments/{entry}/results/{number}")
            then = json.loads(document)
            assert answer.status_code == (410 if is_pruned else 200)
            assert is_pruned or as_before(answer.json(), then) == then
        listed = (each for path, each in kept["answers"].items() if path.endswith("/files"))
        for file in (file for each in listed for file in each["items"]):
            assert hashlib.sha256(client.get(file["path"]).content).hexdigest() == file["sha256"]
        for building in kept["answers"]["/v1/buildings"]["items"]:
            latest = f"/v1/assessments/{building['latest']['assessment']}"
            assert "<svg" in client.get(f"{latest}/map.svg").text
        assert client.get(f"{latest}/report.pdf").content.startswith(b"%PDF")


@each_release
def test_its_buildings_go_on_from_their_damage_with_an_aftershock(release, tmp_path):
    kept = answers_of(release)
    with served(unpack(release, tmp_path), kept["token"]) as (estate, client):
        for then in kept["answers"]["/v1/buildings"]["items"]:
            result = estate.result(shake(client, then["id"], 2, day=20))
            assert result.r <= result.r_before == pytest.approx(then["r"], abs=0.02)
            assert (estate.state(then["id"]).r, result.r_is_upper_bound) == (result.r, False)
            assert result.building_hash == estate.result(then["latest"]["assessment"]).building_hash
        known = estate.history("rc")[1]
        assert shake(client, "rc", 3, day=2) == known.id


@each_release
def test_its_records_read_as_they_did(release, tmp_path):
    stored = rows(
        unpack(release, tmp_path),
        "SELECT record_id, document FROM assessments JOIN results ON results.id = result_id "
        "JOIN records ON records.id = record_id",
    )
    assert len(stored) > 5
    with open_database(tmp_path) as database:
        for record, result in stored:
            assert records.load(database, record).fingerprint() == json.loads(result)["record_hash"]


@each_release
def test_its_building_files_load_with_the_same_hashes(release):
    for kept in map(json.loads, (release / "buildings.jsonl").read_text("utf-8").splitlines()):
        assert read_building(kept["source"].encode(), "a").fingerprint() == kept["hash"]


@each_release
def test_a_building_file_that_is_put_again_is_no_new_revision(release, tmp_path):
    kept = answers_of(release)
    latest = "SELECT building_id, source, max(number) FROM revisions GROUP BY building_id"
    with served(unpack(release, tmp_path), kept["token"]) as (_, client):
        for building, source, number in rows(tmp_path, latest):
            answer = client.put(f"/v1/buildings/{building}", content=source)
            assert (answer.status_code, answer.json()["revision"]) == (200, number)
        assert_same_answers(client, kept["answers"])


@each_release
@pytest.mark.parametrize("into", ["tmp_path", "database_url"], ids=["sqlite", "postgresql"])
def test_its_backup_restores(release, into, request):
    kept, location = answers_of(release), request.getfixturevalue(into)
    restore(location, release / "backup.gz")
    with served(location, kept["token"]) as (_, client):
        assert_same_answers(client, kept["answers"])


@each_release
def test_nothing_that_it_offered_is_gone_and_nothing_more_is_required(release, tmp_path):
    with served(unpack(release, tmp_path), answers_of(release)["token"]) as (_, client):
        now = interface.offered(client)
    broken = interface.broken((release / "interface.txt").read_text("utf-8").splitlines(), now)
    assert not broken, "\n".join(broken)


def test_an_addition_passes_where_a_removal_or_a_new_demand_fails():
    released = (RELEASES[0] / "interface.txt").read_text("utf-8").splitlines()
    added = ["zanzon serve --fast", "zanzon new", "zanzon new needs --name !"]
    assert interface.broken(released, [*released, *added]) == []
    for demand in ("building-file needs owner !", "result.r needs a check for null !"):
        assert interface.broken(released, [*released, demand]) == [f"new: {demand}"]
    for gone in (
        "zanzon serve --port",
        "settings ZANZON_DATA",
        "result.r: number",
        "warning spike",
    ):
        assert interface.broken(released, set(released) - {gone}) == [f"lost: {gone}"]


@pytest.mark.parametrize(("side", "looser", "tighter"), [("most", 10, 4), ("least", 4, 10)])
def test_a_limit_may_be_loosened_but_neither_tightened_nor_added(side, looser, tighter):
    def limited(value):
        return ["a.b: number", f"a.b needs a value of at {side} {value} !"]

    assert not interface.broken(limited(5), limited(looser))
    assert not interface.broken(limited(5), ["a.b: number"])
    assert interface.broken(limited(5), limited(tighter))
    assert interface.broken(["a.b: number"], limited(looser))


def test_the_search_for_codes_finds_all_that_were_stored():
    stored = re.findall(r'"code": ?"(\w+)"', (RELEASES[-1] / "database.sql").read_text("utf-8"))
    found = set().union(*map(names.codes, names.modules()))
    assert {"grade", "drill"} <= set(stored) <= found


def test_a_buildings_hash_is_that_of_what_its_file_says_whatever_keys_are_added():
    said = (
        '{"analysis": {"p_delta": true}, "damping": {"kind": "tangent", "ratio": 0.05}, '
        '"format": 1, "id": "a", "name": "A", "site": {"soil_class": 2, "zone_factor": 1.0}, '
        '"storey_model": {"x": [{"model": "bilinear", "stiffness_kn_m": 20000.0, '
        '"yield_kn": 400.0}]}, "storeys": [{"height_m": 4.0, "weight_kn": 600.0}], '
        '"x_azimuth_deg": 90.0}'
    )

    class LaterAnalysis(Analysis):
        torsion: bool = False

    class Later(Building):
        owner: str = ""
        analysis: LaterAnalysis = LaterAnalysis()

    pinned = hashlib.sha256(said.encode()).hexdigest()
    assert read_building(PINNED, "a").fingerprint() == pinned
    assert Later.model_validate(json.loads(said)).fingerprint() == pinned


def test_a_records_hash_is_that_of_its_facts_and_samples():
    samples = np.array([0.0, 1.5, -2.0], "<f8")
    facts = b"(0.01, None, 0.0, (0.0, None, False), False)"
    pinned = hashlib.sha256(hashlib.sha256(facts + samples.tobytes()).digest()).hexdigest()
    assert (
        Record("any", (Component("N", samples, np.float64(0.01), NORTH),)).fingerprint() == pinned
    )
