"""Backup and restore, on SQLite and PostgreSQL and between them."""

import gzip
import json
import os
import shutil
import stat
import tracemalloc
from datetime import timedelta

import pytest
from sqlalchemy import text

from models.errors import InputError
from service.auth.roles import Role
from service.auth.tokens import create_token
from tests.operation.scraping import scrape
from tests.service.harness import eventually, flags_for, serving, shaking, zanzon
from workers.store import heartbeats, schema
from workers.store.backup import archive, rows
from workers.store.backup.restoration import restore
from workers.store.backup.snapshot import back_up
from workers.store.database import FILE_NAME, connect, open_database
from workers.store.tables import FileRow, JobRow

NEXT_MIGRATION = """
from alembic import op
revision, down_revision = "next", "{head}"
def upgrade():
    op.execute("ALTER TABLE tokens RENAME COLUMN role TO duty")
"""


@pytest.fixture(scope="module")
def backup(shaken, shaken_folder, tmp_path_factory):
    file = tmp_path_factory.mktemp("backup") / "zanzon.backup"
    back_up(shaken_folder, file)
    return file


def contents(location):
    """Every table's rows, but for the heartbeats, which never stand still."""
    with connect(location) as database, database.reading() as session:
        tables = schema.reflect(session.connection()).tables
        return {
            name: sorted(session.execute(table.select()), key=repr)
            for name, table in tables.items()
            if name != "heartbeats"
        }


def all_that_users_see(service):
    listed = service.get("/v1/buildings/school/assessments")["items"]
    paths = ["/v1/buildings", "/v1/tokens", "/v1/audit", "/v1/buildings/school/revisions/1"]
    paths += [f"/v1/assessments/{each['id']}{part}" for each in listed for part in ("", "/files/1")]
    return [service.request("GET", path).raise_for_status().content for path in paths]


def rewritten(backup, file, change):
    file.write_bytes(gzip.compress(change(gzip.decompress(backup.read_bytes())), 1))
    return file


def test_a_running_service_moves_to_postgresql_and_back_with_all_that_it_holds(
    shaken, shaken_folder, database_url, tmp_path
):
    file = tmp_path / "zanzon.backup"
    assert shaking(2.0) in all_that_users_see(shaken)
    taken = zanzon("backup", file, "--data", shaken_folder, ZANZON_DATABASE_URL=database_url)
    assert "buildings: 3, records: 4" in taken.stdout
    assert stat.S_IMODE(file.stat().st_mode) == 0o600

    assert zanzon("restore", file, *flags_for(database_url)).returncode == 0
    with serving(database_url, tokens=shaken.tokens) as moved:
        assert all_that_users_see(moved) == all_that_users_see(shaken)
        aftershock = moved.assess("school", shaking(0.5))  # new rows need unused ids
        assert aftershock["r_before"] == shaken.building("school")["r"] < 1
        assert scrape(moved)["zanzon_result_latency_seconds_count", "false"] == 4
        eventually(lambda: scrape(moved)["zanzon_jobs", "assess", "running"] == 0)
        back_up(database_url, file)

    restore(tmp_path / "home", file)
    assert contents(tmp_path / "home") == contents(database_url)


def test_every_value_of_every_table_survives(backup, shaken_folder, empty):
    restore(empty, backup)
    assert contents(empty) == contents(shaken_folder)


def test_heartbeats_neither_hinder_a_restore_nor_survive_it(tmp_path):
    for name in ("old", "new"):
        with open_database(tmp_path / name) as database:
            heartbeats.beat(database, name, timedelta(hours=1))
    back_up(tmp_path / "old", tmp_path / "file")
    restore(tmp_path / "new", tmp_path / "file")
    with open_database(tmp_path / "new") as database:
        assert heartbeats.count_alive(database) == 0


def test_nulls_and_rows_that_point_ahead_survive(backup, empty, tmp_path):
    source, file = tmp_path / "source", tmp_path / "file"
    restore(source, backup)
    with open_database(source) as database, database.writing() as session:
        session.execute(text("UPDATE tokens SET buildings = 'null' WHERE id = 1"))
        session.add_all(JobRow(id=n, kind="assess", building_id="depot") for n in range(100, 300))
        session.flush()
        session.get_one(JobRow, 1).waits_for = 299
    back_up(source, file)
    restore(empty, file)
    with open_database(empty) as database, database.reading() as session:
        assert session.get_one(JobRow, 1).waits_for == 299
        nulls = text("SELECT buildings IS NULL FROM tokens WHERE id <= 2 ORDER BY id")
        assert session.scalars(nulls).all() == [False, True]


def test_what_is_written_during_a_backup_is_wholly_left_out(backup, empty, tmp_path, monkeypatch):
    restore(empty, backup)
    before, export = contents(empty), rows.export

    def export_after_a_write(connection, table):
        create_token(database, Role.VIEWER)
        return export(connection, table)

    monkeypatch.setattr(rows, "export", export_after_a_write)
    with open_database(empty) as database:
        back_up(empty, tmp_path / "file")
    restore(tmp_path / "copy", tmp_path / "file")
    assert contents(tmp_path / "copy") == before != contents(empty)


def test_memory_does_not_grow_with_the_database(backup, tmp_path):
    restore(tmp_path / "large", backup)
    with open_database(tmp_path / "large") as database, database.writing() as session:
        file = {"record_id": 1, "name": "", "is_inventory": False, "data": bytes(500_000)}
        session.add_all(FileRow(**file) for _ in range(40))
    tracemalloc.start()
    try:
        back_up(tmp_path / "large", tmp_path / "file")
        restore(tmp_path / "copy", tmp_path / "file")
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert peak < 10 * 10**6


def test_a_later_version_migrates_a_backup_and_an_earlier_one_refuses_it(
    backup, empty, tmp_path, monkeypatch
):
    head = archive.verify(backup).revision
    with monkeypatch.context() as later_version:
        migrations = shutil.copytree(schema.MIGRATIONS, tmp_path / "migrations")
        (migrations / "versions" / "next.py").write_text(NEXT_MIGRATION.format(head=head))
        later_version.setattr(schema, "MIGRATIONS", migrations)
        restore(empty, backup)
        assert {token.duty for token in contents(empty)["tokens"]} == set(Role)
        assert back_up(empty, tmp_path / "later").revision == "next"
    with pytest.raises(InputError, match="a later version"):
        restore(tmp_path / "earlier", tmp_path / "later")
    assert not (tmp_path / "earlier").exists()


def test_tables_without_rows_are_empty_but_one_token_is_not(backup, empty):
    with open_database(empty) as database:
        create_token(database, Role.ADMIN)
        before = contents(empty)
        with pytest.raises(InputError, match="not empty"):
            restore(empty, backup)
        assert contents(empty) == before
        with database.writing() as session:
            session.execute(text("DELETE FROM tokens"))
            session.execute(text("DELETE FROM audit"))
    assert restore(empty, backup).count("buildings") == len(contents(empty)["buildings"]) == 3


def test_the_table_of_another_program_is_neither_dropped_nor_backed_up(backup, empty, tmp_path):
    with connect(empty) as database, database.writing() as session:
        session.execute(text("CREATE TABLE invoices (n INTEGER)"))
    with pytest.raises(InputError, match=r"not empty.*invoices"):
        restore(empty, backup)
    with pytest.raises(InputError, match="no Zanzon database"):
        back_up(empty, tmp_path / "file")
    assert contents(empty) == {"invoices": []}


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda data: b"", "not a Zanzon backup"),
        (lambda data: b"id: school", "not a Zanzon backup"),
        (lambda data: gzip.compress(json.dumps({"id": "school"}).encode()), "not a Zanzon backup"),
        (lambda data: data[:-1], "damaged"),
        (lambda data: data[:-999] + bytes([data[-999] ^ 1]) + data[-998:], "damaged"),
        (lambda data: gzip.compress(gzip.decompress(data).rsplit(b"\n", 2)[0], 1), "damaged"),
    ],
)
def test_a_damaged_or_foreign_file_is_refused_before_anything_is_made(
    backup, tmp_path, spoil, cause
):
    (tmp_path / "file").write_bytes(spoil(backup.read_bytes()))
    with pytest.raises(InputError, match=cause):
        restore(tmp_path / "new", tmp_path / "file")
    assert not (tmp_path / "new").exists()


def test_rows_that_do_not_fit_leave_the_database_as_it_was(backup, empty, tmp_path):
    with open_database(empty):
        before = contents(empty)
    for old, new, cause in [
        (b'\n["depot",1,', b'\n["depot","one",', "does not fit"),
        (b'\n["depot",', b'\n["shed",', "refuses its rows"),
        (b'"digest"', b'"hash"', "not those of"),
    ]:
        file = rewritten(
            backup, tmp_path / "file", lambda data, edit=(old, new): data.replace(*edit)
        )
        with pytest.raises(InputError, match=cause):
            restore(empty, file)
        assert contents(empty) == before


def test_a_folder_without_a_database_is_refused_and_left_alone(tmp_path):
    refused = zanzon("backup", tmp_path / "file", "--data", tmp_path / "typo")
    assert refused.returncode == 2
    assert refused.stderr.startswith(f"zanzon: {tmp_path / 'typo'}: there is no Zanzon database")
    assert not any(tmp_path.iterdir())


def test_a_backup_replaces_nothing_but_a_backup(backup, tmp_path):
    restore(tmp_path, backup)
    with pytest.raises(InputError, match="is not a backup"):
        back_up(tmp_path, tmp_path / FILE_NAME)
    assert len(contents(tmp_path)["buildings"]) == 3


def test_a_backup_that_fails_keeps_the_one_before(backup, shaken_folder, tmp_path, monkeypatch):
    def disk_full(_):
        raise OSError(28, "No space left on device")

    file = shutil.copyfile(backup, tmp_path / "file")
    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(InputError, match="No space left"):
        back_up(shaken_folder, file)
    assert list(tmp_path.iterdir()) == [file]
    assert file.read_bytes() == backup.read_bytes()
