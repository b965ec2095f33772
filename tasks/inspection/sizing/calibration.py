"""A run's real bias and tolerance, from depths measured in the ditch: API 1163, levels 2 and 3."""

import numpy as np
import pandas as pd
from scipy import special

from data_contracts.line.model import Line
from data_contracts.line.sources import Inspection
from engine.arrays import Floats
from engine.unity import unity
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.stage import Stage

FAR_SHALLOWER = 0.25  # of the wall
_FEWEST, _FEWEST_TO_RELAX = 3, 10


def ditch_sd(line: Line, run: Inspection) -> float:
    """Of a measurement, as a share of the wall: the widest that the run's excavations or any dig results state."""
    tolerances = [source.tolerance for source in (run.excavations, *line.dig_results) if source]
    widest = max((size / (100 if unit == "%" else line.pipe.wall_thickness) for size, unit in tolerances), default=0)
    return widest / special.ndtri((1 + run.tool.certainty) / 2)


def calibrate(out: Stage, run: Inspection, anomalies: pd.DataFrame, dug: pd.DataFrame) -> None:
    """Set the anomalies' bias, sd and measured depth in place."""
    linked, tests = dug[dug.anomaly >= 0], dug[dug.tests_tool]
    if len(cleared := linked[linked.reported_mm - linked.measured_mm > FAR_SHALLOWER * linked.wall_mm]):
        out.warn("measured_much_shallower", run=run.name, rows=some_rows(cleared.source_row.astype(int)))
    if count := int(linked.late.sum()):
        out.assume("measured_late", run=run.name, count=count)
    if len(tests) < _FEWEST:
        out.warn("excavations_too_few", run=run.name, fewest=_FEWEST)
    else:
        declared = (tests.depth_sd_mm / tests.wall_mm).fillna((anomalies.depth_sd_mm / anomalies.wall_mm).median())
        reported, measured = (depth / tests.wall_mm for depth in (tests.reported_mm, tests.measured_mm))
        _feed_back(out, run, anomalies, reported.to_numpy(), measured.to_numpy(), declared.to_numpy())
    _note_measurements(out, run, anomalies, linked)


def _note_measurements(out: Stage, run: Inspection, anomalies: pd.DataFrame, linked: pd.DataFrame) -> None:
    """An anomaly that was measured several times takes the deepest."""
    anomalies["measured_mm"] = linked.groupby("anomaly").measured_mm.max()
    anomalies["measured_late"] = anomalies.index.isin(linked.anomaly[linked.late])
    deeper = anomalies.measured_mm - anomalies.depth_mm
    anomalies["measured_deeper_mm"] = deeper.where(deeper > anomalies.depth_sd_mm - anomalies.depth_bias_mm.fillna(0))
    if count := anomalies.measured_mm.count():
        out.assume("measured_depths_used", run=run.name, count=count)
    if len(worse := anomalies.source_row[anomalies.measured_deeper_mm > 2 * anomalies.depth_sd_mm]):
        out.warn("measured_much_deeper", run=run.name, rows=some_rows(worse))


def _feed_back(
    out: Stage, run: Inspection, anomalies: pd.DataFrame, reported: Floats, measured: Floats, declared: Floats
) -> None:
    certainty = run.tool.certainty
    score = special.ndtri((1 + certainty) / 2)
    found = unity(reported, measured, score * declared, ditch_sd(out.line, run), certainty)
    low, high = found.level_2
    verdict = "fails" if high < certainty else "meets" if low >= certainty else "is consistent with"

    # A handful of digs may make Pf more cautious, but not less.
    few = found.size < _FEWEST_TO_RELAX
    bias, sd = min(found.bias, 0) if few else found.bias, max(found.predictive_sd, 0.01) * anomalies.wall_mm
    # The deepest readings are partly noise, so digging them makes any tool seem to read deep. That holds at
    # those depths, and says nothing about the others or about growth.
    depths = anomalies.depth_mm / anomalies.wall_mm
    picked = bias > 0 and reported.mean() - depths.mean() > depths.std() * max(2 / np.sqrt(found.size), 0.25)
    anomalies["depth_bias_mm"] = (bias * anomalies.wall_mm).mask(picked & (depths < np.quantile(reported, 0.1) - 1e-9))
    if picked:
        out.assume("dug_where_deepest", run=run.name)
    anomalies["depth_sd_mm"] = np.maximum(sd, anomalies.depth_sd_mm) if few else sd

    figures = {
        "run": run.name,
        "excavations": found.size,
        "bias_pct": 100 * found.bias,
        "bias_error_pct": 100 * found.bias_error,
        "sd_pct": 100 * found.sd,
        "tolerance_pct": 100 * score * found.predictive_sd,
        "slope": found.slope if np.isfinite(found.slope) else None,
        "correlation": found.correlation if np.isfinite(found.correlation) else None,
        "within_tolerance": found.within,
        "certainty_low": found.certainty_low,
        "certainty_high": found.certainty_high,
        "level_2_low": low,
        "level_2_high": high,
        "verdict": verdict,
        "level_3_low_pct": 100 * found.level_3[0],
        "level_3_high_pct": 100 * found.level_3[1],
    }
    out.facts.setdefault("unity", []).append(figures)
    for source in filter(None, (run.excavations, *out.line.dig_results[:1])):
        out.assume_defaults("excavations" if source is run.excavations else "dig_results", source, "tolerance")
    use = Message("tool_used_if_cautious", fewest=_FEWEST_TO_RELAX) if few else Message("tool_used")
    if verdict == "fails":
        out.warn("tool_fails_tolerance", use=use, **figures)
    else:
        out.assume("tool_meets_tolerance" if verdict == "meets" else "tool_may_meet_tolerance", use=use, **figures)
