"""Blocks that describe what flows, and what it leaves behind."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from data_contracts.errors import suggestion
from data_contracts.line.block import Block, KeyProblem
from data_contracts.line.pipe import Pressure
from data_contracts.line.quantities import (
    ALONG_THE_LINE,
    GAUGE_MPA,
    J_KG_K,
    KELVIN,
    KG_M3,
    M_S,
    METRES,
    MM,
    W_M2_K,
    W_M_K,
    Flow,
    Number,
    Viscosity,
    split,
)
from data_contracts.line.sources import FlowHistory, path_or

GAS_COMPONENTS = (
    "methane", "ethane", "propane", "isobutane", "n_butane", "isopentane", "n_pentane", "hexane", "heptane",
    "octane", "nonane", "decane", "hydrogen", "carbon_monoxide", "hydrogen_sulfide", "helium", "argon",
    "nitrogen", "oxygen", "carbon_dioxide", "water",
)  # fmt: skip

Temperature = Annotated[float, KELVIN(200, 450)]
FlowFraction = Annotated[Number, Field(gt=0, le=5)]


def _mole_percent(value: Any) -> float:
    number, unit = split(str(value).replace(",", "."))  # no share reaches a thousand
    if unit not in ("", "%"):
        raise ValueError(f"'{value}' must be a mole percentage.")
    return number


class Gas(Block):
    composition: dict[str, Annotated[float, BeforeValidator(_mole_percent), Field(ge=0)]]

    @field_validator("composition")
    @classmethod
    def _whole(cls, shares: dict[str, float]) -> dict[str, float]:
        for name in shares:
            if name not in GAS_COMPONENTS:
                raise KeyProblem(name, f"unknown component. {suggestion(name, GAS_COMPONENTS)}")
        if abs((total := sum(shares.values())) - 100) > 0.1 + 1e-9:
            raise ValueError(f"the mole percentages sum to {total:g}, not 100. Check the analysis.")
        return shares


class Burial(Block):
    soil_conductivity: Annotated[float, W_M_K(0.001, 10)]
    cover: Annotated[float, METRES(0.001, 50)]
    wind_speed: Annotated[float, M_S(0, 50)] = 3


_LIQUIDS = {
    "crude": ("850 kg/m^3", "10 cP", "2000 J/kg/K", "0.5 bara"),
    "condensate": ("720 kg/m^3", "0.6 cP", "2200 J/kg/K", "0.9 bara"),
    "lpg": ("540 kg/m^3", "0.14 cP", "2500 J/kg/K", "8.5 bara"),
}


class Liquid(Block):
    """A `kind` gives typical values to the keys that are left out."""

    kind: Literal["crude", "condensate", "lpg"] | None = None
    density: Annotated[float, KG_M3(300, 2000)]
    viscosity: Viscosity
    heat_capacity: Annotated[float, J_KG_K(500, 6000)]
    vapour_pressure: Annotated[float, GAUGE_MPA(-0.101325, 20)]

    @classmethod
    def _reshape(cls, data: dict[str, Any]) -> dict[str, Any]:
        typical = _LIQUIDS.get(str(data.get("kind")), (None, None, "2000 J/kg/K", None))
        return dict(zip(("density", "viscosity", "heat_capacity", "vapour_pressure"), typical, strict=True)) | data

    @property
    def viscosity_pa_s(self) -> float:
        return self.viscosity.value * (self.density if self.viscosity.unit == "m^2/s" else 1)


class Station(Block):
    at: Annotated[float, ALONG_THE_LINE]
    kind: Literal["compressor", "pump", "regulator"] = "compressor"
    discharge_pressure: Pressure
    discharge_temperature: Temperature | None = None


class Offtake(Block):
    at: Annotated[float, ALONG_THE_LINE]
    flow: Flow


class Injection(Offtake):
    temperature: Temperature | None = None


class Operation(Block):
    flow: Flow
    inlet_pressure: Pressure
    inlet_temperature: Temperature
    soil_temperature: Temperature
    heat_transfer: Annotated[float, W_M2_K(0, 1000)] | None = None
    burial: Burial | None = None
    roughness: Annotated[float, MM(0, 5)] = 0.05
    standard_temperature: Temperature = 293.15
    stations: tuple[Station, ...] = ()
    offtakes: tuple[Offtake, ...] = ()
    injections: tuple[Injection, ...] = ()

    @model_validator(mode="after")
    def _one_heat_transfer(self) -> Self:
        if (self.heat_transfer is None) == (self.burial is None):
            raise KeyProblem(
                "heat_transfer", "give either this, like 1.7 W/m^2/K, or burial: {soil_conductivity, cover}."
            )
        return self


class Hydraulics(Block):
    method: Literal["marching", "average"] = "marching"
    smoothing: Annotated[float, METRES(1)] | None = None


class Accumulation(Block):
    liquid_density: Annotated[float, KG_M3(400, 2000)] = 1000
    flow_cases: Annotated[tuple[FlowFraction, ...], Field(min_length=1, max_length=50)] = (1.0,)
    upset_flow: tuple[FlowFraction, FlowFraction] = (0.5, 0.8)
    flow_history: Annotated[FlowHistory, path_or(FlowHistory)] | None = None
    method: Literal["integral", "cornell"] = "integral"

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.upset_flow[0] > self.upset_flow[1]:
            raise KeyProblem("upset_flow", "give the lower flow first.")
        if len(set(self.flow_cases)) < len(self.flow_cases):
            raise KeyProblem("flow_cases", "a flow is listed twice. Keep one.")
        return self
