"""Which anomalies earlier repairs have dealt with, beyond those that the last tally shows."""

import numpy as np
import pandas as pd

from engine.spans import room_under
from tasks.runtime.phrases import some_rows
from tasks.runtime.stage import Stage

_SLACK_M = 0.025


def may_recoat(rows: pd.DataFrame, deepest: float, years: np.ndarray | float = 0.0) -> pd.Series:
    """Coating stops external corrosion, and restores no strength. `years` is the growth until it is done."""
    shallow = rows.depth_mm + rows.rate_mean_mm_yr * years <= deepest * rows.wall_mm + 1e-9
    return (rows.surface == "external") & shallow & (rows.erf < 1) & ~rows.on_dent


def mark_mended(out: Stage, anomalies: pd.DataFrame, repairs: pd.DataFrame) -> int:
    """An anomaly counts only if it lies wholly within the repair. Returns how many do."""
    last, count = out.line.inspections[-1], 0
    for (source, method), rows in repairs.groupby(["source", "method"]):
        if method == "cut_out":  # what the last run found in pipe replaced before it is new
            if (undated := rows.date.isna()).any():
                out.warn(
                    f"Repair log, {some_rows(rows.log_row[undated].astype(int))}: a cut-out with no date repairs nothing."
                )
            rows = rows[np.array([bool(pd.notna(date) and date >= last.date) for date in rows.date])]
        covers = rows[["from_m", "to_m"]].to_numpy(float) + np.array([-_SLACK_M, _SLACK_M])
        under = (room_under(covers, anomalies.start_m.to_numpy()) >= anomalies.length_mm / 1000) & ~anomalies.repaired
        partly = (room_under(covers, anomalies.distance_m.to_numpy()) >= 0) & ~anomalies.repaired & ~under
        if method == "recoat":
            under &= may_recoat(anomalies, out.line.plan.recoat_up_to)
        elif partly.any():
            out.warn(
                f"{some_rows(anomalies.source_row[partly])}: only partly within a repair from {source}, so not counted as repaired."
            )
        if not under.any():
            continue
        anomalies.loc[under, ["repaired", "repaired_by"]] = True, f"{method}, {source}"
        count += int(under.sum())
        doubtful = under & (anomalies.depth_mm >= 0.6 * anomalies.wall_mm) | under & (anomalies.surface == "internal")
        if source != "repair log":
            out.warn(
                f"{some_rows(anomalies.source_row[under])}: counted as repaired by a sleeve or wrap that {source} lists and "
                f"run {last.name} does not. Check that it is still there."
            )
            continue
        out.assume(f"{under.sum():,} anomalies count as repaired by a {method.replace('_', '-')} in the repair log.")
        if method == "sleeve" and doubtful.any():
            out.warn(
                f"{some_rows(anomalies.source_row[doubtful])}: deep or internal, and counted as repaired by a logged sleeve."
            )
    return count
