"""What the threats' models of Pf share: the burst model, its scatter, and the local pressure."""

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from data_contracts.errors import suggestion
from data_contracts.line.assessment import Reliability
from data_contracts.line.model import Line
from engine.arrays import Floats
from engine.burst import MODELS
from engine.pf.inputs import Scatter
from engine.pf.modes import rupture_share
from tasks.hydraulics.stage import gauge_mpa
from tasks.runtime.dates import years_between
from tasks.runtime.messages import Message
from tasks.runtime.pipe import pipe_at
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage

COVS = ("wall_cov", "diameter_cov", "strength_bias", "strength_cov", "pressure_cov")
_SINGULAR = {"anomalies": "anomaly", "low points": "low point", "stretches of soil": "stretch of soil"}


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
        mean, cov = model.model_error
        out.assume("model_error_default", mean=mean, cov=cov, evidence=model.model_error_source)


def rupture_share_of(pipe: pd.DataFrame, length_mm: ArrayLike, length_sd_mm: ArrayLike = 0.0) -> Floats:
    """Of a defect's bursts, at MAOP."""
    sizes = {name: pipe[name] for name in ("diameter_mm", "wall_mm", "smys_mpa")}
    return rupture_share(**sizes, pressure_mpa=pipe.maop_mpa, length_mm=length_mm, length_sd_mm=length_sd_mm)


def age_at_year_zero(line: Line) -> float:
    """In years; 0 for want of `commissioned`."""
    return years_between(line.commissioned, line.year_zero) if line.commissioned else 0.0


def ageing_starts(line: Line) -> Message:
    """From when a modelled threat acts."""
    return Message("starts_at_commissioning" if line.commissioned else "starts_at_year_zero")


def unknown_model(line: Line) -> str | None:
    model = line.reliability.burst_model
    return None if model in MODELS else f"reliability.burst_model: '{model}' is unknown. {suggestion(model, MODELS)}"


def local_pressure(out: Stage, rows: pd.DataFrame, hydraulics: Ref | None, what: str) -> Floats:
    """A section's operating pressure, else the highest hydraulic pressure, else MAOP."""
    distance = rows.distance_m.to_numpy()
    sources = {}
    if out.line.reliability.pressure == "local":
        sources[Message("pressure_of_section")] = pipe_at(out.line, distance).operating_pressure_mpa
        if hydraulics:
            highest = out.read(hydraulics, ["distance_m", "pressure_bara"]).groupby("distance_m").pressure_bara.max()
            local = np.interp(distance, highest.index, gauge_mpa(highest), left=np.nan, right=np.nan)
            sources[Message("pressure_of_hydraulics")] = pd.Series(local)
    sources[Message("pressure_of_maop")] = rows.maop_mpa

    pressure = pd.Series(np.nan, index=rows.index)
    for source, values in sources.items():
        if count := (pressure.isna() & values.notna()).sum():
            noun = _SINGULAR.get(what, what) if count == 1 else what
            out.assume("pf_pressure_source", pressure=source, count=count, what=noun)
        pressure = pressure.fillna(values)
    if (over := pressure > rows.maop_mpa + 1e-6).any():
        out.warn("pf_pressure_over_maop", km=rows.km[over].min())
    return pressure.to_numpy()
