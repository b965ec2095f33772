"""Blocks that shape the plan: rule sets, costs and capacity."""

import functools
import re
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from data_contracts import limits
from data_contracts.errors import suggestion
from data_contracts.line.block import Block, KeyProblem
from data_contracts.line.loading import validated
from data_contracts.line.quantities import METRES, YEARS, Date, Fraction, Number
from data_contracts.yaml_files import read_yaml

Ratio = Annotated[Number, Field(gt=0, le=10)]
Money = Annotated[Number, Field(ge=0, le=1e15)]


class Response(Block):
    """Repair within (burst pressure / MAOP - from_ratio) / ratio_per_year years."""

    from_ratio: Ratio
    ratio_per_year: Ratio


class Rule(Block):
    """An anomaly that meets every condition given must be repaired."""

    name: str
    depth_over: Fraction | None = None
    erf_over: Ratio | None = None
    burst_under: Ratio | None = None
    burst_at_most: Ratio | None = None
    stress_at_least: Fraction | None = None
    stress_under: Fraction | None = None
    location_classes: tuple[Annotated[int, Field(ge=1, le=4)], ...] | None = None
    high_consequence_area: bool | None = None
    general_corrosion: bool | None = None
    on_weld: bool | None = None
    on_dent: bool | None = None
    as_found: bool = False
    within: Annotated[float, YEARS(0, 100)] = 0
    response: Response | None = None

    @model_validator(mode="after")
    def _has_a_condition(self) -> Self:
        if not (
            self.depth_over
            or self.erf_over
            or self.burst_under
            or self.burst_at_most
            or self.response
            or self.on_weld
            or self.on_dent
        ):
            raise KeyProblem("name", "this rule would hold for every anomaly. Add a limit, such as depth_over: 60 %.")
        return self


class LimitRule(Rule):
    """Made from max_erf or max_depth, so that its name is pigrun's own, and can be given in any language."""


class RuleSet(Block):
    name: str = "the operator's rules"
    edition: str = "undated"
    reassess_within: Annotated[float, YEARS(1, 100)] | None = None
    rules: Annotated[tuple[Rule, ...], Field(min_length=1)]


def _key(name: str) -> str:
    return re.sub(r"[\W_]|^(49|asme)", "", name.lower())


@functools.cache
def bundled_rule_sets() -> dict[str, RuleSet]:
    paths = sorted((Path(__file__).parents[1] / "rule_sets").glob("*.yaml"))
    return {path.stem: validated(RuleSet, read_yaml(path)) for path in paths}


def _named_or_own(value: Any) -> Any:
    """A bundled set's name, or the short form {max_erf, max_depth}, as a rule set."""
    if isinstance(value, str):
        for name, rule_set in bundled_rule_sets().items():
            if _key(name) == _key(value):
                return rule_set
        raise ValueError(f"'{value}' is not a bundled rule set. {suggestion(value, bundled_rule_sets())}")
    if isinstance(value, dict) and "rules" not in value:
        limits = _Limits.model_validate(value)
        rules = [{"name": f"ERF over {limits.max_erf:g}", "erf_over": limits.max_erf}] if limits.max_erf else []
        if limits.max_depth:
            rules.append(
                {"name": f"depth over {100 * limits.max_depth:g} % of the wall", "depth_over": limits.max_depth}
            )
        return {"name": limits.name, "rules": [LimitRule.model_validate(rule) for rule in rules]}
    return value


class _Limits(Block):
    name: str = "the operator's limits"
    max_erf: Ratio | None = None
    max_depth: Fraction | None = None


class Costs(Block):
    """In any one currency. The defaults are placeholders, there to rank plans."""

    currency: Annotated[str, Field(max_length=12)] = ""
    dig: Money = 30_000
    per_metre: Money = 2_000
    sleeve: Money = 8_000
    cut_out: Money = 100_000
    pipe_per_metre: Money = 2_000
    inspection: Money = 150_000
    inspection_per_km: Money = 1_500
    discount_rate: Annotated[Number, Field(ge=0, le=0.5)] = 0.05


class Plan(Block):
    criteria: tuple[Annotated[RuleSet, BeforeValidator(_named_or_own, str | RuleSet | _Limits)], ...] = Field(
        ("default",), validate_default=True
    )
    objective: Literal["least_cost", "fewest_repairs"] | None = None
    costs: Costs = Costs()
    yearly_budget: Money | None = None
    digs_per_year: Annotated[int, Field(ge=0, le=limits.JOBS_A_YEAR)] | None = None
    merge_within: Annotated[float, METRES(0, 100)] = 3
    longest_dig: Annotated[float, METRES(1.5, 1000)] = 24
    recoat_up_to: Annotated[Number, Field(ge=0, le=0.8)] = 0.4
    combine: bool = True  # digs across kilometres, pits under one sleeve, and digs into one replacement
    sleeve_length: Annotated[float, METRES(0, 12)] = 1
    lead_time: Annotated[float, YEARS(0, 1)] = 0.25
    next_inspection: Date | None = None
    interval_margin: Annotated[Number, Field(ge=0, le=1)] = 0.1
