"""Pf of groups, from the rows of `pf_inputs`. The plan's what-if questions ask it again with other values."""

import functools

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from engine.arrays import Ints
from engine.pf.inputs import Defects, Pf, Scatter
from engine.pf.integral import pf_integral
from engine.pf.overlap import pf_overlap
from tasks.threats.conditions import scatter_of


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
    return _highest(Pf(leak, burst), inputs.group.to_numpy())


def _highest(pf: Pf, group: Ints) -> Pf:
    leads = np.diff(group, prepend=-1) != 0
    leak, burst = pf.leak[leads], pf.burst[leads]
    several = ~(leads & np.r_[leads[1:], True][: leads.size])
    if several.any():
        firsts, rows = np.flatnonzero(leads[several]), several[leads]
        parts = pf.leak[several], pf.burst[several]
        total, leaked, burst[rows] = (np.maximum.reduceat(values, firsts) for values in (parts[0] + parts[1], *parts))
        leak[rows] = np.minimum(leaked, total - burst[rows] + 1e-15 * total)
    return Pf(np.minimum(leak, 1, out=leak), np.minimum(burst, 1, out=burst))
