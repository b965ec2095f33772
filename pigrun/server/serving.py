"""`pigrun serve`: a Prefect server, the deployments, and a watch on the lines' files."""

import contextlib
import os
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pigrun.cli.terminal import errors, say
from pigrun.server.connection import connected, prefect_server

_POLL_S = 2.0


def serve(folder: Path, out: Path, port: int, cron: str, workers: int | None, scheduler: str | None) -> None:
    from tasks.network.members import line_files

    line_files(folder)
    own = not os.environ.get("PREFECT_API_URL")
    with prefect_server(out / ".prefect", port) as server_url:
        # Each flow run is a process of its own, which takes its settings from the environment.
        os.environ.update(
            PREFECT_API_URL=server_url(),
            PREFECT_RUNNER_POLL_FREQUENCY="2",
            PREFECT_LOGGING_HANDLERS_CONSOLE_LEVEL="CRITICAL",
        )
        # On a shared server, an open run may be another process's.
        with connected(server_url()), _closing_runs() if own else contextlib.nullcontext():
            _serve(
                server_url(), {"folder": str(folder), "out": str(out), "workers": workers, "scheduler": scheduler}, cron
            )


@contextlib.contextmanager
def _closing_runs() -> Iterator[None]:
    """A run that is stopped with `serve` would stay Running for ever. After a kill, the next start closes it."""
    from prefect.client.orchestration import get_client
    from prefect.client.schemas.filters import FlowRunFilter, TaskRunFilter
    from prefect.states import Crashed

    def close() -> None:
        unended = {"state": {"type": {"any_": ["PENDING", "RUNNING", "CANCELLING"]}}}
        with contextlib.suppress(Exception), get_client(sync_client=True) as client:
            for flow in client.read_flow_runs(flow_run_filter=FlowRunFilter.model_validate(unended)):
                client.set_flow_run_state(flow.id, Crashed(message="pigrun serve was stopped."), force=True)
            for task in client.read_task_runs(task_run_filter=TaskRunFilter.model_validate(unended)):
                client.set_task_run_state(task.id, Crashed(message="pigrun serve was stopped."), force=True)

    close()
    try:
        yield
    finally:
        close()


def _serve(url: str, parameters: dict[str, Any], cron: str) -> None:
    import anyio
    from prefect.client.orchestration import get_client
    from prefect.events import DeploymentEventTrigger
    from prefect.runner import Runner
    from prefect.schedules import Cron

    from data_contracts.errors import InputError
    from pigrun import deployments
    from tasks.network.announce import ARRIVED
    from tasks.runtime.run_folder import folder_name

    try:
        schedule = Cron(cron)
    except ValueError as error:
        raise InputError(
            f"--cron: '{cron}' is not a schedule. Write it like \"0 2 * * *\", for 02:00 UTC daily."
        ) from error
    options: dict[str, dict[str, Any]] = {
        "assess_line": {"parameters": {"out": parameters["out"]}},
        "assess_network": {"parameters": parameters},
        "sweep": {
            "parameters": parameters,
            "schedule": schedule,
            "triggers": [DeploymentEventTrigger(expect={ARRIVED})],
        },
    }
    runner, ids = Runner("pigrun", limit=1, webserver=False), {}
    for name, settings in options.items():
        deployment: Any = getattr(deployments, name).to_deployment(
            folder_name(Path(parameters["folder"]).name), **settings
        )
        deployment.entrypoint = f"{deployments.__name__}.{name}"
        ids[name] = runner.add_deployment(deployment)
    say(f"Watching {parameters['folder']}. Results go to {parameters['out']}. Stop with Ctrl-C.", to=errors)
    say(f"Prefect: {url.removesuffix('/api')}", "bold", errors)
    stop = threading.Event()
    with get_client(sync_client=True) as client:
        places = Path(parameters["folder"]), Path(parameters["out"])
        threading.Thread(target=_watch, args=[client, ids["sweep"], *places, stop], daemon=True).start()
        try:
            anyio.run(runner.start)
        finally:
            stop.set()


def _watch(client: Any, sweep: Any, folder: Path, out: Path, stop: threading.Event) -> None:
    """Ask for a sweep at the start, and whenever the files have changed and then kept still. One at a time."""
    from prefect.exceptions import ObjectNotFound

    from tasks.network.members import network_stamps

    swept, before, running, retried = None, None, None, None
    while not stop.wait(_POLL_S):
        with contextlib.suppress(Exception):  # a share or the server may be away for a while
            now = network_stamps(folder)
            try:
                state = running and client.read_flow_run(running).state
            except ObjectNotFound:  # deleted in the UI
                state = running = swept = None
            if state and state.is_final():
                running = None
                if state.is_crashed() and retried != swept:  # once, as it may crash each time
                    retried, swept = swept, None
                _report(state, out)
            if not running and now == before != swept:
                running, swept = client.create_flow_run_from_deployment(sweep).id, now
            before = now


def _report(state: Any, out: Path) -> None:
    from tasks.runtime.run_folder import NETWORK
    from tasks.runtime.sealed import earlier_runs

    say(f"Sweep: {state.name}", "bold", errors)
    if not state.is_completed() and "LinesFailedError" not in (state.message or ""):
        # The last network table is not this sweep's.
        return say(f"  {state.message or 'It did not finish.'}", to=errors)
    for line in next(earlier_runs(out / NETWORK)).manifest["lines"]:
        for text in (line["error"] or line["run"], *line["held"]):
            say(f"  {line['name']}: {text}", to=errors)
