"""Pf of a kilometre: a series system of independent anomalies."""

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from engine.arrays import Floats, Ints

_CERTAIN = 745.0  # exp(-745) underflows to 0: a finite stand-in for -ln 0


def kilometre(distance_m: ArrayLike) -> Ints:
    # Rounding to a micrometre keeps a converted 1 km from landing in km 0.
    return np.floor(np.round(np.asarray(distance_m), 6) / 1000).astype(np.int64)


def hazard(pf: ArrayLike) -> Floats:
    """-ln(1 - pf). Hazards add over a series system, and keep probabilities such as 1e-30."""
    values = np.negative(pf, out=np.empty(np.shape(pf)))  # one array serves each step: it may be large
    with np.errstate(divide="ignore"):
        np.log1p(values, out=values)
    return np.minimum(np.negative(values, out=values), _CERTAIN, out=values)[()]


def probability(hazards: ArrayLike) -> Floats:
    return -np.expm1(-np.asarray(hazards, dtype=np.float64)) + 0.0


def sum_by_group(values: Floats, group: Ints, groups: int) -> Floats:
    """From [item, year] to [group, year]."""
    if len(group) and not 0 <= np.min(group) <= np.max(group) < groups:
        raise ValueError("A group is out of range.")
    return sparse.csc_array((np.ones(len(group)), group, np.arange(len(group) + 1)), (groups, len(group))) @ values


def hazard_by_group(pf: Floats, group: Ints, groups: int) -> Floats:
    return sum_by_group(hazard(pf), group, groups)


def annual_probability(hazards: Floats) -> Floats:
    """Pf during each year, given survival to its start. Year 0 keeps its own value; certain failure stays 1."""
    during = probability(np.maximum(np.diff(hazards, axis=-1, prepend=0.0), 0))
    return np.where(hazards >= _CERTAIN, 1.0, during)
