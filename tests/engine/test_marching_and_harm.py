import math

import numpy as np
import pyaga8
import pytest
from scipy import optimize, special

from engine import consequences
from engine.flow import accumulation, fluids
from engine.flow.average import FlowError
from engine.flow.marching import Event, marching_flow
from engine.pf.cornell import pf_cornell
from engine.pf.inputs import Defects, Scatter

R, CP, MU, BORE, G = 500.0, 2200.0, 1.1e-5, 0.6, 9.81
AREA = math.pi * BORE**2 / 4
IDEAL, REAL = (
    fluids._simple(R * fluids._T + 0 * fluids._P, CP * fluids._T, MU, 1.0, True),
    fluids.gerg_gas({"methane": 90, "ethane": 10}, 9e6, 220, 420),
)
X = np.linspace(0, 100e3, 51)


def march(fluid, flow, elevation=0 * X, transfer=2.0, inlet_k=320.0, **options):
    pipe = {
        "diameter_m": 0.62,
        "bore_m": BORE,
        "roughness_m": 5e-5,
        "inlet_pressure_pa": 7e6,
        "soil_temperature_k": 290,
    }
    return marching_flow(
        X,
        elevation,
        fluid=fluid,
        mass_flow_kg_s=flow,
        inlet_temperature_k=inlet_k,
        heat_transfer_w_m2_k=transfer,
        **pipe | options,
    )


def friction(flow, viscosity=MU, bore=BORE):
    reynolds = 4 * flow / (math.pi * bore * viscosity)
    return optimize.brentq(lambda f: f**-0.5 + 2 * math.log10(5e-5 / bore / 3.7 + 2.51 / reynolds / f**0.5), 1e-3, 1)


def gerg(pressure_pa, temperature_k):
    """Density and enthalpy, straight from the equation of state."""
    shares, gas = pyaga8.Composition(), pyaga8.Gerg2008()
    shares.methane, shares.ethane = 0.9, 0.1
    gas.set_composition(shares)
    gas.pressure, gas.temperature = pressure_pa / 1000, temperature_k
    gas.calc_density(0)
    gas.calc_properties()
    return gas.d * gas.mm, 1000 * gas.h / gas.mm


def test_isothermal_horizontal_flow():
    outlet = march(IDEAL, 100, transfer=1e7, inlet_k=290).pressure_pa[-1]
    drag = (100 / AREA) ** 2 * R * 290 * (friction(100) * 100e3 / BORE + 2 * math.log(7e6 / outlet))
    assert 7e6**2 - outlet**2 == pytest.approx(drag, rel=1e-5)


def test_a_static_column():
    height = 0.02 * X
    assert march(IDEAL, 0, height, inlet_k=290).pressure_pa == pytest.approx(
        7e6 * np.exp(-G * height / (R * 290)), rel=1e-6
    )


def test_shukhov_cooling():
    expected = 290 + 30 * np.exp(-2 * math.pi * 0.62 * X / (20 * CP))
    assert march(IDEAL, 20).temperature_k == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize("transfer", [0, 2])
def test_a_real_gas_conserves_energy_over_hills(transfer):
    height = 600 * np.sin(X / 17e3)
    state = march(REAL, 90, height, transfer)
    density, enthalpy = np.array([gerg(p, t) for p, t in zip(state.pressure_pa, state.temperature_k, strict=True)]).T
    energy = enthalpy + state.velocity_m_s**2 / 2 + G * height
    lost = transfer * math.pi * 0.62 * np.trapezoid(state.temperature_k - 290, X) / 90
    assert energy[0] - energy[-1] == pytest.approx(lost, abs=40)  # J/kg: 0.02 K
    assert state.density_kg_m3 == pytest.approx(density, rel=1e-4)


def test_a_liquid_with_a_change_of_bore_an_offtake_and_a_pump():
    def drop(flow, bore, length):
        return friction(flow, 0.01, bore) * length / bore * (flow / (math.pi * bore**2 / 4)) ** 2 / (2 * 850)

    events = [Event(10, -100), Event(40, discharge_pa=6.9e6)]
    state = march(fluids.liquid(850, 2000, 0.01), 300, 1e-3 * X, bore_m=np.where(X > 50e3, 0.5, 0.6), events=events)
    assert state.pressure_pa[30] == pytest.approx(
        7e6 - drop(300, 0.6, 20e3) - drop(200, 0.6, 30e3) - drop(200, 0.5, 10e3) - 850 * G * 60
    )
    assert state.pressure_pa[-1] == pytest.approx(6.9e6 - drop(200, 0.5, 20e3) - 850 * G * 20)


def test_injection_compression_and_regulation_of_an_ideal_gas():
    events = [
        Event(0, 1, 280),
        Event(1, discharge_pa=14e6),
        Event(2, discharge_pa=5e6, regulates=True),
        Event(3, discharge_k=300),
    ]
    state = march(IDEAL, 1, transfer=0, events=events)
    hot = 300 * 2 ** (R / CP / 0.8)
    assert state.temperature_k[:4] == pytest.approx([300, hot, hot, 300], rel=1e-3)
    assert state.pressure_pa[2] == 5e6


def test_an_impossible_flow_names_the_kilometre():
    # Isothermal flow uses up P² in P₁² D/(f G² R T).
    reach = 7e6**2 * BORE / (friction(250) * (250 / AREA) ** 2 * R * 290) / 1000
    with pytest.raises(FlowError, match="runs out at km") as error:
        march(IDEAL, 250, transfer=1e7, inlet_k=290)
    assert float(str(error.value).split()[-1]) == pytest.approx(reach, abs=0.7)
    with pytest.raises(FlowError, match="runs out at km"):
        march(REAL, 250)


def test_critical_angle_by_hand():
    # 0.35/200, 0.56/8, and between them 25 sin α = 0.28 + 0.14 α.
    assert accumulation.critical_angle(np.array([200, 25, 8, 0.5])) == pytest.approx(
        [0.10027, 0.94494, 4.0140, np.nan], abs=1e-4, nan_ok=True
    )


@pytest.mark.parametrize(
    ("model", "usage", "rate", "printed"),
    [
        ("modified_b31g", 1.0, (1, 0.2), {2: 1.877e-171, 3: 4.434e-63, 4: 6.728e-27, 5: 1.673e-12, 10: 0.5608}),
        ("dnv", 0.9, (1, 0.2), {2: 2.06e-129, 3: 3.36e-47, 4: 3.29e-20, 5: 1.925e-9, 10: 0.7149, 15: 0.9932}),
        ("modified_b31g", 1.0, (2.7, 0.5102), {2: 9.34e-18, 3: 1.98e-4, 4: 0.1579, 5: 0.6991, 10: 0.9996}),
        ("dnv", 0.9, (2.7, 0.5102), {1: 2.74e-77, 2: 1.29e-11, 3: 6.618e-3, 4: 0.3714, 5: 0.8363, 10: 0.9998}),
    ],
    ids=["VI.15", "VI.17", "VI.19", "VI.20"],
)
def test_cornell_tables_of_kessi_and_sidiouis(model, usage, rate, printed):
    """Fifty draws give the critical depth's mean to 0.04 mm and its sd to 10 %: allow twice that in the index."""
    defect = Defects(1219.2, 12.7, 483 if "b31g" in model else 565, 7.1417, 0.1, 1, 0, 0, *rate)
    scatter = Scatter(1, 0, 0.01, 0.0006, 1.08, 0.03, 0)
    years = np.array(list(printed))
    pf = pf_cornell(defect, years, model=model, scatter=scatter, usage_factor=usage, length_rate_mm_yr=20).total[0]
    index, load_sd = special.ndtri(list(printed.values())), rate[1] * years
    allowed = 0.08 / load_sd + np.abs(index) * 0.2 * 0.2**2 / (0.2**2 + load_sd**2) + 0.04 * (index > 3)
    assert np.all(np.abs(special.ndtri(pf) - index) <= allowed)


def test_the_impact_radius_comes_out_of_release_and_radiation():
    radius = consequences.impact_radius(1014.696 * 6894.757, 30 * 0.0254)
    assert radius / 0.3048 == pytest.approx(654.6, rel=0.02)


def test_release_is_choked_at_high_pressure_and_bernoullis_at_low():
    fuel, area = consequences.Fuel(), math.pi * 0.01**2 / 4
    choked = 0.62 * area * 7e6 * math.sqrt(1.306 * 16.04 / (8314 * 288) * (2 / 2.306) ** (2.306 / 0.306))
    gentle = 0.62 * area * math.sqrt(2 * 100 * 101_325 * 16.04 / (8314 * 288))
    assert consequences.release_rate([7e6, 101_425], 0.01, fuel) == pytest.approx([choked, gentle], rel=2e-3)
