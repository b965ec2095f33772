"""A throwaway Prefect server, run as a script: HOME TEMPLATE.

It prints its port once it is ready, and ends when its standard input closes, which also happens when
pigrun is killed. TEMPLATE keeps an empty, migrated database, since migrating is most of the start-up time.
"""

import asyncio
import contextlib
import os
import shutil
import socket
import sqlite3
import sys
import threading
from pathlib import Path


def _leave_with_parent(home: Path) -> None:
    os.read(sys.stdin.fileno(), 1)
    shutil.rmtree(home, ignore_errors=True)
    os._exit(0)  # nothing here is worth saving


def _is_sound(database: Path) -> bool:
    with contextlib.suppress(sqlite3.Error), contextlib.closing(sqlite3.connect(database)) as connection:
        connection.execute("select version_num from alembic_version")
        return connection.execute("pragma quick_check").fetchone() == ("ok",)
    return False


def _keep(database: Path, template: Path) -> None:
    partial = template.with_suffix(f".{os.getpid()}")
    with contextlib.suppress(OSError, sqlite3.Error):
        with contextlib.closing(sqlite3.connect(database)) as connection:
            connection.execute("vacuum into ?", [str(partial)])
        partial.replace(template)


async def _serve(home: Path, template: Path) -> None:
    database = home / "prefect.db"
    with contextlib.suppress(OSError):
        shutil.copyfile(template, database)
    if not (migrated := _is_sound(database)):
        database.unlink(missing_ok=True)
    os.environ.update(
        PREFECT_HOME=str(home),
        PREFECT_SERVER_UI_ENABLED="false",
        PREFECT_SERVER_DATABASE_MIGRATE_ON_START=str(not migrated),
        PREFECT_API_BLOCKS_REGISTER_ON_START="false",
    )
    import uvicorn
    from prefect.server.api.server import create_app

    server = uvicorn.Server(uvicorn.Config(create_app(ephemeral=True, final=True), log_level="error", lifespan="on"))
    listener = socket.create_server(("127.0.0.1", 0))
    serving = asyncio.create_task(server.serve([listener]))
    while not server.started and not serving.done():
        await asyncio.sleep(0.02)
    if server.started:
        if not migrated:
            _keep(database, template)
        print(listener.getsockname()[1], file=sys.__stdout__, flush=True)
        os.dup2(sys.stderr.fileno(), 1)  # nobody reads the pipe from here on
    await serving


if __name__ == "__main__":
    sys.stdout = sys.stderr
    threading.Thread(target=_leave_with_parent, args=[Path(sys.argv[1])], daemon=True).start()
    asyncio.run(_serve(Path(sys.argv[1]), Path(sys.argv[2])))
