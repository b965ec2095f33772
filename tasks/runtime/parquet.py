"""Tables on disk."""

import os
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from data_contracts.tables import checked, column_names

_SAMPLE = 8192
_ROW_GROUP = 2**18


def write_parquet(folder: Path, name: str, frame: pd.DataFrame) -> Path:
    """The table of that name, checked against its schema."""
    path = folder / f"{name}.parquet"
    store(as_table(name, frame), path)
    return path


def as_table(name: str, frame: pd.DataFrame) -> pa.Table:
    if "reason_message" in column_names(name) and "reason_message" not in frame:
        frame = _with_reasons(frame)
    return checked(name, frame)


def store(table: pa.Table, path: Path) -> None:
    samples = {column: table[column][len(table) // 2 :][:_SAMPLE] for column in table.column_names}
    with path.open("wb") as file:
        pq.write_table(
            table,
            file,
            _ROW_GROUP,
            compression={column: "none" if _is_noise(sample) else "zstd" for column, sample in samples.items()},
            use_dictionary=[column for column, sample in samples.items() if _repeats(sample)],
            write_batch_size=_SAMPLE,
            write_statistics=["run"],  # which lets a reader skip the other runs
        )


def _with_reasons(frame: pd.DataFrame) -> pd.DataFrame:
    """A `reason` that holds messages is stored twice: in English, and as the record that reports render."""
    codes, messages = pd.factorize(frame.reason)
    english = pd.array([str(message) for message in messages], "str")
    records = pd.array([message.json for message in messages], "str")
    return frame.assign(
        reason=english.take(codes, allow_fill=True), reason_message=records.take(codes, allow_fill=True)
    )


def _is_noise(sample: pa.ChunkedArray) -> bool:
    """Computed values, such as Pf, take long to compress and barely shrink."""
    content = sample.to_numpy().tobytes() if sample.type == "double" and len(sample) == _SAMPLE else b""
    return bool(content) and len(pa.compress(content, "zstd")) > 0.8 * len(content)


def _repeats(sample: pa.ChunkedArray) -> bool:
    return len(sample.unique()) < len(sample) / 2


def read_parquet(path: Path, columns: list[str] | None = None, /, **equal: Any) -> pd.DataFrame:
    """The rows with those values; a list allows any of its own."""
    filters = [(key, "in" if isinstance(value, list) else "==", value) for key, value in equal.items()]
    # Arrow's own file: its threads may let go of a Python one while the interpreter exits, which aborts the process.
    with pa.OSFile(os.fsencode(path)) as file:
        table = pq.read_table(file, columns=columns, filters=filters) if filters else pq.ParquetFile(file).read(columns)
    return table.to_pandas()


def rows_of(table: pa.Table, columns: list[str] | None = None, /, **equal: Any) -> pd.DataFrame:
    """As `read_parquet`, from a table in memory."""
    chosen = table if columns is None else table.select(columns)
    wanted = np.ones(len(table), bool)
    for key, value in equal.items():
        allowed = pa.array(value if isinstance(value, list) else [value], table[key].type)
        wanted &= pc.is_in(table[key], allowed).to_numpy()
    rows = np.flatnonzero(wanted)
    in_one_run = rows.size and rows[-1] - rows[0] < rows.size  # which needs no copy
    return (chosen.slice(rows[0], rows.size) if in_one_run else chosen.filter(wanted)).to_pandas()
