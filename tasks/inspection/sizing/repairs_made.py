"""Sleeves, composite wraps and recoats that a tally lists, and the anomalies under them."""

import numpy as np
import pandas as pd

from engine.arrays import Floats
from engine.spans import room_under
from tasks.runtime.phrases import some_rows
from tasks.runtime.stage import Stage

_LONGEST_M = 30.0  # a longer span is more likely two repairs, each with one end missing


def spans(features: pd.DataFrame, kind: str) -> tuple[Floats, pd.Series]:
    """From and to, for each start row with its end row and each row with a length; and the rows left over."""
    found, used = [], set()
    marks = features[features.kind == kind]
    for _, rows in marks.groupby("repair_type", dropna=False):
        # Where one repair ends as the next starts, the end comes first.
        edges = rows[rows.edge.notna()].sort_values(["distance_m", "edge"], kind="stable")
        for start, end in zip(edges.itertuples(), edges[1:].itertuples(), strict=False):
            if (start.edge, end.edge) == ("start", "end") and end.distance_m - start.distance_m <= _LONGEST_M:
                found.append((start.distance_m, end.distance_m))
                used |= {start.source_row, end.source_row}
    for row in marks[~marks.source_row.isin(used) & (marks.edge != "end")].itertuples():
        if 0 < row.length_mm <= 1000 * _LONGEST_M:
            found.append((row.distance_m, row.distance_m + row.length_mm / 1000))
            used.add(row.source_row)
    return np.array(sorted(found)).reshape(-1, 2), marks.source_row[~marks.source_row.isin(used)]


def mark_repairs(out: Stage, anomalies: pd.DataFrame, features: pd.DataFrame, report: bool) -> None:
    """Add `repaired` and `recoated`, by each anomaly's reported position."""
    distance, (repairs, loose) = anomalies.distance_m.to_numpy(), spans(features, "repair")
    room = room_under(repairs, distance)
    anomalies["repaired"] = covered = room >= 0
    anomalies["recoated"] = room_under(spans(features, "recoat")[0], distance) >= 0
    if not report:
        return
    run = f"Run {features.run.iloc[0]}"
    if len(loose):
        out.warn(
            f"{run}, {some_rows(loose)}: a repair has neither a length nor both ends within {_LONGEST_M:g} m, "
            "so nothing counts as repaired by it."
        )
    if covered.any():
        out.assume(f"{covered.sum():,} anomalies lie under a sleeve or composite wrap, and count as repaired.")
    for doubtful, why in (
        (room < anomalies.length_mm / 1000, "it may reach past the end of the repair"),
        (anomalies.depth_mm >= 0.6 * anomalies.wall_mm, "the defect is deep"),
        (anomalies.surface == "internal", "internal corrosion goes on under a sleeve"),
    ):
        if len(rows := anomalies.source_row[covered & doubtful]):
            out.warn(f"{run}, {some_rows(rows)}: counted as repaired, but {why}. Check the repair records.")
