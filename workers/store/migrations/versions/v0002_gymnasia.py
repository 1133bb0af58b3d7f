"""What the portfolio shows of a gymnasium."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.add_column("revisions", sa.Column("required_is", sa.Double()))
    op.add_column("revisions", sa.Column("intact_is", sa.Double()))
    op.add_column("results", sa.Column("fittings", sa.String(length=16)))
    op.add_column("results", sa.Column("strained_fittings", sa.Boolean()))
    op.add_column("results", sa.Column("residual_is", sa.Double()))
