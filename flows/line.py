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
from tasks.accumulation import accumulation
from tasks.align import align
from tasks.assess import assess
from tasks.growth.stage import growth
from tasks.hydraulics import hydraulics
from tasks.ingest.stage import ingest
from tasks.life import life
from tasks.manifest import write_manifest
from tasks.plan import plan
from tasks.reliability import reliability
from tasks.run_folder import new_run_folder
from tasks.sizing.stage import sizing
from tasks.stage import Job, Record, progress
from tasks.validate.stage import validate

# Prefect's own cache sees neither a file changed in place nor the engine's code.
_as_prefect_task = task(cache_policy=NO_CACHE, persist_result=False)


def run_stages(job: Job, as_task: Callable[[Any], Callable[..., Record]] = _as_prefect_task) -> list[Record]:
    read = as_task(ingest)(job)
    valid = as_task(validate)(job, read.table("ingested"))
    features = valid.table("features")
    flows = as_task(hydraulics)(job, features)
    liquid = as_task(accumulation)(job, flows.table("hydraulics"), flows.table("upset_hydraulics"))
    sized = as_task(sizing)(job, features)
    observations = sized.table("observations")
    tied = as_task(align)(job, features, observations)
    grown = as_task(growth)(job, observations, tied.table("matches"), tied.table("changes"))
    rated = as_task(assess)(job, observations, grown.table("rates"))
    lives = as_task(life)(job, rated.table("anomalies"))
    chances = as_task(reliability)(job, rated.table("anomalies"), flows.table("hydraulics"))
    repairs = as_task(plan)(job, rated.table("anomalies"), chances.table("pf_anomaly"), features)
    return [read, valid, flows, liquid, sized, tied, grown, rated, lives, chances, repairs]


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
