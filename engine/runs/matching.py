"""Which anomalies of two aligned runs are the same, and how sure that is.

A pair is weighed by how likely its offset is for one anomaly seen twice, against how likely a stranger is
to lie there, given how crowded the spot is. Belief propagation turns the weights into probabilities, with
each anomaly in one pair at most. An anomaly may instead be part of a larger box in the other run. The
position errors, the share that match and the share that merge are all learnt from the two runs, so runs
that have nothing in common give no confident pair. Depth is not used, so fast growth cannot spoil a match.
"""

import itertools
from typing import Any, NamedTuple

import numpy as np
from numba import njit
from scipy import special

from engine.arrays import Bools, Floats, Ints
from engine.runs.pits import Pits, local_density, nearest_pairs, turns
from engine.threads import in_threads

CONFIDENT = 0.5
_DEGREES = 4  # of freedom, for Student's t
_ROUNDS = 25
_LEARN_FROM = 20_000  # anomalies of the earlier run
_BLOCK = 20_000  # pairs, which then stay in the cache
_PRIOR = 5.0  # the starting values count as this many pairs


class Matches(NamedTuple):
    """Every candidate pair, however unlikely."""

    earlier: Ints
    later: Ints
    confidence: Floats
    position_sd_m: float
    clock_sd_deg: float


class _Error:
    """The offset along one axis: Student's t, whose centre and variance depend on the two sizes."""

    def __init__(self, sd: float, least: float, most: float, shifts: bool) -> None:
        self.start, self.bounds, self.shifts = sd**2, (least**2, most**2), shifts
        self.centre, self.variance = np.zeros(3), np.array([sd**2, 0.02, 0.02])

    def standard(self, offset: Floats, terms: Floats) -> tuple[Floats, Floats]:
        """`terms` is [3, pair]: 1 and the two sizes."""
        sd = np.sqrt(np.einsum("i,ip,ip->p", self.variance, terms, terms))
        return (offset - np.einsum("i,ip->p", self.centre, terms)) / sd, sd

    def density(self, offset: Floats, terms: Floats) -> Floats:
        z, sd = self.standard(offset, terms)
        base = 1 + z**2 / _DEGREES
        return 0.375 / (sd * base**2 * np.sqrt(base))

    def inside(self, offset: Floats, terms: Floats, box: int) -> Floats:
        """The chance that the other anomaly's middle lies within the box of anomaly 1 (earlier) or 2 (later)."""
        middle = np.abs(offset - (self.centre[:, None] * terms).sum(axis=0))
        sd = np.sqrt(self.variance[0] + self.variance[box] * terms[box] ** 2 / 2)
        return special.ndtr((terms[box] / 2 - middle) / sd) - special.ndtr((-terms[box] / 2 - middle) / sd)

    def learn(self, offset: Floats, terms: Floats, weight: Floats) -> None:
        known = np.isfinite(offset) & (weight > 1e-4)
        offset, terms, weight = offset[known], terms[:, known], weight[known]
        z, sd = self.standard(offset, terms)
        trust = weight * (_DEGREES + 1) / (_DEGREES + z**2)
        # A tally's distance may mark a box's start or its middle: the sizes' shifts find which.
        used = terms[: 3 if self.shifts else 1]
        ridge = np.diag([1 / self.start, 16, 16][: len(used)])
        normal = np.einsum("ip,jp,p->ij", used, used, trust / sd**2) + ridge
        self.centre[: len(used)] = np.linalg.solve(normal, (used * offset * trust / sd**2).sum(axis=1))
        shares = self.variance[:, None] * terms**2 / sd**2
        start = np.array([self.start, 0.02, 0.02]) / self.variance
        self.variance *= ((shares * trust * z**2).sum(axis=1) + start) / ((shares * weight).sum(axis=1) + 1)
        self.variance = np.clip(self.variance, [self.bounds[0], 1e-4, 1e-4], [self.bounds[1], 0.1, 0.1])


def _normal_scores(values: Floats) -> Floats:
    """Ranks, so that tools which box differently can still agree on which anomalies are long."""
    _, inverse, counts = np.unique(values, return_inverse=True, return_counts=True)
    return special.ndtri((np.cumsum(counts) - counts / 2) / values.size)[inverse]


def _crowding(around: Pits, pits: Pits) -> Floats:
    return local_density(around.distance_m, around.clock_deg, pits.distance_m, pits.clock_deg, around is pits)


class _Pairs(NamedTuple):
    """Candidate pairs, with what does not change as the model learns. The last axis is the pair."""

    i: Ints  # ascending
    j: Ints
    along: Floats
    around: Floats
    lengths: Floats  # 1, the earlier's and the later's
    widths: Floats
    same_side: Floats
    crowd: Floats
    size_scores: Floats
    holds: Bools  # the earlier box, or the later, is long enough to hold the other


def _joined(blocks: list[_Pairs]) -> _Pairs:
    return _Pairs._make(map(np.hstack, zip(*blocks, strict=True)))


class _Candidates:
    """The pairs, in blocks that share no anomaly, so that each is weighed apart."""

    def __init__(self, a: Pits, b: Pits) -> None:
        self.sizes = a.distance_m.size, b.distance_m.size
        ahead, behind = in_threads(lambda one, other: nearest_pairs(one, other, 6, 0.8, 60.0), (a, b), (b, a))
        in_a, in_b = np.r_[ahead[0], behind[1]], np.r_[ahead[1], behind[0]]
        keys = np.sort(in_a * self.sizes[1] + in_b)  # one number for each pair
        keys = keys[np.diff(keys, prepend=-1) > 0]  # np.unique takes ten times as long
        self.i, self.j = np.divmod(keys, self.sizes[1])
        own, *crowds = in_threads(_crowding, (b, a, b), (b, b, a))
        scores = in_threads(_normal_scores, (a.length_m, b.length_m))

        def pairs(i: Ints, j: Ints) -> _Pairs:
            lengths = np.array([np.ones(i.size), a.length_m[i], b.length_m[j]])
            return _Pairs(
                i,
                j,
                along=b.distance_m[j] - a.distance_m[i],
                around=turns(b.clock_deg[j] - a.clock_deg[i]),
                lengths=lengths,
                widths=np.nan_to_num(np.array([np.ones(i.size), a.width_deg[i], b.width_deg[j]]), nan=10.0),
                same_side=1 - np.abs(a.internal[i] - b.internal[j]),
                crowd=own[j],
                size_scores=np.array([scores[0][i], scores[1][j]]),
                holds=np.array([lengths[1] > 1.5 * lengths[2] + 0.02, lengths[2] > 1.5 * lengths[1] + 0.02]),
            )

        cuts = _cuts(self.i, self.j)
        self.blocks = in_threads(pairs, np.split(self.i, cuts), np.split(self.j, cuts))
        self._pits, self._crowds = (a, b), crowds

    def chance_members(self) -> list[float]:
        """A box may hold others if it is much longer than they are. By chance alone, each run's boxes hold this many."""
        found = []
        for (box, other), crowd in zip(itertools.permutations(self._pits), self._crowds, strict=True):
            smaller = np.searchsorted(np.sort(other.length_m), (box.length_m - 0.02) / 1.5) / other.length_m.size
            arc = np.where(np.isnan(box.clock_deg), 360, np.nan_to_num(box.width_deg, nan=10.0))
            found.append(float((smaller * crowd * box.length_m * arc).sum()))
        return found


def _cuts(i: Ints, j: Ints) -> Ints:
    """Where the pairs can be cut with no anomaly on both sides, about `_BLOCK` apart."""
    last_before, first_after = np.maximum.accumulate(j)[:-1], np.minimum.accumulate(j[::-1])[::-1][1:]
    free = np.flatnonzero((i[1:] > i[:-1]) & (first_after > last_before)) + 1
    return free[np.diff(free // _BLOCK, prepend=0) > 0]


class _Model:
    def __init__(self) -> None:
        self.along, self.around = _Error(0.06, 0.01, 0.2, shifts=True), _Error(7.0, 1.0, 15.0, shifts=False)
        self.paired = np.array([0.6, 0.6])  # the share of each run that is in a pair
        self.merging = np.array([2.0, 2.0])  # members of each run's boxes, over what chance gives
        self.size_correlation = 0.3
        self.side_odds = np.array([0.3, 1.0])  # for surfaces that differ, and that agree

    def weigh(self, pairs: _Pairs) -> Floats:
        """[3, pair]: the probability of being one to one, and of the earlier or the later box holding the other."""
        unknown = np.isnan(pairs.around)
        side = np.where(np.isnan(pairs.same_side), 1.0, self.side_odds[(pairs.same_side == 1).astype(int)])
        (x, y), rho = pairs.size_scores, self.size_correlation
        alike = np.exp(rho * (2 * x * y - rho * (x**2 + y**2)) / (2 - 2 * rho**2)) / np.sqrt(1 - rho**2)
        along = self.along.density(pairs.along, pairs.lengths)
        around = np.where(unknown, 1 / 360, self.around.density(pairs.around, pairs.widths))
        against_a_stranger = along * around * (0.1 + 0.9 * alike) * side / pairs.crowd
        weight = against_a_stranger * self.paired[0] / np.prod(1 - self.paired)
        members = []
        for box, holds in enumerate(pairs.holds):
            within = np.zeros(holds.size)
            within[holds] = self.along.inside(pairs.along[holds], pairs.lengths[:, holds], box + 1) * np.where(
                unknown[holds], 1, self.around.inside(pairs.around[holds], pairs.widths[:, holds], box + 1)
            )
            members.append(self.merging[box] / (1 - self.paired[1 - box]) * within * side)
        # What each anomaly weighs outside any pair: alone, or as a member.
        i, j = (rows - rows.min(initial=np.iinfo(int).max) for rows in (pairs.i, pairs.j))
        free: list[Any] = [1.0 + np.bincount(i, members[1]), 1.0 + np.bincount(j, members[0])]
        single = _one_to_one(i, j, weight, *free)
        left = [np.maximum(1 - np.bincount(rows, single), 0) / f for rows, f in zip((i, j), free, strict=True)]
        return np.array([single, members[0] * left[1][j], members[1] * left[0][i]])

    def weigh_all(self, candidates: _Candidates) -> Floats:
        return np.hstack(in_threads(self.weigh, candidates.blocks))

    def learn(self, sample: _Candidates, chance_members: list[float]) -> None:
        single, *members = self.weigh_all(sample)
        pairs = _joined(sample.blocks)
        errors, offsets, sizes = (self.along, self.around), (pairs.along, pairs.around), (pairs.lengths, pairs.widths)
        in_threads(_Error.learn, errors, offsets, sizes, (single, single), threads=len(sample.blocks))
        self.paired = np.clip((single.sum() + 0.6 * _PRIOR) / (np.array(sample.sizes) + _PRIOR), 0.001, 0.97)
        self.merging = np.array([(m.sum() + 0.1) / (n + 0.05) for m, n in zip(members, chance_members, strict=True)])
        x, y = pairs.size_scores
        spread = (single * (x - y) ** 2).sum() + 1.4 * _PRIOR
        self.size_correlation = float(np.clip(1 - spread / ((single * (x**2 + y**2)).sum() + 2 * _PRIOR), 0, 0.95))
        differ, known = pairs.same_side == 0, np.isfinite(pairs.same_side)
        by_chance = ((1 - single)[differ].sum() + 1) / ((1 - single)[known].sum() + 3)
        matched = (single[differ].sum() + 0.3 * by_chance * _PRIOR) / (single[known].sum() + _PRIOR)
        self.side_odds = np.array([min(matched / by_chance, 1), 1.0])


@njit(cache=True, nogil=True, error_model="numpy")
def _one_to_one(i: Ints, j: Ints, weight: Floats, free_a: Floats, free_b: Floats) -> Floats:
    """Marginals of a weighted matching, by the message passing of Williams and Lau."""
    offers, to_b = np.empty(i.size), np.zeros(i.size)
    total_a, total_b = free_a.copy(), free_b.copy()
    for _ in range(21):
        total_a = free_a.copy()
        for p in range(i.size):
            offers[p] = weight[p] / max(total_b[j[p]] - to_b[p], 1)
            total_a[i[p]] += offers[p]
        total_b = free_b.copy()
        for p in range(i.size):
            to_b[p] = weight[p] / max(total_a[i[p]] - offers[p], 1)
            total_b[j[p]] += to_b[p]
    for p in range(i.size):
        offers[p] /= total_a[i[p]]
    return offers


def match(earlier: Pits, later: Pits) -> Matches:
    """Every candidate pair of anomalies, with the chance that the two are the same.

    A pair's weight is the density of its offset, over the density of other anomalies at that place. The offsets in distance
    and clock have Student's t law. The weights and the errors are learnt in turn, in 25 rounds.
    Both runs must be on one odometer and clock, and cut to the pipe that both saw.
    Anomalies are no candidates if they lie further apart than 0.8 m or 60°, plus their own size.

    Source: pigrun's own; see docs/growth.md. The message passing is Williams and Lau's, second-hand.

    >>> x = np.arange(0.0, 500, 10)
    >>> earlier = Pits(x, 7 * x % 360, *np.full((3, 50), 0.03), 0 * x)
    >>> later = earlier._replace(distance_m=x + 0.02).take(slice(1, 50))  # it misses the first
    >>> found = match(earlier, later)
    >>> found.earlier[found.confidence > 0.9].tolist() == list(range(1, 50))
    True
    """
    if not earlier.distance_m.size or not later.distance_m.size:
        return Matches(np.zeros(0, np.int64), np.zeros(0, np.int64), np.zeros(0), np.nan, np.nan)
    model, pairs = _Model(), _Candidates(earlier, later)
    sample = pairs
    if (every := earlier.distance_m.size // _LEARN_FROM) > 1:
        # Whole stretches, spread evenly along the line.
        edges = earlier.distance_m[500::500]
        rows = [np.flatnonzero(np.searchsorted(edges, pits.distance_m) % every == 0) for pits in (earlier, later)]
        sample = _Candidates(earlier.take(rows[0]), later.take(rows[1])) if rows[1].size else pairs
    chance_members = sample.chance_members()
    for round_ in range(_ROUNDS):
        model.learn(sample, chance_members)
        if round_ in (_ROUNDS // 3, 2 * _ROUNDS // 3):
            _remove_wander(sample, model)
    if sample is not pairs:
        _remove_wander(pairs, model)
    sds = (float(np.sqrt(error.variance[0])) for error in (model.along, model.around))
    confidence = np.minimum(model.weigh_all(pairs).sum(axis=0), 1)
    return Matches(pairs.i, pairs.j, confidence, *sds)


def _remove_wander(candidates: _Candidates, model: _Model) -> None:
    """A tool rolls, and its odometer wanders between ties. Take out what neighbouring sure pairs share."""

    def sure(pairs: _Pairs) -> _Pairs:
        rows = np.flatnonzero(model.weigh(pairs)[0] > 0.7)
        return _Pairs._make(values.take(rows, axis=-1) for values in pairs)

    def shift(error: _Error, offset: Floats, terms: Floats) -> Floats:
        known = np.isfinite(offset)
        return _wander(pairs.i[known], *error.standard(offset[known], terms[:, known]), candidates.sizes[0])

    pairs = _joined(in_threads(sure, candidates.blocks))
    errors, offsets, sizes = (model.along, model.around), (pairs.along, pairs.around), (pairs.lengths, pairs.widths)
    along, around = in_threads(shift, errors, offsets, sizes)
    for block in candidates.blocks:
        block.along[:] -= along[block.i]
        block.around[:] -= around[block.i]


def _wander(rows: Ints, scores: Floats, sd: Floats, size: int) -> Floats:
    """For each of `size` anomalies, the offset that its neighbours share. `rows` ascend, and are those with a sure pair."""
    if rows.size < 30:
        return np.zeros(size)
    residual, precision = np.clip(scores, -3, 3) * sd, sd**-2
    sums = [np.r_[0, np.cumsum(column)] for column in (residual * precision, precision)]
    counts = np.bincount(rows, minlength=size)
    after = np.cumsum(counts)
    before = after - counts

    def neighbours_mean(of: Ints | slice, width: int) -> Floats:
        """Over `width` pairs on each side, shrunk by one more. A pair takes no part in its own correction."""
        first, last = np.maximum(before[of] - width, 0), np.minimum(after[of] + width, rows.size)
        total, weight = (s[before[of]] - s[first] + s[last] - s[after[of]] for s in sums)
        return total / (weight + precision.mean())

    left = {width: np.sum(precision * (residual - neighbours_mean(rows, width)) ** 2) for width in (2, 5, 15, 50)}
    best = min(left, key=left.__getitem__)
    return neighbours_mean(slice(None), best) if left[best] < 0.97 * np.sum(precision * residual**2) else np.zeros(size)
