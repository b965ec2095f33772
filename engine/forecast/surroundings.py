"""What a pit's neighbours, its surface and its wall say of its rate.

Among pits of one depth, each rate has a normal score. A pit's surroundings shift the mean of that score: its tilt.
"""

import numpy as np
from scipy import optimize, special

from engine.arrays import Floats, Ints
from engine.forecast import grid

TILTS = np.linspace(-0.9, 0.9, 7)
_REACH_M = 100.0
_WIDEST_SCORE = 2.0  # so that calm neighbours never rule out a pit that has woken
_PRIOR_SD = 0.7


def rate_scores(population: Floats) -> Floats:
    """[depth, class], from the pits expected by [depth, class]."""
    shares = population / np.maximum(population.sum(axis=1, keepdims=True), 1e-300)
    slower = 1 - grid.at_least(shares) + shares / 2
    return np.clip(special.ndtri(np.clip(slower, 1e-9, 1 - 1e-9)), -_WIDEST_SCORE, _WIDEST_SCORE)


def tilt_weights(population: Floats, explained: float = 0.0) -> Floats:
    """[tilt, depth, class]. They leave the number of pits at each depth as it is.

    `explained` is the share of the scores' variance that the tilts account for, and so take from each pit's own.
    """
    scores = rate_scores(population)
    weights = np.exp(scores**2 / 2 - (scores - TILTS[:, None, None]) ** 2 / (2 * (1 - explained)))
    shares = population / np.maximum(population.sum(axis=1, keepdims=True), 1e-300)
    return weights / np.maximum((weights * shares).sum(axis=2, keepdims=True), 1e-300)


def _of_neighbours(distance_m: Floats, values: Floats) -> Floats:
    """The mean over the others within reach, drawn towards 0 where they are few. Distances must ascend."""
    first, last = np.searchsorted(distance_m, distance_m - _REACH_M), np.searchsorted(distance_m, distance_m + _REACH_M)
    sums = np.r_[0, np.cumsum(values)]
    return (sums[last] - sums[first] - values) / (last - first - 1 + 3)


def fit_tilts(population: Floats, states: Floats, track: Ints, distance_m: Floats, traits: Floats) -> Floats:
    """Each pit's tilt: linear in its neighbours' scores and in its `traits` [pit, trait], by maximum likelihood."""
    flat = states.reshape(len(states), -1)
    own = (flat @ rate_scores(population).ravel())[track]
    causes = np.column_stack([_of_neighbours(distance_m, own - own.mean()), traits])
    causes -= causes.mean(axis=0)
    causes /= np.maximum(causes.std(axis=0), 1e-9) / 0.5
    # The log-likelihood of a track is close to a parabola in the tilt.
    fits = np.log(flat @ tilt_weights(population).reshape(TILTS.size, -1).T)
    curvature, slope, _ = np.polyfit(TILTS, fits.T, 2)[:, track]
    first, second = causes.T @ slope, causes.T @ (causes * curvature[:, None])

    def cost(weights: Floats) -> float:
        return float(weights @ weights / (2 * _PRIOR_SD**2) - first @ weights - weights @ second @ weights)

    weights = optimize.minimize(cost, np.zeros(causes.shape[1]), bounds=[(-1.2, 1.2)] * causes.shape[1]).x
    return np.clip(causes @ weights, TILTS[0], TILTS[-1])
