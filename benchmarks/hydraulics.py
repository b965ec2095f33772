"""The outlet of GR6 by `average`, by `marching` and by pandapipes, whose interpreter is the argument."""

import json
import subprocess
import sys
from pathlib import Path

import numpy as np

from data_contracts.line.loading import validated
from data_contracts.line.model import Line
from data_contracts.yaml_files import read_yaml
from engine.flow import fluids
from engine.flow.average import average_flow, friction_factor
from engine.flow.gas import gas_properties, standard_density
from engine.flow.marching import colebrook, marching_flow, property_at

GR6 = Path(__file__).parents[1] / "pigrun/examples/gr6"


def main() -> None:
    composition = validated(Line, read_yaml(GR6 / "line.yaml")).gas.composition
    km, height = np.loadtxt(GR6 / "profile.csv", delimiter=",", skiprows=1).T
    gas, fluid = gas_properties(composition), fluids.gerg_gas(composition, 8e6, 270, 340)
    flow, bore = 1.1e6 / 3600 * gas.standard_density_kg_m3, 1.1938
    common = {"mass_flow_kg_s": flow, "diameter_m": 1.2192, "bore_m": bore, "roughness_m": 5e-5}
    warm = {"inlet_temperature_k": 323.15, "soil_temperature_k": 293.15, "heat_transfer_w_m2_k": 1.7}

    average = average_flow(1000 * km, height, gas=gas, inlet_pressure_bara=71.5, **common, **warm)
    marched = marching_flow(1000 * km, height, fluid=fluid, inlet_pressure_pa=71.5e5, **common, **warm)
    mean_k, mean_pa = float(marched.temperature_k.mean()), float(marched.pressure_pa.mean())
    held = {"inlet_temperature_k": mean_k, "soil_temperature_k": mean_k, "heat_transfer_w_m2_k": 1e6}
    isothermal = marching_flow(1000 * km, height, fluid=fluid, inlet_pressure_pa=71.5e5, **common, **held)

    viscosity, z = (property_at(fluid, mean_pa, mean_k, what) for what in (fluids.VISCOSITY, fluids.Z))
    case = {
        "x": list(1000 * km), "height": list(height), "bore": bore, "flow": flow, "inlet_bara": 71.5, "temperature": mean_k,
        "molar_mass": gas.molar_mass_g_mol, "normal_density": standard_density(gas.relative_density, 273.15),
        "viscosity": viscosity, "z_slope": (z - 1) / (mean_pa / 1e5),
    }  # fmt: skip
    script = str(Path(__file__).with_name("pandapipes_line.py"))
    peer = subprocess.run([sys.argv[1], script], input=json.dumps(case), stdout=subprocess.PIPE, text=True, check=True)

    reynolds = 4 * flow / (np.pi * bore * viscosity)
    print(
        f"average:  {average.pressure_bara[-1]:.2f} bara, {average.temperature_k[-1]:.2f} K, mean Z {average.mean_z:.4f}"
    )
    print(
        f"marching: {marched.pressure_pa[-1] / 1e5:.2f} bara, {marched.temperature_k[-1]:.2f} K, mean Z {marched.z.mean():.4f}"
    )
    print(
        f"friction: {friction_factor(reynolds, 5e-5, bore):.5f} for average, {colebrook(reynolds, 5e-5 / bore):.5f} by Colebrook"
    )
    print(
        f"held at {mean_k:.1f} K: marching {isothermal.pressure_pa[-1] / 1e5:.2f} bara, pandapipes {json.loads(peer.stdout):.2f} bara"
    )


if __name__ == "__main__":
    main()
