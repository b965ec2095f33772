"""Power-law pitting, d = k Tⁿ with L = γ d, where k is a lognormal field."""

from typing import NamedTuple

import numpy as np
from scipy import special

from engine.arrays import Floats, even_normal_rule, log_moments
from engine.metal_loss.combination import EFFECTIVE_AREA
from engine.pf.inputs import Scatter
from engine.pf.resistance import ratio_table

# Mean k in mm, and n.
SOILS = {
    "clay": (0.178, 0.829),
    "clay_loam": (0.163, 0.793),
    "sandy_clay_loam": (0.144, 0.734),
    "generic": (0.164, 0.780),
}


class Stretches(NamedTuple):
    """Lengths of pipe that are uniform, one value for each."""

    diameter_mm: Floats
    wall_mm: Floats
    smys_mpa: Floats
    pressure_mpa: Floats
    k_mm: Floats
    exponent: Floats


def common_capacity(scatter: Scatter, smys_mpa: float) -> tuple[Floats, Floats]:
    """Nodes and weights for the factor on burst pressure over pressure that the whole line shares."""
    if not any((scatter.model_cov, scatter.wall_cov, scatter.diameter_cov, scatter.strength_cov, scatter.pressure_cov)):
        return np.array([scatter.model_mean]), np.ones(1)
    strength = smys_mpa * scatter.strength_bias
    table = ratio_table(scatter, np.array([scatter.strength_cov * strength / (strength + 68.95)]))
    cdf, shares = table.cdf[0, 1:-2], table.start[0] + np.arange(1, table.cdf.shape[1] - 2) / table.scale[0]
    scores, weights = even_normal_rule(141, 7.0)
    share = np.interp(scores, special.ndtri(np.minimum(cdf, 1 - 1e-15)), shares)
    return scatter.model_mean * share / (1 - share), weights


def failure_depth(
    pipe: Stretches, capacity: Floats, strength_bias: float, length_to_depth: float, leak_fraction: float
) -> Floats:
    """[stretch, capacity]: where a pit that lengthens as it deepens bursts, by modified B31G with c = 1, or leaks."""
    od, wall = pipe.diameter_mm[:, None], pipe.wall_mm[:, None]
    needed = pipe.pressure_mpa[:, None] / (
        capacity * EFFECTIVE_AREA.sound_pressure(od, wall, strength_bias * pipe.smys_mpa[:, None])
    )
    low, high = np.zeros_like(needed), np.full_like(needed, leak_fraction)
    for _ in range(30):
        share = (low + high) / 2
        inverse_m = EFFECTIVE_AREA.shape((length_to_depth * share) ** 2 * wall / od)[1]
        holds = 1 - share > needed * (1 - share * inverse_m)
        low, high = np.where(holds, share, low), np.where(holds, high, share)
    return np.where(high == leak_fraction, high, low) * wall


def levels(pipe: Stretches, depth_mm: Floats, ages: Floats, k_cov: float) -> Floats:
    """[stretch, capacity, age]: the level of the standard normal field at which a pit has reached that depth."""
    mu, sigma = log_moments(pipe.k_mm, max(k_cov, 1e-6))
    grown = mu[:, None] + pipe.exponent[:, None] * np.log(np.maximum(ages, 1e-100))
    with np.errstate(divide="ignore"):
        return np.clip((np.log(depth_mm)[:, :, None] - grown[:, None, :]) / sigma, -38, 40)
