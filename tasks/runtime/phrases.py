"""Pieces of messages."""

import itertools
from collections.abc import Iterator
from typing import Any

from tasks.runtime.messages import Message

_LISTED = 6


def shown(text: str) -> str:
    """A cell or header, fit for one line of a message."""
    text = " ".join(text.split())
    return f"'{text[:77]}...'" if len(text) > 80 else f"'{text}'"


def some_rows(rows: Any) -> Message:
    """The first few row numbers, and how many others there are."""
    first = [int(row) for row in itertools.islice(rows, _LISTED)]
    if len(rows) > _LISTED:
        return Message("many_rows", rows=first, more=len(rows) - _LISTED)
    return Message("rows", rows=first, count=len(first))


def place(file: object, sheet: str | None) -> Message:
    return Message("text", text=file) if sheet is None else Message("sheet", file=file, sheet=sheet)


def settings_in_words(values: dict[str, Any], prefix: str = "") -> Iterator[str]:
    """Each key and its value, as a line file would give them."""
    for key, value in values.items():
        if isinstance(value, list) and any(isinstance(item, dict) for item in value):
            value = {str(number): item for number, item in enumerate(value, 1)}
        if isinstance(value, dict):
            yield from settings_in_words(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key} {_written(value)}"


def _written(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_written, value))}]"
    return (
        f"{value:.12g}" if isinstance(value, float) else str(value).lower() if isinstance(value, bool) else str(value)
    )
