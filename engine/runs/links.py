"""From two runs to the links between their anomalies."""

from typing import Any, NamedTuple

import numpy as np

from engine.arrays import Bools, Floats, Ints
from engine.ordering import order_within
from engine.runs.alignment import Alignment, Survey, align
from engine.runs.matching import CONFIDENT, Matches, match


class Comparison(NamedTuple):
    """Indices are rows of the two surveys."""

    alignment: Alignment
    matches: Matches  # the confident ones
    earlier_at_m: Floats  # each earlier anomaly on the later odometer
    earlier_covered: Bools  # the later run passed there
    later_covered: Bools
    earlier_chance: Floats  # that it matches anything at all
    later_chance: Floats
    nearby_depth: Floats  # for each later anomaly, the deepest earlier one that it could be, or 0


def compare(earlier: Survey, later: Survey) -> Comparison:
    """The alignment of two runs, and the matches of their anomalies that have a confidence of 0.5 or more.

    Only the pipe that both runs saw is matched. It reaches 2 m beyond their common stretch, or 200 m if a run has no welds.

    Source: pigrun's own; see `align` and `match`.

    >>> from engine.runs.pits import Pits
    >>> rng = np.random.default_rng(0)
    >>> welds, x = np.cumsum(rng.uniform(8, 14, 60)), np.arange(20.0, 600, 10)
    >>> pits = Pits(x, rng.uniform(0, 360, x.size), *np.full((3, x.size), 0.03), 0 * x)
    >>> earlier = Survey(welds, welds * np.nan, pits)
    >>> later = Survey(welds + 30, welds * np.nan, pits._replace(distance_m=x + 30))
    >>> found = compare(earlier, later).matches
    >>> found.earlier.tolist() == found.later.tolist() == list(range(x.size))
    True
    """
    alignment = align(earlier, later)
    at, here = alignment.onto_later(earlier.pits.distance_m), later.pits.distance_m
    spans = [np.r_[alignment.onto_later(earlier.weld_m), at], np.r_[later.weld_m, here]]
    low, high = max(x.min(initial=np.inf) for x in spans), min(x.max(initial=-np.inf) for x in spans)
    # A list of anomalies alone ends at its last anomaly, not where the pig stopped.
    slack = 2.0 if min(earlier.weld_m.size, later.weld_m.size) > 1 else 200.0
    covered = [(x >= low - slack) & (x <= high + slack) for x in (at, here)]

    moved, order = alignment.move(earlier.pits)
    keep, j = np.flatnonzero(covered[0][order]), np.flatnonzero(covered[1])
    found = match(moved.take(keep), later.pits.take(j))
    found = found._replace(earlier=order[keep][found.earlier], later=j[found.later])
    nearby, plausible = np.zeros(here.size), found.confidence > 0.02
    np.maximum.at(nearby, found.later[plausible], earlier.pits.depth[found.earlier[plausible]])
    chances: list[Any] = [
        np.bincount(rows, found.confidence, x.size) for rows, x in zip(found[:2], (at, here), strict=True)
    ]
    sure = found.confidence >= CONFIDENT
    matches = found._replace(earlier=found.earlier[sure], later=found.later[sure], confidence=found.confidence[sure])
    return Comparison(alignment, matches, at, covered[0], covered[1], chances[0], chances[1], nearby)


def deepest_links(earlier: Ints, later: Ints, earlier_depth: Floats, later_depth: Floats) -> Ints:
    """The pairs that measure growth. A box's depth is its deepest part's, so only that part is paired with it.

    `earlier` and `later` give each pair's rows in the two runs. The result counts pairs from 0.

    >>> deepest_links(np.array([0, 1]), np.array([0, 0]), np.array([0.2, 0.3]), np.array([0.35])).tolist()
    [1]
    """
    pairs = np.arange(earlier.size)
    for group, depth in ((later, earlier_depth[earlier]), (earlier, later_depth[later])):
        pairs = pairs[order_within(group[pairs], -depth[pairs])]
        pairs = pairs[np.diff(group[pairs], prepend=-1) != 0]
    return pairs
