"""A sheet as it stands, before anything is understood."""

import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from data_contracts import limits
from data_contracts.errors import InputError
from engine.arrays import Bools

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


@dataclass
class Sheet:
    """A candidate for the table: its first rows, and the means to load the rest."""

    name: str | None
    head: list[list[str]]
    load: Callable[[int], Grid]  # given the header's row
    height: int = 0  # of a worksheet
    layout: str = ""  # how a text file was decoded and split
    separator: str | None = None


def check_size(where: str, rows: int, columns: int) -> None:
    for count, limit, what in (
        (rows, limits.ROWS, "rows"),
        (columns, limits.COLUMNS, "columns"),
        (rows * columns, limits.CELLS, "cells"),
    ):
        if count > limit:
            raise InputError(f"{where} is over the limit of {limit:,} {what}. Remove what is not part of the table.")


def text_column(cells: pa.Array | pa.ChunkedArray) -> pd.Series:
    return pd.Series(pc.utf8_trim_whitespace(cells.fill_null("")), dtype="str")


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
