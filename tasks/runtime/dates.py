"""Dates, and the years between them."""

import contextlib
import datetime
import re

import pandas as pd


def years_between(first: datetime.date, last: datetime.date) -> float:
    return (last - first).days / 365.25


def after(date: datetime.date, years: float) -> datetime.date:
    whole = int(years + 1e-9)
    days = int((years - whole) * 365.25 + 1e-6)
    return (pd.Timestamp(date) + pd.DateOffset(years=whole) + pd.Timedelta(days=days)).date()


def years_until(first: datetime.date, last: datetime.date) -> float:
    """The reverse of `after`, to the day."""
    whole = last.year - first.year - ((last.month, last.day) < (first.month, first.day))
    return whole + years_between(after(first, whole), last)


def date_due(year_zero: datetime.date, year: int) -> datetime.date:
    """What a year needs is due at its start."""
    return after(year_zero, max(year - 1, 0))


def date_in(text: str) -> datetime.date | None:
    """The one date in a name or a cell. 03-04-2024 could be either of two, so it is none."""
    ways = [(y, m, d) for y, _, m, d in re.findall(r"(?<!\d)((?:19|20)\d\d)([-_./ ]?)(\d\d)\2(\d\d)(?!\d)", text)]
    for first, _, second, year in re.findall(r"(?<!\d)(\d\d)([-_./ ])(\d\d)\2((?:19|20)\d\d)(?!\d)", text):
        ways += [(year, first, second), (year, second, first)]
    dates = set()
    for way in ways:
        with contextlib.suppress(ValueError):
            dates.add(datetime.date(*map(int, way)))
    return dates.pop() if len(dates) == 1 else None


def years_named(name: str) -> list[int]:
    """In the name of a sheet or a file. A range, such as rows 1-2000, holds none."""
    name = re.sub(r"\b\d+-\d{4,}\b(?<!-19\d\d)(?<!-20[1-4]\d)|\b\d{4}-\d{4}\b", "", name)
    return [int(year) for year in re.findall(r"(?<!\d)(?:19[6-9]\d|20[0-4]\d)(?!\d)", name)]
