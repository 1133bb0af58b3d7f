"""The routes that change a building's history."""

import time
from http import HTTPStatus
from typing import Annotated, Any

from fastapi import APIRouter, Depends, HTTPException, Request, Response

from models.language import Phrase
from service.api.access import Caller, KnownBuilding, KnownEntry, only
from service.api.assessments import whole
from service.api.bodies import RECORD_UPLOAD_OPENAPI, RecordUpload
from service.api.context import Context, Service
from service.api.reports import VISIT_OPENAPI, VOID_OPENAPI, VisitReport, VoidReason, visit_of
from service.api.schemas import Assessment, Receipt
from service.auth.roles import EDITORS, RECORDERS
from service.intake import Intake, Posted
from workers.store import assessments, buildings
from workers.store.tables import UNFINISHED, AssessmentRow
from workers.visits import VisitKind

PATIENCE_S = 5  # for the result of a visit, which takes no analysis
_POLL_S = 0.02

router = APIRouter(prefix="/v1", tags=["history"])

_VISIT_ROUTE: dict[str, Any] = {
    "dependencies": [only(EDITORS)],
    "status_code": HTTPStatus.CREATED,
    "responses": {202: {"model": Assessment, "description": "Stored, and waiting its turn"}},
    "openapi_extra": VISIT_OPENAPI,
}


async def _admitted(request: Request) -> Intake:
    intake: Intake = request.app.state.intake
    await intake.admit()
    return intake


@router.post(
    "/buildings/{building_id}/records",
    dependencies=[only(RECORDERS)],
    status_code=HTTPStatus.ACCEPTED,
    responses={200: {"model": Receipt, "description": "The record was posted before"}},
    openapi_extra=RECORD_UPLOAD_OPENAPI,
)
async def post_record(
    intake: Annotated[Intake, Depends(_admitted)],
    building: KnownBuilding,
    upload: RecordUpload,
    caller: Caller,
    service: Service,
    response: Response,
) -> Receipt:
    """Store a record and queue its assessment. Both are on disk before the answer is sent."""
    entry = await intake.store(service.database, Posted(building.id, upload, caller.name))
    service.workers.wake()
    response.status_code = HTTPStatus.ACCEPTED if entry.is_new else HTTPStatus.OK
    response.headers["Location"] = f"/v1/assessments/{entry.id}"
    return Receipt.model_validate(entry)


def _visit_route(kind: VisitKind, description: str) -> None:
    @router.post(
        f"/buildings/{{building_id}}/{kind}s",
        name=f"post_{kind}",
        description=description,
        **_VISIT_ROUTE,
    )
    def post_visit(
        row: KnownBuilding,
        report: VisitReport,
        caller: Caller,
        service: Service,
        response: Response,
    ) -> Assessment:
        if report.envelope.is_overtaken(row.shaken_at):
            detail = Phrase(
                "A record has come or gone since the visit began. Give the visit's time."
            )
            raise HTTPException(HTTPStatus.CONFLICT, detail)
        visit = visit_of(
            report, kind, buildings.load(service.database, row.id, row.revision_number)
        )
        entry = assessments.accept_visit(
            service.database, row.id, visit, report.envelope.time, caller.name
        )
        entry = _awaited(service, entry)
        if entry.status in UNFINISHED:
            response.status_code = HTTPStatus.ACCEPTED
        response.headers["Location"] = f"/v1/assessments/{entry.id}"
        return whole(service.database, entry)


_visit_route(
    "inspection",
    "Replace the estimates of these hinges, storeys or dampers by the levels seen on site. "
    "A damper is sound below level 3, to be replaced at 3, and broken above.",
)
_visit_route(
    "repair",
    "Return these hinges or storeys to intact, and replace these dampers by new ones. "
    '`{"hinges": "all"}` does so for them all.',
)


@router.post(
    "/assessments/{assessment_id}/void", dependencies=[only(EDITORS)], openapi_extra=VOID_OPENAPI
)
def void(entry: KnownEntry, reason: VoidReason, caller: Caller, service: Service) -> Receipt:
    """Take a false record, inspection or repair out of the history, and revise the later ones."""
    assessments.void(service.database, entry.number, reason, caller.name)
    service.workers.wake()
    return Receipt.model_validate(assessments.get(service.database, entry.id))


@router.delete("/assessments/{assessment_id}/void", dependencies=[only(EDITORS)])
def reinstate(entry: KnownEntry, caller: Caller, service: Service) -> Receipt:
    """Put a voided entry back in its place."""
    assessments.reinstate(service.database, entry.number, caller.name)
    service.workers.wake()
    return Receipt.model_validate(assessments.get(service.database, entry.id))


def _awaited(service: Context, entry: AssessmentRow) -> AssessmentRow:
    service.workers.wake()
    deadline = time.monotonic() + PATIENCE_S
    while entry.status in UNFINISHED and time.monotonic() < deadline:
        time.sleep(_POLL_S)
        entry = assessments.get(service.database, entry.id)
    return entry
