"""Printing. Users' text is never read as markup or as control codes."""

import contextlib
import ctypes
import logging
import os
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

console = Console(markup=False, highlight=False, emoji=False)
errors = Console(markup=False, highlight=False, emoji=False, stderr=True)


def plain(value: object) -> str:
    return re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", str(value))


def say(text: str = "", style: str | None = None, to: Console = console) -> None:
    """Lines are left for the terminal to wrap, so that paths can be copied."""
    to.print(Text(plain(text), style or ""), soft_wrap=True)


def heading(text: str) -> None:
    say()
    say(text, "bold")


def bullets(title: str, items: Sequence[object], style: str | None = None) -> None:
    if items:
        heading(title)
    for item in items:
        say(f"  - {item}", style)


def table(headers: Sequence[str], rows: Iterable[Sequence[object]], numbers: bool = True) -> None:
    grid = Table(box=box.SIMPLE_HEAD, show_edge=False)
    for header in headers:
        grid.add_column(header, justify="right" if numbers else "left", overflow="fold")
    for row in rows:
        grid.add_row(*(Text(plain(cell)) for cell in row))
    console.print(grid)


class _Progress(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        say(record.getMessage(), "dim", errors)


@contextlib.contextmanager
def working() -> Iterator[None]:
    """Show progress, and discard standard output: the solver writes notes of its own there, which would spoil --json."""
    logger = logging.getLogger("pigrun.progress")
    logger.handlers, logger.propagate = [_Progress()], False
    logger.setLevel(logging.INFO)
    say("Starting", "dim", errors)
    sys.stdout.flush()
    kept = os.dup(1)
    with Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        yield
    finally:
        with contextlib.suppress(OSError, AttributeError):
            ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush(None)
        os.dup2(kept, 1)
        os.close(kept)
