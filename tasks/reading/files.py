"""From a file's bytes to its table: the format, then the sheet."""

from collections.abc import Iterable

from data_contracts.errors import InputError
from data_contracts.line.sources import Source
from data_contracts.vocabulary import Vocabulary
from tasks.reading.delimited import delimited_sheets
from tasks.reading.grid import Sheet
from tasks.reading.headers import Header, HeaderReader
from tasks.reading.table import Table
from tasks.reading.workbooks import parquet_sheet, workbook_sheets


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


def candidates(content: bytes, source: Source, reader: HeaderReader) -> tuple[list[tuple[Sheet, Header]], list[Sheet]]:
    """The sheets that hold such a table or, failing any, the one that comes nearest; and the other sheets."""
    found = [(sheet, reader.find(sheet.head)) for sheet in _sheets(content, source)]
    if not found:
        raise InputError(f"{source.file} has no worksheet. Export it again.")
    chosen = [
        (sheet, header)
        for sheet, header in found
        if sheet.name is not None and not header.missing(source) and any(map(any, sheet.head[header.last_row + 1 :]))
    ]
    if not chosen and any(header.mapping for _, header in found):
        chosen = [max(found, key=lambda pair: pair[1].merit(source))]
    chosen = chosen or [max(found, key=lambda pair: len(pair[1].texts))]
    return chosen, [sheet for sheet, _ in found if sheet.name not in {s.name for s, _ in chosen}]


def load_table(sheet: Sheet, header: Header, source: Source, reader: HeaderReader) -> Table:
    where = f"{source.file}" + (f", sheet '{sheet.name}'" if sheet.name is not None else "")
    header = reader.complete(header, where)
    table = Table(where, source, reader.vocabulary, sheet, header, sheet.load(header.first_row))
    if not len(table):
        raise InputError(f"{where} has a header but no rows. Check the export.")
    return table


def read_table(content: bytes, source: Source, vocabulary: Vocabulary) -> Table:
    reader = HeaderReader(source, vocabulary)
    chosen, _ = candidates(content, source, reader)
    if len(chosen) > 1:
        names = [sheet.name for sheet, _ in chosen]
        raise InputError(
            f"{source.file}: the sheets {', '.join(map(repr, names))} could each be the {source.kind.name}. "
            f'Choose one in the line file, like sheet: "{names[0]}".'
        )
    return load_table(*chosen[0], source, reader)
