"""The first schema."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None

TEXT = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "audit",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("time", sa.DateTime(), nullable=False),
        sa.Column("actor", TEXT, nullable=False),
        sa.Column("action", TEXT, nullable=False),
        sa.Column("building_id", TEXT),
        sa.Column("subject", TEXT, nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_audit"),
    )
    op.create_index("ix_audit_building_id", "audit", ["building_id"])
    op.create_table(
        "buildings",
        sa.Column("id", TEXT, nullable=False),
        sa.Column("revision_number", sa.Integer(), nullable=False),
        sa.Column("status", sa.String(length=16), nullable=False),
        sa.Column("monitoring", sa.String(length=16), nullable=False),
        sa.Column("priority", sa.String(length=16)),
        sa.Column("held_priority", sa.String(length=16)),
        sa.Column("warning", TEXT),
        sa.Column("r", sa.Double()),
        sa.Column("r_is_upper_bound", sa.Boolean(), nullable=False),
        sa.Column("grade", sa.String(length=16)),
        sa.Column("latest_result_id", sa.Integer()),
        sa.Column("shaken_at", sa.DateTime()),
        sa.Column("shaking_is_undated", sa.Boolean(), nullable=False),
        sa.Column("jma_intensity", sa.Double()),
        sa.Column("rank", TEXT, nullable=False),
        sa.Column("alert_id", TEXT),
        sa.Column("alerted_at", sa.DateTime()),
        sa.Column("reminded_at", sa.DateTime()),
        sa.Column("acknowledged_by", TEXT),
        sa.Column("acknowledged_at", sa.DateTime()),
        sa.Column("error", TEXT),
        sa.Column("error_ja", TEXT),
        sa.PrimaryKeyConstraint("id", name="pk_buildings"),
    )
    op.create_index("ix_buildings_rank", "buildings", ["rank"])
    op.create_table(
        "changes",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("building_id", TEXT, nullable=False),
        sa.Column("assessment_id", TEXT),
        sa.PrimaryKeyConstraint("id", name="pk_changes"),
    )
    op.create_table(
        "events",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("time", sa.DateTime(), nullable=False),
        sa.PrimaryKeyConstraint("id", name="pk_events"),
    )
    op.create_index("ix_events_time", "events", ["time"])
    op.create_table(
        "heartbeats",
        sa.Column("worker_id", TEXT, nullable=False),
        sa.Column("alive_until", sa.DateTime(), nullable=False),
        sa.PrimaryKeyConstraint("worker_id", name="pk_heartbeats"),
    )
    op.create_table(
        "precomputed",
        sa.Column("key", TEXT, nullable=False),
        sa.Column("made_by", TEXT, nullable=False),
        sa.Column("document", TEXT, nullable=False),
        sa.PrimaryKeyConstraint("key", name="pk_precomputed"),
    )
    op.create_index("ix_precomputed_made_by", "precomputed", ["made_by"])
    op.create_table(
        "subscriptions",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("name", TEXT, nullable=False),
        sa.Column("channel", sa.String(length=16), nullable=False),
        sa.Column("target", TEXT, nullable=False),
        sa.Column("shown_target", TEXT, nullable=False),
        sa.Column("signing_secret", TEXT),
        sa.Column("buildings", sa.JSON(none_as_null=True)),
        sa.Column("min_priority", sa.String(length=16), nullable=False),
        sa.Column("language", sa.String(length=16), nullable=False),
        sa.Column("drills", sa.Boolean(), nullable=False),
        sa.Column("sensors", sa.Boolean(), nullable=False),
        sa.Column("no_damage", sa.Boolean(), nullable=False),
        sa.Column("digests", sa.Boolean(), nullable=False),
        sa.Column("heartbeat_hour", sa.Integer()),
        sa.Column("last_heartbeat_at", sa.DateTime(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("deleted_at", sa.DateTime()),
        sa.PrimaryKeyConstraint("id", name="pk_subscriptions"),
    )
    op.create_table(
        "tokens",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("digest", TEXT, nullable=False),
        sa.Column("name", TEXT, nullable=False),
        sa.Column("role", TEXT, nullable=False),
        sa.Column("buildings", sa.JSON(none_as_null=True)),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("revoked_at", sa.DateTime()),
        sa.PrimaryKeyConstraint("id", name="pk_tokens"),
        sa.UniqueConstraint("digest", name="uq_tokens_digest"),
    )
    op.create_table(
        "alerts",
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("id", TEXT, nullable=False),
        sa.Column("kind", sa.String(length=16), nullable=False),
        sa.Column("building_id", TEXT),
        sa.Column("subject", TEXT, nullable=False),
        sa.Column("drill", sa.Boolean(), nullable=False),
        sa.Column("priority", sa.String(length=16)),
        sa.Column("raised_at", sa.DateTime(), nullable=False),
        sa.Column("document", TEXT, nullable=False),
        sa.Column("is_dispatched", sa.Boolean(), nullable=False),
        sa.ForeignKeyConstraint(["building_id"], ["buildings.id"], name="fk_alerts_building_id"),
        sa.PrimaryKeyConstraint("number", name="pk_alerts"),
        sa.UniqueConstraint("id", name="uq_alerts_id"),
    )
    op.create_index("ix_alerts_is_dispatched", "alerts", ["is_dispatched"])
    op.create_index("ix_alerts_of_building", "alerts", ["building_id", "number"])
    op.create_index("ix_alerts_subject", "alerts", ["subject"])
    op.create_table(
        "deliveries",
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("id", TEXT, nullable=False),
        sa.Column("subscription_id", sa.Integer(), nullable=False),
        sa.Column("topic", TEXT, nullable=False),
        sa.Column("only_building_id", TEXT),
        sa.Column("urgency", sa.Integer(), nullable=False),
        sa.Column("status", sa.String(length=16), nullable=False),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("error", TEXT),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("first_due_at", sa.DateTime(), nullable=False),
        sa.Column("due_at", sa.DateTime(), nullable=False),
        sa.Column("lease_until", sa.DateTime()),
        sa.Column("finished_at", sa.DateTime()),
        sa.ForeignKeyConstraint(
            ["subscription_id"], ["subscriptions.id"], name="fk_deliveries_subscription_id"
        ),
        sa.PrimaryKeyConstraint("number", name="pk_deliveries"),
        sa.UniqueConstraint("id", name="uq_deliveries_id"),
    )
    op.create_index("ix_deliveries_of_topic", "deliveries", ["subscription_id", "topic", "number"])
    op.create_index("ix_deliveries_status", "deliveries", ["status"])
    op.create_table(
        "jobs",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("kind", sa.String(length=16), nullable=False),
        sa.Column("building_id", TEXT, nullable=False),
        sa.Column("waits_for", sa.Integer()),
        sa.Column("prune_before", sa.DateTime()),
        sa.Column("status", sa.String(length=16), nullable=False),
        sa.Column("error", TEXT),
        sa.Column("attempts", sa.Integer(), nullable=False),
        sa.Column("deaths", sa.Integer(), nullable=False),
        sa.Column("stuck_at", sa.Integer()),
        sa.Column("lease_key", TEXT),
        sa.Column("lease_until", sa.DateTime()),
        sa.Column("due_at", sa.DateTime(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("finished_at", sa.DateTime()),
        sa.ForeignKeyConstraint(["building_id"], ["buildings.id"], name="fk_jobs_building_id"),
        sa.ForeignKeyConstraint(["waits_for"], ["jobs.id"], name="fk_jobs_waits_for"),
        sa.PrimaryKeyConstraint("id", name="pk_jobs"),
    )
    op.create_index("ix_jobs_building_id", "jobs", ["building_id"])
    op.create_index("ix_jobs_status", "jobs", ["status"])
    op.create_table(
        "records",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("building_id", TEXT, nullable=False),
        sa.Column("identity", TEXT, nullable=False),
        sa.Column("posted_as", TEXT),
        sa.Column("start", sa.DateTime()),
        sa.Column("units", TEXT),
        sa.Column("dt_s", sa.Double()),
        sa.Column("azimuths_deg", sa.JSON(), nullable=False),
        sa.Column("channels", sa.JSON(), nullable=False),
        sa.Column("scale", sa.Double(), nullable=False),
        sa.Column("remarks", sa.JSON(), nullable=False),
        sa.Column("fault", TEXT),
        sa.Column("fault_ja", TEXT),
        sa.Column("is_whole", sa.Boolean(), nullable=False),
        sa.Column("peak_m_s2", sa.Double(), nullable=False),
        sa.Column("end", sa.DateTime()),
        sa.Column("strong_start", sa.DateTime()),
        sa.Column("strong_end", sa.DateTime()),
        sa.Column("is_pruned", sa.Boolean(), nullable=False),
        sa.Column("sketch", sa.LargeBinary()),
        sa.ForeignKeyConstraint(["building_id"], ["buildings.id"], name="fk_records_building_id"),
        sa.PrimaryKeyConstraint("id", name="pk_records"),
        sa.UniqueConstraint("building_id", "identity", name="uq_records_building_id_identity"),
    )
    op.create_index("ix_records_posted_as", "records", ["building_id", "posted_as"])
    op.create_table(
        "sensors",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("building_id", TEXT, nullable=False),
        sa.Column("name", TEXT, nullable=False),
        sa.Column("edition", TEXT, nullable=False),
        sa.Column("settings", sa.JSON(), nullable=False),
        sa.Column("epochs", sa.JSON(), nullable=False),
        sa.Column("inventory", sa.LargeBinary()),
        sa.Column("is_vital", sa.Boolean(), nullable=False),
        sa.Column("state", sa.String(length=16), nullable=False),
        sa.Column("health", sa.JSON(), nullable=False),
        sa.Column("valid_until", sa.DateTime()),
        sa.Column("turned_at", sa.DateTime()),
        sa.Column("down_since", sa.DateTime()),
        sa.Column("is_announced_down", sa.Boolean(), nullable=False),
        sa.Column("disturbances", sa.Integer(), nullable=False),
        sa.Column("last_refusal", TEXT),
        sa.ForeignKeyConstraint(["building_id"], ["buildings.id"], name="fk_sensors_building_id"),
        sa.PrimaryKeyConstraint("id", name="pk_sensors"),
        sa.UniqueConstraint("building_id", "name", name="uq_sensors_building_id_name"),
    )
    op.create_table(
        "sign_ins",
        sa.Column("digest", TEXT, nullable=False),
        sa.Column("token_id", sa.Integer(), nullable=False),
        sa.Column("expires_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(["token_id"], ["tokens.id"], name="fk_sign_ins_token_id"),
        sa.PrimaryKeyConstraint("digest", name="pk_sign_ins"),
    )
    op.create_table(
        "carried",
        sa.Column("delivery_number", sa.Integer(), nullable=False),
        sa.Column("alert_number", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(
            ["alert_number"], ["alerts.number"], name="fk_carried_alert_number"
        ),
        sa.ForeignKeyConstraint(
            ["delivery_number"], ["deliveries.number"], name="fk_carried_delivery_number"
        ),
        sa.PrimaryKeyConstraint("delivery_number", "alert_number", name="pk_carried"),
    )
    op.create_index("ix_carried_alert_number", "carried", ["alert_number"])
    op.create_table(
        "files",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("record_id", sa.Integer(), nullable=False),
        sa.Column("name", TEXT, nullable=False),
        sa.Column("is_inventory", sa.Boolean(), nullable=False),
        sa.Column("data", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(["record_id"], ["records.id"], name="fk_files_record_id"),
        sa.PrimaryKeyConstraint("id", name="pk_files"),
    )
    op.create_index("ix_files_record_id", "files", ["record_id"])
    op.create_table(
        "revisions",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("building_id", TEXT, nullable=False),
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("name", TEXT, nullable=False),
        sa.Column("latitude", sa.Double()),
        sa.Column("longitude", sa.Double()),
        sa.Column("time_zone", TEXT),
        sa.Column("is_guessed", sa.Boolean(), nullable=False),
        sa.Column("required_is", sa.Double()),
        sa.Column("intact_is", sa.Double()),
        sa.Column("checked_by", TEXT, nullable=False),
        sa.Column("source", sa.LargeBinary(), nullable=False),
        sa.Column("job_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["building_id"], ["buildings.id"], name="fk_revisions_building_id"),
        sa.ForeignKeyConstraint(["job_id"], ["jobs.id"], name="fk_revisions_job_id"),
        sa.PrimaryKeyConstraint("id", name="pk_revisions"),
        sa.UniqueConstraint("building_id", "number", name="uq_revisions_building_id_number"),
        sa.UniqueConstraint("job_id", name="uq_revisions_job_id"),
    )
    op.create_table(
        "roofs",
        sa.Column("record_id", sa.Integer(), nullable=False),
        sa.Column("sensor", TEXT),
        sa.Column("drill", sa.Boolean(), nullable=False),
        sa.Column("received_at", sa.DateTime(), nullable=False),
        sa.ForeignKeyConstraint(["record_id"], ["records.id"], name="fk_roofs_record_id"),
        sa.PrimaryKeyConstraint("record_id", name="pk_roofs"),
    )
    op.create_table(
        "assessments",
        sa.Column("number", sa.Integer(), nullable=False),
        sa.Column("id", TEXT, nullable=False),
        sa.Column("building_id", TEXT, nullable=False),
        sa.Column("kind", sa.String(length=16), nullable=False),
        sa.Column("time", sa.DateTime(), nullable=False),
        sa.Column("drill", sa.Boolean(), nullable=False),
        sa.Column("provisional", sa.Boolean(), nullable=False),
        sa.Column("sensor", TEXT),
        sa.Column("record_id", sa.Integer()),
        sa.Column("roof_id", sa.Integer()),
        sa.Column("event_id", sa.Integer()),
        sa.Column("visit", TEXT),
        sa.Column("of_structure", sa.Boolean(), nullable=False),
        sa.Column("of_dampers", sa.Boolean(), nullable=False),
        sa.Column("of_fittings", sa.Boolean(), nullable=False),
        sa.Column("note", TEXT),
        sa.Column("voided", sa.Boolean(), nullable=False),
        sa.Column("superseded_by", TEXT),
        sa.Column("status", sa.String(length=16), nullable=False),
        sa.Column("generation", sa.Integer(), nullable=False),
        sa.Column("result_id", sa.Integer()),
        sa.Column("second_opinion", sa.String(length=16)),
        sa.Column("announced", sa.String(length=16)),
        sa.Column("received_at", sa.DateTime(), nullable=False),
        sa.Column("first_result_at", sa.DateTime()),
        sa.Column("finished_at", sa.DateTime()),
        sa.Column("error", TEXT),
        sa.Column("error_ja", TEXT),
        sa.ForeignKeyConstraint(
            ["building_id"], ["buildings.id"], name="fk_assessments_building_id"
        ),
        sa.ForeignKeyConstraint(["event_id"], ["events.id"], name="fk_assessments_event_id"),
        sa.ForeignKeyConstraint(["record_id"], ["records.id"], name="fk_assessments_record_id"),
        sa.ForeignKeyConstraint(["roof_id"], ["roofs.record_id"], name="fk_assessments_roof_id"),
        sa.PrimaryKeyConstraint("number", name="pk_assessments"),
        sa.UniqueConstraint("id", name="uq_assessments_id"),
        sa.UniqueConstraint("record_id", name="uq_assessments_record_id"),
    )
    op.create_index("ix_assessments_event_id", "assessments", ["event_id"])
    op.create_index("ix_assessments_history", "assessments", ["building_id", "time"])
    op.create_index("ix_assessments_provisional", "assessments", ["provisional"])
    op.create_index("ix_assessments_roof_id", "assessments", ["roof_id"])
    op.create_index("ix_assessments_second_opinion", "assessments", ["second_opinion"])
    op.create_index("ix_assessments_status", "assessments", ["status"])
    op.create_table(
        "conditions",
        sa.Column("assessment_id", TEXT, nullable=False),
        sa.Column("direction", TEXT, nullable=False),
        sa.Column("key", TEXT, nullable=False),
        sa.Column("data", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["assessment_id"], ["assessments.id"], name="fk_conditions_assessment_id"
        ),
        sa.PrimaryKeyConstraint("assessment_id", "direction", name="pk_conditions"),
    )
    op.create_table(
        "results",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("assessment_id", TEXT, nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("revision", sa.Integer(), nullable=False),
        sa.Column("r", sa.Double(), nullable=False),
        sa.Column("r_is_upper_bound", sa.Boolean(), nullable=False),
        sa.Column("provisional", sa.Boolean(), nullable=False),
        sa.Column("r_before", sa.Double(), nullable=False),
        sa.Column("grade", sa.String(length=16), nullable=False),
        sa.Column("priority", sa.String(length=16), nullable=False),
        sa.Column("first_priority", sa.String(length=16)),
        sa.Column("r_dyn", sa.Double()),
        sa.Column("r_low", sa.Double()),
        sa.Column("r_high", sa.Double()),
        sa.Column("jma_intensity", sa.Double()),
        sa.Column("inspected", sa.Boolean(), nullable=False),
        sa.Column("fittings", sa.String(length=16)),
        sa.Column("strained_fittings", sa.Boolean()),
        sa.Column("residual_is", sa.Double()),
        sa.Column("damper_wear", sa.Double(), nullable=False),
        sa.Column("is_pruned", sa.Boolean(), nullable=False),
        sa.Column("created_at", sa.DateTime(), nullable=False),
        sa.Column("document", TEXT, nullable=False),
        sa.ForeignKeyConstraint(
            ["assessment_id"], ["assessments.id"], name="fk_results_assessment_id"
        ),
        sa.PrimaryKeyConstraint("id", name="pk_results"),
        sa.UniqueConstraint("assessment_id", "version", name="uq_results_assessment_id_version"),
    )
    op.create_table(
        "variants",
        sa.Column("building_id", TEXT, nullable=False),
        sa.Column("name", TEXT, nullable=False),
        sa.Column("assessment_id", TEXT, nullable=False),
        sa.Column("generation", sa.Integer(), nullable=False),
        sa.Column("key", TEXT, nullable=False),
        sa.Column("data", sa.LargeBinary(), nullable=False),
        sa.ForeignKeyConstraint(
            ["assessment_id"], ["assessments.id"], name="fk_variants_assessment_id"
        ),
        sa.ForeignKeyConstraint(["building_id"], ["buildings.id"], name="fk_variants_building_id"),
        sa.PrimaryKeyConstraint("building_id", "name", name="pk_variants"),
    )
