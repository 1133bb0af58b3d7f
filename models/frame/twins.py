"""Frames that are alike and in the same state move alike, so one is solved for them all."""

from collections.abc import Collection
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from models.arrays import Flags, Integers
from models.frame.model import Model, Parts
from models.frame.structure import Structure, frame_of, frame_of_springs
from models.kernels import Record, Table, column, raw_bytes


class Folded(NamedTuple):
    """A model without its twins, and what in it stands for each spring and link of the whole."""

    model: Model
    springs: Integers
    links: Integers


def fold(model: Model, apart: Collection[int] = ()) -> Folded:
    """The frames of the springs `apart` stand for no others."""
    structure, leaders = model.structure, leaders_of(model, apart)
    copies = np.bincount(leaders, minlength=len(leaders))
    if (kept := copies > 0).all():
        return Folded(model, np.arange(len(model.springs)), np.arange(len(structure.links)))
    of_springs, of_links = frame_of_springs(structure), frame_of(structure, "link")
    springs = np.append(kept[of_springs], True)  # and the spare
    folded = replace(
        model,
        parts=_parts_of(model, kept),
        structure=_structure_of(structure, copies, springs),
        intact=model.intact[springs],
        springs=model.springs[springs],
    )
    return Folded(
        folded,
        np.append(_numbers(springs)[counterparts(of_springs, leaders)], -1),
        _numbers(kept[of_links])[counterparts(of_links, leaders)],
    )


def leaders_of(model: Model, apart: Collection[int] = ()) -> Integers:
    """By frame, the first one that has the same members, dampers and springs."""
    likes = column(model.structure.frames, "like").tolist()
    if len(set(likes)) == len(likes):
        return np.arange(len(likes))
    of_springs = frame_of_springs(model.structure)
    states: list[list[object]] = []
    for number, like in enumerate(likes):
        own = np.flatnonzero(of_springs == number)
        springs = (raw_bytes(each[own]).tobytes() for each in (model.springs, model.intact))
        states.append([like, *springs])
    dampers = model.parts.dampers, model.damper_copies, frame_of(model.structure, "link")
    for damper, copies, number in zip(*dampers, strict=True):
        states[number].append((damper.place[1:], damper[1:], copies))
    for number in of_springs[list(apart)]:
        states[number].append(number)
    return np.array([states.index(state) for state in states])


def counterparts(frames: Integers, leaders: Integers) -> Integers:
    """For things that belong to these frames, the same thing of each one's leader."""
    found = np.arange(len(frames))
    for number, leader in enumerate(leaders):
        found[frames == number] = np.flatnonzero(frames == leader)
    return found


def _parts_of(model: Model, kept: Flags) -> Parts:
    parts, members = model.parts, kept[frame_of(model.structure, "element")]
    return parts._replace(
        members=list(compress(parts.members, members.tolist())),
        hinges=list(compress(parts.hinges, members.repeat(2).tolist())),
        dampers=list(compress(parts.dampers, kept[frame_of(model.structure, "link")])),
    )


def _structure_of(structure: Structure, copies: Integers, springs: Flags) -> Structure:
    """With the frames that have any copies, and these springs."""
    kept = copies > 0
    elements, links, joints = (kept[frame_of(structure, i)] for i in ("element", "link", "dof"))
    dofs = np.append(joints, np.ones(len(structure.mass) + 1, np.bool_))
    folded = structure._replace(
        elements=structure.elements[elements],
        links=structure.links[links],
        frames=structure.frames[kept],
        floor_of_dof=structure.floor_of_dof[joints],
    )
    column(folded.frames, "copies")[:] = copies[kept]
    column(folded.frames, "like")[:] = np.arange(len(folded.frames))
    _renumber(folded.elements, dofs, "bending_dofs", "axial_dofs")
    _renumber(folded.elements, springs, "spring")
    _renumber(folded.links, dofs, "dofs")
    _renumber(folded.links, springs, "spring")
    _renumber(folded.frames, elements, "first_element", "end_element")
    _renumber(folded.frames, links, "first_link", "end_link")
    _renumber(folded.frames, springs, "first_spring", "end_spring")
    _renumber(folded.frames, dofs, "first_dof", "end_dof")
    return folded


def _renumber(records: Table[Record], kept: Flags, *fields: str) -> None:
    for field in fields:
        column(records, field)[:] = _numbers(kept)[column(records, field).astype(np.int64)]


def _numbers(kept: Flags) -> Integers:
    """The new number of each thing that is kept, or of the next that is; and of the end."""
    return np.append(0, np.cumsum(kept))
