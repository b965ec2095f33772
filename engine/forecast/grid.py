"""The grid on which a pit's state lies: its true depth, in bins of 1 %, and its class of rate."""

import functools

import numpy as np

from engine.arrays import Floats, even_normal_rule
from engine.rate_laws import unit_quantile

BINS = 101  # the last is through the wall
DEPTHS = np.arange(BINS, dtype=float)
LOG_DEPTHS = np.log(np.maximum(DEPTHS, 0.5))
RATE_EDGES = np.r_[0, 0.04, 0.08, 0.14, 0.22, 0.31, np.geomspace(0.42, 12, 23), 15.5, 21, 30]
RATES = (RATE_EDGES[1:] + RATE_EDGES[:-1]) / 2
CLASSES = RATES.size
_WITHIN = (np.arange(24) + 0.5) / 24
_STEPS = DEPTHS.astype(int)[None, :] - DEPTHS.astype(int)[:, None]  # [from, to]


def _binned(growth: Floats) -> Floats:
    """[class, bin], from equally likely growths [class, n]. Each is shared by its two nearest bins."""
    growth = np.minimum(growth, BINS - 1 - 1e-9)
    low, share = growth.astype(int), growth % 1
    cells = (low + BINS * np.arange(len(growth))[:, None]).ravel()
    size = len(growth) * BINS
    chances = np.bincount(cells, 1 - share.ravel(), size) + np.bincount(cells + 1, share.ravel(), size)
    return chances.reshape(-1, BINS) / growth.shape[1]


def _rates_within() -> Floats:
    return RATE_EDGES[:-1, None] + np.diff(RATE_EDGES)[:, None] * _WITHIN


@functools.lru_cache(256)
def steady_growth(years: float) -> Floats:
    """[class, bins grown] over that time."""
    return _binned(_rates_within() * years)


@functools.lru_cache(256)
def growth_from_any_day(years: float) -> Floats:
    """The same for growth that starts at any moment of that time, as after a birth or a waking."""
    return _binned((_rates_within()[:, :, None] * _WITHIN * years).reshape(CLASSES, -1))


def stated_growth(law: str, mean_mm_yr: float, sd_mm_yr: float, wall_mm: float, years: float) -> Floats:
    """[bins grown] under a rate law."""
    scores, weights = even_normal_rule(2801, 7)
    rates = mean_mm_yr * (unit_quantile(law, sd_mm_yr / mean_mm_yr, scores) if sd_mm_yr else np.ones(scores.size))
    growth = np.minimum(100 * rates * years / wall_mm, BINS - 1 - 1e-9)
    low, share = growth.astype(int), growth % 1
    return np.bincount(np.r_[low, low + 1], np.r_[weights * (1 - share), weights * share], BINS).astype(float)


def moves(growth: Floats) -> Floats:
    """From [..., bins grown] to [..., depth before, depth after]. Nothing passes the last bin."""
    matrix = np.take(growth, np.maximum(_STEPS, 0), axis=-1) * (_STEPS >= 0)  # in C order, which BLAS needs
    matrix[..., -1] = at_least(growth)[..., ::-1]
    return matrix


def own_moves(growth: Floats) -> Floats:
    """The same where each depth has its own growth: from [depth before, bins grown]."""
    rows = np.arange(BINS)
    matrix = np.where(_STEPS >= 0, growth[rows[:, None], np.maximum(_STEPS, 0)], 0.0)
    matrix[:, -1] = at_least(growth)[rows, rows[::-1]]
    return matrix


@functools.lru_cache(16)
def steady_moves(years: float) -> Floats:
    return moves(steady_growth(years))


@functools.lru_cache(16)
def moves_from_any_day(years: float) -> Floats:
    return moves(growth_from_any_day(years))


def at_least(chances: Floats) -> Floats:
    """Sums from the far end, which keeps small tails exact."""
    return np.cumsum(chances[..., ::-1], axis=-1)[..., ::-1]


def reaching(growth: Floats) -> Floats:
    """From [..., bins grown] to [..., depth now, bin]: the chance of being in that bin or deeper."""
    return np.where(_STEPS > 0, np.take(at_least(growth), np.maximum(_STEPS, 0), axis=-1), 1.0)
