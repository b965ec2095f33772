"""The Prefect server that a run talks to: the user's, or a private one on loopback."""

import contextlib
import importlib.metadata
import logging
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from pigrun.layers import cache_folder

NO_TELEMETRY = {
    "PREFECT_SERVER_ANALYTICS_ENABLED": "false",
    "PREFECT_CLOUD_ENABLE_ORCHESTRATION_TELEMETRY": "false",
    "GX_ANALYTICS_ENABLED": "false",
    "DO_NOT_TRACK": "1",
}


class ServerError(RuntimeError):
    """Prefect's server did not start, or cannot be reached."""


@contextlib.contextmanager
def prefect_server(lasting: Path | None = None, port: int = 0) -> Iterator[Callable[[], str]]:
    """Start a server unless PREFECT_API_URL names one. Yields a function that waits for it and gives its URL.

    The caller does its slow imports meanwhile. Given a `lasting` folder, the server keeps its history there and has a UI.
    """
    os.environ.update(NO_TELEMETRY)
    if url := os.environ.get("PREFECT_API_URL"):
        yield lambda: url
        return

    # An office proxy must not be asked for the loopback address.
    exempt = os.environ.get("no_proxy") or os.environ.get("NO_PROXY") or ""
    if "127.0.0.1" not in exempt.split(","):
        os.environ["no_proxy"] = os.environ["NO_PROXY"] = f"{exempt},127.0.0.1".lstrip(",")
    home = Path(tempfile.mkdtemp(prefix="pigrun-server-"))
    if lasting:
        lasting.mkdir(parents=True, exist_ok=True)
    template = cache_folder() / f"prefect-{importlib.metadata.version('prefect')}.db"
    environment = {key: value for key, value in os.environ.items() if not key.startswith("PREFECT_")}
    with (home / "log.txt").open("wb") as log:
        process = subprocess.Popen(
            [
                sys.executable,
                "-P",
                str(Path(__file__).with_name("process.py")),
                str(home),
                str(template),
                *([str(lasting), str(port)] if lasting else []),
            ],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=log,
            cwd=home,
            env=environment | NO_TELEMETRY,
            # Ctrl-C must not stop it before the run's last state is sent. Windows has its own way.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
    assert process.stdin and process.stdout
    ready: list[str] = []

    def wait() -> str:
        assert process.stdout
        if not ready:
            if not (chosen := process.stdout.readline().strip()).isdigit():
                last = (home / "log.txt").read_text(errors="replace").strip().splitlines()[-1:] if home.exists() else []
                raise ServerError(f"pigrun's own Prefect server did not start. {' '.join(last)}")
            ready.append(f"http://127.0.0.1:{int(chosen)}/api")
        return ready[0]

    try:
        yield wait
    finally:
        process.stdin.close()
        try:
            process.wait(10 if ready else 0)
        except subprocess.TimeoutExpired:
            process.kill()
            process.wait()
        process.stdout.close()
        shutil.rmtree(home, ignore_errors=True)


@contextlib.contextmanager
def connected(url: str) -> Iterator[None]:
    """Point Prefect at the server, keep its log off the terminal, and deliver its last records on the way out."""
    from prefect import settings
    from prefect.client.orchestration import get_client
    from prefect.events.worker import EventsWorker
    from prefect.logging.handlers import APILogWorker, PrefectConsoleHandler

    def silence(record: logging.LogRecord) -> bool:
        return False

    loggers = [logging.getLogger(name) for name in ("", "prefect", "prefect.flow_runs", "prefect.task_runs")]
    consoles = {h for logger in loggers for h in logger.handlers if isinstance(h, PrefectConsoleHandler)}
    private = url != os.environ.get("PREFECT_API_URL")
    own: dict[Any, Any] = {settings.PREFECT_LOGGING_TO_API_ENABLED: False} if private else {}
    unused = [settings.PREFECT_API_KEY] if private else []
    with settings.temporary_settings({settings.PREFECT_API_URL: url, **own}, restore_defaults=unused):
        with get_client(sync_client=True) as client:
            if problem := client.api_healthcheck():
                raise ServerError(
                    f"The Prefect server at {url} cannot be reached ({problem}). Start it, or unset PREFECT_API_URL."
                )
        for handler in consoles:
            handler.addFilter(silence)
        try:
            yield
        finally:
            APILogWorker.drain_all(timeout=10)
            EventsWorker.drain_all(timeout=10)
            for handler in consoles:
                handler.removeFilter(silence)
