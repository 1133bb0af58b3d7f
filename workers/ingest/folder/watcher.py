"""One watched folder. Its files are read once they are whole, and never changed or moved."""

import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from pydantic import BaseModel

from models.errors import InputError
from models.motion.record import ReadOptions, SourceFile
from workers.ingest import keepsakes
from workers.ingest.delivery import deliver_files, note_refusal
from workers.ingest.folder import listing
from workers.ingest.folder.assembly import Assembly, assemble, options_of
from workers.ingest.folder.listing import Stamp
from workers.ingest.folder.pieces import Piece, are_named_alike, digest, family
from workers.ingest.health import Health
from workers.ingest.sensors import FolderSettings, Sensor
from workers.store.database import Database

_TURN_S = 2  # of work, before the other folders have theirs
_SETTLES_FOR_VERTICAL = 3


class Done(BaseModel):
    piece: Piece
    entry: str | None = None
    is_whole: bool = False  # it was part of a record with both horizontals
    refusal: str | None = None


class Memory(BaseModel):
    done: dict[str, Done] = {}


@dataclass
class Waiting:
    stamp: Stamp
    since_s: float
    piece: Piece | None = None
    grew_from: str | None = None  # the entry that was made of its beginning


class Watcher:
    def __init__(
        self, sensor: Sensor, database: Database, memories: Path, wake: Callable[[], None]
    ) -> None:
        assert isinstance(sensor.settings, FolderSettings)
        self.sensor, self._settings = sensor, sensor.settings
        self._folder = Path(sensor.settings.path)
        self._database, self._wake = database, wake
        self._file = memories / f"{sensor.key}.json"
        self._done = keepsakes.load(self._file, Memory).done
        self._waiting: dict[str, Waiting] = {}
        self._assemblies: dict[tuple[str, ...], Assembly] = {}  # by the digests of their files
        self._changed_s: float | None = None  # by our clock, for a logger's may be wrong
        self._retry_refused()

    def poll(self, now_s: float) -> Health:
        try:
            stamps = listing.listing(self._folder, self._settings.pattern)
        except OSError as error:
            problem = f"The folder {self._folder} cannot be read ({error.strerror})."
            return Health(state="disconnected", problem=problem)
        self._notice(stamps, now_s)
        before, deadline = dict(self._done), time.monotonic() + _TURN_S
        try:
            if self._inspect_settled(now_s, deadline):
                self._deliver_ready(now_s, deadline)
        finally:
            if self._done != before:
                keepsakes.save(self._file, Memory(done=self._done))
        return self._health(now_s)

    def _retry_refused(self) -> None:
        """New settings, or a new inventory, may be what they lacked."""
        self._done = {name: each for name, each in self._done.items() if not each.refusal}
        self._assemblies.clear()
        for waiting in self._waiting.values():
            if waiting.piece and waiting.piece.kind == "unreadable":
                waiting.piece = None

    def _notice(self, stamps: dict[str, Stamp], now_s: float) -> None:
        self._done = {name: each for name, each in self._done.items() if name in stamps}
        before, self._waiting = self._waiting, {}
        for name, stamp in sorted(stamps.items(), key=lambda item: item[1]):
            if name in before and before[name].stamp == stamp:
                self._waiting[name] = before[name]
            elif name not in self._done or self._done[name].piece.stamp != stamp:
                self._waiting[name], self._changed_s = Waiting(stamp, now_s), now_s
        if self._changed_s is None and stamps:
            self._changed_s = min(max(0, *(each.modified_s for each in stamps.values())), now_s)

    def _inspect_settled(self, now_s: float, deadline: float) -> bool:
        """False if there was not time for all."""
        for name, waiting in list(self._waiting.items()):
            if waiting.piece is None and now_s - waiting.since_s >= self._settings.settle_s:
                if time.monotonic() > deadline:
                    return False
                self._inspect(name, waiting)
        return True

    def _inspect(self, name: str, waiting: Waiting) -> None:
        try:
            file = listing.read(self._folder, name)
        except InputError:
            waiting.piece = Piece(name=name, stamp=waiting.stamp)
            return
        piece = waiting.piece = Piece.of(name, waiting.stamp, file, self._options())
        if not file.data and self._ends_like_a_record(name):
            piece.kind = "unreadable"
        earlier = self._done.get(name)
        if earlier and earlier.piece.digest == piece.digest and not earlier.refusal:
            self._finish([piece], earlier.entry, is_whole=earlier.is_whole)
        elif piece.kind in ("inventory", "other"):
            self._finish([piece])
            if piece.kind == "inventory":
                self._retry_refused()
        elif earlier and earlier.piece.digest == digest(file.data[: earlier.piece.stamp.size]):
            waiting.grew_from = earlier.entry

    def _ends_like_a_record(self, name: str) -> bool:
        """Any other empty file is a marker or a heartbeat."""
        known = (each.piece for each in self._done.values() if each.piece.kind == "record")
        return any(Path(piece.name).suffix == Path(name).suffix != "" for piece in known)

    def _options(self) -> ReadOptions:
        """With the sensor's inventory, or else the newest in the folder."""
        if self.sensor.inventory:
            return options_of(self._settings, SourceFile("inventory", self.sensor.inventory))
        found = [each.piece for each in self._done.values() if each.piece.kind == "inventory"]
        newest = max(found, key=lambda piece: piece.stamp, default=None)
        return options_of(
            self._settings, listing.read(self._folder, newest.name) if newest else None
        )

    def _deliver_ready(self, now_s: float, deadline: float) -> None:
        considered: set[str] = set()
        for name, waiting in list(self._waiting.items()):
            if waiting.piece and name not in considered and time.monotonic() < deadline:
                others = (w.piece for n, w in self._waiting.items() if n not in considered)
                new = family(waiting.piece, filter(None, others))
                considered.update(piece.name for piece in new)
                self._consider(new, now_s)
        if not self._waiting:
            self._assemblies.clear()

    def _consider(self, new: list[Piece], now_s: float) -> None:
        grown = {self._waiting[piece.name].grew_from for piece in new} - {None}
        adds_horizontal = any(piece.has_horizontal for piece in new)
        earlier = [
            each.piece
            for name, each in self._done.items()
            if name not in self._waiting
            and each.piece.kind in ("record", "unreadable")
            and (each.entry in grown or not (each.is_whole and adds_horizontal))
        ]
        pieces = family(new[0], [*new, *earlier])
        old = [self._done[piece.name] for piece in pieces if piece.name not in self._waiting]
        whole = next((each for each in old if each.is_whole and each.entry not in grown), None)
        if whole and all(piece.kind == "record" for piece in new):  # only the vertical came late
            return self._finish(new, whole.entry, is_whole=True)
        replaces = grown | {each.entry for each in old if not each.is_whole}
        try:
            if assembly := self._if_ready(pieces, new, now_s):
                upload = assembly.upload
                entry = deliver_files(
                    self._database, self.sensor, upload, set(filter(None, replaces))
                )
                self._wake()
                self._finish(new if whole else pieces, entry, is_whole=assembly.has_horizontals)
        except InputError as error:
            if self._quiet_s(new, now_s) >= self._settings.patience_s:
                note_refusal(self._database, self.sensor, error)
                self._finish(new, refusal=str(error))

    def _if_ready(self, pieces: list[Piece], new: list[Piece], now_s: float) -> Assembly | None:
        """Ready with three components, soon after with two, and at last with whatever there is."""
        settings, quiet_s = self._settings, self._quiet_s(new, now_s)
        key = tuple(piece.digest for piece in pieces)
        if key not in self._assemblies:
            files = [listing.read(self._folder, piece.name) for piece in pieces]
            self._assemblies[key] = assemble(files, settings, self._options())
        assembly = self._assemblies[key]
        unsettled = (name for name, waiting in self._waiting.items() if waiting.piece is None)
        is_alone = not any(are_named_alike(name, piece.name) for name in unsettled for piece in new)
        has_all = assembly.has_vertical or quiet_s >= _SETTLES_FOR_VERTICAL * settings.settle_s
        if (assembly.has_horizontals and has_all and is_alone) or quiet_s >= settings.patience_s:
            return self._assemblies.pop(key)
        return None

    def _quiet_s(self, new: list[Piece], now_s: float) -> float:
        return now_s - max(self._waiting[piece.name].since_s for piece in new)

    def _finish(
        self,
        pieces: list[Piece],
        entry: str | None = None,
        *,
        is_whole: bool = False,
        refusal: str | None = None,
    ) -> None:
        for piece in pieces:
            self._waiting.pop(piece.name, None)
            self._done[piece.name] = Done(
                piece=piece, entry=entry, is_whole=is_whole, refusal=refusal
            )

    def _health(self, now_s: float) -> Health:
        health = Health(state="live", triggered=bool(self._waiting))
        if self._changed_s is not None:
            health.last_data = datetime.fromtimestamp(self._changed_s, UTC)
        refusals = (each.refusal for each in self._done.values() if each.refusal)
        if refusal := next(refusals, None):
            health.state = "unreadable"
            health.problem = f"{refusal} Mend or move the file, or put the sensor again."
        elif self._settings.silence_s and now_s - (self._changed_s or 0) > self._settings.silence_s:
            health.state = "silent"
            health.problem = f"No file has changed for {self._settings.silence_s:g} s."
        return health
