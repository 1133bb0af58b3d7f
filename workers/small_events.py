"""Which records can do without their files, and whether that still holds at a replay.

The margins are our own.
"""

import numpy as np

from models.building.schema import Building
from models.damage.condition import Condition
from models.damage.residual import YIELDED
from models.language import Phrase
from models.motion.record import Record
from models.motion.sketch import Sketched, from_sketch, to_sketch
from models.notice import Notice
from precompute.result import Precomputed
from workers import consequences
from workers.assessment import assess, intact
from workers.conclusion import Conditions
from workers.result import Result

MARGIN_TO_PRUNE = 3  # room for a weaker revision, and for the second opinion's variants
MARGIN_AT_REPLAY = 1.25  # room for the error of a sketch

SKETCHED = Notice.of(
    "record_pruned",
    Phrase(
        "The files of this small record were pruned. It was assessed again from a coarse copy, so "
        "the figures of its shaking are approximate."
    ),
)
NO_LONGER_SMALL = Notice.of(
    "pruned_record_matters",
    Phrase(
        "With the building's present file and history, this record is no longer small. If you have "
        "its files, post them again."
    ),
)


def sketch_if_small(
    building: Building, precomputed: Precomputed, record: Record, result: Result
) -> bytes | None:
    """A damaged spring answers to the faintest shaking, so only an undamaged building's will do."""
    is_marked = any(hinge.level for hinge in consequences.hinges_of(result))
    if result.r < 1 or is_marked or consequences.damper_wear(result):
        return None
    sketch, state = to_sketch(record), intact(building, precomputed)
    stronger = from_sketch(sketch).scaled(MARGIN_TO_PRUNE)
    return None if _harms(building, precomputed, stronger, state) else sketch


def with_any_doubt(
    building: Building, precomputed: Precomputed, record: Record, prior: Conditions
) -> Record:
    """A sketch that may bear on R is marked, so that R is only an upper bound from there on."""
    if not isinstance(record, Sketched):
        return record
    has_yielded = any(each.level.max() >= YIELDED for each in prior.values())
    if has_yielded or _harms(building, precomputed, record.scaled(MARGIN_AT_REPLAY), prior):
        return record.noting(SKETCHED, NO_LONGER_SMALL)
    return record.noting(SKETCHED)


def abridged(result: Result) -> Result:
    """What is kept of a pruned result: its findings, and all that a later entry looks up in it."""
    no_parts: dict[str, list[object]] = {"storeys": [], "hinges": [], "dampers": []}
    directions = {d: each.model_copy(update=no_parts) for d, each in result.directions.items()}
    bulk = dict.fromkeys(("motion", "criteria", "energy", "comfort", "contents", "roof"))
    steps: dict[str, list[str]] = {"processing": [], "processing_ja": []}
    return result.model_copy(update={"directions": directions, **bulk, **steps})


def _harms(building: Building, precomputed: Precomputed, record: Record, prior: Conditions) -> bool:
    result, after = assess(building, precomputed, record, prior)
    is_changed = any(not np.array_equal(_marks(prior[d]), _marks(after[d])) for d in after)
    return is_changed or consequences.has_strained_fittings(result)


def _marks(condition: Condition) -> list[float]:
    """All that shaking leaves behind but for its peaks, which count once they pass a limit."""
    wear, dampers = condition.wear, condition.model.parts.dampers
    worn = (wear.cause_to_replace(*each) is not None for each in enumerate(dampers))
    of_hinges = *condition.level, *condition.fatigue, *condition.spent
    return [condition.collapsed, *of_hinges, *wear.fatigue, *wear.plastic_ratio, *worn]
