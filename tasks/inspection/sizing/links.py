"""Which anomaly each measurement in the ditch is of."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from engine.arrays import Bools, Floats, Ints
from engine.clusters import clock_gap
from tasks.inspection.ingest.angles import read_clock
from tasks.inspection.reading.records import holds_dates, years_in
from tasks.inspection.reading.table import Table

REACH_M = 0.5
_ON_THE_SPOT_M, _ON_THE_SPOT_DEG = 0.15, 30
_ODOMETER_ERROR_M = 20


class Links(NamedTuple):
    anomaly: Ints  # the row of `anomalies`, else -1
    sure: Bools  # by its identifier, or on the spot
    has_distance: Bools


def link(table: Table, anomalies: pd.DataFrame, clusters: Bools) -> Links:
    """By identifier, or else by position. Dig numbers can pass for identifiers, so a position that fits another wins."""
    linked = pd.Index(anomalies.anomaly_id).get_indexer(table.text("id"))
    unknown = np.full(len(table), np.nan)
    distance = table.scaled("distance").values if "distance" in table.mapping else unknown
    clock = read_clock(table).values if "clock" in table.mapping else unknown
    start = anomalies.distance_m.to_numpy()
    end, sure = start + anomalies.length_mm.to_numpy() / 1000, linked >= 0
    for row in np.flatnonzero(np.isfinite(distance)):
        off_m, named = np.maximum(start - distance[row], distance[row] - end).clip(0), linked[row]
        off_deg = np.nan_to_num(clock_gap(anomalies.clock_deg.to_numpy(), clock[row]))
        near = np.flatnonzero(off_m <= REACH_M)
        if named >= 0 and off_m[named] <= min(off_m.min() + _ON_THE_SPOT_M, _ODOMETER_ERROR_M):
            sure[row] = off_m[named] <= REACH_M and off_deg[named] <= _ON_THE_SPOT_DEG
            continue
        if named >= 0 and off_m[named] <= _ODOMETER_ERROR_M and not near.size:
            sure[row] = False
            continue
        from_start = np.abs(start - distance[row])
        at_start = near[from_start[near] <= REACH_M]  # a tally's distance is the start
        near, off = (at_start, from_start) if at_start.size else (near, off_m)
        found = linked[row] = _clearly_nearest(near, off[near], off_deg[near])
        # A spot in a cluster, or far along a defect, need not be its deepest.
        on_the_spot = found >= 0 and from_start[found] <= _ON_THE_SPOT_M and off_deg[found] <= _ON_THE_SPOT_DEG
        sure[row] = on_the_spot and not clusters[found]
    return Links(linked, sure, np.isfinite(distance))


def _clearly_nearest(near: Ints, off_m: Floats, off_deg: Floats) -> int:
    gap = pd.Series(np.hypot(off_m / 0.1, off_deg / 10), near)
    gap = gap[gap < 6].sort_values()
    return gap.index[0] if len(gap) == 1 or (len(gap) and gap.iloc[1] > 2 * gap.iloc[0]) else -1


def dated_before(table: Table, year: int) -> Bools:
    """The rows that have dates, all of an earlier year."""
    columns = [c for c in table.unread() if {"date", "year"}.intersection(table.vocabulary.words(c.header))]
    dates = [table.cells(column) for column in columns if holds_dates(table, column)]
    latest = [max((y for cells in dates for y in years_in(cells[at])), default=year) for at in range(len(table))]
    return np.array(latest) < year
