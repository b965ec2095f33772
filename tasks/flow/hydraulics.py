"""Pressure, temperature, density and velocity along the line."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.flow import Operation
from data_contracts.line.quantities import ATMOSPHERE_MPA
from engine.accumulation import upset_flows
from engine.gas import ZERO_CELSIUS_K, Gas, gas_properties, standard_density
from engine.hydraulics import FlowError, average_flow, buried_heat_transfer
from tasks.pipe import pipe_at
from tasks.route import elevation_profile
from tasks.stage import Ref, Stage, stage

_UPSET_FLOWS = 21


def gauge_mpa(pressure_bara: pd.Series) -> pd.Series:
    return pressure_bara / 10 - ATMOSPHERE_MPA


@stage
def hydraulics(out: Stage, features: Ref | None) -> None:
    """Solve the line for each flow case, and for flows that span an upset."""
    line, operation = out.line, out.line.operation
    if not operation:
        return out.skip("the line file has no operation block")
    if line.product != "gas" or not line.gas:
        return out.skip("only gas lines have hydraulics")
    profile = elevation_profile(out, features)
    if profile is None and not features:
        raise InputError(f"{out.line_file}, profile: missing. Hydraulics need profile: {{file: ...}} with elevations.")
    if profile is None:
        out.warn("The operation block is not used, for want of elevations. Add a profile file to the line file.")
        return out.skip("neither a profile file nor the last tally gives elevations")
    distance, elevation = profile

    pipe = pipe_at(line, distance)
    if (pipe.diameter_mm != line.pipe.outside_diameter).any() or (pipe.wall_mm != line.pipe.wall_thickness).any():
        out.warn(
            "The `average` hydraulics use one bore, that of `pipe`: the sections' diameters and walls are not used."
        )
    gas = gas_properties(line.gas.composition, operation.standard_temperature)
    diameter = line.pipe.outside_diameter / 1000
    bore = diameter - line.pipe.wall_thickness / 500
    nominal, heat_transfer = _mass_flow(operation, gas), _heat_transfer(out, operation, diameter)

    def solve(fraction: float) -> pd.DataFrame:
        flow = average_flow(
            distance,
            elevation,
            gas=gas,
            mass_flow_kg_s=fraction * nominal,
            inlet_pressure_bara=10 * (operation.inlet_pressure + ATMOSPHERE_MPA),
            inlet_temperature_k=operation.inlet_temperature,
            soil_temperature_k=operation.soil_temperature,
            heat_transfer_w_m2_k=heat_transfer,
            diameter_m=diameter,
            bore_m=bore,
            roughness_m=operation.roughness / 1000,
        )
        place = {"flow_fraction": fraction, "distance_m": distance, "elevation_m": elevation, "bore_m": bore}
        return pd.DataFrame(place | flow._asdict())

    cases, upsets = [], []
    span = upset_flows(*line.accumulation.upset_flow)
    try:
        for fraction in line.accumulation.flow_cases:
            cases.append(solve(fraction))
        for fraction in np.unique(np.linspace(span[0], span[-1], _UPSET_FLOWS)):
            upsets.append(solve(fraction))
    except FlowError as error:
        # Only the far tail of the upset's flows may be more than the line can carry.
        if not upsets or fraction <= line.accumulation.upset_flow[1]:
            raise InputError(
                f"{out.line_file}, operation: at {fraction:.0%} of the flow, {error}. "
                "Check the flow, the inlet pressure and their units."
            ) from error
    states = pd.concat(cases, ignore_index=True)
    out.write("hydraulics", states)
    out.write("upset_hydraulics", pd.concat(upsets, ignore_index=True))

    out.assume_defaults("hydraulics", line.hydraulics, "method")
    out.assume_defaults("operation", operation, "roughness", "standard_temperature")
    out.assume_defaults("accumulation", line.accumulation, "flow_cases")
    excess = gauge_mpa(states.pressure_bara) - np.tile(pipe.maop_mpa, len(cases))
    if excess.max() > 1e-6:
        out.warn(f"The hydraulic pressure exceeds MAOP at km {states.distance_m[excess.idxmax()] / 1000:.1f}.")
    if states.velocity_m_s.max() > 30:
        out.warn(f"The gas reaches {states.velocity_m_s.max():.0f} m/s. Check the flow and its unit.")
    out.facts["gas"] = gas._asdict()
    out.facts["mass_flow_kg_s"] = nominal
    out.facts["outlet"] = cases[0].iloc[-1][["flow_fraction", "pressure_bara", "temperature_k"]].to_dict()


def _mass_flow(operation: Operation, gas: Gas) -> float:
    per_unit = {
        "kg/s": 1.0,
        "Sm3/s": gas.standard_density_kg_m3,
        "Nm3/s": standard_density(gas.relative_density, ZERO_CELSIUS_K),
    }
    return operation.flow.value * per_unit[operation.flow.unit]


def _heat_transfer(out: Stage, operation: Operation, diameter_m: float) -> float:
    if not (burial := operation.burial):
        return operation.heat_transfer or 0.0
    value = buried_heat_transfer(burial.soil_conductivity, burial.cover, burial.wind_speed, diameter_m)
    out.assume(f"Heat transfer is {value:.2f} W/m²/K, from the soil and cover.")
    out.assume_defaults("operation.burial", burial, "wind_speed")
    return value
