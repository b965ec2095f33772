"""Checking, repeating, comparing and explaining finished runs. None of these needs a server."""

import os
from pathlib import Path
from typing import Any

from pigrun.api import PathLike
from pigrun.layers import own_layers, public
from pigrun.results import Assessment
from pigrun.server.connection import NO_TELEMETRY


class AuditError(RuntimeError):
    """A run's folder is not as it was written."""


def verify(run_dir: PathLike) -> list[str]:
    """Each file of the run that is altered, missing or added; empty if it is whole."""
    found = public("tasks.runtime.sealed", "problems")(Path(run_dir))
    if not found and (link := public("tasks.runtime.sealed", "broken_link")(_opened(run_dir))):
        return [link]
    return found


def _opened(run_dir: PathLike) -> Any:
    return public("tasks.runtime.sealed", "Run")(Path(run_dir), Assessment(run_dir).manifest)


def _sound_line_run(run_dir: PathLike) -> Any:
    found = public("tasks.runtime.sealed", "problems")(Path(run_dir))
    # Crews fill in the dig list, and nothing here reads it.
    if found := [problem for problem in found if not problem.endswith(": dig_list.xlsx")]:
        raise AuditError(f"{run_dir} is not as it was written ({'; '.join(found[:5])}). Restore it from a backup.")
    if "stages" not in (run := _opened(run_dir)).manifest:
        raise public("data_contracts.errors", "InputError")(
            f"{run_dir} holds a network. Give the folder of one line's run."
        )
    return run


def replay(run_dir: PathLike) -> dict[str, str]:
    """Recompute the run from its archive. For each table: identical, equal to rounding, different, not recomputed or new."""
    os.environ.update(NO_TELEMETRY)
    with own_layers():
        from flows.line import run_plainly
        from tasks.lineage.replay import replayed

        return replayed(_sound_line_run(run_dir), run_plainly)


def diff(run_a: PathLike, run_b: PathLike) -> dict[str, Any]:
    """The inputs, settings, code, figures and repairs that differ, and the causes of each stage whose tables do."""
    with own_layers():
        from tasks.lineage.changes import compare, plan_changes
        from tasks.lineage.likeness import alike_tables

        a, b = _sound_line_run(run_a), _sound_line_run(run_b)
        return compare(a, b, alike_tables(a, b)) | plan_changes(a, b)


def explain(run_dir: PathLike, *, km: int | None = None, anomaly: str | None = None) -> list[tuple[str, list[str]]]:
    """Titled lists of lines that trace a kilometre, or an anomaly or dig, back to the vendor's rows."""
    with own_layers():
        from data_contracts.errors import InputError
        from tasks.lineage.explain import explain_anomaly, explain_kilometre

        if (km is None) == (anomaly is None):
            raise InputError("Give either --km or --anomaly.")
        run = _sound_line_run(run_dir)
        return explain_anomaly(run, str(anomaly)) if km is None else explain_kilometre(run, km)
