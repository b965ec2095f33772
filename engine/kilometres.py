"""Pf of a kilometre: a series system of independent anomalies."""

import numpy as np
from numba import njit
from numpy.typing import ArrayLike
from scipy import sparse

from engine.arrays import Floats, Ints

_CERTAIN = 745.0  # exp(-745) underflows to 0: a finite stand-in for -ln 0


def kilometre(distance_m: ArrayLike) -> Ints:
    """The number of the kilometre that holds each distance: floor(distance / 1000).

    >>> kilometre([0, 999.9, 1000]).tolist()
    [0, 0, 1]
    """
    # Rounding to a micrometre keeps a converted 1 km from landing in km 0.
    return np.floor(np.round(np.asarray(distance_m), 6) / 1000).astype(np.int64)


def hazard(pf: ArrayLike) -> Floats:
    """The hazard H = -ln(1 - pf), for a pf from 0 to 1. Certain failure gives 745, in place of infinity.

    Hazards add over a series system, and keep probabilities such as 1e-30.

    Source: elementary probability.

    >>> hazard([0.5, 1.0]).round(4).tolist()
    [0.6931, 745.0]
    """
    chances = np.asarray(pf, float, order="C")
    hazards = np.empty(chances.shape)
    _hazards(np.require(chances, requirements="W").reshape(-1), hazards.reshape(-1))
    return hazards[()]  # a scalar for a scalar


@njit(cache=True, nogil=True)
def _hazards(pf: Floats, hazards: Floats) -> None:
    for i in range(pf.size):
        p = pf[i]
        if abs(p) < 1e-3:  # nearly always: the series is then exact to the last digit, and far quicker
            hazards[i] = p * (1 + p * (1 / 2 + p * (1 / 3 + p * (1 / 4 + p * (1 / 5 + p * (1 / 6))))))
        else:
            hazards[i] = _CERTAIN if p == 1 else -np.log1p(-p)


def probability(hazards: ArrayLike) -> Floats:
    """Pf = 1 - exp(-H), for a hazard H of 0 or more. It is the inverse of `hazard`.

    Source: elementary probability.

    >>> round(float(probability(hazard(0.5) + hazard(0.2))), 9)  # 1 - 0.5 × 0.8
    0.6
    """
    return -np.expm1(-np.asarray(hazards, dtype=np.float64)) + 0.0


def sum_by_group(values: Floats, group: Ints, groups: int) -> Floats:
    """The sums [group, year] of values [item, year]. A group outside 0 to `groups` - 1 is a ValueError.

    >>> sum_by_group(np.array([[1.0], [2.0], [4.0]]), np.array([0, 2, 0]), 3).tolist()
    [[5.0], [0.0], [2.0]]
    """
    if len(group) and not 0 <= np.min(group) <= np.max(group) < groups:
        raise ValueError("A group is out of range.")
    items = len(group)
    # One column for each item, with a single 1 in the row of its group.
    membership = sparse.csc_array((np.ones(items), group, np.arange(items + 1)), (groups, items))
    return membership @ values


def hazard_by_group(pf: Floats, group: Ints, groups: int) -> Floats:
    """Each group's hazard [group, year]: H = -Σ ln(1 - pf) over its items. `pf` is [item, year].

    Source: elementary probability, for independent items in series.

    >>> hazard_by_group(np.array([[0.5], [0.5]]), np.array([0, 0]), 1).round(4).tolist()  # ln 4
    [[1.3863]]
    """
    return sum_by_group(hazard(pf), group, groups)


def annual_probability(hazards: Floats) -> Floats:
    """Pf during each year, given survival to its start. Year 0 keeps its own value; certain failure stays 1.

    It is 1 - exp(-ΔH), where ΔH is the year's rise in the cumulative hazard. A fall counts as 0. Years are the last axis.

    Source: elementary probability.

    >>> annual_probability(hazard([0.1, 0.28, 0.64])).round(9).tolist()  # 0.18 / 0.9, then 0.36 / 0.72
    [0.1, 0.2, 0.5]
    """
    during = probability(np.maximum(np.diff(hazards, axis=-1, prepend=0.0), 0))
    return np.where(hazards >= _CERTAIN, 1.0, during)
