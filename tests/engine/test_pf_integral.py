import numpy as np
import oracles
import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.burst import MODELS
from engine.pf.inputs import Defects, Scatter
from engine.pf.integral import pf_integral
from engine.rate_laws import LAWS

PIT = Defects(609.6, 8.74, 448, 7.07, 4.4, 60, 0.68, 8, 0.2, 0.1)
USUAL = Scatter(1.296, 0.144)


def test_reference_probabilities(reference):
    for (model, law), rows in reference("pf_single_anomaly").groupby(["model", "law"]):
        defects = Defects(
            rows.od_mm, rows.wall_mm, rows.strength_mpa, rows.pressure_mpa, rows.depth_mm, rows.length_mm,
            rows.depth_sd_frac * rows.wall_mm, rows.length_sd_mm, rows.rate_mean_mm_yr, rows.rate_sd_mm_yr,
        )  # fmt: skip
        pf = pf_integral(defects, np.arange(21), model=model, law=law).total[np.arange(len(rows)), rows.year]
        large = (rows.pf > 1e-8).to_numpy()
        assert pf[large] == pytest.approx(rows.pf[large], rel=0.05, abs=0), (model, law)
        assert np.all(pf[~large] < 2e-8)


@pytest.mark.parametrize(
    ("model", "law", "defect", "scatter", "options"),
    [
        ("modified_b31g", "lognormal", PIT._replace(length_mm=300), USUAL, {}),
        ("b31g", "normal", PIT._replace(length_mm=320, rate_sd_mm_yr=0.3), Scatter(1.5, 0.3), {}),
        ("dnv", "gamma", PIT._replace(length_mm=120, length_sd_mm=20), Scatter(1, 0.1), {"usage": 0.9}),
        ("shell92", "weibull", PIT._replace(depth_sd_mm=0.15), Scatter(1, 0.1), {"leak_fraction": 1.0}),
        ("dnv", "normal", PIT._replace(rate_sd_mm_yr=0), Scatter(1, 0, 0.01, 0.001, 1.08, 0.03, 0), {"length_rate": 8}),
        ("modified_b31g", "gamma", PIT._replace(length_mm=500), Scatter(1, 0.1, wall_cov=0.05, pressure_cov=0.1), {}),
        ("modified_b31g", "normal", PIT._replace(depth_mm=2, pressure_mpa=10), Scatter(1.3, 0.14, pressure_cov=0.5), {}),
        ("dnv", "lognormal", PIT._replace(length_mm=400, depth_mm=3), Scatter(1, 0, 0, 0, 1, 0, 0), {}),
    ],
)  # fmt: skip
def test_agrees_with_plain_monte_carlo(model, law, defect, scatter, options):
    years, n = [0, 2, 5, 15], 400_000
    leak, burst = oracles.monte_carlo_pf(defect, scatter, years, model, law, n, **options)
    pf = pf_integral(
        defect, years, model=model, law=law, scatter=scatter, usage_factor=options.get("usage", 1),
        leak_fraction=options.get("leak_fraction", 0.8), length_rate_mm_yr=options.get("length_rate", 0),
    )  # fmt: skip
    total = leak + burst
    allowed = 0.03 * total + 4 * np.sqrt((total + 1 / n) / n)
    for ours, counted in [(pf.total, total), (pf.leak, leak), (pf.burst, burst)]:
        assert np.all(np.abs(ours[0] - counted) <= allowed)


@given(
    model=st.sampled_from(list(MODELS)), law=st.sampled_from(LAWS), depth=st.floats(0, 8.7),
    length=st.floats(1, 2000), pressure=st.floats(0, 16), depth_sd=st.floats(0.2, 1.4),
    rate=st.floats(0.01, 1), cov=st.floats(0.1, 1.5), length_rate=st.sampled_from([0, 0, 10]),
)  # fmt: skip
def test_never_falls_with_time_depth_or_pressure(model, law, depth, length, pressure, depth_sd, rate, cov, length_rate):
    steps = np.array([0, 1e-4, 1e-2, 0.3, 2])
    depths, pressures = np.meshgrid(depth + steps, pressure + steps, indexing="ij")
    defects = Defects(609.6, 8.74, 448, pressures, depths, length, depth_sd, 8, rate, rate * cov)
    pf = pf_integral(defects, np.arange(12), model=model, law=law, length_rate_mm_yr=length_rate)
    total = pf.total.reshape(5, 5, 12)
    assert np.all((total >= 0) & (total <= 1))
    for axis in range(3):
        assert np.all(np.diff(total, axis=axis) >= -1e-9 * np.delete(total, 0, axis=axis))


def test_sound_pipe_that_cannot_hold_the_pressure_fails_for_certain():
    pf = pf_integral(PIT._replace(depth_mm=0, pressure_mpa=80), [0])
    assert (pf.burst.item(), pf.leak.item()) == pytest.approx((1, 0))


def test_each_anomaly_may_have_its_own_rate_and_threads_change_nothing():
    rng = np.random.default_rng(0)
    n = 20_000
    mean = np.r_[0, rng.uniform(0.02, 0.5, n - 1)]
    sd, depth = mean * rng.uniform(0.2, 1, n), rng.uniform(1, 6, n)
    many = PIT._replace(depth_mm=depth, rate_mean_mm_yr=mean, rate_sd_mm_yr=sd)
    pf = pf_integral(many, [10, 0, 5], threads=1).total
    assert np.array_equal(pf, pf_integral(many, [10, 0, 5], threads=3).total)
    assert pf[0, 0] == pf[0, 1]
    for i in (1, 9000, n - 1):
        one = PIT._replace(depth_mm=depth[i], rate_mean_mm_yr=mean[i], rate_sd_mm_yr=sd[i])
        counted = oracles.monte_carlo_pf(one, USUAL, [10], "modified_b31g", "lognormal", 400_000).sum()
        assert pf[i, 0] == pytest.approx(counted, rel=0.03, abs=4 * np.sqrt((counted + 1e-5) / 400_000))


@pytest.mark.parametrize("change", [{"depth_mm": np.nan}, {"wall_mm": 0}, {"rate_mean_mm_yr": 0}])
def test_bad_values_are_refused(change):
    with pytest.raises(ValueError, match=r"must be|needs a positive mean"):
        pf_integral(PIT._replace(**change), [1])
