"""Which digs would teach most about the tool.

Its bias is taken as a straight line in depth, with the forecast's own prior. Digs are picked one at a time, each for the
fall that it brings in the bias's variance at the depths that matter (a Bayesian I-optimal design).
"""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.arrays import Floats
from engine.forecast.priors import BIAS_SD_PCT, BIAS_SLOPE_SD

_MOST_DIGS = 5
_WORTHWHILE = 0.04  # of today's variance


def information(depths: Floats, sd: Floats) -> Floats:
    """[2, 2]: what measurements of these anomalies say of the bias and its slope. Both are shares of the wall."""
    rows = np.column_stack([np.ones(depths.size), depths]) / np.maximum(sd, 0.01)[:, None]
    return rows.T @ rows


def most_telling(digs: Sequence[Floats], known: Floats, depths: Floats, weights: Floats) -> Iterator[tuple[int, float]]:
    """Each chosen dig, and the share of the variance that is then left. `digs` and `known` are `information`.

    The variance is averaged over the `depths`, with those weights.
    """
    points = np.column_stack([np.ones(depths.size), depths])
    moments = points.T @ (points * weights[:, None])
    # The bias has a part that is common to all runs, and one of this run's own.
    known = known + np.diag([1 / (2 * (BIAS_SD_PCT / 100) ** 2), 1 / BIAS_SLOPE_SD**2])
    offers, taken = np.array(digs).reshape(-1, 2, 2), np.zeros(len(digs), bool)
    today = left = float(np.sum(np.linalg.inv(known) * moments))
    for _ in range(min(_MOST_DIGS, len(digs))):
        after = np.where(taken, np.inf, np.sum(np.linalg.inv(known + offers) * moments, axis=(1, 2)))
        best = int(after.argmin())
        if not left - after[best] > _WORTHWHILE * today:
            return
        known, left, taken[best] = known + offers[best], float(after[best]), True
        yield best, left / today
