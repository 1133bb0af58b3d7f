"""One alert in words, in the language that is spoken. Every channel lays out the same story."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from urllib.parse import quote

from models.language import Said, say
from models.terms import GRADE_NAMES, PRIORITY_NAMES, intensity_name
from models.times import format_time
from models.wording import format_r, state_r
from service.alerts import headlines
from service.alerts.text import one_line
from service.settings import Settings
from service.wording import advice, reserves, second_opinion
from service.wording.advice import SENSOR_STATES
from service.wording.performance import which_dampers, which_storeys
from workers.alerts.alert import OF_DAMAGE, Alert, Estimate, Summary, urgency_of
from workers.consequences import MAY_FALL

MAX_REMARK = 600  # characters. An error may quote a file

Fact = tuple[str, str]


@dataclass(frozen=True)
class Story:
    alert: Alert
    settings: Settings

    @property
    def subject(self) -> str:
        return headlines.subject(self.alert)

    @property
    def name(self) -> str:
        return one_line(self.alert.building.name) if self.alert.building else "Zanzon"

    @property
    def short_name(self) -> str:
        return headlines.short_name(self.alert)

    @property
    def finding(self) -> str:
        finding = headlines.finding(self.alert)
        return finding[0].upper() + finding[1:]

    @property
    def is_of_damage(self) -> bool:
        return self.alert.kind in (*OF_DAMAGE, "reminder")

    @property
    def priority(self) -> str | None:
        if self.alert.priority is None:
            return None
        return say("Priority of inspection: {name}", name=PRIORITY_NAMES[self.alert.priority])

    @property
    def what_now(self) -> str | None:
        alert = self.alert
        if alert.superseded:
            return say("Act on the later alert, not on this one.")
        if alert.kind == "sensor_down":
            return say("Check the sensor's power and network. After any shaking, check on site.")
        if alert.summary and headlines.troubles(alert.summary):
            return say("Open the dashboard, and see to what is listed here.")
        if not self.is_of_damage:
            return None
        if alert.priority and (alert.estimate or alert.priority != "low"):
            return advice.what_now(
                alert.priority, alert.estimate.fittings if alert.estimate else None
            )
        return say("Check the building on site.")

    @property
    def news(self) -> list[str]:
        """Why this alert was sent, and what qualifies it."""
        return list(
            filter(None, [*self._occasion(), *self._opinion(), self._change(), *self._doubts()])
        )

    @property
    def facts(self) -> list[Fact]:
        alert, facts = self.alert, []
        if alert.estimate:
            facts += _estimated(alert.estimate)
        if alert.sensor:
            facts += [
                (say("Name of the sensor"), one_line(alert.sensor.name)),
                (say("State of the sensor"), str(SENSOR_STATES[alert.sensor.state])),
                (say("Down since"), self._clock(alert.sensor.down_since)),
            ]
        if alert.summary:
            facts += _counted(alert.summary)
        if alert.entry is None:
            return [*facts, (say("Time of this alert"), self.time)]
        if alert.entry.undated:
            return [*facts, (say("Received, with no date"), self.time)]
        shaken = alert.entry.kind == "record"
        return [
            *facts,
            (say("Time of the shaking") if shaken else say("Time of the visit"), self.time),
        ]

    @property
    def time(self) -> str:
        return self._clock(self.alert.entry.time if self.alert.entry else self.alert.time)

    def remarks(self, limit: int = sys.maxsize) -> list[tuple[str, list[str]]]:
        """The reasons and the warnings under their headings, and no more than so many."""
        estimate, entry = self.alert.estimate, self.alert.entry
        if estimate:
            lists = {
                say("Reasons for the priority"): [each.text for each in estimate.reasons],
                say("Warnings on the estimate"): [each.text for each in estimate.warnings],
            }
        else:
            causes = [str(Said(entry.error, entry.error_ja))] if entry and entry.error else []
            lists = {say("Why there is no result"): causes}
        remarks = []
        for heading, texts in lists.items():
            if kept := [one_line(text, MAX_REMARK) for text in texts[:limit]]:
                remarks.append((heading, kept))
                limit -= len(kept)
        return remarks

    @property
    def link(self) -> str | None:
        alert, home = self.alert, self.settings.public_url
        if home is None:
            return None
        if alert.drill and alert.entry:
            return f"{home}/assessments/{quote(alert.entry.id, safe='')}"
        if alert.building:
            return f"{home}/buildings/{quote(alert.building.id, safe='')}"
        return f"{home}/"

    def _clock(self, time: datetime) -> str:
        building = self.alert.building
        return format_time(time, (building and building.time_zone) or self.settings.time_zone)

    def _occasion(self) -> list[str]:
        alert, said = self.alert, []
        if alert.superseded:
            said.append(say("A later alert has replaced this one."))
        if alert.kind == "reminder":
            said.append(say("Nobody has acknowledged the alert on this building yet."))
        if alert.kind == "test":
            said.append(say("This is a test of the channel. It says nothing about any building."))
        elif alert.kind == "heartbeat":
            said.append(say("This message comes daily. If it stops, alerts may have stopped too."))
        elif alert.kind == "sensor_down":
            said.append(say("Until the sensor is back, an earthquake may raise no alert."))
        elif alert.kind == "sensor_back":
            said.append(say("Shaking while the sensor was down may have been missed."))
        elif alert.estimate is None:
            said.append(self._why_no_estimate())
            said.append(say("That does not mean that the building is undamaged."))
        elif alert.building and alert.building.doubtful_dates:
            said.append(
                say(
                    "A record is dated before a visit that came first, "
                    "so R may not show its damage."
                )
            )
        elif alert.by_second_opinion:
            said.append(say("A second opinion has caused this update, and not new shaking."))
        elif alert.entry and alert.entry.kind == "repair":
            said.append(say("A repair has been entered."))
        elif alert.estimate.inspected or (alert.entry and alert.entry.kind == "inspection"):
            said.append(say("The estimate takes in what an inspection found."))
        return said

    def _opinion(self) -> Iterator[str | None]:
        alert, earlier = self.alert, self.alert.held_by
        before = urgency_of(alert.previous.priority) if alert.previous else 0
        if alert.estimate:
            yield second_opinion.sentence(alert.estimate)
        if alert.priority and earlier and (found := earlier.verification):
            yield str(second_opinion.why_held(alert.priority))
            yield say(
                "It estimated that {range} of the earthquake resistance was left then.",
                range=second_opinion.format_range(found, upper_bound=earlier.r_is_upper_bound),
            )
        elif alert.by_second_opinion and alert.urgency < before:
            yield say(
                "The higher priority came from a second opinion on an earlier result, and was "
                "held only until this one."
            )

    def _why_no_estimate(self) -> str:
        if self.alert.is_withdrawal:
            return say("The earlier alert is withdrawn, and no estimate takes its place.")
        if self.alert.kind == "update":
            return say("An earlier record could not be assessed again, so R is unknown.")
        if self.alert.entry and self.alert.entry.error is None:
            return say("The building was shaken, and its assessment is overdue.")
        return say("The building was shaken, and the record could not be assessed.")

    def _change(self) -> str | None:
        previous = self.alert.previous
        if previous is None or previous.priority is None or self.alert.kind == "reminder":
            return None
        return say(
            "The alert of {time} gave the priority as {priority} and the damage as {grade}.",
            time=self._clock(previous.time),
            priority=PRIORITY_NAMES[previous.priority],
            grade=GRADE_NAMES[previous.grade] if previous.grade else say("not known"),
        )

    def _doubts(self) -> list[str]:
        estimate, building, said = self.alert.estimate, self.alert.building, []
        if estimate and estimate.provisional:
            said.append(say("This is provisional: the shaking had not ended, and damage may grow."))
        if estimate and estimate.r_is_upper_bound:
            said.append(say("R is an upper bound: the damage may be worse than estimated."))
        if estimate and estimate.fittings:
            said.append(str(reserves.ROOF_CAVEAT))
        if building and building.incomplete and estimate:
            said.append(say("The history is incomplete: a shaking with no result is not counted."))
        if building and building.unmonitored and self.alert.kind != "sensor_down":
            said.append(say("The building is unmonitored: further shaking may be missed."))
        return said


def drill_notice() -> str:
    return say("DRILL. This is an exercise, and says nothing about real damage.")


def _estimated(estimate: Estimate) -> list[Fact]:
    r = state_r(estimate.r, upper_bound=estimate.r_is_upper_bound)
    if format_r(estimate.r_before) != format_r(estimate.r):
        r = say("{r} (before: {earlier})", r=r, earlier=format_r(estimate.r_before))
    grade = str(GRADE_NAMES[estimate.grade])
    if estimate.r_is_upper_bound and estimate.grade != "severe":
        grade = (
            say("{grade} or worse", grade=grade)
            if estimate.grade != "none"
            else say("None found, but not ruled out")
        )
    elif estimate.grade == "none" and estimate.fittings in MAY_FALL:
        grade = str(reserves.NO_STRUCTURAL_DAMAGE)
    facts = [(say("Capacity left, estimated"), r), (say("Damage, estimated"), grade)]
    if estimate.jma_class:
        facts.append((say("JMA intensity at the base"), intensity_name(estimate.jma_class)))
    if worn := estimate.dampers_to_replace:
        facts.append((say("Dampers to replace"), one_line(which_dampers(worn), MAX_REMARK)))
    if storeys := estimate.fallen_furniture:
        facts.append((say("Furniture likely fallen, if not fixed"), which_storeys(storeys)))
    return [*facts, *_of_a_gymnasium(estimate)]


def _of_a_gymnasium(estimate: Estimate) -> Iterator[Fact]:
    if exceeded := estimate.exceeded_fittings:
        yield say("May fall from the roof"), one_line(reserves.which_fittings(exceeded), MAX_REMARK)
    if index := estimate.seismic_index:
        left = reserves.state_index(index.residual, upper_bound=estimate.r_is_upper_bound)
        yield say("Seismic index left, estimated"), reserves.against_required(left, index.required)


def _counted(summary: Summary) -> list[Fact]:
    counts = {
        say("Buildings covered"): summary.buildings,
        say("Of high or urgent priority"): summary.to_inspect,
        say("With a sensor down"): summary.unmonitored,
        say("With no sensor"): summary.without_sensor,
        say("Workers ready to assess"): summary.workers,
    }
    return [(label, f"{count:,}") for label, count in counts.items()]
