"""The runs and their links, as the engine takes them."""

import numpy as np
import pandas as pd

from engine.growth.history import RunDepths
from engine.growth.reports import reporting
from tasks.inspection.sizing.history import measured_depths
from tasks.runtime.dates import years_between
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage

_COLUMNS = [
    "source_row",
    "kind",
    "distance_m",
    "surface",
    "depth_mm",
    "wall_mm",
    "depth_sd_mm",
    "depth_bias_mm",
    "repaired",
    "recoated",
]


def linked_runs(out: Stage, observations: Ref, matches: Ref, changes: Ref) -> list[RunDepths]:
    runs: list[RunDepths] = []
    rows_before = pd.Index([])
    for run, known in zip(out.line.inspections, measured_depths(out, observations, matches), strict=True):
        rows = out.read(observations, _COLUMNS, run=run.name)
        index = pd.Index(rows.source_row)
        previous, confidence, unseen = np.full(len(rows), -1), np.zeros(len(rows)), np.full(len(rows), np.nan)
        if runs:
            links = out.read(
                matches, ["source_row_a", "source_row_b", "confidence"], run_b=run.name, measures_growth=True
            )
            at = index.get_indexer(links.source_row_b)
            previous[at], confidence[at] = rows_before.get_indexer(links.source_row_a), links.confidence
            seen = out.read(changes, ["source_row", "status", "nearby_depth_mm"], run_b=run.name, run=run.name)
            seen = seen[seen.status != "not_covered"]
            unseen[index.get_indexer(seen.source_row)] = seen.nearby_depth_mm
            # A run with no anomaly shows no threshold: take the usual one.
            threshold = reporting(runs[-1].depth).threshold if runs[-1].depth.size else 0.1
            unseen = np.maximum(unseen / rows.wall_mm.to_numpy(), threshold)
        internal = (rows.surface == "internal").to_numpy()
        shielded = (rows.repaired | rows.recoated).to_numpy() & ~internal
        bias = (rows.depth_bias_mm / rows.wall_mm).median(skipna=False)
        # The engine takes the run's bias off every depth, and a measured one has none.
        rows["depth_mm"] = known.depth_mm + known.measured * np.nan_to_num(bias) * rows.wall_mm
        runs.append(
            RunDepths(
                year=years_between(out.line.inspections[0].date, run.date),
                depth=(rows.depth_mm / rows.wall_mm).to_numpy(),
                wall_mm=rows.wall_mm.to_numpy(),
                distance_m=rows.distance_m.to_numpy(),
                internal=internal,
                dormant=(rows.kind == "manufacturing").to_numpy() | shielded,
                previous=previous,
                confidence=confidence,
                unseen_depth=unseen,
                noise=float((rows.depth_sd_mm / rows.wall_mm).median()) if len(rows) else 0.078,
                noise_stated=run.tool.depth_tolerance is not None or bool(np.isfinite(bias)),
                bias=float(bias) if np.isfinite(bias) else None,
            )
        )
        rows_before = index
    return runs
