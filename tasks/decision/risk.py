"""Consequences of a failure on a gas line, and the risk to people beside it."""

import numpy as np
import pandas as pd

from data_contracts.line.quantities import ATMOSPHERE_MPA
from data_contracts.line.risk import Risk
from engine import consequences as harm
from engine.arrays import Bools, Floats
from engine.flow.gas import gas_properties
from engine.pf.inputs import Pf
from engine.risk import (
    FirstFailure,
    Places,
    deaths_if_ignited,
    ignition_outcomes,
    individual_risk,
    judge,
    telling_offsets,
)
from tasks.runtime.pipe import pipe_at
from tasks.runtime.stage import Figures, Ref, Stage, Tables, stage
from tasks.threats.items import Items
from tasks.threats.registry import items_by_threat

_LEAK_M = 0.025
_HOLES_M = {"10 mm": 0.010, "25 mm": _LEAK_M, "rupture": None}
_HOLE_OF = {"leak": "25 mm", "burst": "rupture"}
_RADII = [f"radiation_{flux:g}_m".replace(".", "_") for flux in harm.LETHALITY]


class RiskFigures(Figures):
    impact_radius_m: float
    # The highest individual risk, where a threat gives any:
    highest_annual: float | None = None
    km: int | None = None
    year: int | None = None
    judgement: str | None = None
    highest_annual_after_repairs: float | None = None
    judgement_after_repairs: str | None = None
    not_negligible_to_m: float | None = None  # with the plan done; None too where it is negligible everywhere


@stage("consequences", "event_tree", "individual_risk", "risk_km", figures=RiskFigures)
def risk(out: Stage, threats: Tables, extent: Ref | None, repairs: Ref | None) -> None:
    """Harm distances, the event tree, individual risk against distance, and expected fatalities."""
    line, settings = out.line, out.line.risk or Risk()
    if line.product != "gas":
        return out.skip("risk_gas_only")
    assessed = list(items_by_threat(out, threats).values())
    items = Items.joined(assessed) if assessed else None
    if not extent or not (items or line.risk):
        return out.skip("risk_not_asked")
    km = out.read(extent, ["km"]).km.to_numpy()
    reach = _consequences(out, km)
    out.write("consequences", reach)
    tree = _event_tree(settings)
    out.write("event_tree", tree)
    out.facts["impact_radius_m"] = float(reach.impact_radius_m.max())
    out.assume_defaults("risk", settings, "ignition_probability", "delayed_share")
    out.assume_defaults("risk", settings, "leak_costs", "rupture_costs", placeholders=True)
    out.assume("consequences_at_maop")
    if not items or not repairs:
        return out.warn("risk_without_threat")

    due = out.read(repairs, ["group_id", "due_year"]).groupby("group_id").due_year.min()
    left = np.arange(items.pf.leak.shape[1]) < items.rows.item_id.map(due).fillna(np.inf).to_numpy()[:, None]
    untreated, treated = items.annual()
    annual = untreated, Pf(*(part * left for part in treated))
    people = _individual_risk(items, annual, km, reach, settings.ignition_probability)
    out.write("individual_risk", people)
    out.write("risk_km", _by_kilometre(out, items.rows, annual, reach, tree, settings.ignition_probability))

    out.assume("risk_exposure", hole_mm=1000 * _LEAK_M)
    worst = people.loc[people.annual.idxmax()] if len(people) else None
    if worst is not None:
        tolerable = people.offset_m[people.annual_after_repairs > harm.NEGLIGIBLE]
        out.facts.update(
            highest_annual=float(worst.annual), km=int(worst.km), year=int(worst.year), judgement=worst.judgement,
            highest_annual_after_repairs=float(people.annual_after_repairs.max()),
            judgement_after_repairs=str(judge(people.annual_after_repairs.max())),
            not_negligible_to_m=float(tolerable.max()) if len(tolerable) else None,
        )  # fmt: skip


def _consequences(out: Stage, km: np.ndarray) -> pd.DataFrame:
    """For each kilometre, at the highest MAOP and diameter in it."""
    line, fuel = out.line, harm.Fuel()
    if line.gas:
        gas = gas_properties(line.gas.composition)
        fuel = fuel._replace(
            molar_mass_g_mol=gas.molar_mass_g_mol,
            heat_j_kg=1e6 * gas.net_heating_value_mj_m3 / gas.standard_density_kg_m3,
        )
        if line.gas.composition.get("hydrogen", 0) > 10 or line.gas.composition.get("hydrogen_sulfide", 0) > 0.01:
            out.warn("consequences_unusual_gas")
    else:
        out.assume("consequences_of_methane")
    points = (1000.0 * km[:, None] + np.arange(25, 1000, 50)).ravel()
    pipe = pipe_at(line, points)[["maop_mpa", "diameter_mm"]].groupby(np.repeat(km, 20)).max()
    pressure, diameter = 1e6 * (pipe.maop_mpa.to_numpy() + ATMOSPHERE_MPA), pipe.diameter_mm.to_numpy() / 1000
    rows = []
    for hole, size in _HOLES_M.items():
        rate = harm.release_rate(pressure, size or diameter, fuel, rupture=not size)
        radii = {
            name: harm.radiation_distance(rate, flux, fuel, not size)
            for name, flux in zip(_RADII, harm.LETHALITY, strict=True)
        }
        found = {
            "km": km,
            "hole": hole,
            "release_kg_s": rate,
            "flammable_m": harm.flammable_distance(rate, fuel),
            **radii,
        }
        rows.append(pd.DataFrame(found | {"impact_radius_m": harm.impact_radius(pressure, diameter, fuel)}))
    return pd.concat(rows, ignore_index=True)


def _event_tree(settings: Risk) -> pd.DataFrame:
    chances = ignition_outcomes(settings.ignition_probability, settings.delayed_share)
    tree = pd.DataFrame(
        (failure, outcome, chance, getattr(costs, outcome))
        for failure, costs in (("leak", settings.leak_costs), ("rupture", settings.rupture_costs))
        for outcome, chance in chances.items()
    ).set_axis(["failure", "outcome", "probability", "cost"], axis=1)
    return tree.assign(expected_cost=tree.probability * tree.cost)


def _radii(reach: pd.DataFrame, mode: str) -> Floats:
    """[km, flux]"""
    return reach.loc[reach.hole == _HOLE_OF[mode], _RADII].to_numpy()


def _places(rows: pd.DataFrame) -> Places:
    return Places(rows.distance_m.to_numpy(), rows.from_m.to_numpy(), rows.to_m.to_numpy())


def _individual_risk(
    items: Items, annual: tuple[Pf, Pf], km: np.ndarray, reach: pd.DataFrame, ignition: float
) -> pd.DataFrame:
    """At the worst place along each kilometre, for each distance from the line, from every threat together."""
    years = items.pf.leak.shape[1]
    radii = _radii(reach, "leak"), _radii(reach, "burst")
    offsets = telling_offsets(*radii)
    # Failures in all, during each year for an item that has lasted so far, and that with the plan done.
    cases = (items.pf, *annual)
    worst = individual_risk(
        _places(items.rows), cases, *radii, start_m=1000 * km[0], offsets_m=offsets, ignition=ignition
    )
    table = pd.MultiIndex.from_product([km, range(years), offsets], names=["km", "year", "offset_m"]).to_frame(
        index=False
    )
    table["cumulative"], table["annual"], table["annual_after_repairs"] = (part.ravel() for part in worst)
    table = table[table.groupby("km").cumulative.transform("max") > 0]
    return table.assign(judgement=judge(table.annual), judgement_after_repairs=judge(table.annual_after_repairs))


def _by_kilometre(
    out: Stage, rows: pd.DataFrame, annual: tuple[Pf, Pf], reach: pd.DataFrame, tree: pd.DataFrame, ignition: float
) -> pd.DataFrame:
    """The loss from a kilometre's first failure in the year."""
    km, cost = reach.km.unique(), tree.groupby("failure").expected_cost.sum()
    place, years = rows.km.to_numpy() - km[0], annual[0].leak.shape[1]
    deaths, populated = _deaths(out, rows, reach)
    table = pd.MultiIndex.from_product([km, range(years)], names=["km", "year"]).to_frame(index=False)
    for suffix, pf in zip(("", "_after_repairs"), annual, strict=True):
        first = FirstFailure(pf, place, km.size)
        table[f"expected_cost{suffix}"] = first.expected_loss(cost["leak"], cost["rupture"]).ravel()
        killed = ignition * first.expected_loss(deaths["leak"][:, None], deaths["burst"][:, None])
        table[f"expected_fatalities{suffix}"] = np.where(populated[:, None], killed, np.nan).ravel()
    return table


def _deaths(out: Stage, rows: pd.DataFrame, reach: pd.DataFrame) -> tuple[dict[str, Floats], Bools]:
    """Deaths if each item fails in each mode and ignites, and the kilometres for which a population is given."""
    line, km = out.line, reach.km.unique()
    edges = np.unique([edge for s in line.sections if s.population_density is not None for edge in (s.start, s.end)])
    bounds = np.r_[edges[:1] - 1, edges, edges[-1:] + 1] if edges.size else np.zeros(2)
    density = pipe_at(line, (bounds[1:] + bounds[:-1]) / 2).population_per_km2.to_numpy() / 1e6
    given = ~np.isnan(density)
    if not given.any():
        return dict.fromkeys(_HOLE_OF, np.zeros(len(rows))), np.zeros(km.size, bool)
    if not given.all():
        out.warn("risk_population_partial")

    place, per_m2 = rows.km.to_numpy() - km[0], np.nan_to_num(density)
    deaths = {mode: deaths_if_ignited(_places(rows), _radii(reach, mode)[place], edges, per_m2) for mode in _HOLE_OF}
    first, last = np.searchsorted(edges, 1000.0 * km, "right"), np.searchsorted(edges, 1000.0 * (km + 1))
    count = np.r_[0, np.cumsum(given)]
    return deaths, (count[last + 1] > count[first]) | (np.bincount(place, deaths["burst"], km.size) > 0)
