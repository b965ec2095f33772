"""Running an assessment."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from pigrun.layers import own_layers
from pigrun.results import Assessment
from pigrun.server.connection import connected, prefect_server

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
