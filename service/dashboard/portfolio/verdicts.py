"""Why a building stands where it does in the list, and what to do about it."""

from models.language import say, sentences
from service.wording import advice
from service.wording.second_opinion import why_held
from workers.store.database import Database
from workers.store.held import is_held
from workers.store.overview import Standing, leading_reason


def what_now(building: Standing) -> str:
    if _ranks_for_its_sensor(building):
        return say("Check the sensor's power and network. After any shaking, check on site.")
    return advice.what_now(building.priority, building.latest_fittings) if building.priority else ""


def reasons(database: Database, building: Standing) -> str:
    """What the latest result leaves out comes before what it found."""
    doubts = [
        (
            building.precompute in ("failed", "rejected"),
            say("Its model could not be prepared, so no record can be assessed."),
        ),
        (
            building.status == "incomplete",
            say("It was shaken, and a record could not be assessed. It may be damaged."),
        ),
        (building.status == "assessing", say("A new estimate is being worked out.")),
        (
            building.warning,
            say("A record is dated before a visit that came first, so R may not show its damage."),
        ),
        (
            building.monitoring == "unmonitored",
            say("The building is unmonitored: further shaking may be missed."),
        ),
        (building.is_guessed, say("Its model holds guesses, so R may be far out.")),
        (building.status == "no_record", say("No shaking has been recorded.")),
    ]
    found = [*_held(building), *_found(database, building)]
    return str(sentences(*(text for applies, text in doubts if applies), *found))


def _held(building: Standing) -> list[str]:
    priority = building.priority
    if priority and is_held(priority, building.held_priority, building.latest_priority):
        return [str(why_held(priority))]
    return []


def _found(database: Database, building: Standing) -> list[str]:
    """An old finding of no damage is left unsaid while R is unknown."""
    is_outdated = building.r is None and building.latest_priority == "low"
    if building.latest_result_id is None or is_outdated:
        return []
    reason = leading_reason(database, building.latest_result_id)
    if reason is None:
        return []
    is_current = building.r is not None
    return [reason.text if is_current else say("Before that: {reason}", reason=reason.text)]


def _ranks_for_its_sensor(building: Standing) -> bool:
    is_blind = building.status == "unmonitored" and not building.warning
    return is_blind and building.latest_priority in (None, "low") and not _held(building)
