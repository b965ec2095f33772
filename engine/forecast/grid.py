"""The grid on which a pit's state lies: its true depth, in bins of 1 %, and its class of rate."""

import functools

import numpy as np

from engine.arrays import Floats, even_normal_rule
from engine.forecast.moving import from_each_depth
from engine.rate_laws import unit_quantile

BINS = 101  # the last is through the wall
DEPTHS = np.arange(BINS, dtype=float)
LOG_DEPTHS = np.log(np.maximum(DEPTHS, 0.5))
RATE_EDGES = np.r_[0, 0.04, 0.08, 0.14, 0.22, 0.31, np.geomspace(0.42, 12, 23), 15.5, 21, 30]
RATES = (RATE_EDGES[1:] + RATE_EDGES[:-1]) / 2
CLASSES = RATES.size
_WITHIN = (np.arange(24) + 0.5) / 24
_PADDED_STEPS = np.arange(BINS) - np.arange(BINS)[:, None] + BINS - 1  # [from, to]


def _binned(growth: Floats) -> Floats:
    """[class, bin], from equally likely growths [class, n]. Each is shared by its two nearest bins."""
    growth = np.minimum(growth, BINS - 1 - 1e-9)
    low = growth.astype(int)
    share = growth - low
    cells = (low + BINS * np.arange(len(growth))[:, None]).ravel()
    size = len(growth) * BINS
    chances = np.bincount(cells, 1 - share.ravel(), size) + np.bincount(cells + 1, share.ravel(), size)
    return chances.reshape(-1, BINS) / growth.shape[1]


def _rates_within() -> Floats:
    return RATE_EDGES[:-1, None] + np.diff(RATE_EDGES)[:, None] * _WITHIN


@functools.lru_cache(256)
def steady_growth(years: float) -> Floats:
    """[class, bins grown]: the chance of each growth over that time, which is rate × years.

    Rates are in % of the wall a year, and even within a class. Each growth is shared by its two nearest bins,
    which keeps its mean. It stops at 100 bins. The result is cached, so do not change it.

    Source: pigrun's own grid.

    >>> round(float(steady_growth(10.0)[2] @ DEPTHS), 6)  # rates from 0.08 to 0.14
    1.1
    """
    return _binned(_rates_within() * years)


@functools.lru_cache(256)
def growth_from_any_day(years: float) -> Floats:
    """As `steady_growth`, for growth that starts at any moment of that time, as after a birth or a waking.

    The growth is rate × years × U, where U is uniform from 0 to 1.

    >>> round(float(growth_from_any_day(10.0)[2] @ DEPTHS), 6)  # 0.11 × 10 / 2
    0.55
    """
    return _binned((_rates_within()[:, :, None] * _WITHIN * years).reshape(CLASSES, -1))


def stated_growth(law: str, mean_mm_yr: float, sd_mm_yr: float, wall_mm: float, years: float) -> Floats:
    """[bins grown]: the chance of each growth under a rate law, which is 100 × rate × years / wall.

    Each growth is shared by its two nearest bins. It stops at 100 bins. With an sd, the mean must be over 0.

    Source: a sum over the law's quantiles, to seven normal sds each way.

    >>> round(float(stated_growth("lognormal", 0.2, 0.05, wall_mm=10, years=5) @ DEPTHS), 3)  # 1 mm of 10
    10.0
    """
    scores, weights = even_normal_rule(2801, 7)
    rates = mean_mm_yr * (unit_quantile(law, sd_mm_yr / mean_mm_yr, scores) if sd_mm_yr else np.ones(scores.size))
    growth = np.minimum(100 * rates * years / wall_mm, BINS - 1 - 1e-9)
    low, share = growth.astype(int), growth % 1
    return np.bincount(np.r_[low, low + 1], np.r_[weights * (1 - share), weights * share], BINS).astype(float)


def moves(growth: Floats) -> Floats:
    """The chances [..., depth before, depth after], from those of [..., bins grown]. Nothing passes the last bin.

    >>> five_bins = 1.0 * (DEPTHS == 5)
    >>> moves(five_bins)[[20, 98]].argmax(axis=1).tolist()
    [25, 100]
    """
    matrix = _by_depth(growth, 0.0)
    matrix[..., -1] = at_least(growth)[..., ::-1]
    return matrix


def _by_depth(steps: Floats, shallower: float) -> Floats:
    """[..., depth before, depth after], from [..., bins grown]. It is in C order, which BLAS needs."""
    padded = np.concatenate([np.full((*steps.shape[:-1], BINS - 1), shallower), steps], axis=-1)
    return np.take(padded, _PADDED_STEPS, axis=-1)


def own_moves(growth: Floats) -> Floats:
    """As `moves`, where each depth has its own growth: from [depth before, bins grown].

    >>> own_moves(np.eye(BINS))[[20, 60]].argmax(axis=1).tolist()  # each depth doubles
    [40, 100]
    """
    return from_each_depth(np.ascontiguousarray(growth))


def at_least(chances: Floats) -> Floats:
    """The chance of each bin or a later one, along the last axis. It sums from the far end, which keeps small tails exact.

    >>> at_least(np.array([0.5, 0.25, 0.25])).tolist()
    [1.0, 0.5, 0.25]
    """
    return np.cumsum(chances[..., ::-1], axis=-1)[..., ::-1]


def reaching(growth: Floats) -> Floats:
    """The chance [..., depth now, bin] of being in that bin or deeper, from the chances of [..., bins grown].

    >>> five_bins = 1.0 * (DEPTHS == 5)
    >>> reaching(five_bins)[20, [10, 25, 26]].tolist()
    [1.0, 1.0, 0.0]
    """
    chances = at_least(growth)
    chances[..., 0] = 1
    return _by_depth(chances, 1.0)
