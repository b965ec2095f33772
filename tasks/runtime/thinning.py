"""Choosing which of many points to draw."""

import numpy as np
import pandas as pd

from engine.arrays import Bools, Ints

_ORDINARY = 6000
_CRITICAL = 120_000  # more would not fit in the page
DEEP_PCT = 60


def spread(rows: pd.DataFrame, columns: list[str], most: int) -> pd.DataFrame:
    """The first row of each cell in a grid over two columns, and the extremes of each: outliers always stay."""
    if len(rows) <= most:
        return rows
    side = int(np.sqrt(most))
    x, y = (rows[name].to_numpy(float) for name in columns)
    cells = [((v - v.min()) / (np.ptp(v) or 1) * (side - 1)).astype(int) for v in (x, y)]
    first = pd.Series(cells[0] * side + cells[1]).drop_duplicates().index
    return rows.iloc[np.union1d(first, [x.argmin(), x.argmax(), y.argmin(), y.argmax()])]


def envelope(values: np.ndarray, parts: int = 1500) -> Ints:
    """Indices of a long curve's ends, peaks and troughs."""
    if values.size <= 2 * parts:
        return np.arange(values.size)
    groups = pd.Series(values).groupby(np.arange(values.size) * parts // values.size)
    return np.unique(np.r_[0, groups.idxmin(), groups.idxmax(), values.size - 1])


def is_critical(rows: pd.DataFrame) -> Bools:
    return (
        ~rows.repaired & ((rows.erf > 1) | (rows.depth_pct >= DEEP_PCT) | (rows.due_year <= 1).fillna(False))
    ).to_numpy(bool)


def thinned(anomalies: pd.DataFrame) -> tuple[pd.DataFrame, int]:
    """From anomalies ranked worst first: those to draw, and how many critical ones there was no room for."""
    if len(anomalies) <= _ORDINARY:
        return anomalies, 0
    critical = np.flatnonzero(is_critical(anomalies))
    worst_first = anomalies.iloc[critical].assign(rank=lambda rows: np.maximum(rows.erf, rows.depth_pct / DEEP_PCT))
    kept = [worst_first.nlargest(_CRITICAL, "rank").index, anomalies.groupby("km").depth_pct.idxmax()]
    plain = anomalies[["distance_m", "depth_pct"]].assign(
        length=np.log1p(anomalies.length_mm), clock=anomalies.clock_deg.fillna(0)
    )
    kept += [
        spread(plain, pair, _ORDINARY).index
        for pair in (["distance_m", "depth_pct"], ["length", "depth_pct"], ["distance_m", "clock"])
    ]
    chosen = np.unique(np.concatenate(kept))
    return anomalies.loc[chosen], int((~np.isin(anomalies.index[critical], chosen)).sum())
