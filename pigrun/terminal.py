"""Printing. Users' text is never read as markup or as control codes."""

import logging
import re
from collections.abc import Iterable, Sequence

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


def bullets(title: str, items: Sequence[str], style: str | None = None) -> None:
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


def show_progress() -> None:
    logger = logging.getLogger("pigrun.progress")
    logger.handlers, logger.propagate = [_Progress()], False
    logger.setLevel(logging.INFO)
