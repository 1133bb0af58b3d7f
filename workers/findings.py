"""The reasons to inspect a building soon: its grade, and what R can miss."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from models.building.layout import some_of
from models.building.schema import Analysis, Direction
from models.damage.priority import PRIORITIES, PRIORITY_OF_GRADE, Priority, raised
from models.damage.residual import GRADES, NUMERALS, SEVERE, VERY_SEVERE, YIELDED, Grade
from models.language import Phrase, sentences
from models.notice import Notice
from models.terms import GRADE_NAMES
from models.wording import format_drift
from workers.result import DamperResult, DirectionResult, HingeResult, Result

NEGLIGIBLE_WEIGHT = 0.1  # of the average E_r of the hinges that have any


class Finding(NamedTuple):
    priority: Priority
    notice: Notice


def findings(
    directions: dict[Direction, DirectionResult],
    grade: Grade,
    analysis: Analysis,
    more: Iterable[Finding] = (),
) -> list[Finding]:
    """The weightiest first, which sets the priority."""
    of_grade = PRIORITY_OF_GRADE[grade]
    hinges = _worst_first([hinge for result in directions.values() for hinge in result.hinges])
    found = [
        *_drifts(directions, analysis),
        _finding(of_grade, "grade", _graded(grade)),
        *_shear_failures(hinges),
        *_unweighted_damage(directions),
        *_local_damage(hinges, of_grade),
        *_worn_dampers([damper for result in directions.values() for damper in result.dampers]),
        *more,
    ]
    return sorted(found, key=lambda finding: -PRIORITIES.index(finding.priority))


def upper_bound(otherwise: Priority, shortcomings: Sequence[Phrase]) -> Finding:
    """With no `shortcomings` of the present record, the doubt is left from an earlier one."""
    earlier = Phrase(
        "An earlier record missed some of the shaking, and not every hinge has been inspected "
        "since."
    )
    meaning = Phrase("R is therefore only an upper bound: the damage may be worse than shown.")
    message = sentences(*(shortcomings or [earlier]), meaning)
    return _finding(raised(otherwise), "upper_bound", message)


def heed(result: Result, finding: Finding) -> None:
    """Add a later finding to a result, whose priority it can only raise."""
    raises = PRIORITIES.index(finding.priority) > PRIORITIES.index(result.priority)
    result.reasons.insert(0 if raises else len(result.reasons), finding.notice)
    result.warnings.append(finding.notice)
    if raises:
        result.priority = finding.priority


def _graded(grade: Grade) -> Phrase:
    """By the grade's limit and not by R, so that it also holds where R is only a bound."""
    name = GRADE_NAMES[grade]
    if PRIORITY_OF_GRADE[grade] == "low":
        return Phrase("The damage grade estimated from R is '{grade}'.", grade=name)
    limit = min(lowest for lowest in GRADES.values() if lowest > GRADES[grade])
    return Phrase(
        "It has lost more than {loss:.0%} of its earthquake resistance, by estimate: "
        "the grade is '{grade}'.",
        loss=1 - limit,
        grade=name,
    )


def _drifts(directions: dict[Direction, DirectionResult], analysis: Analysis) -> Iterator[Finding]:
    for name, result in sorted(directions.items(), key=lambda item: item[1].r):
        worst = max(result.storeys, key=lambda storey: storey.worst_drift)
        sway = Phrase(
            "Storey {storey} is estimated to have swayed sideways by {drift} of its height in "
            "{direction}.",
            storey=worst.storey,
            drift=format_drift(worst.worst_drift),
            direction=name,
        )
        if result.collapsed:
            meaning = Phrase("That is taken as collapse, and R is 0.")
            yield _finding("urgent", "collapse", sentences(sway, meaning))
        elif worst.worst_drift > analysis.safety_drift:
            meaning = Phrase(
                "That is past the drift limit of {limit}, so the damage may be worse than R "
                "suggests.",
                limit=format_drift(analysis.safety_drift),
            )
            yield _finding("urgent", "drift_limit", sentences(sway, meaning))


def _shear_failures(hinges: list[HingeResult]) -> Iterator[Finding]:
    """A column that has failed in shear may stop carrying the floors above it."""
    failed = sorted((h for h in hinges if h.shear_failure), key=lambda h: not h.carries_floors)
    if not failed:
        return
    message = (
        Phrase("Shear failure, a sudden break with diagonal cracks, is reported in {where}.")
        if failed[0].inspected
        else Phrase("Shear failure, a sudden break with diagonal cracks, is estimated in {where}.")
    ).given(where=some_of([hinge.place for hinge in failed]))
    if failed[0].carries_floors:
        meaning = Phrase("Such a column may no longer carry the floors above it.")
        yield _finding("urgent", "shear_failure", sentences(message, meaning))
    else:
        yield _finding("high", "shear_failure", message)


def _unweighted_damage(directions: dict[Direction, DirectionResult]) -> Iterator[Finding]:
    unseen = []
    for result in (each for each in directions.values() if not each.is_storey_model):
        negligible = NEGLIGIBLE_WEIGHT / sum(hinge.contribution > 0 for hinge in result.hinges)
        unseen += [h for h in result.hinges if h.level >= SEVERE and h.contribution < negligible]
    if unseen := _worst_first(unseen):
        level, where = unseen[0].level, some_of([hinge.place for hinge in unseen])
        message = Phrase(
            "R hardly counts the heavy damage, up to level {level}, in {where}. The building may "
            "be in a worse state than R suggests.",
            level=NUMERALS[level],
            where=where,
        )
        yield _finding("urgent" if level >= VERY_SEVERE else "high", "unweighted_damage", message)


def _local_damage(hinges: list[HingeResult], of_grade: Priority) -> Iterator[Finding]:
    """R is an average, in which a few bad hinges are lost."""

    def urgency(hinge: HingeResult) -> int:
        """As an index of PRIORITIES."""
        if hinge.level >= VERY_SEVERE:
            return PRIORITIES.index("urgent" if hinge.carries_floors else "high")
        return PRIORITIES.index("medium" if hinge.level >= YIELDED else "low")

    worst = max(hinges, key=urgency)
    if urgency(worst) <= PRIORITIES.index(of_grade):
        return
    if worst.end == "whole":
        message = Phrase("Damage reaches level {level} in {where}.")
    else:
        message = Phrase(
            "Damage reaches level {level} in {where}. R is an average over the building, and hides "
            "damage in a few places."
        )
    message = message.given(level=NUMERALS[worst.level], where=worst.place)
    yield _finding(PRIORITIES[urgency(worst)], "local_damage", message)


def _worn_dampers(dampers: list[DamperResult]) -> Iterator[Finding]:
    """R is of the frames alone."""
    if lost := [damper.place for damper in dampers if damper.lost]:
        message = Phrase(
            "Dampers are taken to be broken: {count} in all, the first being {where}. R does not "
            "count dampers, so the building may be in a worse state than R suggests.",
            count=len(lost),
            where=lost[0],
        )
        yield _finding("high", "damper_lost", message)
    worn = [damper.place for damper in dampers if damper.replace]
    if len(worn) > len(lost):
        message = Phrase(
            "Dampers should be replaced: {count} in all, the first being {where}.",
            count=len(worn),
            where=worn[0],
        )
        yield _finding("medium", "damper_worn", message)


def _worst_first(hinges: list[HingeResult]) -> list[HingeResult]:
    # Rounded, so that of two mirrored hinges the same one is named on every machine.
    return sorted(hinges, key=lambda hinge: -round(hinge.ductility, 6))


def _finding(priority: Priority, code: str, message: Phrase) -> Finding:
    return Finding(priority, Notice.of(code, message))
