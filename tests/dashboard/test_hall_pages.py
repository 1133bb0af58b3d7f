"""A gymnasium and a steel-framed house, on the pages and in the portfolio's export."""

import csv
import io

import pytest
from playwright.sync_api import expect

from tests.buildings import example
from tests.dashboard.test_steel_pages import PHONE, latest, parts
from tests.halls_and_houses.cases import gymnasium
from tests.outbox.test_hall_alerts import FAINT, FITTINGS, MIDDLING
from tests.service.harness import eventually, problem, shaking
from tests.service.test_steel_and_storeys import put


@pytest.fixture
def hall(service):
    return put(service, gymnasium(fittings=FITTINGS))


def inspect(service, building, *rows):
    table = "\n".join(["frame,member,storey,index,level", *rows])
    path = f"/v1/buildings/{building}/inspections"
    return service.outcome(service.request("POST", path, content=table))


def test_a_shortfall_of_is_shows_before_any_record(service, hall):
    eventually(lambda: service.building(hall)["precompute"]["status"] == "done")
    assert "Short even when intact" in parts(service, f"/buildings/{hall}")["seismic-index"]
    row = parts(service, f"/?show=short_of_is&q={hall}")[f"building-{hall}"]
    assert "Is = 0.225 (0.7 required)" in row


def test_the_portfolio_and_its_export_single_out_a_ceiling_that_may_fall(service, hall):
    assert service.assess(hall, shaking(MIDDLING))["r"] == 1
    row = parts(service, f"/?show=fittings&q={hall}")[f"building-{hall}"]
    assert "Keep people out from under the ceiling" in row
    assert "No damage" not in row
    export = service.request("GET", f"/v1/buildings?format=csv&q={hall}").content
    (line,) = csv.DictReader(io.StringIO(export.decode("utf-8-sig")))
    assert (line["fittings"], line["short_of_is"]) == ("exceeded", "True")
    shown = parts(service, f"/buildings/{hall}", language="ja")
    assert "屋根面の 100% で超過" in shown["fittings"]
    assert shown["roof-plan"]
    floors = latest(service, hall)["result"]["contents"]["x"]["floors"]
    assert [floor["storey"] for floor in floors] == [0, 1]  # and no furniture on the roof


def test_braces_and_the_ceiling_are_visited_on_a_phone(browse, service, hall):
    service.assess(hall, shaking(MIDDLING))
    page = browse("engineer", allow=["status of 409"], **PHONE)
    page.goto(f"/buildings/{hall}")
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    for table in ("#fittings", "#seismic-index table"):
        assert page.locator(table).evaluate("each => each.parentNode.scrollWidth") < 375
    expect(page.get_by_text("Scroll sideways")).to_be_visible()
    page.get_by_role("button", name="Enter an inspection", exact=True).tap()
    page.locator("[data-member=brace] .target").tap()
    page.get_by_role("button", name="Clearly buckled braces").tap()
    page.locator("#close-hinge").tap()
    page.get_by_role("button", name="Save the inspection").tap()
    expect(page.locator("#r")).to_have_text("R = 0.50")  # level III, in Miura and Maeda's Table 1

    page.get_by_role("button", name="Record a partial repair").tap()
    page.locator("#partial-repair").get_by_label("braces of storey 2").check()
    page.get_by_role("button", name="Save the repair of these").tap()
    expect(page.locator("#r")).to_have_text("R = 1.00")
    expect(page.locator("#shelter")).to_contain_text("may fall")

    plan = page.locator("#roof-plan > svg:visible").bounding_box()
    assert 0 <= plan["x"] < plan["x"] + plan["width"] <= page.viewport_size["width"]

    page.locator("#roof-visit summary").tap()
    page.locator("#roof-visit").get_by_label("Sound").check()
    before = page.locator("#verdict").get_attribute("data-shaken")
    service.assess(hall, shaking(FAINT))
    expect(page.locator("#verdict")).not_to_have_attribute("data-shaken", before)
    page.get_by_role("button", name="Save what was seen").tap()
    expect(page.locator("#roof-visit .problem")).to_be_visible()  # the visit has been overtaken

    for finding in ("Loose", "Sound"):
        page.locator("#roof-visit").get_by_label(finding).check()
    page.get_by_role("button", name="Save what was seen").tap()
    expect(page.locator("#shelter")).not_to_contain_text("may fall")
    assert latest(service, hall)["priority"] == "low"
    expect(page.locator("#roof")).to_contain_text("No shaking counts since")
    expect(page.locator("#roof")).not_to_contain_text("Not exceeded")


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("roof,roof,1,1,4", "Give the frame roof, the top storey (2) and the index 1"),
        ("x,brace,1,1,V", "the braces are not at that place. Give the frame x, the top storey (2)"),
        ("y,brace,2,1,V", "there are no crossed braces in y"),
    ],
)
def test_a_misplaced_roof_or_brace_is_refused_with_its_remedy(service, hall, row, words):
    table = f"frame,member,storey,index,level\n{row}"
    answer = service.request("POST", f"/v1/buildings/{hall}/inspections", content=table)
    assert words in problem(answer, 422)


def test_a_what_if_shows_the_fittings_and_an_inspection_of_them_outdates_it(service, hall):
    shock = {"shock": service.assess(hall, shaking(FAINT))["id"], "scale": MIDDLING / FAINT}
    what_if = service.request("POST", f"/v1/buildings/{hall}/scenarios", json=shock)
    page = f"/assessments/{service.outcome(what_if)['id']}"
    shown = parts(service, page)["what-was-run"]
    assert ("may fall" in shown, "Out of date" in shown) == (True, False)
    assert service.building(hall)["fittings"] == "not_exceeded"
    inspect(service, hall, "roof,roof,2,1,4")
    assert "Out of date" in parts(service, page)["what-was-run"]


def test_a_house_shows_which_estimate_governs_and_its_walls_can_be_repaired(service):
    house = put(service, example("steel-house") | {"house": {"capacity_m_s": 0.5}})
    service.assess(house, shaking(0.3))
    shown = parts(service, f"/buildings/{house}")
    assert "By energy" in shown["energy-spent"]
    assert "Energy governs R" in shown["verdict"]
    assert "Energy governs R" in parts(service, f"/?q={house}")[f"building-{house}"]
    walls = [f"{direction},storey,{storey},1" for direction in "xy" for storey in (1, 2, 3)]
    table = "\n".join(["frame,member,storey,index", *walls])
    repair = service.request("POST", f"/v1/buildings/{house}/repairs", content=table)
    assert service.outcome(repair)["r"] == 1
