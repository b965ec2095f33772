"""The operator's repair log. A row that is unclear repairs nothing."""

import dataclasses
import datetime
import itertools
from typing import NamedTuple

import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.sources import RepairLog
from data_contracts.vocabulary import Vocabulary
from engine.arrays import Floats
from tasks.inspection.ingest.events import classify
from tasks.inspection.ledger.entries import Entry, method_named
from tasks.inspection.ledger.listed import LONGEST_M
from tasks.inspection.ledger.log_columns import DateColumns, date_columns
from tasks.inspection.reading.headers import Column
from tasks.inspection.reading.records import (
    Progress,
    as_remarks,
    confirms,
    progress,
    read_days,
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
    with side_table(out, log, Message("word", word="Repair log"), lists_unread=False) as table:
        rows = _rows(table, date_columns(table))
    if unread := [shown(column.header) for column in table.unread() if not table.ignores(column.header)]:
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
    start, end = _spans(table)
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
    rows = [
        _Row(
            int(number), start[at], end[at], kinds[at], [cells[at] for cells in statuses], [cells[at] for cells in remarks],
            done.first[at], done.last[at], done.words[at], removed.first[at], removed.last[at], removed.words[at],
            planned[at], unread[at],
        )
        for at, number in enumerate(table.rows)
    ]  # fmt: skip
    return rows if table.mapping.keys() & {"end", "length"} else _paired(table, rows)


def _spans(table: Table) -> tuple[Floats, Floats]:
    if "end" in table.mapping:
        start, end = table.clean_columns("distance", "end")
    elif "length" in table.mapping:
        start, length_mm = table.clean_columns("distance", "length")
        end = start + length_mm / 1000
    else:
        start = end = table.clean_columns("distance")[0]
    return start, end


def _paired(table: Table, rows: list[_Row]) -> list[_Row]:
    """Each repair is a start row and an end row. The doubts of either count."""
    vocabulary = table.vocabulary
    edge = {row.number: classify(" ".join([row.kind, *row.remarks]), vocabulary).edge for row in rows}
    if not any(edge.values()):
        raise InputError(
            f'{table.where}: found no column for end or length. Name it in the line file, like columns: {{end: "its header"}}.'
        )
    ordered, pairs = sorted(rows, key=lambda row: (row.from_m, edge[row.number])), []
    for start, end in itertools.zip_longest(ordered[::2], ordered[1::2]):
        is_pair = (
            end
            and (edge[start.number], edge[end.number]) == ("start", "end")
            and end.from_m - start.from_m <= LONGEST_M
        )
        if not is_pair or classify(start.kind, vocabulary).name != classify(end.kind, vocabulary).name:
            raise InputError(
                f"{table.where}, row {start.number}: it is not a start that is followed by its end within {LONGEST_M:g} m. "
                "Give each repair both rows, or give the log a column for the end."
            )
        dated = max(start, end, key=lambda row: (row.last_day or datetime.date.min, row.date_words))
        removed = max(start, end, key=lambda row: (row.removed_from is not None, row.removed_words))
        pairs.append(
            dated._replace(
                number=start.number, from_m=start.from_m, to_m=end.from_m, kind=_less_its_edge(start.kind, vocabulary),
                statuses=start.statuses + end.statuses, remarks=[*start.remarks, *end.remarks, end.kind],
                removed_from=removed.removed_from, removed_by=removed.removed_by, removed_words=removed.removed_words,
            )
        )  # fmt: skip
    return pairs


def _less_its_edge(kind: str, vocabulary: Vocabulary) -> str:
    return (
        " ".join(word for word in kind.split() if vocabulary.cues["start"].isdisjoint(vocabulary.words(word))) or kind
    )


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
