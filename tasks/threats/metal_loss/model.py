"""Pf of groups, from the rows of `pf_inputs`. The plan's what-if questions ask it again with other values."""

import functools

import numpy as np
import pandas as pd

from data_contracts.line.assessment import Reliability
from data_contracts.line.model import Line
from engine.arrays import Ints
from engine.burst import MODELS
from engine.pf.inputs import Defects, Pf, Scatter
from engine.pf.integral import pf_integral
from engine.pf.overlap import pf_overlap
from tasks.runtime.stage import Stage

COVS = ("wall_cov", "diameter_cov", "strength_bias", "strength_cov", "pressure_cov")


def scatter_of(settings: Reliability) -> Scatter:
    given = settings.uncertainty
    error = given.model_error
    mean, cov = (error.mean, error.cov) if error else MODELS[settings.burst_model].model_error
    return Scatter(mean, cov, **{name: getattr(given, name) for name in COVS})


def report_scatter(out: Stage) -> None:
    settings = out.line.reliability
    out.assume_defaults("reliability", settings, "burst_model", "usage_factor", "horizon_years")
    out.assume_defaults("reliability.uncertainty", settings.uncertainty, *COVS)
    if not settings.uncertainty.model_error:
        model = MODELS[settings.burst_model]
        out.assume("Model error has mean {} and cov {} ({}).".format(*model.model_error, model.model_error_source))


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
