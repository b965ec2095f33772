"""Each anomaly's forecast. Anomalies with the same readings and surroundings share one: their case."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from engine.arrays import Bools, Floats, Ints
from engine.forecast import grid
from engine.forecast.data import distinct_tracks
from engine.forecast.grid import BINS, DEPTHS, RATES
from engine.forecast.model import Model
from engine.forecast.posterior import depth_curves, future_growth, posterior, unborn_curves, unlisted_pits, widened
from engine.forecast.surroundings import TILTS, fit_tilts, tilt_weights
from engine.ordering import numbered

# Given a wall in mm and some years, the chance of each number of bins grown.
StatedGrowth = Callable[[float, float], Floats]


class Anomalies(NamedTuple):
    """Of the last run, in order of distance."""

    distance_m: Floats
    wall_mm: Floats
    internal: Bools
    grows: Bools
    stated: Bools  # it follows the user's law


class Forecast(NamedTuple):
    case: Ints  # for each anomaly
    tilt: Floats  # likewise
    curves: Floats  # [case, year, bin]: the chance of being in that bin or deeper
    rate_mean: Floats  # for each case, as it is now
    rate_sd: Floats
    unlisted: Floats  # [year, bin]: how many pits that the last run left out, or born since, are that deep


def depth_moments(curves: Floats) -> tuple[Floats, Floats]:
    """The mean and the sd of depth, in % of the wall, from the chances C(n) of being in bin n or deeper.

        mean = Σ C(n)        variance = Σ (2n - 1) C(n) - mean² + 1/12        for n from 1 to 100

    `curves` is [..., bin]. The 1/12 is the variance within one bin.

    Source: elementary probability.

    >>> half_and_half = ((DEPTHS <= 20) * 0.5) + ((DEPTHS <= 30) * 0.5)
    >>> np.round(depth_moments(half_and_half), 3).tolist()  # √(25 + 1/12)
    [25.0, 5.008]
    """
    mean = curves[..., 1:].sum(axis=-1)
    mean_square = curves[..., 1:] @ (2 * DEPTHS[1:] - 1)
    return mean, np.sqrt(np.maximum(mean_square - mean**2, 0) + 1 / 12)


def forecast_anomalies(
    models: list[Model], anomalies: Anomalies, years: Floats, widening: float, stated: StatedGrowth | None
) -> Forecast:
    """The depth of each anomaly in each year, as chances, and that of the unlisted pits. Rates are in % of the wall a year.

    An anomaly's `posterior` is tilted by its surroundings, if there are two runs or more.
    It then grows by the models, by the `stated` law, or not at all. `years` count from the last run.
    `widening` is the sd of the logarithm of a factor on every fitted rate.

    Source: pigrun's own; see docs/forecast.md.

    >>> from engine.forecast.data import Evidence, Readings, Reporting
    >>> from engine.forecast.fit import fit_population
    >>> none, yes = np.full(1000, -1), np.full(1000, True)
    >>> depths = 9 + np.random.default_rng(0).geometric(0.1, 1000)  # 10 % or more, and mostly shallow
    >>> run = Readings(2020, depths, none, none, ~yes, yes, yes, yes, Reporting(10, False), 5.0)
    >>> model = fit_population(Evidence([run._replace(measured=np.r_[12, none[1:]])], 20)).best  # one is dug: 12 % deep
    >>> anomalies = Anomalies(np.arange(1000.0), np.full(1000, 10.0), ~yes, grows=yes, stated=yes)
    >>> law = lambda wall_mm, years: grid.stated_growth("normal", 0.2, 0, wall_mm, years)
    >>> found = forecast_anomalies([model], anomalies, np.array([0.0, 5]), widening=0, stated=law)
    >>> depth_moments(found.curves[found.case[0]])[0].round().tolist()  # at 0.2 mm, or 2 %, a year
    [12.0, 22.0]
    """
    runs = models[0].evidence.runs
    tracks, track = distinct_tracks(runs)
    states = np.ascontiguousarray(posterior(models, tracks))
    population = np.mean([model.population(model.last_run) for model in models], axis=0)
    tilt = np.zeros(track.size)
    if len(runs) > 1:
        traits = np.column_stack([anomalies.internal, np.log(anomalies.wall_mm)])
        tilt = fit_tilts(population, states, track, anomalies.distance_m, traits)
    weights = tilt_weights(population, min(tilt.var(), 0.5))

    # A kind is a way of growing: by the model at some tilt, not at all, or by the user's law in some wall.
    tenths, wall = numbered(np.round(10 * anomalies.wall_mm).astype(int))
    walls = tenths / 10
    still = TILTS.size
    nearest_tilt = np.digitize(tilt, (TILTS[1:] + TILTS[:-1]) / 2)
    growing_kind = np.where(anomalies.stated, still + 1 + wall, nearest_tilt)
    kind = np.where(anomalies.grows, growing_kind, still)
    growths = [future_growth(models, year) for year in years.tolist()]
    cases, case = numbered(kind * len(tracks) + track)
    curves, rates = np.empty((cases.size, years.size, BINS)), np.zeros((cases.size, RATES.size))
    for number in np.unique(cases // len(tracks)):
        rows = np.flatnonzero(cases // len(tracks) == number)
        own = states[cases[rows] % len(tracks)]
        if number < still:
            own = widened(np.multiply(own, weights[number], out=own), widening)
            by_class = np.ones(BINS) @ own
            total = by_class.sum(axis=1, keepdims=True)
            curves[rows], rates[rows] = depth_curves(own, growths) / total[:, None], by_class / total
        elif number == still or stated is None:
            curves[rows] = grid.at_least(own.sum(axis=2))[:, None]
        else:
            curves[rows] = _by_stated_law(own, stated, walls[number - still - 1], years)

    speeds = RATES * np.mean([model.future_pace for model in models])
    mean = rates @ speeds
    sd = np.sqrt(np.maximum(rates @ speeds**2 - mean**2, 0))
    listed = np.bincount(track[runs[-1].counts], minlength=len(tracks)) @ states.sum(axis=2)
    missed, unborn = unlisted_pits(models, listed)[None], unborn_curves(models, years)
    if stated:
        unlisted = _unlisted_by_stated_law(missed, unborn, stated, float(np.median(anomalies.wall_mm)), years)
    else:
        unlisted = depth_curves(widened(missed, widening), growths)[0] + unborn
    return Forecast(case, tilt, np.clip(curves, 0, 1), mean, sd, unlisted)


def _by_stated_law(states: Floats, stated: StatedGrowth, wall_mm: float, years: Floats) -> Floats:
    depths = states.sum(axis=2)
    return np.stack([depths @ grid.reaching(stated(wall_mm, year)) for year in years], axis=1)


def _unlisted_by_stated_law(
    pits: Floats, unborn: Floats, stated: StatedGrowth, wall_mm: float, years: Floats
) -> Floats:
    ages = (np.arange(8) + 0.5) / 8
    grown = np.array([np.mean([stated(wall_mm, year * age) for age in ages], axis=0) for year in years])
    return _by_stated_law(pits, stated, wall_mm, years)[0] + unborn[:, :1] * grid.at_least(grown)
