"""`zanzon replay`."""

import time
from typing import TYPE_CHECKING, Annotated, Any

import typer

from models.errors import InputError
from service.cli.assess import Scale
from service.cli.groups import grouped
from service.cli.record_options import (
    Files,
    RecordFlags,
    load_record,
)
from service.replay.playback import LOOPBACK, Playback, parse_address, parse_start, parse_station

if TYPE_CHECKING:
    from models.motion.record import Record

SEEDLINK_PORT = 18000
_LINGER_S = 2.0  # for a client to take in the last packets, or to ask again


def _option(name: str, metavar: str, help: str, panel: str = "Stream", **limits: Any) -> Any:
    variable = "ZANZON_REPLAY_" + name.upper().replace("-", "_")
    return typer.Option(
        f"--{name}", envvar=variable, metavar=metavar, help=help, rich_help_panel=panel, **limits
    )


Seedlink = Annotated[
    int | None,
    _option("seedlink", "PORT", "Serve SeedLink here (18000); 0 picks one.", min=0, max=65535),
]
Udp = Annotated[str | None, _option("udp", "HOST:PORT", "Send as a Raspberry Shake instead.")]
Protocol = Annotated[
    int | None, _option("protocol", "3|4", "Offer one SeedLink version, not both.", min=3, max=4)
]
Miniseed = Annotated[
    int, _option("miniseed", "2|3", "The records that SeedLink 4 carries.", min=2, max=3)
]
Station = Annotated[str, _option("station", "NET.STA", "The network and station.")]
Gain = Annotated[float, _option("gain", "COUNTS", "Counts per m/s2.")]
Offset = Annotated[int, _option("offset", "COUNTS", "Added to every sample.")]
Lead = Annotated[float, _option("lead", "SECONDS", "Of quiet before the record.")]
Tail = Annotated[float | None, _option("tail", "SECONDS", "Of quiet after it, then stop.")]
Start = Annotated[
    str | None, _option("start", "TIME", "The time stamp of the record's first sample, in UTC.")
]
Speed = Annotated[float, _option("speed", "FACTOR", "Play so many times as fast.")]
Shuffle = Annotated[float, _option("shuffle", "SHARE", "Of packets that come late.", "Faults")]
Repeat = Annotated[float, _option("repeat", "SHARE", "Of packets that come twice.", "Faults")]
Lose = Annotated[float, _option("lose", "SHARE", "Of packets that never come.", "Faults")]
DropAt = Annotated[
    list[float] | None,
    _option("drop-at", "SECONDS", "Close the connection so far into the record.", "Faults"),
]
StallAt = Annotated[
    list[float] | None,
    _option("stall-at", "SECONDS", "Fall silent so far into the record.", "Faults"),
]


@grouped
def replay(
    files: Files,
    seedlink: Seedlink = None,
    udp: Udp = None,
    protocol: Protocol = None,
    miniseed: Miniseed = 2,
    station: Station = "XX.TEST",
    gain: Gain = Playback.gain,
    offset: Offset = Playback.offset,
    lead: Lead = Playback.lead_s,
    tail: Tail = None,
    start: Start = None,
    speed: Speed = 1.0,
    shuffle: Shuffle = 0.0,
    repeat: Repeat = 0.0,
    lose: Lose = 0.0,
    drop_at: DropAt = None,
    stall_at: StallAt = None,
    scale: Scale = 1.0,
    *,
    reading: RecordFlags,
) -> None:
    """Serve a record as a live stream on loopback, to try out an installation."""
    playback = Playback(
        gain=gain,
        offset=offset,
        lead_s=lead,
        tail_s=tail,
        start_s=None if start is None else parse_start(start),
        speed=speed,
        shuffle=shuffle,
        repeat=repeat,
        lose=lose,
        drop_at_s=tuple(drop_at or ()),
        stall_at_s=tuple(stall_at or ()),
    )
    parse_station(station)
    if udp is not None and (seedlink is not None or protocol or miniseed != 2):
        cause = "it does not go with --seedlink, --protocol or --miniseed"
        raise InputError(cause, place="--udp", remedy="Choose one kind of stream")
    if protocol == 3 and miniseed == 3:
        cause = "SeedLink 3 carries only miniSEED 2"
        raise InputError(cause, place="--miniseed", remedy="Use --protocol 4")
    address = None if udp is None else parse_address(udp)
    options = reading.options()
    record = load_record(files, options).scaled(scale)
    try:
        if address:
            _send(record, playback, station, *address)
        else:
            port = SEEDLINK_PORT if seedlink is None else seedlink
            _serve(record, playback, station, port, (protocol,) if protocol else (3, 4), miniseed)
    except KeyboardInterrupt:
        pass  # the usual end of a replay without --tail


def _send(record: "Record", playback: Playback, station: str, host: str, port: int) -> None:
    from service.replay.udp import BAND, DT_S, Shake

    shake = Shake(record, playback)
    _announce(record, playback, f"{station} at {host}:{port}", BAND, DT_S, "now")
    shake.send(host, port)


def _serve(
    record: "Record",
    playback: Playback,
    station: str,
    port: int,
    protocols: tuple[int, ...],
    miniseed: int,
) -> None:
    from service.replay.seedlink import serving
    from service.replay.seedlink.catalogue import BAND
    from service.replay.sensor import step_of

    with serving(
        record, playback, stations=[station], port=port, protocols=protocols, miniseed=miniseed
    ) as server:
        where = f"{station} at {LOOPBACK}:{server.port}"
        _announce(record, playback, where, BAND, step_of(record), "when a client asks for data")
        played_out = False
        while not (played_out and server.played_out):
            played_out = server.played_out
            time.sleep(_LINGER_S if played_out else 0.1)


def _announce(
    record: "Record", playback: Playback, where: str, band: str, dt_s: float, when: str
) -> None:
    lines = [
        f"Serving {where}",
        f"Gain: {playback.gain:.10g} counts per m/s2",
        f"Channels: {band}N (north), {band}E (east), {band}Z (up), at {1 / dt_s:g} Hz",
        f"The stream begins {when}, with {playback.lead_s:g} s of quiet.",
    ]
    if any(each.orientation.axis for each in record.horizontals):
        lines.append("The record's x is sent as east, and its y as north.")
    lines += [f"Warning: {notice.message}" for notice in record.warnings]
    print("\n".join(lines), flush=True)
