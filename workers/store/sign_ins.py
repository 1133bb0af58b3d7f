"""The browsers that have signed in, by the digests of their keys."""

from collections.abc import Hashable
from datetime import timedelta

from sqlalchemy import delete, func, select

from workers.store import clock
from workers.store.database import Database
from workers.store.tables import SignInRow, TokenRow


def add(database: Database, digest: str, token_id: int, lifetime: timedelta) -> None:
    """Keep this one, and forget those that have expired."""
    with database.writing() as session:
        now = clock.now(session)
        session.execute(delete(SignInRow).where(SignInRow.expires_at <= now))
        session.add(SignInRow(digest=digest, token_id=token_id, expires_at=now + lifetime))


def token_of(database: Database, digest: str) -> TokenRow | None:
    """None once the sign-in has expired or ended, or its token is revoked."""
    query = select(TokenRow).join(SignInRow)
    query = query.where(SignInRow.digest == digest, TokenRow.revoked_at.is_(None))
    with database.reading() as session:
        return session.scalar(query.where(SignInRow.expires_at > clock.now(session)))


def state_of_access(database: Database) -> Hashable:
    """It changes whenever a token is revoked, and whenever a sign-in ends or expires."""
    revoked = select(func.count(TokenRow.revoked_at)).scalar_subquery()
    query = select(revoked, func.count(SignInRow.digest), func.max(SignInRow.expires_at))
    with database.reading() as session:
        return session.execute(query.where(SignInRow.expires_at > clock.now(session))).one()


def end(database: Database, digest: str) -> None:
    with database.writing() as session:
        session.execute(delete(SignInRow).filter_by(digest=digest))
