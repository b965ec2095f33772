"""Severe anomalies and laminations of earlier runs that the last does not list, or lists as far smaller. Nothing assesses them."""

import datetime
import itertools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from data_contracts.line.sources import Inspection
from engine.arrays import Bools, Floats, Ints
from engine.burst import safe_pressure
from engine.runs.alignment import Alignment
from engine.spans import overlapping_pairs, room_under
from tasks.inspection.validate.measures import DEEP
from tasks.runtime.messages import Message
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage
from tasks.threats.metal_loss.pressures import burst_of, sound_pressure
from tasks.threats.rules.surroundings import add_pipe

_COLUMNS = [
    "source_row",
    "kind",
    "distance_m",
    "depth_mm",
    "measured_mm",
    "wall_mm",
    "length_mm",
    "surface",
    "smys_mpa",
]
_NEARLY = 0.6  # of its depth: two tools differ
_FAR_SHALLOWER = 0.3  # of the wall: about three sds of the difference between two usual tools
_FAR_SHORTER = 0.25  # of its length
_REACH_M = 0.3  # for the error of carrying a position from one run to the next


class Links(NamedTuple):
    """The tables that tie each run to the next."""

    matches: Ref
    changes: Ref
    alignment: Ref


def write_unmatched(out: Stage, features: Ref, observations: Ref, links: Links, ledger: pd.DataFrame) -> None:
    """One that a sleeve or a cut-out accounts for is left out. If the last run lists no metal loss, all the others count."""
    runs, not_seen = out.line.inspections, Message("kind_not_listed_since", run=out.line.inspections[-1].name)
    seen = [out.read(observations, _COLUMNS, run=run.name) for run in runs]
    seen = [rows.assign(depth_mm=rows.measured_mm.fillna(rows.depth_mm)) for rows in seen]
    parts = []
    for number, (before, after) in enumerate(itertools.pairwise(runs)):
        rows, following, later = seen[number], seen[number + 1], runs[number + 2 :]
        rows = rows.assign(distance_m=_carried(out, rows.distance_m, links.alignment, [after]))
        changes = out.read(links.changes, ["source_row", "status"], run=before.name, run_b=after.name)
        status = changes.set_index("source_row").status.reindex(rows.source_row).set_axis(rows.index)
        if seen[-1].empty:
            lost = rows[status.isin(["vanished", "ambiguous", "not_covered"])].assign(reason=not_seen, weak=False)
        else:
            pairs = out.read(links.matches, ["source_row_a", "source_row_b"], run_b=after.name)
            gone = status.isin(["vanished", "not_covered"] if later else ["vanished"])  # a later run may go farther
            own = pd.Index(rows.source_row).get_indexer(pairs.source_row_a)
            other = pd.Index(following.source_row).get_indexer(pairs.source_row_b)
            successors = _successors(rows, following, own, other, status == "ambiguous")
            lost = _severe_and_lost(out, rows, gone, successors)
            lost = lost.assign(reason=Message("deep_and_unmatched", run=runs[-1].name))
            if later:
                kept = ~np.isin(own, lost.index)
                seen[number + 1] = _as_deep_as_ever(rows, following, successors, own[kept], other[kept])
        if later:
            carried = lost.assign(distance_m=_carried(out, lost.distance_m, links.alignment, later))
            lost = carried[~_listed_again(lost, following, carried, seen[-1])]
        parts.append(lost[~_accounted_for(lost, ledger, before.date)].assign(run=before.name))
    unseen = _of_kinds_no_longer_seen(out, features).assign(reason=not_seen)
    out.write("unmatched", pd.concat([*parts, unseen], ignore_index=True).drop_duplicates(["run", "source_row"]))


def _carried(out: Stage, distance_m: pd.Series, alignment: Ref, runs: Sequence[Inspection]) -> Floats:
    """Onto the odometer of each of those runs in turn."""
    carried_m = distance_m.to_numpy()
    for run in runs:
        ties = out.read(alignment, run_b=run.name)
        tie = Alignment("", ties.distance_a_m.to_numpy(), ties.distance_b_m.to_numpy(), bool(ties.reversed.any()))
        carried_m = tie.onto_later(carried_m)
    return carried_m


def _beside(rows: pd.DataFrame, listed: pd.DataFrame) -> tuple[Ints, Ints]:
    """Positions in both tables, of each pair that lies at one place."""
    distance_m, reach_m = rows.distance_m.to_numpy(), _REACH_M + rows.length_mm.to_numpy() / 1000
    return overlapping_pairs(distance_m - reach_m, distance_m + reach_m, listed[["distance_m"] * 2].to_numpy())


def _together(count: int, own: Ints, found: pd.DataFrame) -> pd.DataFrame:
    """For each of `count` anomalies, the depth and the length that the rows `found` for it add up to. NaN with none."""
    depth_mm = np.full(count, np.nan)
    np.fmax.at(depth_mm, own, found.depth_mm.to_numpy())
    length_mm = np.where(np.isnan(depth_mm), np.nan, np.bincount(own, found.length_mm, count))
    measured = np.bincount(own, found.measured_mm.notna(), count) > 0
    return pd.DataFrame({"depth_mm": depth_mm, "length_mm": length_mm, "measured": measured})


def _successors(rows: pd.DataFrame, following: pd.DataFrame, own: Ints, other: Ints, unsure: pd.Series) -> pd.DataFrame:
    """What the next run lists for each: its matches or, where the match is `unsure`, whatever lies there.

    What lies there and is another's match counts only if it is as deep.
    """
    near, beside = _beside(rows[unsure], following)
    near = np.flatnonzero(unsure)[near]
    counts = ~np.isin(beside, other) | (following.depth_mm.to_numpy()[beside] >= rows.depth_mm.to_numpy()[near])
    sizes = following[["depth_mm", "length_mm", "measured_mm"]].iloc[np.r_[other, beside[counts]]]
    found = _together(len(rows), np.r_[own, near[counts]], sizes)
    found.loc[unsure & found.depth_mm.isna(), ["depth_mm", "length_mm"]] = 0.0
    return found.assign(measured=found.measured & ~unsure)


def _as_deep_as_ever(
    rows: pd.DataFrame, following: pd.DataFrame, successors: pd.DataFrame, own: Ints, other: Ints
) -> pd.DataFrame:
    """Each one's deepest match takes its depth, unless a crew measured that. So no pit fades away over several runs."""
    depth_mm = following.depth_mm.to_numpy(copy=True)
    takes = (depth_mm[other] == successors.depth_mm.to_numpy()[own]) & following.measured_mm.isna().to_numpy()[other]
    np.fmax.at(depth_mm, other[takes], rows.depth_mm.to_numpy()[own[takes]])
    return following.assign(depth_mm=depth_mm)


def _severe_and_lost(out: Stage, rows: pd.DataFrame, gone: pd.Series, successors: pd.DataFrame) -> pd.DataFrame:
    """Matching takes no heed of size. So one that the next run shows as far smaller is lost too, unless a crew measured it."""
    shallower = successors.depth_mm < np.minimum(_NEARLY * rows.depth_mm, rows.depth_mm - _FAR_SHALLOWER * rows.wall_mm)
    shorter = successors.length_mm < _FAR_SHORTER * rows.length_mm
    gone = gone | (shallower & ~successors.measured)
    doubted = rows[gone | (shorter & ~successors.measured)]
    doubted = doubted.assign(weak=_is_weak(out, doubted))
    return doubted[doubted.weak | (gone[doubted.index] & (doubted.depth_mm >= DEEP * doubted.wall_mm))]


def _listed_again(lost: pd.DataFrame, following: pd.DataFrame, carried: pd.DataFrame, last: pd.DataFrame) -> Bools:
    """Whether the last run lists something like it there. `lost` is on the odometer of the run that lost it.

    A neighbour that this run listed too is another anomaly, and stands for it only if it is as deep.
    """

    def is_there(rows: pd.DataFrame, listed: pd.DataFrame, share: float) -> Bools:
        own, other = _beside(rows, listed)
        found = _together(len(rows), own, listed.iloc[other]).set_axis(rows.index)
        long_enough = (found.length_mm >= _FAR_SHORTER * rows.length_mm) | ~rows.weak
        return ((found.depth_mm >= share * rows.depth_mm) & long_enough).to_numpy()

    return is_there(carried, last, 1) | (is_there(carried, last, _NEARLY) & ~is_there(lost, following, _NEARLY))


def _accounted_for(lost: pd.DataFrame, ledger: pd.DataFrame, seen_on: datetime.date) -> pd.Series:
    since = np.array([pd.isna(day) or day >= seen_on for day in ledger.made_by], bool)
    mended = ledger[ledger.in_place & (ledger.method != "recoat") & (since | (ledger.method != "cut_out"))]
    tight = mended[mended.method.isin(["cut_out", "welded_sleeve"])]
    return _wholly_under(tight, lost) | (_wholly_under(mended, lost) & (lost.surface != "internal"))


def _is_weak(out: Stage, rows: pd.DataFrame) -> pd.Series:
    """Too weak for MAOP, where sound pipe is not."""
    model, placed = out.line.reliability.burst_model, rows.assign(on_seam=np.nan)
    add_pipe(out.line, placed, placed.distance_m, placed.distance_m + placed.length_mm / 1000)
    safe_mpa = safe_pressure(model, burst_of(placed, model, placed.depth_mm, placed.length_mm), placed.design_factor)
    sound_mpa = safe_pressure(model, sound_pressure(placed, model), placed.design_factor)
    return (safe_mpa < placed.maop_mpa) & (placed.maop_mpa <= sound_mpa)


def _wholly_under(repairs: pd.DataFrame, lost: pd.DataFrame) -> pd.Series:
    spans = repairs.sort_values("from_m")[["from_m", "to_m"]].to_numpy() + np.array([-_REACH_M, _REACH_M])
    return lost.length_mm / 1000 <= room_under(spans, lost.distance_m.to_numpy())


def _of_kinds_no_longer_seen(out: Stage, features: Ref) -> pd.DataFrame:
    """Laminations, as the latest run that has any lists them. Not every tool sees them."""
    columns = ["run", "source_row", "kind", "distance_m", "depth_mm", "length_mm"]
    rows = out.read(features, columns, kind="lamination")
    order = rows.run.map({run.name: number for number, run in enumerate(out.line.inspections)})
    return rows[(order == order.max()) & (rows.run != out.line.inspections[-1].name)]
