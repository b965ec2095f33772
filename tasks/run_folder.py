"""A run's folder, which appears whole or not at all."""

import contextlib
import datetime
import os
import re
import shutil
import uuid
from collections.abc import Iterator
from pathlib import Path

import filelock

from data_contracts.errors import InputError

_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)", re.I)  # device names on Windows


def folder_name(name: str) -> str:
    """A line's name as one folder name that is safe on every system."""
    safe = re.sub(r"[^\w-]+", "-", name).strip("-")[:50] or "line"
    return f"{safe}-line" if _RESERVED.fullmatch(safe) else safe


@contextlib.contextmanager
def new_run_folder(out: Path, line_name: str) -> Iterator[tuple[Path, Path]]:
    """Yield a hidden folder to work in, and the name that it takes once the block ends without error."""
    home = out / folder_name(line_name)
    token = uuid.uuid4().hex[:8]
    final = home / f"{datetime.datetime.now(datetime.UTC):%Y%m%dT%H%M%SZ}-{token}"
    work, lock = home / f".partial-{token}", filelock.FileLock(home / f".partial-{token}.lock")
    try:
        home.mkdir(parents=True, exist_ok=True)
        _clear_abandoned(home)
        lock.acquire()
        work.mkdir()
    except OSError as error:
        raise InputError(
            f"Results cannot be written in {out} ({error.strerror}). Choose another folder with --out."
        ) from error
    try:
        yield work, final
        for path in work.rglob("*.*"):
            with path.open("r+b") as file:
                os.fsync(file.fileno())
        work.rename(final)
    finally:
        shutil.rmtree(work, ignore_errors=True)
        lock.release()
        Path(lock.lock_file).unlink(missing_ok=True)


def _clear_abandoned(home: Path) -> None:
    """Remove what killed runs left. A live run holds its folder's lock."""
    for work in home.glob(".partial-????????"):
        path = work.with_name(f"{work.name}.lock")
        with contextlib.suppress(OSError):  # a held lock times out with an OSError
            with filelock.FileLock(path, timeout=0):
                shutil.rmtree(work)
            path.unlink()
