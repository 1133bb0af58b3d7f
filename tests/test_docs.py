"""What the manual tells a user to type works."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from models.building.reading import read_building
from models.building.schema.demands import CABINETS
from precompute.building import precompute
from tests.buildings import load
from workers.performance.criteria import DEFAULT_MATRIX

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


def test_the_commands_of_the_readme_draw_a_map(tmp_path):
    (script,) = (block for block in blocks("README.md", "sh") if block.startswith("zanzon"))
    (tmp_path / "tests").symlink_to(ROOT / "tests")
    path = {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    printed = subprocess.check_output(["sh", "-ec", script], cwd=tmp_path, env=os.environ | path)
    assert b"Estimated R = 0." in printed
    assert "<svg" in (tmp_path / "hall.svg").read_text("utf-8")
    assert (tmp_path / "hall.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("page", ["building-file", "buildings/storey-models", "buildings/houses"])
def test_the_building_file_of_the_manual_precomputes_without_a_warning(page):
    (text,) = blocks(f"docs/{page}.md", "yaml")
    assert precompute(read_building(text.encode(), page)).warnings == []


def test_the_manuals_keys_for_steel_dampers_and_criteria_make_a_building_with_the_defaults():
    (whole,) = blocks("docs/building-file.md", "yaml")
    parts = [
        b
        for page in ("steel", "dampers", "criteria")
        for b in blocks(f"docs/buildings/{page}.md", "yaml")
    ]
    building = load(
        {key: each for text in [whole, *parts] for key, each in yaml.safe_load(text).items()}
    )
    assert len(precompute(building).directions["x"].dampers) == 3
    assert (building.criteria, building.contents) == (DEFAULT_MATRIX, CABINETS)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    for target, anchor in re.findall(r"\]\(([^)#:]+)#?([^):]*)\)", page.read_text("utf-8")):
        text = (page.parent / target).read_text("utf-8", errors="replace")  # it may be a picture
        headings = re.findall(r"^#+ (.+)", text, re.MULTILINE)
        assert not anchor or anchor in [heading.lower().replace(" ", "-") for heading in headings]
