"""What every study shares: its options, its progress, and how it hands over what it found."""

import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from models.errors import InputError
from models.language import Language, say
from service.cli.building_options import load_solver
from service.cli.output import AsJson, document

if TYPE_CHECKING:
    from pydantic import BaseModel

    from models.notice import Notice
    from precompute.studies.bench import Bench
    from service.studies.tables import Table

Out = Annotated[
    Path,
    typer.Option(
        "--out", envvar="ZANZON_OUT", metavar="DIR", readable=False, help="Where the plots go."
    ),
]
Markdown = Annotated[
    bool, typer.Option("--markdown", envvar="ZANZON_MARKDOWN", help="Print the tables as Markdown.")
]
Lang = Annotated[
    Language, typer.Option("--lang", envvar="ZANZON_LANG", help="Of the tables and the plots.")
]


class OutputFlags(NamedTuple):
    out: Out = Path("zanzon-plots")
    lang: Lang = "en"
    markdown: Markdown = False
    as_json: AsJson = False

    def prepare(self, study: str) -> "Output":
        return Output(study, self.out, self.as_json, self.markdown)


@dataclass(frozen=True)
class Output:
    """Make it before the work, which a folder that cannot be written would waste."""

    study: str
    folder: Path
    as_json: bool
    markdown: bool

    def __post_init__(self) -> None:
        if self.as_json and self.markdown:
            raise InputError("--json and --markdown both take the output", remedy="Give one")
        with self._writing():
            self.folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=self.folder).close()
            for earlier in self.folder.glob(f"{self.study}-*.svg"):
                earlier.open("ab").close()

    def deliver(
        self, found: "BaseModel", tables: Iterable["Table"], plots: Mapping[str, str]
    ) -> None:
        # Neither a closed pipe nor a full disk should cost the other output.
        try:
            for name, drawing in plots.items():
                path = self.folder / f"{self.study}-{name}.svg"
                with self._writing():
                    path.write_bytes(drawing.encode())
                print(f"Wrote {path}", file=sys.stderr)
        finally:
            printed = (table.markdown() if self.markdown else table.text() for table in tables)
            print(document(found) if self.as_json else "\n\n".join(printed))

    def warn(self, warnings: Iterable["Notice"]) -> None:
        """After the tables. A JSON document holds its own."""
        for notice in [] if self.as_json else warnings:
            print("", say("Warning: {message}", message=notice.text), sep="\n")

    @contextmanager
    def _writing(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            cause = f"the plots cannot be written here ({error.strerror})"
            raise InputError(cause, file=str(self.folder), remedy="Give --out a folder") from None


@contextmanager
def watched_bench(subjects: Sequence[str]) -> Iterator["Bench"]:
    """On the user's cache. A terminal has a bar for each subject, and a log a line."""
    from rich.console import Console
    from rich.progress import Progress

    from precompute.cache import cached
    from precompute.studies.bench import Bench

    load_solver()
    console = Console(stderr=True)
    with Progress(console=console, transient=True, disable=not console.is_interactive) as bars:
        tasks = {subject: bars.add_task(subject) for subject in subjects}

        def show(subject: str, done: int, total: int) -> None:
            bars.update(tasks[subject], completed=100 * done / total if total else 100)
            if done == total and not console.is_interactive:
                place = f"{subjects.index(subject) + 1} of {len(subjects)}"
                print(f"Done: {subject} ({place})", file=sys.stderr)

        yield Bench(cached, progress=show)
