"""The digests of tokens, with what each may do."""

from collections.abc import Sequence

from sqlalchemy import bindparam, select

from workers.store import audit, clock
from workers.store.database import Database, NotFoundError
from workers.store.tables import TokenRow

# Every request asks this, and it takes longer to build than to run.
_VALID = select(TokenRow).filter_by(digest=bindparam("digest"), revoked_at=None)


def add(database: Database, token: TokenRow, actor: str) -> None:
    with database.writing() as session:
        session.add(token)
        session.flush()
        audit.note(session, actor, "token.create", None, f"token {token.id}, {token.role}")


def valid(database: Database, digest: str) -> TokenRow | None:
    return database.glance(_VALID, digest=digest)


def listed(database: Database) -> Sequence[TokenRow]:
    with database.reading() as session:
        return session.scalars(select(TokenRow).order_by(TokenRow.id)).all()


def revoke(database: Database, token_id: int, actor: str) -> TokenRow:
    with database.writing() as session:
        token = session.get(TokenRow, token_id)
        if token is None:
            raise NotFoundError(f"There is no token {token_id}.")
        if token.revoked_at is None:
            token.revoked_at = clock.now(session)
            audit.note(session, actor, "token.revoke", None, f"token {token.id}, {token.role}")
        return token
