"""The colours of the drawings. None is green, which would read as permission to enter."""

from typing import NamedTuple

from models.damage.priority import Priority

PAPER = "#ffffff"
INK = "#1b2129"
MUTED = "#59636f"
STRUCTURE = "#8b95a1"
RULE = "#d5dae0"
PANEL = "#f2f4f6"
ALARM = "#b3202c"
PALE_ALARM = "#eba6ac"
PEAK_DRIFT = "#a5bdd6"
RESIDUAL_DRIFT = "#1f4068"
DAMPER = "#3f73ab"
# Ever darker, and yet light enough for lines in ink.
SHAKING = ("#f4f7fb", "#dbe6f3", "#bdd1e9", "#9bb8db", "#789dca", "#5680b5")


class Swatch(NamedTuple):
    fill: str
    lettering: str


# Each level is darker than the last, so that their order survives colour blindness and grey print.
LEVELS = (
    Swatch(PAPER, INK),
    Swatch("#fdf2c0", INK),
    Swatch("#fbc359", INK),
    Swatch("#ec7c2b", INK),
    Swatch(ALARM, PAPER),
    Swatch("#38103c", PAPER),
)

PRIORITIES: dict[Priority, Swatch] = {
    "low": Swatch(PANEL, INK),
    "medium": LEVELS[2],
    "high": LEVELS[3],
    "urgent": LEVELS[4],
}
