"""Who hears what of a steel building, whose R says little: on real analyses."""

import json

import pytest

from models.language import speaking
from service.alerts.letter import Letter
from tests.alerts.cases import SETTINGS, damage
from tests.buildings import BRB, load, steel_frame
from workers.alerts.news import is_graver, is_news
from workers.store import buildings
from workers.store.alerts import acknowledgements

FAINT, MIDDLING, STRONG = 0.1, 0.5, 0.7


@pytest.fixture
def shake(outbox):
    """Gives the alerts that a subscriber with the usual choices is sent."""
    outbox.subscribe(digests=False)

    def shake(scale, **more):
        keys = steel_frame(BRB) | {"id": "steel", "name": "Works"} | more
        buildings.put(outbox.database, load(keys), json.dumps(keys).encode(), "test")
        outbox.post("steel", scale)
        outbox.work()
        return [alert for message in outbox.send() for alert in message.alerts]

    return shake


def text(alert, language="en"):
    with speaking(language):
        letter = Letter([alert], SETTINGS)
        return f"{letter.subject}\n{letter.text(letter.items)}"


def test_a_trace_of_fatigue_is_told_to_nobody_who_has_not_asked(shake, outbox):
    assert shake(FAINT) == []
    (alert,) = outbox.news()
    assert 0.9999 < alert.estimate.r < 1
    assert "Works: only a trace of fatigue estimated (R = 0.99)" in text(alert)


def test_furniture_that_has_likely_fallen_is_told_of_an_unharmed_building(shake):
    """A piece 50 times as high as deep falls from about g/50."""
    (alert,) = shake(FAINT, contents=[{"name": "screen", "height_cm": 250, "depth_cm": 5}])
    assert alert.priority == "low"
    assert "(R = 0.99), furniture likely fallen" in text(alert)
    assert "Furniture likely fallen, if not fixed: storeys 1-3" in text(alert)


def test_a_failed_criterion_alerts_while_r_stays_high(shake):
    (alert,) = shake(MIDDLING)
    assert (alert.priority, alert.grade) == ("medium", "slight")
    assert "(R = 0.99), criteria failed" in text(alert)


def test_worn_dampers_are_named_and_a_tremor_leaves_the_acknowledgement(shake, outbox):
    (alert,) = shake(STRONG, criteria=[])
    assert "2 dampers to replace" in text(alert)
    assert (
        "to replace: damper 1 of storey 1 in frame Y1; damper 1 of storey 2 in frame Y1\n"
        in text(alert)
    )
    assert "交換が必要なダンパー：Y1構面 1階のダンパー1、Y1構面 2階のダンパー1" in text(alert, "ja")

    acknowledgements.acknowledge(outbox.database, "steel", alert.id, "duty", "test")
    (tremor,) = shake(FAINT, criteria=[])
    assert tremor.estimate.r < alert.estimate.r
    assert outbox.state("steel").acknowledged


def worn(count, **fields):
    alert = damage(priority="high", grade="slight", r=0.98, **fields)
    place = {"frame": "Y1", "member": "damper", "index": 1, "end": "whole"}
    dampers = [place | {"storey": storey} for storey in range(1, count + 1)]
    estimate = alert.estimate.model_validate(dict(alert.estimate) | {"dampers_to_replace": dampers})
    return alert.model_copy(update={"estimate": estimate})


def test_one_more_damper_to_replace_is_graver_at_the_same_r():
    assert is_graver(worn(2), worn(1))
    assert not is_graver(worn(1), worn(2))


def test_a_provisional_result_is_news_for_a_worn_damper_and_not_for_a_trace_of_fatigue():
    last = worn(1).model_copy(update={"priority": "medium"})
    assert is_news(worn(2, provisional=True, r_before=0.98), last)
    assert not is_news(worn(1, provisional=True, r_before=0.98001), last)
