"""Tokens, roles and limits."""

import http.client
import re

import pytest

from tests.service.harness import problem, shaking

ADMINS = {"admin"}
EDITORS = ADMINS | {"engineer"}
READERS = EDITORS | {"viewer"}
ALLOWED = {
    ("PUT", "/v1/buildings/{building_id}"): EDITORS,
    ("GET", "/v1/buildings/{building_id}"): READERS,
    ("GET", "/v1/buildings/{building_id}/revisions/{revision}"): READERS,
    ("GET", "/v1/buildings"): READERS,
    ("POST", "/v1/buildings/{building_id}/records"): EDITORS | {"sensor"},
    ("POST", "/v1/buildings/{building_id}/inspections"): EDITORS,
    ("POST", "/v1/buildings/{building_id}/repairs"): EDITORS,
    ("GET", "/v1/buildings/{building_id}/assessments"): READERS,
    ("GET", "/v1/sensors"): READERS,
    ("GET", "/v1/buildings/{building_id}/sensors"): READERS,
    ("GET", "/v1/buildings/{building_id}/sensors/{name}"): READERS,
    ("PUT", "/v1/buildings/{building_id}/sensors/{name}"): ADMINS,
    ("DELETE", "/v1/buildings/{building_id}/sensors/{name}"): ADMINS,
    ("POST", "/v1/buildings/{building_id}/sensors/{name}/backfills"): EDITORS,
    ("GET", "/v1/assessments/{assessment_id}"): READERS | {"sensor"},
    ("GET", "/v1/assessments/{assessment_id}/map.svg"): READERS,
    ("GET", "/v1/assessments/{assessment_id}/report.pdf"): READERS,
    ("GET", "/v1/assessments/{assessment_id}/results"): READERS,
    ("GET", "/v1/assessments/{assessment_id}/results/{version}"): READERS,
    ("GET", "/v1/assessments/{assessment_id}/files"): READERS,
    ("GET", "/v1/assessments/{assessment_id}/files/{number}"): READERS,
    ("POST", "/v1/assessments/{assessment_id}/void"): EDITORS,
    ("DELETE", "/v1/assessments/{assessment_id}/void"): EDITORS,
    ("GET", "/v1/events"): READERS,
    ("GET", "/v1/events/{event_id}"): READERS,
    ("GET", "/v1/events/{event_id}/assessments"): READERS,
    ("POST", "/v1/buildings/{building_id}/scenarios"): EDITORS,
    ("GET", "/v1/buildings/{building_id}/intensity-curve"): READERS,
    ("POST", "/v1/drills"): ADMINS,
    ("GET", "/v1/drills/{drill_id}/assessments"): READERS,
    ("GET", "/v1/stream"): READERS,
    ("GET", "/v1/alerts"): READERS,
    ("GET", "/v1/alerts/{alert_id}"): READERS,
    ("GET", "/v1/alerts.atom"): READERS,
    ("GET", "/v1/alerts/{alert_id}/cap.xml"): READERS,
    ("POST", "/v1/buildings/{building_id}/acknowledgements"): READERS,
    ("POST", "/v1/subscriptions"): ADMINS,
    ("GET", "/v1/subscriptions"): ADMINS,
    ("GET", "/v1/subscriptions/{subscription_id}"): ADMINS,
    ("PATCH", "/v1/subscriptions/{subscription_id}"): ADMINS,
    ("DELETE", "/v1/subscriptions/{subscription_id}"): ADMINS,
    ("POST", "/v1/subscriptions/{subscription_id}/test"): ADMINS,
    ("GET", "/v1/deliveries"): ADMINS,
    ("GET", "/v1/deliveries/{delivery_id}"): ADMINS,
    ("POST", "/v1/tokens"): ADMINS,
    ("GET", "/v1/tokens"): ADMINS,
    ("DELETE", "/v1/tokens/{token_id}"): ADMINS,
    ("GET", "/v1/audit"): ADMINS,
    ("GET", "/metrics"): READERS,
    ("GET", "/openapi.json"): READERS | {"sensor"},
}


def status_of(service, method, path, role):
    """Without waiting for the body, which a stream never ends."""
    headers = {"Authorization": f"Bearer {service.tokens.get(role, role)}"}
    with service.client.stream(method, path, headers=headers) as response:
        return response.status_code


def status_before_the_body(service, method, path, role, length):
    """The answer to a request whose body is announced and never sent."""
    url = service.client.base_url
    connection = http.client.HTTPConnection(url.host, url.port, timeout=30)
    headers = {
        "Authorization": f"Bearer {service.tokens.get(role, role)}",
        "Content-Type": "multipart/form-data; boundary=b",
        "Content-Length": str(length),
    }
    try:
        connection.request(method, path, headers=headers)
        return connection.getresponse().status
    finally:
        connection.close()


def test_every_route_but_the_probes_is_in_the_table_of_roles(service):
    paths = service.get("/openapi.json")["paths"]
    routes = {(method.upper(), path) for path in paths for method in paths[path]}
    assert routes - set(ALLOWED) == {("GET", "/healthz"), ("GET", "/readyz")}


@pytest.mark.parametrize(("method", "route"), ALLOWED)
def test_a_route_admits_its_roles_and_no_others(service, method, route):
    path = re.sub(r"{\w+}", "0", route)
    statuses = {role: status_of(service, method, path, role) for role in service.tokens}
    assert {role for role, status in statuses.items() if status != 403} == ALLOWED[method, route]
    for token in (None, "wrong"):
        response = service.request(method, path, token)
        assert "zanzon token create" in problem(response, 401)
        assert response.headers["www-authenticate"] == "Bearer"


def test_a_sensor_learns_the_status_of_an_assessment_but_not_its_findings(service, building):
    done = service.assess(building, shaking(), role="sensor")
    seen = service.get(f"/v1/assessments/{done['id']}", "sensor")
    assert seen["status"] == "done"
    assert [seen[key] for key in ("r", "grade", "priority", "result")] == [None] * 4


@pytest.mark.parametrize(("method", "suffix"), [("PUT", ""), ("POST", "/records")])
@pytest.mark.parametrize(
    ("role", "length", "status"), [("wrong", 9, 401), ("viewer", 9, 403), ("admin", 10**7, 413)]
)
def test_a_refusal_does_not_wait_for_the_body(
    service, building, method, suffix, role, length, status
):
    path = f"/v1/buildings/{building}{suffix}"
    assert status_before_the_body(service, method, path, role, length) == status


def test_a_body_of_unstated_length_is_cut_off_at_the_limit(service):
    chunks = (b"#" * 10**6 for _ in range(5))
    assert "4,000,000 bytes" in problem(service.put("large", chunks), 413)
