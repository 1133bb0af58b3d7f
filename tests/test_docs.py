"""What the manual names exists, and what it tells a user to write is read."""

import re
import shlex
import subprocess
from collections import Counter

import pytest
import typer
import yaml
from typer.testing import CliRunner

from models.building.reading import read_building
from models.building.schema.demands import CABINETS
from precompute.building import precompute
from service.cli.main import app
from service.settings import Settings
from tests.buildings import load
from tests.manual import ROOT, blocks, read
from workers.performance.criteria import DEFAULT_MATRIX

TWINS = ["README.md", "README.ja.md"]
PAGES = [*TWINS, *sorted(str(page.relative_to(ROOT)) for page in ROOT.glob("docs/**/*.md"))]
CHAPTERS = [
    f"docs/{name}.md"
    for name in (
        *("getting-started", "building-file", "sensors", "operation", "api"),
        *("method", "verification", "performance", "architecture"),
    )
]
ZANZON = typer.main.get_command(app)


def links(page):
    """Each as the path from the root, and the anchor."""
    found = re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", read(page))
    here = ROOT / page
    return [
        (str((here.parent / path).resolve().relative_to(ROOT)) if path else page, anchor)
        for path, anchor in found
    ]


def anchors(page):
    headings = re.findall(r"^#+ (.+)", read(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def commands(page):
    """Those in blocks and in the text, as words without comments."""
    text = read(page).replace("\\\n", " ")
    found = re.findall(r"(?:^ *|`|\$ |\$\()((?:zanzon|make|uv|pipx) [^`\n)]+)", text, re.MULTILINE)
    return [shlex.split(each, comments=True) for each in found]


def figures(page):
    """Japanese writes 1 where English has "one" or "a"."""
    prose = re.sub(r"\]\(.*?\)", "", read(page))
    return Counter(each for each in re.findall(r"\d+(?:[.,]\d+)*", prose) if each != "1")


def test_the_readmes_have_the_same_commands_links_and_figures():
    english, japanese = TWINS
    assert commands(japanese) == commands(english) != []
    assert figures(japanese) == figures(english)
    (to_japanese, *rest), (to_english, *twinned) = links(english), links(japanese)
    assert (to_japanese, to_english) == ((japanese, ""), (english, ""))
    assert [(path.replace(".ja.", "."), anchor) for path, anchor in twinned] == rest


def test_make_knows_the_readmes_targets_and_passes_on_their_arguments(monkeypatch):
    """Really running them would install, and run these tests again."""
    for inherited in ("MAKEFLAGS", "ARGS"):  # from the make that runs the tests
        monkeypatch.delenv(inherited, raising=False)
    asked = [words for words in commands("README.md") if words[0] == "make"]
    runs = [subprocess.check_output([*each, "--dry-run"], cwd=ROOT, text=True) for each in asked]
    demo, test, at_once = (re.findall(r"^\.venv/bin/(.*)", run, re.MULTILINE)[-1] for run in runs)
    assert (demo.split(), at_once.split()) == (["zanzon", "demo"], ["zanzon", "demo", "--no-serve"])
    assert test.startswith("pytest")


def test_the_readme_lists_the_chapters_and_they_lead_to_every_page():
    assert re.findall(r"^\| \[.*?\]\((.*?)\)", read("README.md"), re.MULTILINE) == CHAPTERS
    reached = {path for chapter in CHAPTERS for path, _ in links(chapter)}
    reached |= {path for page in reached if page.endswith(".md") for path, _ in links(page)}
    assert set(PAGES) - reached - set(TWINS) - set(CHAPTERS) == set()


@pytest.mark.parametrize("page", PAGES)
def test_every_link_leads_to_a_file_and_a_heading(page):
    for path, anchor in links(page):
        assert (ROOT / path).exists()
        assert not anchor or anchor in anchors(path)


@pytest.mark.parametrize("page", PAGES)
def test_every_command_exists_and_has_the_flags_that_it_is_given(page):
    for program, *words in commands(page):
        if program != "zanzon":
            continue
        command = ZANZON
        while words and hasattr(command, "commands") and not words[0].startswith("-"):
            command = command.commands[words.pop(0)]
        flags = {"--help", *(flag for option in command.params for flag in option.opts)}
        assert {word for word in words if word.startswith("--")} <= flags


def test_help_shows_flags_without_a_value_and_arguments_in_one_pair_of_brackets():
    shown = CliRunner().invoke(app, ["study", "damping", "--help"], env={"NO_COLOR": "1"}).output
    assert "[BUILDING] [FILE]..." in shown
    assert "--json" in shown
    assert "<bool>" not in shown


@pytest.mark.parametrize("page", PAGES)
def test_no_command_has_slipped_out_of_its_block(page):
    prose = re.sub(r"```.*?```", "", read(page), flags=re.DOTALL)
    assert re.findall(r"^(?:zanzon|api|python|make) .*", prose, re.MULTILINE) == []


def test_the_table_of_settings_has_every_one():
    """The cache is found before any settings are read."""
    rows = re.findall(r"^\| (`ZANZON_.*?) \|", read("docs/operation.md"), re.MULTILINE)
    listed = re.findall(r"ZANZON_(\w+)", " ".join(rows))
    assert sorted(listed) == sorted(["CACHE", *map(str.upper, Settings.model_fields)])


@pytest.mark.parametrize("page", ["building-file", "buildings/storey-models", "buildings/houses"])
def test_the_building_file_of_the_manual_precomputes_without_a_warning(page):
    (text,) = blocks(f"docs/{page}.md", "yaml")
    assert precompute(read_building(text.encode(), page)).warnings == []


def test_the_manuals_keys_for_steel_dampers_and_criteria_make_a_building_with_the_defaults():
    pages = ["building-file", "buildings/steel", "buildings/dampers", "buildings/criteria"]
    parts = [block for page in pages for block in blocks(f"docs/{page}.md", "yaml")]
    building = load({key: each for text in parts for key, each in yaml.safe_load(text).items()})
    assert len(precompute(building).directions["x"].dampers) == 3
    assert (building.criteria, building.contents) == (DEFAULT_MATRIX, CABINETS)
