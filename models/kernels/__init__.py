"""How kernels are compiled, and the records that they work on.

Kernels allocate nothing and hold no lock, so threads run them side by side. They also run as
plain Python, with NUMBA_DISABLE_JIT=1.
"""

import zlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Annotated, Any, Protocol, TypeVar, cast, get_type_hints, overload

import numba
import numpy as np
from numpy.typing import NDArray

from models.arrays import Flags, Floats, Integers
from models.kernels.lanes_llvm import teach_numba
from models.sources import cache_folder, digest

Function = TypeVar("Function", bound=Callable[..., Any])
Record = TypeVar("Record")

# Field types of a record, beside float and bool. Unsigned indices spare a check for negative ones.
Index = Annotated[int, np.uint32]
Pair = Annotated[Floats, (np.float64, 2)]

# numba does not notice a change in a callee that lives in another file, hence the hash. Nor does it
# use what another installation has compiled, hence the place.
_HERE = Path(__file__).parent
_SOURCES = digest(_HERE, _HERE.parent / "hysteresis", _HERE.parent / "frame")
_CACHE = cache_folder(f"kernels-{_SOURCES}-{zlib.crc32(bytes(_HERE)):08x}")
if _CACHE:
    numba.config.CACHE_DIR = str(_CACHE)

# Without numba's runtime, passing arrays costs no atomic reference counting.
_OPTIONS = {"nogil": True, "_nrt": False, "error_model": "numpy", "fastmath": {"contract"}}
_INTERNAL = {**_OPTIONS, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}

teach_numba()


def is_compiled() -> bool:
    """Whether an earlier run has left kernels on disk."""
    return bool(_CACHE and any(_CACHE.rglob("*.nbi")))


def entry_kernel(function: Function) -> Function:
    """Compile a function that Python calls, and keep it on disk."""
    return cast(Function, numba.njit(cache=bool(_CACHE), **_OPTIONS)(function))


def kernel(function: Function) -> Function:
    """Compile a function that only other kernels call."""
    return cast(Function, numba.njit(**_INTERNAL)(function))


def inlined(function: Function) -> Function:
    """Compile a small function into the kernels that call it."""
    return cast(Function, numba.njit(forceinline=True, **_INTERNAL)(function))


def spliced(function: Function) -> Function:
    """Like `inlined`, for a function that calls large kernels: it saves compiling those again."""
    return cast(Function, numba.njit(inline="always", **_INTERNAL)(function))


class Table(Protocol[Record]):
    """An array of records whose fields are those that the class `Record` annotates."""

    def __len__(self) -> int: ...
    @overload
    def __getitem__(self, index: int) -> Record: ...
    @overload
    def __getitem__(self, index: slice | Integers | Flags) -> "Table[Record]": ...
    @overload
    def __setitem__(self, index: int, record: Record) -> None: ...
    @overload
    def __setitem__(self, index: Integers, record: "Table[Record]") -> None: ...
    def __array__(self) -> NDArray[Any]: ...
    def copy(self) -> "Table[Record]": ...


def table(record: type[Record], length: int) -> Table[Record]:
    """A table of zeros."""
    return cast(Table[Record], np.zeros(length, _dtype(cast(Any, record))))


@cache
def _dtype(record: type) -> np.dtype[np.void]:
    hints = get_type_hints(record, include_extras=True)
    fields = [(name, getattr(hint, "__metadata__", [hint])[0]) for name, hint in hints.items()]
    return np.dtype((np.record, np.dtype(fields, align=True)))


def column(records: Table[Record], field: str) -> Floats:
    """One field of every record, as a view."""
    return cast(Floats, cast(Any, records)[field])


def raw_bytes(records: Table[Record]) -> NDArray[np.uint8]:
    """The memory of a table, as a view."""
    return np.frombuffer(cast(Any, records), np.uint8)
