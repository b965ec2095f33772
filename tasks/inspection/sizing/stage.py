"""From features to observations: one row for each anomaly in each run."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import special

from data_contracts.line.sources import Inspection
from engine.threads import in_threads
from tasks.inspection.crew.reading import is_dig_list, read_results
from tasks.inspection.crew.results import results_for, with_runs
from tasks.inspection.flaws.listed import listed_flaws
from tasks.inspection.ledger.listed import lies_under, listed_repairs
from tasks.inspection.plausibility import check_tolerance
from tasks.inspection.sizing.calibration import calibrate
from tasks.inspection.sizing.excavations import read_excavations
from tasks.inspection.validate.measures import DEEP, sized
from tasks.runtime.lookup import numbers_as_text
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage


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
    level_2_low: float
    level_2_high: float
    verdict: str
    level_3_low_pct: float
    level_3_high_pct: float


class SizingFigures(Figures):
    unplaced_deep: list[int]  # rows of excavations that measured deep or long, at no known anomaly
    other_defects: list[dict[str, Any]]  # rows of dig results whose comment tells of a crack, a dent or a leak
    unity: list[Unity] = []


@stage("observations", "excavations", "unity", "dig_results", figures=SizingFigures)
def sizing(out: Stage, features: Ref | None) -> None:
    """Name each run's anomalies, mark those under a listed repair, and settle their sizing error."""
    if not features:
        return out.skip("no_inspections")
    observations, dug, results, filled = [], [], [], read_results(out)
    out.facts.update(unplaced_deep=[], other_defects=[])
    names = [run.name for run in out.line.inspections]
    tallies = dict(zip(names, in_threads(lambda name: out.read(features, run=name), names), strict=True))
    named = {name: _anomalies(out, rows) for name, rows in tallies.items()}
    filled = None if filled is None else with_runs(filled, named)
    for run in out.line.inspections:
        rows, anomalies = tallies.pop(run.name), named[run.name]
        for column, kind in (("repaired", "repair"), ("recoated", "recoat")):
            anomalies[column] = lies_under(
                listed_repairs(rows, run, out.vocabulary, kind), anomalies.distance_m.to_numpy()
            )
        _add_sizing_error(out, run, anomalies)
        anomalies["declared_sd_mm"] = anomalies.depth_sd_mm
        measured = []
        if run.excavations and not is_dig_list(out, run.excavations):
            clusters = anomalies.source_row.isin(rows.cluster_row).to_numpy()
            measured.append(read_excavations(out, run, anomalies, clusters))
            out.facts["unplaced_deep"] += _unplaced_deep(measured[-1])
        if filled is not None and len(own := filled[filled.run == run.name]):
            found = results_for(out, run, own, anomalies, listed_flaws(rows, anomalies))
            results.append(found.rows)
            out.facts["unplaced_deep"] += found.unplaced
            out.facts["other_defects"] += [place.record() for place in found.other_defects]
            measured += [found.measurements] if len(found.measurements) else []
        if measured:
            dug.append(pd.concat(measured, ignore_index=True).assign(run=run.name))
            calibrate(out, run, anomalies, dug[-1])
        observations.append(anomalies)
    out.write("observations", pd.concat(observations, ignore_index=True))
    if dug:
        out.write("excavations", pd.concat(dug, ignore_index=True))
    if results:
        out.write("dig_results", pd.concat(results, ignore_index=True))
    if stats := out.facts.get("unity"):
        out.write("unity", pd.DataFrame(stats))


def _unplaced_deep(dug: pd.DataFrame) -> list[int]:
    """Those of every run count: a later one that does not list the defect has missed it too."""
    deep = (dug.measured_mm >= DEEP * dug.wall_mm) & (dug.has_distance | ~(dug.measured_mm <= dug.reported_mm))
    return dug.excavation_row[deep & dug.anomaly_id.isna()].tolist()


def _anomalies(out: Stage, rows: pd.DataFrame) -> pd.DataFrame:
    anomalies = rows[sized(rows) & rows.cluster_row.isna()].reset_index(drop=True)
    deepest = anomalies.source_row.map(rows.groupby("cluster_row").depth_mm.max())
    if (raised := deepest > anomalies.depth_mm).any():
        out.warn("cluster_takes_member_depth", run=rows.run.iloc[0], rows=some_rows(anomalies.source_row[raised]))
        anomalies["depth_mm"] = anomalies.depth_mm.mask(raised, deepest)
    row = "R" + numbers_as_text(anomalies.source_row)
    names = anomalies.feature_id.fillna(row)
    while anomalies.feature_id.notna().any() and (repeated := names.duplicated(keep=False)).any():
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
    anomalies["measured_length_mm"], anomalies["measured_late"] = np.nan, False
    check_tolerance(out, run, anomalies)
