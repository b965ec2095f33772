"""Severe anomalies and laminations of earlier runs that the last does not list. Nothing assesses them."""

import datetime
import itertools
from collections.abc import Sequence

import numpy as np
import pandas as pd

from data_contracts.line.sources import Inspection
from engine.burst import safe_pressure
from engine.runs.alignment import Alignment
from engine.spans import overlapping_pairs, room_under
from tasks.inspection.validate.measures import DEEP
from tasks.runtime.messages import Message
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage
from tasks.threats.metal_loss.pressures import burst_of, sound_pressure
from tasks.threats.rules.surroundings import add_pipe

_COLUMNS = ["source_row", "kind", "depth_mm", "measured_mm", "wall_mm", "length_mm", "surface", "smys_mpa"]
_NEARLY = 0.6  # of its depth: two tools differ
_REACH_M = 0.3  # for the error of carrying a position from one run to the next


def write_unmatched(
    out: Stage, features: Ref, observations: Ref, changes: Ref, alignment: Ref, ledger: pd.DataFrame
) -> None:
    """One that a sleeve or a cut-out accounts for is left out. If the last run lists no metal loss, all the others count."""
    runs, not_seen = out.line.inspections, Message("kind_not_listed_since", run=out.line.inspections[-1].name)
    listed = out.read(observations, ["distance_m", "depth_mm"], run=runs[-1].name)
    statuses = ["vanished"] if len(listed) else ["vanished", "ambiguous", "not_covered"]
    parts = []
    for number, (before, after) in enumerate(itertools.pairwise(runs)):
        later = runs[number + 2 :]
        wanted = statuses + ["not_covered"] * bool(later)  # a later run may have gone farther
        lost = out.read(changes, ["source_row", "distance_m"], run=before.name, run_b=after.name, status=wanted)
        lost = lost.merge(out.read(observations, _COLUMNS, run=before.name), on="source_row")
        lost = lost.assign(run=before.name, reason=not_seen, depth_mm=lost.measured_mm.fillna(lost.depth_mm))
        if later:
            lost = _still_lost(out, lost, alignment, later, listed)
        if len(listed):
            lost = lost[_is_severe(out, lost)].assign(reason=Message("deep_and_unmatched", run=runs[-1].name))
        parts.append(lost[~_accounted_for(lost, ledger, before.date)])
    unseen = _of_kinds_no_longer_seen(out, features).assign(reason=not_seen)
    out.write("unmatched", pd.concat([*parts, unseen], ignore_index=True).drop_duplicates(["run", "source_row"]))


def _still_lost(
    out: Stage, lost: pd.DataFrame, alignment: Ref, later: Sequence[Inspection], listed: pd.DataFrame
) -> pd.DataFrame:
    """Carried through the later runs. One that the last lists again there, and nearly as deep, is assessed with that run."""
    distance_m = lost.distance_m.to_numpy()
    for run in later:
        ties = out.read(alignment, run_b=run.name)
        tie = Alignment("", ties.distance_a_m.to_numpy(), ties.distance_b_m.to_numpy(), bool(ties.reversed.any()))
        distance_m = tie.onto_later(distance_m)
    reach_m = _REACH_M + lost.length_mm.to_numpy() / 1000
    places = listed[["distance_m", "distance_m"]].to_numpy()
    own, other = overlapping_pairs(distance_m - reach_m, distance_m + reach_m, places)
    again = own[listed.depth_mm.to_numpy()[other] >= _NEARLY * lost.depth_mm.to_numpy()[own]]
    return lost.assign(distance_m=distance_m).drop(lost.index[again])


def _accounted_for(lost: pd.DataFrame, ledger: pd.DataFrame, seen_on: datetime.date) -> pd.Series:
    since = np.array([pd.isna(day) or day >= seen_on for day in ledger.made_by], bool)
    mended = ledger[ledger.in_place & (ledger.method != "recoat") & (since | (ledger.method != "cut_out"))]
    tight = mended[mended.method.isin(["cut_out", "welded_sleeve"])]
    return _wholly_under(tight, lost) | (_wholly_under(mended, lost) & (lost.surface != "internal"))


def _is_severe(out: Stage, rows: pd.DataFrame) -> pd.Series:
    """Deep, or too weak for MAOP where sound pipe is not."""
    model, placed = out.line.reliability.burst_model, rows.assign(on_seam=np.nan)
    add_pipe(out.line, placed, placed.distance_m, placed.distance_m + placed.length_mm / 1000)
    safe_mpa = safe_pressure(model, burst_of(placed, model, placed.depth_mm, placed.length_mm), placed.design_factor)
    sound_mpa = safe_pressure(model, sound_pressure(placed, model), placed.design_factor)
    return (rows.depth_mm >= DEEP * rows.wall_mm) | ((safe_mpa < placed.maop_mpa) & (placed.maop_mpa <= sound_mpa))


def _wholly_under(repairs: pd.DataFrame, lost: pd.DataFrame) -> pd.Series:
    spans = repairs.sort_values("from_m")[["from_m", "to_m"]].to_numpy() + np.array([-_REACH_M, _REACH_M])
    return lost.length_mm / 1000 <= room_under(spans, lost.distance_m.to_numpy())


def _of_kinds_no_longer_seen(out: Stage, features: Ref) -> pd.DataFrame:
    """Laminations, as the latest run that has any lists them. Not every tool sees them."""
    columns = ["run", "source_row", "kind", "distance_m", "depth_mm", "length_mm"]
    rows = out.read(features, columns, kind="lamination")
    order = rows.run.map({run.name: number for number, run in enumerate(out.line.inspections)})
    return rows[(order == order.max()) & (rows.run != out.line.inspections[-1].name)]
