"""Where the springs are, in arrays of their own.

A spring that stays on its line need not be touched: its force and its work follow from where the
line began. So the solver keeps only these few numbers in step, and a spring catches up when it
reaches the end of its line, or when the analysis pauses.
"""

import math
from typing import NamedTuple

from models.arrays import Floats
from models.hysteresis.spring import Spring, slide
from models.kernels import Table, entry_kernel, inlined
from models.kernels.lanes import larger, lie_between, load, padded, smaller, store


class Course(NamedTuple):
    """By spring. One that is in doubt has `lower` above `upper`, so that nothing lies between."""

    tried: Floats
    settled: Floats
    highest: Floats
    lowest: Floats
    lower: Floats  # the ends of its line
    upper: Floats
    lower_lag: Floats  # 0 where that end follows the spring, on a one-way line; else infinite
    upper_lag: Floats


def new_course(springs: Table[Spring]) -> Course:
    """The padding stands for springs that never move."""
    course = Course(*padded(len(Course._fields), len(springs) - 1))
    begin_course(course, springs)
    return course


@entry_kernel
def begin_course(course: Course, springs: Table[Spring]) -> None:
    for index in range(len(springs) - 1):
        course.tried[index] = course.settled[index] = springs[index].deformation
        course.highest[index] = course.lowest[index] = springs[index].deformation
        trust(course, index, springs[index])


@inlined
def catch_up(course: Course, index: int, spring: Spring) -> None:
    slide(spring, course.settled[index])
    spring.peak[0] = max(spring.peak[0], course.highest[index])
    spring.peak[1] = max(spring.peak[1], -course.lowest[index])


@inlined
def is_in_doubt(course: Course, index: int) -> bool:
    """Its line in the solver may not be the one that it is on, and so it is tried every time."""
    return bool(course.lower[index] > course.upper[index])


@inlined
def doubt(course: Course, index: int) -> None:
    course.lower[index], course.upper[index] = math.inf, -math.inf


@inlined
def trust(course: Course, index: int, spring: Spring) -> None:
    course.lower[index], course.upper[index] = spring.lower, spring.upper
    course.lower_lag[index] = 0.0 if spring.heading > 0 else math.inf
    course.upper_lag[index] = 0.0 if spring.heading < 0 else math.inf


@inlined
def has_strayed(course: Course, index: int) -> bool:
    """Written so that a NaN has."""
    return not course.lower[index] <= course.tried[index] <= course.upper[index]


@inlined
def has_any_strayed(course: Course, first: int) -> bool:
    """Of one load of lanes."""
    lower, upper = load(course.lower, first), load(course.upper, first)
    return not lie_between(load(course.tried, first), lower, upper)


@inlined
def settle(course: Course, first: int) -> None:
    """One load of lanes goes to what was tried."""
    tried = load(course.tried, first)
    store(tried, course.settled, first)
    store(larger(load(course.highest, first), tried), course.highest, first)
    store(smaller(load(course.lowest, first), tried), course.lowest, first)
    lower, upper = tried - load(course.lower_lag, first), tried + load(course.upper_lag, first)
    store(larger(load(course.lower, first), lower), course.lower, first)
    store(smaller(load(course.upper, first), upper), course.upper, first)
