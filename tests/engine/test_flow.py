import numpy as np
import pandas as pd
import pytest
from conftest import ROOT

from engine.flow import accumulation, terrain
from engine.flow.average import FlowError, average_flow, buried_heat_transfer
from engine.flow.gas import gas_properties

GAS = gas_properties({
    "methane": 87.590, "ethane": 8.483, "propane": 1.260, "isobutane": 0.078, "n_butane": 0.111,
    "isopentane": 0.015, "n_pentane": 0.012, "hexane": 0.015, "helium": 0.083, "nitrogen": 1.030,
    "carbon_dioxide": 1.323,
})  # fmt: skip
PROFILE = pd.read_csv(ROOT / "pigrun/examples/gr6/profile.csv").to_numpy()
X, Z = PROFILE[:, 0] * 1000, PROFILE[:, 1]
ANGLE = terrain.inclination(X, Z)
NOMINAL = 1_100_000 / 3600 * GAS.standard_density_kg_m3


def gr6(fraction=1.0, elevation=Z, **changes):
    settings = {
        "mass_flow_kg_s": fraction * NOMINAL, "inlet_pressure_bara": 71.5, "inlet_temperature_k": 323.15,
        "soil_temperature_k": 293.15, "heat_transfer_w_m2_k": 1.7, "diameter_m": 1.2192, "bore_m": 1.194,
        "roughness_m": 5e-5,
    }  # fmt: skip
    return average_flow(X, elevation, gas=GAS, **settings | changes)


def froude(fraction):
    flow = gr6(fraction)
    return accumulation.froude(ANGLE, flow.density_kg_m3, flow.velocity_m_s, liquid_density_kg_m3=900, bore_m=1.194)


def test_gas_properties_match_table_vi_3():
    assert GAS.molar_mass_g_mol == pytest.approx(18.172239, abs=1e-6)
    assert GAS.standard_density_kg_m3 == pytest.approx(0.7564970, abs=1e-6)
    # The source has its own component values, and leaves out the 2 K correction for carbon dioxide.
    assert GAS.gross_heating_value_mj_m3 == pytest.approx(39.644, rel=0.01)
    assert GAS.net_heating_value_mj_m3 == pytest.approx(36.040, rel=0.015)
    assert GAS.pseudo_critical_temperature_k == pytest.approx(273.15 - 69.113 - 1.29, abs=0.3)
    assert GAS.pseudo_critical_pressure_bara == pytest.approx(45.227, rel=0.025)
    assert GAS.viscosity_pa_s == pytest.approx(1.01729e-5, rel=0.08)


def test_wichert_aziz_correction_by_hand():
    gas = gas_properties({"methane": 70, "carbon_dioxide": 10, "hydrogen_sulfide": 20})
    # Kay: 238.425 K and 57.57 bar. ε = 120 (0.3^0.9 - 0.3^1.6) + 15 (0.2^0.5 - 0.2^4) = 29.81 °R = 16.56 K.
    assert gas.pseudo_critical_temperature_k == pytest.approx(221.865, abs=0.01)
    assert gas.pseudo_critical_pressure_bara == pytest.approx(57.57 * 221.865 / (238.425 + 16.56 * 0.16), abs=0.01)


def test_gr6_outlet():
    flow = gr6()
    assert pytest.approx(231.152, abs=5e-4) == NOMINAL
    assert flow.pressure_bara[-1] == pytest.approx(57.263, abs=5e-4)
    assert flow.temperature_k[-1] == pytest.approx(292.73, abs=5e-3)
    assert flow.mean_z == pytest.approx(0.86400, abs=5e-6)


@pytest.mark.parametrize("percent", [100, 80, 70])
def test_gr6_profiles_to_their_last_digit(percent, reference):
    printed = reference("gr6_profiles").query("flow_pct == @percent")
    flow, number = gr6(percent / 100), froude(percent / 100)
    for column, digit in [
        ("pressure_bara", 0.01), ("temperature_k", 0.01), ("z", 1e-4), ("density_kg_m3", 1e-3), ("velocity_m_s", 1e-3),
    ]:  # fmt: skip
        assert getattr(flow, column) == pytest.approx(printed[column], abs=digit), column
    rated = printed.froude.notna().to_numpy()
    assert number[rated] == pytest.approx(printed.froude[rated], abs=1e-3)
    assert accumulation.critical_froude(ANGLE)[0][rated] == pytest.approx(printed.froude_critical[rated], abs=1e-3)
    assert list(accumulation.accumulates(ANGLE, number)) == list(printed.accumulates)


@pytest.mark.parametrize(
    ("method", "expected"),
    [("cornell", [0.358, 0.790, 0.868, 0.030]), ("integral", [0.314, 0.797, 0.902, 0.033])],
)
def test_gr6_accumulation_probability(method, expected):
    numbers = np.array([froude(fraction) for fraction in accumulation.upset_flows(0.5, 0.8)])
    chance = accumulation.accumulation_probability(ANGLE, numbers, method)
    assert chance[np.searchsorted(X, [226e3, 250e3, 254e3, 276e3])] == pytest.approx(expected, abs=0.002)
    assert not chance[ANGLE <= 0].any()


def test_level_and_insulated_lines_are_the_limits_of_the_general_case():
    assert gr6(elevation=0 * Z).pressure_bara == pytest.approx(gr6(elevation=1e-6 * Z).pressure_bara, rel=1e-6)
    insulated = gr6(heat_transfer_w_m2_k=0).temperature_k
    assert insulated == pytest.approx(gr6(heat_transfer_w_m2_k=1e-4).temperature_k, abs=0.01)


def test_an_impossible_flow_names_where_pressure_runs_out():
    # Nominal flow uses 29 % of P² by friction over 309.5 km, so three times as much lasts about 120 km.
    with pytest.raises(FlowError, match=r"runs out at km 3[2-5]\d\.\d"):
        gr6(3)


def test_heat_transfer_by_hand():
    # In the source's units: 1 kcal/(m h K), no wind, so H = 1 + 1/5.3 m and K = 0.8 + 1/H² kcal/(m² h K).
    assert buried_heat_transfer(1.163, 1.0, 0.0, 1.0) == pytest.approx(1.163 * 1.50773, rel=1e-5)


def test_smoothing_keeps_the_slope_and_drops_the_ripple():
    x = np.arange(0, 1000.5, 0.5)
    points, heights = terrain.smooth_profile(x, 0.02 * x + np.sin(2 * np.pi * x / 10), 50)
    assert points == pytest.approx(np.arange(0, 1001, 50))
    assert heights == pytest.approx(0.02 * points, abs=1e-9)


def test_valley_bottom():
    assert list(terrain.valley_bottom(np.array([0, -1, 0.1, 2, -1, 3]))) == [0, 1, 1, 1, 4, 4]
