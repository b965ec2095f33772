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
    """The mean and the sd, from [..., bin]."""
    mean = curves[..., 1:].sum(axis=-1)
    return mean, np.sqrt(np.maximum(curves[..., 1:] @ (2 * DEPTHS[1:] - 1) - mean**2, 0) + 1 / 12)


def forecast_anomalies(
    models: list[Model], anomalies: Anomalies, years: Floats, widening: float, stated: StatedGrowth | None
) -> Forecast:
    """`widening` is the sd of the logarithm of a factor on every fitted rate."""
    runs = models[0].evidence.runs
    tracks, track = distinct_tracks(runs)
    states = posterior(models, tracks)
    population = np.mean([model.population(model.last_run) for model in models], axis=0)
    tilt = np.zeros(track.size)
    if len(runs) > 1:
        traits = np.column_stack([anomalies.internal, np.log(anomalies.wall_mm)])
        tilt = fit_tilts(population, states, track, anomalies.distance_m, traits)
    weights = tilt_weights(population, min(tilt.var(), 0.5))

    # A kind is a way of growing: by the model at some tilt, not at all, or by the user's law in some wall.
    walls, wall = np.unique(anomalies.wall_mm.round(1), return_inverse=True)
    still = TILTS.size
    kind = np.select(
        [~anomalies.grows, anomalies.stated], [still, still + 1 + wall], np.digitize(tilt, (TILTS[1:] + TILTS[:-1]) / 2)
    )
    growths = [future_growth(models, year) for year in years.tolist()]
    cases, case = np.unique(kind * len(tracks) + track, return_inverse=True)
    curves, rates = np.empty((cases.size, years.size, BINS)), np.zeros((cases.size, RATES.size))
    for number in np.unique(kind):
        rows = np.flatnonzero(cases // len(tracks) == number)
        own = states[cases[rows] % len(tracks)]
        if number < still:
            own = widened(own * weights[number], widening)
            own /= own.sum(axis=(1, 2), keepdims=True)
            curves[rows], rates[rows] = depth_curves(own, growths), own.sum(axis=1)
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
