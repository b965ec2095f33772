"""The depths that each anomaly of the last run has had."""

import numpy as np
import pandas as pd

from data_contracts.line.sources import Inspection
from engine.arrays import Floats, Ints
from tasks.runtime.dates import years_between
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage

_MAY_BE_MISSED = 0.25  # of the wall: a run that lists nothing at a place is trusted to have missed nothing deeper


def measured_depths(out: Stage, observations: Ref, matches: Ref | None) -> list[pd.DataFrame]:
    """For each run, its anomalies' `depth_mm`: that measured in the ditch, else that reported.

    Metal does not grow back, so a reading under an earlier measurement gives way to it. `measured` marks both.
    """
    runs: list[pd.DataFrame] = []
    floor = pd.Series(dtype=float)  # the measurements so far, by the row of the run before
    for run in out.line.inspections:
        rows = out.read(observations, ["source_row", "depth_mm", "wall_mm", "measured_mm"], run=run.name)
        carried = pd.Series(np.nan, index=rows.index)
        if matches and len(floor):
            links = out.read(matches, ["source_row_a", "source_row_b"], run_b=run.name, measures_growth=True)
            carried = rows.source_row.map(links.source_row_a.map(floor).groupby(links.source_row_b).max())
        known = rows.measured_mm.fillna(carried.where(carried > rows.depth_mm)).clip(upper=rows.wall_mm)
        floor = rows.measured_mm.fillna(carried).set_axis(rows.source_row).dropna()
        runs.append(rows.assign(depth_mm=known.fillna(rows.depth_mm), measured=known.notna()))
    return runs


def measured_lengths(out: Stage, observations: Ref, matches: Ref | None) -> pd.Series:
    """For each anomaly of the last run, the length last measured in the ditch, after this run or an earlier one."""
    by_row = pd.Series(dtype=float)
    for run in out.line.inspections:
        rows = out.read(observations, ["source_row", "measured_length_mm"], run=run.name)
        lengths = rows.measured_length_mm
        if matches and len(by_row):
            links = out.read(matches, ["source_row_a", "source_row_b"], run_b=run.name)
            carried = links.source_row_a.map(by_row).groupby(links.source_row_b).max()
            lengths = lengths.fillna(rows.source_row.map(carried))
        by_row = lengths.set_axis(rows.source_row).dropna()
    return lengths


def extent_of(run: Inspection, anomalies: pd.DataFrame) -> tuple[pd.Series, pd.Series]:
    """Each anomaly's upstream end in m, and its length in mm. One that measured longer in the ditch grows at both ends."""
    lead = 0.5 if run.tool.position == "middle" else float(run.reversed)
    length = pd.Series(np.fmax(anomalies.length_mm, anomalies.measured_length_mm))
    return anomalies.distance_m - lead * anomalies.length_mm / 1000 - (length - anomalies.length_mm) / 2000, length


class DepthHistory:
    def __init__(self, out: Stage, observations: Ref, matches: Ref | None, changes: Ref | None) -> None:
        self._out, self._matches, self._changes = out, matches, changes
        self._runs = measured_depths(out, observations, matches)
        self.last = self._runs[-1]

    def growth_since(self, anomaly: Ints, years: Floats) -> Floats:
        """As a share of the wall, from that many years before the last run (a negative number).

        Between two runs, a depth is interpolated. Where no earlier run tells, the growth is 0.
        """
        inspections = self._out.line.inspections
        growth, now = np.zeros(anomaly.size), self.last.iloc[anomaly]
        if not self._matches or not self._changes or not anomaly.size:
            return growth
        rows, depth = now.source_row.to_numpy(float), (now.depth_mm / now.wall_mm).to_numpy()
        for number in range(len(inspections) - 1, 0, -1):
            earlier, later = inspections[number - 1], inspections[number]
            start, end = (years_between(inspections[-1].date, run.date) for run in (earlier, later))
            share = np.clip((end - years) / (end - start), 0, 1)  # of the interval, which came after the day
            # Only a repair known to be there then makes something of an anomaly that the earlier run lacks.
            unlisted = np.where((share == 1) & np.isfinite(years), self._unlisted(number, rows), np.nan)
            rows, before = self._predecessors(number, rows)
            before = np.where(np.isnan(before), np.minimum(unlisted, depth), before)
            growth += share * np.nan_to_num(depth - before)
            depth = before
        return growth

    def _predecessors(self, number: int, rows: Floats) -> tuple[Floats, Floats]:
        """The row and the depth, in the run before, of the deepest match. NaN where there is none."""
        assert self._matches
        name, before = self._out.line.inspections[number].name, self._runs[number - 1]
        links = self._out.read(self._matches, ["source_row_a", "source_row_b"], run_b=name)
        depths = (before.depth_mm / before.wall_mm).set_axis(before.source_row)
        links = links.assign(depth=links.source_row_a.map(depths)).sort_values("depth", kind="stable")
        found = links.drop_duplicates("source_row_b", keep="last").set_index("source_row_b").reindex(rows)
        return found.source_row_a.to_numpy(float), found.depth.to_numpy(float)

    def _unlisted(self, number: int, rows: Floats) -> Floats:
        """The most that each new anomaly can have had in the run before. NaN for the others."""
        assert self._changes
        name, run = self._out.line.inspections[number].name, self._runs[number]
        new = self._out.read(self._changes, ["source_row", "nearby_depth_mm"], run_b=name, run=name, status="new")
        nearby = new.nearby_depth_mm / new.source_row.map(run.wall_mm.set_axis(run.source_row))
        return np.fmax(nearby, _MAY_BE_MISSED).set_axis(new.source_row).reindex(rows).to_numpy(float)
