"""References to tables. Stages pass these, never frames."""

from collections.abc import Mapping
from concurrent.futures import Future, ThreadPoolExecutor, wait
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa

from tasks.runtime.archive import file_hash
from tasks.runtime.parquet import as_table, read_parquet, rows_of, store


class Ref:
    """A table on disk."""

    def __init__(self, path: Path, sha256: str) -> None:
        self.path, self._sha256 = path, sha256

    @property
    def sha256(self) -> str:
        return self._sha256

    def read(self, columns: list[str] | None = None, /, **equal: Any) -> pd.DataFrame:
        return read_parquet(self.path, columns, **equal)


Tables = Mapping[str, Ref | None]  # None for a table that its stage had no cause to write


class NewTable(Ref):
    """A table that a thread of its own checks and writes. Until it is on disk, it is read from memory."""

    def __init__(self, folder: Path, name: str, frame: pd.DataFrame) -> None:
        self.path = folder / f"{name}.parquet"
        writer = ThreadPoolExecutor(1)
        # The table shares the frame's memory. While this copy lives, pandas lets no change by the caller reach that.
        self._frame = frame.copy(deep=False)
        self._table: Future[pa.Table] | None = writer.submit(as_table, name, self._frame)
        self._stored = writer.submit(self._store)
        writer.shutdown(wait=False)

    def _store(self) -> str:
        assert self._table
        store(self._table.result(), self.path)
        self._table = self._frame = None
        return file_hash(self.path)

    @property
    def sha256(self) -> str:
        """It waits for the file, and raises whatever went wrong with it."""
        return self._stored.result()

    def read(self, columns: list[str] | None = None, /, **equal: Any) -> pd.DataFrame:
        table = self._table
        return rows_of(table.result(), columns, **equal) if table else super().read(columns, **equal)

    def check(self) -> None:
        """Raise if it breaks its schema."""
        if table := self._table:
            table.result()


def finish(tables: list[NewTable], raising: bool) -> None:
    """Wait until no thread is writing any of them. If `raising`, one that could not be written is an error."""
    writes = [table._stored for table in tables]
    wait(writes)
    for write in writes if raising else ():
        write.result()
