"""A few items to stand for the many of a crowded kilometre."""

import numpy as np

from engine.arrays import Floats, Ints
from engine.ordering import order_within

_EACH_ALONE = 50  # of a kilometre's worst
_GROWTH = 1.1  # from one stratum's first rank to the next


def stand_ins(km: Ints, severity: Floats) -> Ints:
    """For each item, the item that stands for it.

    In each kilometre the items are ranked by falling `severity`. The first 50 stand for themselves. The rest form strata,
    each a tenth as large as its rank, and the middle item of a stratum stands for it.

    Source: stratified sampling. The sizes are pigrun's own.

    >>> stand_ins(np.zeros(55, int), -np.arange(55.0))[48:].tolist()
    [48, 49, 52, 52, 52, 52, 52]
    """
    order = order_within(km, -severity)
    rank = np.arange(km.size) - np.searchsorted(km[order], km[order])
    beyond = np.log(np.maximum(rank, _EACH_ALONE) / _EACH_ALONE) / np.log(_GROWTH)
    stratum = np.minimum(rank, _EACH_ALONE) + beyond.astype(int)
    starts = np.flatnonzero((rank == 0) | (np.diff(stratum, prepend=-1) != 0))
    sizes = np.diff(starts, append=km.size)
    found = np.empty(km.size, np.int64)
    found[order] = np.repeat(order[starts + sizes // 2], sizes)
    return found
