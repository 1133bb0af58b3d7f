"""The second opinion on the pages, and in the lists of the API."""

import csv

import pytest
from lxml import html
from playwright.sync_api import expect

from tests.invented_opinions import fail_opinion, give_first_result, give_opinion
from tests.outbox.conftest import MINOR, UNHARMED
from tests.report.reading import Printout

HELD = "raised the priority to 'High'. It is held there"


def shake(site, findings=MINOR, **more):
    site.arrive("a")
    return give_first_result(site.store, *findings, **more)


@pytest.fixture
def client(site):
    site.add("a")
    return site.client(site.token())


def part(client, name, path="/buildings/a"):
    found = html.fromstring(client.get(path).raise_for_status().text).get_element_by_id(name, None)
    return None if found is None else " ".join(" ".join(found.itertext()).split())


def test_the_opinion_arrives_on_an_open_page_and_leaves_the_inspection_alone(site, browse):
    site.add("a")
    entry = shake(site)
    page = browse(site.token(), url=site.start(), viewport={"width": 375, "height": 700})
    page.goto("/buildings/a")
    expect(page.locator("#opinion")).to_contain_text("still being worked out")
    page.get_by_role("button", name="Enter an inspection").click()
    page.keyboard.press("2")
    note = page.locator("#inspection [name=note]")
    note.fill("Half a sente")

    give_opinion(site.store, entry, raised_to="high", chance=0.25)
    expect(page.locator("#opinion-sentence")).to_contain_text("from 'Medium' to 'High'")
    expect(page.get_by_role("img", name="62 to 91%, R = 0.90, R_dyn = 0.78")).to_be_visible()
    expect(page.locator("#grade-chances")).to_contain_text("Moderate 38%")
    expect(page.locator("#first")).to_contain_text("Level I, estimated · III or worse: 25%")
    page.keyboard.type("nce")
    expect(note).to_have_value("Half a sentence")
    expect(page.locator("#sightings li")).to_have_count(1)
    expect(page.locator("#shaken-since")).to_be_hidden()
    page.locator("#elevation [data-end]").first.click()
    expect(page.locator("#hinge [data-fact=chance]")).to_have_text("25%")
    assert page.evaluate("document.documentElement.scrollWidth") == 375


def test_a_page_says_when_the_opinion_has_failed_and_nothing_when_none_is_to_come(site, client):
    site.shake("a", MINOR)
    assert part(client, "opinion") is None
    fail_opinion(site.store, shake(site))
    assert "The first result stands" in part(client, "opinion")


def test_an_undamaged_building_gets_a_sentence_and_no_range(site, client):
    give_opinion(site.store, shake(site, UNHARMED), 1, 1, 1)
    assert "no all-clear" in part(client, "opinion")
    assert "%" not in part(client, "opinion") + part(client, "building-a", "/")


def test_the_range_of_an_upper_bound_is_open_below(site, client):
    give_opinion(site.store, shake(site, r_is_upper_bound=True))
    assert "the truth may lie below this range" in part(client, "opinion")
    assert "62 to 91% or less" in part(client, "building-a", "/")


def test_lists_carry_the_range_only_while_it_is_of_the_present_state(site, client):
    def listed():
        (row,) = csv.DictReader(client.get("/v1/buildings?format=csv").text.splitlines())
        state, text = client.get("/v1/buildings/a").json(), part(client, "building-a", "/")
        return state["r_low"], row["r_high"], "Likely keeps 62 to 91%" in text

    give_opinion(site.store, shake(site))
    assert listed() == (0.629, "0.919", True)
    site.arrive("a")
    assert listed() == (None, "", False)
    entries = client.get("/v1/buildings/a/assessments").json()["items"]
    assert [each["r_dyn"] for each in entries] == [None, 0.789]


def test_a_held_priority_is_explained_wherever_it_shows(site, client):
    give_opinion(site.store, shake(site), raised_to="high")
    assert part(client, "held") is None
    after = shake(site)
    assert HELD in part(client, "held")
    assert HELD in part(client, "building-a", "/")
    assert HELD in Printout(client.get(f"/v1/assessments/{after}/report.pdf").content)
    assert client.get("/v1/buildings/a").json()["priority_is_held"]
    give_opinion(site.store, after)
    assert part(client, "held") is None
    assert not client.get("/v1/buildings/a").json()["priority_is_held"]


def test_the_versions_tell_a_second_opinion_from_a_replay(site, client):
    entry = shake(site)
    give_opinion(site.store, entry)
    site.store.prepare("a", edition=2)
    give_first_result(site.store, *MINOR, revision=2)
    versions = part(client, "versions", f"/assessments/{entry}")
    expected = ["3 · Assessed again, on revision 2", "2 · Second opinion", "1 · First result"]
    assert [each for each in expected if each not in versions] == []
