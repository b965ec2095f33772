"""What the model is fitted to."""

from typing import NamedTuple

import numpy as np

from engine.arrays import Bools, Floats, Ints
from engine.forecast.grid import BINS
from engine.growth.reports import Reporting
from engine.ordering import numbered

# A reading is its bin, or one of these. A depth measured in the ditch is MEASURED plus its bin.
UNLISTED, UNKNOWN, MEASURED = BINS, BINS + 1, BINS + 2
_MOST_TRACKS = 2500


class Readings(NamedTuple):
    """One run's anomalies, in order of distance."""

    year: float
    reported: Ints
    measured: Ints  # in the ditch, else -1
    previous: Ints  # the same anomaly in the run before, else -1
    unlisted_before: Bools  # the run before passed here, and listed nothing near
    counts: Bools  # it is free to corrode, so is one of the population
    shared_with_previous: Bools  # the run before covered its place
    shared_with_next: Bools  # the next run did, and shows no repair there
    reporting: Reporting  # its bias, a share of the wall, is what anomalies that cannot grow show
    declared_sd: float  # in %
    ditch_sd: float = 1.0
    reads_shallow: bool = False  # against the run before, by more than noise explains
    late: Bools | bool = False  # it was measured so long after the run that it says nothing of the tool

    @property
    def tests_the_tool(self) -> Bools:
        """Whether each anomaly was measured in the ditch, and soon enough after the run."""
        return (self.measured >= 0) & ~np.asarray(self.late)


class Evidence(NamedTuple):
    runs: list[Readings]
    age_years: float | None  # of the line, at its first run
    onset_share: float | None = None  # of that age, for which every pit has grown, if the user says so

    @property
    def tools_disagree(self) -> bool:
        """If one run reads shallow, another may read deep, so no change in the mean is taken at face value."""
        return any(run.reads_shallow for run in self.runs)

    def earlier(self) -> "Evidence":
        """Without the last run."""
        return self._replace(runs=self.runs[:-1])


def listed_counts(run: Readings) -> Floats:
    """How many anomalies the run lists at each reading. Only those that are free to corrode count.

    >>> none, yes = np.full(3, -1), np.full(3, True)
    >>> run = Readings(2020, np.array([20, 20, 35]), none, none, ~yes, yes, yes, yes, Reporting(10, False), 5.0)
    >>> listed_counts(run)[[20, 35]].tolist()
    [2.0, 1.0]
    """
    return np.bincount(run.reported[run.counts], minlength=BINS).astype(float)


def pair_counts(before: Readings, after: Readings) -> Floats:
    """How many anomalies have each [reading before, reading after], where either may be UNLISTED.

    Only those count that are free to corrode, in pipe that both runs saw.

    >>> none, yes = np.full(3, -1), np.full(3, True)
    >>> run = Readings(2020, np.array([20, 20, 35]), none, none, ~yes, yes, yes, yes, Reporting(10, False), 5.0)
    >>> table = pair_counts(run, run._replace(reported=np.array([24, 12, 40]), previous=np.array([0, -1, 2])))
    >>> np.argwhere(table).tolist() == [[20, 24], [20, UNLISTED], [35, 40], [UNLISTED, 12]]
    True
    """
    earlier, later = before.counts & before.shared_with_next, after.counts & after.shared_with_previous
    linked = np.flatnonzero(after.previous >= 0)
    both = linked[later[linked] & earlier[after.previous[linked]]]
    cells = (BINS + 1) * before.reported[after.previous[both]] + after.reported[both]
    table = np.bincount(cells, minlength=(BINS + 1) ** 2).reshape(BINS + 1, -1).astype(float)
    earlier[after.previous[linked]] = later[linked] = False
    table[:BINS, UNLISTED] = np.bincount(before.reported[earlier], minlength=BINS)
    table[UNLISTED, :BINS] = np.bincount(after.reported[later], minlength=BINS)
    return table


def ditch_counts(run: Readings) -> Floats:
    """How many of the excavations that test the tool have each [reading, measured depth].

    >>> none, yes = np.full(3, -1), np.full(3, True)
    >>> run = Readings(2020, np.array([20, 20, 35]), none, none, ~yes, yes, yes, yes, Reporting(10, False), 5.0)
    >>> np.argwhere(ditch_counts(run._replace(measured=np.array([-1, -1, 31])))).tolist()
    [[35, 31]]
    """
    table, dug = np.zeros((BINS, BINS)), run.tests_the_tool
    np.add.at(table, (run.reported[dug], run.measured[dug]), 1)
    return table


def _tracks(runs: list[Readings]) -> Ints:
    """[anomaly of the last run, run]: what each run read of it."""
    row = np.arange(runs[-1].reported.size)
    found, absent = [], np.full(row.size, UNKNOWN)
    for run in runs[::-1]:
        seen = row >= 0
        reading = absent.copy()
        at = row[seen]
        reading[seen] = np.where(run.measured[at] >= 0, MEASURED + run.measured[at], run.reported[at])
        found.append(reading)
        absent[seen] = np.where(run.unlisted_before[at], UNLISTED, UNKNOWN)
        row = np.r_[run.previous, -1][row]
    return np.column_stack(found[::-1])


def distinct_tracks(runs: list[Readings]) -> tuple[Ints, Ints]:
    """The distinct tracks [track, run], and the track of each anomaly of the last run. A track is what each run read of it.

    Where there are over 2,500, earlier readings are rounded, the oldest most. The last run's readings stay exact.

    >>> none, yes = np.full(3, -1), np.full(3, True)
    >>> run = Readings(2020, np.array([20, 20, 35]), none, none, ~yes, yes, yes, yes, Reporting(10, False), 5.0)
    >>> tracks, track = distinct_tracks([run])
    >>> tracks.tolist(), track.tolist()
    ([[20], [35]], [0, 0, 1])
    """
    exact = tracks = _tracks(runs)
    for coarseness in (0.15, 0.25, 0.4, 0.6, 1, 2, None):
        track = np.zeros(len(tracks), int)
        for readings in tracks.T:
            distinct, track = numbered(track * (MEASURED + BINS) + readings)
        if distinct.size <= _MOST_TRACKS or coarseness is None:
            break
        tracks = exact.copy()
        for run in range(len(runs) - 1):
            tracks[:, run] = _rounded(exact[:, run], coarseness * (len(runs) - 1 - run))
    one_of_each = np.zeros(distinct.size, int)
    one_of_each[track] = np.arange(track.size)
    return tracks[one_of_each], track


def _rounded(readings: Ints, step: float) -> Ints:
    """To the mean of those in one step of the square root, so that shallow readings keep their detail."""
    listed = readings < BINS
    band = (np.sqrt(readings[listed]) / step).astype(int)
    rounded = readings.copy()
    band_mean = np.bincount(band, readings[listed]) / np.maximum(np.bincount(band), 1)
    rounded[listed] = np.round(band_mean)[band]
    return rounded
