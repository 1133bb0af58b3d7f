"""A coarse copy of a small record, which a replay runs once the record's files are gone.

It is stored, so every later release must read format 1.
"""

import bz2
from dataclasses import dataclass
from datetime import datetime
from typing import Literal, Self

import numpy as np
from pydantic import BaseModel

from models.motion.orientation import Orientation
from models.motion.record import Component, Record
from models.motion.signals import resample

STEP_S = 0.02  # which keeps all below 20 Hz
COUNTS = 127  # at the peak


@dataclass(frozen=True, eq=False)
class Sketched(Record):
    """A record as its sketch has it."""

    original_hash: str = ""

    def fingerprint(self) -> str:
        return self.original_hash


class _Trace(BaseModel):
    name: str
    orientation: Orientation
    start: datetime | None
    first_time_s: float | None
    dt_s: float
    m_s2_a_count: float
    counts: list[int]

    @classmethod
    def of(cls, whole: Component) -> Self:
        dt_s = max(whole.dt_s, STEP_S)
        thinned = resample(whole.demeaned, whole.dt_s, dt_s)
        unit = float(np.abs(thinned).max()) / COUNTS
        return cls(
            name=whole.name,
            orientation=whole.orientation,
            start=whole.start,
            first_time_s=whole.first_time_s,
            dt_s=dt_s,
            m_s2_a_count=unit,
            counts=np.rint(thinned / (unit or 1)).astype(int).tolist(),
        )

    def component(self) -> Component:
        samples = self.m_s2_a_count * np.array(self.counts, np.float64)
        times = self.start, self.first_time_s
        return Component(self.name, samples, self.dt_s, self.orientation, *times)


class _Sketch(BaseModel):
    format: Literal[1] = 1
    record_hash: str
    traces: list[_Trace]


def to_sketch(record: Record) -> bytes:
    traces = [_Trace.of(each) for each in (*record.horizontals, *record.verticals)]
    sketch = _Sketch(record_hash=record.fingerprint(), traces=traces)
    return bz2.compress(sketch.model_dump_json().encode())


def from_sketch(data: bytes) -> Sketched:
    sketch = _Sketch.model_validate_json(bz2.decompress(data))
    components = tuple(trace.component() for trace in sketch.traces)
    return Sketched("sketch", components, original_hash=sketch.record_hash)
