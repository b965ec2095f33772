"""Assess one line."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from prefect import flow, task
from prefect.cache_policies import NO_CACHE
from prefect.runtime import flow_run

from data_contracts.line.loading import validated
from data_contracts.line.model import Line
from data_contracts.yaml_files import read_yaml
from tasks.align import align
from tasks.assess.stage import assess
from tasks.extent import extent
from tasks.flow.accumulation import accumulation
from tasks.flow.hydraulics import hydraulics
from tasks.flow.low_points import low_points
from tasks.growth.stage import growth
from tasks.ingest.stage import ingest
from tasks.life import life
from tasks.manifest import write_manifest
from tasks.past_repairs import past_repairs
from tasks.plan.outlook import outlook
from tasks.plan.stage import plan
from tasks.reliability.sensitivity import sensitivity
from tasks.reliability.stage import reliability
from tasks.risk import risk
from tasks.run_folder import new_run_folder
from tasks.sizing.stage import sizing
from tasks.soil.correlation import correlation
from tasks.soil.stage import soil
from tasks.stage import Job, Record, Ref, progress
from tasks.validate.stage import validate
from tasks.welds.stage import welds

# Prefect's own cache sees neither a file changed in place nor the engine's code.
_as_prefect_task = task(cache_policy=NO_CACHE, persist_result=False)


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
    for stage in STAGES:
        records.append(as_task(stage)(job, **{name: tables.get(name) for name in stage.takes}))
        tables |= records[-1].tables
    return records


@flow(name="assess-line", persist_result=False)
def assess_line(line_file: str, out: str = "results") -> str:
    """From a line file to a new run folder under `out`, whose path is returned."""
    document = read_yaml(Path(line_file).absolute())
    line = validated(Line, document)
    progress.info("Line %s", line.name)
    with new_run_folder(Path(out).absolute(), line.name) as (work, final):
        job = Job(line, document.path, work)
        write_manifest(job, document.content, run_stages(job), flow_run.id)
    return str(final)
