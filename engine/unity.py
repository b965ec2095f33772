"""A tool's reported depths against those measured in the ditch, in the manner of API 1163."""

import math
from typing import NamedTuple

import numpy as np
from scipy import special

from engine.arrays import Floats


class Unity(NamedTuple):
    """Errors are reported less measured, as shares of the wall."""

    size: int
    bias: float
    bias_error: float
    sd: float  # the tool's own, with the field measurement's taken out
    predictive_sd: float  # for an anomaly that was not dug, allowing for the small sample
    slope: float  # of reported on measured
    correlation: float
    within: int  # errors inside the stated tolerance
    certainty_low: float  # one-sided 95 % bounds on the share inside it
    certainty_high: float


def unity(reported: Floats, measured: Floats, tolerance: Floats, field_sd: float, certainty: float) -> Unity:
    """Needs three measurements or more. `tolerance` is the tool's, at `certainty`."""
    error, count = reported - measured, reported.size
    scatter = float(error.std(ddof=1))
    # The ditch measurement is never credited with more than half the variance.
    sd = math.sqrt(max(scatter**2 - field_sd**2, scatter**2 / 2))
    widening = special.stdtrit(count - 1, 0.95) / special.ndtri(0.95)
    allowed = np.hypot(tolerance, special.ndtri((1 + certainty) / 2) * field_sd)
    within = int(np.sum(np.abs(error) <= allowed + 1e-9))
    with np.errstate(all="ignore"):
        moments = np.cov(reported, measured)
        slope, correlation = moments[0, 1] / moments[1, 1], moments[0, 1] / np.sqrt(moments[0, 0] * moments[1, 1])
    return Unity(
        count,
        float(error.mean()),
        scatter / math.sqrt(count),
        sd,
        widening * math.sqrt(sd**2 + scatter**2 / count),
        float(slope),
        float(correlation),
        within,
        float(special.betaincinv(within, count - within + 1, 0.05)) if within else 0.0,  # Clopper and Pearson
        float(special.betaincinv(within + 1, count - within, 0.95)) if within < count else 1.0,
    )
