"""From features to observations: one row for each anomaly in each run."""

import numpy as np
import pandas as pd
from scipy import special

from data_contracts.line.sources import Inspection
from tasks.inspection.plausibility import check_tolerance
from tasks.inspection.sizing.excavations import calibrate
from tasks.inspection.sizing.repairs_made import mark_repairs
from tasks.inspection.validate.measures import sized
from tasks.runtime.phrases import some_rows
from tasks.runtime.stage import Ref, Stage, stage


@stage("observations", "excavations", "unity", figures=dict)
def sizing(out: Stage, features: Ref | None) -> None:
    """Name each run's anomalies, mark those already repaired, and settle their sizing error."""
    if not features:
        return out.skip("no_inspections")
    observations, dug = [], []
    for run in out.line.inspections:
        rows = out.read(features, run=run.name)
        anomalies = _anomalies(out, rows)
        mark_repairs(out, anomalies, rows, report=run is out.line.inspections[-1])
        _add_sizing_error(out, run, anomalies)
        if run.excavations:
            dug.append(calibrate(out, run, anomalies))
        observations.append(anomalies)
    out.write("observations", pd.concat(observations, ignore_index=True))
    if dug:
        out.write("excavations", pd.concat(dug, ignore_index=True))
    if stats := out.facts.get("unity"):
        out.write("unity", pd.DataFrame(stats))


def _anomalies(out: Stage, rows: pd.DataFrame) -> pd.DataFrame:
    anomalies = rows[sized(rows) & rows.cluster_row.isna()].reset_index(drop=True)
    deepest = anomalies.source_row.map(rows.groupby("cluster_row").depth_mm.max())
    if (raised := deepest > anomalies.depth_mm).any():
        out.warn(
            f"Run {rows.run.iloc[0]}: the cluster in {some_rows(anomalies.source_row[raised])} takes the depth of a deeper member."
        )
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
    defaults = {"depth": (0.1 * anomalies.wall_mm, "10 %"), "length": (10.0, "10 mm")}
    notes = []
    for name, (default, text) in defaults.items():
        given = pd.Series(stated[name], index=anomalies.index)
        own = anomalies[f"{name}_tolerance_mm"].where(given.isna())
        tolerance = given.fillna(own)
        anomalies[f"{name}_sd_mm"] = tolerance.fillna(default) / special.ndtri((1 + tool.certainty) / 2)
        notes += [f"the tally's {name} tolerance for {own.count():,} anomalies"] * bool(own.count())
        notes += [f"the default {name}_tolerance {text} for {tolerance.isna().sum():,} anomalies"] * bool(
            tolerance.isna().any()
        )
    notes += [f"the default certainty {tool.certainty}"] * bool(tool.defaults("certainty"))
    if notes:
        out.assume(f"Run {run.name} takes {'; '.join(notes)}.")
    anomalies["depth_bias_mm"] = anomalies["measured_deeper_mm"] = np.nan
    check_tolerance(out, run, anomalies)
