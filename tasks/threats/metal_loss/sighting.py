"""What another pig run could see of each group of anomalies."""

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from engine.burst import critical_depth
from engine.ordering import order_within
from engine.planning.new_runs import Sighting
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage


def margin_of(line: Line, inputs: pd.DataFrame) -> pd.Series:
    """For each row of `pf_inputs`, in mm: from its depth at year 0 to a leak or a burst."""
    settings = line.reliability
    sizes = {name: inputs[name] for name in ("diameter_mm", "wall_mm", "strength_mpa", "length_mm", "pressure_mpa")}
    bursts_at = critical_depth(settings.burst_model, **sizes, usage_factor=settings.usage_factor)
    return np.minimum(bursts_at, settings.leak_fraction * inputs.wall_mm) - inputs.depth_mm


def sighting_of(out: Stage, pf_inputs: Ref, forecast: Ref | None, groups: pd.DataFrame) -> Sighting:
    """Of the member or combination that is nearest to failure. The next tool is taken to be like the last."""
    rows = out.read(pf_inputs)
    margin_mm, group = margin_of(out.line, rows).to_numpy(), rows.group.to_numpy()
    first = order_within(group, margin_mm)[np.diff(group, prepend=-1) != 0]
    nearest = rows[["rate_mean_mm_yr", "rate_sd_mm_yr", "depth_sd_mm"]].iloc[first]
    tool_sd_mm = groups.depth_sd_mm
    if forecast:
        tool_sd_mm = out.read(forecast, ["tool_sd_mm"]).tool_sd_mm.iloc[groups.lead_row]
    return Sighting(
        margin_mm[first],
        nearest.rate_mean_mm_yr.to_numpy(),
        nearest.rate_sd_mm_yr.to_numpy(),
        np.hypot(nearest.depth_sd_mm.to_numpy(), tool_sd_mm.to_numpy(float)),
    )
