"""What-ifs and the intensity curve in the service, whose workers the test plays."""

from dataclasses import replace
from datetime import UTC, datetime
from types import SimpleNamespace

import pytest
from fastapi.testclient import TestClient
from lxml import html

from models.errors import AnalysisError
from models.motion.record import ReadOptions, SourceFile
from service.api.app import create_app
from service.api.context import Context
from service.auth.roles import Role
from service.auth.tokens import create_token
from service.settings import Settings
from tests.service.harness import eventually, portal, problem, shaking
from workers.jobs import opinions, tasks
from workers.jobs.crew import Crew
from workers.store import arrivals, assessments, drills, records
from workers.store.overview import read_overview
from workers.store.tables import BuildingRow
from workers.visits import Visit

SCENARIOS, CURVE = "/v1/buildings/a/scenarios", "/v1/buildings/a/intensity-curve"
FEW_WAVES = b"uncertainty: {variants: 8, waves: 5}\n"


@pytest.fixture(scope="module")
def app():
    """Built once, which takes longer than most of the tests."""
    return create_app(Context(Settings(), None, None))


@pytest.fixture
def client_of(app, store):
    def client(role="engineer", buildings=None, **settings):
        nobody = SimpleNamespace(wake=lambda: None)
        app.state.context = Context(Settings(**settings), store.database, nobody)
        token = create_token(store.database, Role(role), buildings=buildings)
        return TestClient(app, headers={"Authorization": f"Bearer {token}"})

    return client


@pytest.fixture
def api(store, client_of):
    store.put("a")
    return client_of()


@pytest.fixture
def outcome(store, api):
    def of(response):
        assert response.status_code == 202, response.text
        store.work()
        return api.get(response.headers["location"]).json()

    return of


@pytest.fixture
def what_if(api, outcome):
    return lambda **wanted: outcome(api.post(SCENARIOS, json=wanted))


@pytest.fixture
def upload(api, outcome):
    def post(data, **fields):
        files = {"files": ("a.csv", data)}
        return outcome(api.post("/v1/buildings/a/records", files=files, data=fields))

    return post


def codes(assessment):
    return [each["code"] for each in assessment["result"]["warnings"]]


def drift(assessment):
    return assessment["result"]["directions"]["x"]["storeys"][0]["peak_drift"]


def part(api, path, name, language="en"):
    page = html.fromstring(api.get(path, headers={"Accept-Language": language}).text)
    return " ".join(page.get_element_by_id(name).text_content().split())


def test_a_what_if_foretells_the_real_aftershock_and_changes_nothing(api, upload, what_if):
    first = upload(shaking(1), start="2024-01-01T16:10:00+09:00")
    before = api.get("/v1/buildings/a").json()
    tried = what_if(scale=1.5)
    assert api.get("/v1/buildings/a").json() == before
    assert tried["drill"]
    assert "the record of 2024-01-01 16:10:00 JST, scaled by 1.5" in tried["note"]
    assert {"drill", "scenario"} <= set(codes(tried))

    real = upload(shaking(1.5))
    assert tried["r"] == real["r"] < tried["r_before"] == first["r"] < 1
    assert drift(tried) == pytest.approx(drift(real), rel=1e-3)


def test_the_same_what_if_after_the_state_has_changed_is_worked_out_anew(
    store, api, upload, what_if
):
    first = upload(shaking(1))
    damaged = what_if()
    assert "has changed since" not in part(api, f"/assessments/{damaged['id']}", "what-was-run")
    assessments.accept_visit(store.database, "a", Visit(kind="repair"), None, "test")
    store.work()
    path = f"/assessments/{damaged['id']}"
    assert "has changed since" in part(api, path, "what-was-run")
    assert (what_if()["r_before"], damaged["r_before"]) == (1, first["r"])


def test_the_default_is_the_last_shaking_that_counts_and_any_other_can_be_named(store, api):
    last = store.post("a", 0.02, start=datetime(2024, 1, 2, tzinfo=UTC))
    late = store.post("a", 0.04, start=datetime(2024, 1, 1, tzinfo=UTC))
    drill = store.post("a", 0.06, drill=True)
    api.post(f"/v1/assessments/{store.post('a', 0.08)}/void")
    for wanted, source in (({}, last), ({"shock": late}, late), ({"shock": drill}, drill)):
        tried = api.post(SCENARIOS, json=wanted).json()["id"]
        files = [api.get(f"/v1/assessments/{each}/files/1").content for each in (tried, source)]
        assert files[0] == files[1] != b""


def test_the_code_wave_is_that_of_the_buildings_own_site(api, what_if):
    """The spectrum begins at Z x 1.5 x 3.2 m/s2, and so does a fitted wave."""
    api.put("/v1/buildings/a", content=portal("a").replace(b"factor: 1.0", b"factor: 0.5"))
    tried = what_if(shock="code_wave", scale=0.4)
    assert tried["result"]["motion"]["pga_m_s2"] == pytest.approx(0.4 * 0.5 * 4.8, rel=0.2)
    assert (tried["r_before"], tried["r_is_upper_bound"]) == (1, False)
    assert api.get("/v1/buildings/a").json()["status"] == "no_record"


def test_nobody_is_told_of_a_what_if_and_it_is_no_drill_of_the_portfolio(store, api, what_if):
    tried = what_if(shock="code_wave")
    api.post(SCENARIOS, json={"shock": "code_wave"})
    store.ledger.give_up(store.ledger.claim(), "failed", "no equilibrium")
    assert tried["priority"] == "urgent"
    assert api.get("/v1/alerts?drills=true").json()["items"] == []
    assert not drills.latest(store.database, None, 10)
    assert not read_overview(store.database, None).drills
    assert "no record" in part(api, "/buildings/a", "history")
    assert part(api, "/buildings/a", "what-if").count("What-if, not a real earthquake") == 2
    assert "実際の地震ではありません" in part(
        api, f"/assessments/{tried['id']}", "what-was-run", "ja"
    )


def test_a_clipped_record_gives_an_upper_bound_at_any_scale(store, api, upload, what_if):
    header, *rows = (line.split(b",") for line in shaking(1).splitlines())
    held = [[t, *(b"%f" % max(-2, min(2, float(a))) for a in both)] for t, *both in rows]
    clipped = upload(b"\n".join(map(b",".join, [header, *held])), drill="true")
    tried = what_if(shock=clipped["id"], scale=0.3)
    assert tried["r_is_upper_bound"]
    assert "clipped" in codes(tried)


def test_a_history_with_a_gap_gives_an_upper_bound_from_the_record_before(store, upload, what_if):
    first = upload(shaking(0.05))
    store.post("a")
    store.ledger.give_up(store.ledger.claim(), "failed", "no equilibrium")
    tried = what_if()
    assert tried["result"]["motion"] == first["result"]["motion"]
    assert tried["r_is_upper_bound"]
    assert "earlier_record_missing" in codes(tried)


def test_a_shaking_under_way_gives_an_upper_bound_and_cannot_be_repeated(store, api, what_if):
    so_far = records.Upload([SourceFile("a.csv", shaking(1))], ReadOptions(), datetime.now(UTC))
    arrivals.accept_so_far(store.database, arrivals.Arrival(records.row_for("a", so_far), "test"))
    (draft,) = api.get("/v1/buildings/a/assessments").json()["items"]
    assert "not ended" in problem(api.post(SCENARIOS, json={"shock": draft["id"]}), 422)
    tried = what_if(shock="code_wave", scale=0.1)
    assert tried["r_is_upper_bound"]
    assert "state_in_doubt" in codes(tried)


def test_a_dead_sensor_gives_an_upper_bound(store, api):
    store.work()
    with store.database.writing() as session:
        session.get_one(BuildingRow, "a").monitoring = "unmonitored"
    entry = api.post(SCENARIOS, json={"shock": "code_wave", "scale": 0.1}).json()["id"]
    store.work()
    assert store.assessment(entry).result.r_is_upper_bound


def test_a_collapsed_building_stays_collapsed_under_the_faintest_shock(api, upload, what_if):
    fragile = portal("a").replace(
        b"analysis: {", b"analysis: {safety_drift: 0.004, collapse_drift: 0.004, "
    )
    api.put("/v1/buildings/a", content=fragile)
    upload(shaking(2))
    tried = what_if(scale=0.01)
    assert (tried["r_before"], tried["r"]) == (0, 0)
    assert "collapse" in codes(tried)


def test_what_cannot_be_repeated_is_refused_with_its_cause(store, api):
    assert "no record that could be repeated" in problem(api.post(SCENARIOS), 422)
    store.put("b")
    voided, repair = store.post("a"), Visit(kind="repair")
    causes = {
        api.post(SCENARIOS).json()["id"]: "itself a what-if",
        api.post(f"/v1/assessments/{voided}/void").json()["id"]: "voided",
        store.post("b"): "has no assessment",
        assessments.accept_visit(store.database, "a", repair, None, "test").id: "repair",
        "code wave": "code_wave",
    }
    for shock, cause in causes.items():
        assert cause in problem(api.post(SCENARIOS, json={"shock": shock}), 422)


@pytest.mark.parametrize("wanted", [{"scale": 0}, {"scale": 11}, {"strength": 1}, {"shock": 1}])
def test_a_faulty_request_runs_nothing(store, api, wanted):
    (key,) = wanted
    assert key in problem(api.post(SCENARIOS, json={"shock": "code_wave"} | wanted), 422)
    assert not assessments.latest_first(store.database, None, None, 1)


def test_a_limited_token_has_neither_of_another_building(api, client_of):
    limited = client_of(buildings=["b"])
    problem(limited.post(SCENARIOS, json={"shock": "code_wave"}), 403)
    problem(limited.get(CURVE), 403)


@pytest.fixture
def ahead(store, client_of):
    """The client of a service that looks ahead, whose building has just been precomputed."""
    store.ledger = replace(store.ledger, second_opinions=True)
    api = client_of()
    api.put("/v1/buildings/a", content=portal("a") + FEW_WAVES)
    store.work()
    return api


def look_ahead(store):
    tasks.run(store.ledger, store.ledger.claim_background("outlook"))


def test_the_curve_follows_the_precompute_and_each_new_revision(store, ahead):
    assert ahead.get(CURVE).json() == {
        "status": "queued",
        "error": None,
        "revision": 1,
        "curve": None,
    }
    assert "being prepared" in part(ahead, "/buildings/a", "intensity")
    look_ahead(store)
    onsets = ahead.get(CURVE).json()["curve"]["onsets"]
    assert f"({onsets['moderate']})" in part(ahead, "/buildings/a", "intensity")
    assert "which the curve leaves out" not in part(ahead, "/buildings/a", "intensity")
    store.post("a")
    store.finish(store.ledger.claim(), 0.9, "minor", "medium")
    assert "which the curve leaves out" in part(ahead, "/buildings/a", "intensity")
    ahead.put("/v1/buildings/a", content=portal("a").replace(b"430", b"500"))
    assert ahead.get(CURVE).json()["status"] == "queued"


def test_a_curve_that_failed_says_why(store, ahead, monkeypatch):
    def fail(*_):
        raise AnalysisError("no equilibrium")

    monkeypatch.setattr(opinions, "intensity_curve", fail)
    look_ahead(store)
    state = ahead.get(CURVE).json()
    assert (state["status"], state["error"]) == ("failed", "no equilibrium")
    assert "no equilibrium" in part(ahead, "/buildings/a", "intensity")


def test_a_service_without_background_work_says_that_there_will_be_no_curve(api, client_of):
    off = client_of(second_opinion=False)
    assert off.get(CURVE).json()["status"] == "off"
    assert "switched off" in part(off, "/buildings/a", "intensity")


def test_after_an_upgrade_the_curve_comes_back_when_a_worker_starts(store, ahead):
    store.ledger.finish(store.ledger.claim_background("outlook"))  # by a version with other keys
    assert ahead.get(CURVE).json()["curve"] is None
    with Crew(store.ledger, 1):
        eventually(lambda: ahead.get(CURVE).json()["curve"], every_s=0.2)
