"""Which code this is. What other code left in the store's caches is not taken on trust."""

from functools import cache
from pathlib import Path

from models.sources import digest

_ROOT = Path(__file__).parents[1]


@cache
def code() -> str:
    """A hash of every package that a result comes through."""
    return digest(_ROOT / "models", _ROOT / "precompute", _ROOT / "workers")
