"""Making one record of the channels in its files, some of which may be faulty."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from scipy.constants import g

from models.errors import InputError
from models.language import Phrase, joined_by
from models.motion import limits
from models.motion.channels import chosen
from models.motion.formats.format import Reader
from models.motion.formats.parsing import FETCH_AGAIN, DamagedError, OtherQuantityError, blaming
from models.motion.formats.text.channel import Channel
from models.motion.joining import joined
from models.motion.record import Component, ReadOptions, Record, SourceFile
from models.motion.roof.floors import upper_floor
from models.motion.shaking import faulty_data
from models.notice import Notice

_NO_SAMPLE_M_S2 = 10 * g  # beyond any sensor's range
_FEW = 3  # samples
_OFFSET_M_S2 = 0.05  # of a sensor that does not rest at zero

FileReader = Callable[[bytes, ReadOptions], Iterable[Channel]]


def gathering(read_file: FileReader) -> Reader:
    return partial(_read, read_file)


def _read(read_file: FileReader, files: Sequence[SourceFile], options: ReadOptions) -> Record:
    channels: list[Channel] = []
    refusals: list[InputError] = []
    # A damaged exponent may overflow. Such a sample is refused later, with its cause.
    with np.errstate(over="ignore", invalid="ignore"):
        for file in files:
            try:
                with blaming(file.name):
                    for channel in read_file(file.data, options):
                        channels.append(_from_file(channel, file.name))
                        limits.check_channel_count(len(channels))
            except (DamagedError, OtherQuantityError) as refusal:
                refusals.append(refusal)
        left_out = list(_leave_out(channels, refusals, options))
        sound = [_with_gaps_bridged(each) for each in channels if not each.fault]
        notices = [notice for each in sound for notice in (*each.warnings, *each.contradictions())]
    steps = (joined_by(": ", [each.component.file, each.treatment]) for each in sound)
    return Record(
        sound[0].format,
        tuple(each.component for each in sound),
        tuple(dict.fromkeys([*left_out, *notices])),
        tuple({str(step): step for step in steps}.values()),
    )


def _from_file(channel: Channel, name: str) -> Channel:
    fault = channel.fault or _garbled(channel.component)
    if fault:
        fault.file = name
    return replace(channel, component=replace(channel.component, file=name), fault=fault)


def _garbled(component: Component) -> DamagedError | None:
    """A lost decimal point spoils one sample, where wrong units would spoil them all."""
    sizes = np.abs(component.acceleration)
    wild = np.flatnonzero(sizes > _NO_SAMPLE_M_S2)
    if not (0 < len(wild) <= _FEW and sizes[wild].min() > 10 * _NO_SAMPLE_M_S2):
        return None
    cause = Phrase(
        "sample {number} of {name} is an implausible {size:.3g} g",
        number=wild[0] + 1,
        name=component.name,
        size=sizes[wild[0]] / g,
    )
    return DamagedError(cause, remedy=FETCH_AGAIN)


def _leave_out(
    channels: Sequence[Channel], refusals: Sequence[InputError], options: ReadOptions
) -> Iterator[Notice]:
    """Warn of what an assessment can do without, given sound horizontals. Refuse the rest."""
    needed = [each for each in _wanted(channels, options.channels) if _shakes_the_building(each)]
    sound = sum(not each.fault for each in needed)
    problems = [
        (each.fault, sound >= (1 if upper_floor(each.component) else 2) and each not in needed)
        for each in channels
        if each.fault
    ]
    others = [(each, sound >= 1 and isinstance(each, OtherQuantityError)) for each in refusals]
    for problem, spare in [*problems, *others]:
        if spare:
            yield Notice.of("channel_left_out", Phrase("Left out: {problem}", problem=problem))
        elif isinstance(problem, DamagedError):
            raise faulty_data(problem, [_legible(each.component) for each in channels])
        else:
            raise problem


def _wanted(channels: Sequence[Channel], choices: Sequence[str]) -> Sequence[Channel]:
    """What is chosen, or nothing if the choice would change without the faulty channels."""
    sound = [each for each in channels if not each.fault]
    has_floors = any(upper_floor(each.component) for each in channels)
    if not (choices or has_floors) or len(sound) == len(channels):
        return channels

    def picked(among: Sequence[Channel]) -> list[Channel]:
        record = chosen(Record("", tuple(each.component for each in among)), choices)
        return [each for each in among if each.component in record.components]

    try:
        wanted = picked(channels)
        return wanted if picked(sound) == [each for each in wanted if not each.fault] else []
    except InputError:
        return []


def _with_gaps_bridged(channel: Channel) -> Channel:
    """A gap is marked by the reader with NaN, or by a logger with zeros far from its offset."""
    given = channel.component
    samples = given.acceleration
    filled = not samples.all() and abs(np.median(samples)) > _OFFSET_M_S2
    if not (filled or np.isnan(samples).any()):
        return channel
    whole = joined([given])
    if len(whole.acceleration) == len(samples):
        return replace(channel, component=whole)
    lead = int(np.argmax(samples == whole.acceleration[0]))
    if lead and not given.start:  # it must stay in step with the other components
        rest = np.full(lead, np.median(whole.acceleration))
        gaps = (gap._replace(first=gap.first + lead, stop=gap.stop + lead) for gap in whole.gaps)
        whole = replace(whole, acceleration=np.append(rest, whole.acceleration), gaps=tuple(gaps))
    message = Phrase(
        "{name} begins or ends with filler in place of samples, which is left out.", name=given.name
    )
    warnings = (*channel.warnings, Notice.of("filler_left_out", message))
    return replace(channel, component=whole, warnings=warnings, stated_duration_s=None)


def _shakes_the_building(channel: Channel) -> bool:
    return not (channel.component.orientation.vertical or channel.component.borehole)


def _legible(component: Component) -> Component:
    samples = component.acceleration
    return replace(component, acceleration=samples[np.abs(samples) < _NO_SAMPLE_M_S2])
