"""Pairing two sequences of landmarks, welds or pits, by the pattern of the gaps between them.

A chain of pairs earns for each gap that both runs agree on, and pays for each landmark skipped and for
each jump. A short stretch is first sought in the whole other run; from there the chain is followed within
a narrow band, so time is linear. Stretches where it was lost are searched again.
"""

import math
from typing import NamedTuple

import numpy as np
from numba import njit

from engine.arrays import Floats, Ints
from engine.runs.pits import first_from, turn
from engine.threads import in_threads

_PROBE = 48  # landmarks
_PROBES = 16
_BAND = 40
_DECISIVE = 8.0  # log-likelihood between the best place for a probe and the next best


class Landmarks(NamedTuple):
    x: Floats  # ascending
    clock: Floats  # NaN for welds
    rate: Floats  # landmarks for each metre around each one, and so the chance of a coincidence

    def part(self, start: int, stop: int) -> "Landmarks":
        """The landmarks from `start` up to `stop`."""
        return Landmarks(*(column[start:stop] for column in self))

    def mirrored(self, flip_clock: bool = False) -> "Landmarks":
        """The landmarks as a pig sees them that runs the other way. Distances become negative."""
        return Landmarks(-self.x[::-1], self.clock[::-1] * (-1.0 if flip_clock else 1.0), self.rate[::-1].copy())


class Costs(NamedTuple):
    back: int  # landmarks that one step may span
    noise_m: float
    slip: float  # of the gap
    skip: float
    jump: float


WELDS = Costs(5, 0.05, 0.003, 1.5, 12.0)
PITS = Costs(10, 0.07, 0.004, 0.35, 14.0)


@njit(cache=True, nogil=True, error_model="numpy")
def _chain(a: Landmarks, b: Landmarks, costs: Costs, seed: int, width: int) -> tuple[np.ndarray, np.ndarray, Ints]:
    """Score the best chain that ends in each pair, and give its previous pair.

    With `seed` at -1, a chain may start anywhere. Otherwise it starts by pairing 0 with `seed`, and the band
    of `width` columns follows the best chain so far.
    """
    rows = a.x.size
    score, parent = np.full((rows, width), -np.inf, np.float32), np.full((rows, width), -1, np.int32)
    low = np.zeros(rows, np.int64)
    best, best_i, best_j = 0.0, 0, max(seed, 0)
    rarity = np.log(np.where(np.isnan(b.clock), 1.0, 4.0) / b.rate)
    for i in range(rows):
        offset = b.x[best_j] - a.x[best_i]
        if seed >= 0:
            low[i] = max(min(np.searchsorted(b.x, a.x[i] + offset) - width // 2, b.x.size - width), 0)
        high = min(low[i] + width, b.x.size)
        for j in range(low[i], high):
            if seed < 0 or (i == 0 and j == seed):
                score[i, j - low[i]] = 0.0
            elif i > 0 and j > best_j:
                score[i, j - low[i]] = best - costs.jump - math.log1p(abs(b.x[j] - a.x[i] - offset))
                parent[i, j - low[i]] = best_i * width + best_j - low[best_i]
        for before in range(max(i - costs.back, 0), i):
            gap = a.x[i] - a.x[before]
            sd = costs.noise_m + costs.slip * gap
            sharpness = math.log(0.37 / sd) + 1e-9
            k = max(first_from(b.x, b.x[low[i]] - gap, low[before]) - 1, 0)
            for j in range(low[i], high):
                while k + 1 < j and b.x[k + 1] <= b.x[j] - gap:
                    k += 1
                for earlier in range(k, min(k + 2, j)):
                    miss_m, column = b.x[j] - b.x[earlier] - gap, earlier - low[before]
                    if abs(miss_m) > 8 * sd or not 0 <= column < width:
                        continue
                    so_far = score[before, column] - costs.skip * (i - before + j - earlier - 2)
                    if so_far + sharpness + rarity[j] <= score[i, j - low[i]]:
                        continue  # even a perfect fit would not do
                    error = miss_m / sd
                    likelihood = 0.37 / sd / (1 + error**2 / 3) ** 2 / b.rate[j]  # Student's t, 3 degrees of freedom
                    twist = turn(b.clock[j] - a.clock[i] - b.clock[earlier] + a.clock[before])
                    if not math.isnan(twist):
                        likelihood *= 4 / (1 + (twist / 12) ** 2 / 3) ** 2
                    value = so_far + math.log(likelihood)
                    if value > score[i, j - low[i]]:
                        score[i, j - low[i]], parent[i, j - low[i]] = value, before * width + column
        top = score[i].argmax()
        if score[i, top] > best:
            best, best_i, best_j = score[i, top], i, low[i] + top
    return score, parent, low


@njit(cache=True, nogil=True)
def _trace(score: np.ndarray, parent: np.ndarray, low: Ints) -> Ints:
    width, cell, pairs = score.shape[1], score.argmax(), []
    while cell >= 0:
        i, column = divmod(cell, width)
        pairs.append((i, low[i] + column))
        cell = parent[i, column]
    return np.array(pairs[::-1])


def follow(a: Landmarks, b: Landmarks, costs: Costs, i: int, j: int) -> Ints:
    """The best chain through the pair (i, j), as rows of an index in `a` and an index in `b`.

    The chain grows both ways from that pair. The error of a gap has Student's t law, of scale `noise_m` + `slip` × gap.
    Only 40 landmarks on each side of the expected place are tried, so a longer jump loses the chain.

    Source: pigrun's own, by dynamic programming.

    >>> a = Landmarks(np.array([0.0, 12, 21, 35, 46]), np.full(5, np.nan), np.full(5, 0.1))
    >>> b = Landmarks(np.array([5.0, 17, 26, 30, 40, 51]), np.full(6, np.nan), np.full(6, 0.1))  # one more weld, at 30 m
    >>> follow(a, b, WELDS, 1, 1).tolist()
    [[0, 0], [1, 1], [2, 2], [3, 4], [4, 5]]
    """

    def traced(one: Landmarks, other: Landmarks, seed: int) -> Ints:
        return _trace(*_chain(one, other, costs, seed, 2 * _BAND))

    halves = a.part(i, a.x.size), a.part(0, i + 1).mirrored()
    ahead, behind = in_threads(traced, halves, (b, b.mirrored()), (j, b.x.size - 1 - j))
    unmirrored = [i, b.x.size - 1] - behind  # from the pair (i, j) backwards
    before = unmirrored[1:][::-1]
    return np.concatenate([before, ahead + np.array([i, 0])])


def _probe(a: Landmarks, b: Landmarks, costs: Costs, start: int) -> tuple[float, int, int]:
    """Seek one stretch of `a` in `b`: the best place's lead over any other, and a pair from its middle."""
    part = a.part(start, start + _PROBE)
    score, parent, low = _chain(part, b, costs, -1, b.x.size)
    chain = _trace(score, parent, low)
    i, j = chain[len(chain) // 2]
    offset = np.interp(part.x, part.x[chain[:, 0]], b.x[chain[:, 1]] - part.x[chain[:, 0]])
    apart = 3 + 0.01 * (part.x[-1] - part.x[0]) if costs is PITS else 3
    top = float(score.max())
    for row, (first, last) in enumerate(np.searchsorted(b.x, (part.x + offset)[:, None] + [-apart, apart])):
        score[row, first:last] = 0
    return top - float(score.max()), start + int(i), int(j)


def _probe_starts(a: Landmarks, costs: Costs) -> list[int]:
    """Stretches spread along the run. For welds, the one with the most uneven joints in each part comes first."""
    last = max(a.x.size - _PROBE, 0)
    count = min(_PROBES, last // (_PROBE // 2) + 1)
    merit = np.zeros(last + 1)
    if costs is WELDS and last:
        gaps = np.diff(a.x)
        merit = np.convolve(np.minimum(np.abs(gaps - np.median(gaps)), 1), np.ones(_PROBE - 1), "valid")
    starts = [int(part[merit[part].argmax()]) for part in np.array_split(np.arange(last + 1), count)]
    return sorted(starts, key=lambda start: (-merit[start], abs(start - last / 2)))


def find_chain(a: Landmarks, b: Landmarks, costs: Costs, may_reverse: bool = True) -> tuple[Ints, bool] | None:
    """Pairs of indices, and whether `a` runs the other way. If it does, the indices are those of `a.mirrored()`.

    Up to 16 stretches of 48 landmarks are sought in the other run. The chain starts from the most distinctive one.
    None with under five landmarks, or if no stretch fits one place better than all others by 8 in log-likelihood.

    Source: pigrun's own; see docs/growth.md.

    >>> x = np.cumsum(np.random.default_rng(0).uniform(8, 14, 60))
    >>> a = Landmarks(x, np.full(60, np.nan), np.full(60, 0.1))
    >>> pairs, reverse = find_chain(a, a.part(10, 60), WELDS)
    >>> pairs[[0, -1]].tolist(), reverse
    ([[10, 0], [59, 49]], False)
    """
    if min(a.x.size, b.x.size) < 5:
        return None
    if a.x.size > 2 * b.x.size:  # stretches of the shorter run are the likelier to lie in the other
        found = find_chain(b, a, costs, may_reverse)
        if not found:
            return None
        pairs, mirrored = found[0][:, ::-1], found[1]
        if mirrored:  # that was `b`, so count both runs from their other ends
            last_pair = np.array([a.x.size - 1, b.x.size - 1])
            pairs = (last_pair - pairs)[::-1]
        return pairs, mirrored

    views = [a, a.mirrored(flip_clock=True)] if may_reverse else [a]
    best = (0.0, 0, 0, False)
    for start in _probe_starts(a, costs):
        starts = [start, max(a.x.size - _PROBE - start, 0)][: len(views)]
        probes = in_threads(lambda view, first: _probe(view, b, costs, first), views, starts)
        for reverse, (lead, i, j) in enumerate(probes):
            best = max(best, (lead, i, j, bool(reverse)))
        if best[0] > 3 * _DECISIVE:
            break
    lead, i, j, reverse = best
    if lead < _DECISIVE:
        return None
    return fill_gaps(views[reverse], b, costs, follow(views[reverse], b, costs, i, j)), reverse


def fill_gaps(a: Landmarks, b: Landmarks, costs: Costs, chain: Ints) -> Ints:
    """The chain, with more pairs wherever it left out 48 landmarks or more of both runs. `find_chain` seeks them.

    >>> x = np.cumsum(np.random.default_rng(0).uniform(8, 14, 60))
    >>> a = Landmarks(x, np.full(60, np.nan), np.full(60, 0.1))
    >>> len(fill_gaps(a, a, WELDS, np.array([[0, 0], [59, 59]])))
    60
    """
    bounds = np.vstack([[-1, -1], chain, [a.x.size, b.x.size]])
    pieces = [chain]
    for gap in np.flatnonzero(np.diff(bounds, axis=0).min(axis=1) > _PROBE):
        (a_start, b_start), (a_stop, b_stop) = bounds[gap] + 1, bounds[gap + 1]
        if found := find_chain(a.part(a_start, a_stop), b.part(b_start, b_stop), costs, may_reverse=False):
            pieces.append(found[0] + [a_start, b_start])
    joined = np.concatenate(pieces)
    return joined[np.argsort(joined[:, 0])]
