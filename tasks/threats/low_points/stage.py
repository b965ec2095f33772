"""Corrosion assumed at each low point of a gas line, whether or not a pig has seen it."""

from typing import Any

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.model import Line
from data_contracts.line.risk import InternalCorrosion, Risk, Scenario
from engine import kilometres
from engine.arrays import Ints
from engine.burst import MODELS
from engine.low_points import action_cost, site_risk, worst_annual, worst_cumulative
from engine.pf.cornell import pf_cornell
from engine.pf.inputs import Defects, Pf
from engine.pf.integral import pf_integral
from engine.planning.fewest import NEVER, repair_in_turn
from tasks.runtime.messages import Message
from tasks.runtime.pipe import pipe_at
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage
from tasks.threats.conditions import local_pressure, report_scatter, rupture_share_of, scatter_of, unknown_model
from tasks.threats.items import Items, item_table
from tasks.threats.thresholds import Thresholds

THREAT = "low_point_corrosion"
_SITE_M = 2.0
_KEYS = ("method", "initial_depth", "initial_length", "scenarios", "action", "drain_cost")


class Action(Figures):
    action: str
    efficiency: float
    cost_per_year: float
    drains: int
    discounted_cost: float
    chosen: bool


class LowPointsFigures(Figures):
    drains_first_m: list[float]
    actions: list[Action]


@stage(
    "low_point_risk", "low_point_items", "low_point_programme", "drains", "low_point_actions", figures=LowPointsFigures
)
def low_points(out: Stage, sites: Ref | None, hydraulics: Ref | None) -> None:
    """P(failure) = P(corrosion) × P(accumulation), under each scenario. The worst one counts; they are never summed."""
    line, settings = out.line, out.line.internal_corrosion
    if not settings:
        return out.skip("no_block", block="internal_corrosion")
    if problem := unknown_model(line):
        raise InputError(f"{out.line_file}, {problem}")
    if not sites:
        out.warn("low_points_not_assessed")
        return out.skip("no_accumulation_sites")
    rows = out.read(sites).sort_values("site_m", ignore_index=True)
    rows = rows.join(pipe_at(line, rows.site_m.to_numpy())).assign(
        distance_m=rows.site_m, km=kilometres.kilometre(rows.site_m)
    )
    rows["pressure_mpa"] = local_pressure(out, rows, hydraulics, "low points")
    wet = rows.probability.to_numpy()[:, None]

    efficiencies = {"drain": 0, "cleaning": settings.cleaning.efficiency, "inhibition": settings.inhibition.efficiency}
    corrosion = {
        action: [_corrosion(out, rows, scenario, settings, 1 - efficiency) for scenario in settings.scenarios]
        for action, efficiency in efficiencies.items()
    }
    treated = {action: worst_cumulative(wet, scenarios) for action, scenarios in corrosion.items()}
    untreated = treated["drain"]
    _write_risk(out, rows, settings, corrosion["drain"])

    names = [f"low point at {site:.0f} m" for site in rows.site_m]
    items = rows.assign(item_id=names, threat=THREAT, action="drain", cost=settings.drain_cost)
    items = items.assign(from_m=rows.site_m - _SITE_M / 2, to_m=rows.site_m + _SITE_M / 2)
    fastest = max(scenario.length_rate for scenario in settings.scenarios)
    items["rupture_share"] = rupture_share_of(rows, settings.initial_length + fastest * line.reliability.horizon_years)
    annual = {action: worst_annual(wet, scenarios) for action, scenarios in corrosion.items()}
    tables = {
        action: item_table(items, untreated, treated[action], annual=(annual["drain"], annual[action]))
        for action in efficiencies
    }
    out.write("low_point_items", tables[settings.action])
    _rank_drains(out, rows, untreated)
    _compare_actions(out, tables, settings)

    report_scatter(out)
    out.assume_defaults("internal_corrosion", settings, *_KEYS)
    out.assume("low_point_defects", count=len(rows))
    if settings.action != "drain" and len(rows):
        programme = items[:1].assign(
            item_id="whole line", action=settings.action, due_year=0, reason=Message("low_point_action_chosen")
        )
        out.write("low_point_programme", programme)
        out.assume("low_point_treatment", action=settings.action, efficiency=efficiencies[settings.action])


def _write_risk(out: Stage, rows: pd.DataFrame, settings: InternalCorrosion, corrosion: list[Pf]) -> None:
    ignition = (out.line.risk or Risk()).ignition_probability
    wet, years = rows.probability.to_numpy()[:, None], np.arange(out.line.reliability.horizon_years + 1)
    tables = []
    for scenario, pf in zip(settings.scenarios, corrosion, strict=True):
        cumulative, annual = site_risk(wet, pf, ignition)
        columns = {
            "site_m": np.repeat(rows.site_m.to_numpy(), years.size),
            "scenario": scenario.name,
            "year": np.tile(years, len(rows)),
            "p_corrosion": pf.total.ravel(),
            "p_accumulation": np.repeat(wet, years.size),
            "individual_risk": cumulative.ravel(),
            "individual_risk_annual": annual.ravel(),
        }
        tables.append(pd.DataFrame(columns))
    out.write("low_point_risk", pd.concat(tables))


def _corrosion(out: Stage, rows: pd.DataFrame, scenario: Scenario, settings: InternalCorrosion, speed: float) -> Pf:
    reliability, rate = out.line.reliability, scenario.depth_rate
    strength = rows[f"{MODELS[reliability.burst_model].strength}_mpa"]
    sizes = (settings.initial_depth, settings.initial_length, 0, 0, speed * rate.mean, speed * rate.sd)
    defects = Defects(rows.diameter_mm, rows.wall_mm, strength, rows.pressure_mpa, *sizes)
    years = np.arange(reliability.horizon_years + 1)
    options: dict[str, Any] = {
        "model": reliability.burst_model,
        "scatter": scatter_of(reliability),
        "usage_factor": reliability.usage_factor,
        "length_rate_mm_yr": speed * scenario.length_rate,
    }
    if settings.method == "cornell":
        return pf_cornell(defects, years, **options)
    # The depth is not measured, so has no error; 1 % of the wall keeps the kernel's grid coarse.
    return pf_integral(
        defects._replace(depth_sd_mm=0.01 * rows.wall_mm),
        years,
        law="normal",
        leak_fraction=reliability.leak_fraction,
        **options,
    )


def _rank_drains(out: Stage, rows: pd.DataFrame, pf: Pf) -> None:
    """Risk removed is the site's Pf summed over the years, so that an early failure weighs more."""
    drains = rows.assign(pf_at_horizon=pf.total[:, -1], removed=pf.total.sum(axis=1)).sort_values(
        "removed", ascending=False, kind="stable"
    )
    share = drains.removed / max(drains.removed.sum(), 1e-300)
    out.write(
        "drains",
        drains.assign(
            rank=np.arange(len(rows)) + 1, share_removed=share, cumulative_share=share.cumsum().clip(upper=1)
        ),
    )
    out.facts["drains_first_m"] = drains.site_m[:5].tolist()


def _drain_years(line: Line, table: pd.DataFrame) -> Ints:
    """The year for which each drain is needed, from an `item_table`, by the plan's own demands."""
    items = Items.from_table(table, line.reliability.horizon_years + 1)
    km = items.rows.km.to_numpy()
    thresholds = Thresholds(line, np.arange(km.min(initial=0), km.max(initial=0) + 1))
    due, _ = repair_in_turn(items.demands(thresholds, treated=True), np.full(km.size, NEVER))
    return due[due != NEVER]


def _compare_actions(out: Stage, item_tables: dict[str, pd.DataFrame], settings: InternalCorrosion) -> None:
    """Each action, with the drains that it still leaves to do, against this threat alone."""
    line, table = out.line, []
    for action, items in item_tables.items():
        due = _drain_years(line, items)
        yearly = 0 if action == "drain" else getattr(settings, action).cost_per_year
        cost = action_cost(
            due,
            drain_cost=settings.drain_cost,
            cost_per_year=yearly,
            discount_rate=line.plan.costs.discount_rate,
            horizon_years=line.reliability.horizon_years,
        )
        efficiency = 0 if action == "drain" else getattr(settings, action).efficiency
        table.append(
            {
                "action": action,
                "efficiency": efficiency,
                "cost_per_year": yearly,
                "drains": due.size,
                "discounted_cost": cost,
                "chosen": action == settings.action,
            }
        )
    out.write("low_point_actions", pd.DataFrame(table))
    out.facts["actions"] = table
    out.assume_defaults("internal_corrosion", settings, "cleaning", "inhibition", placeholders=True)
