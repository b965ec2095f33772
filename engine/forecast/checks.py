"""Whether the model can be believed: against the runs that it was fitted to, and against one that it was not."""

import math
from typing import NamedTuple

import numpy as np
from scipy import special

from engine.arrays import Floats, Ints
from engine.forecast import grid
from engine.forecast.data import Evidence, distinct_tracks, listed_counts
from engine.forecast.fit import Fit, fit_population
from engine.forecast.grid import BINS
from engine.forecast.posterior import future_growth, posterior, unborn_curves, unlisted_pits
from engine.forecast.tools import Tool, reading_chances
from engine.growth.reports import Reporting

DEPTHS_OVER = np.array([20, 30, 40, 50, 60, 70])
_TAIL = 0.025  # outside each end of the interval
_NOISIEST = 0.25  # of the wall


def _beyond(counts: Floats) -> Floats:
    return grid.at_least(counts)[..., DEPTHS_OVER + 1]


def fits_its_data(fit: Fit) -> bool:
    """Whether the model gives the last run's own deep counts, and describes a tool that could exist.

    Over each of 20, 30 … 70 % deep, the counts observed and expected must agree within a factor of two, beyond chance.
    The tool's sd at 20 % deep must be under 25 % of the wall. The last run must not be a copy of the one before.

    Source: pigrun's own; see docs/forecast.md.

    >>> from engine.forecast.data import Readings
    >>> none, yes = np.full(1000, -1), np.full(1000, True)
    >>> depths = 9 + np.random.default_rng(0).geometric(0.1, 1000)  # 10 % or more, and mostly shallow
    >>> run = Readings(2020, depths, none, none, ~yes, yes, yes, yes, Reporting(10, False), 5.0)
    >>> fits_its_data(fit_population(Evidence([run], age_years=20)))
    True
    """
    model, runs = fit.best, fit.best.evidence.runs
    last = len(runs) - 1
    expected = _beyond(model.listed_means(last)) * math.exp(model.values.get(f"share {last}", 0))
    observed = _beyond(listed_counts(runs[last]))
    expects_enough = observed <= 2 * expected + 4 * np.sqrt(expected) + 3
    finds_enough = expected <= 2 * observed + 4 * np.sqrt(observed) + 5
    near = expects_enough & finds_enough
    linked = runs[last].previous >= 0
    repeated = (
        last > 0
        and linked.mean() > 0.9
        and np.array_equal(runs[-2].reported[runs[-1].previous[linked]], runs[-1].reported[linked])
    )
    return bool(near.all() and model.noise(last).ordinary(0.2) < _NOISIEST and not repeated)


class Check(NamedTuple):
    """The last run, from the earlier ones alone."""

    # For each of DEPTHS_OVER, the anomalies listed deeper than it. The interval holds 95 %.
    expected: Floats
    low: Floats
    high: Floats
    observed: Floats
    # For each anomaly of the run before.
    reading: Floats  # [anomaly, 3]: the 10th, 50th and 90th percentiles of its next, if it is listed
    depth: Floats  # [anomaly, 2]: the mean and the 90th percentile of its true depth then

    @property
    def too_low(self) -> bool:
        """Whether the last run lists more than the interval allows, at any depth."""
        return bool((self.observed > self.high).any())

    @property
    def too_high(self) -> bool:
        """Whether it lists fewer, at any depth."""
        return bool((self.observed < self.low).any())

    @property
    def widening(self) -> float:
        """The sd of the logarithm of a factor on each rate: ln(observed/high)/3 at the worst depth, held from 0.1 to 0.5.

        It is 0 unless the forecast is too low.

        Source: pigrun's own.

        >>> round(Check(*np.array([[8.0], [5], [10], [20], [0], [0]])).widening, 3)  # ln 2 / 3
        0.231
        """
        shortfall = np.log(np.maximum(self.observed, 1) / np.maximum(self.high, 1)).max()
        return float(np.clip(shortfall / 3, 0.1, 0.5)) if self.too_low else 0.0


def check_forecast(evidence: Evidence) -> Check:
    """How many deep anomalies the last run should list, from the earlier runs alone. It needs two runs or more.

    Of the last run, only its threshold and what it covers are used. Its tool is taken to be much like the one before.
    Each count is Poisson. Its mean is lognormal, over the draws of the fit and six slightly different tools for each.

    Source: pigrun's own; see docs/forecast.md.

    >>> from engine.forecast.data import Readings
    >>> none, yes = np.full(1000, -1), np.full(1000, True)
    >>> depths = 9 + np.random.default_rng(0).geometric(0.1, 1000)  # 10 % or more, and mostly shallow
    >>> run = Readings(2020, depths, none, none, ~yes, yes, yes, yes, Reporting(10, False), 5.0)
    >>> leapt = run._replace(year=2021, reported=np.full(1000, 60))  # all 60 % deep, only a year later
    >>> check = check_forecast(Evidence([run, leapt], age_years=20))
    >>> int(check.observed[0]), check.too_low
    (1000, True)
    """
    before, last = evidence.runs[-2:]
    models, years = fit_population(evidence.earlier()).draws, last.year - before.year
    tracks, track = distinct_tracks(evidence.runs[:-1])
    still_there = np.bincount(track[before.counts & before.shared_with_next], minlength=len(tracks))
    listed = np.bincount(track[before.counts], minlength=len(tracks))
    rng, counts, other_tools = np.random.default_rng(0), [], []
    depths, readings = np.zeros((2, len(tracks), BINS))
    for model in models:
        moves = grid.moves(future_growth([model], years).in_all()).reshape(-1, BINS)
        states = posterior([model], tracks)
        own = states.transpose(0, 2, 1).reshape(len(tracks), len(moves)) @ moves
        missed = unlisted_pits([model], listed @ states.sum(axis=2))
        unborn = -np.diff(unborn_curves([model], np.array([years]))[0], append=0)
        pits = still_there @ own + missed.T.ravel() @ moves + unborn
        tool = _with_threshold(model.tool(len(evidence.runs) - 2), before.reporting, last.reporting)
        chances = reading_chances(tool)[:, :BINS]
        counts.append(_beyond(pits @ chances))
        other_tools += [_beyond(pits @ reading_chances(_another(tool, rng))[:, :BINS]) for _ in range(6)]
        depths += own / len(models)
        readings += own @ chances

    low, high = _interval(np.array(other_tools))
    comparable = last.reported[last.counts & last.shared_with_previous]
    observed = _beyond(np.bincount(comparable, minlength=BINS).astype(float))
    reading = np.column_stack([_percentile(readings, share) for share in (0.1, 0.5, 0.9)])
    reading[:, 1] = reading[:, 1].round()  # as a tally gives it
    depth = np.column_stack([depths @ grid.DEPTHS, _percentile(depths, 0.9)])
    return Check(np.mean(counts, axis=0), low, high, observed, reading[track], depth[track])


def _with_threshold(tool: Tool, own: Reporting, wanted: Reporting) -> Tool:
    piled = tool.listing.piled if own.piled == wanted.piled else float(wanted.piled)
    return tool._replace(listing=tool.listing._replace(first_bin=wanted.first_bin, piled=piled))


def _another(tool: Tool, rng: np.random.Generator) -> Tool:
    """It differs by about 1 % of the wall in bias, 3 % in gain, a fifth in noise, and a third in what it detects."""
    noise, bias, gain, detection = rng.standard_normal(4)
    return tool._replace(
        noise=tool.noise._replace(base=tool.noise.base * math.exp(0.2 * noise)),
        shown=tuple(depth * math.exp(0.03 * gain) + bias for depth in tool.shown),
        detection=tool.detection._replace(half_depth=tool.detection.half_depth * math.exp(0.3 * detection)),
    )


def _interval(means: Floats) -> tuple[Floats, Floats]:
    """For a Poisson count whose mean is lognormal, like these [draw, depth]."""
    logs = np.log(means + 1e-9)
    scores = special.ndtri((np.arange(400) + 0.5) / 400)
    rates = np.exp(np.minimum(logs.mean(axis=0) + logs.std(axis=0) * scores[:, None], 20))

    def least_count(share: float) -> Ints:
        low, high = np.full(means.shape[1], -1), np.full(means.shape[1], 2**31)
        while (high - low > 1).any():
            middle = np.maximum((low + high) // 2, 0)
            enough = special.pdtr(middle, rates).mean(axis=0) >= share
            low, high = np.where(enough, low, middle), np.where(enough, middle, high)
        return high

    return least_count(_TAIL).astype(float), least_count(1 - _TAIL).astype(float)


def _percentile(weights: Floats, share: float) -> Floats:
    """Of each row of [row, bin], a bin's weight being spread evenly across it."""
    below = np.cumsum(weights, axis=1)
    wanted, rows = share * below[:, -1], np.arange(len(weights))
    at = (below < wanted[:, None]).sum(axis=1)
    overshoot = (below[rows, at] - wanted) / np.maximum(weights[rows, at], 1e-300)  # as a share of that bin
    return np.clip(at + 0.5 - overshoot, 0, 100)
