"""Corrosion-rate laws, each given by its mean and standard deviation."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from engine.arrays import Floats, floats, log_moments

LAWS = ("normal", "lognormal", "gamma", "weibull")


def weibull_shape(cov: ArrayLike) -> Floats:
    """Shape k of the Weibull law with that coefficient of variation: 1 + cov² = Γ(1 + 2/k) / Γ(1 + 1/k)²."""
    target = np.log1p(np.square(cov))
    inverse = np.sqrt(6 * target) / np.pi  # 1/k, exact as cov -> 0
    for _ in range(12):
        excess = special.gammaln(1 + 2 * inverse) - 2 * special.gammaln(1 + inverse) - target
        inverse = inverse - excess / (2 * (special.psi(1 + 2 * inverse) - special.psi(1 + inverse)))
    return 1 / inverse


def rate_law(law: str, mean: ArrayLike, sd: ArrayLike) -> Any:
    """The frozen scipy distribution with that mean and standard deviation, both positive."""
    from scipy import stats  # slow to import

    mean, sd = floats(mean, sd)
    cov = sd / mean
    match law:
        case "normal":
            return stats.norm(mean, sd)
        case "lognormal":
            mu, sigma = log_moments(mean, cov)
            return stats.lognorm(sigma, scale=np.exp(mu))
        case "gamma":
            return stats.gamma(cov**-2, scale=mean * cov**2)
        case "weibull":
            shape = weibull_shape(cov)
            return stats.weibull_min(shape, scale=mean / special.gamma(1 + 1 / shape))
    raise _unknown(law)


def unit_quantile(law: str, cov: float, z: Floats) -> Floats:
    """Values at standard normal scores `z` of the law with mean 1, floored at 0. Accurate in both tails."""
    match law:
        case "normal":
            return np.maximum(1 + cov * z, 0)
        case "lognormal":
            mu, sigma = log_moments(1.0, cov)
            return np.exp(mu + sigma * z)
        case "gamma":
            tail = special.ndtr(-np.abs(z))
            return cov**2 * np.where(z > 0, special.gammainccinv(cov**-2, tail), special.gammaincinv(cov**-2, tail))
        case "weibull":
            shape = weibull_shape(cov)
            return (-special.log_ndtr(-z)) ** (1 / shape) / special.gamma(1 + 1 / shape)
    raise _unknown(law)


def _unknown(law: str) -> ValueError:
    return ValueError(f"Unknown rate law {law!r}. Choose from: {', '.join(LAWS)}.")
