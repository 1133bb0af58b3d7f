"""Fatigue by rainflow counting (ASTM E1049) and Miner's rule, while the response is computed.

No history is kept: a counter holds only the reversals whose cycles have not closed.
"""

from collections.abc import Sequence
from typing import Annotated, NamedTuple

import numpy as np

from models.arrays import Floats
from models.kernels import Index, Table, column, entry_kernel, inlined, kernel, table

OPEN_REVERSALS = 64


class Life(NamedTuple):
    """It fails after N cycles of a ductility (half amplitude) of constant x N^-exponent."""

    constant: float
    exponent: float
    threshold: float  # of the ductility, up to which a cycle does no harm
    concentration: float = 1.0  # by which the part that yields exceeds the whole, beyond yield


class Watch:
    """All that is looked at in a step without a reversal."""

    spring: Index
    heading: float  # +1 or -1, or 0 before the first swing that counts
    high: float
    low: float
    gate: float  # the range of the threshold


class Count:
    damage: float
    yield_range: float
    constant: float
    power: float
    concentration: float
    depth: int
    reversals: Annotated[Floats, (np.float64, OPEN_REVERSALS)]


class Counters(NamedTuple):
    watches: Table[Watch]
    counts: Table[Count]


def new_counters(lives: Sequence[Life], yields: Floats, starts: Floats) -> Counters:
    """For springs with these yield deformations, which stand at `starts`."""
    watches, counts = table(Watch, len(lives)), table(Count, len(lives))
    constant, exponent, threshold, concentration = np.reshape(lives, (-1, len(Life._fields))).T
    column(watches, "high")[:] = column(watches, "low")[:] = starts
    column(watches, "gate")[:] = 2 * threshold * yields
    column(counts, "yield_range")[:] = 2 * yields
    column(counts, "constant")[:] = constant
    column(counts, "power")[:] = 1 / exponent
    column(counts, "concentration")[:] = concentration
    return Counters(watches, counts)


@inlined
def observe(counters: Counters, index: int, deformation: float) -> None:
    watch = counters.watches[index]
    watch.high, watch.low = max(watch.high, deformation), min(watch.low, deformation)
    if watch.high - deformation > watch.gate and watch.heading >= 0:
        _reverse(counters.counts[index], watch.high)
        watch.heading, watch.low = -1.0, deformation
    elif deformation - watch.low > watch.gate and watch.heading <= 0:
        _reverse(counters.counts[index], watch.low)
        watch.heading, watch.high = 1.0, deformation


@entry_kernel
def finish(counters: Counters) -> None:
    """End the history. What has not closed counts as half cycles."""
    for index in range(len(counters.counts)):
        watch, count = counters.watches[index], counters.counts[index]
        if watch.heading != 0:
            _reverse(count, watch.high if watch.heading > 0 else watch.low)
        for top in range(1, count.depth):
            count.damage += _of_cycle(count, _range(count, top)) / 2


@kernel
def _reverse(count: Count, deformation: float) -> None:
    if count.depth == OPEN_REVERSALS:
        # Only a long decay gets here. Its least range is the next to close in any case.
        count.damage += _of_cycle(count, _range(count, count.depth - 1))
        count.depth -= 2
    count.reversals[count.depth] = deformation
    count.depth += 1
    while count.depth > 2:
        earlier = _range(count, count.depth - 2)
        if _range(count, count.depth - 1) < earlier:
            return
        if count.depth == 3:  # it begins at the starting point
            count.damage += _of_cycle(count, earlier) / 2
            count.reversals[0] = count.reversals[1]
            count.depth -= 1
        else:
            count.damage += _of_cycle(count, earlier)
            count.depth -= 2
        count.reversals[count.depth - 1] = deformation


@inlined
def _range(count: Count, top: int) -> float:
    return float(abs(count.reversals[top] - count.reversals[top - 1]))


@inlined
def _of_cycle(count: Count, extent: float) -> float:
    ductility = extent / count.yield_range
    if ductility > 1:
        ductility = 1 + count.concentration * (ductility - 1)
    return float((ductility / count.constant) ** count.power)
