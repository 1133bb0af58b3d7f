"""The second opinion in a manager's words, the same on every page, report and alert.

None of them is an all-clear: a second opinion can raise a priority, and lowers nothing.
"""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Protocol

from models.damage.priority import Priority
from models.damage.residual import GRADES
from models.language import Phrase, say, sentences
from models.terms import GRADE_NAMES, PRIORITY_NAMES
from models.wording import format_r, percent_r
from workers.result import HingeResult, Result, Verification

if TYPE_CHECKING:
    from workers.alerts.alert import Estimate
    from workers.store.tables import OpinionStatus

AGREEMENT = 0.05  # R_dyn within this of R agrees with it, unless it gives a reason for doubt
LEAST_CHANCE = 0.05  # the variants are too few to tell a smaller one from none

TITLE = Phrase("Second opinion")
STATES: "dict[OpinionStatus, Phrase]" = {
    "queued": Phrase("A second opinion is still being worked out. Meanwhile, this result stands."),
    "failed": Phrase("The second opinion could not be worked out. The first result stands."),
}
MEANING = Phrase(
    "The range is not a bound. It allows for other strengths, weights and earthquakes. The grades "
    "go by the more cautious R, so one below the range can still have a chance. R_dyn is a more "
    "detailed estimate of the capacity left, found by shaking the damaged model."
)

# The reasons that a second opinion adds to a result.
_DOUBTS = {"r_dyn_lower", "worse_grade_possible"}
# Those which say that R may flatter, so that no sentence may call it cautious.
_BEYOND_R = {"drift_limit", "shear_failure", "unweighted_damage"}


class Ranged(Protocol):
    @property
    def r_low(self) -> float | None: ...
    @property
    def r_high(self) -> float | None: ...


def sentence(result: "Result | Estimate", *, upper_bound: bool = False) -> str | None:
    """None without a second opinion. `upper_bound` is for doubts that arose after the result."""
    parts = list(_sentences(result, upper_bound or result.r_is_upper_bound))
    if parts and result.seismic_index:
        parts.append(say("It is of the structure alone, and not of the ceiling and fittings."))
    return str(sentences(*parts)) if parts else None


def why_held(priority: Priority) -> Phrase:
    return Phrase(
        "A second opinion on an earlier result raised the priority to '{priority}'. It is held "
        "there until the present state has a second opinion of its own.",
        priority=PRIORITY_NAMES[priority],
    )


def format_range(figures: Ranged, *, upper_bound: bool) -> str | None:
    """Like "62 to 88%". Both ends are rounded down, as R is."""
    if figures.r_low is None or figures.r_high is None:
        return None
    low, high = percent_r(figures.r_low), percent_r(figures.r_high)
    span = f"{low}%" if low == high else say("{low} to {high}%", low=low, high=high)
    return say("{range} or less", range=span) if upper_bound and low else span


def state_r_dyn(r_dyn: float, *, upper_bound: bool) -> str:
    return f"R_dyn {'≤' if upper_bound else '='} {format_r(r_dyn)}"


def format_chance(chance: float) -> str:
    if chance < LEAST_CHANCE:
        return f"<{LEAST_CHANCE:.0%}"
    return f">{1 - LEAST_CHANCE:.0%}" if chance > 1 - LEAST_CHANCE else f"{chance:.0%}"


def hinge_chance(hinge: HingeResult) -> str | None:
    """Of level III or worse. A level that was seen, and that nothing has shaken, is no chance."""
    chance = hinge.chance_of_level_3
    if chance is None or (hinge.inspected and chance in (0, 1)):
        return None
    return format_chance((100 - percent_r(1 - chance)) / 100)  # rounded up


def chances_heading(opinion: Verification, *, upper_bound: bool) -> str:
    words = (
        Phrase("Chance of each grade at best, by the R of {count} variants of the model")
        if upper_bound
        else Phrase("Chance of each grade, by the R of {count} variants of the model")
    )
    return str(words.given(count=opinion.variants))


def grade_chances(opinion: Verification) -> dict[str, str]:
    """By the grade's name, the worst first, as on the scale of R."""
    chances = opinion.grade_chances
    return {str(GRADE_NAMES[each]): format_chance(chances[each]) for each in reversed(GRADES)}


def _sentences(result: "Result | Estimate", upper_bound: bool) -> Iterator[str]:
    if (opinion := result.verification) is None:
        return
    codes = {reason.code for reason in result.reasons}
    is_lengthened = "period_lengthened" in codes
    misses_damage = upper_bound or is_lengthened
    if "collapse" in codes:
        yield say("The model collapsed, and a second opinion does not change that estimate.")
        return
    if result.priority and result.priority != opinion.first_priority:
        yield say(
            "A second opinion finds that the damage may be worse than first estimated, so the "
            "priority was raised from '{first}' to '{now}'.",
            first=PRIORITY_NAMES[opinion.first_priority],
            now=PRIORITY_NAMES[result.priority],
        )
    elif opinion.r_low == 1 and not misses_damage:
        yield say("A second opinion estimates no loss of earthquake resistance either.")
        yield say("That is no all-clear, and lowers no priority.")
        return
    else:
        yield from _comparison(result, opinion.r_dyn, misses_damage or bool(codes & _BEYOND_R))
    yield say(
        "The building likely keeps an estimated {range} of its earthquake resistance.",
        range=format_range(opinion, upper_bound=False),
    )
    if upper_bound:
        yield say("R is only an upper bound, so the truth may lie below this range.")
    elif is_lengthened:
        yield say("The roof sensor points to more damage, so the truth may lie below this range.")
    if result.inspected:
        yield say("The range takes in what the inspection found.")


def _comparison(result: "Result | Estimate", r_dyn: float, misses_damage: bool) -> Iterator[str]:
    """Where the priority has stayed as it was."""
    gain = round(r_dyn - result.r, 10)
    has_doubts = any(reason.code in _DOUBTS for reason in result.reasons)
    if has_doubts or gain < -AGREEMENT:
        yield say(
            "A second opinion finds that the damage may be worse than first estimated. The "
            "priority stays as it is."
        )
    elif misses_damage:  # which both opinions then share, so that neither confirms the other
        yield say("A second opinion does not change the priority.")
    elif gain > AGREEMENT:
        yield say("A second opinion finds more capacity left than R, which is cautious by design.")
        yield say("That is no all-clear, and lowers no priority.")
    else:
        yield say("A second opinion agrees with the first estimate.")
