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
    return np.maximum(np.diff(below, axis=1, prepend=0), 0)


@functools.lru_cache(64)
def reading_chances(tool: Tool) -> Floats:
    """[true depth, reading], the last reading being UNLISTED."""
    read, (first, piled, ramp) = _sized(tool.noise, tool.shown), tool.listing
    listed = read * -np.expm1(-np.maximum(DEPTHS - first + 1, 0) / ramp)
    listed[:, first] += piled * read[:, :first].sum(axis=1)
    listed *= tool.detection.chance()[:, None]
    return np.column_stack([listed, np.maximum(1 - listed.sum(axis=1), 0)])


@functools.lru_cache(8)
def ditch_readings(sd: float) -> Floats:
    """[true depth, depth measured in the ditch]. Tails are cut, as numbers near 0 are slow to multiply."""
    chances = np.exp(-np.minimum(0.5 * ((DEPTHS - DEPTHS[:, None]) / sd) ** 2, 50))
    return chances / chances.sum(axis=1, keepdims=True)
