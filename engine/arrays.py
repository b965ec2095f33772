"""Array types and helpers that the engine's modules share."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]


def floats(*values: ArrayLike) -> tuple[Floats, ...]:
    """The values as float arrays of one common shape."""
    return tuple(np.broadcast_arrays(*(np.asarray(value, dtype=np.float64) for value in values)))


def vectors(*values: ArrayLike) -> tuple[Floats, ...]:
    """The values as contiguous, writable, one-dimensional float arrays of one length."""
    return tuple(np.array(value, ndmin=1, order="C").ravel() for value in floats(*values))


def normal_rule(points: int) -> tuple[Floats, Floats]:
    """Gauss-Hermite nodes and weights for a mean over a standard normal variable."""
    nodes, weights = np.polynomial.hermite_e.hermegauss(points)
    return nodes, weights / weights.sum()


def even_normal_rule(points: int, reach: float) -> tuple[Floats, Floats]:
    """Evenly spaced nodes and their weights for the same mean: better for steep or broken integrands."""
    nodes = np.linspace(-reach, reach, points)
    weights = np.exp(-(nodes**2) / 2)
    return nodes, weights / weights.sum()


def log_moments(mean: ArrayLike, cov: ArrayLike) -> tuple[Floats, Floats]:
    """Mean and standard deviation of ln X, for a lognormal X of that mean and coefficient of variation."""
    variance = np.log1p(np.square(cov))
    return np.log(mean) - variance / 2, np.sqrt(variance)
