"""How a tool turns true depths into reported ones. Depths are shares of the wall, in bins of 1 %."""

import math
from typing import NamedTuple

import numpy as np
from numba import njit
from scipy import optimize, special

from engine.arrays import Floats, Ints

STEP = 0.01
DEPTHS = np.linspace(0.0, 1.0, 101)
NOISE_MIN = 0.004
_APART = np.arange(101) - np.arange(101)[:, None] + 100  # in bins from row to column, plus 100
_WILD = 3.0  # a wild reading's error, in ordinary ones

# The logarithm of the true depths' density is a line broken at these knots, with a penalty on its bends.
KNOTS = np.array([0, 3, 6, 9, 12, 15, 19, 24, 30, 38, 48, 60, 78, 100]) * STEP
BASIS = np.column_stack([np.interp(DEPTHS, KNOTS, row) for row in np.eye(KNOTS.size)])
BEND = np.diff(np.diff(np.eye(KNOTS.size), axis=0) / np.diff(KNOTS)[:, None], axis=0) / 25


class Noise(NamedTuple):
    """Sizing error. A specification gives only its sd; real tools also err in proportion, and at times wildly.

    The error is normal on the scale ln(base + slope × depth), which is the depth itself when the slope is 0.

    Source: pigrun's own; see docs/growth.md.
    """

    base: float
    slope: float = 0.0
    wild_share: float = 0.0

    def ordinary(self, depth: Floats | float) -> Floats:
        """The sd of a reading that is not wild: base + slope × depth. The base counts as 0.004 at least.

        >>> round(float(Noise(0.02, slope=0.1).ordinary(0.3)), 9)
        0.05
        """
        return max(self.base, NOISE_MIN) + self.slope * np.asarray(depth)

    def sd(self, depth: Floats | float) -> Floats:
        """The sd of all readings: the ordinary one × √(1 + 8 w). A share w are wild, and err three times as much.

        >>> round(float(Noise(0.05, wild_share=0.1).sd(0.3)), 3)
        0.067
        """
        return self.ordinary(depth) * np.sqrt(1 + self.wild_share * (_WILD**2 - 1))

    def below(self, error: Floats, depth: Floats) -> Floats:
        """The chance that the error at that true depth is under `error`: (1 - w) Φ(z) + w Φ(z/3), for a wild share w.

        z is the error over the ordinary sd. With a slope s, it becomes ln(1 + s z)/s.

        >>> Noise(0.05).below(np.array([0.05]), np.array([0.3])).round(3).tolist()
        [0.841]
        """
        scores = error / self.ordinary(depth)
        if self.slope:
            scores = np.log1p(np.maximum(self.slope * scores, -1 + 1e-12)) / self.slope
        chances = np.empty(scores.shape)
        _mixed_normal(scores.ravel(), float(self.wild_share), chances.reshape(-1))
        return chances


@njit(cache=True, nogil=True)
def _mixed_normal(scores: Floats, wild_share: float, chances: Floats) -> None:
    for i in range(scores.size):
        chances[i] = ordinary = _normal_cdf(scores[i])
        if wild_share:
            chances[i] += wild_share * (_normal_cdf(scores[i] / _WILD) - ordinary)


@njit(inline="always")
def _normal_cdf(score: float) -> float:
    """Most readings lie so far from the true depth that it is 0 or 1 to the last digit."""
    if score > 8.3 or score < -38.5:
        return 1.0 if score > 0 else 0.0
    return math.erfc(-score / math.sqrt(2)) / 2


class Reporting(NamedTuple):
    first_bin: int  # nothing shallower is listed
    piled: bool  # shallower anomalies are listed too, at that depth
    bias: float = 0.0

    @property
    def threshold(self) -> float:
        return self.first_bin * STEP


def bins(depth: Floats) -> Ints:
    """Each depth's bin: the nearest whole % of the wall, held between 0 and 100.

    >>> bins(np.array([0.104, 0.106, 1.2])).tolist()
    [10, 11, 100]
    """
    return np.clip(np.round(depth / STEP), 0, 100).astype(np.int64)


def reporting(depth: Floats, bias: float = 0.0) -> Reporting:
    """A run's reporting threshold, read off its depths. A few below it, listed for other reasons, do not count.

    It is the first bin that is a quarter as full as the next three on average, or by which 2 % of the depths have come.
    One over 20 % of the wall is taken as 10 %. It is `piled` if that bin is over three times as full as those.

    Source: pigrun's own.

    >>> reporting(np.r_[0.03, np.repeat(np.arange(15, 35) / 100, 50)])
    Reporting(first_bin=15, piled=False, bias=0.0)
    """
    padded = np.bincount(bins(depth), minlength=105)
    counts = padded[:101]
    ahead = np.array([padded[k + 1 : k + 4].mean() for k in range(101)])
    # A threshold shows as a bin that is already about as full as those after it.
    filled = (counts >= 0.25 * ahead) & (counts > 0.002 * depth.size)
    first = int(np.argmax(filled | (np.cumsum(counts) > 0.02 * depth.size)))
    # Thresholds are seldom over 20 %: a short list may simply have nothing shallow.
    first = first if first <= 20 else 10
    piled = counts[first] > max(3 * ahead[first], 0.03 * depth.size, 8)
    return Reporting(first, bool(piled), bias)


def report_matrix(run: Reporting, noise: Noise) -> Floats:
    """The chance of each reported bin (columns) for each true depth (rows). What is missing goes unlisted.

    A bin's chance is that of true depth + bias + error falling in it. The last bin takes all that is deeper.

    Source: pigrun's own; see docs/growth.md.

    >>> matrix = report_matrix(Reporting(10, piled=False), Noise(0.05))
    >>> round(float(matrix[10].sum()), 3)  # a pit of 10 % is listed if it reads over 9.5 %: Φ(0.1)
    0.54
    """
    errors = STEP * np.arange(-100, 101) + STEP / 2 - run.bias
    # With no slope, the error is the same at every depth.
    below = noise.below(errors[_APART], DEPTHS[:, None]) if noise.slope else noise.below(errors, DEPTHS[:1])[_APART]
    below[:, -1] = 1
    matrix = np.diff(below, axis=1, prepend=0)
    matrix[:, : run.first_bin] = 0
    if run.piled:
        matrix[:, run.first_bin] = below[:, run.first_bin]
    return matrix


def true_depths(depth: Floats, run: Reporting, noise: Noise) -> tuple[Floats, Floats]:
    """Mean and sd of the true depth behind each reported one, from the run's own depths with the noise taken out.

    A smooth law of true depths is fitted to the run, through `report_matrix`. Bayes' rule then gives each one's.

    Source: empirical Bayes. Its use here is pigrun's own.

    >>> rng = np.random.default_rng(0)
    >>> depth = np.r_[0.25, rng.exponential(0.08, 50_000) + rng.normal(0, 0.04, 50_000)]
    >>> mean, sd = true_depths(depth[depth >= 0.095], Reporting(10, piled=False), Noise(0.04))
    >>> round(float(mean[0]), 2), round(float(sd[0]), 2)  # for exponential depths, the mean is 0.25 - 0.04²/0.08
    (0.23, 0.04)
    """
    reported = np.maximum(bins(depth), run.first_bin)
    counts, matrix = np.bincount(reported, minlength=101), report_matrix(run, noise) + 1e-30

    def cost(knots: Floats) -> tuple[float, Floats]:
        prior = special.softmax(BASIS @ knots)
        seen, bend = prior @ matrix, BEND @ knots
        slope = matrix @ (counts.sum() / seen.sum() - counts / seen)
        return -counts @ np.log(seen / seen.sum()) + bend @ bend / 2, BASIS.T @ (prior * slope) + BEND.T @ bend

    knots = optimize.minimize(cost, -8 * KNOTS, jac=True, method="L-BFGS-B").x
    joint = (special.softmax(BASIS @ knots)[:, None] + 1e-9) * matrix
    joint /= joint.sum(axis=0)
    mean = DEPTHS @ joint
    return mean[reported], np.sqrt(np.maximum(DEPTHS**2 @ joint - mean**2, 0) + STEP**2 / 12)[reported]
