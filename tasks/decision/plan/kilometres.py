"""Pf of every kilometre, before and after the plan."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from engine import kilometres
from engine.arrays import Bools, Floats, Ints
from engine.pf.inputs import Pf
from engine.planning.fewest import Demands
from engine.threads import side_by_side
from tasks.runtime.stage import Stage
from tasks.threats.items import Items
from tasks.threats.registry import THREATS
from tasks.threats.thresholds import Thresholds


def write_kilometres(
    out: Stage, thresholds: Thresholds, inspected: Bools, items: Items, due: Ints, repairs: pd.DataFrame, last_year: int
) -> pd.DataFrame:
    """Returns `pf_km`. The figures count the kilometres that are over up to `last_year`."""
    km, years = thresholds.km, np.arange(items.pf.leak.shape[1])
    of_item, threats = items.rows.km.to_numpy() - km[0], items.rows.threat
    sums = _Sums(of_item, due, km.size)
    columns, over = side_by_side(
        lambda: _annual_columns(items, sums, by_mode=thresholds.targets is not None),
        lambda: _over_a_limit(items, thresholds, due),
    )
    columns |= over
    columns |= {"pf_leak": sums.before(items.pf.leak), "pf_burst": sums.before(items.pf.burst)}
    total = items.pf.total
    treated = items.treated.total if items.is_treated else total
    columns["pf"], columns["pf_after_repairs"] = sums.both(total, treated)

    each = {"km": km, "inspected": inspected, "threshold": thresholds.headline()}
    table = pd.DataFrame(
        {name: np.repeat(values, years.size) for name, values in each.items()}
        | {"year": np.tile(years, km.size)}
        | {name: values.ravel() for name, values in columns.items()}
    )
    out.write("pf_km", table)
    parts = [table[["km", "year"]][:0].assign(threat="", pf=0.0, pf_after_repairs=0.0)]
    without_pf = [threat.name for threat in THREATS if not threat.has_pf]
    for threat in (name for name in threats.unique() if name not in without_pf):
        rows = (threats == threat).to_numpy()
        own = total[rows]
        before, after = _Sums(of_item[rows], due[rows], km.size).both(own, own if treated is total else treated[rows])
        parts.append(table[["km", "year"]].assign(threat=threat, pf=before.ravel(), pf_after_repairs=after.ravel()))
    out.write("pf_threats", pd.concat(parts, ignore_index=True))
    out.facts["threats"] = threats.unique().tolist()
    if not out.line.inspections and not out.line.start_date:
        out.assume("year_zero_is_today", date=out.line.year_zero)
    if thresholds.targets is not None:
        limits = thresholds.targets[["leak", "burst", "rupture"]].add_suffix("_target").replace(1.0, np.nan)
        out.write("pf_modes", table.join(limits.assign(large_leak_weight=thresholds.targets.weight), on="km"))
    out.facts["failures_by_horizon"] = float(total[:, -1].sum())
    out.facts["bursts_by_horizon"] = float(items.pf.burst[:, -1].sum())
    _summarise(out, thresholds, table, repairs, last_year)
    return table


def _over_a_limit(items: Items, thresholds: Thresholds, due: Ints) -> dict[str, np.ndarray]:
    demands = items.demands(thresholds, treated=False)
    over = demands.passed()
    if items.is_treated:
        demands = items.demands(thresholds, treated=True)
    return {"over": over, "over_after_repairs": demands.passed(due)}


class _Sums(NamedTuple):
    """From each item's Pf to each kilometre's, as [km, year]."""

    km: Ints
    due: Ints
    kilometres: int

    def before(self, pf: Floats) -> Floats:
        return self._of(kilometres.hazard(pf), None)

    def both(self, untreated: Floats, treated: Floats) -> tuple[Floats, Floats]:
        """With nothing done, and with the plan done. An item counts only while it is still there."""
        hazards = kilometres.hazard(untreated)
        left = hazards if treated is untreated else kilometres.hazard(treated)
        return self._of(hazards, None), self._of(left, self.due)

    def _of(self, hazards: Floats, due: Ints | None) -> Floats:
        no_limits = np.empty((1, self.kilometres, hazards.shape[1]))
        return kilometres.probability(Demands(hazards[None], self.km, no_limits).totals(due)[0])


def _annual_columns(items: Items, sums: _Sums, by_mode: bool) -> dict[str, np.ndarray]:
    untreated, treated = items.annual()

    def parts(pf: Pf) -> Iterator[Floats]:
        """One at a time, since each is large."""
        yield pf.total
        yield from items.by_mode(pf) if by_mode else ()

    columns, treated_parts = {}, parts(treated)
    for name, before in zip(("pf_annual", "small_leak", "large_leak", "rupture"), parts(untreated), strict=False):
        after = before if treated is untreated else next(treated_parts)
        columns[name], columns[f"{name}_after_repairs"] = sums.both(before, after)
    return columns


def worst_first(table: pd.DataFrame) -> pd.DataFrame:
    """Kilometres with any Pf: the soonest over their threshold first, then by their Pf in that year."""
    first = table[table.over].drop_duplicates("km").set_index("km")
    now, last = (table[table.year == year].set_index("km") for year in (0, table.year.max()))
    ranked = pd.DataFrame(
        {
            "first_year_over": first.year,
            "pf_then": first.pf.reindex(last.index).fillna(last.pf),
            "pf_now": now.pf,
            "pf_at_horizon": last.pf,
            "pf_after_repairs": last.pf_after_repairs,
        }
    )
    ranked = ranked[ranked.pf_at_horizon > 0].sort_values(["first_year_over", "pf_then"], ascending=[True, False])
    return ranked.astype({"first_year_over": "Int64"}).rename_axis("km")


def _summarise(out: Stage, thresholds: Thresholds, table: pd.DataFrame, repairs: pd.DataFrame, last_year: int) -> None:
    settings, worst = out.line.reliability, worst_first(table)[:5]
    worst["repairs"] = repairs.groupby("km").size().reindex(worst.index, fill_value=0)
    judged = table[table.year <= last_year]
    out.facts.update(
        year_zero=out.line.year_zero.isoformat(),
        threshold_per_km=float(table.threshold.min()) if settings.targets else settings.threshold_per_km,
        threshold_basis="annual" if thresholds.annual else "cumulative",
        other_thresholds=bool(
            (table.threshold != settings.threshold_per_km).any()
            or settings.leak_threshold_per_km
            or settings.burst_threshold_per_km
            or settings.targets
        ),
        horizon_years=settings.horizon_years,
        kilometres=table.km.nunique(),
        last_year_judged=last_year,
        kilometres_over=judged.km[judged.over].nunique(),
        kilometres_over_after_repairs=judged.km[judged.over_after_repairs].nunique(),
        first_year_over=int(table.year[table.over].min()) if table.over.any() else None,
        worst_kilometres=worst.reset_index().to_dict("records"),
    )
