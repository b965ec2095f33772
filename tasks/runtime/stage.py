"""What every stage shares: its door to the outside, and the record of what it did."""

import contextlib
import datetime
import functools
import hashlib
import inspect
import logging
import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Generic, Literal, Self, TypeVar

import pandas as pd
from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError

from data_contracts.line.block import Block
from data_contracts.line.model import Line
from data_contracts.line.watching import digest, watching
from data_contracts.tables import ContractError
from data_contracts.vocabulary import Vocabulary, vocabulary
from data_contracts.yaml_files import read_yaml
from tasks.runtime.archive import Archive
from tasks.runtime.messages import Message, Severity
from tasks.runtime.phrases import settings_in_words
from tasks.runtime.refs import NewTable, Ref, finish
from tasks.runtime.sealed import Run

progress = logging.getLogger("pigrun.progress")


def show_start(step: str) -> None:
    progress.debug(step, extra={"starts": step})


class Figures(BaseModel):
    """A stage's headline figures, which are its `facts` in the manifest. A missing or unknown one is an error."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


F = TypeVar("F")
Offered = Mapping[str, Ref | str | None]  # tables, and the hashes of figures
_MOST_BEHIND = 8  # tables held in memory, however slow the disk


@dataclass
class Record:
    """What one stage read, wrote, assumed and found."""

    name: str
    status: Literal["computed", "reused", "skipped"] = "computed"
    why_skipped: Message | None = None
    started: str = ""
    seconds: float = 0.0
    task_run_id: str | None = None
    reused_from: str | None = None
    as_of: str | None = None  # the verdict's day, if the stage read it
    # Its results hold for a verdict's day from the first of these, and up to the day before the second.
    holds_from: str | None = None
    changes_on: str | None = None
    offered: Offered = field(default_factory=dict)
    settings_read: list[str] = field(default_factory=list)
    settings_sha256: str = ""
    files: dict[str, str] = field(default_factory=dict)  # the user's files, and their hashes
    read: dict[str, Ref] = field(default_factory=dict)
    tables: dict[str, Ref] = field(default_factory=dict)
    messages: list[Message] = field(default_factory=list)
    facts: dict[str, Any] = field(default_factory=dict)

    @property
    def takes(self) -> dict[str, str | None]:
        return hashes(self.offered)

    @property
    def inputs(self) -> dict[str, str]:
        return {name: table.sha256 for name, table in sorted(self.read.items())}

    @property
    def warnings(self) -> list[str]:
        return [str(message) for message in self.messages if message.severity == "warning"]

    @property
    def assumptions(self) -> list[str]:
        return [str(message) for message in self.messages if message.severity == "assumption"]


class Job:
    """One line being assessed into one folder, for one day."""

    def __init__(
        self,
        line: Line,
        line_file: Path,
        folder: Path,
        archive: Archive | None = None,
        reuse: Callable[["Job", str, Offered], Record | None] | None = None,
        today: datetime.date | None = None,
        quiet: bool = False,
    ) -> None:
        self.line, self.line_file, self.folder = line, line_file, folder
        self.archive, self.reuse = archive or Archive(folder), reuse
        self.as_of = line.as_of or today or datetime.date.today()
        self.quiet = quiet  # its stages show no progress
        self.new_tables: list[NewTable] = []
        self.writes_behind = False

    @contextlib.contextmanager
    def writing_behind(self) -> Iterator[None]:
        """Within the block, a stage may start while the last one's tables are still being written."""
        self.writes_behind, ended_well = True, False
        try:
            yield
            ended_well = True
        finally:
            self.writes_behind = False
            finish(self.new_tables, raising=ended_well)


class Stage:
    """A running stage's door to the outside. All that passes through is recorded."""

    def __init__(self, name: str, job: Job, writes: tuple[str, ...] = ()) -> None:
        self.line, self.line_file, self._job, self._writes = job.line, job.line_file, job, writes
        self.record = Record(name)
        self.facts = self.record.facts
        self._written: dict[str, NewTable] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, error: object, *details: object) -> None:
        if not self._job.writes_behind:
            finish([*self._written.values()], raising=not error)
        if not error:
            for table in self._written.values():
                table.check()
            self.record.tables = {**self._written}

    @property
    def as_of(self) -> datetime.date:
        """The day that the verdict is for. A stage reads no other clock."""
        self.record.as_of = self._job.as_of.isoformat()
        return self._job.as_of

    def has_come(self, day: datetime.date) -> bool:
        """Whether that day is `as_of` or earlier. Unlike reading `as_of`, asking leaves the result good for other days."""
        record, text = self.record, day.isoformat()
        if day <= self._job.as_of:
            record.holds_from = max(record.holds_from or text, text)
        else:
            record.changes_on = min(record.changes_on or text, text)
        return day <= self._job.as_of

    def user_file(self, path: Path) -> bytes:
        self.record.files[str(path)] = self._job.archive.keep(path)
        return self._job.archive.read(path)

    @functools.cached_property
    def vocabulary(self) -> Vocabulary:
        return vocabulary([read_yaml(path, self.user_file(path)) for path in self.line.vocabularies])

    def read(self, table: Ref, columns: list[str] | None = None, **equal: Any) -> pd.DataFrame:
        self.record.read[table.path.stem] = table
        return table.read(columns, **equal)

    def write(self, name: str, frame: pd.DataFrame) -> None:
        """The stage goes on meanwhile."""
        if name not in self._writes or name in self._written:
            raise ContractError(f"Stage {self.record.name} does not declare the table {name}, or writes it twice.")
        finish(self._job.new_tables[:-_MOST_BEHIND], raising=True)
        self._written[name] = NewTable(self._job.folder, name, frame)
        self._job.new_tables.append(self._written[name])

    def tell(self, severity: Severity, message: Message) -> None:
        self.record.messages.append(message.rated(severity))

    def warn(self, code: str, /, **fields: Any) -> None:
        self.tell("warning", Message(code, **fields))

    def assume(self, code: str, /, **fields: Any) -> None:
        self.tell("assumption", Message(code, **fields))

    def assume_defaults(self, key: str, block: Block, *names: str, placeholders: bool = False) -> None:
        """Report which of these keys took their default."""
        if defaults := block.defaults(*names):
            self.assume(
                "placeholders" if placeholders else "defaults", block=key, values=[*settings_in_words(defaults)]
            )

    def job_for(self, line: Line, folder: Path) -> Job:
        """To try other settings, in stages that leave no trace. The result may rest on any key, so all count as read."""
        self.line.model_dump()
        return Job(line, self.line_file, folder, self._job.archive, today=self._job.as_of, quiet=True)

    def skip(self, code: str, /, **fields: Any) -> None:
        self.record.status, self.record.why_skipped = "skipped", Message(code, **fields)


class StageFunction(Generic[F]):
    """A function of a `Stage` and its inputs, made into one that takes a `Job` and returns the `Record`."""

    def __init__(self, body: Callable[..., None], writes: tuple[str, ...], figures: type[F]) -> None:
        self._body, self.writes, self._figures = body, writes, figures
        self.name, self.about = body.__name__, body.__doc__

    def __call__(self, job: Job, /, **inputs: Any) -> Record:
        started, clock = datetime.datetime.now(datetime.UTC), time.perf_counter()
        inspect.signature(self._body).bind(None, **inputs)  # a wrong name must not hide behind a reused result
        offered = _offered(inputs)
        if not (record := job.reuse and job.reuse(job, self.name, offered)):
            if not job.quiet:
                show_start(self.name)
            with Stage(self.name, job, self.writes) as out, watching(job.line) as keys:
                self._body(out, **inputs)
            record = out.record
            record.offered, record.settings_read, record.settings_sha256 = offered, keys, digest(job.line, keys)
        record.started, record.seconds = started.isoformat(), round(time.perf_counter() - clock, 3)
        if record.status != "skipped" and not job.quiet:
            outcome = "reused" if record.status == "reused" else f"{record.seconds:.1f} s"
            progress.debug("  %-15s %s", record.name, outcome)
        return record

    def figures(self, status: str, facts: dict[str, Any]) -> F | None:
        """None only where the stage was skipped."""
        if status == "skipped":
            return None
        try:
            return TypeAdapter(self._figures).validate_python(facts)
        except ValidationError as error:
            raise ContractError(f"The figures of stage {self.name} are not as declared: {error}") from error

    def figures_of(self, run: Run) -> F | None:
        entry = run.manifest["stages"][self.name]
        return self.figures(entry["status"], entry["facts"])


def stage(*writes: str, figures: type[F]) -> Callable[[Callable[..., None]], StageFunction[F]]:
    """Declare a stage, with the tables that it may write and the type of its figures."""
    return lambda body: StageFunction(body, writes, figures)


def hashes(offered: Offered) -> dict[str, str | None]:
    """It waits for tables that are still being written."""
    return {name: value.sha256 if isinstance(value, Ref) else value for name, value in offered.items()}


def _offered(inputs: Mapping[str, Any]) -> Offered:
    """An input is a table, several tables by name, or figures."""
    found: dict[str, Ref | str | None] = {}
    for name, value in inputs.items():
        if value is None or isinstance(value, Ref):
            found[name] = value
        elif isinstance(value, Mapping) and all(item is None or isinstance(item, Ref) for item in value.values()):
            found |= value
        else:
            found[name] = hashlib.sha256(repr(value).encode()).hexdigest()
    return found
