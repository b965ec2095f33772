"""Values that belong to a pipe joint, and that tallies often give only where they change."""

import numpy as np
import pandas as pd

from engine.arrays import Bools, Floats, Ints


def reading_order(distance: Floats, joint: pd.Series, has_wall: Bools) -> Ints:
    """The rows that have a distance, in the order in which "same as above" is meant.

    That is rising distance, unless the odometer counts down: then the file falls throughout, while its joint
    numbers rise or its first row has the wall that its last one lacks.
    """
    rows = np.flatnonzero(np.isfinite(distance))
    if rows.size > 1 and np.all(np.diff(distance[rows]) <= 0):
        numbers = pd.to_numeric(joint.iloc[rows], errors="coerce").dropna()
        if numbers.iloc[-1] > numbers.iloc[0] if numbers.nunique() > 1 else has_wall[rows[0]] > has_wall[rows[-1]]:
            return rows
    return rows[np.argsort(distance[rows], kind="stable")]


def welds_first(order: Ints, distance: Floats, is_weld: Bools) -> Ints:
    """Among rows at one distance, put the weld first: the others lie in the joint that it starts."""
    place = np.cumsum(np.diff(distance[order], prepend=np.nan) != 0)
    return order[np.lexsort((~is_weld[order], place))]


def carried_forward(values: pd.Series, order: Ints, is_weld: Bools) -> pd.Series:
    """Fill blanks from the row before, if the column is one that is given by joint or only where it changes.

    In a list of anomalies that nearly all have a value, a blank is just missing: the row before may lie
    in quite another joint.
    """
    ordered = values.iloc[order]
    given = ordered.notna().to_numpy()
    known = ordered[given].to_numpy()
    by_joint = is_weld[order][given].any()
    only_changes = given.mean() < 0.5 or np.all(known[1:] != known[:-1]) if given.size else False
    return values.fillna(ordered.ffill()) if by_joint or only_changes else values
