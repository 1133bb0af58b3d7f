"""From packets to the files of a record: miniSEED with its gaps, and the StationXML to read it.

A streamed record is thus read, checked and downloaded as an uploaded one is.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from datetime import UTC, datetime
from itertools import groupby
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np
from pymseed import DataEncoding, MS3Record, nslc2sourceid

from models.motion.orientation import UNKNOWN, VERTICAL
from models.motion.record import Component, ReadOptions, SourceFile
from models.notice import Notice
from workers.ingest.detection.coverage import JITTER
from workers.ingest.detection.detector import Window
from workers.ingest.packet import Packet
from workers.ingest.sensors import ChannelEpoch, Sensor
from workers.store.records import BEGAN_IN_SHAKING, ENDED_IN_SHAKING, Upload

_LONGEST_LAG_S = 10  # of a channel that is still sending, behind the others
_RECORD_BYTES = 4096


def upload_of(
    sensor: Sensor, packets: Iterable[Packet], window: Window, *, is_final: bool
) -> Upload | None:
    """The data of the window, if there are any."""
    start_s, end_s = window.start_s, window.end_s
    runs = list(_runs(each for each in packets if sensor.epoch(each.channel, each.start_s)))
    if runs and not is_final:
        end_s = min(end_s, _common_end_s(runs))
    runs = [cut for run in runs if len((cut := _within(run, start_s, end_s)).counts)]
    if not runs:
        return None
    began = _time(min(run.start_s for run in runs))
    name = f"{sensor.stream.station}.{began:%Y%m%dT%H%M%SZ}"
    data = b"".join(record for run in runs for record in _miniseed(sensor, run))
    inventory = _stationxml(sensor, {run.channel for run in runs}, began)
    seen = [_component(sensor, run) for run in runs]
    level = [run for run, each in zip(runs, seen, strict=True) if not each.orientation.vertical]
    return Upload(
        [SourceFile(f"{name}.mseed", data)],
        ReadOptions(inventory=SourceFile(f"{name}.xml", inventory), on_roof=sensor.settings.roof),
        drill=sensor.settings.drill,
        seen=seen,
        remarks=list(_remarks(level, window, is_final)),
    )


def _remarks(runs: list[Packet], window: Window, is_final: bool) -> Iterator[Notice]:
    """What the trigger knows, however weak the shaking that was recorded: it heard no quiet."""
    first_s, last_s = window.active_s
    channels = [[run for run in runs if run.channel == code] for code in {r.channel for r in runs}]
    # A sensor that is switched on may well begin with a brief swing.
    if not window.is_brief and any(own[0].start_s > first_s - 1 for own in channels):
        yield BEGAN_IN_SHAKING
    if is_final and any(own[-1].end_s < last_s + 2 for own in channels):
        yield ENDED_IN_SHAKING


def _runs(packets: Iterable[Packet]) -> Iterator[Packet]:
    """Each packet once, joined to the one that it follows."""
    distinct = {(p.channel, round(p.start_s, 4), p.counts.tobytes()): p for p in packets}
    chains: list[list[Packet]] = []
    for _, of_channel in groupby(sorted(distinct), key=lambda key: key[0]):
        last = None
        for packet in map(distinct.__getitem__, of_channel):
            if last is None or not _follows(packet, last):
                chains.append([])
            chains[-1].append(last := packet)
    for chain in chains:
        yield chain[0]._replace(counts=np.hstack([packet.counts for packet in chain]))


def _follows(packet: Packet, last: Packet) -> bool:
    is_alike = packet.counts.dtype == last.counts.dtype and math.isclose(
        packet.dt_s, last.dt_s, rel_tol=1e-4
    )
    return is_alike and abs(packet.start_s - last.end_s) <= JITTER * packet.dt_s


def _common_end_s(runs: Sequence[Packet]) -> float:
    ends = [max(run.end_s for run in runs if run.channel == c) for c in {r.channel for r in runs}]
    return min(end for end in ends if end >= max(ends) - _LONGEST_LAG_S)


def _within(run: Packet, start_s: float, end_s: float) -> Packet:
    first, last = (max(math.ceil((t - run.start_s) / run.dt_s - 1e-3), 0) for t in (start_s, end_s))
    return run._replace(start_s=run.start_s + first * run.dt_s, counts=run.counts[first:last])


def _miniseed(sensor: Sensor, run: Packet) -> Iterator[bytes]:
    codes, kind = sensor.stream.codes, run.counts.dtype.kind
    fits_version_2 = all(len(code) <= most for code, most in zip(codes, (2, 5, 2), strict=True))
    record = MS3Record()
    record.sourceid = nslc2sourceid(*codes, run.channel)
    record.formatversion, record.reclen = 2 if fits_version_2 else 3, _RECORD_BYTES
    record.encoding = DataEncoding.INT32 if kind == "i" else DataEncoding.FLOAT32
    record.starttime, record.samprate = round(run.start_s * 1e6) * 1000, round(1 / run.dt_s, 6)
    yield from record.generate(run.counts, kind)


def _component(sensor: Sensor, run: Packet) -> Component:
    epoch = sensor.epoch(run.channel, run.start_s)
    assert epoch is not None
    acceleration = run.counts.astype(np.float64) / epoch.counts_per_m_s2
    orientation = VERTICAL if epoch.vertical else UNKNOWN
    return Component(run.channel, acceleration, run.dt_s, orientation, _time(run.start_s))


def _stationxml(sensor: Sensor, channels: set[str], created: datetime) -> bytes:
    network, station, location = sensor.stream.codes
    root = Element("FDSNStationXML", xmlns="http://www.fdsn.org/xml/station/1", schemaVersion="1.1")
    _fill(root, Source="Zanzon", Created=created.isoformat())
    site = SubElement(SubElement(root, "Network", code=network), "Station", code=station)
    _fill(site, Description="The coordinates are not known.", Latitude=0, Longitude=0, Elevation=0)
    _fill(SubElement(site, "Site"), Name=sensor.label)
    for epoch in sensor.epochs:
        if epoch.channel in channels:
            _describe(SubElement(site, "Channel", code=epoch.channel, locationCode=location), epoch)
    document: bytes = tostring(root, "utf-8", xml_declaration=True)
    return document


def _describe(channel: Element, epoch: ChannelEpoch) -> None:
    dates = {"startDate": epoch.start, "endDate": epoch.end}
    channel.attrib |= {name: date.isoformat() for name, date in dates.items() if date}
    _fill(channel, Latitude=0, Longitude=0, Elevation=0, Depth=0)
    _fill(channel, Azimuth=epoch.azimuth_deg, Dip=epoch.dip_deg)
    response = SubElement(channel, "Response")
    sensitivity = SubElement(response, "InstrumentSensitivity")
    _fill(sensitivity, Value=epoch.counts_per_m_s2, Frequency=1)
    _fill(SubElement(sensitivity, "InputUnits"), Name="m/s**2")
    _fill(SubElement(sensitivity, "OutputUnits"), Name="count")
    stage = SubElement(response, "Stage", number="1")  # ObsPy needs one
    _fill(SubElement(stage, "StageGain"), Value=epoch.counts_per_m_s2, Frequency=1)


def _fill(parent: Element, **children: object) -> None:
    for tag, value in children.items():
        if value is not None:
            SubElement(parent, tag).text = str(value)


def _time(time_s: float) -> datetime:
    return datetime.fromtimestamp(time_s, UTC)
