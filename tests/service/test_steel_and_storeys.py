"""A steel frame with braces and a storey model, from a record to a repair, on a real server."""

import json
import uuid
from xml.etree import ElementTree

import pytest

from tests.buildings import BRB, OIL, steel_frame, storey_model, storey_spring
from tests.report.reading import Printout
from tests.service.harness import eventually, problem, serving, shaking

BRACED = steel_frame(BRB, storeys=2, spans=(6,))
STACKED = storey_model(storey_spring(), storey_spring(), damper=OIL | {"stroke_mm": 10})
PLACE = ("frame", "member", "storey", "index")
STOREY = {"frame": "x", "member": "storey", "storey": 1, "index": 1}
DAMPER = STOREY | {"member": "damper"}


def put(service, keys):
    name = f"s{uuid.uuid4().hex[:8]}"
    brief = {"id": name, "uncertainty": {"variants": 8, "waves": 5}}
    service.put(name, json.dumps(keys | brief)).raise_for_status()
    return name


def visit(service, building, kind, **body):
    return service.request("POST", f"/v1/buildings/{building}/{kind}s", "engineer", **body)


def in_x(entry):
    return entry["result"]["directions"]["x"]


def fatigue(entry):
    return [hinge["fatigue_damage"] for hinge in in_x(entry)["hinges"]]


def to_replace(entry):
    return [damper["storey"] for damper in in_x(entry)["dampers"] if damper["replace"]]


def codes(entry):
    return {reason["code"] for reason in entry["result"]["reasons"]}


@pytest.mark.parametrize("keys", [BRACED, STACKED], ids=["frame", "storey model"])
def test_fatigue_adds_up_and_one_damper_is_replaced(service, keys):
    building = put(service, keys)
    main, after = (service.assess(building, shaking(scale)) for scale in (1.0, 0.6))
    assert after["r"] < after["r_before"] == main["r"] < 1
    assert all(now >= then for now, then in zip(fatigue(after), fatigue(main), strict=True))
    assert sum(fatigue(after)) > sum(fatigue(main))
    assert to_replace(after) == [1, 2]

    path = f"/v1/assessments/{after['id']}"
    drawing = service.request("GET", f"{path}/map.svg").raise_for_status().content
    assert len(ElementTree.fromstring(drawing).findall(".//*[@data-member='damper']")) == 2
    report = service.request("GET", f"{path}/report.pdf").raise_for_status().content
    assert "damper 1 of storey 1" in Printout(report)

    worn, kept = in_x(after)["dampers"]
    named = {key: worn[key] for key in PLACE}
    repaired = service.outcome(visit(service, building, "repair", json={"hinges": [named]}))
    new, other = in_x(repaired)["dampers"]
    assert (new["replace"], new["energy_knm"]) == (False, 0)
    assert other == kept | {"peak_force_kn": None}
    assert (repaired["r"], fatigue(repaired)) == (after["r"], fatigue(after))

    whole = service.outcome(visit(service, building, "repair", json={"hinges": "all"}))
    assert (whole["r"], whole["priority"], to_replace(whole)) == (1, "low", [])


def test_second_opinions_follow_records_and_replacements(tmp_path):
    with serving(tmp_path, ZANZON_SECOND_OPINION="true") as service:
        entries = []
        for keys, frame in ((BRACED, "Y1"), (STACKED, "x")):
            building = put(service, keys)
            entries.append(service.assess(building, shaking()))
            body = {"hinges": [DAMPER | {"frame": frame}]}
            entries.append(service.outcome(visit(service, building, "repair", json=body)))
        for entry in entries:
            path = f"/v1/assessments/{entry['id']}"
            eventually(lambda path=path: service.get(path)["second_opinion"] != "queued", 0.2)
            revised = service.get(path)
            assert (revised["second_opinion"], revised["r"]) == ("done", entry["r"])
            assert revised["r_low"] <= min(revised["r"], revised["r_dyn"]) < revised["r_high"]
            assert to_replace(revised) == to_replace(entry)


def test_a_table_without_ends_gives_a_storey_its_level_and_condemns_a_damper(service):
    """A bilinear storey at level III keeps 0.5 (Miura and Maeda 2018, Table 1)."""
    building = put(service, storey_model(*[storey_spring("bilinear")] * 2, damper=OIL))
    table = "frame,member,storey,index,level\nx,storey,2,1,III\nx,Damper,1,1,3\nx,damper,2,1,0\n"
    seen = service.outcome(visit(service, building, "inspection", content=table))
    assert seen["r"] == 0.5
    assert [damper["cause"] for damper in in_x(seen)["dampers"]] == ["inspection", None]

    table = "frame,member,storey,index,end\nx,storey,2,1,\n"
    repaired = service.outcome(visit(service, building, "repair", content=table))
    assert (repaired["r"], repaired["priority"], to_replace(repaired)) == (1, "medium", [1])


def test_a_new_damper_does_not_answer_for_a_drift_past_the_limit(service):
    elastic = storey_spring("bilinear", stiffness=5000, strength=1e5)
    building = put(service, storey_model(elastic, damper=OIL, safety_drift=0.002))
    assert "drift_limit" in codes(service.assess(building, shaking()))
    replaced = service.outcome(visit(service, building, "repair", json=[DAMPER]))
    assert "drift_limit" in codes(replaced)
    seen = service.outcome(visit(service, building, "inspection", json=[STOREY | {"level": 0}]))
    assert "drift_limit" not in codes(seen)


@pytest.mark.parametrize(
    ("keys", "hinges", "cause"),
    [
        (STACKED, [STOREY | {"frame": "y"}], "there is no frame 'y'"),
        (STACKED, [STOREY | {"storey": 3}], "there is no storey 3 in x"),
        (STACKED, [DAMPER | {"index": 2}], "there is no damper 2 of storey 1 in x"),
        (STACKED, [DAMPER | {"end": "left"}], "a damper has no ends"),
        (STACKED, [DAMPER, DAMPER | {"end": None}], "hinge 2: damper 1 of storey 1 in x is given"),
        (BRACED, [STOREY | {"frame": "Y1"}], "there is no storey 1"),
        (BRACED, [STOREY | {"frame": "Y1", "member": "beam"}], "are left and right"),
    ],
)
def test_a_place_that_the_building_lacks_is_refused(service, keys, hinges, cause):
    assert cause in problem(visit(service, put(service, keys), "repair", json=hinges), 422)


def test_the_schema_offers_storeys_and_dampers_and_asks_for_no_end(service):
    route = service.get("/openapi.json")["paths"]["/v1/buildings/{building_id}/repairs"]["post"]
    body = route["requestBody"]["content"]["application/json"]["schema"]
    hinge = body["properties"]["hinges"]["anyOf"][0]["items"]
    assert {"storey", "damper"} <= set(hinge["properties"]["member"]["enum"])
    assert hinge["required"] == list(PLACE)
