"""Stretches along the line."""

import numpy as np

from engine.arrays import Floats


def room_under(covers: Floats, distance_m: Floats) -> Floats:
    """Metres from each point to the end of the span that covers it; negative where none does."""
    reach = np.r_[-np.inf, np.maximum.accumulate(covers[:, 1])]
    return reach[np.searchsorted(covers[:, 0], distance_m, "right")] - distance_m
