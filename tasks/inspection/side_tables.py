"""A user's table other than a tally: a profile, a history, a log."""

import contextlib
from collections.abc import Iterator

from data_contracts.line.sources import Source
from tasks.inspection.reading.files import read_table
from tasks.inspection.reading.table import Table
from tasks.runtime.messages import Message
from tasks.runtime.phrases import shown
from tasks.runtime.stage import Stage


@contextlib.contextmanager
def side_table(out: Stage, source: Source, title: Message, lists_unread: bool = True) -> Iterator[Table]:
    """What the reader assumed and doubted is reported once the block has read its columns."""
    table = read_table(out.user_file(source.file), source, out.vocabulary)
    yield table
    if lists_unread and (
        unread := [shown(column.header) for column in table.unread() if not table.ignores(column.header)]
    ):
        table.assume("columns_unread", headers=unread)
    report_reading(out, table, title)


def report_reading(out: Stage, table: Table, title: Message) -> None:
    for message in table.assumptions:
        out.tell("assumption", message.about(title))
    for message in (*table.warnings, *table.doubts):
        out.tell("warning", message.about(title))
