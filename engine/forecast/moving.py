"""Compiled steps that move pits over the grid. Most growths have no chance, and are passed over."""

import numpy as np
from numba import njit

from engine.arrays import Floats, Ints

_VECTORS = {"reassoc", "contract"}
_ABREAST = 8


@njit(nogil=True, fastmath=_VECTORS)
def _add_grown(depths: Floats, growth: Floats, after: Floats) -> None:
    """Add the depths, each moved by the chances of `growth`. Nothing passes the last bin."""
    bins, past_the_end = depths.size, 0.0
    for step in range(bins):
        if step:
            past_the_end += depths[bins - step]
        chance = growth[step]
        if chance > 0:
            shift = np.uint64(step)  # with no sign to test, the loop runs on vectors
            for depth in range(np.uint64(bins - step)):
                after[depth + shift] += chance * depths[depth]
            after[bins - 1] += chance * past_the_end


@njit(cache=True, nogil=True, fastmath=_VECTORS)
def grown_by_class(states: Floats, steady: Floats, calm_share: float, waking: Floats) -> Floats:
    """The states [pit, class, depth], after each has grown by its own class's `steady` chances [class, bins grown].

    The `calm_share` keeps its class. All may also wake into a class and grow further, by the chances [class, bins grown].

    Source: the convolution of depth and growth.

    >>> states, steady = np.array([[[1.0, 0, 0], [0, 0, 0]]]), np.array([[0.0, 1, 0], [0, 0, 1]])
    >>> grown_by_class(states, steady, 0.75, np.array([[0.0, 0, 0], [0, 0.25, 0]])).tolist()
    [[[0.0, 0.75, 0.0], [0.0, 0.0, 0.25]]]
    """
    after, of_any_class = np.zeros(states.shape), np.empty(states.shape[2])
    for pit in range(len(states)):
        of_any_class[:] = 0
        for kind in range(len(steady)):
            own = after[pit, kind]
            _add_grown(states[pit, kind], steady[kind], own)
            for depth in range(own.size):
                of_any_class[depth] += own[depth]
                own[depth] *= calm_share
        for kind in range(len(waking)):
            _add_grown(of_any_class, waking[kind], after[pit, kind])
    return after


@njit(cache=True, nogil=True, fastmath=_VECTORS)
def add_weighed(states: Floats, before: Ints, likelihoods: Floats, scale: Floats, total: Floats) -> None:
    """Add to each `total` [track, class, depth] the states that it had `before`, times its likelihood of each depth and its scale.

    Source: Bayes' rule.

    >>> total = np.zeros((1, 1, 2))
    >>> add_weighed(np.array([[[0.5, 0.5]]]), np.array([0]), np.array([[0.2, 0.6]]), np.array([2.5]), total)
    >>> total.tolist()
    [[[0.25, 0.75]]]
    """
    for track in range(len(total)):
        own, factor = states[before[track]], scale[track]
        for kind in range(total.shape[1]):
            for depth in range(total.shape[2]):
                total[track, kind, depth] += own[kind, depth] * likelihoods[track, depth] * factor


@njit(cache=True, nogil=True, fastmath=_VECTORS)
def from_each_depth(growth: Floats) -> Floats:
    """[depth before, depth after], from [depth before, bins grown]. Nothing passes the last bin.

    >>> from_each_depth(np.array([[0.5, 0.5], [0.25, 0.75]])).tolist()
    [[0.5, 0.5], [0.0, 1.0]]
    """
    bins = len(growth)
    moved = np.zeros((bins, bins))
    for depth in range(bins):
        room = bins - 1 - depth
        for step in range(room):
            moved[depth, depth + step] = growth[depth, step]
        moved[depth, -1] = growth[depth, room:].sum()
    return moved


@njit(cache=True, nogil=True, fastmath=_VECTORS)
def steadily_grown(states: Floats, steady: Floats) -> Floats:
    """The depths [year, pit, depth] of the states [pit, depth, class], after each year's growth [year, class, bins grown].

    Nothing passes the last bin.

    Source: the convolution of depth and growth.

    >>> states = np.array([[[0.5, 0.25], [0, 0.25], [0, 0]]])
    >>> steadily_grown(states, np.array([[[1.0, 0, 0], [0, 0, 1]]])).tolist()
    [[[0.5, 0.0, 0.5]]]
    """
    pits, bins, classes = states.shape
    depths = np.zeros((len(steady), pits, bins))
    # Several pits lie side by side at each depth, which makes the loops long.
    before, after = np.zeros((classes, bins * _ABREAST)), np.empty(2 * bins * _ABREAST)
    for first in range(0, pits, _ABREAST):
        abreast = min(_ABREAST, pits - first)
        for depth in range(bins):
            for kind in range(classes):
                for pit in range(abreast):
                    before[kind, depth * _ABREAST + pit] = states[first + pit, depth, kind]
        for year in range(len(steady)):
            after[:] = 0
            for kind in range(classes):
                for step in range(bins):
                    chance, shift = steady[year, kind, step], np.uint64(step * _ABREAST)
                    if chance > 0:
                        for cell in range(np.uint64(bins * _ABREAST)):
                            after[cell + shift] += chance * before[kind, cell]
            for depth in range(2 * bins):
                for pit in range(abreast):
                    depths[year, first + pit, min(depth, bins - 1)] += after[depth * _ABREAST + pit]
    return depths
