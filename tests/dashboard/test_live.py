"""The portfolio in Chromium, over plain http: live changes, lost links, forms and the map."""

import re
from datetime import timedelta

import pytest
from playwright.sync_api import expect

from service.auth.sign_in import link
from tests.dashboard.site import HOSTILE
from tests.outbox.conftest import MINOR, MODERATE, SEVERE
from workers.store import buildings, heartbeats, tokens
from workers.store.database import UnavailableError

KOBE = 34.69, 135.19


@pytest.fixture
def visit(site, browse):
    return lambda **options: browse(site.token(name="Night desk"), url=site.start(), **options)


def test_a_row_moves_up_and_what_the_reader_was_doing_stays(site, visit):
    site.add("a", "Annex 東")
    site.add("b", HOSTILE, KOBE)
    site.add("c")
    page = visit()
    names = page.locator("#rows .name")
    page.evaluate("window.isSamePage = true")
    page.get_by_role("searchbox").fill("東")
    expect(names).to_have_text(["Annex 東", HOSTILE])
    page.locator("#link-b").focus()

    site.shake("b", SEVERE)
    expect(names).to_have_text([HOSTILE, "Annex 東"])
    expect(page.locator("#link-b")).to_be_focused()
    expect(page.get_by_role("searchbox")).to_have_value("東")
    expect(page.locator("#map a[title]:has(.urgent)")).to_have_text(f"U{HOSTILE}")
    expect(page.locator("#announcer")).to_contain_text("1 Urgent")
    expect(page).to_have_title("(1) Buildings · Zanzon")

    page.get_by_role("button", name="Acknowledge").press("Enter")
    expect(page.locator("#building-b")).to_contain_text(
        re.compile(r"Acknowledged by Night desk \d{4}-.* JST")
    )
    expect(page.locator("#answer-b")).to_be_focused()
    assert page.evaluate("window.isSamePage && !isSecureContext")
    assert "zanzon_" not in page.url


def test_a_page_says_when_it_is_out_of_date_and_recovers(site, visit, monkeypatch):
    site.add("a")
    page = visit(allow=["status of 503", "ERR_"])
    trouble = page.locator("[data-trouble]:visible")
    expect(trouble).to_contain_text("No worker is ready")
    heartbeats.beat(site.database, "worker", timedelta(hours=1))
    expect(trouble).to_have_count(0)

    site.fall_silent()
    site.shake("a", SEVERE)
    expect(trouble).to_contain_text(re.compile(r"Connection lost.*\d\d:\d\d:\d\d", re.DOTALL))
    expect(page.locator("#connected")).to_be_hidden()
    site.start()
    expect(trouble).to_have_count(0)
    assert "Urgent" in page.locator("#building-a").inner_text()

    def unavailable(*_, **__):
        raise UnavailableError("it is down")

    with monkeypatch.context() as patch:
        patch.setattr(site.database, "glance", unavailable)
        expect(trouble).to_contain_text("database is down")
    expect(trouble).to_have_count(0)

    on_waking = page.evaluate("""() => {
        const awake = Date.now;
        Date.now = () => awake() + 3600_000;
        document.dispatchEvent(new Event("visibilitychange"));
        return document.querySelector(".troubles").innerText;
    }""")
    assert "out of date" in on_waking
    expect(trouble).to_have_count(0)

    tokens.revoke(site.database, 1, "test")
    expect(trouble).to_contain_text("You are signed out")
    page.context.new_page().goto(link(page.url, site.token()), wait_until="commit")
    expect(trouble).to_have_count(0)
    page.get_by_role("button", name="Acknowledge").click()
    expect(page.locator("#building-a")).to_contain_text("Acknowledged by token 2")


def test_a_form_is_sent_once_and_its_refusal_shows_in_the_language_of_the_page(site, visit):
    site.add("a")
    site.shake("a", MODERATE)
    page = visit(allow=["status of 409"])
    page.get_by_role("link", name="日本語").click()
    expect(page.locator("html")).to_have_attribute("lang", "ja")
    page.wait_for_load_state()
    sent = []
    page.on("request", lambda request: request.method == "POST" and sent.append(request))
    page.locator("#answer-a form").evaluate("""(form) => {
        form.elements.alert.value = "an earlier one";
        form.requestSubmit();
        form.requestSubmit();
    }""")
    expect(page.locator("#answer-a").get_by_role("alert")).to_be_visible()
    assert [request.headers["accept-language"] for request in sent] == ["ja"]
    site.add("b")
    expect(page.locator("#building-b")).to_be_visible()
    expect(page.locator("#answer-a").get_by_role("alert")).to_be_visible()

    page.get_by_role("button", name="サインアウト").click()
    expect(page.get_by_label("トークン")).to_be_visible()


def test_a_form_on_a_neighbouring_site_changes_nothing(site, visit):
    site.add("a")
    page = visit(allow=["status of 40[34]", "request to http://neighbour"])
    ours = page.url.rstrip("/")
    neighbour = ours.replace("pages.", "neighbour.")  # of the same site, so the cookie is sent
    for path in ("/v1/buildings/a/acknowledgements", "/sign-out", "/sign-in"):
        form = f'<form method="post" action="{ours}{path}"><button>Go</button></form>'
        page.route(
            f"{neighbour}/",
            lambda route, _, form=form: route.fulfill(body=form, content_type="text/html"),
        )
        page.goto(neighbour)
        with page.expect_navigation() as answer:
            page.get_by_role("button").click()
        assert answer.value.status == 403
    assert buildings.get(site.database, "a").acknowledged_by is None
    page.goto("/")
    expect(page.locator("#building-a")).to_be_visible()


def test_more_tabs_than_a_browser_has_connections_all_stay_live(site, visit):
    first = visit(viewport={"width": 375, "height": 200})
    tabs = [first, *(first.context.new_page() for _ in range(6))]
    for tab in tabs[1:]:
        tab.goto("/")
    for _ in range(2):  # so that a page has heard of a store in which nothing ever happened
        first.wait_for_event("requestfinished", lambda request: "/pulse" in request.url)
    site.add("a")
    for tab in tabs:
        expect(tab.locator("#building-a")).to_be_attached()


def test_on_a_phone_the_map_leads_by_keyboard_to_buildings_that_share_a_place(site, visit):
    for building, place in (("a", KOBE), ("b", KOBE), ("c", (34.691, 135.191)), ("d", (43, 141))):
        site.add(building, place=place)
    site.add("nowhere", "W" * 200)
    site.shake("b", MINOR)
    page = visit(viewport={"width": 375, "height": 700})
    page.get_by_role("link", name="Map").click()
    expect(page.locator("#pins")).to_contain_text("for lack of latitude and longitude: 1.")
    expect(page.locator("#map .land").first).to_be_attached()
    page.get_by_role("button", name="Buildings here: 3. The most urgent: b, Medium").press("Enter")
    page.get_by_role("button", name="Buildings here: 2").press("Enter")
    expect(page.locator(".together a")).to_have_text(
        ["Mb, Medium, R = 0.90", "?a, Not rated, R unknown"]
    )
    expect(page.locator(".together a").first).to_be_focused()
    expect(page.locator(".leaflet-control-scale")).to_have_text(re.compile(r"^\d+ m$"))
    assert page.evaluate("document.documentElement.scrollWidth") == 375
