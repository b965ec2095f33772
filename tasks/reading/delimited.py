"""CSV and its kin."""

import collections
import csv
import functools
import io
import itertools
import re
from collections.abc import Iterator

from data_contracts.encodings import decode
from data_contracts.errors import InputError
from tasks.reading.grid import HEAD_ROWS, Grid, Sheet, check_size, grid_from_rows

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}


def delimited_sheets(content: bytes, where: str, encoding: str | None) -> list[Sheet]:
    """One candidate for each separator. The header that makes most sense settles which is right."""
    text, encoding = decode(content, where, encoding)
    if re.match(r"\s*(<[?!a-z]|%PDF|\{\\rtf)", text, re.I):
        raise InputError(f"{where} is a web page or a document, not a table. Save the table as xlsx or CSV.")
    check_size(where, max(text.count("\n"), text.count("\r")), 1)
    separators = list(_SEPARATORS)
    if declared := re.match(r'"?sep=(.)"?[ \t]*(\r\n?|\n)', text):  # Excel's hint, which it does not show as a row
        separators, text = [declared[1]], text[declared.end() :]

    sheets: list[Sheet] = []
    for separator in separators:
        try:
            head = list(itertools.islice(_records(text[:1_000_000], separator, where), HEAD_ROWS))
        except InputError:
            if separator == separators[-1] and not sheets:
                raise
            continue
        check_size(where, 1, max(map(len, head), default=0))
        sheets.append(
            Sheet(
                None,
                [[cell.strip() for cell in row] for row in head],
                functools.partial(_load, text, separator, where),
                layout=f"{encoding}, split at {_SEPARATORS.get(separator, repr(separator))}",
                separator=separator,
            )
        )
    return sheets


def _records(text: str, separator: str, where: str) -> Iterator[list[str]]:
    row = 0
    try:
        for row, record in enumerate(  # noqa: B007
            csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True), 1
        ):
            yield record
    except csv.Error as error:
        raise _open_quote(where, row) from error


def _open_quote(where: str, index: int) -> InputError:
    return InputError(
        f"{where}, row {index + 1}: a cell runs on over the rows below it. Close or remove its quotation mark."
    )


def _load(text: str, separator: str, where: str, header: int) -> Grid:
    widths: list[int] = []

    def measured() -> Iterator[list[str]]:
        for record in _records(text, separator, where):
            widths.append(len(record))
            yield record

    grid = grid_from_rows(measured(), where)
    width = widths[header]
    usual = collections.Counter(n for n in widths[header + 1 :] if n).most_common(1)

    # An unclosed quotation mark swallows whole rows without any error.
    mark = re.escape(separator)
    swallowed = rf"[\r\n](?:[^\r\n{mark}]*{mark}){{{min(max(width - 1, 1), 3)}}}" if width > 1 else r"[\r\n]"
    for column in grid.columns if '"' in text else []:
        cells = column[header + 1 :]
        cells = cells[cells.str.contains(swallowed)]
        cells = cells[cells.str.count(mark) >= width - 1]
        if len(cells):
            raise _open_quote(where, cells.index[0])

    for column in grid.columns[width:]:
        for index in column.index[column != ""]:
            grid.misshapen[index] = "more cells than the header has; a separator inside a value needs quotes"
    if usual and 0 < widths[-1] < min(width, usual[0][0]) and not text.endswith(("\n", "\r")):
        grid.misshapen[len(widths) - 1] = "the file ends in the middle of this row; it may be cut short"
    return grid
