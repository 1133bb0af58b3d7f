"""The service's settings. Each is also a variable: `port` is ZANZON_PORT."""

from datetime import timedelta
from pathlib import Path
from typing import Annotated, Any, Literal

from platformdirs import user_data_path
from pydantic import AfterValidator, BeforeValidator, Field, HttpUrl, SecretStr, ValidationError
from pydantic_settings import BaseSettings, SettingsConfigDict

from models.errors import InputError
from models.times import DEFAULT_ZONE, TimeZone
from service.urls import BrokerUrl, DatabaseUrl

Folder = Annotated[Path, AfterValidator(lambda path: path.expanduser().absolute())]
PublicUrl = Annotated[str, AfterValidator(lambda url: str(HttpUrl(url)).rstrip("/"))]
LogLevel = Annotated[Literal["debug", "info", "warning", "error"], BeforeValidator(str.lower)]


class Settings(BaseSettings):
    model_config = SettingsConfigDict(env_prefix="ZANZON_", env_ignore_empty=True, frozen=True)

    data: Folder = Field(default_factory=lambda: user_data_path("zanzon", appauthor=False))
    database_url: DatabaseUrl | None = None
    broker_url: BrokerUrl | None = None
    host: str = Field("127.0.0.1", min_length=1)
    port: int = Field(8000, ge=0, le=65535)
    workers: int = Field(2, ge=1, le=256)
    ingest: bool = True
    second_opinion: bool = True
    max_upload_mb: int = Field(100, ge=1)
    rate_limit: int = Field(30_000, ge=1)
    lease_s: float = Field(5, ge=1, le=3600)
    max_attempts: int = Field(5, ge=1)
    time_zone: TimeZone = DEFAULT_ZONE
    public_url: PublicUrl | None = None
    smtp_url: SecretStr | None = None
    digest_s: float = Field(30, ge=0, le=3600)
    remind_s: float = Field(900, ge=1, le=86_400)
    sensor_grace_s: float = Field(120, ge=1, le=86_400)
    overdue_s: float = Field(120, ge=1, le=86_400)
    retention_days: int | None = Field(None, ge=1, le=36_500)
    log_format: Literal["json", "text"] | None = None
    log_level: LogLevel | None = None

    @property
    def database(self) -> Path | str:
        """Where the store is: a PostgreSQL URL, or else the data folder."""
        return self.database_url.get_secret_value() if self.database_url else self.data

    @property
    def retention(self) -> timedelta | None:
        return timedelta(days=self.retention_days) if self.retention_days else None


def read_settings(**flags: Any) -> Settings:
    """The flags that were given, over the environment, over the defaults."""
    given = {name: value for name, value in flags.items() if value is not None}
    try:
        settings = Settings(**given)
    except ValidationError as error:
        fault = error.errors()[0]
        name = str(fault["loc"][0])
        place = f"--{name.replace('_', '-')}" if name in given else f"ZANZON_{name.upper()}"
        cause = fault["msg"].removeprefix("Value error, ")
        if not name.endswith("_url"):  # which may hold a password
            cause += f", not '{fault['input']}'"
        raise InputError(cause, place=place) from None
    if settings.broker_url and not settings.database_url:
        cause = "a broker needs a database that its workers can reach"
        raise InputError(cause, remedy="Give --database-url or ZANZON_DATABASE_URL too")
    return settings
