"""Running an assessment."""

import json
import os
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from pigrun.layers import own_layers
from pigrun.results import Assessment
from pigrun.server.connection import NO_TELEMETRY, connected, prefect_server

PathLike = str | os.PathLike[str]


def assess(path: PathLike, out: PathLike = "results") -> Assessment:
    """Assess the line in the line file `path`, into a new run folder under `out`.

    Raises `pigrun.InputError` for anything that the user can mend in the line file or its tables.
    """
    (result,) = assess_each([Path(path)], Path(out))
    return result


def assess_each(paths: Iterable[Path], out: Path) -> list[Assessment]:
    """Assess lines one after another, on one server."""
    with own_layers(), prefect_server() as server_url:
        from tasks.runtime.loading import load_line

        paths = list(paths)
        for path in paths:  # a slip in a line file is reported before anything slow
            load_line(path)
        from data_contracts.suites import prepare
        from flows.line import assess_line

        prepare()
        with connected(server_url()):
            return [Assessment(assess_line(str(path.absolute()), str(out.absolute()))) for path in paths]


def whatif(path: PathLike, changes: Mapping[str, Any] | Sequence[str], out: PathLike = "results") -> dict[str, Any]:
    """The verdict, digs and cost with those keys changed, beside those of the line's last run under `out`. Nothing is kept.

    `changes` is like {"plan.costs.dig": 45000}, or ["plan.costs.dig=45000"]. Returns `before` and `after`, among others.
    """
    if isinstance(changes, Mapping):
        changes = [f"{key}={json.dumps(value, default=str, ensure_ascii=False)}" for key, value in changes.items()]
    os.environ.update(NO_TELEMETRY)
    with own_layers():
        from flows.line import run_plainly
        from tasks.whatif import what_if

        return what_if(Path(path).absolute(), changes, Path(out).absolute(), run_plainly)


def assess_network(
    folder: PathLike, out: PathLike = "results", workers: int | None = None, scheduler: str | None = None
) -> dict[str, Any]:
    """Assess every line.yaml under `folder` in parallel. A line that fails is reported, not raised.

    Returns `network_dir`, and `lines`, each with `name`, `status`, `run_dir` and `error`.
    """
    with own_layers(), prefect_server() as server_url:
        from flows import network

        with connected(server_url()):
            try:
                return network.assess_network(
                    str(Path(folder).absolute()), str(Path(out).absolute()), workers, scheduler
                )
            except network.LinesFailedError as error:
                return error.args[1]
