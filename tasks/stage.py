"""What every stage shares: references to tables, and the record of what the stage did."""

import functools
import hashlib
import inspect
import logging
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Literal, Protocol, cast

import pandas as pd
import pyarrow.parquet as pq

from data_contracts import limits
from data_contracts.line.block import Block
from data_contracts.line.model import Line
from data_contracts.tables import checked
from data_contracts.vocabulary import Vocabulary, vocabulary
from data_contracts.yaml_files import read_bytes, read_yaml

progress = logging.getLogger("pigrun.progress")


def file_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


@dataclass(frozen=True)
class Ref:
    """A table on disk. Stages pass these, never frames."""

    path: Path
    sha256: str


@dataclass
class Record:
    """What one stage read, wrote, assumed and found."""

    name: str
    status: Literal["computed", "skipped"] = "computed"
    reason: str | None = None
    seconds: float = 0.0
    files: dict[str, str] = field(default_factory=dict)  # the user's files, and their hashes
    inputs: dict[str, str] = field(default_factory=dict)
    tables: dict[str, Ref] = field(default_factory=dict)
    assumptions: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    facts: dict[str, Any] = field(default_factory=dict)


class Job:
    """One line being assessed into one folder."""

    def __init__(self, line: Line, line_file: Path, folder: Path) -> None:
        self.line, self.line_file, self.folder = line, line_file, folder


class Stage:
    """A running stage's door to the outside. All that passes through is recorded."""

    def __init__(self, name: str, job: Job) -> None:
        self.line, self.line_file, self._folder = job.line, job.line_file, job.folder
        self.record = Record(name)
        self.facts = self.record.facts

    def user_file(self, path: Path) -> bytes:
        """The bytes that are hashed are the bytes that are parsed, even if the file changes meanwhile."""
        content = read_bytes(path, limits.FILE_BYTES)
        self.record.files[str(path)] = hashlib.sha256(content).hexdigest()
        return content

    @functools.cached_property
    def vocabulary(self) -> Vocabulary:
        documents = [read_yaml(path) for path in self.line.vocabularies]
        self.record.files |= {str(d.path): hashlib.sha256(d.content).hexdigest() for d in documents}
        return vocabulary(documents)

    def read(self, table: Ref, columns: list[str] | None = None, **equal: Any) -> pd.DataFrame:
        self.record.inputs[table.path.stem] = table.sha256
        filters = [(column, "==", value) for column, value in equal.items()] or None
        with table.path.open("rb") as file:
            return pq.read_table(file, columns=columns, filters=filters).to_pandas()

    def write(self, name: str, frame: pd.DataFrame) -> None:
        path = self._folder / f"{name}.parquet"
        table = checked(name, frame)
        with path.open("wb") as file:
            pq.write_table(table, file, compression="zstd")
        self.record.tables[name] = Ref(path, file_hash(path))

    def assume(self, text: str) -> None:
        self.record.assumptions.append(text)

    def assume_defaults(self, prefix: str, block: Block, *names: str) -> None:
        """Report which of these keys took their default."""
        if defaults := block.defaults(*names):
            self.assume(f"Defaults under {prefix}: " + ", ".join(f"{k} {v}" for k, v in defaults.items()) + ".")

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

    def run(job: Job, /, **tables: Any) -> Record:
        out, started = Stage(body.__name__, job), time.perf_counter()
        body(out, **tables)
        record = out.record
        record.seconds = round(time.perf_counter() - started, 3)
        progress.info(
            "  %-13s %s", record.name, f"skipped: {record.reason}" if record.reason else f"{record.seconds:.1f} s"
        )
        return record

    run.__name__, run.__qualname__, run.__doc__ = body.__name__, body.__qualname__, body.__doc__
    parameters = list(inspect.signature(body).parameters.values())[1:]
    function = cast(StageFunction, run)
    function.takes = tuple(p.name for p in parameters if p.default is p.empty)
    return function
