"""The building's page and the engineer's forms, in Chromium."""

import math
import re

import pytest
from playwright.sync_api import expect

from tests.drawings.cases import MARKUP
from tests.service.harness import portal, shaking

PHONE = {"viewport": {"width": 375, "height": 700}, "has_touch": True, "is_mobile": True}
# Miura and Maeda 2018, Table 1, and JBDPA 2001 for shear.
ETA_OF_IV, ETA_OF_II_IN_SHEAR = 0.2, 0.6


def mark(page, member, index, end):
    return page.locator(f"[data-member={member}][data-index='{index}'][data-end={end}]")


def button(page, name):
    return page.get_by_role("button", name=name)


def named(building, name):
    """The portal, with this name for the building and for its frame."""
    return re.sub(r"name: .*", f"name: '{name}'", portal(building).decode())


def test_tapped_inspection_survives_mishaps_and_changes_r_by_the_weights(browse, service, building):
    service.put(building, named(building, MARKUP).encode()).raise_for_status()
    hinges = service.assess(building, shaking(0.5))["result"]["directions"]["x"]["hinges"]
    seen = {("column", 1, "bottom"): ETA_OF_IV, ("beam", 1, "right"): ETA_OF_II_IN_SHEAR}
    page = browse("engineer", allow=["ERR_INTERNET_DISCONNECTED"], **PHONE)
    page.goto(f"/buildings/{building}")
    expect(page.get_by_role("heading", level=1)).to_have_text(MARKUP)

    button(page, "Enter an inspection").tap()
    assert mark(page, "beam", 1, "right").locator(".target").bounding_box()["width"] >= 44
    mark(page, "column", 1, "bottom").tap()
    button(page, "Cracks over 2 mm").tap()
    mark(page, "beam", 1, "right").tap()
    button(page, "Clear cracks").tap()
    page.get_by_label("The cracks are diagonal").check()
    button(page, "Close this panel").tap()
    page.locator("#inspection [name=note]").fill(MARKUP)
    assert page.evaluate("document.documentElement.scrollWidth") == 375

    page.reload()
    expect(page.locator("#sightings li")).to_contain_text([MARKUP, MARKUP])
    page.context.set_offline(True)
    button(page, "Save the inspection").tap()
    expect(page.locator("#inspection .problem")).to_contain_text("did not answer")
    page.context.set_offline(False)
    button(page, "Save the inspection").tap()

    r = sum(
        h["contribution"] * seen.get((h["member"], h["index"], h["end"]), h["eta"]) for h in hinges
    )
    assert r < sum(h["contribution"] * h["eta"] for h in hinges) - 0.05
    expect(page.locator("#r")).to_have_text(f"R = {math.floor(100 * r) / 100:.2f}")
    assert service.building(building)["r"] == pytest.approx(r)
    expect(page.locator("#history")).to_contain_text(MARKUP)
    expect(page.locator("#shaking")).to_contain_text("of the last record before the inspection")
    assert page.evaluate(f"localStorage.getItem('zanzon.inspection.{building}')") is None


def test_keyboard_enters_a_draft_that_an_aftershock_leaves_standing(page, service, building):
    service.assess(building, shaking(0.3))
    page.goto(f"/buildings/{building}")
    button(page, "Enter an inspection").press("Enter")
    expect(mark(page, "column", 1, "bottom")).to_be_focused()
    page.keyboard.press("2")
    expect(page.locator("#sightings li")).to_have_text([re.compile(r"II\s+Bottom end of column 1")])
    for key in ("Delete", "ArrowRight", "3", "ArrowUp", "5", "Delete", "1"):
        page.keyboard.press(key)
    entered = [re.compile(r"III\s+Bottom end of column 2"), re.compile(r"I\s+Top end of column 2")]
    expect(page.locator("#sightings li")).to_have_text(entered)
    expect(page.locator("#shaken-since")).to_be_hidden()

    result = service.assess(building, shaking())["result"]
    expect(page.locator("#r")).to_have_text(f"R = {math.floor(100 * result['r']) / 100:.2f}")
    expect(page.locator("#shaken-since")).to_be_visible()
    assert not page.locator("#inspection").evaluate("form => form.checkValidity()")
    expect(page.locator("#sightings li")).to_have_text(entered)
    expect(page.locator("#elevation .entered")).to_have_count(2)
    expect(mark(page, "column", 2, "top")).to_be_focused()

    button(page, "Enter an inspection").click()
    page.get_by_role("link", name="Weight map").click()
    expect(page.locator("#map")).to_contain_text("weights, and not damage")
    page.locator("#first").get_by_role("link", name="Bottom end of column 1").click()
    expect(mark(page, "column", 1, "bottom")).to_be_focused()
    hinge = result["directions"]["x"]["hinges"][0]
    expect(page.locator("[data-fact=ductility]")).to_have_text(
        f"{math.ceil(100 * hinge['ductility']) / 100:.2f}"
    )
    weight = f"{100 * hinge['contribution']:.2f} %"
    expect(page.locator("[data-fact=weight]")).to_have_text(weight)


def test_engineer_adds_a_building_and_uploads_voids_and_repairs(browse, service, building):
    page, added = browse("engineer", allow=["status of 422"]), f"{building}-added"
    source = named(added, "東棟").encode("shift_jis")
    page.goto("/new-building")
    page.get_by_label("Choose a file").set_input_files(
        {"name": "a.yaml", "mimeType": "text/plain", "buffer": source}
    )
    button(page, "Save the building").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("東棟")
    assert service.request("GET", f"/v1/buildings/{added}/revisions/1").content == source
    expect(page.locator("#elevation [data-weight]")).to_have_count(6)

    button(page, "Upload a record").click()
    page.get_by_label("Files of one record").set_input_files(
        {"name": "a.csv", "mimeType": "text/csv", "buffer": shaking(1, "time (s),x,y")}
    )
    page.get_by_label("Time of the first sample").fill("2024-01-01T16:10:09")
    button(page, "Upload and assess").click()
    expect(page.locator("#upload .problem")).to_contain_text("unit")
    page.get_by_text("If the files do not say").click()
    page.get_by_label("Unit of acceleration").fill("m/s2")
    button(page, "Upload and assess").click()
    expect(page.locator("#r")).to_contain_text("R = 0.")
    assert service.building(added)["shaken_at"] == "2024-01-01T07:10:09Z"

    button(page, "Void…").click()
    button(page, "Void this entry").click()
    expect(page.locator("#r")).to_have_text("R unknown")
    button(page, "Reinstate").click()
    page.locator("#confirmation [value=yes]").click()
    expect(page.locator("#r")).to_contain_text("R = 0.")

    button(page, "Record a repair").click()
    page.get_by_label("All of the damage has been repaired").check()
    button(page, "Save the repair").click()
    expect(page.locator("#r")).to_have_text("R = 1.00")


def test_typed_file_is_kept_when_refused_and_replaces_a_building_only_if_agreed(
    browse, service, building
):
    page = browse("engineer", allow=["status of 422"])
    page.goto("/new-building")
    text = page.get_by_label("Or paste and edit")
    page.get_by_label("Or start from an example").select_option("school3")
    expect(text).to_have_value(re.compile("id: school3"))
    misspelt = named(building, "Annex").replace("storeys", "stories")
    text.fill(misspelt)
    button(page, "Save the building").click()
    expect(page.locator("#refusal")).to_contain_text("Did you mean 'storeys'?")
    expect(text).to_have_value(misspelt)

    text.fill(named(building, "Annex"))
    button(page, "Save the building").click()
    expect(page.locator("#confirmation")).to_contain_text("already belongs to")
    button(page, "Cancel").click()
    assert service.building(building)["revision"] == 1
    button(page, "Save the building").click()
    page.locator("#confirmation [value=yes]").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Annex")

    page.get_by_role("link", name="Revise the building file").click()
    expect(text).to_have_value(named(building, "Annex"))
    text.fill(named(building, "Hall"))
    button(page, "Save as a new revision").click()
    expect(page.get_by_role("heading", level=1)).to_have_text("Hall")
