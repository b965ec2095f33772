"""Pieces of messages."""

import itertools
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
