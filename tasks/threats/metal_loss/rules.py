"""Deterministic rule sets, applied to each anomaly and to each group as a whole."""

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from data_contracts.line.plan import Rule
from engine.arrays import Bools, Floats, Ints
from engine.planning.fewest import NEVER
from tasks.runtime.pipe import hoop_stress
from tasks.runtime.stage import Stage
from tasks.threats.items import Required
from tasks.threats.metal_loss.pressures import burst_of

RULE_COLUMNS = [
    "depth_mm", "length_mm", "rate_mean_mm_yr", "grows", "diameter_mm", "wall_mm", "smys_mpa", "smts_mpa", "maop_mpa",
    "burst_mpa", "erf", "location_class", "high_consequence_area", "general", "on_weld", "on_dent",
]  # fmt: skip


def required_by_rules(out: Stage, rows: pd.DataFrame, items: int) -> Required:
    """`rows` are members and groups, numbered by `group`. Each grows at its mean rate; MAOP is the pressure."""
    line = out.line
    rules = [rule for rule_set in line.plan.criteria for rule in rule_set.rules]
    # Defects only worsen, so one that meets no rule at the horizon never does.
    state = _grown(line, rows, line.reliability.horizon_years)
    rows = rows[np.any([np.zeros(len(rows), bool), *(_exceeds(rule, *state) for rule in rules)], axis=0)]
    latest, year, why, timed = _deadlines(line, rules, rows)

    for rule_set in line.plan.criteria:
        out.assume(f"Rules: {rule_set.name} ({rule_set.edition}), at MAOP, counted from the inspection date.")
    if any(rule.location_classes or rule.high_consequence_area for rule in rules):
        out.assume_defaults("the line", line, "location_class", "high_consequence_area")
    order = np.lexsort((year, latest, rows.group))
    first = order[np.diff(rows.group.to_numpy()[order], prepend=-1) != 0]
    names = np.array([*(rule.name for rule in rules), ""], dtype=object)
    required = Required.none(items)
    for every, values in zip(required, (year, np.where(timed, latest, np.nan), names[why]), strict=True):
        every[rows.group.to_numpy()[first]] = values[first]
    return required


def _grown(line: Line, rows: pd.DataFrame, years: int) -> tuple[Floats, Floats, Floats]:
    """Depth over the wall, burst pressure over MAOP, and ERF."""
    depth = (rows.depth_mm + rows.rate_mean_mm_yr * years).to_numpy()
    length = rows.length_mm + rows.grows * line.growth.length_rate * years
    burst = burst_of(rows, line.reliability.burst_model, depth, length)
    with np.errstate(divide="ignore", invalid="ignore"):
        # The ERF method may differ from the burst model: it worsens in proportion.
        erf = np.where(burst > 0, (rows.erf * rows.burst_mpa).to_numpy() / burst, np.inf)
    return depth / rows.wall_mm.to_numpy(), burst / rows.maop_mpa.to_numpy(), erf


def _deadlines(line: Line, rules: list[Rule], rows: pd.DataFrame) -> tuple[Floats, Ints, Ints, Bools]:
    """For each row: by when it must be repaired, the year that needs it, the rule, and whether that allows time."""
    horizon = line.reliability.horizon_years
    latest, year, why = np.full(len(rows), np.inf), np.full(len(rows), NEVER), np.full(len(rows), -1)
    timed = np.zeros(len(rows), bool)
    applies = [_applies(rule, rows) for rule in rules]
    for now in range(horizon + 1):
        depth, ratio, erf = _grown(line, rows, now)
        for number, rule in enumerate(rules):
            if now and (rule.as_found or rule.response):
                continue
            allowed = np.full(len(rows), rule.within)
            if rule.response:
                allowed = np.maximum(ratio - rule.response.from_ratio, 0) / rule.response.ratio_per_year
            met = applies[number] & _exceeds(rule, depth, ratio, erf)
            # A limit first passed by year N was last known to hold at N - 1.
            by = max(now - 1, 0) + allowed
            needs = np.where(allowed > 0, np.ceil(by - 1e-9), now)
            if not now and not rule.response:  # a deadline that is already running holds beyond the horizon
                needs = np.minimum(needs, horizon)
            new = met & (needs <= horizon) & ((by < latest) | ((by == latest) & (needs < year)))
            latest[new], year[new], why[new], timed[new] = by[new], needs[new], number, allowed[new] > 0
    return latest, year, why, timed


def _applies(rule: Rule, rows: pd.DataFrame) -> Bools:
    stress = hoop_stress(rows)
    met = (stress >= (rule.stress_at_least or 0)) & (stress < (rule.stress_under or np.inf))
    if rule.location_classes:
        met &= rows.location_class.isin(rule.location_classes)
    for key, column in (
        ("high_consequence_area",) * 2,
        ("general_corrosion", "general"),
        ("on_weld",) * 2,
        ("on_dent",) * 2,
    ):
        if (wanted := getattr(rule, key)) is not None:
            met &= rows[column] == wanted
    return met.to_numpy()


def _exceeds(rule: Rule, depth: Floats, ratio: Floats, erf: Floats) -> Bools:
    return (
        (depth > (rule.depth_over or -1) + 1e-9)
        & (erf > (rule.erf_over or -1))
        & (ratio < (rule.burst_under or np.inf))
        & (ratio <= (rule.burst_at_most or np.inf))
    )
