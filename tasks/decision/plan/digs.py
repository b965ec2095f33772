"""From the engine's programme to repairs and digs, with their dates, reasons and places."""

import functools

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from engine.arrays import Bools, Floats
from engine.pf.inputs import Pf
from engine.planning.digs import METHODS, Prices
from engine.planning.fewest import NEVER, Demands, repair_in_turn
from engine.planning.programme import Programme
from tasks.decision.plan import locations
from tasks.runtime.dates import after
from tasks.runtime.messages import Message
from tasks.threats.items import Required
from tasks.threats.thresholds import Thresholds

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
    )


def dated_repairs(
    line: Line, programme: Programme, demands: Demands, required: Required, thresholds: Thresholds, pf: Pf
) -> pd.DataFrame:
    """For each group that is repaired: its year, its date, and what calls for it."""
    on_time = np.where(programme.due <= np.maximum(required.year, 1), required.year, NEVER)
    needed, cause = repair_in_turn(demands, on_time, allowed=np.where(programme.due == 1, 0, programme.due))
    due = np.where(programme.due <= 1, np.minimum(needed, 1), programme.due)
    items = np.flatnonzero(programme.due != NEVER)

    by_rule = (required.year != NEVER) & (cause < 0)
    # A rule's own deadline is kept where the thresholds can wait for it too.
    timed = by_rule & (due == required.year) & np.isfinite(required.deadline_years)
    timed &= line.plan.yearly_budget is None and line.plan.digs_per_year is None  # it might fall in the next year
    waits = ~demands.passed(np.where(timed, due + 1, due))
    timed[timed] = waits[demands.km[timed], due[timed]]
    years: Floats = np.where(timed, required.deadline_years, np.maximum(due - 1, 0))[items]
    dates = {value: after(line.year_zero, value) for value in np.unique(years)}

    @functools.cache
    def by_threshold(measure: int, km_row: int) -> Message:
        reason = thresholds.reason(max(measure, 0), km_row)
        return Message("shares_a_dig", reason=reason) if measure < 0 else reason

    reasons = [required.reason[i] if by_rule[i] else by_threshold(cause[i], demands.km[i]) for i in items]
    columns = {
        "due_year": due[items],
        "due_date": pd.Series([dates[value] for value in years], dtype=object).to_numpy(),
        "years": years,
        "reason": np.array(reasons, dtype=object),
        "pf_at_due": np.minimum(pf.leak[items, due[items]] + pf.burst[items, due[items]], 1),
        "dig": programme.digs.of_item[items],
    }
    return pd.DataFrame(columns, index=items)


def located_digs(
    line: Line, programme: Programme, priced_here: Bools, repairs: pd.DataFrame, features: pd.DataFrame
) -> pd.DataFrame:
    """Each dig is located by its most urgent anomaly. An item that is not `priced_here` keeps its own action."""
    found = programme.digs
    ranked = repairs.assign(depth_pct=100 * repairs.depth_mm / repairs.wall_mm, days=pd.to_datetime(repairs.due_date))
    ranked = ranked.sort_values(
        ["dig", "days", "due_year", "pf_at_due", "erf_alone"], ascending=[True, True, True, False, False]
    )
    lead, members = ranked.drop_duplicates("dig").reset_index(drop=True), ranked.groupby("dig")
    digs = lead.join(locations.on_the_ground(lead.distance_m.to_numpy(), features))
    return digs.assign(
        dig_id=[f"D{number + 1:0{max(len(str(len(lead))), 3)}}" for number in range(len(lead))],
        from_m=found.from_m,
        to_m=found.to_m,
        method=np.where(priced_here[lead.group], np.array(METHODS)[found.method], lead.method),
        cost=found.cost,
        discounted_cost=found.cost * prices_of(line).discount(lead.due_year.to_numpy()),
        anomalies=members.size().to_numpy(),
        max_depth_pct=members.depth_pct.max().to_numpy(),
        max_erf=members.erf.max().to_numpy(),
    )
