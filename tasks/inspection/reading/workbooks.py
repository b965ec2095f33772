"""Workbooks (xlsx, xlsm, xlsb, xls, ods) and Parquet."""

import contextlib
import datetime
import functools
import io
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

from data_contracts.errors import InputError
from tasks.inspection.reading.grid import HEAD_ROWS, Grid, Sheet, check_size, grid_from_rows, head_of, text_column
from tasks.inspection.reading.guards import check_unpacked, check_workbook
from tasks.inspection.reading.xlsx import repacked, scan

Errors = dict[tuple[int, int], str]


@contextlib.contextmanager
def damage_reported(where: str) -> Iterator[None]:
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


def workbook_sheets(content: bytes, where: str, wanted: Callable[[str], object]) -> Iterator[Sheet]:
    """A sheet whose name is not wanted is not opened."""
    with damage_reported(where):
        check_workbook(content, where)
        content, errors, stray = scan(content, where) if content.startswith(b"PK") else (content, {}, {})
        book = _opened(content)
        entries = [entry for entry in book.sheets_metadata if entry.typ == SheetTypeEnum.WorkSheet]
    for entry in entries:
        name = entry.name
        if not wanted(name):
            yield Sheet.unopened(name, where)
            continue
        with damage_reported(where):
            sheet = book.get_sheet_by_name(name)
            last_row, last_column = sheet.end or (0, 0)
            check_size(f"{where}, sheet '{name}',", last_row + 1, last_column + 1)
            head = _rows(sheet, errors.get(name, {}), HEAD_ROWS)
        yield Sheet(
            name,
            [[cell_text(cell).strip() for cell in row] for row in head],
            functools.partial(_load_sheet, sheet, errors.get(name, {}), where),
            last_row + 1,
            file=where,
            hidden=entry.visible != SheetVisibleEnum.Visible,
            stray=stray.get(name, []),
        )


def _opened(content: bytes) -> CalamineWorkbook:
    """The library refuses some sound archives, such as one whose two timestamps for an entry differ."""
    if content.startswith(b"PK"):
        with contextlib.suppress(Exception):
            return CalamineWorkbook.from_filelike(io.BytesIO(content))
        content = repacked(content, {})
    return CalamineWorkbook.from_filelike(io.BytesIO(content))


def _rows(sheet: Any, errors: Errors, most: int | None = None) -> list[list[Any]]:
    rows: list[list[Any]] = sheet.to_python(skip_empty_area=False, nrows=most)
    for (row, column), error in errors.items():
        if most is None or row < most:
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = error
    return rows


def _load_sheet(sheet: Any, errors: Errors, where: str, header: int) -> Grid:
    with damage_reported(where):
        rows = _rows(sheet, errors)
    return grid_from_rows(rows, where, cell_text)


def parquet_sheet(content: bytes, where: str) -> Sheet:
    """Column names stand as row 1, so that rows are numbered as in the same table saved as CSV."""
    with damage_reported(where):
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
    grid = Grid(columns, numeric)
    return Sheet(None, head_of(grid), lambda header: grid, layout="Parquet", file=where)
