"""Pieces of messages."""

import itertools
from collections.abc import Iterator
from typing import Any


def shown(text: str) -> str:
    """A cell or header, fit for one line of a message."""
    text = " ".join(text.split())
    return f"'{text[:77]}...'" if len(text) > 80 else f"'{text}'"


def some_rows(rows: Any) -> str:
    listed = ", ".join(map(str, itertools.islice(rows, 6)))
    return (
        f"row {listed}"
        if len(rows) == 1
        else f"rows {listed}" + (f" and {len(rows) - 6:,} more" if len(rows) > 6 else "")
    )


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
