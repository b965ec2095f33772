"""What each date of a repair log is the date of. Its header tells, in any wording."""

from typing import NamedTuple

from data_contracts.errors import InputError
from tasks.inspection.reading.headers import Column
from tasks.inspection.reading.records import holds_dates, progress
from tasks.inspection.reading.table import Table
from tasks.runtime.phrases import shown

_OF_A_DATE = {"date", "day", "year", "when", "on", "dd", "mm", "yy", "yyyy", "jj", "aa", "aaaa", "d", "m", "y"}
_OF_A_REPAIR = {"repair", "sleeve", "replacement", "recoat", "work", "works", "actual", "end"}


class DateColumns(NamedTuple):
    done: Column | None
    removed: Column | None  # or a yes and no
    planned: list[Column]
    unknown: list[Column]  # dates of something that the header does not tell
    unread_text: list[Column]


def date_columns(table: Table) -> DateColumns:
    """The columns that it recognises are added to the table's mapping."""
    _put_dates_and_statuses_right(table)
    done, planned, unknown, text = [], [], [], []
    for column in table.unread():
        if table.ignores(column.header):
            continue
        words = set(table.vocabulary.words(column.header))
        said = progress(column.header.replace("?", ""), table.vocabulary)
        ends = said == "removed" or bool(words & table.vocabulary.cues["expiry"])
        if ends and "removed" not in table.source.columns and "removed" not in table.mapping:
            table.mapping["removed"] = [column]
        elif not holds_dates(table, column):
            if (said == "done" and not words & {"by", "par"}) or words & {"status", "state"}:
                table.mapping.setdefault("status", []).append(column)
            else:
                text.append(column)
        elif said == "pending":
            planned.append(column)
        elif words <= _OF_A_DATE | _OF_A_REPAIR | table.vocabulary.cues["done"] and "date" not in table.source.columns:
            done.append(column)
        else:
            unknown.append(column)
            text.append(column)
    if "date" not in table.source.columns and (done := [*table.mapping.get("date", []), *done]):
        table.mapping["date"] = [_most_telling(table, done)]
    if planned:
        table.mapping["planned"] = planned
    date, removed = (next(iter(table.mapping.get(name, [])), None) for name in ("date", "removed"))
    return DateColumns(date, removed, planned, unknown, text)


def _put_dates_and_statuses_right(table: Table) -> None:
    """ "Completed" may hold either. One that holds the other is left to be sorted with the unread columns."""
    for name, wanted in (("date", True), ("status", False)):
        if name in table.mapping and name not in table.source.columns:
            columns = [column for column in table.mapping.pop(name) if _fits(table, column, wanted)]
            table.mapping.update({name: columns} if columns else {})


def _fits(table: Table, column: Column, dates: bool) -> bool:
    words = set(table.vocabulary.words(column.header))
    if words & {"date", "status", "state"} or (table.cells(column) == "").all():
        return True
    return holds_dates(table, column) == dates


def _most_telling(table: Table, columns: list[Column]) -> Column:
    """ "Date completed" wins over a bare "Date" or "Year"."""

    def merit(column: Column) -> tuple[bool, bool, bool]:
        words = set(table.vocabulary.words(column.header))
        return bool(words & table.vocabulary.cues["done"]), bool(words & _OF_A_REPAIR), "year" not in words

    best, *others = sorted(columns, key=merit, reverse=True)
    for other in others:
        if merit(other) == merit(best) and not table.cells(other).equals(table.cells(best)):
            raise InputError(
                f"{table.where}: both {shown(best.header)} and {shown(other.header)} could be the date of the repair. "
                'Choose in the line file, like columns: {date: "its header"}.'
            )
    return best
