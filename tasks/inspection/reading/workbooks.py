"""Workbooks (xlsx, xlsm, xlsb, xls, ods) and Parquet."""

import contextlib
import datetime
import functools
import io
import itertools
import re
from collections.abc import Iterator
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum

from data_contracts.errors import InputError, suggestion
from tasks.inspection.reading.grid import HEAD_ROWS, Grid, Sheet, check_size, grid_from_rows, text_column
from tasks.inspection.reading.guards import check_unpacked, check_workbook


@contextlib.contextmanager
def _damage_reported(where: str) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except PasswordError as error:
        raise InputError(f"{where} is protected by a password. Save a copy without one.") from error
    except BaseException as error:  # a panic in the workbook library is not an Exception
        raise InputError(f"{where} is damaged, or is not a table ({str(error)[:100]}). Export it again.") from error


def cell_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, datetime.datetime) and value.year <= 1904:  # a time of day on Excel's day 0
        value = value.time()
    if isinstance(value, datetime.timedelta):
        seconds = round(value.total_seconds())
        return f"{seconds // 3600:02}:{seconds // 60 % 60:02}:{seconds % 60:02}"
    if isinstance(value, datetime.time):
        return value.isoformat("seconds")
    return "" if value is None else str(value)


def workbook_sheets(content: bytes, where: str, wanted: str | None, pattern: str = ".*") -> Iterator[Sheet]:
    """The one that is `wanted`, or else all whose names fit the pattern."""
    with _damage_reported(where):
        check_workbook(content, where)
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        names = [sheet.name for sheet in book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
    if wanted is not None:
        chosen = [n for n in names if n == wanted] or [n for n in names if n.strip().lower() == wanted.strip().lower()]
        if not chosen:
            raise InputError(f"{where} has no sheet '{wanted}'. {suggestion(wanted, names)}")
        names = chosen[:1]
    for name in filter(re.compile(pattern, re.DOTALL).fullmatch, names):
        with _damage_reported(where):
            sheet = book.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            check_size(f"{where}, sheet '{name}',", last_row + 1, last_column + 1)
            head = sheet.to_python(skip_empty_area=False, nrows=HEAD_ROWS)
        texts = [[cell_text(cell).strip() for cell in row] for row in head]
        yield Sheet(name, texts, functools.partial(_load_sheet, sheet, where), last_row + 1)


def _load_sheet(sheet: Any, where: str, header: int) -> Grid:
    with _damage_reported(where):
        rows = sheet.to_python(skip_empty_area=False)
    return grid_from_rows(rows, where, cell_text)


def parquet_sheet(content: bytes, where: str) -> Sheet:
    """Column names stand as row 1, so that rows are numbered as in the same table saved as CSV."""
    with _damage_reported(where):
        file = pq.ParquetFile(io.BytesIO(content))
        meta = file.metadata
        check_size(where, meta.num_rows, meta.num_columns)
        check_unpacked(sum(meta.row_group(i).total_byte_size for i in range(meta.num_row_groups)), where)
        table = file.read()
        table.validate(full=True)
        columns, numeric = [], []
        for name, column in zip(table.column_names, table.columns, strict=True):
            is_number = pa.types.is_floating(column.type) or pa.types.is_integer(column.type)
            is_number = is_number or pa.types.is_decimal(column.type)
            if not is_number and column.type not in (pa.string(), pa.large_string()):
                column = pa.chunked_array([pa.array(map(cell_text, column.to_pylist()), pa.string())])
            parts = [pa.array([name], pa.large_string()), *column.cast(pa.large_string()).chunks]
            columns.append(text_column(pa.chunked_array(parts)))
            numeric.append(np.full(table.num_rows + 1, is_number))
    head = [list(row) for row in itertools.islice(zip(*(c[:HEAD_ROWS] for c in columns), strict=True), HEAD_ROWS)]
    return Sheet(None, head, lambda header: Grid(columns, numeric), layout="Parquet")
