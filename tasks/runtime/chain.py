"""Running one stage after another."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic

from data_contracts.tables import ContractError
from engine.threads import T, U, side_by_side
from tasks.runtime.refs import Ref, Tables
from tasks.runtime.stage import F, Job, Record, StageFunction

Runner = Callable[[StageFunction[Any], Job, dict[str, Any]], Record]


@dataclass(frozen=True)
class Result(Generic[F]):
    """What a stage gives to those after it."""

    stage: str
    tables: Tables
    figures: F | None  # None only where the stage was skipped

    def __getitem__(self, table: str) -> Ref | None:
        if table not in self.tables:
            raise ContractError(f"Stage {self.stage} has no table {table}.")
        return self.tables[table]


def plainly(stage: StageFunction[Any], job: Job, inputs: dict[str, Any]) -> Record:
    return stage(job, **inputs)


class Chain:
    def __init__(self, job: Job, runner: Runner = plainly) -> None:
        self._job, self._runner = job, runner
        self.records: list[Record] = []

    def __call__(self, stage: StageFunction[F], /, **inputs: Any) -> Result[F]:
        record = self._runner(stage, self._job, inputs)
        self.records.append(record)
        tables = {name: record.tables.get(name) for name in stage.writes}
        return Result(stage.name, tables, stage.figures(record.status, record.facts))

    def side_by_side(self, first: Callable[["Chain"], T], second: Callable[["Chain"], U]) -> tuple[T, U]:
        """Two branches that need nothing of each other. Their records keep that order, whichever ends first."""
        one, other = Chain(self._job, self._runner), Chain(self._job, self._runner)
        results = side_by_side(lambda: first(one), lambda: second(other))
        self.records += [*one.records, *other.records]
        return results
