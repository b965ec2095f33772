"""Deterministic rule sets, applied to each anomaly and to each group as a whole."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from data_contracts.line.plan import Rule
from engine.arrays import Bools, Floats, Ints
from engine.planning.fewest import NEVER
from tasks.assess.pressures import burst_of
from tasks.stage import Stage


class Required(NamedTuple):
    """For each group."""

    year: Ints  # the first that needs it, else NEVER
    deadline_years: Floats  # from the inspection, for a rule that allows time; else NaN
    reason: np.ndarray


def required_by_rules(out: Stage, rows: pd.DataFrame, groups: int) -> Required:
    """`rows` are members and groups, numbered by `group`. Each grows at its mean rate; MAOP is the pressure."""
    line, model = out.line, out.line.reliability.burst_model
    horizon = line.reliability.horizon_years
    rules = [rule for rule_set in line.plan.criteria for rule in rule_set.rules]
    # By when each row must be repaired, in years, and by which rule.
    latest, year, why = np.full(len(rows), np.inf), np.full(len(rows), NEVER), np.full(len(rows), -1)
    timed = np.zeros(len(rows), bool)
    applies = [_applies(rule, rows) for rule in rules]
    for now in range(horizon + 1 if rules else 0):
        depth = (rows.depth_mm + rows.rate_mean_mm_yr * now).to_numpy()
        burst = burst_of(rows, model, depth, rows.length_mm + rows.grows * line.growth.length_rate * now)
        ratio = burst / rows.maop_mpa.to_numpy()
        with np.errstate(divide="ignore", invalid="ignore"):
            # The ERF method may differ from the burst model: it worsens in proportion.
            erf = np.where(burst > 0, (rows.erf * rows.burst_mpa).to_numpy() / burst, np.inf)
        for number, rule in enumerate(rules):
            if now and (rule.as_found or rule.response):
                continue
            allowed = np.full(len(rows), rule.within)
            if rule.response:
                allowed = np.maximum(ratio - rule.response.from_ratio, 0) / rule.response.ratio_per_year
            met = applies[number] & _exceeds(rule, depth / rows.wall_mm.to_numpy(), ratio, erf)
            # A limit first passed by year N was last known to hold at N - 1.
            by = max(now - 1, 0) + allowed
            needs = np.where(allowed > 0, np.ceil(by - 1e-9), now)
            if not now and not rule.response:  # a deadline that is already running holds beyond the horizon
                needs = np.minimum(needs, horizon)
            new = met & (needs <= horizon) & ((by < latest) | ((by == latest) & (needs < year)))
            latest[new], year[new], why[new], timed[new] = by[new], needs[new], number, allowed[new] > 0

    for rule_set in line.plan.criteria:
        out.assume(f"Rules: {rule_set.name} ({rule_set.edition}), at MAOP, counted from the inspection date.")
    if any(rule.location_classes or rule.high_consequence_area for rule in rules):
        out.assume_defaults("the line", line, "location_class", "high_consequence_area")
    order = np.lexsort((year, latest, rows.group))
    first = order[np.searchsorted(rows.group.to_numpy()[order], np.arange(groups))]
    names = np.array([*(rule.name for rule in rules), ""], dtype=object)
    return Required(year[first], np.where(timed, latest, np.nan)[first], names[why[first]])


def _applies(rule: Rule, rows: pd.DataFrame) -> Bools:
    stress = rows.maop_mpa * rows.diameter_mm / (2 * rows.wall_mm * rows.smys_mpa)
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
