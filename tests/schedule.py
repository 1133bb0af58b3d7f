"""The order of the files, which keeps every core busy and compiles the solver once."""

from functools import cache

import pytest
from filelock import FileLock

from models.frame.warm_up import warm_up
from models.kernels import is_compiled
from models.sources import cache_folder

_OWN_SOLVER = "tests/cluster/test_read_only_install.py"
_NO_SOLVER = ("tests/motion/", "tests/building/", "tests/alerts/")
_LONGEST = (
    "tests/service/test_commands.py",
    "tests/cluster/test_failures.py",
    "tests/service/test_fuzzing.py",
    "tests/ingest/test_live.py",
)
# While one process fills a cold cache, the others have tests that need none. Servers come late,
# since an idle one costs too, but their longest files not so late that one is left to run alone.
_ORDER = (
    _OWN_SOLVER,
    "tests/solver/test_history.py",
    *_NO_SOLVER,
    *(f"tests/{name}/" for name in ("solver", "assessment", "steel", "studies", "drawings")),
    *_LONGEST,
    "",
)


def pytest_collection_modifyitems(items):
    def place(item):
        return next(n for n, start in enumerate(_ORDER) if item.nodeid.startswith(start))

    items.sort(key=place)


@pytest.hookimpl(tryfirst=True)
def pytest_runtest_setup(item):
    is_one_of_many = hasattr(item.config, "workerinput")
    if is_one_of_many and not item.nodeid.startswith((_OWN_SOLVER, *_NO_SOLVER)):
        _await_solver()


@cache
def _await_solver():
    """The first process to need it compiles it, and the others wait rather than do so too."""
    if folder := cache_folder("tests"):
        with FileLock(folder / "solver.lock"):
            if not is_compiled():
                warm_up()
