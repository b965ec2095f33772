"""One run's anomalies, as alignment and matching see them."""

import math
from typing import NamedTuple

import numpy as np
from numba import njit

from engine.arrays import Floats, Ints

SCAN = 400  # neighbours looked at on each side, which keeps dense colonies linear


class Pits(NamedTuple):
    """In order of distance. An unknown clock, width or surface is NaN."""

    distance_m: Floats
    clock_deg: Floats
    length_m: Floats
    width_deg: Floats
    depth: Floats  # share of the wall
    internal: Floats  # 1 or 0

    def take(self, rows: Ints | slice) -> "Pits":
        """Those rows, as contiguous arrays."""
        return Pits(*(np.ascontiguousarray(column[rows]) for column in self))


@njit(inline="always")
def turn(degrees: float) -> float:
    """An angle brought within ±180°, for compiled code.

    >>> turn(350.0)
    -10.0
    """
    return degrees - 360 * np.floor(degrees / 360 + 0.5)


def turns(degrees: Floats) -> Floats:
    """Angles brought within ±180°.

    >>> turns(np.array([350.0, 20, -200])).tolist()
    [-10.0, 20.0, 160.0]
    """
    return (degrees + 180) % 360 - 180


@njit(inline="always")
def first_from(values: Floats, least: float, guess: int) -> int:
    """As `searchsorted`, for compiled code, by walking from a `guess` that is near.

    >>> first_from(np.array([1.0, 2, 2, 3]), 2.0, guess=3)
    1
    """
    while guess > 0 and values[guess - 1] >= least:
        guess -= 1
    while guess < values.size and values[guess] < least:
        guess += 1
    return guess


@njit(inline="always")
def _near(x: float, clock: float, pit_x: Floats, pit_clock: Floats, first: int, end: int) -> float:
    """What those pits add to the colony's density and the joint's."""
    total = 0.0
    for j in range(np.uint64(first), np.uint64(end)):  # with no sign to test, the loop runs on vectors
        gap, angle = abs(pit_x[j] - x), abs(turn(pit_clock[j] - clock))
        in_colony = 1 / 360 if math.isnan(angle) else max(1 - angle / 50, 0.0) / 50
        in_joint = 1 / 360 if math.isnan(angle) else max(1 - angle / 90, 0.0) / 90
        total += max(1 - gap / 1.2, 0.0) / 1.2 * in_colony + max(1 - gap / 8, 0.0) / 8 * in_joint
    return total


@njit(cache=True, nogil=True, fastmath={"reassoc", "contract", "arcp", "nsz"}, error_model="numpy")
def local_density(x: Floats, clock: Floats, pit_x: Floats, pit_clock: Floats, own: bool) -> Floats:
    """Pits for each metre and degree around each point: 0.45 (colony + joint) + 0.3 line.

    Colony and joint each add up (1 - gap/R)/R × (1 - angle/A)/A over the pits within a reach R and an arc A.
    These are 1.2 m and 50° for the colony, and 8 m and 90° for the joint. Line is the mean density, over 100 m at least.
    Both sets must ascend, and there must be a pit. With `own`, the points are the pits themselves, and each leaves itself out.

    Source: a kernel density estimate. The scales are pigrun's own.

    >>> here = np.zeros(1)
    >>> local_density(here, here, here, here, False).round(5).tolist()  # 0.45 (1/60 + 1/720) + 0.3/36000
    [0.00813]
    """
    line = pit_x.size / max(pit_x[-1] - pit_x[0], 100.0) / 360
    density = np.empty(x.size)
    first = centre = end = 0
    for i in range(x.size):
        first = first_from(pit_x, x[i] - 8, first)
        centre = first_from(pit_x, x[i], centre)
        end = first_from(pit_x, x[i] + 8, end)
        low, high = max(first, centre - SCAN + 1), min(end, centre + SCAN)
        itself = min(i, high) if own else high
        total = _near(x[i], clock[i], pit_x, pit_clock, low, itself)
        total += _near(x[i], clock[i], pit_x, pit_clock, itself + 1, high)
        density[i] = 0.45 * total + 0.3 * line
    return density


@njit(cache=True, nogil=True, error_model="numpy")
def nearest_pairs(a: Pits, b: Pits, keep: int, reach_m: float, arc_deg: float) -> tuple[Ints, Ints]:
    """Rows of `a` and of `b`: for each pit of `a`, the `keep` nearest of `b`, and all of `b` that its own box may hold.

    Nearness is (gap/0.1 m)² + (angle/10°)². A pit reaches `reach_m` plus its length, and `arc_deg` plus its width.
    An unknown angle counts as 0. Only 400 pits on each side are looked at.

    Source: pigrun's own.

    >>> a = Pits(np.array([10.0]), *np.zeros((5, 1)))
    >>> b = Pits(np.array([9.7, 10.1, 15]), *np.zeros((5, 3)))
    >>> nearest_pairs(a, b, 1, 0.8, 60.0)
    (array([0]), array([1]))
    """
    first, second = [], []
    scores, best = np.empty(keep), np.empty(keep, np.int64)
    centre = 0
    for i in range(a.distance_m.size):
        x, length = a.distance_m[i], a.length_m[i]
        arc = arc_deg + (0.0 if math.isnan(a.width_deg[i]) else a.width_deg[i])
        centre = first_from(b.distance_m, x, centre)
        scores[:], worst = np.inf, 0
        for step in (1, -1):
            j = centre if step == 1 else centre - 1
            while 0 <= j < b.distance_m.size and abs(j - centre) < SCAN and abs(b.distance_m[j] - x) < reach_m + length:
                gap, angle = abs(b.distance_m[j] - x), abs(turn(b.clock_deg[j] - a.clock_deg[i]))
                if gap >= length and (gap / 0.1) ** 2 >= scores[worst]:
                    break  # the rest are further still
                angle = 0.0 if math.isnan(angle) else angle
                score = (gap / 0.1) ** 2 + (angle / 10) ** 2
                if angle < arc and gap < length and length > 2 * b.length_m[j]:
                    first.append(i)
                    second.append(j)
                elif angle < arc and score < scores[worst]:
                    scores[worst], best[worst] = score, j
                    worst = 0
                    for k in range(keep):
                        worst = k if scores[k] > scores[worst] else worst
                j += step
        for k in range(keep):
            if scores[k] < np.inf:
                first.append(i)
                second.append(best[k])
    return np.array(first, np.int64), np.array(second, np.int64)


def clock_offset(a: Pits, b: Pits) -> tuple[float, float]:
    """The turn from `a` to `b` that lines up most pits, in whole degrees, and how many more line up than by chance.

    Each pair within 0.2 m votes for the turns within 20° of its own. The vote is 1 for an exact fit, and falls linearly.
    Chance is measured by sliding one run 0.9 m each way, which keeps colonies and drops the detail.
    Both runs must be on one odometer. With no evidence, the turn is 0.

    Source: pigrun's own.

    >>> a = Pits(np.array([0.0, 10, 20]), np.array([0.0, 100, 350]), *np.zeros((4, 3)))
    >>> clock_offset(a, a._replace(clock_deg=np.array([40.0, 140, 30])))
    (40.0, 3.0)
    """
    rows = np.arange(0, a.distance_m.size, max(a.distance_m.size // 20_000, 1))
    sample = a.take(rows)._replace(length_m=np.zeros(rows.size))
    apart_deg = np.abs(turns(np.arange(360.0)[:, None] - np.arange(360)))
    window = np.maximum(1 - apart_deg / 20, 0)

    def votes(slide: float) -> Floats:
        moved = sample._replace(distance_m=sample.distance_m + slide, clock_deg=np.full(rows.size, np.nan))
        i, j = nearest_pairs(moved, b, 8, 0.2, 360.0)
        weight = 1 - np.abs(b.distance_m[j] - moved.distance_m[i]) / 0.2
        angle = b.clock_deg[j] - sample.clock_deg[i]
        known = np.isfinite(angle)
        counts = np.bincount(np.round(angle[known]).astype(int) % 360, weight[known], 360)
        return (window * counts).sum(axis=1) + weight[~known].sum()

    excess = votes(0.0) - (votes(-0.9) + votes(0.9)) / 2
    # With little evidence, no turn is likelier than any other.
    size_deg = np.abs(turns(np.arange(360.0)))
    merit = excess - 1.0 * (size_deg > 30) - 1e-6 * size_deg
    best = int(np.argmax(merit))
    return float(turns(np.array(float(best)))), float(excess[best]) * a.distance_m.size / max(rows.size, 1)
