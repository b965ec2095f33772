"""What every stage shares: references to tables, and the record of what the stage did."""

import datetime
import functools
import inspect
import logging
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, Protocol, cast

import pandas as pd

from data_contracts.line.block import Block
from data_contracts.line.model import Line
from data_contracts.line.watching import digest, watching
from data_contracts.vocabulary import Vocabulary, vocabulary
from data_contracts.yaml_files import read_yaml
from tasks.runtime.archive import Archive, file_hash
from tasks.runtime.parquet import read_parquet, write_parquet
from tasks.runtime.phrases import settings_in_words

progress = logging.getLogger("pigrun.progress")


@dataclass(frozen=True)
class Ref:
    """A table on disk. Stages pass these, never frames."""

    path: Path
    sha256: str


@dataclass
class Record:
    """What one stage read, wrote, assumed and found."""

    name: str
    status: Literal["computed", "reused", "skipped"] = "computed"
    reason: str | None = None
    started: str = ""
    seconds: float = 0.0
    task_run_id: str | None = None
    reused_from: str | None = None
    reusable: bool = True  # False where the result depends on today's date
    takes: dict[str, str | None] = field(default_factory=dict)  # the tables offered to it
    settings_read: list[str] = field(default_factory=list)
    settings_sha256: str = ""
    files: dict[str, str] = field(default_factory=dict)  # the user's files, and their hashes
    inputs: dict[str, str] = field(default_factory=dict)
    tables: dict[str, Ref] = field(default_factory=dict)
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    facts: dict[str, Any] = field(default_factory=dict)


class Job:
    """One line being assessed into one folder."""

    def __init__(
        self,
        line: Line,
        line_file: Path,
        folder: Path,
        archive: Archive | None = None,
        reuse: Callable[["Job", str, dict[str, str | None]], Record | None] | None = None,
    ) -> None:
        self.line, self.line_file, self.folder = line, line_file, folder
        self.archive, self.reuse = archive or Archive(folder), reuse


class Stage:
    """A running stage's door to the outside. All that passes through is recorded."""

    def __init__(self, name: str, job: Job) -> None:
        self.line, self.line_file, self._job = job.line, job.line_file, job
        self.record = Record(name)
        self.facts = self.record.facts

    def user_file(self, path: Path) -> bytes:
        self.record.files[str(path)] = self._job.archive.keep(path)
        return self._job.archive.read(path)

    @functools.cached_property
    def vocabulary(self) -> Vocabulary:
        return vocabulary([read_yaml(path, self.user_file(path)) for path in self.line.vocabularies])

    def read(self, table: Ref, columns: list[str] | None = None, **equal: Any) -> pd.DataFrame:
        self.record.inputs[table.path.stem] = table.sha256
        return read_parquet(table.path, columns, **equal)

    def write(self, name: str, frame: pd.DataFrame) -> None:
        path = write_parquet(self._job.folder, name, frame)
        self.record.tables[name] = Ref(path, file_hash(path))

    def assume(self, text: str) -> None:
        self.record.assumptions.append(text)

    def assume_defaults(self, prefix: str, block: Block, *names: str) -> None:
        """Report which of these keys took their default."""
        if defaults := block.defaults(*names):
            self.assume(f"Defaults under {prefix}: " + ", ".join(settings_in_words(defaults)) + ".")

    def warn(self, text: str) -> None:
        self.record.warnings.append(text)

    def skip(self, reason: str) -> None:
        self.record.status, self.record.reason = "skipped", reason


class StageFunction(Protocol):
    __name__: str
    takes: tuple[str, ...]

    def __call__(self, job: Job, /, **tables: Any) -> Record: ...


def stage(body: Callable[..., None]) -> StageFunction:
    """Turn a function of a `Stage` and named tables into one that takes a `Job` and returns the `Record`."""

    offered = tuple(p.name for p in list(inspect.signature(body).parameters.values())[1:] if p.default is p.empty)

    def run(job: Job, /, **tables: Any) -> Record:
        started, clock = datetime.datetime.now(datetime.UTC), time.perf_counter()
        takes = {name: tables[name] and tables[name].sha256 for name in offered}
        if not (record := job.reuse and job.reuse(job, body.__name__, takes)):
            out = Stage(body.__name__, job)
            with watching(job.line) as keys:
                body(out, **tables)
            record = out.record
            record.takes, record.settings_read, record.settings_sha256 = takes, keys, digest(job.line, keys)
        record.started, record.seconds = started.isoformat(), round(time.perf_counter() - clock, 3)
        if record.status != "skipped":
            progress.info(
                "  %-13s %s", record.name, "reused" if record.status == "reused" else f"{record.seconds:.1f} s"
            )
        return record

    run.__name__, run.__qualname__, run.__doc__ = body.__name__, body.__qualname__, body.__doc__
    function = cast(StageFunction, run)
    function.takes = offered
    return function
