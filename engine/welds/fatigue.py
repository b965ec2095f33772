"""Paris growth, da/dN = C ΔKᵐ with ΔK = Δσ √(π a/Q). Depths are in mm, and stresses in MPa."""

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Floats, floats


def yearly_drive(
    stress_range_mpa: ArrayLike,
    peak_stress_mpa: ArrayLike,
    cycles_per_year: ArrayLike,
    *,
    c: float,
    m: float,
    smts_mpa: float,
    retardation: ArrayLike = 1.0,
    endurance_limit_mpa: float = 0.0,
) -> Floats:
    """Each block's part of F, where da/dt = F a^(m/2). A range under half the endurance limit adds nothing."""
    stress, peak, cycles, slowing = floats(stress_range_mpa, peak_stress_mpa, cycles_per_year, retardation)
    shape = 1.416 - 0.212 * peak / smts_mpa
    return np.where(
        stress < endurance_limit_mpa / 2, 0.0, c * slowing * cycles * (stress * np.sqrt(np.pi / shape)) ** m
    )


def crack_depth(depth_mm: ArrayLike, years: ArrayLike, drive: ArrayLike, m: float) -> Floats:
    """The depth after so many years; infinite once it has run away. Negative years give an earlier depth, or 0."""
    depth, time, drive = floats(depth_mm, years, drive)
    power = 1 - m / 2
    with np.errstate(divide="ignore", over="ignore"):
        if abs(power) < 1e-9:
            return depth * np.exp(drive * time)
        return np.maximum(depth**power + power * drive * time, 0) ** (1 / power)


def crack_life(depth_mm: ArrayLike, critical_mm: ArrayLike, drive: ArrayLike, m: float) -> Floats:
    """Years until the critical depth: 0 if already there, and infinite with no drive."""
    depth, critical, drive = floats(depth_mm, critical_mm, drive)
    power = 1 - m / 2
    with np.errstate(divide="ignore", invalid="ignore"):
        growth = np.log(critical / depth) if abs(power) < 1e-9 else (critical**power - depth**power) / power
        return np.where(depth >= critical, 0.0, growth / drive)
