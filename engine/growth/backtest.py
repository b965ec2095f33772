"""Predicting the last run from the earlier ones alone. Depths and errors are shares of the wall."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy import special

from engine.arrays import Floats, Ints
from engine.growth.history import RunDepths, fit_history, tracks
from engine.growth.individual import own_rates
from engine.growth.reports import reporting


class BackTest(NamedTuple):
    """For each growing anomaly that the last two runs both list."""

    row: Ints  # in the last run
    runs_seen: Ints  # before the last
    reported: Floats
    predicted: Floats
    low: Floats  # the central 80 % of what the last run should report
    high: Floats
    cautious: Floats  # the mean depth that Pf uses
    cautious_high: Floats  # and its 90th percentile
    no_growth: Floats
    pit_to_pit: Floats  # NaN where only one run had it


def back_test(runs: Sequence[RunDepths], law: str, fit: str) -> BackTest | None:
    """None where the earlier runs give no law. Of the last run, only its threshold and its links are used."""
    earlier, before, last = runs[:-1], runs[-2], runs[-1]
    history = fit_history(earlier, law, fit, every_fit=fit != "maximum_likelihood")
    j = np.flatnonzero((last.previous >= 0) & ~last.dormant)
    j = j[~before.dormant[last.previous[j]]]
    if not history.used or not j.size:
        return None
    i, rates, wall = last.previous[j], own_rates(earlier, history), last.wall_mm[j]

    span = (last.year - rates.anchor_year[i]) / wall
    centre = rates.anchor_depth[i] + rates.mean[i] * span
    # Where the earlier tools did not keep to their tolerances, the last is expected to be like them.
    noise = history.noise[-1].sd(centre) if history.noise_refitted else last.noise
    centre += history.reporting[-1].bias
    sd = np.sqrt(rates.anchor_sd[i] ** 2 + (rates.sd[i] * span) ** 2 + noise**2)
    report = reporting(last.depth)
    hidden = 0 if report.piled else np.minimum(special.ndtr((report.threshold - 0.005 - centre) / sd), 0.999)
    low, predicted, high = (
        np.clip(centre + sd * special.ndtri(hidden + (1 - hidden) * share), report.threshold, 1)
        for share in (0.1, 0.5, 0.9)
    )

    span = (last.year - before.year) / wall
    cautious = before.depth[i] - (before.bias or 0) + rates.cautious_mean[i] * span
    cautious_high = cautious + special.ndtri(0.9) * np.hypot(before.noise, rates.cautious_sd[i] * span)
    seen = (tracks(earlier) >= 0).sum(axis=0)[i]
    return BackTest(
        j, seen, last.depth[j], predicted, low, high, cautious, cautious_high, before.depth[i], pit_to_pit(runs, i)
    )


def pit_to_pit(runs: Sequence[RunDepths], rows: Ints) -> Floats:
    """For those rows of the run before the last: the straight line through their last two depths, or NaN."""
    oldest, before, last = runs[-3:]
    change = before.depth[rows] - np.r_[oldest.depth, np.nan][before.previous[rows]]
    return before.depth[rows] + change * (last.year - before.year) / (before.year - oldest.year)
