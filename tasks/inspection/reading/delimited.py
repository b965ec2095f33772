"""CSV and its kin."""

import csv
import functools
import io
import itertools
import re
from collections.abc import Iterator

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from data_contracts.encodings import decode
from data_contracts.errors import InputError
from engine.arrays import Ints
from tasks.inspection.reading.grid import HEAD_ROWS, Grid, Sheet, check_cells, check_size, grid_from_rows, text_column

_SEPARATORS = {"\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas"}


def delimited_sheets(content: bytes, where: str, encoding: str | None) -> list[Sheet]:
    """One candidate for each separator. The header that makes most sense settles which is right."""
    counts = _count_marks(content)
    height = max(counts["\n"], counts["\r"])
    check_size(where, height, 1)
    check_cells(where, height + max(counts[separator] for separator in _SEPARATORS))
    text, encoding = decode(content, where, encoding)
    if re.match(r"\s*(<[?!a-z]|\{\\rtf)", text, re.I):
        raise InputError(f"{where} is a web page or a document, not a table. Save the table as xlsx or CSV.")
    separators = list(_SEPARATORS)
    if declared := re.match(r'"?sep=(.)"?[ \t]*(\r\n?|\n)', text):  # Excel's hint, which it does not show as a row
        separators, text = [declared[1]], text[declared.end() :]

    start = text[:1_000_000]
    absent = [separator for separator in separators if separator not in start]  # each gives the same single column
    separators = [separator for separator in separators if separator not in absent[1:]]
    sheets: list[Sheet] = []
    for separator in separators:
        try:
            head = list(itertools.islice(_records(start, separator, where), HEAD_ROWS))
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
                file=where,
            )
        )
    return sheets


def _count_marks(content: bytes) -> dict[str, int]:
    """Line ends and separators. NumPy lets another run be read meanwhile, which `bytes.count` would not."""
    pieces = np.array_split(np.frombuffer(content, np.uint8), len(content) // 2**20 + 1)
    return {
        mark: sum(int(np.count_nonzero(piece == ord(mark))) for piece in pieces) for mark in ("\n", "\r", *_SEPARATORS)
    }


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


def _parsed(text: str, separator: str, where: str) -> tuple[Grid, Ints]:
    """The cells, and how many each row has."""
    widths: list[int] = []

    def measured() -> Iterator[list[str]]:
        for record in _records(text, separator, where):
            widths.append(len(record))
            yield record

    return grid_from_rows(measured(), where), np.array(widths)


def _split(text: str, separator: str, where: str) -> tuple[Grid, Ints]:
    """The same for text with no quotation mark, several times faster."""
    text = text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
    lines = pc.split_pattern(pa.array([text], pa.large_string()), "\n").flatten()
    lines = lines[:-1] if text.endswith("\n") else lines
    rows = pc.split_pattern(lines, separator)
    cells, starts = rows.flatten(), rows.offsets.to_numpy()
    widths = np.where(pc.binary_length(lines).to_numpy() > 0, np.diff(starts), 0)
    check_size(where, widths.size, int(widths.max()))
    columns = [text_column(cells.take(pa.array(starts[:-1] + n, mask=widths <= n))) for n in range(widths.max())]
    return Grid(columns, [np.zeros(widths.size, bool) for _ in columns]), widths


def _load(text: str, separator: str, where: str, header: int) -> Grid:
    grid, widths = (_parsed if '"' in text or separator == " " else _split)(text, separator, where)
    width, counts = int(widths[header]), np.bincount(widths[header + 1 :], minlength=2)[1:]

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
            grid.misshapen[index] = "extra_cells"
    if 0 < widths[-1] < min(width, counts.size - counts[::-1].argmax()) and not text.endswith(("\n", "\r")):
        grid.misshapen[len(widths) - 1] = "row_cut_short"
    return grid
