"""Consequences of a failure on a gas line, and the risk to people beside it."""

from collections.abc import Iterable, Iterator, Sequence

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
from tasks.runtime.lookup import positions
from tasks.runtime.pipe import pipe_at
from tasks.runtime.refs import Ref, Tables
from tasks.runtime.stage import Figures, Stage, stage
from tasks.threats.items import Items
from tasks.threats.registry import items_by_threat

_HOLES_M = {"10 mm": 0.010, "25 mm": 0.025, "50 mm": 0.050, "rupture": None}
# Each mode's hole. Under thresholds, a leak is only 80 % of the wall, and every burst counts as a rupture.
_TWO_MODES = {"leak": "25 mm", "rupture": "rupture"}
_THREE_MODES = {"leak": "10 mm", "large_leak": "50 mm", "rupture": "rupture"}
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
    holes = _THREE_MODES if line.reliability.targets else _TWO_MODES
    reach = _consequences(out, km, {"10 mm", "25 mm", *holes.values()})
    out.write("consequences", reach)
    radii = [reach.loc[reach.hole == hole, _RADII].to_numpy() for hole in holes.values()]
    tree = _event_tree(settings, list(holes))
    out.write("event_tree", tree)
    out.facts["impact_radius_m"] = float(reach.impact_radius_m.max())
    out.assume_defaults("risk", settings, "ignition_probability", "delayed_share")
    out.assume_defaults("risk", settings, *(f"{mode}_costs" for mode in holes), placeholders=True)
    out.assume("consequences_at_maop")
    if not items or not repairs:
        return out.warn("risk_without_threat")

    due = out.read(repairs, ["group_id", "due_year"]).groupby("group_id").due_year.min()
    due_year = np.r_[due.to_numpy(float), np.inf][positions(items.rows.item_id, due.index.to_series())]
    left = np.arange(items.pf.leak.shape[1]) < due_year[:, None]
    untreated, treated = items.annual()
    # Failures in all, during each year for an item that has lasted so far, and that with the plan done.
    cases = [items.pf, untreated, Pf(*(part * left for part in treated))]

    def by_mode(pf: Pf) -> Sequence[Floats]:
        """For one case at a time, since each is large."""
        return items.by_mode(pf) if holes is _THREE_MODES else pf

    people = _individual_risk(items.rows, map(by_mode, cases), km, radii, settings.ignition_probability)
    out.write("individual_risk", people)
    annual = map(by_mode, cases[1:])
    out.write("risk_km", _by_kilometre(out, items.rows, annual, km, radii, tree, settings.ignition_probability))

    if holes is _THREE_MODES:
        out.assume("risk_exposure_by_mode", small_mm=10, large_mm=50)
    else:
        out.assume("risk_exposure", hole_mm=25.0)
    worst = people.loc[people.annual.idxmax()] if len(people) else None
    if worst is not None:
        tolerable = people.offset_m[people.annual_after_repairs > harm.NEGLIGIBLE]
        out.facts.update(
            highest_annual=float(worst.annual), km=int(worst.km), year=int(worst.year), judgement=worst.judgement,
            highest_annual_after_repairs=float(people.annual_after_repairs.max()),
            judgement_after_repairs=str(judge(people.annual_after_repairs.max())),
            not_negligible_to_m=float(tolerable.max()) if len(tolerable) else None,
        )  # fmt: skip


def _consequences(out: Stage, km: np.ndarray, holes: set[str]) -> pd.DataFrame:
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
    for hole in (name for name in _HOLES_M if name in holes):
        size = _HOLES_M[hole]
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


def _event_tree(settings: Risk, modes: list[str]) -> pd.DataFrame:
    chances = ignition_outcomes(settings.ignition_probability, settings.delayed_share)
    tree = pd.DataFrame(
        (failure, outcome, chance, getattr(getattr(settings, f"{failure}_costs"), outcome))
        for failure in modes
        for outcome, chance in chances.items()
    ).set_axis(["failure", "outcome", "probability", "cost"], axis=1)
    return tree.assign(expected_cost=tree.probability * tree.cost)


def _places(rows: pd.DataFrame) -> Places:
    return Places(rows.distance_m.to_numpy(), rows.from_m.to_numpy(), rows.to_m.to_numpy())


def _individual_risk(
    rows: pd.DataFrame, cases: Iterable[Sequence[Floats]], km: np.ndarray, radii: list[Floats], ignition: float
) -> pd.DataFrame:
    """At the worst place along each kilometre, for each distance from the line, from every threat together."""
    offsets, places = telling_offsets(*radii), _places(rows)

    def of_a_case(case: Sequence[Floats]) -> Floats:
        return individual_risk(places, [case], *radii, start_m=1000 * km[0], offsets_m=offsets, ignition=ignition)[0]

    worst = list(map(of_a_case, cases))
    years = worst[0].shape[1]
    table = pd.MultiIndex.from_product([km, range(years), offsets], names=["km", "year", "offset_m"]).to_frame(
        index=False
    )
    table["cumulative"], table["annual"], table["annual_after_repairs"] = (part.ravel() for part in worst)
    table = table[table.groupby("km").cumulative.transform("max") > 0]
    return table.assign(judgement=judge(table.annual), judgement_after_repairs=judge(table.annual_after_repairs))


def _by_kilometre(
    out: Stage,
    rows: pd.DataFrame,
    annual: Iterator[Sequence[Floats]],
    km: np.ndarray,
    radii: list[Floats],
    tree: pd.DataFrame,
    ignition: float,
) -> pd.DataFrame:
    """The loss from a kilometre's first failure in the year."""
    cost = tree.groupby("failure", sort=False).expected_cost.sum()
    place, years = rows.km.to_numpy() - km[0], out.line.reliability.horizon_years + 1
    deaths, populated = _deaths(out, rows, km, radii)
    table = pd.MultiIndex.from_product([km, range(years)], names=["km", "year"]).to_frame(index=False)
    for suffix in ("", "_after_repairs"):
        first = FirstFailure(next(annual), place, km.size)
        table[f"expected_cost{suffix}"] = first.expected_loss(*cost).ravel()
        killed = ignition * first.expected_loss(*(of_mode[:, None] for of_mode in deaths))
        table[f"expected_fatalities{suffix}"] = np.where(populated[:, None], killed, np.nan).ravel()
        del first  # before the next is made
    return table


def _deaths(out: Stage, rows: pd.DataFrame, km: np.ndarray, radii: list[Floats]) -> tuple[list[Floats], Bools]:
    """Deaths if each item fails in each mode and ignites, and the kilometres for which a population is given."""
    line = out.line
    edges = np.unique([edge for s in line.sections if s.population_density is not None for edge in (s.start, s.end)])
    bounds = np.r_[edges[:1] - 1, edges, edges[-1:] + 1] if edges.size else np.zeros(2)
    density = pipe_at(line, (bounds[1:] + bounds[:-1]) / 2).population_per_km2.to_numpy() / 1e6
    given = ~np.isnan(density)
    if not given.any():
        return [np.zeros(len(rows))] * len(radii), np.zeros(km.size, bool)
    if not given.all():
        out.warn("risk_population_partial")

    place, per_m2 = rows.km.to_numpy() - km[0], np.nan_to_num(density)
    deaths = [deaths_if_ignited(_places(rows), of_mode[place], edges, per_m2) for of_mode in radii]
    first, last = np.searchsorted(edges, 1000.0 * km, "right"), np.searchsorted(edges, 1000.0 * (km + 1))
    count = np.r_[0, np.cumsum(given)]
    return deaths, (count[last + 1] > count[first]) | (np.bincount(place, deaths[-1], km.size) > 0)
