"""How a run turns a pit into a row of its tally: it detects it, sizes it, and lists it."""

import functools
import math
from typing import NamedTuple

import numpy as np
from scipy import special

from engine.arrays import Floats
from engine.forecast.grid import DEPTHS, LOG_DEPTHS
from engine.growth.reports import Noise

SHOWN_KNOTS = np.array([0, 7, 14, 24, 40, 100.0])


class Detection(NamedTuple):
    """Log-logistic in depth, up to a ceiling."""

    half_depth: float
    slope: float
    missed: float  # however deep

    def chance(self) -> Floats:
        """The chance of finding a pit at each depth d: (1 - missed) / (1 + (half_depth/d)^slope).

        Depths are in % of the wall. Bin 0 counts as 0.5 %.

        Source: the log-logistic law.

        >>> Detection(half_depth=5, slope=3, missed=0.1).chance()[[5, 10]].round(9).tolist()  # 0.9/2, and 0.9/1.125
        [0.45, 0.8]
        """
        return (1 - self.missed) * special.expit(self.slope * (LOG_DEPTHS - math.log(self.half_depth)))


class Listing(NamedTuple):
    """What the vendor does with readings near its threshold."""

    first_bin: int
    piled: float  # the share of shallower readings that it lists, at the threshold
    ramp: float  # in %: how far above the threshold it still leaves some out


class Tool(NamedTuple):
    noise: Noise
    shown: tuple[float, ...]  # the median reading of a pit at each of SHOWN_KNOTS
    detection: Detection
    listing: Listing


@functools.lru_cache(64)
def _sized(noise: Noise, at_knots: tuple[float, ...]) -> Floats:
    """[true depth, reading]"""
    shown = np.interp(DEPTHS, SHOWN_KNOTS, at_knots)[:, None] / 100
    below = noise.below((DEPTHS + 0.5) / 100 - shown, np.maximum(shown, 0))
    below[:, -1] = 1
    below[:, 1:] -= below[:, :-1].copy()
    return np.maximum(below, 0, out=below)


@functools.lru_cache(64)
def reading_chances(tool: Tool) -> Floats:
    """The chance [true depth, reading] of each reading, the last being UNLISTED. The result is cached, so do not change it.

    It is P(detected) × P(sized at that reading r) × P(listed). From the first bin on, P(listed) = 1 - exp(-(r - first + 1)/ramp).
    The `piled` share of shallower readings is listed at the first bin, and the rest is not listed.

    Source: pigrun's own; see docs/forecast.md.

    >>> tool = Tool(Noise(0.05), tuple(SHOWN_KNOTS), Detection(0.01, 3, missed=0.1), Listing(10, piled=0, ramp=0.01))
    >>> round(float(reading_chances(tool)[12, -1]), 3)  # 0.1 + 0.9 Φ((9.5 - 12)/5)
    0.378
    """
    read, (first, piled, ramp) = _sized(tool.noise, tool.shown), tool.listing
    listed = read * -np.expm1(-np.maximum(DEPTHS - first + 1, 0) / ramp)
    listed[:, first] += piled * read[:, :first].sum(axis=1)
    listed *= tool.detection.chance()[:, None]
    return np.column_stack([listed, np.maximum(1 - listed.sum(axis=1), 0)])


@functools.lru_cache(8)
def ditch_readings(sd: float) -> Floats:
    """The chance [true depth, depth measured in the ditch], for a normal error whose `sd` is over 0, in % of the wall.

    Each row is scaled to add up to 1. Tails stop falling at 10 sds, as numbers near 0 are slow to multiply.

    Source: the normal density.

    >>> ditch_readings(1.0)[30, [30, 31]].round(4).tolist()
    [0.3989, 0.242]
    """
    chances = np.exp(-np.minimum(0.5 * ((DEPTHS - DEPTHS[:, None]) / sd) ** 2, 50))
    return chances / chances.sum(axis=1, keepdims=True)
