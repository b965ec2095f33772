"""DNV-RP-F101 Part A, for depths measured relative to the wall. The factors are unverified: override them if in doubt."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats, floats

SAFETY_CLASSES = {"low": 0.90, "medium": 0.85, "high": 0.80}  # and their γm
MAX_DEPTH_SD = 0.16  # of the wall: the factors are calibrated up to here


class Factors(NamedTuple):
    gamma_m: ArrayLike
    gamma_d: ArrayLike
    epsilon_d: ArrayLike


def partial_factors(safety_class: str, depth_sd: ArrayLike) -> Factors:
    """`depth_sd` is the standard deviation of d/t. Beyond their range, the factors keep their last value."""
    a = np.minimum(np.asarray(depth_sd, dtype=np.float64), MAX_DEPTH_SD)
    gamma_d = {
        "low": np.select([a < 0.04, a < 0.08], [1 + 4.0 * a, 1 + 5.5 * a - 37.5 * a**2], 1.2),
        "medium": 1 + 4.6 * a - 13.9 * a**2,
        "high": 1 + 4.3 * a - 4.1 * a**2,
    }[safety_class]
    return Factors(SAFETY_CLASSES[safety_class], gamma_d, np.where(a <= 0.04, 0, -1.33 + 37.5 * a - 104.2 * a**2))


def dnv_part_a_pressure(
    *,
    diameter_mm: ArrayLike,
    wall_mm: ArrayLike,
    smts_mpa: ArrayLike,
    depth_mm: ArrayLike,
    length_mm: ArrayLike,
    depth_sd_mm: ArrayLike,
    safety_class: str = "medium",
    gamma_m: float | None = None,
    gamma_d: float | None = None,
    epsilon_d: float | None = None,
) -> Floats:
    """Allowable pressure in MPa: γm 2 t fu/(D - t) × (1 - γd x)/(1 - γd x/M), with x = d/t + εd sd(d/t)."""
    od, wall, strength, depth, length, sd = floats(diameter_mm, wall_mm, smts_mpa, depth_mm, length_mm, depth_sd_mm)
    usual = partial_factors(safety_class, sd / wall)
    gm, gd, ed = floats(
        *(own if own is not None else value for own, value in zip((gamma_m, gamma_d, epsilon_d), usual, strict=True))
    )
    loss = np.minimum(gd * (depth + ed * sd) / wall, 1)
    bulging = np.sqrt(1 + 0.31 * length**2 / (od * wall))
    return gm * 2 * wall * strength / (od - wall) * (1 - loss) / np.maximum(1 - loss / bulging, 1e-12)
