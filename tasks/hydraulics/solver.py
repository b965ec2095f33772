"""The line file's operation, set up for either method of hydraulics."""

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.flow import Operation
from data_contracts.line.quantities import ATMOSPHERE_MPA, Amount
from engine.arrays import Floats
from engine.flow import fluids
from engine.flow.average import average_flow, buried_heat_transfer
from engine.flow.gas import ZERO_CELSIUS_K, gas_properties, standard_density
from engine.flow.marching import Event, marching_flow
from tasks.runtime.pipe import pipe_at
from tasks.runtime.stage import Stage

_SPACING_M = 1000.0  # between reported points, at most
BESIDE_M = 0.01  # a point this far before each change holds the state upstream of it


def _absolute_pa(gauge_mpa: float) -> float:
    return 1e6 * (gauge_mpa + ATMOSPHERE_MPA)


class Solver:
    def __init__(self, out: Stage, distance: Floats, elevation: Floats) -> None:
        line = out.line
        assert line.operation
        self.operation: Operation = line.operation
        self.marches, self.liquid = line.hydraulics.method == "marching", line.liquid
        self.gas = (
            gas_properties(line.gas.composition, self.operation.standard_temperature)
            if line.gas and not line.liquid
            else None
        )
        self.vapour_bara = _absolute_pa(line.liquid.vapour_pressure) / 1e5 if line.liquid else 0.0
        self.nominal_kg_s = self.mass_flow(self.operation.flow)

        self.x = self._points(out, distance) if self.marches else distance
        self.elevation, self.on_profile = np.interp(self.x, distance, elevation), np.isin(self.x, distance)
        pipe = pipe_at(line, np.r_[self.x[0], (self.x[1:] + self.x[:-1]) / 2])
        if not self.marches:
            if (pipe.diameter_mm != line.pipe.outside_diameter).any() or (
                pipe.wall_mm != line.pipe.wall_thickness
            ).any():
                out.warn("hydraulics_one_bore")
            pipe = pipe.assign(diameter_mm=line.pipe.outside_diameter, wall_mm=line.pipe.wall_thickness)
        self.diameter = pipe.diameter_mm.to_numpy() / 1000
        self.bore = self.diameter - pipe.wall_mm.to_numpy() / 500
        self.transfer = self._heat_transfer(out)
        if self.marches:
            self.fluid = self._fluid(out)
        out.assume_defaults("operation", self.operation, "roughness", *["standard_temperature"] * bool(self.gas))

    def mass_flow(self, flow: Amount) -> float:
        """The line file has checked that the unit suits the product."""
        per_unit = {"kg/s": 1.0}
        if self.liquid:
            per_unit["m^3/s"] = self.liquid.density
        elif self.gas:
            per_unit["Sm3/s"] = self.gas.standard_density_kg_m3
            per_unit["Nm3/s"] = standard_density(self.gas.relative_density, ZERO_CELSIUS_K)
        return flow.value * per_unit[flow.unit]

    def _points(self, out: Stage, distance: Floats) -> Floats:
        """The profile's points, those where something changes, and enough between them."""
        operation, places = self.operation, []
        for key in ("stations", "offtakes", "injections"):
            for at in (item.at for item in getattr(operation, key)):
                if not distance[0] <= at <= distance[-1]:
                    raise InputError(
                        f"{out.line_file}, operation.{key}: km {at / 1000:g} is off the profile, which runs from km "
                        f"{distance[0] / 1000:g} to {distance[-1] / 1000:g}. Check it and its unit."
                    )
                places += [at - BESIDE_M, at]
        places += [
            edge for s in out.line.sections if s.outside_diameter or s.wall_thickness for edge in (s.start, s.end)
        ]
        x = np.union1d(distance, np.clip(places, distance[0], distance[-1]))
        parts = np.ceil(np.diff(x) / _SPACING_M - 1e-9).astype(int)
        return np.r_[
            np.concatenate(
                [np.linspace(a, b, n, endpoint=False) for a, b, n in zip(x, x[1:], parts.clip(1), strict=False)]
            ),
            x[-1],
        ]

    def _heat_transfer(self, out: Stage) -> Floats:
        if not (burial := self.operation.burial):
            return np.full(self.x.size, self.operation.heat_transfer)
        values = np.vectorize(buried_heat_transfer)(
            burial.soil_conductivity, burial.cover, burial.wind_speed, self.diameter
        )
        out.assume("heat_transfer_from_burial", coefficient=np.median(values))
        out.assume_defaults("operation.burial", burial, "wind_speed")
        return values

    def _fluid(self, out: Stage) -> fluids.Fluid:
        operation = self.operation
        if self.liquid:
            if self.liquid.kind:
                out.assume("liquid_typical_values", kind=self.liquid.kind)
            return fluids.liquid(self.liquid.density, self.liquid.heat_capacity, self.liquid.viscosity_pa_s)
        assert out.line.gas
        highest = max([operation.inlet_pressure, *(station.discharge_pressure for station in operation.stations)])
        known = [
            operation.inlet_temperature,
            operation.soil_temperature,
            *(i.temperature for i in operation.injections if i.temperature),
        ]
        # Room for the weight of the gas downhill, for cooling as it expands, and for a compressor's heat.
        top = _absolute_pa(highest) * (1.1 + 4e-4 * np.ptp(self.elevation))
        return fluids.gerg_gas(
            out.line.gas.composition, top, min(known) - 70, max(known) + (160 if operation.stations else 40)
        )

    def _events(self, fraction: float) -> list[Event]:
        """Offtakes and injections scale with the flow. A station acts on what is left after them."""
        operation = self.operation

        def point(at: float) -> int:
            return int(np.abs(self.x - at).argmin())

        return [
            *(
                Event(point(i.at), fraction * self.mass_flow(i.flow), i.temperature or np.nan)
                for i in operation.injections
            ),
            *(Event(point(o.at), -fraction * self.mass_flow(o.flow)) for o in operation.offtakes),
            *(
                Event(
                    point(s.at),
                    0,
                    np.nan,
                    _absolute_pa(s.discharge_pressure),
                    s.kind == "regulator",
                    s.discharge_temperature or np.nan,
                )
                for s in operation.stations
            ),
        ]

    def solve(self, fraction: float) -> pd.DataFrame:
        operation = self.operation
        common = {
            "mass_flow_kg_s": fraction * self.nominal_kg_s,
            "inlet_temperature_k": operation.inlet_temperature,
            "soil_temperature_k": operation.soil_temperature,
            "roughness_m": operation.roughness / 1000,
        }
        pipe = {"heat_transfer_w_m2_k": self.transfer, "diameter_m": self.diameter, "bore_m": self.bore}
        inlet = _absolute_pa(operation.inlet_pressure)
        if self.marches:
            state = marching_flow(
                self.x,
                self.elevation,
                fluid=self.fluid,
                inlet_pressure_pa=inlet,
                events=self._events(fraction),
                **pipe,
                **common,
            )
            found = state._asdict() | {"pressure_bara": state.pressure_pa / 1e5}
        else:
            assert self.gas
            first = {name: values[0] for name, values in pipe.items()}
            found = (
                common
                | average_flow(
                    self.x, self.elevation, gas=self.gas, inlet_pressure_bara=inlet / 1e5, **first, **common
                )._asdict()
            )
        place = {
            "distance_m": self.x,
            "elevation_m": self.elevation,
            "bore_m": self.bore,
            "on_profile": self.on_profile,
        }
        return pd.DataFrame({"flow_fraction": fraction} | place | found)
