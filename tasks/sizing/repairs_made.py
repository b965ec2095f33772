"""Sleeves and composite wraps that a tally lists, and the anomalies under them."""

import numpy as np
import pandas as pd

from engine.arrays import Bools
from tasks.phrases import some_rows
from tasks.stage import Stage

_LONGEST_M = 30.0  # a longer span is more likely two repairs, each with one end missing


def repair_spans(out: Stage, features: pd.DataFrame) -> pd.DataFrame:
    """`from_m` and `to_m` of each repair: a start row with its end row, or one row with a length."""
    spans, used = [], set()
    repairs = features[features.kind == "repair"]
    for _, rows in repairs.groupby("repair_type"):
        # Where one repair ends as the next starts, the end comes first.
        edges = rows[rows.edge.notna()].sort_values(["distance_m", "edge"], kind="stable")
        for start, end in zip(edges.itertuples(), edges[1:].itertuples(), strict=False):
            if (start.edge, end.edge) == ("start", "end") and end.distance_m - start.distance_m <= _LONGEST_M:
                spans.append((start.distance_m, end.distance_m))
                used |= {start.source_row, end.source_row}
    for row in repairs[~repairs.source_row.isin(used) & (repairs.edge != "end")].itertuples():
        if 0 < row.length_mm <= 1000 * _LONGEST_M:
            spans.append((row.distance_m, row.distance_m + row.length_mm / 1000))
            used.add(row.source_row)
    if len(loose := repairs.source_row[~repairs.source_row.isin(used)]):
        out.warn(
            f"Run {repairs.run.iloc[0]}, {some_rows(loose)}: a repair has neither a length nor both ends within "
            f"{_LONGEST_M:g} m, so nothing counts as repaired by it."
        )
    return pd.DataFrame(sorted(spans), columns=["from_m", "to_m"], dtype=float)


def repaired(out: Stage, anomalies: pd.DataFrame, spans: pd.DataFrame) -> Bools:
    """True where the anomaly's reported position lies under a repair."""
    distance = anomalies.distance_m.to_numpy()
    reach = np.r_[-np.inf, np.maximum.accumulate(spans.to_m.to_numpy())]
    room = reach[np.searchsorted(spans.from_m, distance, "right")] - distance
    covered = room >= 0
    if covered.any():
        out.assume(f"{covered.sum():,} anomalies lie under a sleeve or composite wrap, and count as repaired.")
    for doubtful, why in (
        (room < anomalies.length_mm / 1000, "may reach past the end of the repair"),
        (anomalies.depth_mm >= 0.6 * anomalies.wall_mm, "the defect is deep"),
        (anomalies.surface == "internal", "internal corrosion goes on under a sleeve"),
    ):
        if len(rows := anomalies.source_row[covered & doubtful]):
            out.warn(
                f"Run {anomalies.run.iloc[0]}, {some_rows(rows)}: counted as repaired, but {why}. Check the repair records."
            )
    return covered
