"""From a posterior to Pf, against a plain Monte Carlo of the same posterior."""

import numpy as np
import oracles
import pytest

from engine.forecast.data import Evidence, Readings, distinct_tracks
from engine.forecast.fit import fit_population
from engine.forecast.grid import RATE_EDGES
from engine.forecast.posterior import depth_curves, future_growth, posterior
from engine.growth.reports import Reporting
from engine.pf.curves import pf_from_curves
from engine.pf.inputs import Defects, Scatter

SCATTER = Scatter(model_mean=1.1, model_cov=0.15)
YEARS, SAMPLES = np.arange(11), 600_000


def one_run():
    readings = 10 + np.random.default_rng(0).exponential(8, 3000).astype(int).clip(0, 60)
    readings[:3] = 25, 45, 65
    none, every = np.full(readings.size, -1), np.full(readings.size, True)
    return Evidence([Readings(0, readings, none, none, ~every, every, every, every, Reporting(10, False), 6)], 30)


@pytest.fixture(scope="module")
def fitted():
    evidence = one_run()
    model = fit_population(evidence).best
    model.waking = 0.005  # often enough to count
    tracks, track = distinct_tracks(evidence.runs)
    return model, posterior([model], tracks)[track[:3]]


def counted(model, state, length, pressure, year):
    rng = np.random.default_rng(1)
    depth, rate_class = np.divmod(rng.choice(state.size, SAMPLES, p=state.ravel()), state.shape[1])
    woken_class = rng.choice(model.woken.size, SAMPLES, p=model.woken / model.woken.sum())
    rate, woken_rate = (rng.uniform(RATE_EDGES[k], RATE_EDGES[k + 1]) for k in (rate_class, woken_class))
    awake = np.maximum(year - rng.exponential(1 / model.waking, SAMPLES), 0)
    share = (depth + rng.uniform(-0.5, 0.5, SAMPLES) + rate * year + woken_rate * awake) / 100

    wall = 10 * rng.normal(1, SCATTER.wall_cov, SAMPLES)
    strength = 448 * SCATTER.strength_bias * rng.normal(1, SCATTER.strength_cov, SAMPLES)
    burst = oracles.burst(
        "modified_b31g", 600, wall, strength, share.clip(0, 0.8) * wall, rng.normal(length, 8, SAMPLES)
    )
    burst *= oracles.lognormal(rng, SCATTER.model_mean, SCATTER.model_cov, SAMPLES)
    bursts = burst <= pressure * rng.normal(1, SCATTER.pressure_cov, SAMPLES)
    return np.mean(bursts | (share >= 0.8)), np.mean(bursts)


@pytest.mark.parametrize(("length", "pressure"), [(40, 7), (200, 10), (900, 9)])
@pytest.mark.parametrize("case", range(3))
def test_agrees_with_plain_monte_carlo(fitted, case, length, pressure):
    model, states = fitted
    curves = depth_curves(states, [future_growth([model], float(year)) for year in YEARS])
    defect = Defects(600, 10, 448, pressure, 0, length, 0, 8, 0, 0)
    pf = pf_from_curves(defect, YEARS, curves, np.array([case]), np.ones(1), model="modified_b31g", scatter=SCATTER)
    for year in (0, 3, 10):
        total, burst = counted(model, states[case], length, pressure, year)
        allowed = 0.05 * total + 3 * np.sqrt((total + 1 / SAMPLES) / SAMPLES)
        assert pf.total[0, year] == pytest.approx(total, abs=allowed)
        assert pf.burst[0, year] == pytest.approx(burst, abs=allowed)


def test_the_fit_and_its_draws_are_the_same_each_time():
    first, second = (fit_population(one_run()) for _ in range(2))
    assert [model.values for model in first.draws] == [model.values for model in second.draws]
