"""Probability of failure of each anomaly, year by year."""

import functools

import numpy as np
import pandas as pd

from data_contracts.line.assessment import Reliability
from engine.arrays import Floats
from engine.burst import MODELS
from engine.pf.inputs import Defects, Scatter
from engine.pf.integral import pf_integral
from engine.pf.overlap import pf_overlap
from tasks.hydraulics import gauge_mpa
from tasks.pipe import pipe_at
from tasks.stage import Ref, Stage, stage

_COVS = ("wall_cov", "diameter_cov", "strength_bias", "strength_cov", "pressure_cov")


@stage
def reliability(out: Stage, anomalies: Ref | None, hydraulics: Ref | None) -> None:
    """Pf of every unrepaired anomaly, at its local pressure."""
    settings, growth = out.line.reliability, out.line.growth
    if not anomalies:
        return out.skip("the line has no inspections")
    rows = out.read(anomalies)
    rows["pressure_mpa"] = _pressure(out, rows, hydraulics)
    rows["strength_mpa"] = rows[f"{MODELS[settings.burst_model].strength}_mpa"]
    rows["depth_mm"] = (rows.depth_mm - rows.depth_bias_mm.fillna(0)).clip(lower=0)
    years = np.arange(settings.horizon_years + 1)

    method = (
        pf_overlap
        if settings.method == "overlap"
        else functools.partial(pf_integral, leak_fraction=settings.leak_fraction)
    )
    leak, burst = np.zeros((2, len(rows), years.size))
    # Mill defects do not lengthen either.
    for (mill, law), part in rows[~rows.repaired].groupby([rows.kind == "manufacturing", "rate_law"]):
        leak[part.index], burst[part.index] = method(
            Defects(*(part[name].to_numpy() for name in Defects._fields)),
            years,
            model=settings.burst_model,
            law=law,
            scatter=_scatter(settings),
            usage_factor=settings.usage_factor,
            length_rate_mm_yr=0.0 if mill else growth.length_rate,
        )
    each = np.repeat(np.arange(len(rows), dtype=np.int32), years.size)
    table = {
        "anomaly_id": pd.Categorical.from_codes(each, rows.anomaly_id),
        "year": np.tile(years, len(rows)),
        "pressure_mpa": rows.pressure_mpa.to_numpy()[each],
        "pf": np.minimum(leak + burst, 1).ravel(),
        "pf_leak": np.minimum(leak, 1).ravel(),
        "pf_burst": np.minimum(burst, 1).ravel(),
    }
    out.write("pf_anomaly", pd.DataFrame(table, copy=False))

    out.assume_defaults("reliability", settings, "method", "usage_factor", "horizon_years")
    out.assume_defaults("reliability.uncertainty", settings.uncertainty, *_COVS)
    if not settings.uncertainty.model_error:
        model = MODELS[settings.burst_model]
        out.assume("Model error has mean {} and cov {} ({}).".format(*model.model_error, model.model_error_source))
    if settings.method == "overlap":
        out.warn("The `overlap` method ignores depth error and leaks. Use `integral` for decisions.")
    else:
        out.assume_defaults("reliability", settings, "leak_fraction")


def _scatter(settings: Reliability) -> Scatter:
    given = settings.uncertainty
    error = given.model_error
    mean, cov = (error.mean, error.cov) if error else MODELS[settings.burst_model].model_error
    return Scatter(mean, cov, **{name: getattr(given, name) for name in _COVS})


def _pressure(out: Stage, rows: pd.DataFrame, hydraulics: Ref | None) -> Floats:
    """A section's operating pressure, else the highest hydraulic pressure, else MAOP."""
    distance = rows.distance_m.to_numpy()
    sources = {}
    if out.line.reliability.pressure == "local":
        sources["a section's operating pressure"] = pipe_at(out.line, distance).operating_pressure_mpa
        if hydraulics:
            highest = out.read(hydraulics, ["distance_m", "pressure_bara"]).groupby("distance_m").pressure_bara.max()
            local = np.interp(distance, highest.index, gauge_mpa(highest), left=np.nan, right=np.nan)
            sources["the highest hydraulic pressure over the flow cases"] = pd.Series(local)
    sources["MAOP"] = rows.maop_mpa

    pressure = pd.Series(np.nan, index=rows.index)
    for name, values in sources.items():
        if count := (pressure.isna() & values.notna()).sum():
            out.assume(f"Pf uses {name} for {count:,} anomalies.")
        pressure = pressure.fillna(values)
    if (over := pressure > rows.maop_mpa + 1e-6).any():
        out.warn(f"The pressure used for Pf is over MAOP, first at km {rows.km[over].min()}. Check both.")
    return pressure.to_numpy()
