"""From the engine's programme to repairs and digs, with their dates, reasons and places."""

import functools

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from engine.arrays import Bools, Floats
from engine.planning.combining import Compared
from engine.planning.digs import METHODS, Prices
from engine.planning.fewest import NEVER, Demands, repair_in_turn
from engine.planning.optimiser import Capacity
from engine.planning.programme import Programme
from tasks.decision.plan import locations
from tasks.decision.plan.brief import Brief
from tasks.runtime.dates import after
from tasks.runtime.messages import Message

_MARGIN_M = 0.5


def prices_of(line: Line) -> Prices:
    plan, costs = line.plan, line.plan.costs
    return Prices(
        costs.dig,
        costs.per_metre,
        costs.sleeve,
        costs.cut_out,
        costs.discount_rate,
        _MARGIN_M,
        plan.merge_within,
        plan.longest_dig,
        plan.sleeve_length if plan.combine else 0.0,
        costs.pipe_per_metre,
    )


def capacity_of(line: Line) -> Capacity:
    return Capacity(*(np.inf if most is None else most for most in (line.plan.yearly_budget, line.plan.digs_per_year)))


def dated_repairs(brief: Brief, programme: Programme, demands: Demands, provisional: Bools) -> pd.DataFrame:
    """For each group that is repaired: its year, its date, and what calls for it."""
    line, required, pf = brief.line, brief.needs.required, brief.needs.items.treated
    on_time = np.where(programme.due <= np.maximum(required.year, 1), required.year, NEVER)
    needed, cause = repair_in_turn(demands, on_time, allowed=np.where(programme.due == 1, 0, programme.due))
    due = np.where(programme.due <= 1, np.minimum(needed, 1), programme.due)
    items = np.flatnonzero(programme.due != NEVER)

    by_rule = (required.year != NEVER) & (cause < 0)
    # A rule's own deadline is kept where the thresholds can wait for it too.
    timed = by_rule & (due == required.year) & np.isfinite(required.deadline_years)
    timed &= not capacity_of(line).binds  # it might fall in the next year
    if timed.any():
        waits = ~demands.passed(np.where(timed, due + 1, due))
        timed[timed] = waits[demands.km[timed], due[timed]] | ~demands.hazards[:, timed].any(axis=(0, 2))
    needed_by = np.where(timed, required.deadline_years, np.maximum(due - 1, 0))
    # A crew is given its lead time, unless a rule allows less.
    allowed = np.where(np.isfinite(required.deadline_years), required.deadline_years, np.maximum(required.year - 1, 0))
    years: Floats = np.maximum(needed_by, np.clip(allowed, brief.calendar.discovery, brief.calendar.first_dig))[items]
    by_rule |= allowed < brief.calendar.first_dig
    due = np.where(needed_by < brief.calendar.first_dig, np.minimum(due, np.where(timed, due, 1)), due)
    dates = {value: after(line.year_zero, value) for value in np.unique(years)}

    @functools.cache
    def by_threshold(measure: int, km_row: int) -> Message:
        reason = brief.thresholds.reason(max(measure, 0), km_row)
        if measure >= 0:
            return reason
        return (
            Message("shares_a_dig", reason=reason) if brief.thresholds.targets is None else Message("in_the_same_dig")
        )

    expected = Message("expected_from_a_later_run")
    reasons = [
        required.reason[i] if by_rule[i] else expected if provisional[i] else by_threshold(cause[i], demands.km[i])
        for i in items
    ]
    columns = {
        "due_year": due[items],
        "due_date": pd.Series([dates[value] for value in years], dtype=object).to_numpy(),
        "years": years,
        "reason": np.array(reasons, dtype=object),
        "by_rule": by_rule[items],
        "pf_at_due": np.minimum(pf.leak[items, due[items]] + pf.burst[items, due[items]], 1),
        "dig": programme.digs.of_item[items],
    }
    return pd.DataFrame(columns, index=items)


def located_digs(brief: Brief, compared: Compared, repairs: pd.DataFrame, features: pd.DataFrame) -> pd.DataFrame:
    """Each dig is located by its most urgent anomaly. An item with a cost of its own keeps its own action."""
    found, priced_here = compared.programme.digs, brief.needs.items.rows.cost.isna().to_numpy()
    ranked = repairs.assign(depth_pct=100 * repairs.depth_mm / repairs.wall_mm, days=pd.to_datetime(repairs.due_date))
    ranked = ranked.sort_values(
        ["dig", "days", "due_year", "pf_at_due", "erf_alone"], ascending=[True, True, True, False, False]
    )
    lead, members = ranked.drop_duplicates("dig").reset_index(drop=True), ranked.groupby("dig")
    dated_by_rule = ranked.by_rule & (ranked.days == members.days.transform("min"))
    digs = lead.join(locations.on_the_ground(lead.distance_m.to_numpy(), features))
    return digs.assign(
        dig_id=[f"D{number + 1:0{max(len(str(len(lead))), 3)}}" for number in range(len(lead))],
        from_m=found.from_m,
        to_m=found.to_m,
        method=np.where(priced_here[lead.group], np.array(METHODS)[found.method], lead.method),
        sleeves=found.sleeves,
        cost=found.cost,
        discounted_cost=found.cost * prices_of(brief.line).discount(lead.due_year.to_numpy()),
        repair_cost=compared.repair_cost,
        replacement_cost=compared.replacement_cost,
        basis=np.where(dated_by_rule.groupby(ranked.dig).any(), "rule", "risk"),
        anomalies=members.size().to_numpy(),
        max_depth_pct=members.depth_pct.max().to_numpy(),
        max_erf=members.erf.max().to_numpy(),
    )
