"""The small print: how good the record was, what the method leaves out, and what made this."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime

from models.language import say
from models.motion.measures import Measures
from service.drawings.header import describe_shaking
from service.drawings.lettering import Font, write
from service.drawings.sheet import Strip
from service.drawings.svg import Point
from service.drawings.typefaces import REPLACEMENT, lacking
from service.report.limits import limits_of
from service.report.page import section
from service.report.subject import Subject
from workers.result import Result

TEXT = Font(11)
LABEL = Font(TEXT.size, bold=True)
INDENT = 100
MOST_CHARACTERS_NAMED = 40
STEPS_AT_EACH_END = 10

Item = tuple[str, str]  # a label, which may be empty, and its text


def record_quality(result: Result) -> Strip:
    warnings = [each.text for each in result.other_warnings]
    if result.motion is None:
        items = [(say("Measures"), say("This entry has no record. Drifts are the worst so far."))]
    else:
        items = [(say("Measures"), " · ".join(_measures(result.motion)))]
    items += under(say("Warnings"), warnings or [say("No other warnings.")])
    if steps := result.processing_text:
        if len(steps) > 2 * STEPS_AT_EACH_END:  # a record may come in hundreds of files
            steps = [*steps[:STEPS_AT_EACH_END], "…", *steps[-STEPS_AT_EACH_END:]]
        items.append((say("Processing"), " → ".join(steps)))
    return listed(say("Record quality and warnings"), items)


def limits(result: Result) -> Strip:
    return listed(say("Limits of the method"), list(limits_of(result)))


def provenance(subject: Subject, now: datetime) -> Strip:
    result, entry = subject.result, subject.entry
    if entry:
        source = say(
            "{id}, version {version}, on revision {revision} of building {building}",
            id=entry.id,
            version=entry.version,
            revision=result.revision,
            building=result.building,
        )
    else:
        source = say(
            "Of building {building}, by zanzon assess, which takes it as intact before this record",
            building=result.building,
        )
    program = say(
        "Zanzon {version}, weights by the {method} method. This report was made at {time}.",
        version=result.program_version,
        method=result.method,
        time=subject.local(now),
    )
    hashes = [say("{hash} (building)", hash=result.building_hash)]
    if result.record_hash:
        hashes.append(say("{hash} (record)", hash=result.record_hash))
    items = [(say("Assessment"), source), (say("Program"), program), *under("SHA-256", hashes)]
    return listed(say("Provenance"), items)


def name_lacking_characters(below: Strip, strips: Iterable[Strip]) -> None:
    """Give the code of each character in these strips that cannot be printed."""
    lines = dict.fromkeys(each.text or "" for strip in strips for each in strip.root.iter("text"))
    if missing := lacking(" ".join(lines)):
        codes = " ".join(f"U+{ord(each):04X}" for each in missing[:MOST_CHARACTERS_NAMED])
        codes += " …" * (len(missing) > MOST_CHARACTERS_NAMED)
        words = say("{mark} stands for what the fonts lack: {codes}", mark=REPLACEMENT, codes=codes)
        _add(below, (say("Characters"), words))


def _measures(motion: Measures) -> Iterator[str]:
    yield from describe_shaking(motion)
    if motion.si_m_s is not None:
        yield say(
            "SI value {si:.2f} m/s, long-period class {long_period}",
            si=motion.si_m_s,
            long_period=motion.long_period_class,
        )


def under(label: str, texts: Sequence[str]) -> list[Item]:
    return [("" if number else label, text) for number, text in enumerate(texts)]


def listed(title: str, items: Sequence[Item]) -> Strip:
    strip = section(title)
    for item in items:
        _add(strip, item)
    return strip


def _add(strip: Strip, item: Item) -> None:
    label, text = item
    write(strip.block(0), Point(0, LABEL.line_height / 2), label, LABEL)
    strip.paragraph(text, TEXT, INDENT)
    strip.skip(2)
