"""A table's rows as worksheet XML, a column at a time. Cell by cell, xlsxwriter takes minutes over a million rows."""

import re
from concurrent.futures import ThreadPoolExecutor
from typing import IO, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from tasks.report.columns import Shown

CELL_LIMIT = 32_767
_CHUNK = 20_000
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
    """Write a sheet that has only its header, with the rows after it."""
    count = len(rows.columns[0].values)
    head, end, tail = sheet.partition(b"</sheetData>")
    part.write(re.sub(rb'(<dimension ref="A1:[A-Z]+)\d+', rb"\g<1>%d" % (rows.first + count - 1), head, count=1))
    with ThreadPoolExecutor(1) as pool:  # one chunk is compressed while the next is made
        writing = pool.submit(part.write, b"")
        for start in range(0, count, _CHUNK):
            chunk = _xml(rows, start)
            writing.result()
            writing = pool.submit(part.write, chunk)
        writing.result()
    part.write(end + tail)


def _joined(*parts: str | pa.Array) -> pa.Array:
    return pc.binary_join_element_wise(*(pa.scalar(p, _TEXT) if isinstance(p, str) else p for p in (*parts, "")))


def _xml(rows: Rows, start: int) -> pa.Buffer:
    cells = [
        _cells(column.values.iloc[start : start + _CHUNK], column.form, style)
        for column, style in zip(rows.columns, rows.styles, strict=True)
    ]
    numbers = pa.array(np.arange(len(cells[0])) + rows.first + start).cast(_TEXT)
    lines = _joined('<row r="', numbers, '">', *cells, "</row>")
    return lines.buffers()[2][: pc.sum(pc.binary_length(lines)).as_py()]


def _cells(values: pd.Series, form: str, style: int) -> pa.Array:
    """Each distinct value is spelt out once."""
    codes, distinct = pd.factorize(values)
    cells = _texts(distinct) if form == "text" else _numbers(distinct, form, style)
    return cells.take(pa.array(codes, mask=codes < 0)).fill_null("<c/>")


def _texts(values: pd.Index) -> pa.Array:
    text = pa.array(values.astype("str"), _TEXT)
    text = text.combine_chunks() if isinstance(text, pa.ChunkedArray) else text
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
