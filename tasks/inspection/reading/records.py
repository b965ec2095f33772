"""Tables in which people record work: whether a row says that it was done, and on which day."""

import datetime
import re
from typing import Literal, NamedTuple

import pandas as pd

from data_contracts.vocabulary import Vocabulary
from tasks.inspection.reading.headers import Column
from tasks.inspection.reading.table import Table
from tasks.inspection.reading.times import parse_times

Progress = Literal["done", "pending", "removed", ""]  # empty where the words do not say
_DENIAL_REACH = 4  # words
_DATE_LIKE = r"(?:19|20)\d\d|.*\b(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/. ]\w{1,9}[-/. ]\d\d(?:\d\d)?)(?!\d).*"


def progress(text: str, vocabulary: Vocabulary) -> Progress:
    """Any sign of doubt outweighs a sign that the work was done."""
    words, cues = vocabulary.words(text), vocabulary.cues
    if cues["removal"].intersection(words):
        return "removed"
    if "?" in text or cues["pending"].intersection(words):
        return "pending"
    for at, word in enumerate(words):
        after = words[at + 1 : at + 1 + _DENIAL_REACH]
        if word in cues["denial"] and (not after or cues["done"].intersection(after)):
            return "pending"
    return "done" if cues["done"].intersection(words) else ""


def confirms(status: str, vocabulary: Vocabulary, cue: str = "done") -> bool:
    """A status confirms only if all its words do: "design complete" does not."""
    words = {word for word in vocabulary.words(status) if not word.isdigit() or word == status}
    good = vocabulary.cues["done"] | vocabulary.cues[cue] | vocabulary.cues["yes"]
    return "?" not in status and "%" not in status and bool(words & good) and words <= good | vocabulary.cues["filler"]


def unread_columns(table: Table) -> list[Column]:
    """Those that hold anything."""
    read = {column.index for columns in table.mapping.values() for column in columns}
    columns = [Column(index, text) for index, text in enumerate(table.header.texts) if index not in read]
    return [column for column in columns if (table.cells(column) != "").any()]


def holds_dates(table: Table, column: Column) -> bool:
    cells = table.cells(column)
    return bool(cells[cells != ""].str.fullmatch(_DATE_LIKE).any())


class Days(NamedTuple):
    """For each row. A bare year may be any of its days. Both are None where there is no date."""

    first: list[datetime.date | None]
    last: list[datetime.date | None]
    words: pd.Series  # what stands in place of a date, such as TBD


def read_days(table: Table, column: Column | None) -> Days:
    written = table.cells(column) if column else pd.Series("", index=range(len(table)), dtype="str")
    has_digits = written.str.contains(r"\d")
    times = parse_times(table, written.where(has_digits, ""), column.header if column else "")
    first = [None if pd.isna(time) else time.date() for time in times]
    last = [
        day.replace(month=12, day=31) if day and re.fullmatch(r"\d{4}", text) else day
        for day, text in zip(first, written, strict=True)
    ]
    return Days(first, last, written.mask(has_digits, ""))
