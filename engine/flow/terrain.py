"""Elevation profiles: smoothing, slopes and low points."""

import numpy as np

from engine.arrays import Floats, Ints


def smooth_profile(distance_m: Floats, elevation_m: Floats, length_m: float) -> tuple[Floats, Floats]:
    """Resample at even steps of about `length_m`, each point being the mean elevation over one step.

    Distances must be strictly ascending. The two ends keep their own elevation.
    """
    steps = max(round((distance_m[-1] - distance_m[0]) / length_m), 1)
    points = np.linspace(distance_m[0], distance_m[-1], steps + 1)
    edges = (points[1:] + points[:-1]) / 2
    x = np.union1d(distance_m, edges)
    z = np.interp(x, distance_m, elevation_m)
    area = np.r_[0.0, np.cumsum(np.diff(x) * (z[1:] + z[:-1]) / 2)]
    means = np.diff(np.interp(edges, x, area)) / np.diff(edges)
    return points, np.r_[elevation_m[0], means, elevation_m[-1]]


def inclination(distance_m: Floats, elevation_m: Floats) -> Floats:
    """Angle in degrees of the segment that ends at each point, positive uphill; 0 at the first point."""
    return np.r_[0.0, np.degrees(np.arcsin(np.clip(np.diff(elevation_m) / np.diff(distance_m), -1, 1)))]


def valley_bottom(inclination_deg: Floats) -> Ints:
    """For each point, the index of the last point before it that was not reached by climbing."""
    index = np.arange(inclination_deg.size)
    return np.maximum.accumulate(np.where(inclination_deg > 0, 0, index))
