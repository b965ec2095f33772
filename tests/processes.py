"""Real processes on loopback."""

import contextlib
import os
import socket
import subprocess
import sysconfig
import time
from pathlib import Path

import httpx
import psutil

from pigrun.server.connection import NO_TELEMETRY

SCRIPTS = Path(sysconfig.get_path("scripts"))
PIGRUN = str(SCRIPTS / "pigrun")
ENV = {key: value for key, value in os.environ.items() if not key.startswith(("PREFECT_", "PIGRUN_", "OPENLINEAGE"))}
ENV |= NO_TELEMETRY


def command(*arguments, cwd, env=None, program=PIGRUN):
    line = [program, *map(str, arguments)]
    return subprocess.run(line, cwd=cwd, env=ENV | (env or {}), capture_output=True, text=True, timeout=300)


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


def until(condition, seconds=240):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with contextlib.suppress(httpx.TransportError):
            if found := condition():
                return found
        time.sleep(0.1)
    raise TimeoutError


@contextlib.contextmanager
def started(program, *arguments, cwd, env=None):
    """Its output goes to `process.log`. It and its children end with the block."""
    log = cwd / f"{program}-{time.monotonic_ns()}.log"
    with log.open("wb") as file:
        line = [SCRIPTS / program, *map(str, arguments)]
        process = psutil.Popen(line, cwd=cwd, env=ENV | (env or {}), stdout=file, stderr=subprocess.STDOUT)
    process.log = log
    try:
        yield process
    finally:
        with contextlib.suppress(psutil.NoSuchProcess):
            for each in [process, *process.children(True)]:
                with contextlib.suppress(psutil.NoSuchProcess):
                    each.kill()
        process.wait()
        print(log.read_text(errors="replace"))


def all_end(processes):
    _, left = psutil.wait_procs(processes, timeout=30)
    return all(each.status() == psutil.STATUS_ZOMBIE for each in left)


def addresses(process):
    """Every address that the process or its children listen on or talk to."""
    found = set()
    for each in [process, *process.children(True)]:
        with contextlib.suppress(psutil.Error):
            found |= {end.ip for link in each.net_connections("tcp") for end in (link.laddr, link.raddr) if end}
    return found


def records(url, kind, **query):
    answer = httpx.post(f"{url}/{kind}/filter", json=query, trust_env=False, timeout=60)
    return answer.raise_for_status().json()


def runs_in(home):
    return sorted(home.glob("2*"))
