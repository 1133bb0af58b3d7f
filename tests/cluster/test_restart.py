"""What a service that has just started does not keep its first record waiting for."""

import re
import subprocess
import sys

import pytest
from typer.main import get_command

from service.cli.main import app
from tests.cluster.installation import installed
from tests.motion.samples import EAST, NORTH, epoch, mseed, station_xml
from tests.service.fixtures import Store
from workers.store.database import open_database
from workers.store.tables import PrecomputedRow

# Python then logs every import, and numba every kernel that it loads or compiles.
TELLING = {"PYTHONPROFILEIMPORTTIME": "1", "NUMBA_DEBUG_CACHE": "1", "PYTHONUNBUFFERED": "1"}
SLOW = re.compile(r"\[cache\].*|\| +(?:scipy|obspy|numba|babel|pymseed)\b.*")


@pytest.mark.parametrize("mode", ["embedded", "cluster"])
def test_the_first_record_waits_for_no_kernel_library_or_precompute(mode, request, tmp_path):
    cluster = ()
    if mode == "cluster":
        cluster = request.getfixturevalue("database_url"), request.getfixturevalue("redis").url, 1
    with open_database(cluster[0] if cluster else tmp_path / "data") as database:
        Store(database).put("a")
        Store(database).work()
    files = [("files", ("n", mseed(NORTH))), ("files", ("e", mseed(EAST, "HNE")))]
    files.append(("inventory", ("i", station_xml(epoch(), epoch("HNE", 90)))))

    with installed(tmp_path, *cluster, **TELLING) as site:
        before = {each.log: each.log.read_text() for each in (site.server, *site.workers)}
        receipt = site.api.request("POST", "/v1/buildings/a/records", files=files)
        assert site.api.outcome(receipt)["status"] == "done"
        assert site.count(PrecomputedRow) == 1
    assert all(name in "".join(before.values()) for name in ("[cache]", "obspy"))
    assert [SLOW.findall(log.read_text()[len(old) :]) for log, old in before.items()] == [
        [] for _ in before
    ]


def commands(group, *path):
    for name, command in getattr(group, "commands", {}).items():
        yield (*path, name)
        yield from commands(command, *path, name)


def test_no_commands_help_imports_a_numerical_library():
    script = f"""
import sys
from service.cli.main import app
for path in {list(commands(get_command(app)))}:
    app([*path, "--help"], standalone_mode=False)
sys.exit(" ".join({{"numpy", "numba", "scipy", "obspy"}} & set(sys.modules)) or 0)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert "--retention-days" in done.stdout
