"""The keys for what is asked of a building: its criteria, its people's comfort, its furniture."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from models.building.schema.part import Name, Part
from models.errors import quoted
from models.language import Phrase
from models.text import plain

MAX_CRITERIA = MAX_FURNITURE = 10


def _drift(value: object) -> float:
    text = "".join(plain(str(value)).split())
    try:
        drift = 1 / float(text[2:]) if text.startswith("1/") else float(text)
    except (ValueError, ZeroDivisionError):
        drift = 0
    if not 0 < drift <= 0.5:
        wanted = Phrase("a drift like 1/75 or 0.013")
        raise ValueError(
            Phrase("expected {expected}, not {given}", expected=wanted, given=quoted(value))
        )
    return drift


Drift = Annotated[float, BeforeValidator(_drift)]
Limit = Annotated[float, Field(ge=0, le=10_000)]


class CriteriaRow(Part):
    """A row of the performance matrix. A limit of 0 means no yielding, and None no limit."""

    name: Name
    priority: Literal["medium", "high", "urgent"] = "medium"
    drift: Drift | None = None
    ductility: Limit | None = None
    plastic_ratio: Limit | None = None
    high_strength_ductility: Limit | None = None
    high_strength_plastic_ratio: Limit | None = None
    damper_ductility: Limit | None = None


class Comfort(Part):
    threshold_m_s: float = Field(0.05, ge=0.001, le=2)  # Soeta 2024 has 0.049 at 4.46 s


class Furniture(Part):
    name: Name
    height_cm: float = Field(ge=10, le=1000)
    depth_cm: float = Field(ge=5, le=1000)


# Soeta 2024, section 6.2.2
CABINETS = (
    Furniture(name="low cabinet", height_cm=110, depth_cm=45),
    Furniture(name="tall cabinet", height_cm=210, depth_cm=45),
)
