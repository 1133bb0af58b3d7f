"""The page of a steel frame with braces, and of a storey model."""

import pytest
from lxml import html
from playwright.sync_api import expect

from tests.buildings import BRB, OIL, steel_frame, storey_model, storey_spring
from tests.drawings.cases import MARKUP
from tests.service.harness import eventually, shaking
from tests.service.test_steel_and_storeys import DAMPER, put, to_replace

PHONE = {"viewport": {"width": 375, "height": 700}, "has_touch": True, "is_mobile": True}
STACKED = storey_model(storey_spring("takeda", 60_000, 700), storey_spring(), damper=OIL)


def parts(service, path, role="viewer", language="en"):
    response = service.request("GET", path, role, {"Accept-Language": language})
    page = html.fromstring(response.raise_for_status().text)
    assert not page.xpath("//p[@class='banner warning'][contains(., 'log') or contains(., 'ログ')]")
    return {
        each.get("id"): " ".join(each.text_content().split()) for each in page.xpath("//*[@id]")
    }


def latest(service, building):
    entry = service.building(building)["latest"]["assessment"]
    return service.get(f"/v1/assessments/{entry}")


def test_ticked_dampers_are_replaced_and_no_tick_repairs_nothing(browse, service):
    keys = steel_frame(BRB)
    keys["frames"][0]["name"] = MARKUP
    building = put(service, keys)
    shaken = service.assess(building, shaking())
    page = browse("engineer", allow=["status of 422"], **PHONE)
    page.goto(f"/buildings/{building}")
    expect(page.locator("#criteria")).to_contain_text("Not passed")
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    assert page.locator("#criteria table").bounding_box()["width"] < 375 - 2 * 24  # the margins

    def save():
        page.locator("#replacement").get_by_role("button", name="Save the replacement").tap()
        page.locator("#confirmation [value=yes]").tap()

    page.locator("#replacing summary").tap()
    save()
    expect(page.locator("#replacement .problem")).to_contain_text("no hinge to repair")
    page.locator("#replacement").get_by_label("Damper 1 of storey 2").check()
    save()
    expect(page.locator("#to-replace")).not_to_contain_text("storey 2")
    assert to_replace(latest(service, building)) == [1, 3]
    expect(page.locator("#replacement :checked")).to_have_count(0)

    page.get_by_role("button", name="Tick all").tap()
    save()
    expect(page.locator("#to-replace")).to_contain_text("No damper")
    assert service.building(building)["r"] == shaken["r"]


def test_an_inspection_offers_each_kind_of_place_its_own_words(browse, service):
    building = put(service, STACKED)
    service.assess(building, shaking(0.1))
    page = browse("engineer")
    page.goto(f"/buildings/{building}")
    page.get_by_role("button", name="Enter an inspection").click()
    offered = page.locator("#sighting button:visible")
    for member, storey, count, words in (
        ("storey", 1, 6, "Wide cracks and flaking"),
        ("storey", 2, 6, "paint may have flaked"),
        ("damper", 2, 3, "to be replaced"),
    ):
        page.locator(f"[data-member={member}][data-storey='{storey}'] .target").click()
        expect(offered).to_have_count(count)
        offered.filter(has_text=words).click()
    page.get_by_role("button", name="Save the inspection").click()
    expect(page.locator("#r")).to_have_text("R = 0.50")  # level III, in Miura and Maeda's Table 1
    assert to_replace(latest(service, building)) == [2]


@pytest.mark.parametrize("language", ["en", "ja"])
def test_a_storey_model_has_its_page_before_and_after_a_record(service, language):
    building = put(service, STACKED)
    eventually(lambda: service.building(building)["precompute"]["status"] == "done")
    assert "elevation" in parts(service, f"/buildings/{building}", language=language)
    service.assess(building, shaking())
    shown = parts(service, f"/buildings/{building}?map=weights", language=language)
    assert all(shown[name] for name in ("criteria", "dampers", "energy", "comfort", "contents"))
    assert not {"map-weights", "replacing"} & shown.keys()


def test_concrete_has_comfort_and_contents_and_nothing_of_steel(service, building):
    service.assess(building, shaking(0.5))
    shown = parts(service, f"/buildings/{building}")
    assert "felt for" in shown["comfort"]
    assert "cabinet" in shown["contents"]
    assert not any(shown.get(name) for name in ("criteria", "dampers", "energy", "fatigue"))


def test_a_trace_of_fatigue_lists_no_hinge_to_inspect(service):
    building = put(service, steel_frame(BRB))
    assert service.assess(building, shaking(0.1))["r"] < 1
    shown = parts(service, f"/buildings/{building}")
    assert "Nothing more than a trace of fatigue" in shown["first"]
    assert "crack" not in shown["map"].replace("welds may have cracked", "")


def test_many_dampers_come_a_page_at_a_time_with_the_worn_one_first(service):
    keys = storey_model(*[storey_spring(stiffness=200_000)] * 6, damper=OIL)
    for spring in keys["storey_model"]["x"]:
        spring["dampers"] *= 20
    building = put(service, keys)
    seen = [{"frame": "x", "member": "damper", "storey": 6, "index": 20, "level": 4}]
    service.outcome(service.request("POST", f"/v1/buildings/{building}/inspections", json=seen))
    first, second = (parts(service, f"/buildings/{building}?dampers={n}") for n in (1, 2))
    rows = [
        [text for name, text in each.items() if name.startswith("wear-")]
        for each in (first, second)
    ]
    assert [len(each) for each in rows] == [100, 20]
    assert "Damper 20 of storey 6" in rows[0][0]


def test_a_new_damper_outdates_a_what_if(service):
    building = put(service, STACKED)
    path, entry = f"/v1/buildings/{building}", service.assess(building, shaking(0.1))
    what_if = service.request("POST", f"{path}/scenarios", json={"shock": entry["id"]})
    page = f"/assessments/{service.outcome(what_if)['id']}"
    assert "Out of date" not in parts(service, page)["what-was-run"]
    service.outcome(service.request("POST", f"{path}/repairs", json=[DAMPER]))
    assert "Out of date" in parts(service, page)["what-was-run"]
