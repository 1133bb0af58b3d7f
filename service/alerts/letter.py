"""A whole message in words: one alert in full, or a ranked digest of several."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from models.damage.priority import PRIORITIES
from models.language import say
from models.terms import PRIORITY_NAMES, intensity_name
from service.alerts import headlines
from service.alerts.story import Fact, Story, drill_notice
from service.settings import Settings
from service.wording.advice import CAVEAT, MEANING_OF_R, by_priority
from workers.alerts.alert import Alert

Paragraph = Sequence[str | None]


@dataclass(frozen=True)
class Letter:
    alerts: list[Alert]  # most urgent first
    settings: Settings

    @cached_property
    def stories(self) -> list[Story]:
        return [Story(alert, self.settings) for alert in self.alerts]

    @property
    def is_digest(self) -> bool:
        return len(self.alerts) > 1

    @property
    def subject(self) -> str:
        return headlines.digest_subject(self.alerts) if self.is_digest else self.stories[0].subject

    @property
    def drill(self) -> str | None:
        return drill_notice() if self.alerts[0].drill else None

    @property
    def tally(self) -> str:
        return headlines.tally(self.alerts)

    @property
    def advice(self) -> list[Fact]:
        """What to do at each priority that a digest holds."""
        held = {alert.priority for alert in self.alerts if not alert.superseded}
        halls = any(alert.estimate and alert.estimate.fittings for alert in self.alerts)
        return [
            (str(PRIORITY_NAMES[each]), by_priority(each, has_fittings=halls))
            for each in PRIORITIES[::-1]
            if each in held
        ]

    @property
    def caveats(self) -> list[str]:
        estimated = any(alert.estimate for alert in self.alerts)
        return [str(MEANING_OF_R), str(CAVEAT)] if estimated else []

    @property
    def link(self) -> str | None:
        if self.is_digest and self.settings.public_url:
            return f"{self.settings.public_url}/"
        return self.stories[0].link

    @property
    def items(self) -> int:
        """How many lines may be left out for want of room: a digest's alerts, or else remarks."""
        if self.is_digest:
            return len(self.alerts)
        return sum(len(texts) for _, texts in self.stories[0].remarks())

    def most_that_fit(self, fits: Callable[[int], bool]) -> int:
        return next((count for count in range(self.items) if not fits(count + 1)), self.items)

    def left_out(self, shown: int) -> str | None:
        if shown >= self.items:
            return None
        if self.is_digest:
            rest = self.alerts[shown:]
            count, tally = len(rest), headlines.tally(rest)
            return say("Left out for length: {count} ({tally}).", count=count, tally=tally)
        return say("Remarks left out for length: {count}.", count=self.items - shown)

    def text(self, shown: int, *, links: bool = False, note: str | None = None) -> str:
        """The body as plain text, with that many items. It holds a URL only with `links`."""
        middle = self._digest(shown, links) if self.is_digest else _in_full(self.stories[0], shown)
        paragraphs: list[Paragraph] = [
            [self.drill],
            *middle,
            [self.left_out(shown), note],
            self.caveats,
            [self.link if links else None],
        ]
        return "\n\n".join(filter(None, ("\n".join(filter(None, each)) for each in paragraphs)))

    def _digest(self, shown: int, links: bool) -> list[Paragraph]:
        rows = [
            [f"({rank}) {story.subject}", when(story), story.link if links else None]
            for rank, story in enumerate(self.stories[:shown], 1)
        ]
        return [[self.tally], [*map(_labelled, self.advice)], *rows]


def when(story: Story) -> str:
    """The time and the intensity, for a digest's row."""
    estimate = story.alert.estimate
    if estimate is None or estimate.jma_class is None:
        return story.time
    return say("{time}, intensity {name}", time=story.time, name=intensity_name(estimate.jma_class))


def _in_full(story: Story, shown: int) -> list[Paragraph]:
    name = [(say("Name of the building"), story.name)] if story.alert.building else []
    return [
        [story.priority, story.what_now],
        story.news,
        [*map(_labelled, name + story.facts)],
        *([heading, *(f"• {text}" for text in texts)] for heading, texts in story.remarks(shown)),
    ]


def _labelled(fact: Fact) -> str:
    return say("{name}: {gist}", name=fact[0], gist=fact[1])
