"""Deep anomalies of the run before that the last run does not list. Nothing assesses them."""

import numpy as np
import pandas as pd

from engine.spans import room_under
from tasks.inspection.validate.measures import DEEP
from tasks.runtime.messages import Message
from tasks.runtime.stage import Ref, Stage

_REACH_M = 0.3  # for the error of carrying a position from one run to the next


def write_unmatched(out: Stage, observations: Ref, changes: Ref, ledger: pd.DataFrame) -> None:
    """One that a sleeve or a cut-out accounts for is left out."""
    before, last = out.line.inspections[-2:]
    lost = out.read(changes, ["source_row", "distance_m"], run=before.name, run_b=last.name, status="vanished")
    seen = out.read(
        observations, ["source_row", "kind", "depth_mm", "measured_mm", "wall_mm", "length_mm"], run=before.name
    )
    lost = lost.merge(seen, on="source_row")
    lost["depth_mm"] = lost.measured_mm.fillna(lost.depth_mm)
    since = np.array([pd.isna(day) or day >= before.date for day in ledger.made_by], bool)
    mended = ledger[ledger.in_place & (ledger.method != "recoat") & (since | (ledger.method != "cut_out"))]
    spans = mended[["from_m", "to_m"]].to_numpy() + np.array([-_REACH_M, _REACH_M])
    lost = lost[(lost.depth_mm >= DEEP * lost.wall_mm) & (room_under(spans, lost.distance_m.to_numpy()) < 0)]
    out.write("unmatched", lost.assign(run=before.name, reason=Message("deep_and_unmatched", run=last.name)))
