"""What to do short of digging: at what pressure to run, and when to inspect again."""

from typing import Any

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from engine.arrays import Floats
from engine.planning.fewest import NEVER, Demands
from tasks.runtime.dates import after
from tasks.runtime.pipe import pipe_at
from tasks.runtime.stage import Ref, Stage, stage
from tasks.threats.metal_loss.members import read_group_pf
from tasks.threats.metal_loss.model import group_pf
from tasks.threats.thresholds import Thresholds

_HALVINGS = 9
_NEGLIGIBLE = 1e-6  # of a limit: such a group keeps its Pf at MAOP at any lower pressure


@stage("outlook", "intervals", figures=dict)
def outlook(
    out: Stage,
    anomalies: Ref | None,
    pf_anomaly: Ref | None,
    groups: Ref | None,
    pf_inputs: Ref | None,
    pf_km: Ref | None,
    pf_threats: Ref | None,
    digs: Ref | None,
) -> None:
    """For each kilometre and for the line: safe pressures with no repair, and the next inspection."""
    if not (anomalies and pf_anomaly and groups and pf_inputs and pf_km and pf_threats and digs):
        return out.skip("no_inspections")
    line, items, inputs, years = (
        out.line,
        out.read(groups, ["group_id", "km", "maop_mpa", "safe_pressure_mpa"]),
        out.read(pf_inputs),
        out.read(pf_km),
    )
    thresholds = Thresholds(line, years.km.unique())
    table = pd.DataFrame({"km": thresholds.km})
    points = np.r_[1000.0 * thresholds.km + 500, [edge for s in line.sections for edge in (s.start, s.end - 0.01)]]
    lowest = pd.concat(
        [pipe_at(line, points).maop_mpa.groupby(points // 1000).min(), items.groupby("km").maop_mpa.min()], axis=1
    )
    table["maop_mpa"] = table.km.map(lowest.min(axis=1))
    table["erf_pressure_mpa"] = np.fmin(table.km.map(items.groupby("km").safe_pressure_mpa.min()), table.maop_mpa)

    at_maop = inputs.assign(
        pressure_mpa=table.maop_mpa.to_numpy()[items.km.to_numpy()[inputs.group] - thresholds.km[0]]
    )
    if at_maop.pressure_mpa.equals(inputs.pressure_mpa):
        pf = read_group_pf(out, pf_anomaly, out.read(anomalies, ["anomaly_id"]), items)
    else:
        pf = group_pf(line, at_maop, years.year.unique())

    # The same thresholds, on bursts alone: a lower pressure cannot stop a pit from leaking.
    bursts = Thresholds(line, thresholds.km)
    bursts.values = {"burst Pf": np.minimum(thresholds.values["Pf"], thresholds.values.get("burst Pf", 1))}
    for name, limits, last in (
        ("pressure_year_1_mpa", thresholds, 1),
        ("pressure_horizon_mpa", thresholds, None),
        ("burst_pressure_year_1_mpa", bursts, 1),
    ):
        span = slice(None if last is None else last + 1)
        demands = limits.demands(pf._replace(leak=pf.leak[:, span], burst=pf.burst[:, span]), items.km.to_numpy())
        table[name] = _highest_pressure(out, inputs, limits, demands, table.maop_mpa.to_numpy())

    if len(set(out.read(pf_threats, ["threat"]).threat)) > 1:
        out.assume("The safe pressures count the inspected anomalies only, not the other threats.")
    whole = {name: table[name].min(skipna=False) for name in table.columns[1:]}
    inspections, intervals = _next_inspection(out, years, out.read(digs, ["km", "due_year", "discounted_cost"]))
    table = pd.concat([pd.DataFrame([whole]), table], ignore_index=True).join(inspections)
    out.write("outlook", table)
    out.write("intervals", intervals)
    first = table.iloc[0].drop("km")
    out.facts.update({k: None if pd.isna(v) else v.isoformat() if "date" in k else float(v) for k, v in first.items()})


def _highest_pressure(
    out: Stage, inputs: pd.DataFrame, thresholds: Thresholds, demands: Demands, maop: Floats
) -> Floats:
    """Each kilometre's highest pressure, up to MAOP, that meets the demands, by bisection. NaN if none does."""
    years = np.arange(demands.limits.shape[2])
    over: Any = demands.passed().any(axis=1)
    weighs = (demands.hazards > _NEGLIGIBLE * demands.limits[:, demands.km]).any(axis=(0, 2))

    room = demands.limits - demands.totals(np.where(weighs, 0, NEVER))

    def meets(cap: Floats, searching: np.ndarray) -> Any:
        chosen = weighs & searching[demands.km]
        rows = inputs[chosen[inputs.group]]
        pf = group_pf(out.line, rows.assign(pressure_mpa=cap[demands.km[rows.group]]), years)
        return ~Demands(thresholds.hazards(pf), demands.km[chosen], room).passed().any(axis=1)

    low, high = np.zeros_like(maop), maop.copy()
    hopeless = over & ~meets(low, over) if over.any() else over
    inputs = _may_govern(out.line, inputs[(weighs & (over & ~hopeless)[demands.km])[inputs.group]], demands, maop)
    for _ in range(_HALVINGS if (over & ~hopeless).any() else 0):
        middle = (low + high) / 2
        passed = meets(middle, over & ~hopeless)
        low, high = np.where(passed, middle, low), np.where(passed, high, middle)
    return np.select([hopeless, over], [np.nan, low], maop)


def _may_govern(line: Line, rows: pd.DataFrame, demands: Demands, maop: Floats) -> pd.DataFrame:
    """A group's Pf is the highest of its rows', and in a colony most are negligible. Each group keeps its first."""
    km = demands.km[rows.group]
    alone = rows.assign(group=np.arange(len(rows)), pressure_mpa=maop[km])
    pf = group_pf(line, alone, np.array([demands.limits.shape[2] - 1])).total[:, 0]
    return rows[(pf > _NEGLIGIBLE * demands.limits.min(axis=(0, 2))[km]) | ~rows.group.duplicated()]


def _next_inspection(out: Stage, years: pd.DataFrame, digs: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """Rows for the line and then each kilometre; and the line's yearly cost for each interval.

    An interval of T years pays for the digs of years 2 to T and then an inspection. The first year's digs are
    needed whatever the interval, so are left out.
    """
    line, costs, km = out.line, out.line.plan.costs, years.km.unique()
    longest = int(
        min([line.reliability.horizon_years, *(s.reassess_within for s in line.plan.criteria if s.reassess_within)])
    )

    def last_good_year(over: pd.Series) -> np.ndarray:
        each = (years.year[over].groupby(years.km).min() - 1).reindex(km).fillna(longest).clip(0, longest).to_numpy()
        return np.r_[each.min(), each].astype(int)

    interval = np.arange(1, longest + 1)
    spent = np.zeros((km.size, line.reliability.horizon_years + 1))
    later = digs[digs.due_year > 1]
    np.add.at(spent, (later.km - km[0], later.due_year), later.discounted_cost)
    repairs = np.cumsum(np.vstack([spent.sum(axis=0), spent]), axis=1)[:, interval]
    inspection = costs.inspection + costs.inspection_per_km * km.size
    factors = (1 + costs.discount_rate) ** -np.arange(longest + 1.0)
    annuity, shares = np.cumsum(factors[:-1]), np.r_[1, np.full(km.size, 1 / km.size)][:, None]
    yearly = (repairs + shares * inspection * factors[1:]) / annuity

    latest, date = last_good_year(years.over_after_repairs), line.inspections[-1].date
    best = interval[np.where(interval <= np.maximum(latest, 1)[:, None], yearly, np.inf).argmin(axis=1)]
    dates = np.array([after(date, year) for year in range(longest + 1)])
    out.assume_defaults("plan.costs", costs, "inspection", "inspection_per_km", placeholders=True)
    found = {
        "latest_date_unrepaired": dates[last_good_year(years.over)],
        "latest_inspection_date": dates[latest],
        "best_interval_years": best,
        "best_inspection_date": dates[np.minimum(best, latest)],
    }
    curve = {"interval_years": interval, "repairs_per_year": repairs[0] / annuity, "cost_per_year": yearly[0]}
    return pd.DataFrame(found), pd.DataFrame(curve)
