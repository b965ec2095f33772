"""Values that belong to a pipe joint, and that tallies often give only where they change."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from engine.arrays import Bools, Floats, Ints
from tasks.runtime.lookup import positions

_LONGEST_JOINT_M = 30
_BESIDE_M = 0.5
_ENOUGH = 10  # rows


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
    if values.isna().all():
        return values
    ordered = values.iloc[order]
    given = ordered.notna().to_numpy()
    if given.all():
        return values
    known = ordered[given].array
    by_joint = is_weld[order][given].any()
    if by_joint or given.mean() < 0.5 or np.all(known[1:] != known[:-1]):
        return values.fillna(ordered.ffill())
    return values


class Joints(NamedTuple):
    """What a run's lists of welds, or of stretches of pipe, say of the pipe, for its sheets that do not."""

    starts: pd.DataFrame  # by `odometer_m`, rising

    @classmethod
    def among(cls, frames: list[pd.DataFrame]) -> "Joints | None":
        parts = [starts for rows in frames if len(starts := _starts(rows[rows.odometer_m.notna()]))]
        return cls(pd.concat(parts).sort_values("odometer_m", kind="stable")) if parts else None

    def at(self, name: str, odometer_m: Floats) -> pd.Series:
        """`name` is wall, smys or joint. Blank beyond what is listed."""
        given = self.starts if self.starts[name].isna().all() else self.starts.dropna(subset=name)
        start = np.searchsorted(given.odometer_m, odometer_m, side="right") - 1
        listed = (start >= 0) & (odometer_m <= given.end_m.to_numpy()[start])
        return given[name].iloc[start].reset_index(drop=True).where(listed)


def _starts(rows: pd.DataFrame) -> pd.DataFrame:
    """A list of every weld ends with its last joint. A list of changes holds on, to the end that it gives."""
    starts = rows[rows.kind == "girth_weld"].sort_values("odometer_m")
    is_whole = starts.odometer_m.diff().median() <= _LONGEST_JOINT_M
    last_m = starts.odometer_m.max() + _LONGEST_JOINT_M if is_whole or rows.depth_mm.notna().any() else np.inf
    if starts.empty and (rows.kind == "other").all():
        ends = rows[["odometer_m", "odometer_end_m"]]
        starts, last_m = rows.assign(odometer_m=ends.min(axis=1)), ends.max(axis=1, skipna=False).fillna(np.inf)
    wall = starts.wall_mm.where(starts.wall_from_tally).mask(starts.wall_unreadable, np.inf)
    return starts.assign(wall=wall, smys=starts.smys_mpa, end_m=last_m)[
        ["odometer_m", "end_m", "wall", "smys", "joint"]
    ]


def joint_starts(
    text: pd.Series,
    joint: pd.Series,
    joint_length_m: pd.Series,
    odometer_m: Floats,
    order: Ints,
    is_weld: Bools,
    free: Bools,
) -> Bools:
    """The `free` rows that start a joint, whatever their `text` calls them."""
    before = joint.iloc[order].ffill().shift().reindex(joint.index)
    starts = ((joint.notna() & (joint != before)) | (joint.isna() & joint_length_m.notna())).to_numpy()
    welds = np.sort(odometer_m[is_weld])
    unwelded = positions(joint, joint[is_weld]) < 0
    unwelded &= np.searchsorted(welds, odometer_m - _BESIDE_M) == np.searchsorted(welds, odometer_m + _BESIDE_M)
    usually = pd.Series(starts).groupby(pd.factorize(text)[0]).transform("mean").to_numpy() >= 0.8
    found = free & starts & unwelded & (usually | joint_length_m.notna().to_numpy())
    if not is_weld.any():
        found |= free & starts & (text == "").to_numpy()
    # In a list of anomalies alone, a stray marker starts its joint too.
    if found.sum() + is_weld.sum() < starts.sum() / 2:
        found &= (text == "").to_numpy() & ~is_weld.any()
    return found if found.any() or is_weld.any() else _a_joint_apart(text, odometer_m, free)


def _a_joint_apart(text: pd.Series, odometer_m: Floats, free: Bools) -> Bools:
    """With no joint numbers, the commonest name marks the joints if its rows lie a joint apart."""
    rows = free & (text == (text[free].mode()[0] if free.any() else None)).to_numpy()
    gaps = np.diff(np.sort(odometer_m[rows]))
    return rows & (gaps.size >= _ENOUGH and np.mean((gaps > 5) & (gaps < 19)) >= 0.8)


def describes_its_joint(text: pd.Series, odometer_m: Floats, is_weld: Bools) -> Bools:
    """Rows taken for welds, under a name that nearly always comes just after another weld: a seam's type, say."""
    welds = pd.DataFrame({"text": text, "at": odometer_m})[is_weld].sort_values("at", kind="stable")
    follows = (welds["at"].diff() <= _BESIDE_M / 3) & (welds.text != welds.text.shift())
    return (
        (follows & (follows.groupby(welds.text).transform("mean") >= 0.8))
        .reindex(text.index, fill_value=False)
        .to_numpy(bool)
    )
