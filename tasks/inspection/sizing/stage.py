"""From features to observations: one row for each anomaly in each run."""

import numpy as np
import pandas as pd
from scipy import special

from data_contracts.line.sources import Inspection
from tasks.inspection.ledger.listed import lies_under, listed_repairs
from tasks.inspection.plausibility import check_tolerance
from tasks.inspection.sizing.excavations import calibrate
from tasks.inspection.validate.measures import DEEP, sized
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.stage import Figures, Ref, Stage, stage


class Unity(Figures):
    run: str
    excavations: int
    bias_pct: float
    bias_error_pct: float
    sd_pct: float
    tolerance_pct: float
    slope: float | None
    correlation: float | None
    within_tolerance: int
    certainty_low: float
    certainty_high: float
    verdict: str


class SizingFigures(Figures):
    unplaced_deep: list[int]  # rows of the last run's excavations that measured deep, at no known anomaly
    unity: list[Unity] = []


@stage("observations", "excavations", "unity", figures=SizingFigures)
def sizing(out: Stage, features: Ref | None) -> None:
    """Name each run's anomalies, mark those under a listed repair, and settle their sizing error."""
    if not features:
        return out.skip("no_inspections")
    observations, dug = [], []
    for run in out.line.inspections:
        rows = out.read(features, run=run.name)
        anomalies = _anomalies(out, rows)
        for column, kind in (("repaired", "repair"), ("recoated", "recoat")):
            anomalies[column] = lies_under(
                listed_repairs(rows, run, out.vocabulary, kind), anomalies.distance_m.to_numpy()
            )
        _add_sizing_error(out, run, anomalies)
        anomalies["declared_sd_mm"] = anomalies.depth_sd_mm
        if run.excavations:
            clusters = anomalies.source_row.isin(rows.cluster_row).to_numpy()
            dug.append(calibrate(out, run, anomalies, clusters))
        observations.append(anomalies)
    out.write("observations", pd.concat(observations, ignore_index=True))
    if dug:
        out.write("excavations", pd.concat(dug, ignore_index=True))
    out.facts["unplaced_deep"] = _unplaced_deep(dug[-1]) if out.line.inspections[-1].excavations else []
    if stats := out.facts.get("unity"):
        out.write("unity", pd.DataFrame(stats))


def _unplaced_deep(dug: pd.DataFrame) -> list[int]:
    deep = (dug.measured_mm >= DEEP * dug.wall_mm) & (dug.has_distance | ~(dug.measured_mm <= dug.reported_mm))
    return dug.excavation_row[deep & dug.anomaly_id.isna()].tolist()


def _anomalies(out: Stage, rows: pd.DataFrame) -> pd.DataFrame:
    anomalies = rows[sized(rows) & rows.cluster_row.isna()].reset_index(drop=True)
    deepest = anomalies.source_row.map(rows.groupby("cluster_row").depth_mm.max())
    if (raised := deepest > anomalies.depth_mm).any():
        out.warn("cluster_takes_member_depth", run=rows.run.iloc[0], rows=some_rows(anomalies.source_row[raised]))
        anomalies["depth_mm"] = anomalies.depth_mm.mask(raised, deepest)
    row = "R" + anomalies.source_row.astype("str")
    names = anomalies.feature_id.fillna(row)
    while (repeated := names.duplicated(keep=False)).any():
        names = names.mask(repeated, names + "-" + row)
    return anomalies.assign(anomaly_id=names)


def _add_sizing_error(out: Stage, run: Inspection, anomalies: pd.DataFrame) -> None:
    tool = run.tool
    size, unit = tool.depth_tolerance or (np.nan, "mm")
    stated = {
        "depth": size * (anomalies.wall_mm / 100 if unit == "%" else 1),
        "length": np.nan if tool.length_tolerance is None else tool.length_tolerance,
    }
    defaults = {"depth": 0.1 * anomalies.wall_mm, "length": 10.0}
    notes = []
    for name, default in defaults.items():
        given = pd.Series(stated[name], index=anomalies.index)
        own = anomalies[f"{name}_tolerance_mm"].where(given.isna())
        tolerance = given.fillna(own)
        anomalies[f"{name}_sd_mm"] = tolerance.fillna(default) / special.ndtri((1 + tool.certainty) / 2)
        if count := own.count():
            notes.append(Message("tolerance_from_tally", size=name, count=count))
        if count := tolerance.isna().sum():
            notes.append(
                Message("default_depth_tolerance" if name == "depth" else "default_length_tolerance", count=count)
            )
    if tool.defaults("certainty"):
        notes.append(Message("default_certainty", certainty=tool.certainty))
    if notes:
        out.assume("tolerances_taken", run=run.name, notes=notes)
    anomalies["depth_bias_mm"] = anomalies["measured_deeper_mm"] = anomalies["measured_mm"] = np.nan
    check_tolerance(out, run, anomalies)
