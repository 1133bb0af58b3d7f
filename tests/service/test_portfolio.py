"""Lists, exports and the live stream, and what a limited token sees of them."""

import csv
import io
import json
from contextlib import ExitStack, contextmanager

import pytest

from tests.service.harness import portal, problem, serving, shaking, zanzon

NAME = '=1+1, "東棟" <script>'
START = "2024-01-01T16:10:00+09:00"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("portfolio")


@pytest.fixture(scope="module")
def service(folder):
    with serving(folder) as running:
        located = portal("hit").replace(b"1.0}", b"1.0, latitude: 37.4, longitude: 136.9}", 1)
        name = f"name: {json.dumps(NAME)} #".encode()
        running.put("hit", located.replace(b"name: Bilinear", name)).raise_for_status()
        for building in ("spared", "unshaken"):
            running.put(building).raise_for_status()
        running.assess("hit", shaking(2), start=START)
        running.assess("spared", shaking(0.01), start=START)
        yield running


def token(service, role="admin", **fields):
    response = service.request("POST", "/v1/tokens", json={"role": role, **fields})
    return response.raise_for_status().json()


def ids(service, query="", role="viewer"):
    return [item["id"] for item in service.get(f"/v1/buildings?{query}", role)["items"]]


def table(response):
    return list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))


@contextmanager
def listening(service, secret, **headers):
    """An iterator over the stream's events."""

    def events(lines):
        event = {}
        for line in lines:
            name, _, value = line.partition(": ")
            event[name] = value
            if not line:
                if "data" in event:
                    yield event["id"], event["event"], json.loads(event["data"])
                event = {}

    headers["Authorization"] = f"Bearer {secret}"
    with service.client.stream("GET", "/v1/stream", headers=headers) as response:
        assert response.headers["content-type"].startswith("text/event-stream")
        yield events(response.iter_lines())


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("", ["hit", "spared", "unshaken"]),
        ("priority=urgent&priority=high", ["hit"]),
        ("grade=none", ["spared"]),
        ("status=no_record", ["unshaken"]),
        ("max_r=0.99", ["hit"]),
        ("q=東棟", ["hit"]),
        ("q=SPAR", ["spared"]),
        ("q=%25", []),
    ],
)
def test_the_portfolio_is_ranked_and_filtered(service, query, expected):
    assert ids(service, query) == expected


def test_a_misspelt_filter_is_refused(service):
    assert "prority" in problem(service.request("GET", "/v1/buildings?prority=low"), 422)


def test_csv_keeps_a_name_as_text_and_an_unknown_r_empty(service):
    rows = table(service.request("GET", "/v1/buildings", headers={"Accept": "text/csv"}))
    assert [row["r"] for row in rows] == [str(service.building("hit")["r"]), "1.0", ""]
    assert rows[0]["name"] == f"'{NAME}"


def test_an_export_with_a_limit_links_to_its_next_page(service):
    first = service.request("GET", "/v1/buildings?format=csv&limit=2")
    assert [row["id"] for row in table(service.request("GET", first.links["next"]["url"]))] == [
        "unshaken"
    ]


def test_geojson_puts_longitude_first_and_keeps_buildings_with_no_place(service):
    features = service.get("/v1/buildings?format=geojson")["features"]
    point = {"type": "Point", "coordinates": [136.9, 37.4]}
    assert [feature["geometry"] for feature in features] == [point, None, None]
    assert features[0]["properties"]["name"] == NAME


def test_a_limited_token_sees_and_changes_only_its_buildings(service):
    limited = token(service, buildings=["spared"])["token"]
    (hidden,) = service.get("/v1/buildings/hit/assessments")["items"]
    assert (
        ids(service, "", limited) == ids(service, f"event={hidden['event']}", limited) == ["spared"]
    )
    (event,) = service.get("/v1/events", limited)["items"]
    assert (event["buildings"], event["lowest_r"], event["priority"]) == (1, 1, "low")
    for path in (
        "buildings?format=csv",
        "buildings?format=geojson",
        "audit",
        "events/1/assessments",
    ):
        text = service.request("GET", f"/v1/{path}", limited).raise_for_status().text
        assert "spared" in text
        assert "hit" not in text
    routes = service.get("/openapi.json")["paths"]
    for route in (r for r in routes if "{building_id}" in r or "{assessment_id}" in r):
        path = route.format(
            building_id="hit", assessment_id=hidden["id"], revision=1, version=1, number=1, name="a"
        )
        for method in routes[route]:
            problem(
                service.request(method, path, limited), 403 if "{building_id}" in route else 404
            )
    problem(service.request("POST", "/v1/tokens", limited, json={"role": "admin"}), 403)


def test_the_stream_tells_of_a_result_in_the_tokens_buildings_and_can_be_resumed(service):
    limited = token(service, "viewer", buildings=["spared"])["token"]
    with listening(service, limited) as events:
        service.assess("hit", shaking(0.02))
        done = service.assess("spared", shaking(0.02))
        seen = []
        for number, kind, data in events:
            seen.append((number, kind, data))
            if kind == "building" and data["status"] == "assessed":
                break
    assert {data.get("building", data["id"]) for *_, data in seen} == {"spared"}
    assert seen[-2][2] | {"result": done["result"]} == done
    with listening(service, limited, **{"Last-Event-ID": seen[-2][0]}) as events:
        assert next(events) == seen[-1]


def test_each_of_a_crowd_of_streams_tells_of_a_result(service):
    viewer = token(service, "viewer")["token"]
    with ExitStack() as stack:
        streams = [stack.enter_context(listening(service, viewer)) for _ in range(45)]
        done = service.assess("spared", shaking(0.021))
        for events in streams:
            assert any((data["id"], data["status"]) == (done["id"], "done") for *_, data in events)


def test_revoking_a_token_refuses_it_and_ends_its_stream(service):
    viewer = token(service, "viewer")
    with listening(service, viewer["token"]) as events:
        service.request("DELETE", f"/v1/tokens/{viewer['id']}").raise_for_status()
        assert list(events) == []
    assert "revoked" in problem(service.request("GET", "/v1/buildings", viewer["token"]), 401)
    assert viewer["token"] not in json.dumps(service.get("/v1/tokens"))


def test_the_audit_log_says_who_did_what(service):
    engineer = token(service, "engineer", name="site office")
    repair = service.request(
        "POST", "/v1/buildings/spared/repairs", engineer["token"], json={}
    ).json()
    service.request("POST", f"/v1/assessments/{repair['id']}/void", engineer["token"])
    voided, added, created = service.get("/v1/audit?limit=3")["items"]
    assert [each["action"] for each in (voided, added, created)] == [
        "repair.void",
        "repair.add",
        "token.create",
    ]
    who = f"token {engineer['id']} (site office)"
    assert (added["actor"], added["building"], added["subject"]) == (who, "spared", repair["id"])


def test_tokens_are_limited_listed_and_revoked_from_the_command_line(service, folder):
    options = "--role", "viewer", "--name", "caretaker", "--building", "hit", "--data", folder
    secret = zanzon("token", "create", *options).stdout.strip()
    assert ids(service, "", secret) == ["hit"]
    last = zanzon("token", "list", "--data", folder).stdout.splitlines()[-1]
    assert "caretaker" in last
    assert zanzon("token", "revoke", last.split()[0], "--data", folder).returncode == 0
    problem(service.request("GET", "/v1/buildings", secret), 401)
    assert zanzon("token", "revoke", 9999, "--data", folder).returncode == 2


def test_a_token_past_its_rate_is_told_to_wait_and_others_are_not(tmp_path):
    with serving(tmp_path, ZANZON_RATE_LIMIT="5") as service:
        for role in ("viewer", "wrong"):
            responses = [service.request("GET", "/v1/buildings", role) for _ in range(6)]
            assert responses[-2].status_code != 429
            assert "5 requests a minute" in problem(responses[-1], 429)
            assert 0 < int(responses[-1].headers["retry-after"]) <= 60
        assert service.get("/v1/buildings", "engineer")["items"] == []
