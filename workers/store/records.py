"""Records, kept as the files that were posted."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

from models.errors import InputError
from models.language import Phrase, Said, later
from models.motion.quality import understates
from models.motion.reading import read_record
from models.motion.record import Component, ReadOptions, Record, SourceFile
from models.motion.shaking import Shaking, Span, UnassessableError, faulty_data, shaking_of
from models.motion.sketch import from_sketch
from models.notice import Notice
from workers.store.database import Database, PrunedError
from workers.store.tables import FileRow, RecordRow

BEGAN_IN_SHAKING = Notice.of(
    "late_start", Phrase("The sensor's data begin in the shaking, and may miss the worst.")
)
ENDED_IN_SHAKING = Notice.of(
    "cut_off", Phrase("The sensor's data end in the shaking, and may miss the worst.")
)
FILES_PRUNED = Phrase("The record's files were pruned after the retention period.")
_LOST = InputError(
    "the sensor triggered, but its data could not be written to disk",
    remedy="Backfill that time, or post the sensor's own file",
)


@dataclass(frozen=True)
class Upload:
    files: list[SourceFile]
    options: ReadOptions
    start: datetime | None = None
    drill: bool = False
    seen: Sequence[Component] = ()  # what the files hold, where that is known without reading them
    remarks: Sequence[Notice] = ()  # what the files cannot tell
    roof: Sequence[SourceFile] = ()


def row_for(building_id: str, upload: Upload) -> RecordRow:
    return rows_for(building_id, upload)[0]


def rows_for(building_id: str, upload: Upload) -> tuple[RecordRow, RecordRow | None]:
    """The upload's record and its roof's, if any, ready to be stored.

    Raises InputError unless the first reads, or shook strongly. The roof's is not read yet.
    """
    row, roof = _unread(building_id, upload), upload.roof
    try:
        record = _with_remarks(_read(upload), row)
    except UnassessableError as error:
        content = repr(sorted(_digest(file.data) for file in row.files))
        row.fault, row.fault_ja = Said.of(error)
        row.is_whole = False
        _place(row, error.shaking, upload.start)
    else:
        content = record.fingerprint() + "roof" * upload.options.on_roof
        roof = roof or (upload.files if record.roof else ())
        row.is_whole = len(record.horizontals) > 1 and not understates(record)
        _place(row, shaking_of(record.horizontals), upload.start, record.start)
    # A drill must not make the real record look like a repeat, or the other way round.
    row.identity = _digest(
        repr((content, row.start and row.start.timestamp(), upload.drill)).encode()
    )
    row.posted_as = _as_posted(row, upload)
    return row, _roof_row(row, replace(upload, files=list(roof))) if roof else None


def _as_posted(row: RecordRow, upload: Upload) -> str:
    """Rests on no reader, so the same files are known again by a release that reads them anew."""
    start = upload.start and upload.start.timestamp()
    options = [row.units, row.dt_s, row.azimuths_deg, row.channels, upload.options.on_roof]
    contents = [_digest(file.data) for file in row.files]
    return _digest(json.dumps([contents, options, start, upload.drill]).encode())


def _roof_row(base: RecordRow, upload: Upload) -> RecordRow:
    row = _unread(base.building_id, upload)
    row.is_whole, row.peak_m_s2 = False, 0
    content = [base.identity, row.units, row.dt_s, *(_digest(file.data) for file in row.files)]
    row.identity = _digest(repr(content).encode())
    return row


def _unread(building_id: str, upload: Upload) -> RecordRow:
    options = upload.options
    row = RecordRow(
        building_id=building_id,
        units=options.units,
        dt_s=options.dt_s,
        azimuths_deg=list(options.azimuths_deg or ()),
        channels=list(options.channels),
        remarks=[each.model_dump() for each in upload.remarks],
        files=[
            FileRow(name=each.name, data=each.data, is_inventory=False) for each in upload.files
        ],
    )
    if inventory := options.inventory:
        row.files.append(FileRow(name=inventory.name, data=inventory.data, is_inventory=True))
    return row


def row_for_lost(building_id: str, shaken: Span) -> RecordRow:
    """A shaking of which nothing is left but its time."""
    row = RecordRow(building_id=building_id, azimuths_deg=[], channels=[], remarks=[])
    row.identity = _digest(repr(shaken).encode())
    row.fault, row.fault_ja = Said.of(_LOST)
    row.is_whole = False
    _place(row, Shaking(0, shaken, shaken), None)
    return row


def _read(upload: Upload) -> Record:
    try:
        return read_record(upload.files, upload.options)
    except UnassessableError:
        raise
    except InputError as refusal:
        if upload.remarks:  # the strong part may be what is missing
            raise UnassessableError(refusal, shaking_of(upload.seen)) from None
        raise faulty_data(refusal, upload.seen) from None


def _place(
    row: RecordRow, shaking: Shaking, given: datetime | None, stated: datetime | None = None
) -> None:
    """Note when it shook, and how hard. A start that is given moves the times in the files."""
    row.peak_m_s2, row.start = shaking.peak_m_s2, given or stated
    if shaking.recorded and shaking.strong_part:
        stated = stated or shaking.recorded.start
        shift = given - stated if given else timedelta()
        row.start, row.end = stated + shift, shaking.recorded.end + shift
        row.strong_start, row.strong_end = (time + shift for time in shaking.strong_part)


def files(database: Database, record_id: int) -> list[FileRow]:
    with database.reading() as session:
        row = session.get(RecordRow, record_id)
        if row and row.is_pruned:
            raise PrunedError(FILES_PRUNED)
        return row.files if row else []  # a provisional one may just have been replaced


def load(database: Database, record_id: int) -> Record:
    """The record, read again from its files, or from its sketch if they were pruned."""
    with database.reading() as session:
        row = session.get(RecordRow, record_id)
        if row is None:
            raise InputError(Phrase("the provisional record has been replaced"))
        if row.is_pruned and not row.sketch:
            raise InputError(FILES_PRUNED)
        if row.is_pruned and row.sketch:
            return from_sketch(row.sketch)
        if not row.files:
            raise InputError(later(Said(str(row.fault), row.fault_ja)))
        posted = as_posted(row)
    return _with_remarks(read_record(*posted), row).scaled(row.scale)


def as_posted(row: RecordRow) -> tuple[list[SourceFile], ReadOptions]:
    files = [SourceFile(file.name, file.data) for file in row.files if not file.is_inventory]
    inventories = (SourceFile(file.name, file.data) for file in row.files if file.is_inventory)
    options = ReadOptions(
        inventory=next(inventories, None),
        units=row.units,
        dt_s=row.dt_s,
        azimuths_deg=tuple(row.azimuths_deg) or None,
        channels=tuple(row.channels),
    )
    return files, options


def restore_files(pruned: RecordRow, same: RecordRow) -> None:
    """From the same record, which was sent again and is not stored."""
    for option in ("units", "dt_s", "azimuths_deg", "channels"):
        setattr(pruned, option, getattr(same, option))
    pruned.files = [
        FileRow(name=each.name, data=each.data, is_inventory=each.is_inventory)
        for each in same.files
    ]
    pruned.is_pruned, pruned.sketch = False, None


def mark_cut_off(row: RecordRow) -> None:
    row.remarks, row.is_whole = [*row.remarks, ENDED_IN_SHAKING.model_dump()], False


def _with_remarks(record: Record, row: RecordRow) -> Record:
    found = {notice.code for notice in record.warnings}
    return record.noting(*(Notice(**each) for each in row.remarks if each["code"] not in found))


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
