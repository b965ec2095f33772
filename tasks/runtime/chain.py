"""Running one stage after another."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Generic

from data_contracts.tables import ContractError
from tasks.runtime.stage import F, Job, Record, Ref, StageFunction, Tables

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
