"""Plans made repair by repair: the fewest, or the deepest first."""

from typing import NamedTuple

import numpy as np
from numba import njit
from numpy.typing import ArrayLike

from engine.arrays import Bools, Floats, Ints
from engine.kilometres import hazard
from engine.planning.blocks import Blocks
from engine.threads import in_threads

NEVER = np.iinfo(np.int32).max


class Demands(NamedTuple):
    """What a plan must meet: in each year and kilometre, the unrepaired items' hazards may add up to the limits."""

    hazards: Floats  # [measure, item, year]
    km: Ints  # of each item, as a row of `limits`
    limits: Floats  # [measure, km, year]; infinite where there is none

    def totals(self, due: Ints | None = None) -> Floats:
        """The sum of the hazards [measure, km, year], with each item taken out from its due year on.

        >>> demands = Demands(np.array([[[1.0, 2], [3, 4]]]), np.array([0, 0]), np.ones((1, 1, 2)))
        >>> demands.totals(np.array([NEVER, 1])).tolist()
        [[[4.0, 2.0]]]
        """
        totals = np.zeros(self.limits.shape)
        due = np.full(self.km.size, NEVER) if due is None else due
        if self.km.size and not 0 <= self.km.min() <= self.km.max() < self.limits.shape[1]:
            raise ValueError("A kilometre is out of range.")
        _add_up(plain(self.hazards), plain(self.km, int), plain(due, int), totals)
        return totals

    def passed(self, due: Ints | None = None) -> np.ndarray:
        """[km, year]: whether any limit is passed, with those repairs or with none."""
        return np.asarray((self.totals(due) > self.limits).any(axis=0))


def plain(values: ArrayLike, kind: type = float) -> np.ndarray:
    """The values as the one type of array for which the kernels are compiled. They are copied only if they must be.

    >>> plain([1, 2])
    array([1., 2.])
    """
    return np.require(values, np.int64 if kind is int else kind, ["C", "W"])


@njit(cache=True, nogil=True)
def _add_up(hazards: Floats, km: Ints, due: Ints, totals: Floats) -> None:
    measures, items, years = hazards.shape
    for measure in range(measures):
        for item in range(items):
            for year in range(min(due[item], years)):
                totals[measure, km[item], year] += hazards[measure, item, year]


def leaving_room(demands: Demands, lasting: Demands) -> Demands:
    """The demands, with room left in each limit for the `lasting` hazard, which no repair can remove.

        new limit = max(limit - lasting, limit / 5)

    That holds until the lasting hazard alone passes a limit anywhere. The line must be inspected again by then,
    so later years keep their limits. A fifth always stays: the last of it would cost more digs than an earlier inspection.

    Source: pigrun's own; see docs/forecast.md.

    >>> lasting = Demands(np.array([[[3.0, 9, 11]]]), np.array([0]), np.full((1, 1, 3), 10.0))
    >>> leaving_room(lasting._replace(hazards=np.zeros((1, 1, 3))), lasting).limits.tolist()
    [[[7.0, 2.0, 10.0]]]
    """
    before_inspection = np.cumsum(lasting.passed().any(axis=0)) == 0
    taken = lasting.totals() * before_inspection
    return demands._replace(limits=np.maximum(demands.limits - taken, demands.limits / 5))


def until_the_next_run(demands: Demands, unlisted: Floats, seen: Bools, interval: int) -> Demands:
    """The demands on a plan, if a pig runs again after `interval` years.

    What is `seen` by a pig counts only until then. Until then, each limit is lowered by the `unlisted` hazard.
    Where that alone reaches a limit, no dig can meet it, and the items are held to a fifth of the limit.

    Source: pigrun's own; see docs/targets.md.

    >>> demands = Demands(np.ones((1, 1, 3)), np.array([0]), np.full((1, 1, 3), 10.0))
    >>> found = until_the_next_run(demands, np.array([[[3.0, 11, 12]]]), np.array([True]), interval=1)
    >>> found.hazards.tolist(), found.limits.tolist()
    ([[[1.0, 1.0, 0.0]]], [[[7.0, 2.0, 10.0]]])
    """
    before_the_run = np.arange(demands.limits.shape[2]) <= interval
    counts = before_the_run | ~seen[:, None]
    hazards = np.empty(demands.hazards.shape)
    in_threads(lambda measure, kept: np.multiply(measure, counts, out=kept), demands.hazards, hazards)
    room = np.where(unlisted < demands.limits, demands.limits - unlisted, demands.limits / 5)
    return Demands(hazards, demands.km, np.where(before_the_run, room, demands.limits))


def repair_in_turn(
    demands: Demands, required: Ints, priority: Floats | None = None, allowed: Ints | None = None
) -> tuple[Ints, Ints]:
    """The year in which each item is first needed, else NEVER; and the measure that needs it, else -1.

    Year by year, earlier repairs and those `required` are kept, and others are added until each kilometre
    meets its limits: by falling `priority` or, without one, by falling hazard, which makes them fewest.
    An item is not taken before its `allowed` year, so a limit may stay passed. Of two equal items, the later goes first.

    Source: pigrun's own, on the rule of `fewest_repairs`; see docs/planning.md.

    >>> demands = Demands(np.array([[[1.0, 2], [3, 4]]]), np.array([0, 0]), np.full((1, 1, 2), 5.0))
    >>> due, measure = repair_in_turn(demands, np.full(2, NEVER))  # 2 + 4 is over 5 in year 1
    >>> due.tolist() == [NEVER, 1], measure.tolist()
    (True, [-1, 0])
    """
    items = required.size
    due, cause = required.astype(np.int64), np.full(items, -1)
    blocks = Blocks.of(demands.km, demands.limits.shape[1])
    hazards, limits = plain(demands.hazards), plain(demands.limits)
    rank = np.empty(0) if priority is None else plain(priority)
    earliest = np.zeros(items, np.int64) if allowed is None else plain(allowed, int)

    def work(first: int, end: int) -> None:
        _repair_in_turn(first, end, *blocks, hazards, limits, rank, earliest, due, cause)

    blocks.share_out(work)
    return due, cause


@njit(cache=True, nogil=True)
def _repair_in_turn(
    first: int,
    end: int,
    order: Ints,
    bounds: Ints,
    hazards: Floats,
    limits: Floats,
    priority: Floats,
    allowed: Ints,
    due: Ints,
    cause: Ints,
) -> None:
    """For those kilometres. An empty `priority` stands for none."""
    for km in range(first, end):
        items = order[bounds[km] : bounds[km + 1]]
        candidates, rank = np.empty(items.size, np.int64), np.empty(items.size)
        at_first = np.zeros((limits.shape[0], limits.shape[2]))
        for measure in range(limits.shape[0]):
            for item in items:
                for year in range(min(due[item], limits.shape[2])):
                    at_first[measure, year] += hazards[measure, item, year]
        for year in range(limits.shape[2]):
            for measure in range(limits.shape[0]):
                if not at_first[measure, year] > limits[measure, km, year]:
                    continue  # repairs only lower it
                limit, total, kept, count = limits[measure, km, year], 0.0, 0.0, 0
                for item in items:
                    own = hazards[measure, item, year] if due[item] > year else 0.0
                    total += own
                    if own > 0 and allowed[item] <= year:
                        candidates[count], rank[count] = item, priority[item] if priority.size else own
                        count += 1
                    else:
                        kept += own
                if not total > limit:
                    continue
                # By hazard, the slight items come first, and cannot add up to the limit. They need no sorting.
                slight = 0.0 if priority.size else (limit - kept) / max(count, 1)
                weighty = 0
                for i in range(count):
                    if not priority.size and rank[i] < slight:
                        kept += rank[i]
                    else:
                        candidates[weighty], rank[weighty] = candidates[i], rank[i]
                        weighty += 1
                for i in np.argsort(rank[:weighty], kind="mergesort"):
                    kept += hazards[measure, candidates[i], year]
                    if kept > limit:
                        due[candidates[i]], cause[candidates[i]] = year, measure


def fewest_repairs(pf: Floats, km: ArrayLike, threshold: float, required: Ints | None = None) -> Ints:
    """The year in which each anomaly must be repaired, else NEVER, for one cumulative threshold.

    Each year, the anomalies of highest Pf are taken out until 1 - Π(1 - Pf) ≤ `threshold` in every kilometre.
    `pf` is [anomaly, year], from year 0. Anomalies are taken to fail independently.

    Source: the repair plan of the GZ2 thesis (Boumerdès, 2016).

    >>> pf = np.array([[0.1, 0.2], [0.1, 0.3]])  # together 0.19, and then 0.44
    >>> fewest_repairs(pf, km=[7, 7], threshold=0.25).tolist() == [NEVER, 1]
    True
    """
    names, rows = np.unique(km, return_inverse=True)
    demands = Demands(hazard(pf)[None], rows, np.full((1, names.size, pf.shape[1]), hazard(threshold)))
    return repair_in_turn(demands, np.full(len(pf), NEVER) if required is None else required)[0]
