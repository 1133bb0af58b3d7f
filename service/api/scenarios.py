"""The routes of what the next shock would do."""

from http import HTTPStatus
from typing import Annotated

from fastapi import APIRouter, Response
from pydantic import BaseModel, Field

from models.building.schema import Building
from precompute.intensity import IntensityCurve, key_of_curve
from service import scenarios
from service.api.access import Caller, KnownBuilding, only
from service.api.bodies import described, json_body
from service.api.context import Context, Service
from service.api.parameters import Id
from service.api.schemas import Receipt
from service.auth.roles import EDITORS, READERS
from workers.jobs.prepared import METHOD
from workers.scenario import LEAST_SCALE, MOST_SCALE
from workers.store import buildings, outlooks
from workers.store.tables import BuildingRow

router = APIRouter(prefix="/v1/buildings/{building_id}", tags=["scenarios"])


class ScenarioRequest(BaseModel, extra="forbid", allow_inf_nan=False):
    shock: Id = Field(
        scenarios.LAST_RECORD,
        description="`last_record`, `code_wave`, or the id of an assessment of this building",
    )
    scale: float = Field(1, ge=LEAST_SCALE, le=MOST_SCALE, description="Multiplies the shock")


class CurveState(BaseModel):
    status: outlooks.CurveStatus = Field(description="`off` with ZANZON_SECOND_OPINION=false")
    error: str | None = Field(description="The cause, if it failed")
    revision: int = Field(description="Of the building")
    curve: IntensityCurve | None = Field(description="Null unless the status is done")


@router.post(
    "/scenarios",
    dependencies=[only(EDITORS)],
    status_code=HTTPStatus.ACCEPTED,
    openapi_extra=described({"application/json": ScenarioRequest.model_json_schema()}),
)
def post_scenario(
    building: KnownBuilding,
    wanted: Annotated[ScenarioRequest, json_body(ScenarioRequest)],
    caller: Caller,
    service: Service,
    response: Response,
) -> Receipt:
    """Run a shock on a copy of the building's present state. Nobody is alerted."""
    zone = building.revision.time_zone or service.settings.time_zone
    entry = scenarios.run(service.database, building, wanted.shock, wanted.scale, caller.name, zone)
    service.workers.wake()
    response.headers["Location"] = f"/v1/assessments/{entry.id}"
    return Receipt.model_validate(entry)


@router.get("/intensity-curve", dependencies=[only(READERS)])
def get_intensity_curve(row: KnownBuilding, service: Service) -> CurveState:
    """R of the intact building against the intensity of the shaking."""
    return curve_state(service, row, buildings.load(service.database, row.id, row.revision_number))


def curve_state(service: Context, row: BuildingRow, building: Building) -> CurveState:
    key = key_of_curve(building, METHOD)
    found = outlooks.of(service.database, row, key, is_on=service.settings.second_opinion)
    return CurveState(revision=row.revision_number, **found._asdict())
