"""The files in deploy/, checked by their own tools and against the program. None is run."""

import json
import re
import shlex
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import typer.main
import yaml

from service.cli.main import app
from service.settings import Settings, read_settings
from tests.operation.scraping import samples
from tests.service.harness import ROOT

DEPLOY = ROOT / "deploy"
DOCKERFILE = (DEPLOY / "Dockerfile").read_text()
SERVICES = yaml.safe_load((DEPLOY / "compose.yaml").read_text())["services"]
UNITS = sorted(DEPLOY.glob("systemd/*.service"))
RULES = [
    rule
    for group in yaml.safe_load((DEPLOY / "prometheus/alerts.yml").read_text())["groups"]
    for rule in group["rules"]
]
PANELS = json.loads((DEPLOY / "grafana/dashboards/zanzon.json").read_text())["panels"]
QUERIES = [target["expr"] for panel in PANELS for target in panel["targets"]]


def run(tool, *arguments, **options):
    """All that the tool prints. It must succeed."""
    if not shutil.which(tool):
        pytest.skip(f"install {tool} to check the files in deploy/")
    options |= {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}
    done = subprocess.run([tool, *arguments], **options)
    assert done.returncode == 0, done.stdout
    return done.stdout


def load(path):
    return yaml.safe_load((DEPLOY / path).read_text())


def test_the_compose_file_meets_its_schema():
    check = ["-m", "check_jsonschema", "--builtin-schema", "vendor.compose-spec"]
    assert "ok" in run(sys.executable, *check, DEPLOY / "compose.yaml")


def test_compose_publishes_on_loopback_only_and_mounts_what_exists():
    for service in SERVICES.values():
        assert all(port.startswith("127.0.0.1:") for port in service.get("ports", []))
        sources = [volume.partition(":")[0] for volume in service.get("volumes", [])]
        assert all((DEPLOY / each).exists() for each in sources if each.startswith("."))


def test_compose_has_no_default_password_and_gives_urls_that_are_accepted():
    required = re.compile(r"\$\{\w+_PASSWORD:\?[^}]+\}")
    assert required.fullmatch(SERVICES["postgres"]["environment"]["POSTGRES_PASSWORD"])
    assert required.fullmatch(SERVICES["grafana"]["environment"]["GF_SECURITY_ADMIN_PASSWORD"])
    assert required.fullmatch(SERVICES["redis"]["command"][-1])
    flags = {
        name.removeprefix("ZANZON_").lower(): required.sub("0f", value)
        for name, value in SERVICES["api"]["environment"].items()
        if not value.endswith(":-}")  # optional, and empty unless it is set
    }
    assert read_settings(**flags).database == "postgresql://zanzon:0f@postgres/zanzon"


def test_every_command_that_is_started_exists():
    ours = [each for each in SERVICES.values() if "build" in each]
    lines = [service["command"] for service in ours]
    lines.append(json.loads(re.search(r"^CMD (.*)", DOCKERFILE, re.MULTILINE)[1]))
    lines += [shlex.split(re.search(r"ExecStart=\S+ (.*)", u.read_text())[1]) for u in UNITS]
    commands = typer.main.get_command(app).commands
    assert {name for name, *_ in lines} == {"serve", "worker", "ingest"} <= set(commands)
    for name, *arguments in lines:
        commands[name].make_context(name, arguments)  # raises for a flag that it lacks


def test_every_variable_is_a_setting():
    files = [path for path in DEPLOY.rglob("*") if path.is_file()]
    files += [ROOT / "docs/operation/deployment.md"]
    named = {name for file in files for name in re.findall(r"ZANZON_(\w+)", file.read_text())}
    # The cache is found before any settings are read.
    assert named - {name.upper() for name in Settings.model_fields} == {"CACHE"}


def test_the_image_gets_all_that_the_wheel_needs_and_does_not_run_as_root():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    needed = project["tool"]["hatch"]["build"]["targets"]["wheel"]["packages"]
    needed += ["pyproject.toml", project["project"]["readme"], *project["project"]["license-files"]]
    admitted = re.findall(r"^!(.*)", (ROOT / ".dockerignore").read_text(), re.MULTILINE)
    assert sorted(admitted) == sorted(needed)
    assert re.search(r"^USER [1-9]", DOCKERFILE.rpartition("\nFROM ")[2], re.MULTILINE)


@pytest.mark.parametrize("name", [unit.name for unit in UNITS])
def test_systemd_accepts_the_unit_and_finds_it_confined(name, tmp_path):
    unit = shutil.copytree(DEPLOY / "systemd", tmp_path / "units") / name
    unit.write_text(unit.read_text().replace("/opt/zanzon/bin", str(Path(sys.executable).parent)))
    assert "zanzon" not in run("systemd-analyze", "verify", unit)  # a wrong key only warns
    # The threshold is an exposure of 2.0 out of 10.
    report = run("systemd-analyze", "security", "--offline=yes", "--threshold=20", unit)
    assert "static non-root user" in report


def test_prometheus_accepts_its_configuration_and_is_led_to_the_api():
    config = DEPLOY / "prometheus/prometheus.yml"
    assert "SUCCESS" in run("promtool", "check", "config", "--syntax-only", config)
    [job] = load(config)["scrape_configs"]
    [secret] = SERVICES["prometheus"]["secrets"]
    assert job["authorization"]["credentials_file"] == f"/run/secrets/{secret}"
    assert job["static_configs"] == [{"targets": [f"api:{Settings.model_fields['port'].default}"]}]
    assert load(config)["rule_files"] == ["alerts.yml"]


def test_every_alert_fires_in_a_test():
    file = DEPLOY / "prometheus/alerts.test.yml"
    assert "SUCCESS" in run("promtool", "test", "rules", file)
    cases = [case for test in load(file)["tests"] for case in test["alert_rule_test"]]
    fired = {case["alertname"] for case in cases if "exp_alerts" in case}
    assert fired == {rule["alert"] for rule in RULES}


def test_the_dashboard_asks_the_provisioned_source_in_valid_promql(tmp_path):
    [source] = load("grafana/datasources/prometheus.yml")["datasources"]
    assert {panel["datasource"]["uid"] for panel in PANELS} == {source["uid"]}
    rules = [{"record": f"query{index}", "expr": query} for index, query in enumerate(QUERIES)]
    (tmp_path / "rules").write_text(json.dumps({"groups": [{"name": "all", "rules": rules}]}))
    assert f"{len(QUERIES)} rules found" in run("promtool", "check", "rules", tmp_path / "rules")


def test_rules_dashboard_and_manual_name_only_metrics_and_labels_that_are_served(shaken):
    text = shaken.request("GET", "/metrics").text
    assert run("promtool", "check", "metrics", input=text) == ""
    served = {name for name, *_ in samples(text)}
    expressions = " ".join([*QUERIES, *(rule["expr"] for rule in RULES)])
    for name, selector in re.findall(r"(zanzon_\w+)(\{.*?\})?", expressions):
        assert name in served
        for label in re.findall(r"(\w+)=", selector):
            assert re.search(rf"^{name}\{{.*\b{label}=", text, re.MULTILINE)
    documented = re.findall(r"`(zanzon_\w+)`", (ROOT / "docs/operation/monitoring.md").read_text())
    assert set(documented) == set(re.findall(r"^# TYPE (\w+)", text, re.MULTILINE))
