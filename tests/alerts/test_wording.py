"""What each kind of alert says."""

import re
from typing import get_args

import pytest

from models.language import speaking
from service.alerts.letter import Letter
from service.settings import Settings
from tests.alerts.cases import SETTINGS, VARIANTS, building, damage, portfolio
from workers.alerts.alert import AlertKind

SUBJECTS = {
    "result": "[URGENT] East Wing: severe damage estimated (R = 0.52)",
    "drill": "[DRILL] [URGENT] East Wing: severe damage estimated (R = 0.52)",
    "provisional": "[Medium priority] [Provisional] East Wing: "
    "minor damage or worse estimated (R ≤ 0.90)",
    "unharmed": "[Low priority] East Wing: shaken, no damage estimated (R = 1.00)",
    "unharmed so far": "[Low priority] [Provisional] East Wing: "
    "no damage estimated so far (R ≤ 1.00)",
    "in doubt": "[Medium priority] East Wing: damage cannot be ruled out (R = 1.00)",
    "incomplete": "[Low priority] East Wing: "
    "damage cannot be ruled out (R ≤ 1.00), history incomplete",
    "unmonitored": "[URGENT] East Wing: severe damage estimated (R = 0.52), now unmonitored",
    "raised": "[URGENT] [Raised] East Wing: severe damage estimated (R = 0.52)",
    "lowered": "[Medium priority] [Lowered] East Wing: "
    "minor damage estimated (R = 0.90), after inspection",
    "second opinion": "[High priority] [Raised] East Wing: "
    "minor damage estimated (R = 0.90), second opinion 62 to 91%",
    "held": "[High priority] East Wing: "
    "minor damage estimated (R = 0.90), priority from an earlier second opinion",
    "regraded": "[URGENT] [Updated] East Wing: severe damage estimated (R = 0.52)",
    "repaired": "[Low priority] [Lowered] East Wing: no damage estimated (R = 1.00), after repair",
    "withdrawn": "East Wing: the earlier alert is withdrawn",
    "failed": "[High priority] East Wing: shaken, and could not be assessed",
    "waiting": "[High priority] East Wing: shaken, still waiting for a result",
    "superseded": "[Superseded] [Low priority] East Wing: shaken, no damage estimated (R = 1.00)",
    "reminder": "[URGENT] [Reminder] East Wing: severe damage estimated (R = 0.52)",
    "sensor down": "East Wing: a sensor is down",
    "sensor back": "East Wing: a sensor is back",
    "heartbeat": "[Daily check] Zanzon: the service is running",
    "trouble": "[Daily check: needs attention] Zanzon: "
    "nothing can be assessed, 2 to inspect, 1 with a sensor down",
    "test": "Zanzon: test message",
}


def told(*alerts, settings=SETTINGS):
    letter = Letter(list(alerts), settings)
    return f"{letter.subject}\n{letter.text(letter.items, links=True)}"


def test_the_subject_tells_the_story():
    assert {alert.kind for alert in VARIANTS.values()} == set(get_args(AlertKind))
    assert {name: told(alert).splitlines()[0] for name, alert in VARIANTS.items()} == SUBJECTS


def test_a_result_gives_the_priority_and_what_now_before_its_figures():
    parts = [
        "Priority of inspection: Urgent",
        "Keep people out",
        "R = 0.52 (before: 0.90)",
        "Severe",
        "6 upper",
        "2024-01-01 16:10 JST",
        "A column failed in shear.",
        "The sensor clipped.",
        "no substitute for an inspection",
        "https://zanzon.example.org/buildings/east",
    ]
    assert re.search(".*".join(map(re.escape, parts)), told(VARIANTS["raised"]), re.DOTALL)


@pytest.mark.parametrize(
    ("variant", "words"),
    [
        ("provisional", "the shaking had not ended"),
        ("provisional", "Minor or worse"),
        ("incomplete", "a shaking with no result is not counted"),
        ("unmonitored", "further shaking may be missed"),
        ("lowered", "2024-01-01 15:10 JST gave the priority as Urgent and the damage as Severe"),
        ("lowered", "what an inspection found"),
        ("withdrawn", "does not mean that the building is undamaged"),
        ("failed", "does not mean that the building is undamaged"),
        ("failed", "Cut short."),
        ("waiting", "overdue"),
        ("reminder", "Nobody has acknowledged"),
        ("sensor down", "Sends no data"),
        ("trouble", "Workers ready to assess: 0"),
    ],
)
def test_the_body_says_what_sets_a_variant_apart(variant, words):
    assert words in told(VARIANTS[variant])
    assert words not in told(VARIANTS["result"])


def test_a_superseded_alert_gives_no_advice_of_its_own():
    assert "usual checks" in told(VARIANTS["unharmed"])
    assert "usual checks" not in told(VARIANTS["superseded"])
    assert "usual checks" not in told(VARIANTS["result"], VARIANTS["superseded"])


@pytest.mark.parametrize("variant", VARIANTS)
def test_japanese_leaves_no_english(variant):
    with speaking("ja"):
        text = told(VARIANTS[variant], settings=Settings())
    assert set(re.findall(r"[A-Za-z]{2,}", text)) <= {
        *("East", "Wing", "Zanzon", "JST", "base", "Cut", "short")
    }


@pytest.mark.parametrize(("language", "mark"), [("en", "DRILL"), ("ja", "訓練")])
@pytest.mark.parametrize("count", [1, 3])
def test_a_drill_is_marked_first_and_leads_to_its_assessment(language, mark, count):
    with speaking(language):
        subject, opening, *rest = told(*[VARIANTS["drill"]] * count).splitlines()
    assert subject[1:].startswith(mark)
    assert opening.startswith(mark)
    assert "https://zanzon.example.org/assessments/e1" in rest


def test_time_is_by_the_clock_of_the_building_or_else_of_the_service():
    settings = Settings(time_zone="UTC")
    abroad = damage(building=building(time_zone="America/Los_Angeles"))
    assert "2023-12-31 23:10 PST" in told(abroad, settings=settings)
    assert "2024-01-01 07:10 UTC" in told(damage(), settings=settings)


def test_a_long_name_leaves_room_for_the_finding():
    subject, *body = told(damage(building=building("W" * 200))).splitlines()
    assert subject == f"[URGENT] {'W' * 39}…: severe damage estimated (R = 0.52)"
    assert f"Name of the building: {'W' * 200}" in body


def test_a_digest_ranks_its_alerts_and_counts_those_left_out():
    letter = Letter(portfolio(40), SETTINGS)
    assert letter.subject == (
        "[URGENT] [40 alerts] 1 Building: severe damage estimated (R = 0.50), and 39 more"
    )
    text = letter.text(4)
    assert text.startswith("Urgent 2 · High 3 · Medium 35")
    assert re.findall(r"^\((\d+)\) .*?(\d+) Building", text, re.M) == [(n, n) for n in "1234"]
    assert "Left out for length: 36 (High 1 · Medium 35)." in text
