"""Deterministic rule sets, applied to each anomaly and to each group as a whole."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from data_contracts.line.plan import LimitRule, Rule
from engine.arrays import Bools, Floats
from engine.planning.deadlines import Finding, earliest_deadlines
from tasks.runtime.dates import after, years_until
from tasks.runtime.messages import Message
from tasks.runtime.pipe import hoop_stress
from tasks.runtime.stage import Stage
from tasks.threats.items import Required
from tasks.threats.metal_loss.pressures import burst_of

RULE_COLUMNS = [
    "depth_mm", "length_mm", "rate_mean_mm_yr", "grows", "diameter_mm", "wall_mm", "smys_mpa", "smts_mpa", "maop_mpa",
    "burst_mpa", "erf", "location_class", "high_consequence_area", "general", "on_weld", "on_dent",
]  # fmt: skip
# A rule's key, and the column that must equal it.
_TRAITS = {
    "high_consequence_area": "high_consequence_area",
    "general_corrosion": "general",
    "on_weld": "on_weld",
    "on_dent": "on_dent",
}


class _State(NamedTuple):
    depth: Floats  # of the wall
    burst: Floats  # over MAOP
    erf: Floats


def _rules(line: Line) -> list[Rule]:
    return [rule for rule_set in line.plan.criteria for rule in rule_set.rules]


def required_by_rules(out: Stage, rows: pd.DataFrame, items: int) -> Required:
    """`rows` are members and groups, numbered by `group`. Each grows at its mean rate; MAOP is the pressure."""
    line, rules, horizon = out.line, _rules(out.line), out.line.reliability.horizon_years
    # Defects only worsen, so one that meets no rule at the horizon never does.
    at_horizon = _grown(line, rows, horizon)
    rows = rows[np.any([np.zeros(len(rows), bool), *(_exceeds(rule, at_horizon) for rule in rules)], axis=0)]
    found = earliest_deadlines(_findings(line, rules, rows), len(rows), horizon)

    for rule_set in line.plan.criteria:
        out.assume("rules_applied", name=rule_set.name, edition=rule_set.edition)
    if any(rule.location_classes or rule.high_consequence_area for rule in rules):
        out.assume_defaults("the line", line, "location_class", "high_consequence_area")
    order = np.lexsort((found.year, found.by_years, rows.group))
    first = order[np.diff(rows.group.to_numpy()[order], prepend=-1) != 0]
    group = rows.group.to_numpy()[first]
    required = Required.none(items)
    required.year[group] = found.year[first]
    required.deadline_years[group] = np.where(found.allows_time, found.by_years, np.nan)[first]
    required.reason[group] = np.array([*map(_reason, rules), None], dtype=object)[found.rule[first]]
    return required


def lacks_strength(line: Line, rows: pd.DataFrame, years: Floats) -> Bools:
    """Whether each row has an ERF of 1 or more that long after the run, or meets a rule on pressure a year later."""
    weak = _grown(line, rows, years).erf >= 1
    as_found, later = _grown(line, rows, 0), _grown(line, rows, years + 1)
    for rule in _rules(line):
        if rule.response:
            in_time = _allowed_years(rule, as_found) <= line.reliability.horizon_years
            weak |= _applies(rule, rows) & _exceeds(rule, as_found) & in_time
        elif rule.erf_over or rule.burst_under or rule.burst_at_most:
            weak |= _applies(rule, rows) & _exceeds(rule, later)
    return weak


def _reason(rule: Rule) -> Message:
    if not isinstance(rule, LimitRule):
        return Message("rule", name=rule.name)
    if rule.erf_over:
        return Message("erf_limit", limit=rule.erf_over)
    return Message("depth_limit", percent=100 * (rule.depth_over or 0))


def _grown(line: Line, rows: pd.DataFrame, years: Floats | int) -> _State:
    depth = (rows.depth_mm + rows.rate_mean_mm_yr * years).to_numpy()
    length = rows.length_mm + rows.grows * line.growth.length_rate * years
    burst = burst_of(rows, line.reliability.burst_model, depth, length)
    with np.errstate(divide="ignore", invalid="ignore"):
        # The ERF method may differ from the burst model: it worsens in proportion.
        erf = np.where(burst > 0, (rows.erf * rows.burst_mpa).to_numpy() / burst, np.inf)
    return _State(depth / rows.wall_mm.to_numpy(), burst / rows.maop_mpa.to_numpy(), erf)


def _findings(line: Line, rules: list[Rule], rows: pd.DataFrame) -> Iterator[Finding]:
    applies = [_applies(rule, rows) for rule in rules]
    for year in range(line.reliability.horizon_years + 1):
        state = _grown(line, rows, year)
        for number, rule in enumerate(rules):
            if year == 0 or not (rule.as_found or rule.response):
                met = applies[number] & _exceeds(rule, state)
                allowed = _allowed_years(rule, state) + _wait_for_discovery(line, rule, year)
                yield Finding(number, year, met, allowed, year == 0 and not rule.response)


def _wait_for_discovery(line: Line, rule: Rule, year: int) -> float:
    """In years. The time that a rule allows runs from discovery. A response time rests on growth, so runs from the pig."""
    discovered = line.inspections[-1].discovered
    if not discovered or rule.response or not rule.within:
        return 0.0
    deadline = years_until(line.year_zero, after(discovered, rule.within))
    return max(deadline - rule.within - max(year - 1, 0), 0.0)


def _allowed_years(rule: Rule, state: _State) -> Floats:
    if rule.response:
        return np.maximum(state.burst - rule.response.from_ratio, 0) / rule.response.ratio_per_year
    return np.full(state.burst.size, rule.within)


def _applies(rule: Rule, rows: pd.DataFrame) -> Bools:
    stress = hoop_stress(rows)
    met = (stress >= (rule.stress_at_least or 0)) & (stress < (rule.stress_under or np.inf))
    if rule.location_classes:
        met &= rows.location_class.isin(rule.location_classes)
    for key, column in _TRAITS.items():
        if (wanted := getattr(rule, key)) is not None:
            met &= rows[column] == wanted
    return met.to_numpy()


def _exceeds(rule: Rule, state: _State) -> Bools:
    return (
        (state.depth > (rule.depth_over or -1) + 1e-9)
        & (state.erf > (rule.erf_over or -1))
        & (state.burst < (rule.burst_under or np.inf))
        & (state.burst <= (rule.burst_at_most or np.inf))
    )
