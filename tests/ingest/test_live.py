"""Ingest as it is run: real processes, fed over real sockets."""

import socket
import threading

import pytest

from models.motion.reading import read_record
from models.motion.record import SourceFile
from service import examples
from service.replay import seedlink
from service.replay.playback import Playback
from service.replay.udp import Shake
from tests.ingest.ground import GAIN, OFFSET, START_S, burst, columns, ground, packets, record
from tests.ingest.shakes import free_udp_port, send
from tests.operation.scraping import samples
from tests.service.harness import eventually, serving, started

QUAKE = ground(25, (0, burst(8)))


def connect(service, building, **settings):
    path = f"/v1/buildings/{building}/sensors/base"
    service.request("PUT", path, json=settings).raise_for_status()
    return lambda: service.get(path)


def follow(service, building, server):
    address = f"127.0.0.1:{server.port}"
    return connect(
        service, building, source="seedlink", address=address, station="XX.TEST", gain=GAIN
    )


def entries(service, building):
    listed = service.get(f"/v1/buildings/{building}/assessments")["items"]
    return [entry for entry in listed[::-1] if not entry["voided"]]


def whole(service, building):
    """The first entry, once it is final and lacks nothing."""

    def found():
        first = next(iter(entries(service, building)), {})
        return first.get("r_is_upper_bound") is False and not first["provisional"] and first

    return eventually(found, 0.1)


@pytest.fixture(scope="module")
def r_of_file(service):
    service.put("as-file").raise_for_status()
    r = service.assess("as-file", columns(QUAKE))["r"]
    assert 0 < r < 0.95
    return r


def test_ridgecrest_gives_one_r_from_two_files_and_two_streams(service, records):
    names = "csmip", "mseed", "stream", "muddled"
    for name in names:
        source = examples.read("rc5-e").decode().replace("id: rc5-e", f"id: {name}")
        service.put(name, source.encode()).raise_for_status()
    files = [SourceFile(p.name, p.read_bytes()) for p in records.glob("mseed/CI.CCC..HN?.mseed")]
    files.append(SourceFile("CI.CCC.xml", (records / "mseed/CI.CCC.xml").read_bytes()))
    service.post("csmip", (records / "csmip/CICCC.RAW").read_bytes()).raise_for_status()
    service.post("mseed", *(file.data for file in files)).raise_for_status()
    play = {"start_s": START_S, "speed": 200, "tail_s": 60, "offset": OFFSET}
    faults = {"shuffle": 0.3, "repeat": 0.2, "drop_at_s": (42,)}
    with (
        seedlink.serving(read_record(files), Playback(**play)) as clean,
        seedlink.serving(read_record(files), Playback(**play, **faults), protocols=[3]) as muddled,
    ):
        follow(service, "stream", clean)
        follow(service, "muddled", muddled)
        rs = [whole(service, name)["r"] for name in names]
    assert max(rs) - min(rs) <= 0.02 and max(rs) < 0.95
    for name in names[2:]:
        service.request("DELETE", f"/v1/buildings/{name}/sensors/base").raise_for_status()


def test_shakes_on_one_port_are_told_apart_by_their_addresses(service, building, r_of_file):
    port, calm = free_udp_port(), f"calm-{building}"
    service.put(calm).raise_for_status()
    shake = {"source": "udp", "port": port, "gain": GAIN, "silence_s": 2}
    connect(service, calm, sender="127.0.0.3", **shake)
    health = connect(service, building, sender="127.0.0.2", **shake)
    with socket.socket(type=socket.SOCK_DGRAM) as stranger:
        eventually(
            lambda: (
                stranger.sendto(b"?", ("127.0.0.1", port))
                and "also hears 127.0.0.1" in health()["problem"]
            )
        )
    playback = Playback(start_s=START_S, speed=25, lead_s=10, tail_s=35, offset=OFFSET)
    senders = [
        threading.Thread(
            target=Shake(record(motion), playback).send, args=["127.0.0.1", port, source]
        )
        for motion, source in ((QUAKE, "127.0.0.2"), (QUAKE / 1000, "127.0.0.3"))
    ]
    for sender in senders:
        sender.start()
    assert whole(service, building)["r"] == pytest.approx(r_of_file, abs=0.02)
    assert entries(service, calm) == []

    eventually(lambda: health()["state"] == "silent" and health()["last_data"])
    assert service.building(building)["status"] == "unmonitored"
    metrics = samples(service.request("GET", "/metrics").text)
    assert metrics["zanzon_sensor_state", building, "base", "silent"] == 1
    assert metrics["zanzon_sensor_data_age_seconds", building, "base"] >= 2


def test_a_closed_link_makes_the_building_unmonitored(service, building):
    with seedlink.serving(record(QUAKE), Playback(lead_s=3600)) as server:
        health = follow(service, building, server)
        eventually(lambda: service.building(building)["monitoring"] == "monitored")
        assert abs(health()["clock_error_s"]) < 60
    eventually(lambda: health()["state"] == "disconnected")
    assert service.building(building)["status"] == "unmonitored"
    service.request("DELETE", f"/v1/buildings/{building}/sensors/base").raise_for_status()
    assert service.building(building)["status"] == "no_record"


def test_a_file_left_in_a_folder_is_assessed(service, building, r_of_file, tmp_path):
    connect(service, building, source="folder", path=str(tmp_path), settle_s=0.1)
    (tmp_path / "quake.csv").write_bytes(columns(QUAKE))
    assert whole(service, building)["r"] == r_of_file


def test_an_ingest_killed_in_the_shaking_is_taken_over_and_nothing_is_lost(tmp_path, r_of_file):
    """By UDP, so that what came before the kill can only be in the spool."""
    port = free_udp_port()
    stream = packets(ground(75, (10, QUAKE)))
    with (
        serving(tmp_path, ZANZON_INGEST="false") as service,
        started("ingest", "--data", tmp_path) as first,
    ):
        assert first.stdout.readline() == f"Ingesting for {tmp_path}\n"
        service.put("hall").raise_for_status()
        health = connect(service, "hall", source="udp", sender="127.0.0.1", port=port, gain=GAIN)

        with started("ingest", "--data", tmp_path) as second:
            assert "once the ingest that does so now has stopped" in second.stdout.readline()
            eventually(lambda: send(port, stream[:3]) or health()["last_data"])
            send(port, stream[3:51])
            [draft] = eventually(lambda: entries(service, "hall"))
            assert draft["provisional"]
            first.kill()
            eventually(lambda: health()["last_data"] is None)
            send(port, stream[51:])
            final = whole(service, "hall")
    assert final["id"] == draft["id"]
    assert final["r"] == pytest.approx(r_of_file, abs=0.02)
