"""The repair plan, and Pf per kilometre before and after it."""

import datetime

import numpy as np
import pandas as pd

from engine import kilometres
from engine.arrays import Floats, Ints
from engine.plan import NEVER, fewest_repairs, without_repaired
from tasks.assess import burst_of
from tasks.extent import line_kilometres
from tasks.stage import Ref, Stage, stage


def anniversary(date: datetime.date, years: int) -> datetime.date:
    return (pd.Timestamp(date) + pd.DateOffset(years=years)).date()


@stage
def plan(out: Stage, anomalies: Ref | None, pf_anomaly: Ref | None, features: Ref | None) -> None:
    """The fewest repairs that meet the rules and keep every kilometre at or under the threshold."""
    if not anomalies or not pf_anomaly or not features:
        return out.skip("the line has no inspections")
    settings, inspected = out.line.reliability, out.line.inspections[-1].date
    rows = out.read(anomalies)
    years = np.arange(settings.horizon_years + 1)
    pf = out.read(pf_anomaly, ["pf"]).pf.to_numpy().reshape(len(rows), years.size)

    required, rule = _required_by_rules(out, rows, years)
    due = fewest_repairs(pf, rows.km, settings.threshold_per_km, required)
    chosen = np.flatnonzero(due != NEVER)
    dates = np.array([anniversary(inspected, max(year - 1, 0)) for year in years.tolist()])
    repairs = rows.iloc[chosen].assign(
        due_year=due[chosen],
        due_date=dates[due[chosen]],
        reason=np.where(
            due == required, rule, f"Pf of the kilometre over the threshold of {settings.threshold_per_km:g}"
        )[chosen],
        pf_at_due=pf[chosen, due[chosen]],
    )
    out.write("repairs", repairs.sort_values(["due_year", "pf_at_due"], ascending=[True, False], kind="stable"))

    km, inspected_km = line_kilometres(out, features)
    group = rows.km.to_numpy() - km[0]
    before = kilometres.hazard_by_group(pf, group, km.size)
    after = kilometres.hazard_by_group(without_repaired(pf, due), group, km.size)
    table = pd.DataFrame(
        {
            "km": np.repeat(km, years.size),
            "year": np.tile(years, km.size),
            "inspected": np.repeat(inspected_km, years.size),
            "pf": kilometres.probability(before).ravel(),
            "pf_annual": kilometres.annual_probability(before).ravel(),
            "pf_after_repairs": kilometres.probability(after).ravel(),
        }
    )
    out.write("pf_km", table)
    out.assume_defaults("reliability", settings, "threshold_per_km")
    _summarise(out, table, repairs)
    shallow = repairs[(repairs.due_year == 0) & (repairs.depth_mm < 0.4 * repairs.wall_mm) & (repairs.erf < 1)]
    if len(shallow) > max(10, (repairs.due_year == 0).sum() / 2):
        out.warn(
            f"{len(shallow):,} of the repairs due now are under 40 % of the wall and pass ERF. They are due because "
            f"their depth is uncertain (sd {(shallow.depth_sd_mm / shallow.wall_mm).median():.0%} of the wall). "
            "A tighter tool.depth_tolerance, proved by excavations, would shorten the plan."
        )


def _required_by_rules(out: Stage, rows: pd.DataFrame, years: Ints) -> tuple[Ints, np.ndarray]:
    """The first year in which each anomaly, grown at its mean rate, meets an immediate condition, and which."""
    line = out.line
    due, reason = np.full(len(rows), NEVER), np.full(len(rows), "", object)
    if not line.plan.criteria:
        return due, reason
    out.assume(
        "Rules: the immediate conditions of 49 CFR 192.714(d) and 192.933(d) (April 2024), at MAOP, "
        "on each anomaly grown at its mean rate."
    )
    lengthening: Floats = (rows.kind != "manufacturing").to_numpy() * line.growth.length_rate
    for year in years:
        depth = rows.depth_mm + rows.rate_mean_mm_yr * year
        burst = burst_of(rows, line.reliability.burst_model, depth, rows.length_mm + lengthening * year)
        for name, met in (
            ("depth over 80 % of the wall", depth > (0.8 + 1e-9) * rows.wall_mm),
            ("burst pressure at or under 1.1 × MAOP", burst <= 1.1 * rows.maop_mpa),
        ):
            new = (met & ~rows.repaired).to_numpy() & (due == NEVER)
            due[new], reason[new] = year, name
    return due, reason


def _summarise(out: Stage, table: pd.DataFrame, repairs: pd.DataFrame) -> None:
    settings = out.line.reliability
    over = table[table.pf > settings.threshold_per_km].groupby("km").year.min()
    now, last = (table[table.year == year].set_index("km") for year in (0, settings.horizon_years))
    ranked = pd.DataFrame(
        {
            "first_year_over": over,
            "pf_now": now.pf,
            "pf_at_horizon": last.pf,
            "pf_after_repairs": last.pf_after_repairs,
        }
    )
    ranked["repairs"] = repairs.groupby("km").size().reindex(ranked.index, fill_value=0)
    ranked = ranked[ranked.pf_at_horizon > 0].sort_values(["first_year_over", "pf_now"], ascending=[True, False])
    if over.empty:
        ranked = ranked.sort_values("pf_at_horizon", ascending=False)
    worst = ranked[:5].astype({"first_year_over": "Int64"}).rename_axis("km").reset_index()
    by_year = repairs.groupby(["due_year", "due_date"]).size()
    out.facts.update(
        inspection_date=out.line.inspections[-1].date.isoformat(),
        threshold_per_km=settings.threshold_per_km,
        horizon_years=settings.horizon_years,
        kilometres=len(now),
        kilometres_over=len(over),
        kilometres_over_after_repairs=table.km[table.pf_after_repairs > settings.threshold_per_km].nunique(),
        first_year_over=int(over.min()) if len(over) else None,
        worst_kilometres=worst.to_dict("records"),
        repairs=len(repairs),
        repairs_by_year=[
            {"due_year": int(year), "due_date": date.isoformat(), "repairs": int(count)}
            for (year, date), count in by_year.items()
        ],
    )
