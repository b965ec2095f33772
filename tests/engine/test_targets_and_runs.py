"""Targets, modes of failure, a tool's validation, and what a later run would call for."""

import itertools

import numpy as np
import pytest
from scipy import optimize, stats

import pigrun
from engine.planning.combining import across_kilometres, with_replacements
from engine.planning.digs import Prices, Work, merge
from engine.planning.fewest import NEVER, Demands
from engine.planning.learning import information, most_telling
from engine.planning.new_runs import Sighting, chances_of_a_dig
from engine.planning.programme import Programme
from engine.planning.thrift import thrifty_repairs

PRICES = Prices(30_000, 2_000, 8_000, 100_000, 0.05, 0.5, 3, 24, 1, 2_000)


def test_annex_o(reference):
    rows = reference("annex_o_computed")
    found = pigrun.annex_o_target(rows.od_mm, rows.pressure_mpa, rows.people_per_ha)
    assert found == pytest.approx(rows.allowed_per_km_yr.to_numpy(), rel=5e-3)


def test_agresti_coull_bounds(reference):
    rows = reference("binomial_bounds")
    low, high = pigrun.binomial_bounds(rows.within, rows.n, stats.norm.ppf(0.975))
    assert np.c_[low, high] == pytest.approx(rows[["agresti_coull_low", "agresti_coull_high"]].to_numpy(), abs=1e-5)


def test_tolerance_factors(reference):
    rows = reference("tolerance_factors")
    found = [pigrun.tolerance_factor(*row) for row in rows[["n", "coverage", "confidence"]].itertuples(index=False)]
    assert found == pytest.approx(rows.k.tolist(), abs=2e-4)


@pytest.mark.parametrize("pressure", [2.0, 5.0, 9.0, 16.0])
def test_half_of_the_bursts_rupture_at_the_critical_length(pressure):
    def margin(length):
        z = length**2 / 6000
        bulging = 3.3 + 0.032 * z if z > 50 else (1 + 0.6275 * z - 0.003375 * z * z) ** 0.5
        return 2 * 10 * (448 + 68.95) / (600 * bulging) - pressure

    lengths = optimize.brentq(margin, 0, 1e4) + np.array([-8, 0, 8])
    pipe = {"diameter_mm": 600, "wall_mm": 10, "smys_mpa": 448, "pressure_mpa": pressure}
    assert pigrun.rupture_share(**pipe, length_mm=lengths, length_sd_mm=8) == pytest.approx(
        [0.1587, 0.5, 0.8413], abs=1e-3
    )


def later_digs(hazard, count, scatter_mm):
    """Of like items in one kilometre, whose limit is 1e-3: for year 2, after a run in year 1."""
    hazards = np.zeros((1, count, 3))
    hazards[0, :, 2] = hazard
    demands = Demands(hazards, np.zeros(count, int), np.full((1, 1, 3), 1e-3))
    sighting = Sighting(*np.outer([4.0, 0, 0, scatter_mm], np.ones(count)))
    return chances_of_a_dig(demands, np.zeros((1, 1, 3)), sighting, 1)[:, 2].sum()


def test_later_digs_agree_with_a_simulated_test():
    """The run sees 2 mm of the failing pits' growth, through 1 mm of noise. Those that read highest are dug."""
    rng, count, hazard = np.random.default_rng(0), 100, 1e-4
    cutoff = np.quantile(rng.normal(2, 1, 10**6), 1e-3 / (count * hazard))
    dug = count * (hazard * 0.9 + (1 - hazard) * np.mean(rng.normal(0, 1, 10**6) > cutoff))
    assert later_digs(hazard, count, 1.0) == pytest.approx(dug, rel=0.02)


@pytest.mark.parametrize(("scatter_mm", "expected"), [(1e3, 90), (0.2, 0.01)], ids=["blind", "sharp"])
def test_a_blind_run_clears_nothing_and_a_sharp_one_all_but_the_failures(scatter_mm, expected):
    assert later_digs(1e-4, 100, scatter_mm) == pytest.approx(expected, rel=0.12)


def programme(starts, method, due, length=0.1):
    starts = np.array(starts, float)
    work, km = Work(starts, starts + length, np.array(method)), (starts // 1000).astype(int)
    due = np.array(due)
    digs = merge(work, km, due != NEVER, PRICES)
    return Programme(due, digs, digs.earliest(due)), work, km


def test_one_sleeve_covers_the_pits_within_its_length():
    plan, _, _ = programme([10, 10.4, 10.85, 11.0, 13], [1] * 5, [1] * 5)
    assert (plan.digs.sleeves.item(), plan.digs.cost.item()) == (3, pytest.approx(30_000 + 2_000 * 4.1 + 3 * 8_000))


@pytest.mark.parametrize(("second", "tier", "digs"), [(1001, [0, 0, 0], 1), (1003, [0, 0, 0], 2), (1001, [0, 0, 1], 2)])
def test_a_dig_crosses_a_kilometre_within_reach_and_within_one_tier(second, tier, digs):
    plan, work, km = programme([999.5, second], [1, 1], [1, 2])
    assert across_kilometres(plan, work, km, PRICES, np.array(tier)).dig_due.size == digs


@pytest.mark.parametrize("seed", range(6))
def test_replacements_are_the_cheapest_of_every_way_to_cut_the_line(seed):
    rng = np.random.default_rng(seed)
    starts = np.cumsum(rng.uniform(4, 30, 7))
    plan, work, km = programme(starts, rng.choice([1, 2], 7), rng.integers(1, 6, 7))

    def cost(first, last):
        length = starts[last] + 0.1 - starts[first] + 1
        replaced = 130_000 + 2_000 * length + 2_000 * max(length - 24, 0)
        return (plan.digs.cost[first] if first == last else replaced) * 1.05 ** (1.0 - plan.due[first : last + 1].min())

    cuts = [[0, *inner, 7] for size in range(7) for inner in itertools.combinations(range(1, 7), size)]
    least = min(sum(cost(a, b - 1) for a, b in itertools.pairwise(edges)) for edges in cuts)
    found = with_replacements(plan, work, km, PRICES, np.zeros(7, int), np.array([])).programme
    assert found.cost_by_km(PRICES, 1).sum() == pytest.approx(least)


def test_a_replacement_runs_from_weld_to_weld():
    plan, work, km = programme([101, 105, 110, 113], [2, 0, 2, 0], [1, NEVER, 2, NEVER])
    found = with_replacements(plan, work, km, PRICES, np.zeros(3, int), np.array([88, 100, 112, 124.0]))
    digs = found.programme.digs
    assert (digs.from_m.item(), digs.to_m.item(), digs.cost.item()) == (100, 112, 154_000)
    assert found.repair_cost.item() == pytest.approx(2 * 132_200)


def test_three_pits_in_one_dig_are_taken_before_a_likelier_one_that_needs_a_cut_out():
    starts = np.array([10, 10.5, 11, 500.0])
    hazards = np.array([0.3, 0.3, 0.3, 0.8])[None, :, None] * np.array([0, 1e-3])
    demands = Demands(hazards, np.zeros(4, int), np.full((1, 1, 2), 1e-3))
    due = thrifty_repairs(demands, Work(starts, starts + 0.1, np.array([0, 0, 0, 2])), np.full(4, NEVER), PRICES)
    assert due.tolist() == [1, 1, 1, NEVER]


def test_the_most_telling_dig_has_many_pits_at_the_depth_that_matters():
    offers = [information(np.array(depths), np.full(len(depths), 0.08)) for depths in ([0.1] * 4, [0.6], [0.6] * 4)]
    best, left = next(most_telling(offers, np.zeros((2, 2)), np.array([0.6]), np.ones(1)))
    before = 2 * 0.025**2 + (0.6 * 0.12) ** 2
    assert (best, left) == (2, pytest.approx(1 / (1 + before * 4 / 0.08**2)))
