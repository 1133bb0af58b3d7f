"""The weight that each column carries."""

from collections import defaultdict
from itertools import accumulate

from models.building.layout import Joint, Place, path_to
from models.building.schema import Building, Direction, Frame, KeyFaultError
from models.language import Phrase


def axial_forces(
    building: Building, direction: Direction, places: list[Place]
) -> dict[Place, float]:
    """Each column's compression under gravity, in kN, from the floor area that it carries."""
    frames = {frame.name: frame for frame in building.frames_in(direction)}
    _check_widths(building, list(frames.values()))
    present = set(places)
    forces: dict[Place, float] = {}
    loads: dict[tuple[str, int], float] = defaultdict(float)  # by frame and column line
    for storey in range(len(building.storeys), 0, -1):
        members = [place for place in places if place.storey == storey]
        if not any(place.kind == "column" for place in members):
            cause = Phrase(
                "storey {storey} has no column in direction {direction}",
                storey=storey,
                direction=direction,
            )
            raise KeyFaultError(("storeys", storey - 1), cause, Phrase("Add one to a frame"))
        areas = _tributary_areas(frames, members)
        per_area = building.storeys[storey - 1].weight_kn / sum(areas.values())
        for joint, area in areas.items():
            loads[joint] += area * per_area
        above, loads = loads, defaultdict(float)
        for (name, line), load in above.items():
            supports = _supports(frames[name], Joint(storey, line), present)
            if not supports:
                cause = Phrase(
                    "nothing holds up column line {line} at the top of storey {storey}",
                    line=line + 1,
                    storey=storey,
                )
                path = path_to(building, Place(name, "column", storey, line + 1))
                raise KeyFaultError(path, cause, Phrase("Add a column, or beams that reach one"))
            for support, share in supports.items():
                loads[name, support] += share * load
        for place in members:
            if place.kind == "column":
                forces[place] = loads[place.frame, place.position - 1]
    return forces


def _check_widths(building: Building, frames: list[Frame]) -> None:
    without = [frame for frame in frames if frame.tributary_width_m is None]
    if 0 < len(without) < len(frames):
        path = ("frames", building.frames.index(without[0]), "tributary_width_m")
        remedy = Phrase("Give it for every frame of a direction, or for none")
        raise KeyFaultError(path, Phrase("this key is missing"), remedy)


def _tributary_areas(
    frames: dict[str, Frame], members: list[Place]
) -> dict[tuple[str, int], float]:
    """Half of each beam's strip goes to each of its ends. Without beams, columns share alike."""
    beams = [place for place in members if place.kind == "beam"]
    if not beams:
        return {(place.frame, place.position - 1): 1.0 for place in members}
    areas: dict[tuple[str, int], float] = defaultdict(float)
    for beam in beams:
        frame = frames[beam.frame]
        strip = frame.spans_m[beam.position - 1] * (frame.tributary_width_m or 1)
        for joint in beam.joints:
            areas[beam.frame, joint.line] += strip / 2
    return areas


def _supports(frame: Frame, joint: Joint, present: set[Place]) -> dict[int, float]:
    """The nearest columns under a joint along its beams, with their shares by the lever rule."""
    lines = set()
    for step in (-1, 1):
        line = joint.line
        while Place(frame.name, "column", joint.floor, line + 1) not in present:
            if Place(frame.name, "beam", joint.floor, line + (step > 0)) not in present:
                break
            line += step
        else:
            lines.add(line)
    if len(lines) < 2:
        return dict.fromkeys(lines, 1.0)
    left, right = sorted(lines)
    at = [0, *accumulate(frame.spans_m)]
    share = (at[joint.line] - at[left]) / (at[right] - at[left])
    return {left: 1 - share, right: share}
