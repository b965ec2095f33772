"""Rules, and the sets that hold them."""

import functools
import re
from pathlib import Path
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import BeforeValidator, Field, model_validator

from data_contracts.errors import suggestion
from data_contracts.line.block import Block, KeyProblem
from data_contracts.line.loading import validated
from data_contracts.line.pipe import LocationClass, Seam
from data_contracts.line.quantities import MM, YEARS, Fraction, Number
from data_contracts.yaml_files import read_bundled

Ratio = Annotated[Number, Field(gt=0, le=10)]
Feature = Literal["metal_loss", "dent", "crack", "seam_loss"]
Place = Literal["girth_weld", "seam", "crossing", "widespread"]
Reduction = Literal["recent_pressure", "design_factor", "failure_pressure", "safe_pressure"]

_OF_PRESSURE = ("burst_under", "burst_at_most", "burst_at_least", "response")
_OF_A_CRACK = ("depth_over", "beyond_the_tool", "share_of_life", *_OF_PRESSURE)
# The keys that suit only some features.
_KEYS_FOR: dict[Feature, tuple[str, ...]] = {
    "metal_loss": (
        "depth_over", "erf_over", "general_corrosion", "on_dent", "gouge", "mill_defect", "burst_model", *_OF_PRESSURE,
    ),
    "dent": ("dent_depth_over", "in_small_pipe", "strain_over", "top", "damaged", "analysed", "changed"),
    "crack": _OF_A_CRACK,
    "seam_loss": _OF_A_CRACK,
}  # fmt: skip
_SELECTS_METAL_LOSS = ("depth_over", "erf_over", "on_weld", "on_dent", "gouge", "at", "by_judgement", *_OF_PRESSURE)


class Slope(Block):
    stress_at_least: Annotated[Number, Field(ge=0, le=1)]
    ratio_per_year: Ratio


class Response(Block):
    """Repair within (burst pressure / MAOP - from_ratio) / ratio_per_year years. The slope may depend on hoop stress."""

    from_ratio: Ratio
    ratio_per_year: Ratio
    by_stress: tuple[Slope, ...] = ()


class ByClass(Block):
    """A limit for each location class. A rule does not hold in a class that has none."""

    class_1: Ratio | None = None
    class_2: Ratio | None = None
    class_2_uprated: Ratio | None = None  # by default, that of class 2
    class_3: Ratio | None = None
    class_4: Ratio | None = None


class Rule(Block):
    """A feature that meets every condition given must be repaired, or else monitored."""

    name: str
    paragraph: str | None = None
    feature: Feature = "metal_loss"

    # Where it holds
    product: Literal["gas", "liquid"] | None = None
    stress_at_least: Fraction | None = None
    stress_under: Fraction | None = None
    location_classes: tuple[LocationClass, ...] | None = None
    high_consequence_area: bool | None = None
    seams: tuple[Seam, ...] | None = None
    at: Annotated[tuple[Place, ...], BeforeValidator(lambda v: [v] if isinstance(v, str) else v)] | None = None
    on_weld: bool | None = None

    # Metal loss and cracks
    depth_over: Fraction | None = None
    erf_over: Ratio | None = None
    burst_under: Ratio | ByClass | None = None
    burst_at_most: Ratio | None = None
    burst_at_least: Ratio | ByClass | None = None
    burst_model: Literal["b31g", "modified_b31g"] | None = None  # used where it gives less than the line's own
    general_corrosion: bool | None = None
    on_dent: bool | None = None
    gouge: bool | None = None
    mill_defect: bool | None = None
    beyond_the_tool: bool | None = None

    # Dents
    dent_depth_over: Fraction | None = None  # of the diameter
    in_small_pipe: Annotated[float, MM(0, 100)] | None = None  # the depth that replaces it, under NPS 12
    strain_over: Fraction | None = None
    top: bool | None = None
    damaged: bool | None = None
    analysed: bool | None = None
    changed: bool | None = None

    # How it is judged, and what follows
    with_tolerance: bool | Literal["stated"] = False  # `stated`: on metal loss, not one that pigrun assumes
    as_found: bool = False
    by_judgement: bool = False  # no program can test it
    within: Annotated[float, YEARS(0, 100)] = 0
    response: Response | None = None
    share_of_life: Fraction | None = None
    monitor: bool = False

    @property
    def is_by_formula(self) -> bool:
        """The time that it allows rests on growth, so runs from the inspection."""
        return bool(self.response or self.share_of_life)

    @property
    def follows_growth(self) -> bool:
        return not (
            self.as_found or self.is_by_formula or self.monitor or self.burst_at_least or self.feature == "dent"
        )

    @model_validator(mode="after")
    def _suits_its_feature(self) -> Self:
        for key in sorted({key for keys in _KEYS_FOR.values() for key in keys} - set(_KEYS_FOR[self.feature])):
            if getattr(self, key) is not None:
                suited = " or ".join(feature for feature in get_args(Feature) if key in _KEYS_FOR[feature])
                raise KeyProblem(key, f"this is not for {self.feature}. Remove it, or set `feature` to {suited}.")
        if self.feature == "metal_loss" and not any(getattr(self, key) for key in _SELECTS_METAL_LOSS):
            raise KeyProblem("name", "this rule would hold for every anomaly. Add a limit, such as depth_over: 60 %.")
        if self.in_small_pipe is not None and not self.dent_depth_over:
            raise KeyProblem("dent_depth_over", "missing. `in_small_pipe` only replaces it.")
        if self.monitor and (self.within or self.is_by_formula):
            raise KeyProblem("monitor", "a monitored condition has no deadline. Remove this, or the time allowed.")
        return self


class LimitRule(Rule):
    """Made from max_erf or max_depth, so that its name is pigrun's own, and can be given in any language."""


class PressureCut(Block):
    """The ways to set the pressure until an immediate repair is made."""

    options: Annotated[tuple[Reduction, ...], Field(min_length=1)] = (
        "recent_pressure", "design_factor", "failure_pressure",
    )  # fmt: skip
    paragraph: str | None = None


class RuleSet(Block):
    name: str = "the operator's rules"
    edition: str = "undated"
    reassess_within: Annotated[float, YEARS(1, 100)] | None = None
    reassess_with_no_area: Annotated[float, YEARS(1, 100)] | None = None  # if none is of high consequence
    pressure_cut: PressureCut = PressureCut()
    rules: Annotated[tuple[Rule, ...], Field(min_length=1)]


def _key(name: str) -> str:
    return re.sub(r"[\W_]|^(49|asme)", "", name.lower())


@functools.cache
def bundled_rule_sets() -> dict[str, RuleSet]:
    paths = sorted((Path(__file__).parents[1] / "rule_sets").glob("*.yaml"))
    sets = {path.stem: validated(RuleSet, read_bundled(path)) for path in paths}
    gas = [rule for rule in sets["49cfr192"].rules if _is_immediate(rule)]
    dents = [rule for rule in sets["49cfr195"].rules if _is_immediate(rule) and rule.dent_depth_over]
    liquid = [rule.model_copy(update={"product": "liquid"}) for rule in dents]
    added = [_for_the_default_set(rule) for rule in (*gas, *liquid)]
    return sets | {"default": sets["default"].model_copy(update={"rules": (*sets["default"].rules, *added)})}


def _for_the_default_set(rule: Rule) -> Rule:
    """Nobody has chosen that set, so a tolerance that nobody has stated orders no repair of metal loss."""
    stated = rule.with_tolerance and rule.feature == "metal_loss"
    return rule.model_copy(update={"as_found": True, "with_tolerance": "stated" if stated else rule.with_tolerance})


def _is_immediate(rule: Rule) -> bool:
    return not (rule.within or rule.is_by_formula or rule.monitor)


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


Criterion = Annotated[RuleSet, BeforeValidator(_named_or_own, str | RuleSet | _Limits)]
