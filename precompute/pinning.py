"""The detailed method's many pushovers, one for each hinge, in batches over the cores."""

from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from typing import NamedTuple

import numpy as np

from models.arrays import Floats
from models.building.schema import Direction
from models.frame.structure import frame_of
from models.frame.twins import counterparts, leaders_of
from models.pace import CORES
from precompute.contribution import BasicModel, Hinge

Progress = Callable[[int, int], None]  # pushovers done, and in all

BATCH_SPRINGS = 2**15  # of all its variants together, which take 8 MB
LEAST_BATCH, MOST_BATCH = 4, 32


class Batch(NamedTuple):
    basic: BasicModel
    hinges: list[Hinge]


def detailed_decreases(
    basics: dict[Direction, list[BasicModel]],
    hinges: dict[Direction, list[Hinge]],
    progress: Progress | None = None,
    threads: int = CORES,
) -> dict[Direction, Floats]:
    """D_r by direction, sense and hinge."""
    wanted = {d: of_first_twins(pushes[0], hinges[d]) for d, pushes in basics.items()}
    batches = [batch for d in basics for basic in basics[d] for batch in _batches(basic, wanted[d])]
    found: dict[tuple[object, ...], float] = {}
    with ThreadPoolExecutor(threads) as pool:
        results = pool.map(lambda batch: batch.basic.detailed_decreases(batch.hinges), batches)
        for (basic, pinned), decreases in zip(batches, results, strict=True):
            found |= {(basic, *hinge): each for hinge, each in zip(pinned, decreases, strict=True)}
            if progress:
                progress(len(found), sum(len(batch.hinges) for batch in batches))
    return {
        d: np.array([[found[basic, *hinge] for hinge in wanted[d]] for basic in pushes])
        for d, pushes in basics.items()
    }


def of_first_twins(basic: BasicModel, hinges: list[Hinge]) -> list[Hinge]:
    """Of frames that are alike, only the first has its hinges pinned."""
    frames = frame_of(basic.model.structure, "element").repeat(2)
    first = counterparts(frames, leaders_of(basic.model))
    return [first[hinge].tolist() for hinge in hinges]


def _batches(basic: BasicModel, hinges: list[Hinge]) -> Iterator[Batch]:
    """Each within one frame, so that the other frames keep their twins."""
    size = min(max(BATCH_SPRINGS // len(basic.model.springs), LEAST_BATCH), MOST_BATCH)
    places = basic.model.parts.hinges
    distinct = dict.fromkeys(map(tuple, hinges))
    for _, group in groupby(distinct, lambda hinge: places[hinge[0]].place.frame):
        own = list(map(list, group))
        for start in range(0, len(own), size):
            yield Batch(basic, own[start : start + size])
