"""From files to a checked record."""

from collections.abc import Sequence
from dataclasses import replace

from models.errors import InputError
from models.language import Phrase, with_commas
from models.motion import bundles, channels, limits
from models.motion.checks import checked, require_horizontal
from models.motion.formats import recognise
from models.motion.formats.format import Format
from models.motion.options import settle_orientations
from models.motion.record import ReadOptions, Record, SourceFile
from models.notice import Notice

_NO_OPTIONS = ReadOptions()


def read_record(files: Sequence[SourceFile], options: ReadOptions = _NO_OPTIONS) -> Record:
    """A record from which a building can be assessed, or an InputError that says why not."""
    record = read_contents(files, options)
    channels.require_choice(record)
    require_horizontal(record)
    return record


def read_contents(files: Sequence[SourceFile], options: ReadOptions = _NO_OPTIONS) -> Record:
    """What the files hold, be it only a vertical component or a whole building's channels."""
    limits.check_file_count(len(files))
    for file in filter(None, [*files, options.inventory]):
        limits.check_file_size(file.name, len(file.data))
    limits.check_total_size(sum(len(file.data) for file in files))
    record = channels.chosen(_decoded(files, options), options.channels, on_roof=options.on_roof)
    if record.undecided:
        return record
    return checked(settle_orientations(record, options))


def _decoded(given: Sequence[SourceFile], options: ReadOptions) -> Record:
    files, inventory, passed_over = bundles.unpacked(given, options.inventory)
    limits.check_file_count(len(files))
    file_format = _common_format(files)
    record = file_format.read(files, replace(options, inventory=inventory))
    if passed_over:
        step = Phrase("passed over: {names}", names=with_commas(passed_over))
        record = replace(record, history=(step, *record.history))
    if inventory and not file_format.uses_inventory:
        message = Phrase("{name} is not used: this format needs no inventory.", name=inventory.name)
        record = record.noting(Notice.of("inventory_unused", message))
    return record


def _common_format(files: Sequence[SourceFile]) -> Format:
    first, *others = map(recognise, files)
    for file, other in zip(files[1:], others, strict=True):
        if other != first:
            cause = Phrase(
                "this is {format}, but {name} is {other}",
                format=other.title,
                name=files[0].name,
                other=first.title,
            )
            raise InputError(cause, file=file.name, remedy=Phrase("Give the files of one record"))
    return first
