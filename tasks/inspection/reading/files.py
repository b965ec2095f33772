"""From a file's bytes to its table: the format, then the sheet."""

from collections.abc import Iterable

import numpy as np

from data_contracts.errors import InputError
from data_contracts.line.sources import Source
from data_contracts.vocabulary import Vocabulary
from tasks.inspection.reading.delimited import delimited_sheets
from tasks.inspection.reading.grid import Sheet
from tasks.inspection.reading.headers import Header, HeaderReader
from tasks.inspection.reading.table import Table
from tasks.inspection.reading.workbooks import parquet_sheet, workbook_sheets


def _sheets(content: bytes, source: Source) -> Iterable[Sheet]:
    """The format is told by content: exports named .xls are often plain text."""
    where = str(source.file)
    if not content.strip():
        raise InputError(f"{where} is empty. Export it again.")
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        return workbook_sheets(content, where, source.sheet)
    if content.startswith(b"PAR1"):
        return [parquet_sheet(content, where)]
    return delimited_sheets(content, where, source.encoding)


Found = tuple[Sheet, Header]


def candidates(content: bytes, source: Source, reader: HeaderReader) -> tuple[list[Found], list[Found]]:
    """The sheets that hold such a table or, failing any, the one that comes nearest; and the other sheets."""
    found = [(sheet, reader.find(sheet.head)) for sheet in _sheets(content, source)]
    if not found:
        raise InputError(f"{source.file} has no worksheet. Export it again.")
    chosen = [
        (sheet, header)
        for sheet, header in found
        if sheet.name is not None and not header.missing(source) and any(map(any, sheet.head[header.last_row + 1 :]))
    ]
    if len(chosen) > 1:
        whole = max(chosen, key=lambda pair: pair[0].height)
        chosen = [pair for pair in chosen if pair is whole or not _is_extract(pair, whole, source, reader)]
    if not chosen and any(header.mapping for _, header in found):
        chosen = [max(found, key=lambda pair: pair[1].merit(source))]
    chosen = chosen or [max(found, key=lambda pair: len(pair[1].texts))]
    return chosen, [pair for pair in found if pair[0].name not in {sheet.name for sheet, _ in chosen}]


def _is_extract(part: Found, whole: Found, source: Source, reader: HeaderReader) -> bool:
    """Whether a sheet, such as a list of the worst anomalies, only repeats depths of the whole tally."""

    def anomalies(table: Table) -> set[tuple[float, float]]:
        distance, depth = table.scaled("distance").values, table.values("depth").values
        sized = np.isfinite(depth)
        return set(zip(distance[sized].round(2), depth[sized], strict=True))

    if part[0].height >= whole[0].height or any("depth" not in header.mapping for _, header in (part, whole)):
        return False
    try:
        return anomalies(load_table(*part, source, reader)) <= anomalies(load_table(*whole, source, reader))
    except InputError:
        return False


def load_table(sheet: Sheet, header: Header, source: Source, reader: HeaderReader) -> Table:
    where = f"{source.file}" + (f", sheet '{sheet.name}'" if sheet.name is not None else "")
    header = reader.complete(header, where)
    table = Table(where, source, reader.vocabulary, sheet, header, sheet.load(header.first_row))
    if not len(table):
        raise InputError(f"{where} has a header but no rows. Check the export.")
    return table


def read_table(content: bytes, source: Source, vocabulary: Vocabulary) -> Table:
    reader = HeaderReader(source, vocabulary)
    chosen, others = candidates(content, source, reader)
    # A sheet that lacks one column may be the real tally, or the rest of it.
    doubts = [sheet for sheet, header in others if len(header.missing(source)) == 1 and len(header.mapping) >= 3]
    if len(chosen) > 1:
        sheets = [sheet for sheet, _ in chosen]
        raise InputError(
            f"{source.file}: the sheets {', '.join(repr(s.name) for s in sheets)} could each be the {source.kind.name}. "
            f'Choose one in the line file, like sheet: "{max(sheets, key=lambda s: s.height).name}". '
            "If they are parts of one run, copy them into one sheet."
        )
    table = load_table(*chosen[0], source, reader)
    for sheet in doubts:
        if sheet.height > table.rows_in:
            table.warn("longer_sheet", sheet=table.sheet_name, other=sheet.name)
    if others:
        table.assume("sheet_chosen", sheet=table.sheet_name, kind=source.kind.name)
    return table
