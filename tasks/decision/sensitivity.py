"""Which uncertain input drives Pf, and how much the choice of rate law matters."""

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from engine import kilometres
from engine.ordering import order_within
from engine.planning.fewest import NEVER, repair_in_turn
from engine.planning.strata import stand_ins
from engine.rate_laws import LAWS
from tasks.decision.plan.kilometres import worst_first
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Figures, Stage, stage
from tasks.threats.conditions import scatter_of
from tasks.threats.metal_loss.members import read_group_pf
from tasks.threats.metal_loss.model import Forecasts, group_pf, read_forecasts
from tasks.threats.metal_loss.sighting import margin_of
from tasks.threats.thresholds import Thresholds

_WORST = 5
_MOST_COMPARED = 50_000  # anomalies and groups; with more, a sample stands for the slight ones
_OF_A_GROUP = 20
_OWN = {"depth": "depth_sd_mm", "length": "length_sd_mm", "rate": "rate_sd_mm_yr"}
_SHARED = {"wall": "wall_cov", "strength": "strength_cov", "pressure": "pressure_cov", "model error": "model_cov"}


class Driver(Figures):
    """The input whose scatter matters most in a kilometre."""

    km: int
    year: int
    input: str
    pf: float
    pf_halved: float


class SensitivityFigures(Figures):
    drivers: list[Driver]
    repairs_by_law: dict[str, int]


@stage("sensitivity", "law_comparison", figures=SensitivityFigures)
def sensitivity(
    out: Stage,
    anomalies: Ref | None,
    pf_anomaly: Ref | None,
    groups: Ref | None,
    pf_inputs: Ref | None,
    forecast: Ref | None,
    forecast_curves: Ref | None,
    pf_km: Ref | None,
) -> None:
    """Halve each input's scatter in the worst kilometres, and plan the fewest repairs under each rate law."""
    if not (anomalies and pf_anomaly and groups and pf_inputs and pf_km):
        return out.skip("no_inspections")
    items, inputs, table = (
        out.read(groups, ["lead_row", "km", "members", "rupture_share"]),
        out.read(pf_inputs),
        out.read(pf_km),
    )
    if items.empty:
        return out.skip("sensitivity_no_anomalies")
    forecasts = read_forecasts(out, forecast, forecast_curves)
    if forecasts:
        out.assume("sensitivity_by_moments")
    out.write("sensitivity", _drivers(out, inputs.assign(km=items.km.to_numpy()[inputs.group]), table, forecasts))

    thresholds, years = Thresholds(out.line, table.km.unique()), table.year.unique()
    items, inputs = _sampled(out, pf_anomaly, items, inputs)
    comparison = []
    for law in LAWS:
        if (inputs.rate_law == law).all() and not forecasts:
            pf = read_group_pf(out, pf_anomaly, items)
        else:
            pf = group_pf(out.line, inputs.assign(rate_law=law), years, None)
        weight = items.weight.to_numpy()[:, None]
        demands = thresholds.demands(pf, items.km.to_numpy(), items.rupture_share.to_numpy())
        due, _ = repair_in_turn(demands._replace(hazards=demands.hazards * weight), np.full(len(items), NEVER))
        km, members, due = (values[due != NEVER] for values in (demands.km, items.members.to_numpy(), due))
        repairs = [np.bincount(km, members * (due <= year), thresholds.km.size) for year in years]
        hazards = kilometres.sum_by_group(kilometres.hazard(pf.total) * weight, demands.km, thresholds.km.size)
        columns = {"pf": kilometres.probability(hazards).ravel(), "cumulative_repairs": np.transpose(repairs).ravel()}
        comparison.append(table[["km", "year"]].assign(law=law, **columns))
    out.write("law_comparison", pd.concat(comparison, ignore_index=True))
    out.facts["repairs_by_law"] = {
        law: int(rows.cumulative_repairs[rows.year == years[-1]].sum())
        for law, rows in zip(LAWS, comparison, strict=True)
    }


def _sampled(
    out: Stage, pf_anomaly: Ref, items: pd.DataFrame, inputs: pd.DataFrame
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The groups to compute, and their inputs. Each has the `weight` and the `members` of all that it stands for."""
    if len(inputs) <= _MOST_COMPARED:
        return items.assign(weight=1.0), inputs
    out.assume("laws_compared_on_a_sample")
    pf = read_group_pf(out, pf_anomaly, items)
    km, burst, leak = items.km.to_numpy(), pf.burst[:, -1], pf.leak[:, -1]
    by_burst = stand_ins(km, burst)
    slight = np.flatnonzero(np.bincount(by_burst)[by_burst] > 1)  # the likeliest to burst stand for themselves
    stand_in = np.arange(len(items))
    stand_in[slight] = slight[stand_ins(km[slight], leak[slight])]
    weight, members = (np.bincount(stand_in, each, len(items)) for each in (None, items.members))
    inputs = _nearest_to_failure(out.line, inputs[(weight > 0)[inputs.group]])
    return items.assign(weight=weight, members=members)[weight > 0], inputs


def _nearest_to_failure(line: Line, inputs: pd.DataFrame) -> pd.DataFrame:
    """A group's Pf is the highest of its rows'. Each keeps those whose margin is fewest sds, now and at the horizon."""
    margin_mm, group = margin_of(line, inputs), inputs.group.to_numpy()
    kept = np.zeros(len(inputs), bool)
    for years in (0, line.reliability.horizon_years):
        sd_mm = np.hypot(inputs.depth_sd_mm, years * inputs.rate_sd_mm_yr)
        order = order_within(group, (margin_mm - years * inputs.rate_mean_mm_yr) / sd_mm)
        rank = np.arange(group.size) - np.searchsorted(group, group)
        kept[order[rank < _OF_A_GROUP]] = True
    return inputs[kept]


def _drivers(out: Stage, inputs: pd.DataFrame, table: pd.DataFrame, forecasts: Forecasts | None) -> pd.DataFrame:
    worst = worst_first(table[table.km.isin(inputs.km)])[:_WORST]
    year = worst.first_year_over.fillna(table.year.max()).to_numpy(int)
    inputs, scatter = inputs[inputs.km.isin(worst.index)], scatter_of(out.line.reliability)
    place = worst.index.get_indexer(inputs.drop_duplicates("group").km)
    years, column = np.unique(np.r_[year, 0], return_inverse=True)

    def hazard(rows: pd.DataFrame, by: Forecasts | None = forecasts, **covs: float) -> np.ndarray:
        pf = group_pf(out.line, rows, years, by, scatter._replace(**covs)).total
        return kilometres.hazard_by_group(pf, place, len(worst))[np.arange(len(worst)), column[:-1]]

    halved = {name: hazard(inputs.assign(**{key: inputs[key] / 2})) for name, key in _OWN.items()}
    halved |= {name: hazard(inputs, **{key: getattr(scatter, key) / 2}) for name, key in _SHARED.items()}
    base = hazard(inputs)
    if forecasts:  # it has no depth or rate to halve, so a normal depth and a rate law of the same moments stand in
        stand_in = np.maximum(hazard(inputs, None), 1e-300)
        for name in ("depth", "rate"):
            halved[name] = base * hazard(inputs.assign(**{_OWN[name]: inputs[_OWN[name]] / 2}), None) / stand_in
    found = pd.concat(
        pd.DataFrame(
            {
                "km": worst.index,
                "year": year,
                "input": name,
                "pf": kilometres.probability(base),
                "pf_halved": kilometres.probability(values),
                "effect": values / np.maximum(base, 1e-300),
            }
        )
        for name, values in halved.items()
    )
    # The effect is on the hazard, which does not saturate as Pf nears 1.
    found["rank"] = (
        np.abs(np.log(found.effect.clip(lower=1e-300))).groupby(found.km).rank(method="first", ascending=False)
    )
    found = found.iloc[np.lexsort((found["rank"], worst.index.get_indexer(found.km)))]
    out.facts["drivers"] = found.loc[found["rank"] == 1, ["km", "year", "input", "pf", "pf_halved"]].to_dict("records")
    return found
