"""Second opinions with invented figures, and a store in which the test gives them."""

from tests.service.fixtures import invented_result
from workers.result import Verification
from workers.store import assessments, history, opinions


def with_opinion(result, r_dyn=0.789, r_low=0.629, r_high=0.919, *, raised_to=None, chance=0.0):
    """Every hinge gets the one `chance`."""
    revised = result.model_copy(deep=True)
    revised.verification = Verification(
        r_dyn=r_dyn,
        r_low=r_low,
        r_high=r_high,
        grade_chances={"none": 0, "slight": 0.125, "minor": 0.5, "moderate": 0.375, "severe": 0},
        first_priority=result.priority,
        variants=8,
        directions={name: {"r_dyn": r_dyn, "ratios": []} for name in result.directions},
    )
    revised.priority = raised_to or result.priority
    for direction in revised.directions.values():
        for hinge in direction.hinges:
            hinge.chance_of_level_3 = chance
    return revised


def give_first_result(store, r, grade, priority, **more):
    """To the entry that waits, which then waits for its second opinion."""
    findings = {"r": r, "grade": grade, "priority": priority, "revision": 1, **more}
    lease = store.ledger.claim()
    entry = store.begin(lease)
    with store.ledger.holding(lease) as session:
        result = invented_result().model_copy(update=findings)
        history.conclude(session, entry, result, wants_opinion=True)
    store.ledger.finish(lease)
    return entry.id


def give_opinion(store, entry_id, *figures, **named):
    entry = store.assessment(entry_id)
    first = assessments.load_result(store.database, entry.result)
    with store.database.writing() as session:
        assert opinions.conclude(session, entry, with_opinion(first, *figures, **named))


def fail_opinion(store, entry_id):
    entry = store.assessment(entry_id)
    with store.database.writing() as session:
        opinions.abandon(session, entry)
