"""Which anomalies earlier repairs have dealt with, beyond those that the last tally shows."""

import numpy as np
import pandas as pd

from tasks.phrases import some_rows
from tasks.sizing.repairs_made import room_under
from tasks.stage import Stage


def may_recoat(rows: pd.DataFrame, deepest: float) -> pd.Series:
    """Coating stops external corrosion, and restores no strength."""
    shallow = rows.depth_mm <= deepest * rows.wall_mm + 1e-9
    return (rows.surface == "external") & shallow & (rows.erf_alone < 1) & ~rows.on_dent


def mark_mended(out: Stage, anomalies: pd.DataFrame, repairs: pd.DataFrame) -> None:
    last = out.line.inspections[-1]
    anomalies["repaired_by"] = pd.Series(f"sleeve, run {last.name}", index=anomalies.index).where(anomalies.repaired)
    for (source, method), rows in repairs.groupby(["source", "method"]):
        if method == "cut_out":  # what the last run found in pipe replaced before it is new
            if (undated := rows.date.isna()).any():
                out.warn(
                    f"Repair log, {some_rows(rows.log_row[undated].astype(int))}: a cut-out with no date repairs nothing."
                )
            rows = rows[np.array([bool(pd.notna(date) and date >= last.date) for date in rows.date])]
        under = (
            room_under(rows[["from_m", "to_m"]].to_numpy(float), anomalies.distance_m.to_numpy()) >= 0
        ) & ~anomalies.repaired
        if method == "recoat":
            under &= may_recoat(anomalies, out.line.plan.recoat_up_to)
        if method == "sleeve" and (inside := under & (anomalies.surface == "internal")).any():
            out.warn(
                f"{some_rows(anomalies.source_row[inside])}: counted as repaired, but internal corrosion goes on under a sleeve."
            )
        if not under.any():
            continue
        anomalies.loc[under, ["repaired", "repaired_by"]] = True, f"{method}, {source}"
        if source == "repair log":
            out.assume(
                f"{under.sum():,} anomalies count as repaired by a {method.replace('_', '-')} in the repair log."
            )
        else:
            out.warn(
                f"{some_rows(anomalies.source_row[under])}: counted as repaired by a sleeve or wrap that {source} lists and "
                f"run {last.name} does not. Check that it is still there."
            )
