"""Dampers beside OpenSees's stored answers. `python -m tests.damper_reference` prints the table."""

import json
from pathlib import Path

from models.building.reading import read_building
from precompute.building import precompute
from tests import reference
from workers.assessment import assess

FOLDER = Path(__file__).parent / "data" / "dampers"
NAMES = sorted(path.stem for path in FOLDER.glob("*.yaml"))
DAMPER, HINGE = ("frame", "storey", "index"), ("frame", "member", "storey", "index", "end")


def differences(name):
    """The largest relative difference of each quantity that the building has."""
    expected = json.loads((FOLDER / f"{name}.json").read_text())
    building = read_building((FOLDER / f"{name}.yaml").read_bytes(), name)
    precomputed = precompute(building, "invariable-drift")
    found = assess(building, precomputed, reference.record(), raw=True).result.directions["x"]
    dampers = _paired(found.dampers, expected["dampers"], DAMPER)
    hinges = [] if found.is_storey_model else _paired(found.hinges, expected["hinges"], HINGE)
    drifts = zip([s.peak_drift for s in found.storeys], expected["peak_drift"], strict=True)
    pairs = {
        "drift": list(drifts),
        "damper force": _values(dampers, "peak_force_kn"),
        "damper energy": _values(dampers, "energy_knm"),
        "ductility or stroke": _values(dampers, "ductility") + _values(dampers, "stroke_m"),
        "end ductility": _values(hinges, "ductility"),
        "plastic ratio": _values(hinges, "cumulative_plastic_ratio", least=1),
        "D": _values(hinges, "fatigue_damage", least=0.01),
    }
    worst = {what: max(abs(a / b - 1) for a, b in each) for what, each in pairs.items() if each}
    return worst | {"balance": found.energy_error}


def _paired(ours, theirs, keys):
    by_place = {tuple(each[key] for key in keys): each for each in theirs}
    assert len(ours) == len(by_place)
    return [(each, by_place[tuple(getattr(each, key) for key in keys)]) for each in ours]


def _values(pairs, key, least=0):
    return [
        (getattr(ours, key), theirs[key]) for ours, theirs in pairs if theirs.get(key, 0) > least
    ]


if __name__ == "__main__":
    rows = {name: differences(name) for name in NAMES}
    headings = list(rows["frame-brb"])
    print("| Building |", " | ".join(headings), "|")
    print("|---" * (1 + len(headings)) + "|")
    for name, row in rows.items():
        cells = (f"{row[each]:.0e}" if each in row else "" for each in headings)
        print(f"| `{name}` |", " | ".join(cells), "|")
