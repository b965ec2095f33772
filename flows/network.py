"""Assess every line under a folder."""

from pathlib import Path
from typing import Any

from prefect import flow, task
from prefect.cache_policies import NO_CACHE
from prefect.logging import get_run_logger
from prefect.runtime import flow_run

from data_contracts.errors import InputError
from tasks.lineage.code import SOURCE
from tasks.network.announce import announce, publish
from tasks.network.members import failure_text, survey, write_network
from tasks.runtime.sealed import Run
from tasks.runtime.stage import progress


class LinesFailedError(Exception):
    """Fails the flow once every other line is done. Its second argument is the summary."""

    def __str__(self) -> str:
        return self.args[0]


@task(name="line", task_run_name="{name}", cache_policy=NO_CACHE, persist_result=False)
def _line(name: str, line_file: str, out: str, source: str) -> tuple[Run, bool]:
    from flows.line import assess_and_announce

    if source != SOURCE:
        raise InputError(
            "A Dask worker has another version of pigrun. Install the same one everywhere, and restart it."
        )
    return assess_and_announce(line_file, out, only_if_changed=True)


def run_network(folder: str, out: str, workers: int | None, scheduler: str | None) -> Any:
    results = Path(out).absolute()
    members = survey(Path(folder).absolute(), results)
    for run in filter(None, (m.run for m in members)):
        announce(*run, new=False)
    # The largest go first, so that no worker is left alone with one at the end.
    if todo := sorted((m for m in members if not m.run and not m.error), key=lambda m: -m.size):
        from flows.cluster import each_on_dask

        progress.info("%d of %d lines to assess", len(todo), len(members))
        calls = [{"name": m.name, "line_file": str(m.line_file), "out": str(results), "source": SOURCE} for m in todo]
        for number, outcome in each_on_dask(_line, calls, workers, scheduler):
            member = todo[number]
            if isinstance(outcome, BaseException):
                member.error = failure_text(outcome)
            else:
                member.run, member.assessed = outcome
            progress.info("  %s: %s", member.name, "failed" if member.error else "done")

    network = write_network(members, results, flow_run.id)
    lines = [
        entry | {"run_dir": m.run and str(m.run.folder), "assessed": m.assessed}
        for m, entry in zip(members, network.manifest["lines"], strict=True)
    ]
    summary = {"network_dir": str(network.folder), "lines": lines}
    notes = [f"{m.name}: {text}" for m in members for text in filter(None, [m.error, *map(str, m.held)])]
    for note in notes:
        get_run_logger().warning("%s", note)
    done = [f"{m.name}: {'assessed' if m.assessed else 'unchanged'}" for m in members if m.run]
    publish("network", "Network", [f"Results: {network.folder}", *notes, *done])
    failed = [m.name for m in members if m.error]
    if failed:
        raise LinesFailedError(f"Lines failed: {', '.join(failed)}", summary)
    return summary


@flow(name="assess-network", persist_result=False)
def assess_network(folder: str, out: str = "results", workers: int | None = None, scheduler: str | None = None) -> Any:
    """Assess the lines under `folder` in parallel, leaving the unchanged ones alone, and rank them."""
    return run_network(folder, out, workers, scheduler)


@flow(name="sweep", persist_result=False)
def sweep(folder: str, out: str = "results", workers: int | None = None, scheduler: str | None = None) -> Any:
    """The same, on a schedule or when an export arrives. Its own name keeps these runs apart in Prefect."""
    return run_network(folder, out, workers, scheduler)
