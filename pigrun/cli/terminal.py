"""Printing. Users' text is never read as markup or as control codes."""

import contextlib
import ctypes
import logging
import os
import re
import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from rich import box
from rich.console import Console
from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn
from rich.table import Table
from rich.text import Text

_LONG_SECONDS = 10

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


def table(
    headers: Sequence[str], rows: Iterable[Sequence[object]], numbers: bool = True, compact: bool = False
) -> None:
    """A `compact` one has a line for each row, however narrow the terminal."""
    if compact:
        cells = [[" ".join(plain(cell).split()) for cell in row] for row in (headers, *rows)]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        for number, texts in enumerate(cells):
            line = "  ".join(text.rjust(width) for text, width in zip(texts, widths, strict=True))
            say(f"  {line}".rstrip(), None if number else "underline")
        return
    grid = Table(box=box.SIMPLE_HEAD, show_edge=False)
    for header in headers:
        grid.add_column(header, justify="right" if numbers else "left", overflow="fold")
    for row in rows:
        grid.add_row(*(Text(plain(cell)) for cell in row))
    console.print(grid)


class _Progress(logging.Handler):
    """A terminal shows the running stage on one line, with its time. A log gets a line for each long stage."""

    def __init__(self, verbose: bool) -> None:
        super().__init__()
        self._verbose, self._timer = verbose, threading.Timer(0, print)
        columns = SpinnerColumn("line"), TextColumn("{task.description}", markup=False), TimeElapsedColumn()
        self.bar = Progress(
            *columns, console=errors, transient=True, redirect_stdout=False, disable=not errors.is_terminal
        )
        self._task = self.bar.add_task("Starting", total=None)

    def emit(self, record: logging.LogRecord) -> None:
        if stage := getattr(record, "starts", None):
            self._start(stage)
        elif self._verbose or record.levelno > logging.DEBUG:
            say(record.getMessage(), "dim", errors)

    def _start(self, stage: str) -> None:
        self._timer.cancel()
        self.bar.reset(self._task, description=stage)
        if not errors.is_terminal:
            self._timer = threading.Timer(_LONG_SECONDS, say, (f"  {stage} is still running", "dim", errors))
            self._timer.daemon = True
            self._timer.start()

    def close(self) -> None:
        self._timer.cancel()
        super().close()


@contextlib.contextmanager
def working(verbose: bool = False) -> Iterator[None]:
    """Show progress, and discard standard output: the solver writes notes of its own there, which would spoil --json."""
    logger, progress = logging.getLogger("pigrun.progress"), _Progress(verbose)
    logger.handlers, logger.propagate = [progress], False
    logger.setLevel(logging.DEBUG)
    sys.stdout.flush()
    kept = os.dup(1)
    with Path(os.devnull).open("wb") as nowhere:
        os.dup2(nowhere.fileno(), 1)
    try:
        with contextlib.closing(progress), progress.bar if errors.is_terminal else contextlib.nullcontext():
            yield
    finally:
        with contextlib.suppress(OSError, AttributeError):
            ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).fflush(None)
        os.dup2(kept, 1)
        os.close(kept)
