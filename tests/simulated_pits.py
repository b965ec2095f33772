"""Simulated lines on which to try a forecast. Their pits follow other laws than the model that is fitted to them.

Depths are shares of the wall. Year 0 is the last run.
"""

from typing import NamedTuple

import numpy as np
from scipy import special

from engine.arrays import Bools, Floats, Ints


class Kind(NamedTuple):
    run_years: tuple[float, ...] = (-6.0, 0.0)
    age_years: float = 30.0
    mean_rate: float = 0.008  # of the wall a year, averaged over the line's age for a pit that slows
    rate_cov: float = 0.55
    law: str = "lognormal"  # or gamma
    exponent: float = 1.0  # of the pit's age
    born_late: float = 1.0  # the share of pits born at any time; the others date from commissioning
    local_share: float = 0.3  # of the rates' variance, common to each 200 m
    waking: float = 0.0  # a year
    waking_from: float = -13.0  # the year
    woken_rate: tuple[float, float] = (0.03, 0.08)  # uniform between these
    noise: float = 0.06
    declared: float = 0.06  # the sd that the vendor claims
    wild_share: float = 0.0
    proportional: float = 0.0  # the sd of the logarithm of a factor on each depth, in the last run
    missed: float = 0.02  # at any depth
    threshold: float = 0.1


KINDS = {
    "steady": Kind(),
    "cautious vendor": Kind(noise=0.05, declared=0.156, law="gamma", mean_rate=0.009),
    "slowing": Kind(exponent=0.5, rate_cov=0.5),
    "wild readings": Kind(wild_share=0.05),
    "one run": Kind(run_years=(0.0,)),
    "waking": Kind(mean_rate=0.004, rate_cov=0.4, waking=6e-4),
    "waking since the first run": Kind(mean_rate=0.004, rate_cov=0.4, waking=8e-4, waking_from=-6),
    "errs in proportion": Kind(noise=0.04, proportional=0.25),
    "boastful vendor": Kind(noise=0.08, declared=0.04),
    "old pits, three runs": Kind(
        run_years=(-10.0, -5.0, 0.0), born_late=0.3, mean_rate=0.007, law="gamma", rate_cov=0.5
    ),
}


class Pits(NamedTuple):
    kind: Kind
    distance_m: Floats
    born_year: Floats
    speed: Floats  # the depth at an age of one year
    wakes_year: Floats
    woken_rate: Floats

    def depth_at(self, year: float) -> Floats:
        own = self.speed * np.maximum(year - self.born_year, 0) ** self.kind.exponent
        woken = self.woken_rate * np.maximum(year - np.maximum(self.wakes_year, self.born_year), 0)
        return np.minimum(own + woken, 1)


def simulate_pits(kind: Kind, count: int, length_m: float, seed: int, horizon_years: float = 10) -> Pits:
    """About `count` exist at year 0. A pit that went through the wall before the first run was repaired."""
    rng = np.random.default_rng(seed)
    late = rng.poisson(count * kind.born_late * (1 + horizon_years / kind.age_years))
    born = np.r_[
        rng.uniform(-kind.age_years, horizon_years, late), np.full(round(count * (1 - kind.born_late)), -kind.age_years)
    ]
    distance = rng.uniform(0, length_m, born.size)
    local = rng.standard_normal(int(length_m / 200) + 1)[(distance / 200).astype(int)]
    score = np.sqrt(kind.local_share) * local + np.sqrt(1 - kind.local_share) * rng.standard_normal(born.size)
    if kind.law == "gamma":
        factor = kind.rate_cov**2 * special.gammaincinv(kind.rate_cov**-2, special.ndtr(score))
    else:
        log_sd = np.sqrt(np.log1p(kind.rate_cov**2))
        factor = np.exp(log_sd * score - log_sd**2 / 2)
    speed = factor * kind.mean_rate * kind.age_years ** (1 - kind.exponent)
    wakes = kind.waking_from + rng.exponential(1 / max(kind.waking, 1e-12), born.size)
    pits = Pits(kind, distance, born, speed, wakes, rng.uniform(*kind.woken_rate, born.size))
    kept = np.flatnonzero(pits.depth_at(min(kind.run_years)) < 1)
    kept = kept[np.argsort(distance[kept])]
    return Pits(kind, *(values[kept] for values in pits[1:]))


def read_pits(pits: Pits, year: float, seed: int) -> tuple[Ints, Floats]:
    """The pits that a run lists, and their depths to the nearest 1 %."""
    rng, kind, depth = np.random.default_rng(seed), pits.kind, pits.depth_at(year)
    wild: Bools = rng.random(depth.size) < kind.wild_share
    shown = depth * np.exp(kind.proportional * (year == 0) * rng.standard_normal(depth.size))
    reading = np.minimum(shown + kind.noise * np.where(wild, 3, 1) * rng.standard_normal(depth.size), 1).round(2)
    detected = rng.random(depth.size) < (1 - kind.missed) * -np.expm1(-((depth / 0.05) ** 2))
    listed = np.flatnonzero(detected & (reading >= kind.threshold - 1e-9))
    return listed, reading[listed]
