"""The onsets of the intensity curve, beside full assessments at every 0.1 of intensity.

Takes the names of example buildings. With ZANZON_RECORDS it also scales each strong real record
to the intensity from which the curve has moderate damage, and prints the R that it gives.
"""

import os
import sys
import time
from collections.abc import Sequence
from itertools import count
from pathlib import Path

from benchmarks.sweep import strong_records
from models.building.reading import read_building
from models.building.schema import Building
from models.damage.residual import GRADES
from models.frame.warm_up import warm_up
from models.motion.code_earthquake import FILE_OPTIONS, as_file, code_earthquake
from models.motion.measures import measure
from models.motion.reading import read_record
from models.motion.record import Record
from precompute.building import precompute
from precompute.cache import afresh
from precompute.intensity import WAVES, intensity_curve
from service import examples
from workers.assessment import assess
from workers.result import Result

BELOW = 0.2  # of intensity, under an onset, where the search for the true one begins


def compare(building: Building, real: Sequence[Record]) -> None:
    precomputed = precompute(building)
    seeds = range(building.uncertainty.seed, building.uncertainty.seed + WAVES)
    files = [as_file(code_earthquake(building.site, seed), "wave") for seed in seeds]
    waves = [read_record([file], FILE_OPTIONS) for file in files]
    began = time.process_time()
    curve = intensity_curve(building, precomputed, afresh)
    print(f"{building.id}: the curve takes {time.process_time() - began:.0f} s of processor")
    first = curve.points[0]

    def shaken(record: Record, scale: float, known: float, intensity: float) -> Result:
        """At `intensity`, for a record that has the `known` one at `scale`."""
        wanted = scale * 10 ** ((intensity - known) / 2)
        return assess(building, precomputed, record, scale=wanted).result

    def has_passed(event: str, result: Result) -> bool:
        if event == "drift_limit":
            return any(each.code in ("drift_limit", "collapse") for each in result.reasons)
        return result.r < GRADES["minor" if event == "moderate" else "none"]

    for event, onset in curve.onsets:
        for intensity in count(onset - BELOW, 0.1) if onset else ():
            results = (shaken(each, first.scale, first.jma_intensity, intensity) for each in waves)
            if any(has_passed(event, each) for each in results):
                print(f"  {event}: from {onset} by the curve, first seen at {intensity:.1f}")
                break
    if real and (onset := curve.onsets.moderate):
        known = [(each, measure(each).jma_intensity) for each in real]
        rs = sorted(shaken(each, 1, at, onset).r for each, at in known if at)
        print(f"  real records at {onset}: R", ", ".join(f"{r:.2f}" for r in rs))


def main() -> None:
    folder = os.environ.get("ZANZON_RECORDS")
    real = [record for _, record in strong_records(Path(folder))] if folder else []
    warm_up()
    for name in sys.argv[1:] or ["rc3-e", "rc5-b", "rc7-t"]:
        compare(read_building(examples.read(name), name), real)


if __name__ == "__main__":
    main()
