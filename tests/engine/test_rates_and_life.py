import numpy as np
import pandas as pd
import pytest
from conftest import ROOT
from scipy import integrate, stats

from engine import life
from engine.growth.samples import choose, fit_rates
from engine.rate_laws import rate_law
from engine.unity import unity

RATES = pd.read_csv(ROOT / "pigrun/examples/gz2/rates.csv").iloc[:, 0].to_numpy()
FITS = {(fit.law, fit.fit): fit for fit in fit_rates(RATES)}
# Deepest pits of 19 zones of GZ1 after 20 years, in % of the wall (Houari, 2014).
GZ1 = np.array([28, 17.5, 22, 20.5, 31.5, 22, 18, 33, 21.3, 16.5, 22, 17, 24, 15.5, 18.6, 75, 20, 38, 25])


def test_gz2_by_moments():
    laws = {law: rate_law(*fit[:1], *fit[2:4]) for (law, name), fit in FITS.items() if name == "moments"}
    assert FITS["normal", "moments"][2:4] == pytest.approx((0.147781, 0.073335), abs=1e-6)
    assert (np.log(laws["lognormal"].kwds["scale"]), *laws["lognormal"].args) == pytest.approx(
        (-2.019163, 0.465393), abs=1e-6
    )
    assert (*laws["gamma"].args, laws["gamma"].kwds["scale"]) == pytest.approx((4.0608, 0.036392), rel=2e-5)
    assert (*laws["weibull"].args, laws["weibull"].kwds["scale"]) == pytest.approx((2.1192, 0.166861), rel=1e-4)
    assert [FITS[law, "moments"].chi2 for law in laws] == pytest.approx([19.31, 3.13, 4.16, 7.74], abs=0.006)
    assert FITS["normal", "moments"].p_value == pytest.approx(stats.chi2.sf(19.31, 4), rel=0.01)
    assert {choose(list(FITS.values()), fit=fit).law for fit in ("moments", "maximum_likelihood")} == {"lognormal"}


@pytest.mark.parametrize(
    ("law", "family"), [("lognormal", stats.lognorm), ("gamma", stats.gamma), ("weibull", stats.weibull_min)]
)
def test_maximum_likelihood_agrees_with_scipy_and_minimum_chi2_is_least(law, family):
    theirs, ours = family(*family.fit(RATES, floc=0)), FITS[law, "maximum_likelihood"]
    assert (ours.mean_mm_yr, ours.sd_mm_yr) == pytest.approx((theirs.mean(), theirs.std()), rel=1e-3)
    assert ours.aic == pytest.approx(4 - 2 * theirs.logpdf(RATES).sum(), abs=1e-3)
    assert FITS[law, "minimum_chi2"].chi2 < min(ours.chi2, FITS[law, "moments"].chi2)


def test_negative_rates_are_not_dropped():
    rates = np.r_[RATES, -0.1, 0]
    assert choose(fit_rates(rates), "gamma").mean_mm_yr == pytest.approx(rates.mean())


def test_gz1_life():
    lives = life.zone_lives(GZ1, 100, 20)
    assert life.fit_weibull(lives)[:2] == pytest.approx((3.028, 81.25), abs=0.005)
    shape, _, scale = stats.weibull_min.fit(lives, floc=0)
    assert life.fit_weibull(lives, "maximum_likelihood")[:2] == pytest.approx((shape, scale), rel=1e-4)
    printed = life.Weibull(3.0048, 81.106)
    assert (printed.years_until(0.1), printed.mtbf) == pytest.approx((38.35, 72.43), abs=0.005)


def test_remaining_life_is_conditional_on_age():
    ours, theirs = life.Weibull(2.5, 60, 10), stats.weibull_min(2.5, 10, 60)
    assert ours.hazard(40) == pytest.approx(theirs.pdf(40) / theirs.sf(40))
    assert ours.years_until(0.1, 40) == pytest.approx(theirs.isf(0.9 * theirs.sf(40)) - 40)
    for age in (5, 40):
        assert ours.mean_remaining(age) == pytest.approx(integrate.quad(theirs.sf, age, 500)[0] / theirs.sf(age))


def test_plotting_positions_and_location():
    assert [life.plotting_positions(n)[0] for n in (19, 20, 51)] == pytest.approx([0.7 / 19.4, 1 / 21, 1 / 51])
    lives = stats.weibull_min(2, 30, 50).ppf(life.plotting_positions(40))
    assert life.fit_weibull(lives, with_location=True) == pytest.approx((2, 50, 30), rel=1e-3)


@pytest.mark.parametrize("fit", life.LIFE_FITS)
def test_life_bounds_cover_the_truth(fit):
    rng, covered = np.random.default_rng(1), 0
    for _ in range(120):
        others = life.plausible_laws(life.fit_weibull(80 * rng.weibull(3, 15), fit), 15, fit)
        low, high = np.quantile(others.years_until(0.1), [0.05, 0.95])
        covered += low < 80 * (-np.log(0.9)) ** (1 / 3) < high
    assert covered / 120 == pytest.approx(0.9, abs=0.07)


def test_unity_statistics():
    measured = np.linspace(0.2, 0.6, 20)
    reported = measured + np.tile([0.02, -0.12], 10)
    found = unity(reported, measured, np.full(20, 0.1), 0.0, 0.8)
    assert (found.bias, found.sd, found.within) == pytest.approx((-0.05, 0.07 * np.sqrt(20 / 19), 10))
    assert (found.certainty_low, found.certainty_high) == pytest.approx(stats.binomtest(10, 20).proportion_ci(0.9))
    assert found.slope == pytest.approx(np.polyfit(measured, reported, 1)[0])
