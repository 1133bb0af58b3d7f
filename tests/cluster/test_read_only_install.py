"""The service as a hardened container runs it: not as root, with no install or home to write to."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from contextlib import ExitStack
from pathlib import Path
from tempfile import TemporaryDirectory

import httpx
import pytest

from tests.cluster.servers import unprivileged
from tests.processes.forks import ZANZON
from tests.service.harness import PATIENCE_S, ROOT, Service, shaking


def link_or_copy(source, target):
    try:
        os.link(source, target)
    except OSError:
        shutil.copy(source, target)


def within_reach(folder, stand_in, *unneeded):
    """The folder, or its likeness if it lies where the user cannot go, as in root's home."""
    if subprocess.run(["test", "-x", folder], **unprivileged()).returncode == 0:
        return Path(folder)
    ignore = shutil.ignore_patterns(*unneeded)
    return shutil.copytree(folder, stand_in, ignore=ignore, copy_function=link_or_copy)


@pytest.fixture
def machine():
    """A folder that the user may read, where only `data` can be written."""
    with TemporaryDirectory(prefix="zanzon-install-") as name:
        folder = Path(name)
        folder.chmod(0o755)
        for package in ("models", "precompute", "workers", "service"):
            ignore = shutil.ignore_patterns("__pycache__")
            shutil.copytree(ROOT / package, folder / "install" / package, ignore=ignore)
        subprocess.run(["chmod", "-R", "a=rX", folder / "install"], check=True)
        (folder / "home").mkdir(0o555)
        (folder / "data").mkdir(0o700)
        os.chown(folder / "data", unprivileged().get("user", -1), -1)
        yield folder


@pytest.fixture
def start(machine):
    """Start a `zanzon` command on that machine."""
    python = within_reach(sys.base_prefix, machine / "python", "site-packages", "test")
    packages = within_reach(sysconfig.get_path("purelib"), machine / "packages")
    program = python / "bin" / f"python{sysconfig.get_python_version()}"
    env = {
        "HOME": machine / "home",
        "LD_LIBRARY_PATH": python / "lib",
        "NUMBA_OPT": "0",  # with no cache it must compile the solver, but need not optimise it
        "PYTHONPATH": f"{machine / 'install'}:{packages}",
        "ZANZON_DATA": machine / "data",
    }
    options = {"env": env, "cwd": machine / "home", "text": True, **unprivileged()}

    def start(*arguments):
        command = [program, "-S", *ZANZON[1:], *arguments]
        process = stack.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE, **options))
        stack.callback(process.kill)
        return process

    with ExitStack() as stack:
        yield start


def test_the_service_assesses_as_a_plain_user_from_a_read_only_install(start):
    server, token = start("serve", "--port", "0"), start("token", "create", "--role", "admin")
    url = re.search(r"http://\S+", server.stdout.readline())[0]
    with httpx.Client(base_url=url, trust_env=False, timeout=PATIENCE_S) as client:
        service = Service(server, client, {"admin": token.stdout.read().strip()})
        service.put("a").raise_for_status()
        assert service.assess("a", shaking(0.01))["result"]["r"] == 1
    assert Path(f"/proc/{server.pid}").stat().st_uid != 0
