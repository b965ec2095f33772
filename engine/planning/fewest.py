"""The plan of fewest repairs."""

import numpy as np
from numpy.typing import ArrayLike

from engine.arrays import Bools, Floats, Ints
from engine.kilometres import hazard

NEVER = np.iinfo(np.int32).max


def first_year(met: Bools) -> Ints:
    """For each row of `met` [anomaly, year], the first year in which it is true, else NEVER."""
    return np.where(met.any(axis=1), met.argmax(axis=1), NEVER)


def fewest_repairs(pf: Floats, km: ArrayLike, threshold: float, required: Ints | None = None) -> Ints:
    """The year in which each anomaly is first needed, else NEVER. `pf` is [anomaly, year], from year 0.

    Year by year, earlier repairs and those `required` by rules are kept, and the fewest others are added,
    highest Pf first, that bring each kilometre down to the threshold.
    """
    due = np.full(len(pf), NEVER) if required is None else required.copy()
    _, group = np.unique(km, return_inverse=True)
    order = np.argsort(group, kind="stable")
    bounds = np.r_[0, np.cumsum(np.bincount(group))]
    limit = hazard(threshold)
    for year in range(pf.shape[1]):
        hazards = np.where(due > year, hazard(pf[:, year]), 0.0)
        for over in np.flatnonzero(np.bincount(group, hazards) > limit):
            members = order[bounds[over] : bounds[over + 1]]
            mildest_first = members[np.argsort(hazards[members], kind="stable")]
            due[mildest_first[np.cumsum(hazards[mildest_first]) > limit]] = year
    return due


def without_repaired(pf: Floats, due: Ints) -> Floats:
    """`pf` with each anomaly taken out from its due year on."""
    return np.where(np.arange(pf.shape[1]) < due[:, None], pf, 0.0)
