"""The user's cache, and a hash of source code so that nothing there outlives its maker."""

import hashlib
import os
import uuid
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

import platformdirs

Value = TypeVar("Value")


def digest(*places: Path) -> str:
    """A short hash of these files, and of the Python and the translations below these folders."""
    files = [file for p in places for file in (_sources(p) if p.is_dir() else [p])]
    return hashlib.sha256(b"\0".join(file.read_bytes() for file in files)).hexdigest()[:16]


def _sources(folder: Path) -> list[Path]:
    return sorted([*folder.rglob("*.py"), *folder.rglob("*.po")])


def cache_folder(name: str) -> Path | None:
    """A writable folder in the user's cache, or None where there can be none."""
    folder = Path(os.environ.get("ZANZON_CACHE") or platformdirs.user_cache_dir("zanzon")) / name
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError:
        return None
    return folder if os.access(folder, os.W_OK) else None


def cached_bytes(
    folder_name: str, name: str, make: Callable[[], bytes], parse: Callable[[bytes], Value]
) -> Value:
    """A cache that is unwritable, or so damaged that `parse` raises ValueError, only costs time."""
    folder = cache_folder(folder_name)
    if folder is None:
        return parse(make())
    with suppress(OSError, ValueError):
        return parse((folder / name).read_bytes())
    data = make()
    with suppress(OSError):
        draft = folder / f"{uuid.uuid4()}.part"
        draft.write_bytes(data)
        draft.replace(folder / name)
    return parse(data)
