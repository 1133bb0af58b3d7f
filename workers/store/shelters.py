"""What a town asks of a gymnasium beside R: its ceiling and fittings, and its seismic index."""

from typing import NamedTuple, Protocol

from workers.consequences import MAY_FALL, FittingsState
from workers.store.tables import BuildingRow


class Shelter(NamedTuple):
    fittings: FittingsState | None = None
    intact_is: float | None = None
    residual_is: float | None = None
    required_is: float | None = None
    short_of_is: bool | None = None


class Estimated(Protocol):
    @property
    def r(self) -> float | None: ...
    @property
    def r_is_upper_bound(self) -> bool: ...
    @property
    def warning(self) -> str | None: ...


def shelter_of(building: BuildingRow) -> Shelter:
    revision, latest = building.revision, building.latest
    found = (latest.fittings, latest.residual_is) if latest else (None, None)
    return shelter(building, revision.required_is, revision.intact_is, *found)


def shelter(
    building: Estimated,
    required_is: float | None,
    intact_is: float | None,
    fittings: FittingsState | None,
    residual_is: float | None,
) -> Shelter:
    """The last two are of the latest result. Its bad news holds, and its good news only with R."""
    if required_is is None:
        return Shelter()
    is_certain = building.r is not None and not (building.r_is_upper_bound or building.warning)
    is_short = any(each is not None and each < required_is for each in (intact_is, residual_is))
    return Shelter(
        fittings=fittings if fittings and (is_certain or fittings in MAY_FALL) else "unknown",
        intact_is=intact_is,
        residual_is=None if building.r is None else residual_is,
        required_is=required_is,
        short_of_is=is_short if is_short or is_certain else None,
    )
