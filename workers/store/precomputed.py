"""What is precomputed for a building, each under the hash of all that it was computed from."""

from collections.abc import Callable

from precompute.cache import Document, maker
from workers.store.database import Database
from workers.store.tables import PrecomputedRow


def find(database: Database, key: str, kind: type[Document]) -> Document | None:
    with database.reading() as session:
        row = session.get(PrecomputedRow, key)
    return kind.model_validate_json(row.document) if row else None


def obtain(
    database: Database, key: str, kind: type[Document], compute: Callable[[], Document]
) -> Document:
    """From the store, or computed now and kept there."""
    known = find(database, key, kind)
    if known is None:
        known = compute()
        with database.writing() as session:
            session.merge(
                PrecomputedRow(key=key, made_by=maker(), document=known.model_dump_json())
            )
    return known
