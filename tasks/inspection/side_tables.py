"""A user's table other than a tally: a profile, a history, a log."""

import contextlib
from collections.abc import Iterator

from data_contracts.line.sources import Source
from tasks.inspection.reading.files import read_table
from tasks.inspection.reading.table import Table
from tasks.runtime.messages import Message
from tasks.runtime.stage import Stage


@contextlib.contextmanager
def side_table(out: Stage, source: Source, title: Message) -> Iterator[Table]:
    """What the reader assumed and doubted is reported once the block has read its columns."""
    table = read_table(out.user_file(source.file), source, out.vocabulary)
    yield table
    report_reading(out, table, title)


def report_reading(out: Stage, table: Table, title: Message) -> None:
    for message in table.assumptions:
        out.tell("assumption", message.about(title))
    for message in table.warnings:
        out.tell("warning", message.about(title))
