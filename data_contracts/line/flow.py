"""Blocks that describe what flows, and what it leaves behind."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from data_contracts.errors import suggestion
from data_contracts.line.block import Block, KeyProblem
from data_contracts.line.pipe import Pressure
from data_contracts.line.quantities import (
    KELVIN,
    KG_M3,
    M_S,
    METRES,
    MM,
    MM_YR,
    W_M2_K,
    W_M_K,
    Fraction,
    GasFlow,
    Number,
    split,
)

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


class Operation(Block):
    flow: GasFlow
    inlet_pressure: Pressure
    inlet_temperature: Temperature
    soil_temperature: Temperature
    heat_transfer: Annotated[float, W_M2_K(0, 1000)] | None = None
    burial: Burial | None = None
    roughness: Annotated[float, MM(0, 5)] = 0.05
    standard_temperature: Temperature = 293.15

    @model_validator(mode="after")
    def _one_heat_transfer(self) -> Self:
        if (self.heat_transfer is None) == (self.burial is None):
            raise KeyProblem(
                "heat_transfer", "give either this, like 1.7 W/m^2/K, or burial: {soil_conductivity, cover}."
            )
        return self


class Hydraulics(Block):
    method: Literal["average"] = "average"
    smoothing: Annotated[float, METRES(1)] | None = None


class Accumulation(Block):
    liquid_density: Annotated[float, KG_M3(400, 2000)] = 1000
    flow_cases: Annotated[tuple[FlowFraction, ...], Field(min_length=1, max_length=50)] = (1.0,)
    upset_flow: tuple[FlowFraction, FlowFraction] = (0.5, 0.8)
    method: Literal["integral", "cornell"] = "integral"

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.upset_flow[0] > self.upset_flow[1]:
            raise KeyProblem("upset_flow", "give the lower flow first.")
        if len(set(self.flow_cases)) < len(self.flow_cases):
            raise KeyProblem("flow_cases", "a flow is listed twice. Keep one.")
        return self


class Rate(Block):
    mean: Annotated[float, MM_YR(0.001, 50)]
    sd: Annotated[float, MM_YR(0, 50)]


class Scenario(Block):
    name: str
    depth_rate: Rate
    length_rate: Annotated[float, MM_YR(0)] = 0


class InternalCorrosion(Block):
    """The defect assumed at every low point."""

    method: Literal["integral", "cornell"] = "integral"
    initial_depth: Annotated[float, MM(0)] = 0.1
    initial_length: Annotated[float, MM(0)] = 1
    scenarios: Annotated[tuple[Scenario, ...], Field(min_length=1)]


class Risk(Block):
    ignition_probability: Fraction = 0.1
