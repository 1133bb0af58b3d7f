"""Who gets an alert, when, and what becomes of a message that does not get through."""

import random
from datetime import timedelta

import pytest

from tests.outbox.conftest import (
    DIGEST_S,
    LEASE_S,
    MINOR,
    MODERATE,
    PATIENCE,
    SEVERE,
    SLIGHT,
    UNHARMED,
)
from tests.service.harness import eventually
from workers.alerts.sender import Sender
from workers.store import assessments
from workers.store.alerts import deliveries, subscriptions
from workers.store.backup.restoration import restore
from workers.store.backup.snapshot import back_up
from workers.store.database import open_database


@pytest.fixture(params=["sqlite", "postgresql"])
def location(request, tmp_path):
    return tmp_path if request.param == "sqlite" else request.getfixturevalue("migrated_url")


def recipients(outbox):
    return sorted(message.target for message in outbox.send())


def contents(messages):
    return [[alert.building.id for alert in message.alerts] for message in messages]


def logged(outbox):
    return deliveries.newest(outbox.database, None, 100)[::-1]


def test_each_recipient_gets_what_it_chose_and_the_end_of_what_it_got(outbox):
    outbox.prepare("b")
    for priority in ("low", "medium", "high", "urgent"):
        outbox.subscribe(priority, min_priority=priority)
    outbox.subscribe("all", min_priority="urgent", no_damage=True)
    outbox.subscribe("only b", buildings=["b"], drills=True)
    outbox.shake(UNHARMED)
    assert recipients(outbox) == ["all"]
    outbox.shake(SLIGHT)
    assert recipients(outbox) == ["all", "low"]
    false_record = outbox.shake(MODERATE)
    assert recipients(outbox) == ["all", "high", "low", "medium"]
    assessments.void(outbox.database, outbox.assessment(false_record).number, "a lorry", "test")
    assert recipients(outbox) == ["all", "high", "low", "medium"]
    outbox.shake(SEVERE, "b", drill=True)
    assert recipients(outbox) == ["only b"]
    outbox.arrive()
    outbox.ledger.give_up(outbox.ledger.claim(), "failed", "the cause")
    assert recipients(outbox) == ["all", "high", "low", "medium", "urgent"]


@pytest.mark.parametrize("location", ["sqlite"], indirect=True)
def test_forty_buildings_give_one_alert_at_once_and_then_a_ranked_digest(outbox):
    rs = dict(enumerate(random.Random(1).sample(range(600, 800), 40)))
    for number in rs:
        outbox.prepare(f"b{number}")
    outbox.subscribe("person")
    outbox.subscribe("program", digests=False)
    sent = []
    for number, r in rs.items():
        outbox.shake((r / 1000, "moderate", "high"), f"b{number}")
        sent += outbox.send()
        outbox.skipped += timedelta(seconds=0.5)
    assert contents(each for each in sent if each.target == "person") == [["b0"]]
    assert contents(each for each in sent if each.target == "program") == [[f"b{n}"] for n in rs]
    outbox.wait(DIGEST_S - 20)
    assert contents(outbox.send()) == [[f"b{n}" for n in sorted(rs, key=rs.get) if n]]


def test_worse_news_and_a_new_earthquake_do_not_wait_for_the_digest(outbox):
    for name in "bcd":
        outbox.prepare(name)
    outbox.subscribe(drills=True)
    outbox.shake(MINOR)
    assert contents(outbox.send()) == [["a"]]
    outbox.shake(MINOR, "b")
    assert outbox.send() == []
    outbox.shake(SEVERE, "c")
    assert contents(outbox.send()) == [["c", "b"]]
    outbox.shake(SEVERE, "d")
    outbox.shake(SEVERE, "b", drill=True)
    assert [[each.drill for each in message.alerts] for message in outbox.send()] == [[True]]
    outbox.shake(MINOR)
    assert contents(outbox.send()) == [["a"]]


def test_a_refused_message_is_tried_at_doubling_waits_under_one_id(outbox):
    outbox.subscribe()
    outbox.shake(SEVERE)
    tried = {}
    due = [0, 1, 3, 7, 15, 31, 63, 123]
    for second in sorted([*due, *(each - 0.1 for each in due[1:])]):
        outbox.skipped = timedelta(seconds=second)
        for message in outbox.send(lambda message: True):
            tried[second] = message.id
    assert list(tried) == due
    (row,) = logged(outbox)
    assert (row.status, row.attempts, row.error) == ("pending", 8, "refused")
    outbox.wait(60)
    assert {*tried.values(), *(message.id for message in outbox.send())} == {row.id}
    assert logged(outbox)[0].status == "sent"


def test_a_message_is_given_up_after_three_days_and_a_test_at_once(outbox):
    subscriptions.send_test(outbox.database, outbox.subscribe(), "test")
    outbox.shake(MINOR)
    outbox.send(lambda message: True)
    assert [row.status for row in logged(outbox)] == ["failed", "pending"]
    outbox.wait(3 * 86_400 + 1)
    outbox.send(lambda message: True)
    assert [row.status for row in logged(outbox)] == ["failed", "failed"]


def test_a_refused_message_holds_up_no_later_one_and_then_says_that_it_is_stale(outbox):
    outbox.subscribe()
    outbox.shake(MINOR)
    outbox.send(lambda message: True)
    outbox.shake(SEVERE)
    sent = [(each.alerts[0].priority, each.alerts[0].superseded) for each in outbox.send()]
    assert sent == [("urgent", False), ("medium", True)]


def test_the_message_of_a_dead_sender_is_taken_over_when_its_lease_ends(outbox):
    outbox.subscribe()
    outbox.shake(MINOR)
    (lost,) = outbox.claim()
    outbox.wait(LEASE_S - 1)
    assert outbox.claim() == []
    outbox.wait(2)
    (taken,) = outbox.claim()
    deliveries.fail(outbox.database, lost, "too late")
    assert (taken.delivery, outbox.claim(), logged(outbox)[0].error) == (lost.delivery, [], None)


def test_waiting_messages_follow_a_mended_target_and_end_with_a_deleted_one(outbox):
    mended, deleted = outbox.subscribe("wrong"), outbox.subscribe("gone")
    outbox.shake(MINOR)
    outbox.send(lambda message: True)
    subscriptions.change(outbox.database, mended, {"target": "right"}, "test")
    subscriptions.delete(outbox.database, deleted, "test")
    assert recipients(outbox) == ["right"]
    assert [(row.status, row.subscription.target) for row in logged(outbox)] == [
        ("sent", "right"),
        ("failed", ""),
    ]


def test_two_senders_send_each_message_once(outbox):
    for name in "vwxyz":
        outbox.subscribe(name, digests=False)
    sent = []
    times = timedelta(seconds=DIGEST_S), timedelta(seconds=LEASE_S)
    one, other = (Sender(outbox.database, sent.append, PATIENCE, *times) for _ in range(2))
    with one, other:
        outbox.shake(MINOR)
        outbox.shake(SEVERE)
        eventually(lambda: [row.status for row in logged(outbox)] == ["sent"] * 10, 0.2)
    assert sorted(message.id for message in sent) == sorted(row.id for row in logged(outbox))


def test_a_waiting_message_is_sent_from_a_restored_backup(outbox, location, tmp_path):
    outbox.subscribe()
    outbox.shake(SEVERE)
    (refused,) = outbox.send(lambda message: True)
    back_up(location, tmp_path / "backup")
    restore(tmp_path / "restored", tmp_path / "backup")
    outbox.wait(60)
    with open_database(tmp_path / "restored") as database:
        assert type(outbox)(database).send() == [refused]
