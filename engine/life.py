"""Life of a line from the deepest pit of each zone, after Houari (2014). Lives count from commissioning, in years."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import optimize, special

from engine.arrays import Floats

LIFE_FITS = ("rank_regression", "maximum_likelihood")
_RESAMPLES = 1000


class Weibull(NamedTuple):
    """The fields may be arrays, for many laws at once."""

    shape: Floats
    scale_years: Floats
    location_years: float = 0.0

    def cumulative_hazard(self, age: ArrayLike) -> Floats:
        return (np.maximum(np.asarray(age) - self.location_years, 0) / self.scale_years) ** self.shape

    def reliability(self, age: ArrayLike) -> Floats:
        return np.exp(-self.cumulative_hazard(age))

    def reliability_from(self, now: float, age: ArrayLike) -> Floats:
        """R(age) / R(now): the chance of reaching that age, given survival to `now`. It is 1 before then."""
        added = self.cumulative_hazard(age) - self.cumulative_hazard(now)
        return np.exp(-np.maximum(added, 0))

    def hazard(self, age: ArrayLike) -> Floats:
        return self.shape * self.cumulative_hazard(age) / np.maximum(np.asarray(age) - self.location_years, 1e-12)

    @property
    def mtbf(self) -> Floats:
        return self.location_years + self.scale_years * special.gamma(1 + 1 / self.shape)

    def years_until(self, share: float, age: float = 0.0) -> Floats:
        """Until that share of the zones that have reached `age` fail. B10 is `years_until(0.1)`."""
        level = self.cumulative_hazard(age) - math.log1p(-share)
        return self.location_years + self.scale_years * level ** (1 / self.shape) - age

    def mean_remaining(self, age: float) -> Floats:
        """Given survival to `age`."""
        level, inverse = np.minimum(self.cumulative_hazard(age), 600), 1 / self.shape
        tail = special.gamma(1 + inverse) * special.gammaincc(inverse, level) * np.exp(level)
        return max(self.location_years - age, 0) + self.scale_years * tail


def zone_lives(depth_mm: ArrayLike, wall_mm: ArrayLike, age_years: float, limit: float = 0.8) -> Floats:
    """Years from commissioning until a pit, growing as it has so far, takes the `limit` of the wall."""
    return limit * np.asarray(wall_mm) * age_years / np.asarray(depth_mm)


def plotting_positions(count: int) -> Floats:
    """F for each rank: median ranks under 20 values, mean ranks up to 50, then i/n, whose last is 1."""
    ranks = np.arange(1, count + 1)
    return (ranks - 0.3) / (count + 0.4) if count < 20 else ranks / (count + 1) if count <= 50 else ranks / count


def _regress(logs: Floats) -> tuple[Floats, Floats, Floats]:
    """Shape, log of the scale and r², for sorted log lives along the last axis."""
    positions = plotting_positions(logs.shape[-1])
    x, y = logs[..., positions < 1], np.log(-np.log1p(-positions[positions < 1]))
    dx, dy = x - x.mean(axis=-1, keepdims=True), y - y.mean()
    shape = (dx * dy).sum(axis=-1) / (dx**2).sum(axis=-1)
    return shape, x.mean(axis=-1) - y.mean() / shape, shape * (dx * dy).sum(axis=-1) / (dy**2).sum()


def _estimate(logs: Floats, fit: str) -> tuple[Floats, Floats]:
    shape, log_scale, _ = _regress(logs)
    if fit == "maximum_likelihood":
        for _ in range(30):  # Newton's method, on a rising function
            weights = special.softmax(shape[..., None] * logs, axis=-1)
            mean = (weights * logs).sum(axis=-1)
            slope = (weights * (logs - mean[..., None]) ** 2).sum(axis=-1) + shape**-2
            shape = np.asarray(np.maximum(shape - (mean - 1 / shape - logs.mean(axis=-1)) / slope, shape / 2))
        log_scale = (special.logsumexp(shape[..., None] * logs, axis=-1) - math.log(logs.shape[-1])) / shape
    return shape, log_scale


def fit_weibull(lives: ArrayLike, fit: str = "rank_regression", with_location: bool = False) -> Weibull:
    """A location, if asked for, is the one from 0 up to the shortest life that straightens the plot most."""
    ordered = np.sort(np.asarray(lives, dtype=np.float64))
    if fit not in LIFE_FITS:
        raise ValueError(f"Unknown fit {fit!r}. Choose from: {', '.join(LIFE_FITS)}.")
    if ordered.size < 3 or not 0 < ordered[0] < ordered[-1 - (ordered.size > 50)]:
        raise ValueError("a Weibull law needs three lives or more, positive and not all equal")
    location = 0.0
    if with_location:
        bounds = (0, 0.99 * ordered[0])
        location = optimize.minimize_scalar(lambda g: -_regress(np.log(ordered - g))[2], bounds=bounds).x
    shape, log_scale = _estimate(np.log(ordered - location), fit)
    return Weibull(shape, np.exp(log_scale), float(location))


def plausible_laws(law: Weibull, count: int, fit: str) -> Weibull:
    """Laws that could have given the fit, whose quantiles are confidence bounds. The location is taken as known.

    The fit's errors do not depend on the true law, so they are simulated once, from a fixed seed.
    """
    size = min(count, 1000)  # beyond that, errors are scaled
    logs = np.log(np.sort(np.random.default_rng(0).exponential(size=(_RESAMPLES, size)), axis=1))
    shape, log_scale = _estimate(logs, fit)
    narrowing = math.sqrt(size / count)
    true_shape = law.shape / shape**narrowing
    return Weibull(true_shape, law.scale_years * np.exp(-narrowing * log_scale / true_shape), law.location_years)


def distance_from(cdf: Floats) -> float:
    """Kolmogorov-Smirnov distance, given a law's F at the sorted lives."""
    steps = np.arange(cdf.size + 1) / cdf.size
    return float(max(np.max(steps[1:] - cdf), np.max(cdf - steps[:-1])))


class Comparison(NamedTuple):
    """A simpler law, to set beside Weibull's."""

    mtbf_years: float
    b10_years: float
    ks_distance: float


def fit_exponential(lives: Floats) -> Comparison:
    """F(t) = 1 - exp(-t/m), where m is the mean of the sorted `lives`, in years. B10 = -m ln 0.9."""
    mean = lives.mean()
    failed = -np.expm1(-lives / mean)
    return Comparison(mean, -mean * np.log(0.9), distance_from(failed))


def fit_normal(lives: Floats) -> Comparison:
    """F(t) = Φ((t - m)/s), by the mean and sample sd of the sorted `lives`, in years. B10 = m - 1.28 s may be negative."""
    mean, sd = lives.mean(), lives.std(ddof=1)
    failed = special.ndtr((lives - mean) / sd)
    return Comparison(mean, mean + sd * special.ndtri(0.1), distance_from(failed))
