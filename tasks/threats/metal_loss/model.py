"""Pf of groups, from the rows of `pf_inputs`. The plan's what-if questions ask it again with other values."""

import functools

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from data_contracts.tables import column_names
from engine.burst import MODELS
from engine.pf.groups import highest_in_group
from engine.pf.inputs import Defects, Pf, Scatter
from engine.pf.integral import pf_integral
from engine.pf.overlap import pf_overlap
from tasks.threats.conditions import scatter_of
from tasks.threats.metal_loss.members import members_and_groups


def inputs_of(line: Line, anomalies: pd.DataFrame, groups: pd.DataFrame) -> pd.DataFrame:
    """The rows of `pf_inputs`. Both tables must have a `pressure_mpa`."""
    strength = f"{MODELS[line.reliability.burst_model].strength}_mpa"
    columns = [name for name in column_names("pf_inputs") if name not in ("group", "strength_mpa")]
    rows = members_and_groups(anomalies, groups, [*columns, strength, "depth_bias_mm"])
    rows["depth_mm"] = (rows.depth_mm - rows.depth_bias_mm.fillna(0)).clip(lower=0)
    return rows.rename(columns={strength: "strength_mpa"})


def group_pf(line: Line, inputs: pd.DataFrame, years: np.ndarray, scatter: Scatter | None = None) -> Pf:
    """One row for each `group`, which must be ascending: the highest Pf among the group's rows."""
    settings = line.reliability
    method = (
        pf_overlap
        if settings.method == "overlap"
        else functools.partial(pf_integral, leak_fraction=settings.leak_fraction)
    )
    parts = inputs.groupby(["grows", "rate_law"]).indices
    leak, burst = np.zeros((2, len(inputs), len(years)))
    for (grows, law), rows in parts.items():
        pf = method(
            Defects(*(inputs[name].to_numpy()[rows] for name in Defects._fields)),
            years,
            model=settings.burst_model,
            law=law,
            scatter=scatter or scatter_of(settings),
            usage_factor=settings.usage_factor,
            length_rate_mm_yr=line.growth.length_rate * grows,
        )
        if len(parts) == 1:
            leak, burst = pf
        else:
            leak[rows], burst[rows] = pf
    return highest_in_group(Pf(leak, burst), inputs.group.to_numpy())
