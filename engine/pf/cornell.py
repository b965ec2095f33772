"""Pf by Cornell's index, as in Kessi and Sidiouis (2016): the depth and the critical depth are both taken as normal."""

import itertools

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from engine.arrays import Floats, log_moments, normal_rule
from engine.burst import burst_model, critical_depth
from engine.pf.inputs import Defects, Pf, Scatter, checked_years


def pf_cornell(
    defects: Defects,
    years: ArrayLike,
    *,
    model: str = "modified_b31g",
    scatter: Scatter | None = None,
    usage_factor: float = 1.0,
    length_rate_mm_yr: float = 0.0,
) -> Pf:
    """Φ((μd - μcr)/√(σd² + σcr²)). All of it counts as burst, and the critical depth may exceed the wall."""
    scatter = scatter or Scatter(*burst_model(model).model_error)
    od, wall, strength, pressure, depth, length, depth_sd, length_sd, rate, rate_sd = defects.columns()
    times = checked_years(years)
    pf = np.empty((od.size, times.size))
    for column, year in enumerate(times):
        grown = length + length_rate_mm_yr * year
        mean, sd = critical_moments(model, od, wall, strength, pressure, grown, length_sd, scatter, usage_factor)
        pf[:, column] = special.ndtr(
            (depth + rate * year - mean) / np.sqrt(depth_sd**2 + (rate_sd * year) ** 2 + sd**2)
        )
    order = np.argsort(times)
    pf[:, order] = np.maximum.accumulate(pf[:, order], axis=1)
    return Pf(np.zeros_like(pf), pf)


def critical_moments(
    model: str,
    od: Floats,
    wall: Floats,
    strength: Floats,
    pressure: Floats,
    length: Floats,
    length_sd: Floats,
    scatter: Scatter,
    usage_factor: float,
) -> tuple[Floats, Floats]:
    """Mean and sd of the uncapped critical depth. Pressure, diameter and model error act as one factor."""
    mu, sigma = log_moments(scatter.model_mean, scatter.model_cov)
    load_sd = np.linalg.norm([float(sigma), scatter.pressure_cov, scatter.diameter_cov])
    rules = [zip(*normal_rule(points), strict=True) for points in (3, 3, 5, 7 if load_sd > 0.01 else 2)]
    first, second = np.zeros((2, od.size))
    for (t, wt), (s, ws), (x, wx), (p, wp) in itertools.product(*rules):
        depth = critical_depth(
            model,
            diameter_mm=od,
            wall_mm=wall * (1 + scatter.wall_cov * t),
            strength_mpa=strength * scatter.strength_bias * (1 + scatter.strength_cov * s),
            length_mm=np.maximum(length + length_sd * x, 0),
            pressure_mpa=pressure * np.exp(load_sd * p - mu),
            usage_factor=usage_factor,
            capped=False,
        )
        first += wt * ws * wx * wp * depth
        second += wt * ws * wx * wp * depth**2
    return first, np.sqrt(np.maximum(second - first**2, 1e-12))
