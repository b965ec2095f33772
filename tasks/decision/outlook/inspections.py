"""The latest and the cheapest date for the next inspection."""

import numpy as np
import pandas as pd

from engine.arrays import Ints
from engine.planning.outlook import yearly_costs
from tasks.runtime.dates import after
from tasks.runtime.stage import Stage


def next_inspection(out: Stage, years: pd.DataFrame, digs: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Rows for the line and then each kilometre; and the line's yearly cost for each interval.

    The first year's digs are needed whatever the interval, so are left out of the cost.
    """
    line, costs, km = out.line, out.line.plan.costs, years.km.unique()
    allowed = [rule_set.reassess_within for rule_set in line.plan.criteria if rule_set.reassess_within]
    longest = int(min([line.reliability.horizon_years, *allowed]))

    def last_good_year(over: pd.Series) -> Ints:
        first_over = years.year[over].groupby(years.km).min().reindex(km)
        each = (first_over - 1).fillna(longest).clip(0, longest).to_numpy(int)
        return np.r_[each.min(), each]

    spent = np.zeros((km.size, line.reliability.horizon_years + 1))
    later = digs[digs.due_year > 1]
    np.add.at(spent, (later.km - km[0], later.due_year), later.discounted_cost)
    spent = np.vstack([spent.sum(axis=0), spent])[:, 1 : longest + 1]
    shares = np.r_[1, np.full(km.size, 1 / km.size)]
    yearly = yearly_costs(spent, shares * (costs.inspection + costs.inspection_per_km * km.size), costs.discount_rate)
    out.assume_defaults("plan.costs", costs, "inspection", "inspection_per_km", placeholders=True)

    latest = last_good_year(years.over_after_repairs)
    best = yearly.cheapest_interval(latest)
    dates = np.array([after(line.inspections[-1].date, year) for year in range(longest + 1)])
    found = {
        "latest_date_unrepaired": dates[last_good_year(years.over)],
        "latest_inspection_date": dates[latest],
        "best_interval_years": best,
        "best_inspection_date": dates[np.minimum(best, latest)],
    }
    curve = {
        "interval_years": np.arange(1, longest + 1),
        "repairs_per_year": yearly.repairs[0],
        "cost_per_year": yearly.total[0],
    }
    return pd.DataFrame(found), pd.DataFrame(curve)
