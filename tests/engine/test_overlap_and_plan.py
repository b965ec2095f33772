import itertools
import math

import numpy as np
import pandas as pd
import pytest
from conftest import ROOT
from hypothesis import given
from hypothesis import strategies as st

from engine import kilometres
from engine.burst import critical_depth
from engine.pf.inputs import Defects
from engine.pf.overlap import overlap, pf_overlap
from engine.planning.fewest import NEVER, fewest_repairs
from engine.rate_laws import LAWS

# The thesis's four laws, as mean and standard deviation.
_LOG_MEAN = math.exp(-2.019163 + 0.465393**2 / 2)
_G1, _G2 = math.gamma(1 + 1 / 2.119206), math.gamma(1 + 2 / 2.119206)
THESIS = {
    "normal": (0.1292288, 0.0929694),
    "lognormal": (_LOG_MEAN, _LOG_MEAN * math.sqrt(math.expm1(0.465393**2))),
    "gamma": (3.67521 / 24.9082, math.sqrt(3.67521) / 24.9082),
    "weibull": (0.170240 * _G1, 0.170240 * math.sqrt(_G2 - _G1**2)),
}


def from_samples(samples, law, pressure_bar, depth, year):
    critical = critical_depth(
        "dnv", diameter_mm=samples.od_mm, wall_mm=samples.wall_mm, strength_mpa=samples.tensile_mpa,
        length_mm=samples.length_mm, pressure_mpa=pressure_bar / 10, usage_factor=0.648, capped=False,
    )  # fmt: skip
    return overlap((critical.mean() - depth) / year, critical.std(ddof=1) / year, law, *THESIS[law])


def test_gz2_class_7_from_the_printed_samples(reference):
    samples = reference("gz2_resistance_samples")
    for (law, pressure), rows in reference("gz2_overlap_class7").groupby(["law", "pressure_bar"]):
        tails = from_samples(samples, law, pressure, 9.987, rows.year.to_numpy())
        assert tails.crossing == pytest.approx(rows.x0, rel=1e-3)
        for ours, expected in [
            (tails.critical_tail, rows.s1),
            (tails.rate_tail, rows.s2),
            (tails.pf, rows.pf),
        ]:
            assert ours == pytest.approx(expected, rel=0.02, abs=0)


@pytest.mark.parametrize("law", LAWS)
def test_gz2_repairs_from_the_printed_samples(law, reference):
    distance, _, depth, _ = pd.read_csv(ROOT / "pigrun/examples/gz2/tally.csv").T.to_numpy()
    km, depth = kilometres.kilometre(distance.astype(float)), depth.astype(float)
    pf = np.zeros((km.size, 6))
    for pressure, section in [(71, km < 40), (64.25, (km >= 40) & (km < 80)), (56.71, km >= 80)]:
        tails = from_samples(reference("gz2_resistance_samples"), law, pressure, depth[section, None], np.arange(1, 6))
        pf[section, 1:] = tails.pf
    due = fewest_repairs(pf, km, 1e-3)
    rows = reference("gz2_repairs").query("law == @law")
    assert [np.sum((km == r.km) & (due <= r.year)) for r in rows.itertuples()] == list(rows.cumulative_repairs)


@pytest.mark.parametrize("law", LAWS)
def test_overlap_rises_with_time_and_depth_up_to_one(law):
    depth = np.linspace(0, 12.7, 12)
    pf = pf_overlap(Defects(1016, 12.7, 517, 7.1, depth, 200, 1, 8, 0.3, 0.15), np.arange(40), model="dnv", law=law)
    assert np.all(np.diff(pf.total, axis=0) >= -1e-12)
    assert np.all(np.diff(pf.total, axis=1) >= 0)
    assert pf.total[0, 0] < 1e-6
    assert pf.total[-1, -1] == pytest.approx(1, abs=1e-3)


def test_series_system_keeps_tiny_and_certain_probabilities():
    pf = np.array([[1e-30, 0.5], [2e-30, 0.5], [1.0, 1.0]])
    hazards = kilometres.hazard_by_group(pf, np.array([0, 0, 2]), 3)
    assert kilometres.probability(hazards) == pytest.approx(np.array([[3e-30, 0.75], [0, 0], [1, 1]]), rel=1e-12, abs=0)


def test_annual_probability_is_conditional_on_survival():
    annual = kilometres.annual_probability(kilometres.hazard([0.1, 0.55, 1.0, 1.0]))
    assert annual == pytest.approx([0.1, 0.5, 1, 1])


@given(st.lists(st.floats(1e-6, 2e-3), min_size=1, max_size=8))
def test_no_smaller_set_of_repairs_meets_the_threshold(values):
    def enough(repaired):
        return 1 - math.prod(1 - p for i, p in enumerate(values) if i not in repaired) <= 1.2345e-3

    chosen = np.flatnonzero(fewest_repairs(np.array(values)[:, None], np.zeros(len(values)), 1.2345e-3) == 0)
    assert enough(chosen)
    assert chosen.size == 0 or not any(map(enough, itertools.combinations(range(len(values)), chosen.size - 1)))


def test_repairs_required_by_a_rule_count_towards_the_threshold():
    pf = np.array([[0, 7e-4, 9e-4], [0, 6e-4, 2e-3], [0, 1e-5, 1e-5]])
    assert list(fewest_repairs(pf, [4, 4, 4], 1e-3)) == [1, 2, NEVER]
    assert list(fewest_repairs(pf, [4, 4, 4], 1e-3, np.array([NEVER, 1, 2]))) == [NEVER, 1, 2]
