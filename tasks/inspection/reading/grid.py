"""A sheet as it stands, before anything is understood."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import PurePath
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from data_contracts import limits
from data_contracts.errors import InputError
from engine.arrays import Bools
from tasks.inspection.reading.numbers import are_bare

HEAD_ROWS = 300  # a header is sought within these
_CHUNK = 20_000


@dataclass
class Grid:
    """Every cell as trimmed text. Row 0 is the spreadsheet's row 1."""

    columns: list[pd.Series]
    numeric: list[Bools]  # cells that the file itself holds as numbers, so written with a decimal point
    misshapen: dict[int, str] = field(default_factory=dict)  # rows whose cells cannot be trusted, and the code of why

    @property
    def height(self) -> int:
        return len(self.columns[0]) if self.columns else 0

    def widened(self, width: int) -> "Grid":
        extra = range(width - len(self.columns))
        blanks = [blank_text(self.height) for _ in extra]
        return Grid(self.columns + blanks, self.numeric + [np.zeros(self.height, bool) for _ in extra], self.misshapen)


@dataclass
class Sheet:
    """A candidate for the table: its first rows, and the means to load the rest."""

    name: str | None
    head: list[list[str]]
    load: Callable[[int], Grid]  # given the header's row
    height: int = 0  # of a worksheet
    layout: str = ""  # how a text file was decoded and split
    separator: str | None = None
    file: str = ""  # its path, and then its name within an archive
    hidden: bool = False
    stray: list[str] = field(default_factory=list)  # cells far outside the table, which are left out
    problem: str = ""  # why it could not be opened
    folders: int = 0  # how many more steps of its path it takes to tell it from the run's other sheets

    @property
    def where(self) -> str:
        return self.file if self.name is None else f"{self.file}, sheet '{self.name}'"

    @property
    def title(self) -> str:
        """What the vendor calls it."""
        return PurePath(self.file).stem if self.name is None else self.name

    @property
    def short_name(self) -> str:
        """As `sheet:` and `ignore:` take it."""
        return "/".join(self.steps[-1 - self.folders :])

    @property
    def steps(self) -> tuple[str, ...]:
        return *PurePath(self.file).parts, *([] if self.name is None else [self.name])

    @classmethod
    def unopened(cls, name: str | None, file: str, problem: str = "") -> "Sheet":
        return cls(name, [], lambda header: Grid([], []), file=file, problem=problem)


def check_size(where: str, rows: int, columns: int) -> None:
    _within(where, rows, limits.ROWS, "rows")
    _within(where, columns, limits.COLUMNS, "columns")
    check_cells(where, rows * columns)


def check_cells(where: str, cells: int) -> None:
    _within(where, cells, limits.CELLS, "cells")


def _within(where: str, count: int, limit: int, what: str) -> None:
    if count > limit:
        raise InputError(f"{where} is over the limit of {limit:,} {what}. Remove what is not part of the table.")


def blank_text(count: int) -> pd.Series:
    offsets = pa.py_buffer(np.zeros(count + 1, np.int64))
    return pd.Series(pa.LargeStringArray.from_buffers(count, offsets, pa.py_buffer(b"")), dtype="str")


def text_column(cells: pa.Array | pa.ChunkedArray) -> pd.Series:
    cells = cells.fill_null("")
    return pd.Series(cells if are_bare(cells) else pc.utf8_trim_whitespace(cells), dtype="str")


def grid_from_rows(rows: Iterable[Sequence[Any]], where: str, as_text: Callable[[Any], str] | None = None) -> Grid:
    """Turn rows into columns, a chunk at a time. `as_text` is needed where cells are not all strings."""
    texts: list[list[pa.Array]] = []
    numeric: list[list[Bools]] = []
    height, source = 0, iter(rows)
    while chunk := list(itertools.islice(source, _CHUNK)):
        width = max(len(texts), *map(len, chunk))
        check_size(where, height + len(chunk), width)
        while len(texts) < width:
            texts.append([pa.nulls(height, pa.large_string())])
            numeric.append([np.zeros(height, bool)])
        columns = itertools.chain(itertools.zip_longest(*chunk, fillvalue=""), itertools.repeat([""] * len(chunk)))
        for text, typed, cells in zip(texts, numeric, columns, strict=False):
            text.append(pa.array(map(as_text, cells) if as_text else cells, pa.large_string()))
            is_number = [type(cell) in (float, int) for cell in cells] if as_text else np.zeros(len(cells))
            typed.append(np.asarray(is_number, bool))
        height += len(chunk)
    return Grid([text_column(pa.chunked_array(parts)) for parts in texts], [np.concatenate(n) for n in numeric])


def grid_from_columns(columns: dict[str, Sequence[float]]) -> Grid:
    """Numbers under their headers."""
    texts = [
        pd.Series([header, *(f"{value:.12g}" for value in values)], dtype="str") for header, values in columns.items()
    ]
    return Grid(texts, [np.ones(len(column), bool) for column in texts])


def head_of(grid: Grid) -> list[list[str]]:
    return [list(row) for row in zip(*(column[:HEAD_ROWS] for column in grid.columns), strict=True)]
