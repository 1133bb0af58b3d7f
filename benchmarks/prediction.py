"""Soeta's predictions against time histories, wave by wave, for docs/studies/prediction.md.

ZANZON_RECORDS=... python -m benchmarks.prediction [peaks] [perception] [frame]
"""

import os
import sys
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

import numpy as np

from models.building.schema import Building
from models.frame.model import build_model
from models.frame.variation import with_elastic_frames
from models.motion.processing import prepare
from models.motion.reading import read_record
from models.motion.record import SourceFile
from precompute.studies.prediction.cases import case_of, time_history
from precompute.studies.prediction.earthquake import LEVELS, Earthquake, on_bedrock, recorded
from precompute.studies.prediction.result import Case, Compared
from precompute.studies.prediction.subjects import Family, Subject
from service.studies.tables import Table
from tests.buildings import example, load
from tests.studies.soeta_towers import TOWERS, appendix_tower

RECORDS = {
    "Tohoku, TKYH12, 300 s": "kiknet/TKYH121103111446.EW2",
    "Tohoku, Tsukidate, 300 s": "knet/MYG0041103111446.EW",
    "Kaikoura, Waiau, 164 s": "geonet/20161113_110259_WTMC_20.V2A",
    "Tottori, Yonago, 300 s": "jma_csv/AA06EA01.csv",
    "Kobe, JMA, 150 s": "peer_at2/RSN1106_KOBE_KJM000.AT2",
    "El Centro, 54 s": "peer_at2/RSN6_IMPVALL.I_I-ELC180.AT2",
}
TOHOKU = next(iter(RECORDS))
LONG_S = 240  # the thesis's code wave lasts 234 s
OIL = {"relief_m_s": 0.02}


def tower(damping: float = 0.02) -> Building:
    return load(example("tower30") | {"damping": {"kind": "initial", "ratio": damping}})


@cache
def layouts(damping: float = 0.02) -> list[Subject]:
    return list(Family(tower(damping), "x").layouts())


def appendix(damping: float = 0.02, **options: float) -> list[Subject]:
    keys = (appendix_tower(n, below, damping, **options) for n in TOWERS for below in (True, False))
    return [Family(load(each), "x").own for each in keys]


def waves(level: int, **options: float) -> list[Earthquake]:
    """One by one, since their mean would flatter the prediction."""
    together = on_bedrock(tower().site, LEVELS[level], **options)
    return [together._replace(waves=[each]) for each in together.waves]


@cache
def record(name: str) -> list[Earthquake]:
    path = Path(os.environ["ZANZON_RECORDS"], RECORDS[name])
    motion = prepare(
        read_record([SourceFile(path.name, path.read_bytes())]), 90, longest_period_s=6
    )
    return [recorded(motion.x, motion.dt_s)]


def cases(
    subjects: Sequence[Subject], earthquakes: Sequence[Earthquake], *, yielding: bool = False
) -> list[Case]:
    models = [each.model if yielding else with_elastic_frames(each.model) for each in subjects]
    return [
        case_of(subject, each, time_history(subject.building, model, each))
        for subject, model in zip(subjects, models, strict=True)
        for each in earthquakes
    ]


def within(figures: Sequence[Compared], tolerance: float) -> str:
    return f"{np.mean([f.error is not None and abs(f.error) <= tolerance for f in figures]):.0%}"


def spread(figures: Sequence[Compared]) -> str:
    errors = [each.error for each in figures if each.error is not None]
    return "{:+.0%} ({:+.0%} to {:+.0%})".format(*np.percentile(errors, [50, 0, 100]))


PEAK_HEADINGS = "Case", "Runs", "Drifts within 15 %", "Shears within 15 %", "Error of peak drift"


def peak_row(name: str, found: Sequence[Case]) -> list[str]:
    storeys = [storey for case in found for storey in case.storeys]
    drifts, shears = [each.drift for each in storeys], [each.shear_kn for each in storeys]
    peaks = spread([each.peak_drift for each in found])
    return [name, str(len(found)), within(drifts, 0.15), within(shears, 0.15), peaks]


def peaks() -> Iterator[Table]:
    by_level = {level: cases(layouts(), waves(level)) for level in LEVELS}
    rows = [peak_row(f"tower30, level {level}", found) for level, found in by_level.items()]
    rows.append(peak_row("Appendix 4A, level 2", cases(appendix(), waves(2))))
    rows.append(peak_row("The same, oil dampers", cases(appendix(**OIL), waves(2))))
    rows += [peak_row(f"tower30, {name}", cases(layouts(), record(name))) for name in RECORDS]
    yielding = cases(layouts(), waves(2), yielding=True)
    rows.append(peak_row("tower30, level 2, frame may yield", yielding))
    yield Table("Storey models", PEAK_HEADINGS, rows)

    own = Family(tower(), "x").own
    slopes = [[name, f"{own.second_mode_ratio(*record(name)):.1f}"] for name in RECORDS]
    yield Table("Spectrum at the second period over the first", ["Record", "Ratio"], slopes)
    pairs = [(each.two_mass, each.equivalent) for each in by_level[2] if each.two_mass]
    periods = [Compared(predicted=a.period_s, time_history=b.period_s) for a, b in pairs]
    dampings = [Compared(predicted=a.damping, time_history=b.damping) for a, b in pairs]
    yield Table("Two masses", ["Period", "Damping"], [[spread(periods), spread(dampings)]])
    ratios = [[s.layout, f"{s.elastic_period / s.system.mode_period:.3f}"] for s in layouts()]
    yield Table("Elastic period over the bare frame's", ["Layout", "Ratio"], ratios)


def perception() -> Iterator[Table]:
    """At the 1 % of damping that chapter 5 has."""
    subjects = [*layouts(0.01), *appendix(0.01)]
    shakings = {"Level 2, 120 s": waves(2), f"Level 2, {LONG_S} s": waves(2, duration_s=LONG_S)}
    rows = []
    for name, earthquakes in (shakings | {name: record(name) for name in RECORDS}).items():
        found = [each.perception for each in cases(subjects, earthquakes)]
        by_c_h = [each.time_s for each in found]
        direct = [
            each.time_s.model_copy(update={"predicted": each.one_mass_time_s}) for each in found
        ]
        judged = (cell for each in (by_c_h, direct) for cell in (within(each, 0.1), spread(each)))
        rows.append([name, str(len(found)), *judged])
    headings = "Waves", "Runs", "By C_h, within 10 %", "Error", "One mass, within 10 %", "Error"
    yield Table("Perception time", headings, rows)


def frame() -> Iterator[Table]:
    """The time histories are of tower30's members, and not of its storey model."""
    building = tower()
    own, model = Family(building, "x").own, build_model(building, "x")
    trials = {
        "Level 2, elastic frame": (with_elastic_frames(model), waves(2)),
        "Level 2, frame may yield": (model, waves(2)),
        TOHOKU: (model, record(TOHOKU)),
    }
    rows = []
    for name, (members, earthquakes) in trials.items():
        found = [case_of(own, each, time_history(building, members, each)) for each in earthquakes]
        rows.append([*peak_row(name, found), spread([each.perception.time_s for each in found])])
    yield Table("The frame", [*PEAK_HEADINGS, "Error of perception time"], rows)


if __name__ == "__main__":
    for part in (peaks, perception, frame):
        if part.__name__ in sys.argv or not sys.argv[1:]:
            for table in part():
                print(table.markdown(), end="\n\n", flush=True)
