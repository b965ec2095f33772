"""The operator's repair log. A row that is unclear repairs nothing."""

import dataclasses
import datetime
from typing import NamedTuple

import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.sources import RepairLog
from tasks.inspection.ledger.entries import Entry, method_named
from tasks.inspection.ledger.log_columns import DateColumns, date_columns
from tasks.inspection.reading.headers import Column
from tasks.inspection.reading.records import (
    Progress,
    as_remarks,
    confirms,
    progress,
    read_days,
    unread_columns,
    years_in,
)
from tasks.inspection.reading.table import Table
from tasks.inspection.side_tables import side_table
from tasks.runtime.messages import Message
from tasks.runtime.phrases import shown, some_rows
from tasks.runtime.stage import Stage

_LONGEST_M = 5000


class _Row(NamedTuple):
    number: int
    from_m: float
    to_m: float
    kind: str
    statuses: list[str]  # one for each column
    remarks: list[str]  # comments, and the cells of unread columns
    first_day: datetime.date | None
    last_day: datetime.date | None
    date_words: str
    removed_from: datetime.date | None
    removed_by: datetime.date | None
    removed_words: str
    open_if_undated: bool
    has_unread_date: bool


def read_log(out: Stage, log: RepairLog) -> list[Entry]:
    with side_table(out, log, Message("word", word="Repair log")) as table:
        rows = _rows(table, date_columns(table))
    ignored = {header.casefold() for header in log.ignore}
    if unread := [shown(column.header) for column in unread_columns(table) if column.header.casefold() not in ignored]:
        out.warn("log_columns_unread", file=table.place, headers=unread)
    if log.run is None and len(out.line.inspections) > 1:
        out.assume("log_on_last_run")
    headings = [table.sheet_name or "", *(column.header for column in table.mapping["event"])]
    is_a_plan = any(progress(text, table.vocabulary) == "pending" for text in headings)
    return [_entry(out, row, is_a_plan) for row in rows]


def crew_entries(out: Stage, results: pd.DataFrame) -> list[Entry]:
    """The repairs in rows of `dig_results`. Their words are judged as those of the log."""
    entries = []
    for row in results[results.from_m.notna()].fillna({"comment": ""}).itertuples():
        written = _Row(
            row.source_row, row.from_m, row.to_m, row.repair, [], [row.comment], row.date, row.made_by, "", None, None, "",
            open_if_undated=True, has_unread_date=False,
        )  # fmt: skip
        entries.append(dataclasses.replace(_entry(out, written, is_a_plan=False), file=row.file))
    return entries


def _rows(table: Table, dates: DateColumns) -> list[_Row]:
    start, extent = table.clean_columns("distance", "end" if "end" in table.mapping else "length")
    end = extent if "end" in table.mapping else start + extent / 1000
    if (bad := (end < start) | (end - start > _LONGEST_M)).any():
        raise InputError(
            f"{table.where}, {some_rows(table.rows[bad])}: the repair ends before it starts, or is over 5 km long. Correct it."
        )
    done, removed, kinds = read_days(table, dates.done), read_days(table, dates.removed), table.text("event")
    statuses = [table.cells(column) for column in table.mapping.get("status", [])]
    remarks = [table.cells(column) for column in table.mapping.get("comment", [])]
    remarks += [as_remarks(table, column) for column in dates.unread_text]
    planned, unread = (_any_filled(table, columns) for columns in (dates.planned, dates.unknown))
    if dates.done and progress(dates.done.header, table.vocabulary) == "done" and any(done.first):
        planned[:] = True  # beside rows with a date of completion, one with none is still open
    return [
        _Row(
            int(number), start[at], end[at], kinds[at], [cells[at] for cells in statuses], [cells[at] for cells in remarks],
            done.first[at], done.last[at], done.words[at], removed.first[at], removed.last[at], removed.words[at],
            planned[at], unread[at],
        )
        for at, number in enumerate(table.rows)
    ]  # fmt: skip


def _any_filled(table: Table, columns: list[Column]) -> pd.Series:
    filled = pd.Series(False, index=range(len(table)))
    for column in columns:
        filled |= table.cells(column) != ""
    return filled


def _entry(out: Stage, row: _Row, is_a_plan: bool) -> Entry:
    method = method_named(row.kind, out.vocabulary)
    entry = Entry(row.from_m, row.to_m, method, None, row.number, row.first_day, row.last_day, seen=row.first_day)
    said = {progress(text, out.vocabulary) for text in (row.kind, *row.statuses, *row.remarks, row.date_words)}
    if method != "cut_out" and _note_removal(out, row, entry, said):
        return entry
    entry.void = _doubt(out, row, entry, said, is_a_plan)
    # A cut-out in doubt matters only if it may have come before the last run: a sleeve would have gone, but not the defect.
    may_be_older = row.first_day < out.line.inspections[-1].date if row.first_day else "pending" not in said
    if method == "cut_out" and (not entry.void or may_be_older):
        entry.removes, entry.removed_by = True, row.last_day
    return entry


def _note_removal(out: Stage, row: _Row, entry: Entry, said: set[Progress]) -> bool:
    """Whether the row is of a repair that has been taken off, or of the taking off itself."""
    by_date = row.removed_from is not None and out.has_come(row.removed_from)
    by_flag = " ".join(out.vocabulary.words(row.removed_words)) not in {"", *out.vocabulary.cues["no"]}
    if not (by_date or by_flag or "removed" in said):
        return False
    entry.void = Message("repair_removed")
    if progress(row.kind, out.vocabulary) == "removed":  # the row's own date is then that of the removal
        entry.removes, entry.removed_by = row.first_day is None or out.has_come(row.first_day), row.last_day
    else:
        entry.removes, entry.removed_by = True, row.removed_by
    return True


def _doubt(out: Stage, row: _Row, entry: Entry, said: set[Progress], is_a_plan: bool) -> Message | None:
    """Why the row does not show a repair that was made."""
    vocabulary = out.vocabulary
    unconfirmed = [status for status in row.statuses if not confirms(status, vocabulary)]
    confirmed = bool(row.statuses) and not unconfirmed
    if "pending" in said or (not confirmed and (is_a_plan or (row.open_if_undated and not row.first_day))):
        return Message("repair_not_done")
    if not entry.method or vocabulary.cues["inert"].intersection(vocabulary.words(row.kind)) - {"removed"}:
        return Message("repair_of_unknown_kind", kind=shown(row.kind))
    if unconfirmed:
        return Message("repair_status_unclear", status=shown(unconfirmed[0]))
    if row.date_words and not confirms(row.date_words, vocabulary):
        return Message("repair_status_unclear", status=shown(row.date_words))
    if row.first_day and row.last_day and not out.has_come(row.first_day if confirmed else row.last_day):
        return Message("repair_after_verdict")
    years = [year for text in (row.kind, *row.remarks) for year in years_in(text)]
    if not row.first_day and not confirmed and not all(out.has_come(datetime.date(year, 1, 1)) for year in years):
        return Message("repair_after_verdict")
    if row.has_unread_date and not row.first_day:
        return Message("repair_date_unread")
    return None
