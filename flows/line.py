"""Assess one line."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

from prefect import flow, task
from prefect.cache_policies import NO_CACHE
from prefect.runtime import flow_run, task_run
from threadpoolctl import threadpool_limits

from tasks.assessment import assess_into
from tasks.decision.outlook import outlook
from tasks.decision.plan.stage import plan
from tasks.decision.risk import risk
from tasks.decision.sensitivity import sensitivity
from tasks.hydraulics.accumulation import accumulation
from tasks.hydraulics.stage import hydraulics
from tasks.inspection.align import align
from tasks.inspection.extent import extent
from tasks.inspection.growth.stage import growth
from tasks.inspection.ingest.stage import ingest
from tasks.inspection.ledger.stage import past_repairs
from tasks.inspection.sizing.stage import sizing
from tasks.inspection.validate.stage import validate
from tasks.network.announce import announce
from tasks.runtime.loading import load_line
from tasks.runtime.sealed import Run
from tasks.runtime.stage import Job, Record, Ref, StageFunction, progress
from tasks.threats.low_points.stage import low_points
from tasks.threats.metal_loss.assess import assess
from tasks.threats.metal_loss.life import life
from tasks.threats.metal_loss.reliability import reliability
from tasks.threats.soil.correlation import correlation
from tasks.threats.soil.stage import soil
from tasks.threats.welds.stage import welds


def _as_prefect_task(stage: StageFunction) -> Callable[..., Record]:
    # Prefect's own cache sees neither a file changed in place nor the engine's code.
    @task(name=stage.__name__, description=stage.__doc__, cache_policy=NO_CACHE, persist_result=False)
    def run(job: Job, tables: dict[str, Ref | None]) -> Record:
        record = stage(job, **tables)
        record.task_run_id = task_run.id
        return record

    return lambda job, **tables: run(job, tables)


STAGES = (
    ingest, validate, sizing, align, growth, past_repairs, assess, life,
    hydraulics, accumulation, low_points,
    extent, reliability, correlation, soil, welds,
    plan, outlook, sensitivity, risk,
)  # fmt: skip


def run_stages(job: Job, as_task: Callable[[Any], Callable[..., Record]] = _as_prefect_task) -> list[Record]:
    """Each stage's parameters name the tables that it takes. It gets None for one that no stage wrote."""
    records: list[Record] = []
    tables: dict[str, Ref] = {}
    with threadpool_limits(1, "blas"):  # its sums are rounded differently for each number of threads
        for stage in STAGES:
            records.append(as_task(stage)(job, **{name: tables.get(name) for name in stage.takes}))
            tables |= records[-1].tables
    return records


run_plainly = functools.partial(run_stages, as_task=lambda stage: stage)


def assess_and_announce(line_file: str, out: str, only_if_changed: bool) -> tuple[Run, bool]:
    loaded, ids = load_line(Path(line_file).absolute()), {"flow_run_id": flow_run.id, "task_run_id": task_run.id}
    progress.info("Line %s", loaded.line.name)
    run, new = assess_into(loaded, Path(out).absolute(), run_stages, ids, only_if_changed)
    announce(*run, new)
    return run, new


@flow(name="assess-line", persist_result=False)
def assess_line(line_file: str, out: str = "results", only_if_changed: bool = False) -> str:
    """From a line file to a new run folder under `out`, whose path is returned."""
    return str(assess_and_announce(line_file, out, only_if_changed)[0].folder)
