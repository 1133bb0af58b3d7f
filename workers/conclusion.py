"""What the conditions of a building come to: its R, its priority, and the reasons for that."""

from collections.abc import Mapping, Sequence
from importlib.metadata import version

from models.building.schema import Building, Direction
from models.damage import residual
from models.damage.condition import Condition
from models.damage.priority import PRIORITY_OF_GRADE
from models.damage.roof_response import RoofResponse
from models.frame.history import Response
from models.language import Phrase
from precompute.result import Precomputed
from workers.directions import direction_result
from workers.findings import findings, upper_bound
from workers.performance import criteria
from workers.performance.of_response import comfort_of, contents_of, energy_of
from workers.performance.reserves import energy_damage, index_shortfall, residual_indices
from workers.performance.roof import fallen_fittings, roof_result
from workers.performance.spent_energy import spent_energy
from workers.result import Result, Timing

Conditions = dict[Direction, Condition]


def conclude(
    building: Building,
    precomputed: Precomputed,
    before: Conditions,
    after: Conditions,
    responses: Mapping[Direction, Response],
    roofs: Mapping[Direction, RoofResponse],
    missed: Sequence[Phrase] = (),
) -> Result:
    """All of a result but what it says of the record."""
    weighted = precomputed.directions
    directions = {d: direction_result(weighted[d], after[d], responses.get(d)) for d in after}
    governing = min(after, key=lambda d: (directions[d].r, -after[d].worst_drift.max()))
    grade = residual.grade(directions[governing].r)
    matrix = criteria.matrix_of(building, directions)
    checked = criteria.checked(matrix, directions)
    roof = building.gymnasium and roof_result(building, building.gymnasium, after, roofs)
    indices = residual_indices(building, precomputed, after, directions)
    absorbed = energy_damage(after, responses)
    more = [
        *criteria.failure(matrix, checked, PRIORITY_OF_GRADE[grade]),
        *(fallen_fittings(roof) if roof else ()),
        *index_shortfall(indices or {}, PRIORITY_OF_GRADE[grade]),
        *spent_energy(absorbed or {}),
    ]
    found = findings(directions, grade, building.analysis, more)
    standing = {d: response for d, response in responses.items() if not response.collapsed}
    in_doubt = any(each.in_doubt.any() for each in after.values())
    if in_doubt:
        after_urgent = sum(finding.priority == "urgent" for finding in found)
        found.insert(after_urgent, upper_bound(found[0].priority, missed))
    beyond_r = [finding.notice for finding in found if finding.notice.code != "grade"]
    return Result(
        building=building.id,
        building_hash=building.fingerprint(),
        record_hash=None,
        program_version=version("zanzon"),
        method=precomputed.method,
        r=directions[governing].r,
        r_is_upper_bound=in_doubt,
        r_before=min(before[d].capacity(weighted[d].contributions) for d in before),
        inspected=any(each.inspected.any() for each in after.values())
        and not any(each.worsened for each in after.values()),
        grade=grade,
        priority=found[0].priority,
        reasons=[finding.notice for finding in found],
        governing_direction=governing,
        warnings=[*beyond_r, *precomputed.warnings],
        motion=None,
        processing=[],
        timing=Timing(response_s=0),
        directions=directions,
        criteria=checked,
        energy={d: energy_of(each) for d, each in standing.items()} or None,
        comfort={
            d: comfort_of(each, building.comfort.threshold_m_s)
            for d, each in standing.items()
            if not roof  # the floor that sways is a hall's roof, on which nobody is
        }
        or None,
        contents={
            d: contents_of(each, building.contents, weighted[d].periods_s[0], on_roof=not roof)
            for d, each in standing.items()
        }
        or None,
        roof=roof,
        seismic_index=indices,
        energy_damage=absorbed,
    )
