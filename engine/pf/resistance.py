"""The resistance side of Pf: tables of the burst model's shape and of its random capacity.

Model error, strength, wall, diameter and pressure multiply into one ratio Q around 1. A defect bursts
when Q falls below the share of the nominal capacity that it needs.
"""

import functools
import math
from typing import NamedTuple

import numpy as np
from numba import njit
from scipy import special

from engine.arrays import Floats, Ints, even_normal_rule, log_moments, normal_rule
from engine.burst import BurstModel
from engine.ordering import numbered
from engine.pf.inputs import Scatter

_SHAPE_NODES = 16385
_RATIO_NODES = 8192
_SPREAD_MIN = 1e-4


class RatioTable(NamedTuple):
    cdf: Floats  # [class, node], from exactly 0 to exactly 1
    start: Floats  # Q/(1 + Q) at node 0: nodes are even in that, since Q can have a long tail
    scale: Floats  # nodes for each unit of it
    spread: Floats  # sd of ln Q
    row: Ints  # each anomaly's class


class LengthRules(NamedTuple):
    """Quadratures over the length error, from coarse to fine, padded to one width."""

    nodes: Floats
    weights: Floats
    sizes: Ints


def shape_table(model: BurstModel) -> Floats:
    """A burst model's c and c/M, in rows that are evenly spaced in w/(1 + w), where w = L/√(D t).

    >>> from engine.burst import MODELS
    >>> shape_table(MODELS["modified_b31g"])[0].tolist()  # with no length, M = 1
    [0.85, 0.85]
    """
    share = np.minimum(np.linspace(0, 1, _SHAPE_NODES + 1), 1 - 1e-9)
    c, inverse_m = model.shape((share / (1 - share)) ** 2)
    return np.column_stack([c, c * inverse_m])


@njit(inline="always")
def shape_at(shapes: Floats, length: float) -> tuple[float, float]:
    """c and c/M from a `shape_table`, by linear interpolation. The length is in units of √(D t), and counts as 0 at least.

    >>> from engine.burst import MODELS
    >>> np.round(shape_at(shape_table(MODELS["shell92"]), 10**0.5), 4).tolist()  # M = √(1 + 0.8 × 10)
    [1.0, 0.3333]
    """
    w = max(length, 0.0)
    position = w / (1 + w) * (shapes.shape[0] - 1)
    i = min(int(position), shapes.shape[0] - 2)
    f = position - i
    return (
        shapes[i, 0] + f * (shapes[i + 1, 0] - shapes[i, 0]),
        shapes[i, 1] + f * (shapes[i + 1, 1] - shapes[i, 1]),
    )


@functools.cache
def length_rules() -> LengthRules:
    """Seven rules for a mean over a standard normal variable: five of Gauss-Hermite, and two with even steps.

    >>> rules = length_rules()
    >>> round(float(rules.weights[1] @ rules.nodes[1] ** 2), 9)  # the variance
    1.0
    """
    rules = [*(normal_rule(n) for n in (1, 3, 5, 9, 21)), even_normal_rule(113, 7), even_normal_rule(400, 6)]
    nodes, weights = np.zeros((2, len(rules), rules[-1][0].size))
    for i, (x, w) in enumerate(rules):
        nodes[i, : x.size], weights[i, : x.size] = x, w
    return LengthRules(nodes, weights, np.array([x.size for x, _ in rules]))


def ratio_table(scatter: Scatter, flow_stress_cov: Floats) -> RatioTable:
    """The distribution of Q, for each distinct cov of the flow stress, rounded to four decimals.

        Q = model error × flow stress × wall / (pressure × diameter), each over its own mean

    The model error is lognormal, with a cov of 1e-4 at least. The others are normal.
    The table is cut at chances of 1e-32 and 1 - 1e-9.

    Source: numerical convolution. The table is pigrun's own.

    >>> scatter = Scatter(1, 0, wall_cov=0.03, pressure_cov=0.04)
    >>> ratio_table(scatter, np.array([0.12])).spread.round(4).tolist()  # √(0.03² + 0.04² + 0.12²)
    [0.13]
    """
    classes, row = numbered(np.round(1e4 * flow_stress_cov).astype(int))
    cdf, start, scale, spread = zip(
        *(_ratio_cdf(Scatter(*map(float, scatter)), float(cov / 1e4)) for cov in classes), strict=True
    )
    return RatioTable(np.array(cdf), np.array(start), np.array(scale), np.array(spread), row)


@functools.lru_cache(256)
def _ratio_cdf(scatter: Scatter, flow_stress_cov: float) -> tuple[Floats, float, float, float]:
    """Convolve the factors' logarithms directly: sums of positive terms keep the far tail exact."""
    mu, sigma = map(float, log_moments(1.0, max(scatter.model_cov, _SPREAD_MIN)))
    factors = [(flow_stress_cov, 1), (scatter.wall_cov, 1), (scatter.pressure_cov, -1)]
    factors.append((scatter.diameter_cov, -1))
    spread = math.hypot(sigma, *(cov for cov, _ in factors))
    step, half = spread / 100, 2500
    edges = (np.arange(-half, half + 2) - 0.5) * step

    mass = _cell_masses((edges - mu) / sigma)
    for cov, power in factors:
        if cov > 0:
            full = np.convolve(mass, _cell_masses(power * np.expm1(power * edges) / cov))
            low_tail, middle, high_tail = np.split(full, [half + 1, -half - 1])
            mass = np.r_[low_tail.sum(), middle, high_tail.sum()]
    below = np.cumsum(mass) / mass.sum()

    first, last = np.searchsorted(below, [1e-32, 1 - 1e-9])
    # One more node each side holds the exact 0 and 1.
    low, high = special.expit(edges[[first + 1, last + 1]]).clip(1e-12, 1 - 1e-12)
    ratios = np.linspace(low, high, _RATIO_NODES - 2)
    cdf = np.exp(np.interp(special.logit(ratios), edges[1:], np.log(np.maximum(below, 1e-300))))
    width = ratios[1] - ratios[0]
    return np.concatenate([[0.0], cdf, [1.0, 1.0]]), ratios[0] - width, 1 / width, spread


def _cell_masses(scores: Floats) -> Floats:
    """Standard normal probability between consecutive scores; the end cells take the tails."""
    low, high = np.r_[-np.inf, scores[1:-1]], np.r_[scores[1:-1], np.inf]
    mass = np.where(low > 0, special.ndtr(-low) - special.ndtr(-high), special.ndtr(high) - special.ndtr(low))
    return np.where(mass < 1e-60, 0.0, mass)  # subnormal products are slow
