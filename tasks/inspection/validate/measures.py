"""The columns that the tally's suites judge."""

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from data_contracts.line.sources import Inspection
from data_contracts.tables import ASSESSED_KINDS

DEEP = 0.4  # of the wall
CONFUSED_JOINTS_M = (40, 3.716)  # a 40 ft joint, with feet read as metres and with metres read as feet
_FAR_M = 10_000
_ENOUGH = 10  # rows, for a median to mean something


def sized(features: pd.DataFrame) -> pd.Series:
    """Rows with a metal-loss depth."""
    return features.kind.isin(ASSESSED_KINDS) & features.depth_mm.notna()


def row_measures(rows: pd.DataFrame, nominal: pd.DataFrame, line: Line) -> pd.DataFrame:
    anomaly = sized(rows)
    wall = rows.wall_mm.where(anomaly)
    return pd.DataFrame(
        {
            "distance_m": rows.distance_m,
            "needed_depth_mm": rows.depth_mm.where(rows.kind == "metal_loss", 0),
            "needed_length_mm": rows.length_mm.where(anomaly, 0),
            "depth_of_wall": rows.depth_mm / wall.where(wall > 0),
            "anomaly_length_mm": rows.length_mm.where(anomaly),
            "anomaly_length_m": rows.length_mm.where(anomaly) / 1000,
            "anomaly_width_mm": rows.width_mm.where(anomaly),
            "anomaly_wall_mm": wall,
            "anomaly_smys_mpa": rows.smys_mpa.where(anomaly),
            "wall_of_diameter": wall / nominal.diameter_mm,
            "wall_of_nominal": wall / nominal.wall_mm,
            "tolerance_of_wall": rows.depth_tolerance_mm / wall.where(wall > 0),
            "joint_length_m": rows.joint_length_m,
            "past_the_end_m": rows.distance_m - (rows.distance_m.min().clip(0) + 1.02 * (line.length or np.nan)),
        }
    )


def _median(values: pd.Series, least: int = 1) -> float:
    return values.median() if values.count() >= least else np.nan


def extent(rows: pd.DataFrame) -> float:
    return rows.distance_m.max() - rows.distance_m.min()


def far_from_the_rest(rows: pd.DataFrame) -> pd.DataFrame:
    """The few at either end beyond a gap far longer than the others span. `rows` must be in order of distance."""
    if len(rows) < 4:
        return rows[:0]
    gaps = rows.distance_m.diff().to_numpy()[1:]
    cut = gaps.argmax() + 1
    few, most = sorted((rows[:cut], rows[cut:]), key=len)
    is_far = gaps.max() > max(_FAR_M, 3 * extent(most)) and len(few) <= max(1, len(rows) // 20)
    return few if is_far else rows[:0]


def whole_measures(
    rows: pd.DataFrame, nominal: pd.DataFrame, line: Line, run: Inspection, previous: pd.DataFrame | None
) -> pd.DataFrame:
    """`rows` must be in order of distance."""
    anomalies = rows.loc[sized(rows), ["depth_mm", "wall_mm", "length_mm"]]
    welds = rows.loc[rows.kind == "girth_weld", ["distance_m", "joint_length_m"]]
    gaps = welds.distance_m.diff()
    spacing = _median(gaps, _ENOUGH)
    even = spacing > 0 and (gaps / spacing - 1).abs().median() < 0.1 and not run.unit_of("distance")
    steps = pd.to_numeric(pd.Series(rows.joint.dropna().unique()), errors="coerce").diff().dropna()
    depth = _median(anomalies.depth_mm, _ENOUGH)
    before = rows[:0] if previous is None else previous
    with np.errstate(all="ignore"):
        measures = {
            "wall_of_nominal": _median((rows.wall_mm / nominal.wall_mm)[rows.wall_from_tally]),
            "diameter_of_nominal": _median(rows.diameter_mm / nominal.diameter_mm),
            "maop_of_nominal": _median(rows.maop_mpa / nominal.maop_mpa) if run == line.inspections[-1] else np.nan,
            "even_joints_off_40_ft": np.abs(np.log(spacing / np.array(CONFUSED_JOINTS_M))).min() if even else np.nan,
            "weld_spacing_m": spacing,
            "spacing_of_joint_length": np.divide(spacing, _median(welds.joint_length_m, _ENOUGH)),
            "deepest_of_wall": (anomalies.depth_mm / anomalies.wall_mm).max(),
            "length_mm": _median(anomalies.length_mm),
            "anomalies_per_m": np.divide(len(anomalies), extent(rows)) if len(anomalies) >= 2 * _ENOUGH else np.nan,
            # A list of anomalies alone says nothing of where the pig stopped.
            "extent_of_length": max(extent(rows) / (line.length or np.nan), 0 if len(welds) else 1),
            "extent_of_previous": np.divide(extent(rows), extent(before)) if len(before) >= _ENOUGH else np.nan,
            "depth_of_previous": np.divide(depth, _median(before.depth_mm[sized(before)], _ENOUGH)),
            "joint_numbers_rising": (steps > 0).mean() if len(steps) >= _ENOUGH and not run.reversed else np.nan,
        }
    return pd.DataFrame([measures]).replace([np.inf, -np.inf], np.nan)
