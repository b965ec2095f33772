"""Blocks that steer the assessment: validation, growth, reliability and the plan."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from data_contracts.line.block import Block, KeyProblem
from data_contracts.line.quantities import MM_YR, Fraction, Number

Law = Literal["normal", "lognormal", "gamma", "weibull"]
Rate = Annotated[float, MM_YR(0, 50)]


class Validation(Block):
    max_rejected_share: Annotated[Number, Field(ge=0, le=1)] | None = None


class Growth(Block):
    law: Law = "lognormal"
    mean: Rate
    sd: Rate
    length_rate: Annotated[float, MM_YR(0, 1000)] = 0

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.sd > 10 * self.mean:
            raise KeyProblem("sd", "over ten times the mean. Check both, and their units.")
        return self


class ModelError(Block):
    mean: Annotated[Number, Field(ge=0.2, le=5)]
    cov: Annotated[Number, Field(ge=0, le=0.6)]


class Uncertainty(Block):
    wall_cov: Annotated[Number, Field(ge=0, le=0.15)] = 0.015
    diameter_cov: Annotated[Number, Field(ge=0, le=0.05)] = 0
    strength_bias: Annotated[Number, Field(ge=0.5, le=2)] = 1.08
    strength_cov: Annotated[Number, Field(ge=0, le=0.2)] = 0.035
    pressure_cov: Annotated[Number, Field(ge=0, le=0.5)] = 0.03
    model_error: ModelError | None = None


class Reliability(Block):
    method: Literal["integral", "overlap"] = "integral"
    burst_model: str = "modified_b31g"
    usage_factor: Annotated[Number, Field(gt=0, le=2)] = 1
    leak_fraction: Fraction = 0.8
    pressure: Literal["local", "maop"] = "local"
    horizon_years: Annotated[int, Field(ge=1, le=100)] = 10
    threshold_per_km: Annotated[Number, Field(gt=0, lt=1)] = 1e-3
    uncertainty: Uncertainty = Uncertainty()


class Plan(Block):
    criteria: tuple[Literal["default"], ...] = ("default",)
