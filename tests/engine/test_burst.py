import numpy as np
import oracles
import pytest

from engine import burst

PSI, INCH = 0.006894757293, 25.4


def test_b31g_appendix_cases(reference):
    cases = reference("b31g_1991_appendix_a")
    size = {"diameter_mm": cases.od_in * INCH, "wall_mm": cases.t_in * INCH}
    pipe = size | {"strength_mpa": cases.smys_psi * PSI}
    depth, length = cases.depth_in * INCH, cases.length_in * INCH
    design = burst.design_pressure(**size, smys_mpa=cases.smys_psi * PSI, design_factor=cases.design_factor)
    failure = burst.burst_pressure("b31g", **pipe, depth_mm=depth, length_mm=length)
    safe = burst.safe_pressure("b31g", failure, cases.design_factor, cap_mpa=design) / PSI

    assert len(cases) == 12
    # The standard's program works in whole psi.
    assert design / PSI == pytest.approx(cases.design_pressure_psi, abs=0.51)
    assert safe == pytest.approx(cases.safe_pressure_psi, abs=1)
    assert list(np.round(safe) < cases.maop_psi) == list(cases.pressure_exceeding)

    needed = cases.maop_psi * PSI / cases.design_factor
    deepest = burst.critical_depth("b31g", **pipe, length_mm=length, pressure_mpa=needed) / INCH
    assert np.minimum(deepest, 0.8 * cases.t_in).to_numpy() == pytest.approx(cases.allowed_depth_in, abs=0.0011)
    longest = burst.allowed_length("b31g", **pipe, depth_mm=depth, pressure_mpa=needed) / INCH
    assert longest == pytest.approx(cases.allowed_length_in, rel=0.01)


def test_dnv_worked_example():
    pipe = {"diameter_mm": 812.8, "wall_mm": 19.1, "strength_mpa": 530.9}
    pressure = burst.burst_pressure("dnv", **pipe, depth_mm=13.4, length_mm=203.2)
    assert pressure == pytest.approx(15.866, abs=5e-4)
    assert burst.safe_pressure("dnv", pressure, 0.72) == pytest.approx(15.866 * 0.9 * 0.72, abs=5e-4)


@pytest.mark.parametrize("model", ["b31g", "modified_b31g", "dnv", "shell92"])
def test_pressure_follows_the_equations_and_critical_depth_inverts_it(model):
    rng = np.random.default_rng(0)
    depth, length = rng.uniform(0.1, 9.9, 500), np.exp(rng.uniform(2, 8, 500))
    pipe = {"diameter_mm": 610, "wall_mm": 10, "strength_mpa": 450, "length_mm": length}
    pressure = burst.burst_pressure(model, **pipe, depth_mm=depth)
    assert pressure == pytest.approx(oracles.burst(model, 610, 10, 450, depth, length))
    assert burst.critical_depth(model, **pipe, pressure_mpa=pressure) == pytest.approx(depth)


def test_critical_depth_stays_between_zero_and_the_wall():
    pipe = {"diameter_mm": 610, "wall_mm": 10, "strength_mpa": 450, "length_mm": 20}
    assert list(burst.critical_depth("modified_b31g", **pipe, pressure_mpa=[1, 50])) == [10, 0]
    assert burst.critical_depth("modified_b31g", **pipe, pressure_mpa=1, capped=False) > 10
    assert burst.burst_pressure("modified_b31g", **pipe, depth_mm=10) == 0


@pytest.mark.parametrize("model", ["b31g", "modified_b31g"])
def test_model_error_is_that_of_cronins_real_defects(model, reference):
    tests = reference("burst_tests").query("source == 'CRONIN2000'")
    predicted = oracles.burst(
        model, tests.od_mm, tests.wall_mm, tests.measured_yield_mpa, tests.depth_mm, tests.length_mm
    )
    ratio = tests.burst_mpa / predicted
    assert burst.MODELS[model].model_error == pytest.approx((ratio.mean(), ratio.std() / ratio.mean()), abs=5e-4)


def test_modified_b31g_on_all_burst_tests(reference):
    tests = reference("burst_tests")
    sizes = {
        "diameter_mm": tests.od_mm,
        "wall_mm": tests.wall_mm,
        "depth_mm": tests.depth_mm,
        "length_mm": tests.length_mm,
    }
    ratio = tests.burst_mpa / burst.burst_pressure("modified_b31g", **sizes, strength_mpa=tests.measured_yield_mpa)
    assert (len(ratio), round(ratio.mean(), 3), round(ratio.std() / ratio.mean(), 2)) == (75, 1.285, 0.22)
