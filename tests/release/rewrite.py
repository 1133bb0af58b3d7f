"""Write the folder of this version: `python -m tests.release.rewrite`.

Once a version is released its folder is the promise, and is never written again.
"""

import json
import sqlite3
import tempfile
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from importlib.metadata import version
from pathlib import Path

import numpy as np

from models.building.reading import read_building
from service import examples
from service.auth.tokens import create_token
from tests.buildings import BRB, frame, rc_beam, rc_column, steel_frame
from tests.motion import samples
from tests.release import interface
from tests.release.stored import HERE, served
from workers.jobs import tasks
from workers.store import upkeep
from workers.store.alerts import dispatch
from workers.store.backup.snapshot import back_up
from workers.store.database import FILE_NAME

RC = frame(rc_column(), rc_beam(), weight=1500) | {"uncertainty": {"variants": 8, "waves": 5}}
FILES = {
    "rc": json.dumps(RC | {"id": "rc", "name": "東棟"}, ensure_ascii=False).encode("shift_jis"),
    "steel": json.dumps(steel_frame(BRB, storeys=1, weight=2500) | {"id": "steel"}).encode(),
    "steel-house": examples.read("steel-house"),
    "gymnasium": examples.read("gymnasium"),
}
BEAM = {"frame": "Y1", "member": "beam", "storey": 1, "index": 1, "end": "left"}
LISTS = "buildings sensors events alerts?drills=true subscriptions deliveries tokens audit"


def record(peak_m_s2):
    """Eight seconds of two beating sines, from rest to rest."""
    t = np.arange(400) * 0.02
    swell = peak_m_s2 / 2 * np.sin(np.pi * t / t[-1]) ** 4
    x, y = (swell * (np.sin(w * t) + np.sin(2.3 * w * t + 1)) for w in (9.0, 11.0))
    rows = (f"{a:.2f},{b:.4g},{c:.4g}" for a, b, c in zip(t, x.round(6), y.round(6), strict=True))
    return "\n".join(["time (s),x (m/s2),y (m/s2)", *rows]).encode()


def shake(client, building, peak_m_s2, day, roof=None, **fields):
    parts = {"files": ("base.csv", record(peak_m_s2))}
    if roof:
        parts["roof"] = "roof.csv", record(roof)
    fields["start"] = f"2024-01-{day:02}T09:00:00+09:00"
    answer = client.post(f"/v1/buildings/{building}/records", files=parts, data=fields)
    return answer.raise_for_status().json()["id"]


def agency_uploads():
    """A record in each of the commonest formats, as the parts of a request."""
    channels = samples.mseed(), samples.mseed(samples.EAST, "HNE")
    inventory = samples.station_xml(samples.epoch(), samples.epoch("HNE", 90))
    yield [*(("files", ("mseed", each)) for each in channels), ("inventory", ("xml", inventory))]
    for content in (samples.knet(), samples.jma_csv(), samples.at2()):
        yield [("files", ("record", content))]


def live(estate, client):
    """A little of everything that a user can store."""

    def send(method, path, **body):
        return client.request(method, f"/v1/{path}", **body).raise_for_status()

    def visit(building, kind, day, **hinge):
        body = {"hinges": [BEAM | hinge], "time": f"2024-01-{day:02}T12:00:00Z", "note": "現地"}
        send("POST", f"buildings/{building}/{kind}s", json=body)

    def run(kind):
        while lease := estate.ledger.claim_background(kind):
            tasks.run(estate.ledger, lease)

    for name, source in FILES.items():
        send("PUT", f"buildings/{name}", content=source)
    send("PUT", "buildings/gymnasium", content=FILES["gymnasium"] + b"# a second revision\n")
    send("POST", "subscriptions", json={"target": "https://hooks.example.org/a", "language": "ja"})
    send("POST", "tokens", json={"role": "sensor", "name": "basement", "buildings": ["rc"]})
    shake(client, "rc", 0.02, day=1)
    shake(client, "rc", 3, day=2)
    visit("rc", "inspection", 3, level=3)
    estate.ledger = replace(estate.ledger, second_opinions=True)
    visit("rc", "repair", 4)
    run("opinion")
    estate.ledger = replace(estate.ledger, second_opinions=False)
    shake(client, "steel", 5, day=2)
    visit("steel", "repair", 3, member="damper", end=None)
    shake(client, "steel-house", 4, day=2, roof=8)
    shake(client, "gymnasium", 1, day=2)
    send("POST", f"assessments/{shake(client, 'steel', 1, day=5)}/void", json={"reason": "a lorry"})
    upkeep.request(estate.database, "", datetime.now(UTC))
    run("upkeep")
    shake(client, "rc", 6, day=6, drill=True)
    for parts in agency_uploads():
        fields = {"drill": True, "start": "2024-01-07T09:00:00+09:00"}
        send("POST", "buildings/rc/records", files=parts, data=fields)
    send("POST", "buildings/rc/scenarios", json={"shock": "last_record", "scale": 1.2})
    send("POST", "buildings/rc/acknowledgements", json={})
    sensor = {"source": "udp", "sender": "192.0.2.1", "station": "AM.R0001", "channels": "EN"}
    send("PUT", "buildings/steel/sensors/base", json=sensor | {"gain": 386825, "azimuth_deg": 0})
    while dispatch.dispatch(estate.database, timedelta(seconds=30)):
        pass


def answers(client):
    """By path. The whole results are left out: the database has them as they are served."""
    paths = [f"/v1/{each}" for each in LISTS.split()]
    for building in FILES:
        paths.append(history := f"/v1/buildings/{building}/assessments")
        for entry in client.get(history).json()["items"]:
            paths += [f"/v1/assessments/{entry['id']}/{part}" for part in ("results", "files")]
    found = {path: client.get(path) for path in paths}
    return {path: answer.json() for path, answer in found.items() if answer.is_success}


def building_files():
    """Every example, which users have copied, with its hash."""
    for name in examples.names():
        source = examples.read(name)
        yield {"hash": read_building(source, name).fingerprint(), "source": source.decode()}


def as_other_code_left_it(link):
    """So that the test meets stale caches even while the code is still this release's."""
    link.executescript("""
        UPDATE revisions SET checked_by = 'released';
        DELETE FROM precomputed WHERE length(document) > 10000;
        UPDATE precomputed SET made_by = 'released', key = 'released ' || key;
        UPDATE conditions SET key = 'released', data = X'00';
        UPDATE variants SET key = 'released', data = X'00';
    """)


def main():
    release = HERE / version("zanzon")
    if release.exists():
        raise SystemExit(
            f"{release} exists. Raise the version in pyproject.toml and install again, "
            "or remove the folder if that version is not out yet."
        )
    with tempfile.TemporaryDirectory() as name:
        with served(Path(name)) as (estate, client):
            token = create_token(estate.database, "admin")
            client.headers["Authorization"] = f"Bearer {token}"
            live(estate, client)
            kept = {"token": token, "answers": answers(client)}
            offered = interface.offered(client)
        with closing(sqlite3.connect(Path(name) / FILE_NAME)) as link:
            as_other_code_left_it(link)
            dump = list(link.iterdump())
        release.mkdir()
        back_up(Path(name), release / "backup.gz")
    texts = {
        "database.sql": dump,
        "interface.txt": offered,
        "buildings.jsonl": [json.dumps(each) for each in building_files()],
        "answers.json": [json.dumps(kept, indent=1, ensure_ascii=False)],
    }
    for file, lines in texts.items():
        (release / file).write_text("\n".join([*lines, ""]), "utf-8", newline="\n")
    print(f"Wrote {release}")


if __name__ == "__main__":
    main()
