import itertools

import numpy as np
import oracles
import pytest
from scipy.sparse.csgraph import connected_components

from engine.burst import MODELS
from engine.metal_loss import combination
from engine.metal_loss.combination import EFFECTIVE_AREA, effective_area_pressure, weakest_stretch
from engine.metal_loss.dimensions import dimension_class
from engine.metal_loss.dnv_part_a import dnv_part_a_pressure
from engine.metal_loss.interaction import interacting_groups, spacing

OD, WALL = 600, 10
GAPS = {
    "6t": (60, 11.459),
    "1in_6t": (25.4, 11.459),
    "3t": (30, 5.730),
    "dnv": (154.92, 46.476),
    "bs7910": (154.92, 44.381),
}


@pytest.mark.parametrize("rule", GAPS)
@pytest.mark.parametrize("span_mm", [800, 6000, 40_000])
def test_groups_agree_with_comparing_every_pair(rule, span_mm):
    rng, n = np.random.default_rng(span_mm), 300
    start, length = rng.uniform(0, span_mm, n), rng.lognormal(3, 1, n)
    clock, width = np.where(rng.random(n) < 0.02, np.nan, rng.uniform(0, 360, n)), rng.lognormal(1.5, 1, n)
    along, around = spacing(rule, OD, WALL)
    assert (along, around) == pytest.approx(GAPS[rule], abs=0.001)

    apart = np.maximum(start[:, None] - (start + length), start - (start + length)[:, None])
    angle = np.abs(clock[:, None] - clock)
    angle = np.minimum(angle, 360 - angle) - (width[:, None] + width) / 2
    naive = connected_components((apart <= along) & ~(angle > around))[1]
    ours = interacting_groups(start, length, clock, width, along, around)
    assert np.array_equal(ours[:, None] == ours, naive[:, None] == naive)


def test_groups_wrap_through_twelve_and_include_the_limit():
    assert list(interacting_groups([0, 80, 160.1], 20, [358, 4, 4], 2, 60, 4)) == [0, 0, 1]


def naive_effective_area(x, areas):
    def pressure(i, j):
        length = x[j] - x[i]
        return oracles.burst("modified_b31g", OD, WALL, 400, sum(areas[i:j]) / length / 0.85, length)

    return min(pressure(i, j) for i, j in itertools.combinations(range(len(x)), 2))


@pytest.mark.parametrize("seed", range(6))
def test_effective_area_agrees_with_trying_every_stretch(seed):
    rng = np.random.default_rng(seed)
    x, depth = np.cumsum(rng.uniform(3, 40, 40)), rng.uniform(0, 8, 40) * rng.random(40)
    ours = effective_area_pressure(x, depth, diameter_mm=OD, wall_mm=WALL, smys_mpa=400)
    assert ours == pytest.approx(naive_effective_area(x, np.diff(x) * (depth[1:] + depth[:-1]) / 2), rel=1e-4)

    start, length, depth = rng.uniform(0, 500, 15), rng.uniform(5, 120, 15), rng.uniform(1, 8, 15)
    x = np.sort(np.r_[start, start + length])
    outline = [max(depth[(start <= a) & (start + length >= b)], default=0) * (b - a) for a, b in itertools.pairwise(x)]
    found = weakest_stretch(EFFECTIVE_AREA, np.zeros(15, int), start, length, depth, OD, WALL)
    assert found.strength * 2 * 468.95 * WALL / OD == pytest.approx(naive_effective_area(x, outline), rel=1e-4)


@pytest.mark.parametrize("exact_up_to", [True, False])
def test_dnv_search_agrees_with_trying_every_combination(exact_up_to):
    rng, n = np.random.default_rng(1), 60 if exact_up_to else combination.EXACT_UP_TO + 200
    length, depth = rng.uniform(10, 80, n), rng.uniform(1, 6, n)
    start = np.cumsum(length + rng.uniform(0, 100, n)) - length
    first, last = np.triu_indices(n)
    area, span = np.r_[0, np.cumsum(depth * length)], start[last] + length[last] - start[first]
    naive = oracles.burst("dnv", OD, WALL, 500, (area[last + 1] - area[first]) / span, span).min()
    ours = (
        weakest_stretch(MODELS["dnv"], np.zeros(n, int), start, length, depth, OD, WALL).strength
        * 2
        * 500
        * WALL
        / (OD - WALL)
    )
    assert naive * (1 - 1e-6 - (0 if exact_up_to else combination.TOLERANCE)) <= ours <= naive * (1 + 1e-6)


def test_dnv_merges_boxes_that_overlap_once_projected():
    found = weakest_stretch(MODELS["dnv"], np.array([0, 0]), [0, 50], [100, 100], [2, 5], OD, WALL)
    assert (found.length_mm.item(), found.depth_mm.item()) == (150, 5)


def test_dnv_part_a_example_and_overrides():
    defect = {"diameter_mm": 812.8, "wall_mm": 19.1, "smts_mpa": 495.3, "depth_mm": 0.25 * 19.1, "length_mm": 200}
    assert dnv_part_a_pressure(**defect, depth_sd_mm=0.08 * 19.1) == pytest.approx(17.08, abs=0.01)
    bare = dnv_part_a_pressure(**defect, depth_sd_mm=2, gamma_m=1, gamma_d=1, epsilon_d=0)
    assert bare == pytest.approx(oracles.burst("dnv", 812.8, 19.1, 495.3, 0.25 * 19.1, 200))
    assert dnv_part_a_pressure(**defect | {"depth_mm": 15}, depth_sd_mm=2) == 0


def test_dimension_classes():
    sizes = {
        "PINH": (5, 5),
        "AXSL": (40, 5),
        "CISL": (5, 40),
        "GENE": (90, 30),
        "AXGR": (50, 20),
        "CIGR": (20, 50),
        "PITT": (20, 25),
    }
    assert list(dimension_class(*zip(*sizes.values(), strict=True), 8)) == list(sizes)
