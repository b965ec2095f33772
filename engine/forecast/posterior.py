"""What a pit's readings say of its true depth and its rate, and how deep it will be."""

import numpy as np

from engine.arrays import Floats, Ints
from engine.forecast import grid
from engine.forecast.data import UNKNOWN, UNLISTED
from engine.forecast.grid import BINS, CLASSES, RATES
from engine.forecast.model import Model, rate_classes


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


def _filtered(model: Model, tracks: Ints) -> Floats:
    """[track, depth, class] at the last run. Tracks that begin alike share the work."""
    states, start = model.population(0)[None], np.zeros(len(tracks), int)
    unborn = np.ones(1, bool)  # so far, the pit may not have existed
    for run in range(tracks.shape[1]):
        if run:
            years = model.interval(run)
            states = model.grown(states, years)
            states[unborn] += model.born(run, years)
        steps, start = np.unique(np.column_stack([start, tracks[:, run]]), axis=0, return_inverse=True)
        before, reading = steps.T
        states = states[before] * _likelihoods(model, run)[reading][:, :, None]
        unborn = unborn[before] & np.isin(reading, [UNLISTED, UNKNOWN])
    return (states / states.sum(axis=(1, 2), keepdims=True))[start]


def posterior(models: list[Model], tracks: Ints) -> Floats:
    """[track, depth, class] at the last run, as the mean over the models."""
    states = np.zeros((len(tracks), BINS, CLASSES))
    for model in models:
        states += _filtered(model, tracks)
    return states / len(models)


def unlisted_pits(models: list[Model], listed: Floats) -> Floats:
    """[depth, class]: how many the last run is expected to have left out, given the pits it `listed` by true depth.

    Where pits are few, the model's count is a guess. So it is scaled by how many were listed beside how many it expected.
    """
    missed, expected = np.zeros((BINS, CLASSES)), np.zeros(BINS)
    for model in models:
        pits, unlisted = model.population(model.last_run), model.readings(model.last_run)[:, UNLISTED]
        missed += pits * unlisted[:, None] / len(models)
        expected += pits.sum(axis=1) * (1 - unlisted) / len(models)
    missed[-1] = 0  # a leak would have been found
    return missed * ((grid.at_least(listed) + 0.5) / (grid.at_least(expected) + 0.5))[:, None]


def widened(states: Floats, log_sd: float) -> Floats:
    """Each rate times a lognormal factor of median 1."""
    return states @ rate_classes(np.log(RATES), np.full(CLASSES, log_sd), 0.0) if log_sd else states


def future_growth(models: list[Model], years: float) -> Floats:
    """[class, bins grown] in that time from the last run, waking included."""
    growth = np.zeros((CLASSES, BINS))
    for model in models:
        span = years * model.future_pace
        steady, share = grid.steady_growth(span), model.woken_share(span)
        growth += (1 - share) * steady + share * steady @ grid.moves(model.woken @ grid.growth_from_any_day(span))
    return growth / len(models)


def depth_curves(states: Floats, growths: list[Floats]) -> Floats:
    """[state, year, bin]: the chance of being in that bin or deeper, given each year's `future_growth`."""
    flat = states.transpose(0, 2, 1).reshape(len(states), CLASSES * BINS)
    each = [flat @ grid.reaching(growth).reshape(-1, BINS) for growth in growths]
    return np.stack(each, axis=1)


def unborn_curves(models: list[Model], years: Floats) -> Floats:
    """[year, bin]: how many pits born after the last run will be in that bin or deeper."""
    pits = np.zeros((years.size, BINS))
    for model in models:
        births = model.births(len(model.evidence.runs))
        pits += [span * births @ grid.growth_from_any_day(span) for span in (years * model.future_pace).tolist()]
    return grid.at_least(pits / len(models))
