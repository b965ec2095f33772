"""Pf of groups, from the rows of `pf_inputs`. The plan's what-if questions ask it again with other values."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from data_contracts.tables import column_names
from engine.arrays import Floats
from engine.burst import MODELS
from engine.pf.curves import pf_from_curves
from engine.pf.groups import highest_in_group
from engine.pf.inputs import Defects, Pf, Scatter
from engine.pf.integral import pf_integral
from engine.pf.overlap import pf_overlap
from tasks.inspection.growth.population.forecast import CURVE_COLUMNS
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage
from tasks.threats.conditions import scatter_of
from tasks.threats.metal_loss.members import members_and_groups

_MADE_HERE = ("group", "strength_mpa", "forecast_case", "depth_factor")


class Forecasts(NamedTuple):
    """The population forecast, as the growth stage wrote it."""

    anomalies: pd.DataFrame
    curves: Floats  # [case, year, bin]


def read_forecasts(out: Stage, forecast: Ref | None, forecast_curves: Ref | None) -> Forecasts | None:
    if not forecast or not forecast_curves:
        return None
    curves = np.ascontiguousarray(out.read(forecast_curves, CURVE_COLUMNS).to_numpy())
    return Forecasts(out.read(forecast), curves.reshape(-1, out.line.reliability.horizon_years + 1, len(CURVE_COLUMNS)))


def inputs_of(line: Line, anomalies: pd.DataFrame, groups: pd.DataFrame, forecasts: Forecasts | None) -> pd.DataFrame:
    """The rows of `pf_inputs`. Both tables must have a `pressure_mpa`; the anomalies keep their table's index."""
    strength = f"{MODELS[line.reliability.burst_model].strength}_mpa"
    columns = [name for name in column_names("pf_inputs") if name not in _MADE_HERE]
    anomalies, groups = anomalies.assign(own_row=anomalies.index), groups.assign(own_row=-1)
    rows = members_and_groups(anomalies, groups, [*columns, strength, "depth_bias_mm", "own_row"])
    rows = rows.rename(columns={strength: "strength_mpa"}).assign(forecast_case=np.nan, depth_factor=1.0)
    if forecasts:
        return _with_forecasts(rows, groups, forecasts.anomalies)
    return rows.assign(depth_mm=(rows.depth_mm - rows.depth_bias_mm.fillna(0)).clip(lower=0))


def _with_forecasts(rows: pd.DataFrame, groups: pd.DataFrame, forecast: pd.DataFrame) -> pd.DataFrame:
    """A group as one defect deepens with the member whose forecast is worst."""
    members = rows[rows.own_row >= 0]
    own = forecast.iloc[members.own_row].set_axis(members.index)
    outlook = (own.horizon_depth_mm + 2 * own.horizon_depth_sd_mm) / members.wall_mm
    worst = outlook.groupby(members.group).idxmax().reindex(rows.group).to_numpy()
    source = np.where(rows.own_row >= 0, rows.index, worst)
    own, scale = own.loc[source].set_axis(rows.index), rows.wall_mm / members.wall_mm[source].to_numpy()

    # A combination's mean depth is under its deepest pit's, but gains on it as both grow.
    deepest_mm = groups.deepest.to_numpy()[rows.group] * rows.wall_mm
    growth_mm = (own.horizon_depth_mm - own.true_depth_mm) * scale
    factor = (
        ((rows.depth_mm + growth_mm + 1e-6) / (deepest_mm + growth_mm + 1e-6)).clip(upper=1).where(rows.own_row < 0, 1)
    )
    return rows.assign(
        forecast_case=own.forecast_case,
        depth_factor=factor,
        depth_mm=own.true_depth_mm * scale * factor,
        depth_sd_mm=own.true_depth_sd_mm * scale,
    )


def group_pf(
    line: Line, inputs: pd.DataFrame, years: np.ndarray, forecasts: Forecasts | None, scatter: Scatter | None = None
) -> Pf:
    """One row for each `group`, which must be ascending: the highest Pf among the group's rows.

    With forecasts, each member also has its own chance of a leak. Without, depth is normal, and the rate follows its law.
    """
    settings = line.reliability
    options: dict[str, Any] = {
        "model": settings.burst_model,
        "scatter": scatter or scatter_of(settings),
        "usage_factor": settings.usage_factor,
    }
    if settings.method != "overlap":
        options["leak_fraction"] = settings.leak_fraction
    parts = inputs.groupby(["grows", "grows" if forecasts else "rate_law"]).indices
    leak, burst = np.zeros((2, len(inputs), len(years)))
    for (grows, law), rows in parts.items():
        defects = Defects(*(inputs[name].to_numpy()[rows] for name in Defects._fields))
        options["length_rate_mm_yr"] = line.growth.length_rate * grows
        if forecasts:
            case, factor = inputs.forecast_case.to_numpy(int)[rows], inputs.depth_factor.to_numpy()[rows]
            pf = pf_from_curves(defects, years.astype(int), forecasts.curves, case, factor, **options)
        else:
            method = pf_overlap if settings.method == "overlap" else pf_integral
            pf = method(defects, years, law=law, **options)
        if len(parts) == 1:
            leak, burst = pf
        else:
            leak[rows], burst[rows] = pf
    leaks_apart = inputs.anomaly_id.notna().to_numpy() if forecasts else None
    return highest_in_group(Pf(leak, burst), inputs.group.to_numpy(), leaks_apart)
