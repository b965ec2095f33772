"""Blocks for corrosion at low points, and for consequences."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from data_contracts.line.block import Block, KeyProblem
from data_contracts.line.plan import Money
from data_contracts.line.quantities import MM, MM_YR, Number

Share = Annotated[Number, Field(ge=0, le=1)]


class Rate(Block):
    mean: Annotated[float, MM_YR(0.001, 50)]
    sd: Annotated[float, MM_YR(0, 50)]


class Scenario(Block):
    name: str
    depth_rate: Rate
    length_rate: Annotated[float, MM_YR(0, 1000)] = 0


class Treatment(Block):
    """A programme for the whole line, which slows the corrosion by its efficiency."""

    efficiency: Annotated[Number, Field(ge=0, le=0.99)]
    cost_per_year: Money


class InternalCorrosion(Block):
    """The defect assumed at every low point, and what to do about it."""

    method: Literal["integral", "cornell"] = "integral"
    initial_depth: Annotated[float, MM(0, 100)] = 0.1
    initial_length: Annotated[float, MM(0, 10_000)] = 1
    # Those of Kessi and Sidiouis (2016).
    scenarios: Annotated[tuple[Scenario, ...], Field(min_length=1, validate_default=True)] = (
        {"name": "chemical", "depth_rate": {"mean": "1 mm/yr", "sd": "0.2 mm/yr"}, "length_rate": "20 mm/yr"},
        {"name": "bacterial", "depth_rate": {"mean": "2.7 mm/yr", "sd": "0.5102 mm/yr"}, "length_rate": "20 mm/yr"},
    )  # type: ignore[assignment]
    action: Literal["drain", "cleaning", "inhibition"] = "drain"
    drain_cost: Money = 80_000
    cleaning: Treatment = Treatment(efficiency=0.5, cost_per_year=100_000)
    inhibition: Treatment = Treatment(efficiency=0.85, cost_per_year=300_000)

    @model_validator(mode="after")
    def _distinct(self) -> Self:
        if len({scenario.name for scenario in self.scenarios}) < len(self.scenarios):
            raise KeyProblem("scenarios", "two have the same name. Give each its own.")
        return self


class Outcomes(Block):
    """The cost of a failure, by how it ignites."""

    no_ignition: Money
    immediate: Money
    delayed: Money


class Risk(Block):
    ignition_probability: Share = 0.1
    delayed_share: Share = 0.5
    leak_costs: Outcomes = Outcomes(no_ignition=2e5, immediate=1e6, delayed=2e6)
    large_leak_costs: Outcomes = Outcomes(no_ignition=1e6, immediate=4e6, delayed=8e6)
    rupture_costs: Outcomes = Outcomes(no_ignition=5e6, immediate=2e7, delayed=4e7)
