"""What several reports read from a run."""

from typing import Any

import numpy as np
import pandas as pd

from tasks.runtime.sealed import Run, table_of

POSITION = ["longitude_deg", "latitude_deg"]  # GeoJSON's order


def facts_of(run: Run) -> dict[str, dict[str, Any]]:
    return {name: stage["facts"] for name, stage in run.manifest["stages"].items()}


def last_features(run: Run, columns: list[str], **equal: Any) -> pd.DataFrame:
    """Of the last inspection, in order of distance."""
    if names := list(facts_of(run)["validate"].get("runs", {})):
        return table_of(run, "features", columns, run=names[-1], **equal)
    return pd.DataFrame(columns=columns)


def located(rows: pd.DataFrame, columns: list[str] = POSITION) -> pd.DataFrame:
    """Vendors write 0 for no coordinate."""
    position = rows[columns].astype(float)
    return rows[(np.isfinite(position) & (position != 0)).all(axis=1)]


def ranked_anomalies(run: Run) -> pd.DataFrame:
    """The anomalies with their repairs, worst first: unrepaired, then by due year, ERF and depth."""
    rows = table_of(run, "anomalies")
    repairs = table_of(run, "repairs", ["anomaly_id", "due_year", "due_date", "dig_id", "method", "reason"])
    rows = rows.merge(repairs.astype({"anomaly_id": rows.anomaly_id.dtype}), on="anomaly_id", how="left")
    rows["depth_pct"] = 100 * rows.depth_mm / rows.wall_mm
    return rows.sort_values(
        ["repaired", "due_year", "erf", "depth_pct"], ascending=[True, True, False, False], ignore_index=True
    )
