"""A run's real bias and tolerance, from depths measured in the ditch."""

import numpy as np
import pandas as pd
from scipy import special

from data_contracts.errors import InputError
from data_contracts.line.sources import Inspection
from engine.arrays import Bools, Floats
from engine.unity import unity
from tasks.inspection.ingest.depths import in_mm
from tasks.inspection.reading.records import unread_columns
from tasks.inspection.reading.table import Table
from tasks.inspection.side_tables import side_table
from tasks.inspection.sizing.links import REACH_M, dated_before, link
from tasks.runtime.messages import Message
from tasks.runtime.phrases import shown, some_rows
from tasks.runtime.stage import Stage

_FAR_SHALLOWER = 0.25  # of the wall
_FEWEST, _FEWEST_TO_RELAX = 3, 10


def calibrate(out: Stage, run: Inspection, anomalies: pd.DataFrame, clusters: Bools) -> pd.DataFrame:
    """Set the anomalies' bias, sd and measured depth in place. Returns the measurements, with what each was linked to."""
    source = run.excavations
    assert source
    with side_table(out, source, Message("excavations_of", run=run.name)) as table:
        links = link(table, anomalies, clusters)
        dug = anomalies.reindex(links.anomaly).reset_index(drop=True)
        wall = dug.wall_mm.fillna(out.line.pipe.wall_thickness).to_numpy()
        measured = _depth(table, "field_depth", wall)
        reported = dug.depth_mm.to_numpy()
        if "depth" in table.mapping:
            reported = np.where(np.isnan(reported), _depth(table, "depth", wall), reported)
    if (bad := ~((measured >= 0) & (measured <= wall)) | (table.misshapen != "").to_numpy()).any():
        raise InputError(
            f"{table.where}, {some_rows(table.rows[bad])}: the measured depth is not a number from 0 to the wall. "
            "Correct it, or delete the row."
        )
    if (lost := np.isnan(reported) | (links.has_distance & (links.anomaly < 0))).any():
        out.warn(
            "excavation_not_linked", file=table.place, rows=some_rows(table.rows[lost]), run=run.name, reach=REACH_M
        )
    for column in unread_columns(table):
        if "length" in out.vocabulary.words(column.header):
            out.warn("measured_length_unread", file=table.place, header=shown(column.header))

    # A measurement of the wrong spot, or an old one, must not clear a deep defect.
    drop, older = (dug.depth_mm.to_numpy() - measured) / wall, dated_before(table, run.date.year)
    if (doubtful := ((drop > _FAR_SHALLOWER) & ~links.sure) | ((drop > 0) & older)).any():
        out.warn("measurement_in_doubt", file=table.place, rows=some_rows(table.rows[doubtful]), run=run.name)
    if (cleared := (drop > _FAR_SHALLOWER) & ~doubtful).any():
        out.warn("measured_much_shallower", run=run.name, rows=some_rows(dug.source_row[cleared].astype(int)))
    linked, used = np.where(doubtful, -1, links.anomaly), np.isfinite(reported) & ~doubtful

    if used.sum() < _FEWEST:
        out.warn("excavations_too_few", run=run.name, fewest=_FEWEST)
    else:
        declared = (dug.depth_sd_mm / wall).fillna((anomalies.depth_sd_mm / anomalies.wall_mm).median())
        _feed_back(out, run, anomalies, (reported / wall)[used], (measured / wall)[used], declared.to_numpy()[used])
    _note_measurements(out, run, anomalies, pd.Series(measured, index=linked).drop(-1, errors="ignore"))
    dug["has_distance"] = links.has_distance
    return dug.assign(run=run.name, excavation_row=table.rows, reported_mm=reported, measured_mm=measured, wall_mm=wall)


def _note_measurements(out: Stage, run: Inspection, anomalies: pd.DataFrame, measured: pd.Series) -> None:
    """An anomaly that was measured several times takes the deepest."""
    anomalies["measured_mm"] = measured.groupby(level=0).max()
    deeper = anomalies.measured_mm - anomalies.depth_mm
    anomalies["measured_deeper_mm"] = deeper.where(deeper > anomalies.depth_sd_mm - anomalies.depth_bias_mm.fillna(0))
    if count := anomalies.measured_mm.count():
        out.assume("measured_depths_used", run=run.name, count=count)
    if len(worse := anomalies.source_row[anomalies.measured_deeper_mm > 2 * anomalies.depth_sd_mm]):
        out.warn("measured_much_deeper", run=run.name, rows=some_rows(worse))


def _depth(table: Table, name: str, wall_mm: Floats) -> Floats:
    return in_mm(table, name, table.values(name), wall_mm, np.ones(len(table), bool))


def _feed_back(
    out: Stage, run: Inspection, anomalies: pd.DataFrame, reported: Floats, measured: Floats, declared: Floats
) -> None:
    assert run.excavations
    certainty, (size, unit) = run.tool.certainty, run.excavations.tolerance
    score = special.ndtri((1 + certainty) / 2)
    field_sd = size / score / (100 if unit == "%" else out.line.pipe.wall_thickness)
    found = unity(reported, measured, score * declared, field_sd, certainty)
    verdict = (
        "fails"
        if found.certainty_high < certainty
        else "meets"
        if found.certainty_low >= certainty
        else "is consistent with"
    )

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
        "verdict": verdict,
    }
    out.facts.setdefault("unity", []).append(figures)
    out.assume_defaults("excavations", run.excavations, "tolerance")
    use = Message("tool_used_if_cautious", fewest=_FEWEST_TO_RELAX) if few else Message("tool_used")
    if verdict == "fails":
        out.warn("tool_fails_tolerance", use=use, **figures)
    else:
        out.assume("tool_meets_tolerance" if verdict == "meets" else "tool_may_meet_tolerance", use=use, **figures)
