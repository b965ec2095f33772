"""The line's pits and its tools, for one value of the parameters.

Pits are a Poisson process over depth and rate. Each keeps its rate until it wakes, when it draws a faster one.
New ones are born at depth 0. A run detects a pit with a chance that rises with its depth, reads it with
an error that is at times wild, and lists it if the reading passes its threshold.
"""

import copy
import functools
import math

import numpy as np

from engine.arrays import Floats
from engine.forecast import grid
from engine.forecast.data import UNLISTED, Evidence
from engine.forecast.grid import BINS, DEPTHS, LOG_DEPTHS, RATE_EDGES
from engine.forecast.moving import grown_by_class
from engine.forecast.priors import (
    DEPTH_KNOTS,
    DETECTION_SLOPE,
    MOST_WAKING,
    POOREST_HALF_DETECTED,
    RATE_KNOTS,
    SPREAD_KNOTS,
    step_names,
)
from engine.forecast.tools import SHOWN_KNOTS, Detection, Listing, Tool, ditch_readings, reading_chances
from engine.growth.reports import Noise

_RARE_PITS = 0.5  # expected in any line, at any depth: so a lone deep reading is never put down to noise alone
_SCORES = np.linspace(-14, 8, 441)


def _expit(logit: float) -> float:
    return 1 / (1 + math.exp(-max(logit, -700)))


def rate_classes(log_mean: Floats, log_sd: Floats, law: float) -> Floats:
    """The chance [..., class] of each class of rate, given the mean and the sd of ln(rate in % of the wall a year).

    The law is a generalised gamma of shape q = `law`: 0 is the lognormal, and 1 the Weibull.
    ln(rate) is linear in a variable w whose density goes as exp((q w - exp(q w))/q²), for w from -14 to 8.
    `log_sd` must be over 0. The last class takes all faster rates.

    Source: Prentice (1974), second-hand.

    >>> log_mean, log_sd = np.log(np.array(0.42)), np.array(0.5)  # six classes lie under 0.42
    >>> [round(float(rate_classes(log_mean, log_sd, law)[:6].sum()), 2) for law in (0, 1)]  # 1/2; 1 - exp(-exp(-0.5772))
    [0.5, 0.43]
    """
    shape = math.copysign(max(abs(law), 1e-3), law)
    density = np.exp(np.maximum((shape * _SCORES - np.expm1(shape * _SCORES)) / shape**2, -600))
    density /= density.sum()
    mean = density @ _SCORES
    sd = math.sqrt(density @ (_SCORES - mean) ** 2)
    scores = mean + sd * (np.log(RATE_EDGES[1:-1]) - log_mean[..., None]) / log_sd[..., None]
    faster = np.exp(np.interp(scores, _SCORES - 0.025, np.log(grid.at_least(density))))
    return np.maximum(-np.diff(faster, prepend=1, append=0), 0)


# A fit varies one parameter at a time, so most parts of a model are asked for again and again.
@functools.lru_cache(16)
def _rates_by_depth(means: tuple[float, ...], spreads: tuple[float, ...], law: float) -> Floats:
    """[depth at the first run, class], from the logarithms of the rate and of its spread at their knots."""
    log_knots = np.log(RATE_KNOTS)
    last_slope = (means[-1] - means[-2]) / (log_knots[-1] - log_knots[-2])
    beyond = last_slope * np.maximum(LOG_DEPTHS - log_knots[-1], 0)
    log_sd = np.exp(np.interp(LOG_DEPTHS, np.log(SPREAD_KNOTS), spreads))
    return rate_classes(np.interp(LOG_DEPTHS, log_knots, means) + beyond, log_sd, law)


@functools.lru_cache(16)
def _woken_rates(log_mean: float, log_spread: float) -> Floats:
    return rate_classes(np.array(log_mean), np.exp(np.array(log_spread)), 0.5)


class Model:
    """The pits and the tools that `values` describe, by the names of `prior_for`. Runs count from 0.

    Depths are in % of the wall, and rates in % a year, on the grid of `grid`.

    Source: pigrun's own, after Qin (master's thesis, Western Ontario, 2014; abstract read); see docs/forecast.md.

    >>> from engine.forecast.data import Readings, Reporting
    >>> from engine.forecast.priors import prior_for
    >>> none, yes = np.full(3, -1), np.full(3, True)
    >>> run = Readings(2020, np.array([20, 20, 35]), none, none, ~yes, yes, yes, yes, Reporting(10, False), 5.0)
    >>> prior = prior_for(evidence := Evidence([run], age_years=20), unlike_tools=False)
    >>> model = Model(evidence, dict(zip(prior.names, prior.start())) | {"waking": 0})  # half of 0.01 a year
    >>> round(model.woken_share(10), 4)  # 1 - exp(-0.05)
    0.0488
    """

    def __init__(self, evidence: Evidence, values: dict[str, float]) -> None:
        self.evidence, self.values = evidence, values
        self.waking = MOST_WAKING * _expit(values["waking"])  # a year
        self.woken = _woken_rates(values["woken_rate"], values["woken_spread"])
        knots = [values[f"depth {knot:g}"] for knot in DEPTH_KNOTS]
        self._smooth_depths = np.exp(np.interp(DEPTHS, DEPTH_KNOTS, knots))
        self.rates = self._fitted_rates() if len(evidence.runs) > 1 else self._rates_from_age()
        self._populations = [self._first_population()]
        self._pairs_read: dict[tuple[int, Tool, Tool], Floats] = {}
        self.last_run = len(evidence.runs) - 1

    def with_tools(self, values: dict[str, float]) -> "Model":
        """For values that differ in the tools alone. What has been worked out of the pits is kept."""
        other = copy.copy(self)
        other.values = values
        return other

    def _fitted_rates(self) -> Floats:
        means = tuple(self.values[f"rate {knot:g}"] for knot in RATE_KNOTS)
        spreads = tuple(self.values[f"spread {knot:g}"] for knot in SPREAD_KNOTS)
        return _rates_by_depth(means, spreads, self.values["law"])

    @functools.cached_property
    def _age(self) -> float:
        evidence = self.evidence
        if evidence.onset_share and evidence.age_years:
            return evidence.onset_share * evidence.age_years
        return math.exp(self.values["age"])

    def _rates_from_age(self) -> Floats:
        """If pits are born evenly over the age T and grow steadily, P(rate > v | depth d) = n(v T) / n(d), for v T ≥ d.

        n is the number of pits at each depth, taken never to rise with depth.
        """
        if self.evidence.onset_share:
            return rate_classes(LOG_DEPTHS - math.log(self._age), np.full(BINS, 0.15), 0.0)
        never_rising = np.maximum.accumulate(self._smooth_depths[::-1])[::-1]
        log_pits = np.log(never_rising) - 0.02 * DEPTHS
        reach = RATE_EDGES[1:-1] * self._age
        tail = (log_pits[-1] - log_pits[-2]) * np.maximum(reach - DEPTHS[-1], 0)
        faster = np.exp(np.minimum(np.interp(reach, DEPTHS, log_pits) + tail - log_pits[:, None], 0))
        return -np.diff(faster, prepend=1, append=0)

    def births(self, run: int) -> Floats:
        """A year, by class, in the interval that ends with that run. Later ones are as in the last interval."""
        if len(self.evidence.runs) == 1:
            return self.rates[0] * (0 if self.evidence.onset_share else self._smooth_depths.sum() / self._age)
        return self.rates[0] * math.exp(self.values[f"births {min(run, len(self.evidence.runs) - 1)}"])

    def noise(self, run: int) -> Noise:
        """That run's sizing error, in shares of the wall."""
        base, slope = (math.exp(self.values[f"{name} {run}"]) for name in ("noise", "noise_slope"))
        return Noise(base / 100, slope, _expit(self.values[f"wild {run}"]))

    def shown(self, run: int) -> Floats:
        """That run's median reading at each of SHOWN_KNOTS."""
        bias = self.values.get(f"bias {run}", 100 * self.evidence.runs[run].reporting.bias)
        shown = SHOWN_KNOTS * math.exp(self.values.get("bias_slope", 0)) + self.values.get("bias", 0) + bias
        for stepped in range(1, run + 1) if self.evidence.tools_disagree else ():
            steps = [self.values[name] for name in step_names(stepped)]
            shown += [*steps, steps[-1]]  # few pits are deeper, so a step grows no further
        return shown

    def detection(self, run: int) -> Detection:
        """How that run's chance of finding a pit rises with depth."""
        half_depth = POOREST_HALF_DETECTED * _expit(self.values[f"half_detected {run}"])
        return Detection(half_depth, DETECTION_SLOPE, _expit(self.values["missed"]))

    def tool(self, run: int) -> Tool:
        """How that run detects, sizes and lists a pit."""
        piled, ramp = _expit(self.values[f"piled {run}"]), math.exp(self.values[f"ramp {run}"])
        listing = Listing(self.evidence.runs[run].reporting.first_bin, piled, ramp)
        return Tool(self.noise(run), tuple(self.shown(run).tolist()), self.detection(run), listing)

    def readings(self, run: int) -> Floats:
        """That run's `reading_chances`: [true depth, reading]."""
        return reading_chances(self.tool(run))

    def link_errors(self, run: int) -> tuple[float, float]:
        """The shares of pits listed by that run and the one before that are not linked, and linked wrongly."""
        return _expit(self.values[f"unlinked {run}"]), _expit(self.values[f"mislinked {run}"])

    def _pace(self, run: int) -> float:
        return math.exp(self.values.get(f"pace {run}", 0))

    def interval(self, run: int) -> float:
        """From the run before, in years at the first interval's pace."""
        return self._pace(run) * (self.evidence.runs[run].year - self.evidence.runs[run - 1].year)

    @property
    def future_pace(self) -> float:
        """A quickening is taken to last. A slowing is not."""
        paces = [self._pace(run) for run in range(1, len(self.evidence.runs))] or [1.0]
        return max(paces[-1], sum(paces) / len(paces))

    def woken_share(self, years: float) -> float:
        """The share of pits that wake in that time: 1 - exp(-waking × years)."""
        return -math.expm1(-self.waking * years)

    def growth_if_woken(self, years: float) -> Floats:
        """[bins grown]: what waking adds in that time. It is 0 for a pit that does not wake."""
        share = self.woken_share(years)
        further = share * self.woken @ grid.growth_from_any_day(years)
        further[0] += 1 - share
        return further

    def grown(self, states: Floats, years: float) -> Floats:
        """The states [pit, depth, class], that much later.

        Each grows at its own rate. The `woken_share` also grows at a faster rate from a random day on, and keeps that rate.
        """
        share = self.woken_share(years)
        waking = share * self.woken[:, None] * grid.growth_from_any_day(years)
        by_class = np.ascontiguousarray(states.transpose(0, 2, 1))
        return grown_by_class(by_class, grid.steady_growth(years), 1 - share, waking).transpose(0, 2, 1)

    def born(self, run: int, years: float) -> Floats:
        """The pits born in that time, by [depth, class] at its end: years × `births`, each grown from a random day on."""
        return (years * self.births(run)[:, None] * grid.growth_from_any_day(years)).T

    def population(self, run: int) -> Floats:
        """The expected number of pits at that run, by [depth, class]."""
        while len(self._populations) <= run:
            later = len(self._populations)
            years = self.interval(later)
            self._populations.append(self.grown(self._populations[-1][None], years)[0] + self.born(later, years))
        return self._populations[run]

    def _first_population(self) -> Floats:
        years = math.exp(self.values["waking_for"])
        grown = grid.moves(self._smooth_depths).T @ grid.growth_from_any_day(years).T  # either may be the move
        woken = self.woken_share(years) * grown * self.woken
        woken[-1] = 0  # a leak would have been found
        return (self._smooth_depths + _RARE_PITS / BINS)[:, None] * self.rates + woken

    @functools.cached_property
    def _true_pairs(self) -> list[Floats]:
        """For each interval, the expected number of pits by [true depth before, true depth after]."""
        found = []
        for run in range(1, len(self.evidence.runs)):
            years = self.interval(run)
            steady = grid.own_moves(self.population(run - 1) @ grid.steady_growth(years))
            found.append(steady @ grid.moves(self.growth_if_woken(years)))
        return found

    def _as_read(self, run: int) -> Floats:
        """The pairs, if all are linked rightly. A fit varies one tool at a time, so the others' tables are kept."""
        key = run, self.tool(run - 1), self.tool(run)
        if key not in self._pairs_read:
            before, after = map(reading_chances, key[1:])
            table = before.T @ self._true_pairs[run - 1] @ after
            table[UNLISTED] += self.born(run, self.interval(run)).sum(axis=1) @ after
            table[UNLISTED, UNLISTED] = 0
            self._pairs_read[key] = table
        return self._pairs_read[key]

    def pair_means(self, run: int) -> Floats:
        """The expected `pair_counts` of that run and the one before: Bᵀ N A.

        N is the pits by [true depth before, true depth after], and B and A are the two runs' `readings`.
        Pits born between the runs were unlisted before. The `link_errors` then break some pairs, and mix others at random.
        """
        table = self._as_read(run).copy()
        unlinked, mislinked = self.link_errors(run)
        both = table[:BINS, :BINS]
        earlier, later = both.sum(axis=1), both.sum(axis=0)
        table[:BINS, UNLISTED] += unlinked * earlier
        table[UNLISTED, :BINS] += unlinked * later
        both *= (1 - unlinked) * (1 - mislinked)
        both += np.outer((1 - unlinked) * mislinked * earlier / max(earlier.sum(), 1e-300), later)  # at random
        return table * math.exp(self.values.get(f"share {run}", 0))

    def listed_means(self, run: int) -> Floats:
        """The expected `listed_counts` of that run: Σ pits × P(reading | true depth), over the true depths."""
        return self.population(run).sum(axis=1) @ self.readings(run)[:, :BINS]

    def measurements(self, run: int) -> Floats:
        """[true depth, depth measured in the ditch]"""
        return ditch_readings(self.evidence.runs[run].ditch_sd)

    def ditch_chances(self, run: int) -> Floats:
        """The chance [reading, measured depth] of each measurement, given the reading, by Bayes' rule.

        Given the reading, it does not matter that digs go to the deepest.
        """
        pits = self.population(run).sum(axis=1)
        listed = pits[:, None] * self.readings(run)[:, :BINS]  # [true depth, reading]
        joint = listed.T @ self.measurements(run)
        return joint / np.maximum(joint.sum(axis=1, keepdims=True), 1e-300)
