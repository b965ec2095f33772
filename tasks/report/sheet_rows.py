"""A table's rows as worksheet XML, a column at a time. Cell by cell, xlsxwriter takes minutes over a million rows."""

import re
from collections import deque
from concurrent.futures import ThreadPoolExecutor
from typing import IO, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from xlsxwriter.utility import xl_rowcol_to_cell

from tasks.report.columns import Shown

CELL_LIMIT = 32_767
_CHUNK = 30_000
_TEXT = pa.large_string()


class Rows(NamedTuple):
    first: int  # as Excel numbers it
    columns: list[Shown]
    styles: list[int]

    def may_pass_2_gib(self) -> bool:
        """Only then is the part written as ZIP64, which some readers refuse."""
        texts = sum(column.values.memory_usage(deep=True) for column in self.columns if column.form == "text")
        return 1.5 * texts + 60 * sum(len(column.values) for column in self.columns) > 2**31


def write_with_rows(part: IO[bytes], sheet: bytes, rows: Rows) -> None:
    """Write a sheet that has at most its header, with the rows after it."""
    count = len(rows.columns[0].values)
    head, end, tail = sheet.replace(b"<sheetData/>", b"<sheetData></sheetData>").partition(b"</sheetData>")
    corner = xl_rowcol_to_cell(rows.first + count - 2, len(rows.columns) - 1)
    part.write(re.sub(rb'<dimension ref="[^"]*', b'<dimension ref="A1:' + corner.encode(), head, count=1))
    starts = range(0, count, _CHUNK)
    with ThreadPoolExecutor(2) as pool:  # one chunk is compressed while the next are made
        ahead = deque(pool.submit(_xml, rows, start) for start in starts[:2])
        for number in range(len(starts)):
            ahead.extend(pool.submit(_xml, rows, start) for start in starts[number + 2 : number + 3])
            part.write(ahead.popleft().result())
    part.write(end + tail)


def _joined(*parts: str | pa.Array) -> pa.Array:
    return pc.binary_join_element_wise(*(pa.scalar(p, _TEXT) if isinstance(p, str) else p for p in (*parts, "")))


def _xml(rows: Rows, start: int) -> pa.Buffer:
    """Each distinct cell is spelt out once, and the rows are then gathered from those pieces."""
    count = len(rows.columns[0].values.iloc[start : start + _CHUNK])
    numbers = pa.array(np.arange(count) + rows.first + start).cast(_TEXT)
    pieces = [pa.array(["<c/>", "</row>"], _TEXT), _joined('<row r="', numbers, '">')]
    places, used = [2 + np.arange(count)], 2 + count
    for column, style in zip(rows.columns, rows.styles, strict=True):
        codes, distinct = pd.factorize(column.values.iloc[start : start + _CHUNK])
        pieces.append(_texts(distinct) if column.form == "text" else _numbers(distinct, column.form, style))
        places.append(np.where(codes < 0, 0, used + codes))
        used += len(distinct)
    cells = pa.concat_arrays(pieces).take(np.column_stack([*places, np.ones(count, int)]).ravel())
    return cells.buffers()[2][: pc.sum(pc.binary_length(cells)).as_py()]


def _texts(values: pd.Index) -> pa.Array:
    text = pa.array(values.astype("str"), _TEXT)
    text = text.combine_chunks() if isinstance(text, pa.ChunkedArray) else text
    if pc.all(pc.ascii_is_alnum(text)).as_py() and pc.max(pc.binary_length(text)).as_py() <= CELL_LIMIT:
        return _joined('<c t="inlineStr"><is><t>', text, "</t></is></c>")
    text = pc.utf8_slice_codeunits(text, 0, CELL_LIMIT)
    for old, new in (("&", "&amp;"), ("<", "&lt;"), (">", "&gt;")):
        text = pc.replace_substring(text, old, new)
    text = pc.replace_substring_regex(text, r"_(x[0-9a-fA-F]{4})", r"_x005F_\1")  # Excel's own escape
    text = pc.replace_substring_regex(text, r"[\x00-\x08\x0b-\x1f\x{fffe}\x{ffff}]", " ")  # not allowed in XML
    return _joined('<c t="inlineStr"><is><t xml:space="preserve">', text, "</t></is></c>")


def _numbers(values: pd.Index, form: str, style: int) -> pa.Array:
    if form == "date":
        values = (pd.to_datetime(values) - pd.Timestamp("1899-12-30")).days
    numbers = values.to_numpy(float)
    cells = _joined(f'<c s="{style}"><v>', pa.array(numbers).cast(_TEXT), "</v></c>")
    for infinite, sign in ((np.isposinf(numbers), "∞"), (np.isneginf(numbers), "-∞")):
        if infinite.any():
            cells = pc.if_else(infinite, f'<c s="{style}" t="inlineStr"><is><t>{sign}</t></is></c>', cells)
    return cells
