"""For the line and each kilometre: how long it meets its limits, and its next inspection."""

import numpy as np
import pandas as pd

from engine.arrays import Ints
from engine.planning.outlook import yearly_costs
from tasks.decision.plan.intervals import longest_interval
from tasks.runtime.dates import after
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage


def inspection_dates(out: Stage, years: pd.DataFrame, digs: Ref, intervals: Ref | None) -> pd.DataFrame:
    """Rows for the line and then each kilometre. Under targets, the plan has chosen among the `intervals`."""
    longest, km = longest_interval(out.line), years.km.unique()

    def last_good_year(over: pd.Series) -> Ints:
        first_over = years.year[over].groupby(years.km).min().reindex(km)
        each = (first_over - 1).fillna(longest).clip(0, longest).to_numpy(int)
        return np.r_[each.min(), each]

    if intervals:
        table = out.read(intervals)
        latest = np.full(km.size + 1, table.interval_years.max())
        best = np.full(km.size + 1, table.interval_years[table.recommended].item())
    else:
        latest = last_good_year(years.over_after_repairs)
        best = _cheapest_if_all_cleared(out, km, out.read(digs, ["km", "due_year", "cost", "discounted_cost"]), latest)
    dates = np.array([after(out.line.year_zero, year) for year in range(longest + 1)])
    found = {
        "latest_date_unrepaired": dates[last_good_year(years.over)],
        "latest_inspection_date": dates[latest],
        "best_interval_years": best,
        "best_inspection_date": dates[np.minimum(best, latest)],
    }
    return pd.DataFrame(found)


def _cheapest_if_all_cleared(out: Stage, km: Ints, digs: pd.DataFrame, latest: Ints) -> Ints:
    """It takes a new run to clear every later dig. The first year's are needed whatever the interval, so are left out."""
    line, costs, longest = out.line, out.line.plan.costs, longest_interval(out.line)
    spent = np.zeros((km.size, line.reliability.horizon_years + 1))
    later = digs[digs.due_year > 1]
    np.add.at(spent, (later.km - km[0], later.due_year), later.discounted_cost)
    spent = np.vstack([spent.sum(axis=0), spent])[:, 1 : longest + 1]
    shares = np.r_[1, np.full(km.size, 1 / km.size)]
    yearly = yearly_costs(spent, shares * (costs.inspection + costs.inspection_per_km * km.size), costs.discount_rate)
    out.assume_defaults("plan.costs", costs, "inspection", "inspection_per_km", placeholders=True)

    intervals = range(1, longest + 1)
    table = {
        "interval_years": intervals,
        "inspection_date": [after(line.year_zero, years) for years in intervals],
        "firm_digs": [(digs.due_year <= years).sum() for years in intervals],
        "firm_cost": [digs.cost[digs.due_year <= years].sum() for years in intervals],
        "repairs_per_year": yearly.repairs[0],
        "cost_per_year": yearly.total[0],
    }
    out.write("intervals", pd.DataFrame(table | dict.fromkeys(("later_digs", "later_cost", "feasible", "recommended"))))
    return yearly.cheapest_interval(latest)
