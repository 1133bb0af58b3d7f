"""Who hears of a gymnasium's ceiling and of a house's energy, on real analyses."""

import json
from datetime import UTC, datetime, timedelta

import pytest
from lxml import etree

from models.language import speaking
from service.alerts import cap, webhook
from service.alerts.letter import Letter
from tests.alerts.cases import SETTINGS
from tests.buildings import example, load
from tests.halls_and_houses.cases import gymnasium
from workers.alerts.news import is_graver, is_news
from workers.store import assessments, buildings
from workers.store.alerts import acknowledgements
from workers.visits import Visit

# The hall stays elastic in all three, while its roof passes neither capacity, one, or both.
FAINT, MIDDLING, STRONG = 0.01, 0.04, 0.09
FITTINGS = [
    {"name": "ceiling", "horizontal_m_s2": 0.7, "vertical_m_s2": 49},
    {"name": "lights", "horizontal_m_s2": 1.9, "vertical_m_s2": 49},
]
ROOF = {"frame": "roof", "member": "roof", "storey": 2, "index": 1, "end": "whole"}
NOON = datetime(2024, 1, 1, 12, tzinfo=UTC)


class Town:
    def __init__(self, outbox, keys):
        self.outbox, self.id = outbox, keys["id"]
        outbox.subscribe(digests=False)
        buildings.put(outbox.database, load(keys), json.dumps(keys).encode(), "test")
        outbox.work()

    @property
    def state(self):
        return self.outbox.state(self.id)

    def shake(self, scale, hour=0):
        self.outbox.post(self.id, scale, start=NOON + timedelta(hours=hour))
        return self.sent()

    def inspect(self, level, hour=1):
        visit = Visit(kind="inspection", hinges=[ROOF | {"level": level}])
        time = NOON + timedelta(hours=hour)
        assessments.accept_visit(self.outbox.database, self.id, visit, time, "test")
        return self.sent()

    def acknowledge(self):
        acknowledgements.acknowledge(self.outbox.database, self.id, None, "duty", "test")

    def sent(self):
        self.outbox.work()
        return [alert for message in self.outbox.send() for alert in message.alerts]


@pytest.fixture
def town(outbox):
    return Town(outbox, gymnasium(fittings=FITTINGS))


def text(alert, language="en"):
    with speaking(language):
        letter = Letter([alert], SETTINGS)
        return f"{letter.subject}\n{letter.text(letter.items)}"


def changed(alert, priority=None, **fields):
    estimate = alert.estimate.model_copy(update=fields)
    return alert.model_copy(update={"estimate": estimate, "priority": priority or alert.priority})


def test_a_gymnasium_is_short_of_its_index_before_any_record_and_that_wakes_nobody(town):
    assert town.state.intact_is == pytest.approx(0.23, abs=0.01)  # Takeuchi 2010, Table 4
    assert (town.state.fittings, town.state.short_of_is) == ("unknown", True)
    assert town.shake(FAINT) == []
    assert (town.state.fittings, town.state.residual_is) == ("not_exceeded", town.state.intact_is)


def test_exceeded_fittings_are_told_in_every_channel_while_r_is_1(town):
    (alert,) = town.shake(MIDDLING)
    assert (alert.estimate.r, alert.grade, alert.priority) == (1, "none", "high")
    subject, body = text(alert).split("\n", 1)
    assert "ceiling or fittings may fall" in subject
    assert "Keep people out from under the ceiling" in body
    assert "May fall from the roof: ceiling (100% of the roof)\n" in body
    assert "no damage" not in subject
    assert "Damage, estimated: None to the structure" in body
    assert "天井・照明等に落下のおそれ" in text(alert, "ja")

    (hooked,) = json.loads(webhook.payload(Letter([alert], SETTINGS)))["data"]["alerts"]
    assert [each["name"] for each in hooked["estimate"]["exceeded_fittings"]] == ["ceiling"]
    assert hooked["estimate"]["seismic_index"]["is"] == town.state.intact_is
    document = etree.fromstring(cap.document(alert, SETTINGS))
    parameters = {name.text: value.text for name, value in document.iter("{*}parameter")}
    assert (parameters["fittings"], parameters["required_is"]) == ("exceeded", "0.7")


def test_a_tremor_leaves_the_warning_and_another_fitting_ends_the_acknowledgement(town):
    town.shake(MIDDLING)
    town.acknowledge()
    town.shake(FAINT, hour=1)
    assert (town.state.fittings, town.state.priority) == ("exceeded", "high")
    assert town.state.acknowledged
    town.shake(STRONG, hour=2)
    assert (town.state.r, town.state.priority, town.state.acknowledged) == (1, "high", None)


def test_an_inspection_is_told_whether_it_finds_the_ceiling_down_or_sound(town):
    town.shake(MIDDLING)
    town.acknowledge()
    (fallen,) = town.inspect(4)
    assert "ceiling or fittings found loose or fallen" in text(fallen)
    assert (town.state.fittings, town.state.acknowledged) == ("damaged", None)
    (sound,) = town.inspect(0, hour=2)
    assert (sound.priority, town.state.fittings) == ("low", "not_exceeded")
    assert "after inspection" in text(sound)


def test_a_provisional_result_is_news_once_for_each_fitting(town):
    (first,) = town.shake(MIDDLING)
    (second,) = town.shake(STRONG, hour=1)
    assert is_news(changed(first, provisional=True), None)
    assert is_news(changed(second, provisional=True), first)
    assert not is_news(changed(second, provisional=True), second)
    (ceiling,) = first.estimate.exceeded_fittings
    in_part = changed(first, exceeded_fittings=[ceiling.model_copy(update={"area_share": 0.2})])
    assert is_graver(first, in_part)
    assert not is_graver(in_part, first)


def test_a_late_record_that_strains_the_fittings_is_not_hidden_by_an_inspection(town):
    town.shake(MIDDLING)
    town.inspect(0, hour=3)
    town.shake(FAINT, hour=1)
    assert (town.state.warning, town.state.priority) == (None, "low")
    town.shake(STRONG, hour=2)
    assert (town.state.r, town.state.priority) == (1, "high")
    assert "Check the dates" in town.state.warning
    assert town.state.fittings == "unknown"


def test_a_house_that_has_spent_its_energy_says_so(outbox):
    town = Town(outbox, example("steel-house") | {"house": {"capacity_m_s": 0.5}})
    (alert,) = town.shake(0.3)
    assert alert.priority == "urgent"
    assert "energy governs" in text(alert).split("\n")[0]
    assert "the walls may look better than they are" in text(alert)
    assert (town.state.fittings, town.state.short_of_is) == (None, None)
