"""The store as it is before the earthquake, and what it holds afterwards."""

from typing import NamedTuple

from sqlalchemy import func, select

from benchmarks.storm.region import KINDS
from models.building.reading import read_building
from models.building.schema import Building
from precompute.cache import cache_key, cached_precompute, maker
from precompute.result import Precomputed
from service import examples
from workers.jobs.prepared import METHOD
from workers.store import tables
from workers.store.tables import AssessmentRow, BuildingRow, JobRow, PrecomputedRow, RevisionRow


class Kind(NamedTuple):
    building: Building
    precomputed: Precomputed


def prepared_kinds():
    buildings = {kind: read_building(examples.read(kind), kind) for kind in KINDS}
    return {kind: Kind(each, cached_precompute(each, METHOD)) for kind, each in buildings.items()}


def building_files(plots):
    """Each plot's file, and what it says."""
    files = {plot: plot.building_file() for plot in plots}
    return {plot: (file, read_building(file, plot.id)) for plot, file in files.items()}


def stock(database, files, kinds):
    """Each building gets its own copy of its kind's precompute, under its own hash."""
    with database.writing() as session:
        session.add_all(BuildingRow(id=p.id, revision_number=1, rank=f"4{p.id}") for p in files)
        session.flush()
        for plot, (file, building) in files.items():
            own = kinds[plot.kind].precomputed.model_copy(update={"building": plot.id})
            key = cache_key(building, METHOD)
            session.add(PrecomputedRow(key=key, made_by=maker(), document=own.model_dump_json()))
            session.add(
                RevisionRow(
                    building_id=plot.id,
                    number=1,
                    name=building.name,
                    latitude=building.site.latitude,
                    longitude=building.site.longitude,
                    required_is=building.gymnasium and building.gymnasium.required_is,
                    source=file,
                    job=JobRow(kind="precompute", building_id=plot.id, status="done"),
                )
            )


def first_results(database):
    """By building: when it came, its R and its priority."""
    result = tables.ResultRow
    query = select(AssessmentRow.building_id, AssessmentRow.first_result_at)
    query = query.add_columns(result.r, result.priority).join(AssessmentRow.result)
    with database.reading() as session:
        return {row.building_id: row for row in session.execute(query)}


def is_settled(database):
    """No entry waits for a result, and no alert for its delivery."""
    waiting = (
        select(AssessmentRow.id).where(AssessmentRow.status.in_(tables.UNFINISHED)),
        select(tables.AlertRow.id).filter_by(is_dispatched=False),
        select(tables.DeliveryRow.id).filter_by(status="pending"),
    )
    with database.reading() as session:
        return not any(session.scalar(query.limit(1)) for query in waiting)


def stored_bytes(database):
    """Of the large columns, before any compression."""
    columns = {
        "files": tables.FileRow.data,
        "result": tables.ResultRow.document,
        "state": tables.ConditionRow.data,
        "alerts": tables.AlertRow.document,
    }
    with database.reading() as session:
        return {name: session.scalar(func.sum(func.length(c))) for name, c in columns.items()}


def size_on_disk(database):
    with database.reading() as session:
        connection = session.connection()
        if connection.dialect.name == "postgresql":
            return session.scalar(func.pg_database_size(func.current_database()))
        pages = "SELECT page_count * page_size FROM pragma_page_count, pragma_page_size"
        return connection.exec_driver_sql(pages).scalar()
