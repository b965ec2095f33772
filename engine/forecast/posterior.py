"""What a pit's readings say of its true depth and its rate, and how deep it will be."""

from typing import NamedTuple

import numpy as np

from engine.arrays import Floats, Ints
from engine.forecast import grid
from engine.forecast.data import UNKNOWN, UNLISTED
from engine.forecast.grid import BINS, CLASSES, RATES
from engine.forecast.model import Model, rate_classes
from engine.forecast.moving import add_weighed, steadily_grown
from engine.threads import in_threads

_CHUNK = 256  # states


def _likelihoods(model: Model, run: int) -> Floats:
    """[what the run read, true depth]. A reading before the last reaches the pit through a link, which may err."""
    chances = model.readings(run)
    read, unlisted = chances[:, :BINS], chances[:, UNLISTED]
    if run + 1 < len(model.evidence.runs):
        unlinked, mislinked = model.link_errors(run + 1)
        listed, anyones = 1 - unlisted, model.listed_means(run)
        read = (1 - mislinked) * read + mislinked * np.outer(listed, anyones / max(anyones.sum(), 1e-300))
        unlisted = unlisted + unlinked * listed
    return np.vstack([read.T, unlisted, np.ones(BINS), model.measurements(run).T]) + 1e-30


class _Step(NamedTuple):
    """The distinct ways in which the tracks begin, up to one run. Tracks that begin alike share the work."""

    before: Ints  # each one's row in the step before
    reading: Ints


def _steps(tracks: Ints) -> list[_Step]:
    """The last has a row for each track."""
    steps, start = [], np.zeros(len(tracks), np.int64)
    for readings in tracks.T[:-1]:
        distinct, start = np.unique(np.column_stack([start, readings]), axis=0, return_inverse=True)
        steps.append(_Step(*distinct.T))
    return [*steps, _Step(start, tracks[:, -1])]


def _before_the_last_reading(model: Model, steps: list[_Step]) -> Floats:
    """[row of the last step but one, class, depth], grown to the last run. They are not scaled to add up to 1."""
    states = model.population(0)[None].transpose(0, 2, 1)
    unborn = np.ones(1, bool)  # so far, the pit may not have existed
    for run, (before, reading) in enumerate(steps[:-1]):
        states = np.ascontiguousarray(states)[before] * _likelihoods(model, run)[reading][:, None]
        unborn = unborn[before] & np.isin(reading, [UNLISTED, UNKNOWN])
        years = model.interval(run + 1)
        states = model.grown(states.transpose(0, 2, 1), years).transpose(0, 2, 1)
        states[unborn] += model.born(run + 1, years).T
    return np.ascontiguousarray(states)


def posterior(models: list[Model], tracks: Ints) -> Floats:
    """The chance [track, depth, class] of each state at the last run, as the mean over the models.

    It starts from the line's population. At each run the states grow, and are multiplied by the chance of what was read.
    `tracks` is [track, run], as from `distinct_tracks`.

    Source: Bayes' rule, as a forward filter.

    >>> from engine.forecast.data import MEASURED, Evidence, Readings, Reporting
    >>> from engine.forecast.fit import fit_population
    >>> none, yes = np.full(1000, -1), np.full(1000, True)
    >>> depths = 9 + np.random.default_rng(0).geometric(0.1, 1000)  # 10 % or more, and mostly shallow
    >>> run = Readings(2020, depths, none, none, ~yes, yes, yes, yes, Reporting(10, False), 5.0)
    >>> model = fit_population(Evidence([run], age_years=20)).best
    >>> chances = posterior([model], np.array([[MEASURED + 25]])).sum(axis=2)  # 25 ± 1 % in the ditch
    >>> (chances @ grid.DEPTHS).round().tolist()
    [25.0]
    """
    steps, mean = _steps(tracks), np.zeros((len(tracks), CLASSES, BINS))
    before, reading = steps[-1]
    for model in models:
        states, likelihoods = _before_the_last_reading(model, steps), _likelihoods(model, len(steps) - 1)[reading]
        evidence = (states.sum(axis=1)[before] * likelihoods).sum(axis=1)
        add_weighed(states, before, likelihoods, 1 / (evidence * len(models)), mean)
    return mean.transpose(0, 2, 1)


def unlisted_pits(models: list[Model], listed: Floats) -> Floats:
    """[depth, class]: how many pits the last run is expected to have left out, given the pits it `listed` by true depth.

        pits × P(unlisted | depth) × (listed + 0.5) / (expected + 0.5)

    Where pits are few, the model's count is a guess. The ratio corrects it, and counts the pits at that depth or deeper.
    None is through the wall.

    Source: pigrun's own; see docs/forecast.md.

    >>> from engine.forecast.data import Evidence, Readings, Reporting
    >>> from engine.forecast.fit import fit_population
    >>> none, yes = np.full(1000, -1), np.full(1000, True)
    >>> depths = 9 + np.random.default_rng(0).geometric(0.1, 1000)  # 10 % or more, and mostly shallow
    >>> run = Readings(2020, depths, none, none, ~yes, yes, yes, yes, Reporting(10, False), 5.0)
    >>> model = fit_population(Evidence([run], age_years=20)).best
    >>> pits = model.population(0).sum(axis=1)
    >>> listed = pits * model.readings(0)[:, :BINS].sum(axis=1)  # just as expected, so the rest is unlisted
    >>> bool(np.allclose(unlisted_pits([model], listed).sum(axis=1)[:100], (pits - listed)[:100]))
    True
    """
    missed, expected = np.zeros((BINS, CLASSES)), np.zeros(BINS)
    for model in models:
        pits, unlisted = model.population(model.last_run), model.readings(model.last_run)[:, UNLISTED]
        missed += pits * unlisted[:, None] / len(models)
        expected += pits.sum(axis=1) * (1 - unlisted) / len(models)
    missed[-1] = 0  # a leak would have been found
    correction = (grid.at_least(listed) + 0.5) / (grid.at_least(expected) + 0.5)
    return missed * correction[:, None]


def widened(states: Floats, log_sd: float) -> Floats:
    """The states [..., class], with each rate times a lognormal factor of median 1. `log_sd` is the sd of its logarithm.

    Source: elementary probability.

    >>> chances = widened(np.eye(CLASSES)[17], 0.5)
    >>> round(float(np.sqrt(chances @ np.log(RATES / RATES[17]) ** 2)), 1)
    0.5
    """
    return states @ rate_classes(np.log(RATES), np.full(CLASSES, log_sd), 0.0) if log_sd else states


class Growth(NamedTuple):
    """The chances of each number of bins grown, in two parts that add up."""

    steady: Floats  # [class, bins grown], at a pit's own rate
    further: Floats  # [bins grown], if it wakes; else 0

    def in_all(self) -> Floats:
        """[class, bins grown]: the convolution of the two parts."""
        return self.steady @ grid.moves(self.further)


def future_growth(models: list[Model], years: float) -> Growth:
    """The growth in that time from the last run. Each of its parts is the mean over the models.

    Each pit grows steadily at the `future_pace`. The share that wakes also grows at a faster rate, from a random day on.

    Source: pigrun's own; see docs/forecast.md.

    >>> from engine.forecast.data import Evidence, Readings, Reporting
    >>> from engine.forecast.fit import fit_population
    >>> none, yes = np.full(1000, -1), np.full(1000, True)
    >>> depths = 9 + np.random.default_rng(0).geometric(0.1, 1000)  # 10 % or more, and mostly shallow
    >>> run = Readings(2020, depths, none, none, ~yes, yes, yes, yes, Reporting(10, False), 5.0)
    >>> model = fit_population(Evidence([run], age_years=20)).best
    >>> round(float(future_growth([model], 10.0).in_all()[2] @ grid.DEPTHS), 1)  # 0.11 % a year, and few wake
    1.1
    """
    steady, further = np.zeros((CLASSES, BINS)), np.zeros(BINS)
    for model in models:
        span = years * model.future_pace
        steady += grid.steady_growth(span)
        further += model.growth_if_woken(span)
    return Growth(steady / len(models), further / len(models))


def depth_curves(states: Floats, growths: list[Growth]) -> Floats:
    """[state, year, bin]: the chance of being in that bin or deeper, given each year's `future_growth`.

    It is Σ P(depth, class) × P(growth ≥ bin - depth | class). `states` is [state, depth, class].

    Source: elementary probability.

    >>> states = np.zeros((1, BINS, CLASSES))
    >>> states[0, [20, 30], 0] = 0.5
    >>> five_bins = Growth(np.tile(1.0 * (grid.DEPTHS == 3), (CLASSES, 1)), further=1.0 * (grid.DEPTHS == 2))
    >>> depth_curves(states, [five_bins])[0, 0, [25, 26, 35, 36]].tolist()
    [1.0, 0.5, 0.5, 0.0]
    """
    steady = np.array([growth.steady for growth in growths])
    reaching = grid.reaching(np.array([growth.further for growth in growths]))

    def curves(some: Floats) -> Floats:
        return (steadily_grown(np.ascontiguousarray(some), steady) @ reaching).transpose(1, 0, 2)

    return np.concatenate(in_threads(curves, np.array_split(states, len(states) // _CHUNK + 1)))


def unborn_curves(models: list[Model], years: Floats) -> Floats:
    """[year, bin]: how many pits born after the last run will be in that bin or deeper, as the mean over the models.

    Pits are born at depth 0, as often as in the last interval. Each grows from its own day on, and none wakes.

    Source: pigrun's own; see docs/forecast.md.

    >>> from engine.forecast.data import Evidence, Readings, Reporting
    >>> from engine.forecast.fit import fit_population
    >>> none, yes = np.full(1000, -1), np.full(1000, True)
    >>> depths = 9 + np.random.default_rng(0).geometric(0.1, 1000)  # 10 % or more, and mostly shallow
    >>> run = Readings(2020, depths, none, none, ~yes, yes, yes, yes, Reporting(10, False), 5.0)
    >>> model = fit_population(Evidence([run], age_years=20)).best
    >>> born = unborn_curves([model], np.array([10.0]))[0, 0]
    >>> round(float(born / model.population(0).sum()), 1)  # half as many as in the line's 20 years
    0.5
    """
    pits = np.zeros((years.size, BINS))
    for model in models:
        births = model.births(len(model.evidence.runs))
        pits += [span * births @ grid.growth_from_any_day(span) for span in (years * model.future_pace).tolist()]
    return grid.at_least(pits / len(models))
