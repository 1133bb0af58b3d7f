"""A sensor: where its data come from, and what they mean."""

import hashlib
import re
from datetime import datetime
from ipaddress import IPv4Address
from pathlib import Path
from typing import Annotated, Literal, Self
from urllib.parse import urlsplit

from pydantic import AfterValidator, BaseModel, Field, model_validator

from models.language import Phrase

SEEDLINK_PORT = 18000


def _like(pattern: str, example: str) -> AfterValidator:
    def check(text: str) -> str:
        if not re.fullmatch(pattern, text, re.ASCII):
            raise ValueError(Phrase("expected something like {example}", example=example))
        return text

    return AfterValidator(check)


def host_and_port(address: str) -> tuple[str, int]:
    parts = urlsplit(f"//{address}")
    return parts.hostname or "", parts.port or SEEDLINK_PORT


def _usable(address: str) -> str:
    host_and_port(address)[0].encode("idna")  # each raises ValueError
    return address


def _absolute(path: str) -> str:
    if not (Path(path).is_absolute() and path.isprintable()):
        raise ValueError(Phrase("expected an absolute path on the machine that ingests"))
    return path


_HOST = r"([\w.-]{1,253}|\[[\da-fA-F:]+\])(:\d{1,5})?"
_Upper = Annotated[str, AfterValidator(str.upper)]
Address = Annotated[str, _like(_HOST, "geophone.example.org:18000"), AfterValidator(_usable)]
Station = Annotated[_Upper, _like(r"[A-Z\d]{1,8}\.[A-Z\d-]{1,8}", "CI.CCC")]
Location = Annotated[_Upper, _like(r"[A-Z\d-]{0,8}", "00"), AfterValidator(lambda c: c.strip("-"))]
Band = Annotated[_Upper, _like(r"[A-Z]{2}[?*]?", "HN"), AfterValidator(lambda code: code[:2])]
Url = Annotated[str, _like(rf"https?://{_HOST}(/[\w./~-]{{0,200}})?", "https://example.org")]
Word = Annotated[str, _like(r"[^\x00-\x1f]{1,200}", "a short line of text")]


# An unknown key is refused, lest a misspelt `drill` let a test shake the real building.
class _Settings(BaseModel, extra="forbid", allow_inf_nan=False):
    azimuth_deg: float | None = Field(
        None, ge=-360, le=360, description="Where its N or 1 axis points, clockwise from north"
    )
    drill: bool = Field(
        False, description="Its records are drills, and its state counts for nothing"
    )
    roof: bool = Field(
        False, description="It is on the roof: its records serve only to measure the period"
    )


class StreamSettings(_Settings):
    """Of a sensor that gives counts without end, in which we look for the shakings."""

    station: Station | None = Field(None, description="NET.STA; the inventory's, if it has but one")
    location: Location | None = Field(None, description="The inventory's, or blank")
    channels: Band | None = Field(None, description="The first two letters of their codes")
    gain: float | None = Field(None, description="Counts per `gain_units`, without an inventory")
    gain_units: Word = "m/s2"
    fdsn_url: Url | None = Field(None, description="The web service to backfill from")
    trigger_m_s2: float = Field(0.05, gt=0, le=0.25, description="This always triggers")
    quiet_m_s2: float = Field(0.02, gt=0, description="Less than this never does")
    sta_lta: float = Field(3, ge=2, le=100, description="In between, this ratio does")
    pre_event_s: int = Field(30, ge=5, le=120)
    hold_s: int = Field(30, ge=10, le=120, description="The quiet that ends a record")
    silence_s: float = Field(20, ge=2, le=600, description="With no data for so long, it is dead")

    @property
    def codes(self) -> tuple[str, str, str]:
        """Network, station and location, once it is registered."""
        network, station = str(self.station).split(".")
        return network, station, self.location or ""

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.gain is not None and not 1e-9 <= abs(self.gain) <= 1e15:
            raise ValueError(Phrase("gain must be the counts that one of gain_units gives"))
        if self.quiet_m_s2 > self.trigger_m_s2:
            cause = Phrase(
                "quiet_m_s2 ({value:g}) may not be above trigger_m_s2", value=self.quiet_m_s2
            )
            raise ValueError(cause)
        if self.pre_event_s > self.hold_s:  # a record would begin with the end of the last
            cause = Phrase("pre_event_s ({value}) may not be above hold_s", value=self.pre_event_s)
            raise ValueError(cause)
        return self


class SeedLinkSettings(StreamSettings):
    source: Literal["seedlink"]
    address: Address = Field(description="HOST:PORT of the server")


class UdpSettings(StreamSettings):
    source: Literal["udp"]
    sender: IPv4Address = Field(description="The address that its datagrams come from")
    port: int = Field(8888, ge=1, le=65535, description="That they come to")
    rate_hz: float = Field(100, ge=10, le=1000)


class FdsnSettings(StreamSettings):
    source: Literal["fdsn"]
    fdsn_url: Url


class FolderSettings(_Settings):
    source: Literal["folder"]
    path: Annotated[str, Field(max_length=1000), AfterValidator(_absolute)]
    pattern: Word = Field("*", description="Of the names of the files to read")
    units: Word | None = Field(None, description="Of files that state none")
    dt_s: float | None = Field(None, gt=0, description="Of files that state none")
    channel: list[Word] = Field([], max_length=12, description="Those to use, of many")
    settle_s: float = Field(2, ge=0.1, le=600, description="A file unchanged so long is read")
    patience_s: float = Field(60, ge=1, le=600, description="For the rest of a record")
    silence_s: float | None = Field(None, ge=2, description="With no new file, it is dead")


AnySettings = SeedLinkSettings | UdpSettings | FolderSettings | FdsnSettings
SensorSettings = Annotated[AnySettings, Field(discriminator="source")]


class ChannelEpoch(BaseModel, frozen=True):
    """What one channel's counts mean from `start` to `end`."""

    channel: str
    counts_per_m_s2: float
    azimuth_deg: float | None
    dip_deg: float
    start: datetime | None = None
    end: datetime | None = None

    @property
    def vertical(self) -> bool:
        return abs(self.dip_deg) > 45

    def holds_at(self, time_s: float) -> bool:
        begun = self.start is None or self.start.timestamp() <= time_s
        return begun and (self.end is None or time_s < self.end.timestamp())


class Registration(BaseModel):
    """Settings that leave nothing open, with what the inventory said."""

    settings: SensorSettings
    epochs: list[ChannelEpoch] = []
    inventory: bytes | None = None  # kept only for a folder, whose files are read with it


class Sensor(Registration):
    building_id: str
    name: str
    edition: str

    @property
    def label(self) -> str:
        return f"{self.building_id}/{self.name}"

    @property
    def key(self) -> str:
        """Names what is kept on disk for it. It changes with the feed, but not with the gain."""
        feed = {"source", "address", "sender", "station", "location", "channels", "path"}
        if self.settings.source != "folder":  # whose drills must not be read again as real
            feed |= {"drill", "roof"}
        facts = self.label + self.settings.model_dump_json(include=feed)
        return hashlib.sha256(facts.encode()).hexdigest()[:24]

    @property
    def stream(self) -> StreamSettings:
        assert isinstance(self.settings, StreamSettings)
        return self.settings

    def epoch(self, channel: str, time_s: float) -> ChannelEpoch | None:
        """The one that holds, or else the newest: a doubtful gain must not deafen the trigger."""
        own = [each for each in self.epochs if each.channel == channel]
        return next((each for each in own if each.holds_at(time_s)), own[-1] if own else None)
