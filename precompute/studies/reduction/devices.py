"""The dampers of a storey model: the frame's own braces, each behind a lever and a spring.

A damper keeps its properties along its axis, so that its force, ductility, stroke and fatigue
remain those of the real one. Its `effective_ratio` is then alpha times the cosine of its slope,
and its `support_kn_m` the pseudo-brace as one brace feels it (Soeta 2024, Eqs. 3-14 to 3-19).
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from models.building.dampers import Damper
from models.building.schema import Brb
from models.building.schema.storey_model import MAX_DAMPERS
from models.frame.model import Model
from precompute.studies.reduction.states import Characteristics

LEAST_ALPHA = 0.01
ALIKE = (0.02, 0.05, 0.1, 0.3, 100)  # widths of a class of alpha, tried until a storey's all fit


class Fitted(NamedTuple):
    damper: Damper
    alpha: float
    k_bs: float

    @property
    def acts(self) -> bool:
        """As alpha or K_d passes through zero so does K_bs, and no spring is softer than none."""
        return abs(self.alpha) >= LEAST_ALPHA and self.k_bs > 0


def fitted_dampers(model: Model, values: Characteristics, *, partial_states: bool) -> list[Fitted]:
    alpha = values.alpha(partial_states=partial_states).tolist()
    k_bs = values.k_bs(partial_states=partial_states).tolist()
    return list(map(Fitted, model.parts.dampers, alpha, k_bs))


def groups_in(storey: int, fitted: Sequence[Fitted]) -> list[list[Fitted]]:
    """Those of one device and one slope that stretch alike become one damper of many copies."""
    acting = [each for each in fitted if each.damper.place.storey == storey and each.acts]
    for width in ALIKE:
        groups = defaultdict(list)
        for each in acting:
            slope = round(abs(each.damper.per_drift), 6)
            groups[each.damper.name, slope, round(abs(each.alpha) / width)].append(each)
        if len(groups) <= MAX_DAMPERS:
            break
    return list(groups.values())


def device_keys(group: Sequence[Fitted]) -> dict[str, Any]:
    first = group[0].damper
    count = sum(each.damper.copies for each in group)
    squares = sum(each.damper.copies * (each.alpha * each.damper.per_drift) ** 2 for each in group)
    own_support = first.keys.support_kn_m or np.inf
    keys = first.keys.model_dump(exclude_defaults=True, exclude={"shape", "support_kn_m"})
    keys |= {"count": count, "effective_ratio": (squares / count) ** 0.5}
    if isinstance(first.keys, Brb):  # a storey model has no length to find it from
        keys["stiffness_kn_m"] = 1 / (1 / first.skeleton.stiffness - 1 / own_support)
    if flexibility := squares / sum(each.k_bs for each in group) + 1 / own_support:
        keys["support_kn_m"] = 1 / flexibility
    return keys
