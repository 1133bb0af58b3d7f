"""How well the first period is measured: buildings of known period under real records.

ZANZON_RECORDS=... python -m benchmarks.periods
"""

import os
from collections.abc import Callable, Iterator
from itertools import product
from pathlib import Path

import numpy as np

from models.arrays import Floats
from models.motion.reading import read_record
from models.motion.record import SourceFile
from models.motion.roof.periods import first_period
from models.motion.signals import resample
from tests.roof.swaying import FRAME, WALL, noisy, roof_of, shear_modes, softening_roof_of

DT_S = 0.01
PERIODS_S = (0.2, 0.4, 0.8, 1.5, 3, 6)
MODES = shear_modes(1), FRAME, WALL
WRONG = 0.1
RECORDS = (
    "knet/MYG0041103111446.NS",
    "knet/KNG0012408091957.EW",
    "kiknet/NGNH311106302345.NS2",
    "jma_csv/AA06EA01.csv",
    "csmip/CICCC.RAW",
    "geonet/20161113_110259_WTMC_20.V2A",
    "peer_at2/RSN1106_KOBE_KJM000.AT2",
    "peer_at2/RSN6_IMPVALL.I_I-ELC180.AT2",
    "peer_at2/Rinaldi228.AT2",
)


Trial = Callable[[Floats, Floats], tuple[Floats, Floats]]
TRIALS: dict[str, Trial] = {
    "Noise of 0.1 % of the peak": lambda b, r: (noisy(b, 0.001), noisy(r, 0.001, 2)),
    "Noise of 1 %": lambda b, r: (noisy(b, 0.01), noisy(r, 0.01, 2)),
    "Noise of 10 %": lambda b, r: (noisy(b, 0.1), noisy(r, 0.1, 2)),
    "Clocks 0.03 s apart": lambda b, r: (b[3:], r[:-3]),
    "Clocks 0.5 s apart": lambda b, r: (b[50:], r[:-50]),
    "Clocks 3 s apart": lambda b, r: (b[:-300], r[300:]),
    "Roof's gain 3 times too high": lambda b, r: (noisy(b, 0.001), noisy(3 * r, 0.001, 2)),
    "Base and roof swapped": lambda b, r: (noisy(r, 0.001), noisy(b, 0.001, 2)),
}


def grounds() -> Iterator[Floats]:
    for name in RECORDS:
        data = (Path(os.environ["ZANZON_RECORDS"]) / name).read_bytes()
        component = read_record([SourceFile(name, data)]).horizontals[0]
        ground = resample(component.demeaned, component.dt_s, DT_S)[:18000]
        yield ground / np.abs(ground).max()


def errors(base: Floats, roof: Floats, before_s: float, after_s: float) -> list[float]:
    """Over the whole record, any period that the building has had is right."""
    found = first_period(base, roof, DT_S).periods
    truths = np.clip(found.whole_s or 0, before_s, after_s), before_s, after_s
    periods = found.whole_s, found.before_s, found.after_s
    return [abs((each or np.nan) / truth - 1) for each, truth in zip(periods, truths, strict=True)]


def show(name: str, rows: list[list[float]]) -> None:
    table = np.array(rows)
    given = table[np.isfinite(table)]
    shares = " | ".join(f"{share:.0%}" for share in np.isfinite(table).mean(axis=0))
    sizes = [f"{np.percentile(given, q):.1%}" if len(given) else "" for q in (95, 100)]
    print(f"| {name} | {len(rows)} | {shares} | {' | '.join(sizes)} | {(given > WRONG).sum()} |")


def main() -> None:
    motions = list(grounds())
    print("| Trial | Cases | Whole | Before | After | Error, 95 % | Worst | Over 10 % |")
    print("|---" * 8 + "|")
    cases = [
        (ground, roof_of(ground, DT_S, period, MODES[(i + j) % len(MODES)]), period)
        for (i, ground), (j, period) in product(enumerate(motions), enumerate(PERIODS_S))
    ]
    for name, trial in TRIALS.items():
        show(name, [errors(*trial(base, roof), period, period) for base, roof, period in cases])
    softening = [
        errors(noisy(g, 0.001), noisy(softening_roof_of(g, DT_S, t, 1.5 * t), 0.001, 2), t, 1.5 * t)
        for g, t in product(motions, PERIODS_S)
    ]
    show("The period lengthens by half", softening)


if __name__ == "__main__":
    main()
