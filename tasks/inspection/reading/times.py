"""Dates and times in users' tables. Day-first and month-first are told apart by the column, never guessed."""

import re

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from engine.arrays import Floats
from tasks.inspection.reading.table import Table
from tasks.runtime.messages import Message
from tasks.runtime.phrases import shown, some_rows

_YEAR_LAST = r"^(\d{1,2})[/.-](\d{1,2})[/.-](\d{4})"
_ORDER = re.compile(r"(?i)\b(?:(?P<month>mm?[/.-](?:dd?|jj))|(?:dd?|jj)[/.-]mm?)[/.-](?:yy|aa)")


def read_times(table: Table) -> pd.Series:
    """The `date` column, with NaT where it is blank."""
    header = table.mapping["date"][0].header if "date" in table.mapping else ""
    return parse_times(table, table.text("date"), header)


def parse_times(table: Table, written: pd.Series, header: str) -> pd.Series:
    """Where the cells do not show whether the day or the month comes first, a header such as dd/mm/yyyy does."""
    text = written.str.replace(r"^(\d{4})$", r"\1-01-01", regex=True).str.replace(
        r"^(\d{4})[/.](\d\d?)[/.]", r"\1-\2-", regex=True
    )
    if text.str.match(_YEAR_LAST).any():
        parts = text.str.extract(_YEAR_LAST).astype(float)
        order = _ORDER.search(header)
        if (parts[0] > 12).any() or (parts[1] > 12).any() or (parts[0].dropna() == parts[1].dropna()).all() or order:
            month_first = (parts[1] > 12).any() or (order and order["month"] and not (parts[0] > 12).any())
            text = text.str.replace(_YEAR_LAST, r"\3-\1-\2" if month_first else r"\3-\2-\1", regex=True)
    times = pd.to_datetime(text, format="ISO8601", errors="coerce", utc=True)
    if (bad := (times.isna() & (written != "")).to_numpy()).any():
        raise InputError(
            f"{table.where}, {some_rows(table.rows[bad])}: the date {shown(written[bad].iloc[0])} is not clear. Write year-month-day."
        )
    return times.dt.tz_localize(None)


def time_shares(table: Table) -> tuple[Floats, Message]:
    """The share of the time that each row stands for, and how that was settled."""
    times = read_times(table)
    if times.isna().any() or times.nunique() < len(times) or len(times) < 2:
        return np.full(len(table), 1 / len(table)), Message("rows_count_equally")
    order = np.argsort(times.to_numpy())
    spans, shares = np.diff(times.to_numpy()[order]).astype(float), np.empty(len(table))
    shares[order] = np.r_[spans, np.median(spans)]
    return shares / shares.sum(), Message("rows_hold_until_next")
