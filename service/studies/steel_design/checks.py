"""One direction of a building against its criteria, by the code that checks a real earthquake."""

from collections.abc import Iterator

from models.building.schema import Building, Direction
from models.building.schema.whole import StoreyModel
from models.damage.condition import Condition
from models.frame.model import build_model
from models.frame.time_step import converged_response
from precompute.building import precompute
from precompute.studies.steel_design.waves import Level, Wave
from service.studies.steel_design.result import Check, StoreyPeaks
from workers.directions import direction_result
from workers.performance.criteria import DEFAULT_MATRIX, checked

CHECKED_LEVELS: tuple[Level, ...] = ("great", "extreme")


def checks_of(building: Building, direction: Direction, wave: Wave) -> Iterator[Check]:
    """Each wave meets the intact building."""
    alone = {"frames": tuple(building.frames_in(direction)), "storey_model": StoreyModel()}
    # The criteria need no E_r, so the quick method will do.
    prepared = precompute(building.model_copy(update=alone), "invariable-drift").directions[
        direction
    ]
    intact = Condition.intact(build_model(building, direction), prepared.shear_critical)
    matrix = building.criteria or DEFAULT_MATRIX
    for level in CHECKED_LEVELS:
        response = converged_response(intact.model, building, *wave.at(level)).response
        result = direction_result(prepared, intact.after_response(response), response)
        rows = [row for row in matrix if row.name == level] or matrix
        criteria = checked(rows, {direction: result})
        yield Check(
            level=level,
            collapsed=response.collapsed,
            passed=False if response.collapsed else criteria and criteria.passed,
            lines=criteria.lines if criteria else [],
            storeys=[
                StoreyPeaks(
                    storey=each.storey,
                    peak_drift=each.peak_drift,
                    ductility=max(h.ductility for h in result.hinges if h.storey == each.storey),
                )
                for each in result.storeys
            ],
        )
