"""Short of digging: the highest pressure that meets the limits, and what each interval between inspections costs."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from engine.arrays import Bools, Floats, Ints

_HALVINGS = 9


def highest_pressure(meets: Callable[[Floats], Bools], top: Floats) -> Floats:
    """By bisection from 0, which must meet the limits, to `top`. The result is low by up to top / 512.

    >>> highest_pressure(lambda pressure: pressure <= 5, np.array([8.0]))
    array([5.])
    """
    low, high = np.zeros_like(top), top.copy()
    for _ in range(_HALVINGS):
        middle = (low + high) / 2
        passed = meets(middle)
        low, high = np.where(passed, middle, low), np.where(passed, high, middle)
    return low


class YearlyCosts(NamedTuple):
    """[place, interval], for intervals of 1, 2, ... years."""

    repairs: Floats
    total: Floats

    def cheapest_interval(self, longest: Ints) -> Ints:
        """For each place, up to its longest. It is a year at least."""
        interval = np.arange(1, self.total.shape[1] + 1)
        allowed = interval <= np.maximum(longest, 1)[:, None]
        return interval[np.where(allowed, self.total, np.inf).argmin(axis=1)]


def level_cost(digs: float, horizon: int, inspection: float, interval: int, discount_rate: float) -> float:
    """The yearly sum that pays for the `digs` up to the horizon, already discounted, and for a run every `interval` years.

    >>> level_cost(100, 10, 30, 3, 0)
    20.0
    """
    factors = (1 + discount_rate) ** -np.arange(max(horizon, interval) + 1.0)
    return float(digs / factors[:horizon].sum() + inspection * factors[interval] / factors[:interval].sum())


def yearly_costs(digs: Floats, inspection: Floats, discount_rate: float) -> YearlyCosts:
    """An interval of T years pays for the digs of years 1 to T and then an inspection, spread as an annuity:

    (Σ digs + inspection (1 + r)^-T) / Σ (1 + r)^-t, for t from 0 to T - 1.

    `digs` is [place, year from 1], already discounted. `inspection` is each place's price.
    """
    factors = (1 + discount_rate) ** -np.arange(digs.shape[1] + 1.0)
    annuity = np.cumsum(factors[:-1])
    spent = np.cumsum(digs, axis=1)
    return YearlyCosts(spent / annuity, (spent + inspection[:, None] * factors[1:]) / annuity)
