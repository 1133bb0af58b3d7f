"""The ledger of work, and who works on it."""

from datetime import datetime
from typing import Literal

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from workers.store import clock
from workers.store.tables.base import Row

JobKind = Literal["precompute", "assess", "opinion", "outlook", "upkeep"]
JobStatus = Literal["queued", "running", "done", "rejected", "failed"]

FOREGROUND: tuple[JobKind, ...] = ("precompute", "assess")
BACKGROUND: tuple[JobKind, ...] = ("opinion", "outlook", "upkeep")

UNFINISHED: tuple[JobStatus, ...] = ("queued", "running")
WITHOUT_ANSWER: tuple[JobStatus, ...] = ("rejected", "failed")


class JobRow(Row):
    """A line of the ledger: precompute a revision, or do all of a kind that waits in a building."""

    __tablename__ = "jobs"

    id: Mapped[int] = mapped_column(primary_key=True)
    kind: Mapped[JobKind]
    building_id: Mapped[str] = mapped_column(ForeignKey("buildings.id"), index=True)
    waits_for: Mapped[int | None] = mapped_column(ForeignKey("jobs.id"))
    prune_before: Mapped[datetime | None]  # of an upkeep job, where retention is on
    status: Mapped[JobStatus] = mapped_column(default="queued", index=True)
    error: Mapped[str | None]
    attempts: Mapped[int] = mapped_column(default=0)  # that ended in an error
    deaths: Mapped[int] = mapped_column(default=0)  # of workers that held it
    stuck_at: Mapped[int | None]  # the number of the entry at which those two were counted
    lease_key: Mapped[str | None]
    lease_until: Mapped[datetime | None]
    due_at: Mapped[datetime] = mapped_column(default=clock.at_insert)
    created_at: Mapped[datetime] = mapped_column(default=clock.at_insert)
    finished_at: Mapped[datetime | None]


class HeartbeatRow(Row):
    """A process that runs jobs."""

    __tablename__ = "heartbeats"

    worker_id: Mapped[str] = mapped_column(primary_key=True)
    alive_until: Mapped[datetime]
