"""The routes that read assessments, their results and their files."""

import hashlib
from http import HTTPStatus

from fastapi import APIRouter, HTTPException, Request, Response
from pydantic import BaseModel

from models.language import Language, speaking
from service.api.access import Caller, KnownBuilding, KnownEntry, only
from service.api.context import Service
from service.api.downloads import Download
from service.api.paging import DEFAULT_LIMIT, Limit, Page, page_of
from service.api.parameters import Id, Number
from service.api.schemas import Assessment, AssessmentSummary, ResultSummary
from service.auth.roles import READERS
from service.drawings.damage_map import draw_damage_map
from service.report.document import write_report
from service.report.stored import stored_subject
from workers.result import Result
from workers.store import assessments, buildings, records
from workers.store.database import Database, NotFoundError
from workers.store.tables import AssessmentRow, FileRow, ResultRow

router = APIRouter(prefix="/v1", tags=["assessments"])


class SvgResponse(Response):
    media_type = "image/svg+xml"


class PdfResponse(Response):
    media_type = "application/pdf"


class StoredFile(BaseModel):
    name: str
    bytes: int
    sha256: str
    path: str


def whole(database: Database, entry: AssessmentRow) -> Assessment:
    assessment = Assessment.of(entry)
    if entry.result and not entry.is_pruned:
        assessment.result = assessments.load_result(database, entry.result)
    return assessment


@router.get("/buildings/{building_id}/assessments", dependencies=[only(READERS)])
def list_assessments(
    building: KnownBuilding,
    service: Service,
    request: Request,
    limit: Limit = DEFAULT_LIMIT,
    after: Id | None = None,
) -> Page[AssessmentSummary]:
    """A building's history and its drills, latest first."""
    rows = assessments.latest_first(service.database, [building.id], after, limit + 1)
    return page_of(request, rows, limit, AssessmentSummary.of)


@router.get("/assessments/{assessment_id}")
def get_assessment(entry: KnownEntry, caller: Caller, service: Service) -> Assessment:
    """An assessment's status and result. A sensor is told the status alone."""
    if caller.role not in READERS:
        return Assessment.without_findings(entry)
    return whole(service.database, entry)


@router.get(
    "/assessments/{assessment_id}/map.svg", dependencies=[only(READERS)], response_class=SvgResponse
)
def get_map(entry: KnownEntry, service: Service, lang: Language = "en") -> str:
    """The damage map, drawn on the revision that was assessed."""
    row = _result_for("map", entry)
    building = buildings.load(service.database, entry.building_id, row.revision)
    with speaking(lang):
        return draw_damage_map(building, assessments.load_result(service.database, row))


@router.get(
    "/assessments/{assessment_id}/report.pdf",
    dependencies=[only(READERS)],
    response_class=PdfResponse,
)
def get_report(entry: KnownEntry, service: Service, lang: Language = "en") -> Download:
    """The report to hand to the inspecting engineer."""
    row = _result_for("report", entry)
    subject = stored_subject(service.database, entry, row, service.settings.time_zone)
    name = f"{'drill-' * entry.drill}{entry.building_id}-{entry.id}-v{row.version}-{lang}.pdf"
    with speaking(lang):
        return Download(write_report(subject), name, PdfResponse.media_type)


@router.get("/assessments/{assessment_id}/results", dependencies=[only(READERS)])
def list_results(entry: KnownEntry, service: Service) -> Page[ResultSummary]:
    """Every version of the result, newest first."""
    rows = assessments.versions(service.database, entry.id)
    return Page(items=[ResultSummary.model_validate(row) for row in rows], next=None)


@router.get("/assessments/{assessment_id}/results/{version}", dependencies=[only(READERS)])
def get_result(entry: KnownEntry, version: Number, service: Service) -> Result:
    """One version of the result, though a later one may have replaced it."""
    for row in assessments.versions(service.database, entry.id):
        if row.version == version:
            return assessments.load_result(service.database, row)
    raise NotFoundError(f"The assessment has no result of version {version}.")


@router.get("/assessments/{assessment_id}/files", dependencies=[only(READERS)])
def list_files(entry: KnownEntry, service: Service) -> Page[StoredFile]:
    """The record's files as they were posted, and then the roof's."""
    items = [
        StoredFile(
            name=file.name,
            bytes=len(file.data),
            sha256=hashlib.sha256(file.data).hexdigest(),
            path=f"/v1/assessments/{entry.id}/files/{number}",
        )
        for number, file in enumerate(_files(service.database, entry), 1)
    ]
    return Page(items=items, next=None)


@router.get(
    "/assessments/{assessment_id}/files/{number}",
    dependencies=[only(READERS)],
    response_class=Response,
)
def get_file(entry: KnownEntry, number: Number, service: Service) -> Download:
    """One of those files, byte for byte."""
    files = _files(service.database, entry)
    if not 1 <= number <= len(files):
        raise NotFoundError(f"The assessment has {len(files)} files.")
    return Download(files[number - 1].data, files[number - 1].name)


def _result_for(wanted: str, entry: AssessmentRow) -> ResultRow:
    if entry.result is None:
        detail = f"There is no {wanted}: the assessment's status is '{entry.status}'."
        raise HTTPException(HTTPStatus.CONFLICT, detail)
    return entry.result


def _files(database: Database, entry: AssessmentRow) -> list[FileRow]:
    """The base's and then the roof's, with a file that serves both only once."""
    base, roof = (records.files(database, n) if n else [] for n in (entry.record_id, entry.roof_id))
    return [*base, *(file for file in roof if all(file.data != each.data for each in base))]
