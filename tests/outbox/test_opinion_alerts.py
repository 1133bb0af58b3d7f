"""What is told when a second opinion comes, and while an aftershock waits for its own."""

import json

from lxml import etree

from service.alerts import cap, mail, maps, webhook
from service.alerts.letter import Letter
from service.alerts.maps import Map
from tests.alerts.cases import SETTINGS
from tests.invented_opinions import fail_opinion, give_first_result, give_opinion
from tests.outbox.conftest import MINOR, REMIND_S, SEVERE, record
from workers.store import arrivals, assessments
from workers.store.alerts.acknowledgements import acknowledge

CAUSE = "A second opinion has caused this update"
HELD = "It is held there until"


def shake(outbox, findings=MINOR, **fields):
    outbox.arrive(**fields)
    return give_first_result(outbox, *findings)


def text_of(alert):
    letter = Letter([alert], SETTINGS)
    return letter.text(letter.items)


def test_a_raised_priority_is_told_with_its_cause_and_range_on_every_channel(outbox):
    outbox.subscribe(min_priority="high")
    entry = shake(outbox)
    assert outbox.send() == []
    give_opinion(outbox, entry, raised_to="high")
    (message,) = outbox.send()
    (alert,) = message.alerts
    assert (alert.kind, alert.priority, alert.grade) == ("update", "high", "minor")

    letter, xml = Letter([alert], SETTINGS), cap.document(alert, SETTINGS)
    html = mail.compose(letter, Map()).get_body(["html"]).get_content()
    for text in (text_of(alert), html, xml.decode()):
        assert CAUSE in text
        assert "62 to 91%" in text
    (sent,) = json.loads(webhook.payload(letter))["data"]["alerts"]
    figures = {"r_dyn": 0.789, "r_low": 0.629, "r_high": 0.919, "first_priority": "medium"}
    assert (sent["by_second_opinion"], sent["estimate"]["verification"]) == (True, figures)
    pairs = {(name.text, value.text) for name, value in etree.XML(xml).iter("{*}parameter")}
    assert pairs >= {("by_second_opinion", "true"), ("r_low", "0.62"), ("r_high", "0.91")}


def test_an_opinion_that_changes_nothing_or_fails_sends_nothing(outbox):
    main, after = shake(outbox), shake(outbox)
    outbox.news()
    acknowledge(outbox.database, "a", None, "somebody", "test")
    fail_opinion(outbox, main)
    give_opinion(outbox, after, 0.99, 0.85, 1)
    assert outbox.news() == []
    assert (outbox.state().priority, outbox.state().acknowledged.by) == ("medium", "somebody")


def test_a_raised_priority_must_be_acknowledged_anew(outbox):
    entry = shake(outbox)
    acknowledge(outbox.database, "a", None, "somebody", "test")
    give_opinion(outbox, entry, raised_to="high")
    assert (outbox.state().acknowledged, outbox.state().alert) == (None, outbox.news()[-1].id)


def test_an_update_that_returns_to_an_old_opinion_is_not_put_down_to_it(outbox):
    give_opinion(outbox, shake(outbox), raised_to="high")
    lorry = shake(outbox, SEVERE)
    assessments.void(outbox.database, outbox.assessment(lorry).number, "a lorry", "test")
    alert = outbox.news()[-1]
    assert (alert.kind, alert.priority, alert.by_second_opinion) == ("update", "high", False)
    assert CAUSE not in text_of(alert)


def test_a_held_priority_is_explained_until_it_ends(outbox):
    main = shake(outbox)
    give_opinion(outbox, main, raised_to="urgent")
    after = shake(outbox)
    outbox.wait(REMIND_S + 1)
    result, reminder = outbox.news()[-2:]
    assert (result.kind, reminder.kind) == ("result", "reminder")
    for alert in (result, reminder):
        assert (alert.priority, alert.held_by.assessment) == ("urgent", main)
        assert HELD in text_of(alert)
        assert CAUSE not in text_of(alert)

    give_opinion(outbox, after, 0.9)
    (alert,) = outbox.news()
    assert (alert.priority, alert.held_by) == ("medium", None)
    assert "held only until this one" in text_of(alert)


def test_an_opinion_that_an_aftershock_has_overtaken_is_told_with_its_own_range(outbox):
    main, _ = shake(outbox), shake(outbox)
    give_opinion(outbox, main, raised_to="high")
    alert = outbox.news()[-1]
    assert (alert.kind, alert.priority) == ("update", "high")
    assert [each for each in (CAUSE, HELD, "62 to 91%") if each not in text_of(alert)] == []


def test_an_opinion_does_not_wait_for_the_next_shaking_to_end(outbox):
    main = shake(outbox)
    arrival = arrivals.Arrival(record("a", outbox.now()), "test", sensor="base")
    arrivals.accept_so_far(outbox.database, arrival)
    outbox.finish(outbox.ledger.claim(), *MINOR, provisional=True, r_before=MINOR[0])
    outbox.news()
    give_opinion(outbox, main, raised_to="high")
    (alert,) = outbox.news()
    assert (alert.kind, alert.priority, alert.held_by.assessment) == ("update", "high", main)


def test_the_mails_map_shows_a_held_priority_and_not_a_milder_one(outbox, monkeypatch):
    give_opinion(outbox, shake(outbox), raised_to="high")
    shake(outbox)
    monkeypatch.setattr(maps, "PATIENCE_S", 300)
    monkeypatch.setattr(maps, "damage_map_png", lambda building, result: result)
    drawn = maps.Maps(outbox.database).order(outbox.news()[-1], "en")().png
    assert drawn.priority == "high"
    assert HELD in drawn.reasons[0].message


def test_a_drill_is_announced_again_only_if_its_opinion_raises_it(outbox):
    give_opinion(outbox, shake(outbox, drill=True), 0.9)
    give_opinion(outbox, shake(outbox, drill=True), raised_to="high")
    _, first, again = outbox.news()
    assert (again.kind, again.drill, again.previous.id) == ("update", True, first.id)
    assert Letter([again], SETTINGS).subject.startswith("[DRILL] [High priority] [Raised]")
    assert CAUSE in text_of(again)
    assert (outbox.state().priority, outbox.state().alert) == (None, None)
