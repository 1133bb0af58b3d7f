"""The outbox: what there is to tell, who wants to hear it, and how far each message has got."""

from datetime import datetime
from typing import Literal

from sqlalchemy import JSON, Column, ForeignKey, Index, Table
from sqlalchemy.orm import Mapped, mapped_column, relationship

from models.damage.priority import Priority
from models.language import Language
from workers.alerts.alert import AlertKind
from workers.alerts.message import Channel
from workers.store import clock
from workers.store.tables.base import Row, random_id

DeliveryStatus = Literal["pending", "sent", "failed"]


class AlertRow(Row):
    """The `document` is never changed. The columns before it repeat what queries need of it."""

    __tablename__ = "alerts"
    __table_args__ = (Index("ix_alerts_of_building", "building_id", "number"),)

    number: Mapped[int] = mapped_column(primary_key=True)
    id: Mapped[str] = mapped_column(unique=True)
    kind: Mapped[AlertKind]
    building_id: Mapped[str | None] = mapped_column(ForeignKey("buildings.id"))
    subject: Mapped[str] = mapped_column(index=True)
    drill: Mapped[bool]
    priority: Mapped[Priority | None]
    raised_at: Mapped[datetime] = mapped_column(default=clock.at_insert)
    document: Mapped[str] = mapped_column(deferred=True)
    is_dispatched: Mapped[bool] = mapped_column(default=False, index=True)


class SubscriptionRow(Row):
    """A recipient. One that is deleted loses its secrets, and stays for the delivery log."""

    __tablename__ = "subscriptions"

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str]
    channel: Mapped[Channel]
    target: Mapped[str]  # a secret
    shown_target: Mapped[str]
    signing_secret: Mapped[str | None]
    buildings: Mapped[list[str] | None] = mapped_column(JSON(none_as_null=True))  # None: all
    min_priority: Mapped[Priority]
    language: Mapped[Language]
    drills: Mapped[bool]
    sensors: Mapped[bool]
    no_damage: Mapped[bool]
    digests: Mapped[bool]
    heartbeat_hour: Mapped[int | None]
    last_heartbeat_at: Mapped[datetime] = mapped_column(default=clock.at_insert)
    created_at: Mapped[datetime] = mapped_column(default=clock.at_insert)
    deleted_at: Mapped[datetime | None]


CARRIED = Table(
    "carried",
    Row.metadata,
    Column("delivery_number", ForeignKey("deliveries.number"), primary_key=True),
    Column("alert_number", ForeignKey("alerts.number"), primary_key=True, index=True),
)


class DeliveryRow(Row):
    """One message to one recipient. It takes on more alerts until its first attempt."""

    __tablename__ = "deliveries"
    __table_args__ = (Index("ix_deliveries_of_topic", "subscription_id", "topic", "number"),)

    number: Mapped[int] = mapped_column(primary_key=True)
    id: Mapped[str] = mapped_column(unique=True, default=random_id)
    subscription_id: Mapped[int] = mapped_column(ForeignKey("subscriptions.id"))
    topic: Mapped[str]  # the alerts of one topic share digests
    only_building_id: Mapped[str | None]  # while the topic's run has been about no other
    urgency: Mapped[int]  # the highest of the topic's run so far
    status: Mapped[DeliveryStatus] = mapped_column(default="pending", index=True)
    attempts: Mapped[int] = mapped_column(default=0)
    error: Mapped[str | None]  # of the last attempt that failed
    created_at: Mapped[datetime]
    first_due_at: Mapped[datetime]
    due_at: Mapped[datetime]
    lease_until: Mapped[datetime | None]
    finished_at: Mapped[datetime | None]

    subscription: Mapped[SubscriptionRow] = relationship(lazy="joined")
    alerts: Mapped[list[AlertRow]] = relationship(secondary=CARRIED, order_by=AlertRow.number)
