"""Quicker ways to sort and number a million rows."""

import numpy as np
from numba import njit
from numpy.typing import ArrayLike

from engine.arrays import Floats, Ints


def numbered(keys: Ints) -> tuple[Ints, Ints]:
    """The distinct keys in rising order, and each key's place among them.

    It is `np.unique` with its inverse, and needs no sort where the keys are small.

    >>> [part.tolist() for part in numbered(np.array([7, 3, 7]))]
    [[3, 7], [1, 0, 1]]
    """
    if keys.min(initial=0) < 0 or keys.max(initial=0) > 4 * keys.size:
        return np.unique(keys, return_inverse=True)
    present = np.bincount(keys) > 0
    return np.flatnonzero(present), (np.cumsum(present) - 1)[keys]


def order_within(group: ArrayLike, values: ArrayLike) -> Ints:
    """The rows by rising `group`, then by rising value, with NaN last. Equal rows keep their order.

    It is `np.lexsort((values, group))`, and far quicker where the groups are small and nearly in order.

    >>> order_within([7, 7, 3, 7], [0.5, 0.1, 0.9, 0.5]).tolist()
    [2, 1, 0, 3]
    """
    group = np.asarray(group, np.int64)
    order = np.argsort(group, kind="stable")
    _sort_each(group[order], np.asarray(values, float)[order], order)
    return order


@njit(cache=True, nogil=True)
def _sort_each(group: Ints, values: Floats, order: Ints) -> None:
    first = 0
    for end in range(1, group.size + 1):
        if end == group.size or group[end] != group[first]:
            if end - first > 1:
                before = order[first:end].copy()
                for place, row in enumerate(np.argsort(values[first:end], kind="mergesort")):
                    order[first + place] = before[row]
            first = end
