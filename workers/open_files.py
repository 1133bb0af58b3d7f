"""The limit on open files and sockets."""

import sys
from contextlib import suppress


def allow_many_files() -> None:
    """Each sensor keeps one open, and the usual limit is 1,024."""
    if sys.platform != "win32":
        import resource

        most = resource.getrlimit(resource.RLIMIT_NOFILE)[1]
        with suppress(ValueError):  # macOS calls it infinite, and then refuses that
            resource.setrlimit(resource.RLIMIT_NOFILE, (most, most))
