"""Eight numbers at once, for kernels.

The rows of a frame's matrices are a few dozen numbers long, which is too short for the compiler
to vectorise a loop by itself. So a kernel loads a stretch of a row as one value, and does its
arithmetic on that. These functions say what each operation means, and run as they stand when
nothing is compiled; `lanes_llvm` turns them into the processor's vector instructions.
"""

import numpy as np

from models.arrays import Floats

LANES = 8

Lanes = Floats  # as plain Python has them


def whole_lanes(count: int) -> int:
    return -(-count // LANES) * LANES


def padded(rows: int, columns: int) -> Floats:
    """A matrix of zeros with at least these columns, whose rows are whole, aligned lanes."""
    width = whole_lanes(columns)
    memory = np.zeros(rows * width + LANES)
    start = -memory.ctypes.data // memory.itemsize % LANES
    return memory[start : start + rows * width].reshape(rows, width)


def load(array: Floats, *place: int) -> Lanes:
    """From this entry on. Once compiled, nothing checks that they lie within its row."""
    return np.array(array[place[:-1]][place[-1] : place[-1] + LANES])


def store(lanes: Lanes, array: Floats, *place: int) -> None:
    array[place[:-1]][place[-1] : place[-1] + LANES] = lanes


def entry(array: Floats, *place: int) -> float:
    """`array[place]`, without the test for a negative index that would slow an inner loop."""
    return float(array[place])


def larger(one: Lanes, other: Lanes) -> Lanes:
    """Lane by lane. Beside a NaN it is `other`."""
    return np.where(one > other, one, other)


def smaller(one: Lanes, other: Lanes) -> Lanes:
    return np.where(one < other, one, other)


def lie_between(lanes: Lanes, lower: Lanes, upper: Lanes) -> bool:
    """All of them. A NaN does not."""
    return bool(np.all((lower <= lanes) & (lanes <= upper)))


def block_times(lanes: Lanes, matrix: Floats, row: int, col: int) -> Lanes:
    """The square block that begins at this entry, times the lanes."""
    return matrix[row : row + LANES, col : col + LANES] @ lanes
