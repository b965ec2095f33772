"""Finding and taking rows, with no Python object for each."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import ArrayLike

from engine.arrays import Ints
from engine.threads import in_threads

_MANY = 50_000  # rows, which are worth the threads


def positions(names: pd.Series, among: pd.Series) -> Ints:
    """Where each name first stands `among` the others, or -1."""
    wanted, known = (pa.array(column.astype("str"), pa.large_string()) for column in (names, among))
    found = pc.index_in(wanted, value_set=known, skip_nulls=True)
    return found.fill_null(-1).to_numpy().astype(int)


def gathered(frames: Sequence[pd.DataFrame], rows: Ints) -> pd.DataFrame:
    """Those rows of the frames, which have the same columns and are counted on from one to the next."""

    def column(name: str) -> pd.Series:
        return pd.concat([frame[name] for frame in frames], ignore_index=True).take(rows).reset_index(drop=True)

    names = frames[0].columns
    if rows.size < _MANY:
        return pd.concat(frames).take(rows).reset_index(drop=True)
    return pd.DataFrame(dict(zip(names, in_threads(column, names), strict=True)), copy=False)


def numbers_as_text(numbers: pd.Series) -> pd.Series:
    return pd.Series(pa.array(numbers).cast(pa.large_string()), dtype="str").set_axis(numbers.index)


def first_that_holds(cases: Mapping[str, ArrayLike], otherwise: str) -> pd.api.extensions.ExtensionArray:
    """For each row, the name of the first case that is true there."""
    number = np.select([np.asarray(case, bool) for case in cases.values()], range(len(cases)), len(cases))
    return pd.array([*cases, otherwise], "str").take(number)
