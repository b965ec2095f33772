"""Dates and times in users' tables. Day-first and month-first are told apart by the column, never guessed."""

import re

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.vocabulary import fold
from engine.arrays import Floats
from tasks.inspection.reading.headers import Column
from tasks.inspection.reading.table import Table, each_distinct
from tasks.runtime.messages import Message
from tasks.runtime.phrases import shown, some_rows

_YEAR_LAST = r"^(\d{1,2})[/.-](\d{1,2})[/.-](\d{4})"
# With hyphens, a short year comes first as often as last.
_SHORT_YEAR = r"^(\d{1,2}[/.]\d{1,2}[/.])(\d\d)(?![\d/.-])"
_ORDER = re.compile(r"(?i)\b(?:(?P<month>mm?[/.-](?:dd?|jj|tt))|(?:dd?|jj|tt)[/.-]mm?)[/.-](?:yy|aa|jj)")
_TIME_OF_DAY = r"(?i)\d{1,2}[:h]\d\d(:\d\d(\.\d+)?)?( ?[ap]\.?m\.?)?"
_WHOLE_DATE = r"\d{1,4}[-/. ]\w{1,9}\.?[-/. ]\d{2,4}\b.*"
_DAY_FIRST = re.compile(
    r"(?P<day>\d\d?)(?:st|nd|rd|th|er|\.)?[-/ ]*(?P<month>[^\W\d]{3,})[-/., ]*(?P<year>\d{4}|\d\d)\b(?P<rest>.*)"
)
_MONTH_FIRST = re.compile(
    r"(?P<month>[^\W\d]{3,})[-/. ]*(?P<day>\d{1,2})(?:st|nd|rd|th)?[-/, ]+(?P<year>\d{4})\b(?P<rest>.*)"
)
_CLOCK = re.compile(r"(?i)[ T](\d{1,2})[:h](\d\d(?::\d\d(?:\.\d+)?)?) ?(?:([ap])\.?m\.?)?")
# How each starts, in English, French, German, Spanish, Portuguese and Russian.
_MONTHS = (
    "jan ene янв", "feb fev фев", "mar мар", "apr avr abr апр", "may mai мая маи", "jun juin июн",
    "jul juil июл", "aug aou ago авг", "sep set сен", "oct okt out окт", "nov ноя", "dec dez dic дек",
)  # fmt: skip
_EXCEL_DAY_0 = pd.Timestamp("1899-12-30")
_LAST_SHORT_YEAR = 49  # 49 is 2049, and 50 is 1950


def read_times(table: Table) -> pd.Series:
    """The moments of a history, with NaT where it has none. The day and the time may stand in two columns."""
    day, clock = _time_columns(table)
    written = table.cells(day) if day else table.text("date")
    if (bare := written.str.fullmatch(r"\d{4}")).any() and not _are_years(written[bare], day):
        raise InputError(
            f"{table.where}, {some_rows(table.rows[bare])}: {shown(written[bare].iloc[0])} could be a year or a time of day. "
            "Write year-month-day and hour:minute."
        )
    _refuse_a_short_year_first(table, written)
    if day and clock:
        days = written.replace("", None).ffill().fillna("").str.replace(r" 00:00:00$", "", regex=True)
        written = (days + " " + table.cells(clock)).str.strip()
    return parse_times(table, written, day.header if day else "")


def _refuse_a_short_year_first(table: Table, written: pd.Series) -> None:
    """In 24/03/01, 24/03/02 and so on, what changes most is the day."""
    short = written[written.str.match(r"\d\d[/.-]\d\d[/.-]\d\d(\s|$)")]
    first, second, third = (short.str.slice(start, start + 2).nunique() for start in (0, 3, 6))
    if third > max(first, second):
        raise InputError(
            f"{table.where}: dates such as {shown(short.iloc[0])} may start with the year. Write it in full."
        )


def _are_years(cells: pd.Series, column: Column | None) -> bool:
    years = cells.astype(int)
    return bool(column and years.between(1950, 2100).all() and (np.diff(np.unique(years)) <= 5).all())


def _time_columns(table: Table) -> tuple[Column | None, Column | None]:
    """By their cells, whatever their headers. They are added to the table's mapping."""

    def first_with(pattern: str, columns: list[Column]) -> Column | None:
        filled = {column: cells[cells != ""][:50] for column in columns for cells in [table.cells(column)]}
        return next(
            (column for column, cells in filled.items() if len(cells) and cells.str.fullmatch(pattern).all()), None
        )

    named = table.mapping.get("date", [])
    columns = [*named, *(column for column in table.unread() if not table.ignores(column.header))]
    if "date" in table.source.columns and not named:
        return None, None
    day = first_with(_WHOLE_DATE, columns) if not named or first_with(_TIME_OF_DAY, named) else None
    day = day or next(iter(named), None)
    has_times = day is not None and table.cells(day).str.contains(r":(?!00:00$|00$)|[1-9]\d?:").any()
    clock = None if has_times else first_with(_TIME_OF_DAY, [column for column in columns if column != day])
    if day:
        table.mapping["date"] = [day, *filter(None, [clock])]
    return day, clock


def parse_times(table: Table, written: pd.Series, header: str) -> pd.Series:
    """Where the cells do not show whether the day or the month comes first, a header such as dd/mm/yyyy does."""
    text = written
    if not text.str.fullmatch(r"(\d{4}-\d\d-\d\d([ T]\d\d:\d\d[\d:.+Z-]*)?)?").all():
        text = _in_order(pd.Series(each_distinct(written, plainer), written.index, dtype="str"), header)
    times = pd.to_datetime(text, format="ISO8601", errors="coerce", utc=True)
    if (bad := (times.isna() & (written != "")).to_numpy()).any():
        raise InputError(
            f"{table.where}, {some_rows(table.rows[bad])}: the date {shown(written[bad].iloc[0])} is not clear. Write year-month-day."
        )
    return times.dt.tz_localize(None)


def plainer(text: str) -> str:
    """In numbers, with the year in full and a 24-hour clock. The order of a bare day and month is left open.

    >>> plainer("25-Mar-24 1:00:00 PM UTC"), plainer("1er février 2023"), plainer("25/03/23")
    ('2024-03-25 13:00:00', '2023-02-01', '25/03/2023')
    """
    if re.fullmatch(r"[2-6]\d{4}(\.\d+)?", text):  # a date in a cell that has lost its format
        return (_EXCEL_DAY_0 + pd.Timedelta(days=float(text))).round("s").isoformat(" ")
    text = re.sub(r"(?i) ?(UTC|GMT)(?=$|[-+]\d)", "", text)
    text = re.sub(r"^(\d{4})[/.年](\d\d?)[/.月](\d\d?)日?", r"\1-\2-\3", re.sub(r"^(\d{4})$", r"\1-01-01", text))
    if (named := _DAY_FIRST.fullmatch(text) or _MONTH_FIRST.fullmatch(text)) and (month := _month(named["month"])):
        text = f"{_full_year(named['year'])}-{month:02}-{int(named['day']):02}{named['rest'].lstrip(',')}"
    text = re.sub(_SHORT_YEAR, lambda found: f"{found[1]}{_full_year(found[2])}", text)
    return _CLOCK.sub(_on_24_hours, text)


def _month(word: str) -> int | None:
    return next(
        (number for number, starts in enumerate(_MONTHS, 1) if fold(word).startswith(tuple(starts.split()))), None
    )


def _full_year(digits: str) -> int:
    return int(digits) + (0 if len(digits) == 4 else 2000 if int(digits) <= _LAST_SHORT_YEAR else 1900)


def _on_24_hours(found: re.Match[str]) -> str:
    hour = int(found[1]) if not found[3] else int(found[1]) % 12 + 12 * (found[3].lower() == "p")
    return f" {hour:02}:{found[2]}"


def _in_order(text: pd.Series, header: str) -> pd.Series:
    parts = text.str.extract(_YEAR_LAST).astype(float)
    order = _ORDER.search(header)
    if (parts[0] > 12).any() or (parts[1] > 12).any() or (parts[0].dropna() == parts[1].dropna()).all() or order:
        month_first = (parts[1] > 12).any() or (order and order["month"] and not (parts[0] > 12).any())
        return text.str.replace(_YEAR_LAST, r"\3-\1-\2" if month_first else r"\3-\2-\1", regex=True)
    return text


def time_shares(table: Table) -> tuple[Floats, Message]:
    """The share of the time that each row stands for, and how that was settled."""
    times = read_times(table)
    if times.isna().any() or times.nunique() < len(times) or len(times) < 2:
        return np.full(len(table), 1 / len(table)), Message("rows_count_equally")
    order = np.argsort(times.to_numpy())
    spans, shares = np.diff(times.to_numpy()[order]).astype(float), np.empty(len(table))
    shares[order] = np.r_[spans, np.median(spans)]
    return shares / shares.sum(), Message("rows_hold_until_next")
