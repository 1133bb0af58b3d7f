"""What is precomputed, kept under a hash of all that it depends on."""

import functools
import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import Protocol, TypeVar

from pydantic import BaseModel

import models
from models.building.schema import Building
from models.sources import cached_bytes, digest
from precompute.building import precompute
from precompute.pinning import Progress
from precompute.result import Method, Precomputed

Document = TypeVar("Document", bound=BaseModel)


class Keep(Protocol):
    """A cache: the user's folder, or the service's store."""

    def __call__(
        self, key: str, kind: type[Document], compute: Callable[[], Document], /
    ) -> Document: ...


def cache_key(building: Building, subject: str) -> str:
    """`subject` tells apart what is kept for one building, like the methods of E_r."""
    return hashlib.sha256(f"{building.fingerprint()} {subject} {maker()}".encode()).hexdigest()


def cached(key: str, kind: type[Document], compute: Callable[[], Document]) -> Document:
    """Through the user's cache folder."""

    def make() -> bytes:
        return compute().model_dump_json().encode()

    return cached_bytes("buildings", f"{key}.json", make, kind.model_validate_json)


def afresh(key: str, kind: type[Document], compute: Callable[[], Document]) -> Document:
    """No cache at all."""
    return compute()


def cached_precompute(
    building: Building, method: Method, progress: Progress | None = None
) -> Precomputed:
    key = cache_key(building, method)
    return cached(key, Precomputed, lambda: precompute(building, method, progress))


@functools.cache
def maker() -> str:
    """A hash of the code that is in every key."""
    return digest(Path(models.__file__).parent, Path(__file__).parent)
