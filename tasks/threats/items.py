"""What every threat hands to the plan: items, each with its Pf by year and one action that removes it."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from engine.arrays import Floats
from engine.kilometres import kilometre
from engine.pf.annual import during
from engine.pf.inputs import Pf
from engine.planning.fewest import Demands
from tasks.runtime.stage import Ref, Stage
from tasks.threats.metal_loss.members import read_group_pf
from tasks.threats.thresholds import Thresholds

CORROSION = "inspected_corrosion"
_CUMULATIVE = ("pf_leak", "pf_burst", "treated_leak", "treated_burst")
_ANNUAL = tuple(f"{name}_annual" for name in _CUMULATIVE)


class Items(NamedTuple):
    """The groups of anomalies, in their table's order, then the other threats' items."""

    rows: pd.DataFrame  # item_id, threat, km, distance_m, from_m, to_m, action, cost
    pf: Pf  # with nothing done
    treated: Pf  # with the threat's programme, such as inhibition or inspections, but not the item's action
    own_annual: tuple[Floats, ...] = ()  # the other threats' `_ANNUAL` columns

    def annual(self) -> tuple[Pf, Pf]:
        """Pf during each year: untreated, then treated. With scenarios, it may exceed the rise in the worst cumulative Pf."""
        if not self.own_annual:
            return (during(self.pf),) * 2
        found = during(self.pf), during(self.treated)
        for part, own in zip((*found[0], *found[1]), self.own_annual, strict=True):
            part[len(part) - len(own) :] = own
        return found

    def demands(self, thresholds: Thresholds, treated: bool) -> Demands:
        demands = thresholds.demands(self.treated if treated else self.pf, self.rows.km.to_numpy())
        if thresholds.annual and self.own_annual:
            own = thresholds.measures(Pf(*self.own_annual[2 * treated :][:2]))
            last = demands.hazards[:, len(self.rows) - own.shape[1] :]
            np.maximum(last, own, out=last)
        return demands


def item_table(
    rows: pd.DataFrame, pf: Pf, treated: Pf | None = None, *, annual: tuple[Pf, Pf] | None = None
) -> pd.DataFrame:
    """A threat's items as its stage writes them: a row for each item and year. `annual` is untreated, then treated."""
    years, treated = pf.leak.shape[1], treated or pf
    table = rows.iloc[np.repeat(np.arange(len(rows)), years)].assign(year=np.tile(np.arange(years), len(rows)))
    annual = annual or (during(pf), during(treated))
    values = dict(zip(_CUMULATIVE + _ANNUAL, (*pf, *treated, *annual[0], *annual[1]), strict=True))
    return table.assign(
        km=kilometre(table.distance_m), **{name: np.clip(v, 0, 1).ravel() for name, v in values.items()}
    )


def read_items(
    out: Stage, anomalies: Ref | None, groups: Ref | None, pf_anomaly: Ref | None, *others: Ref | None
) -> Items | None:
    """None where no threat was assessed."""
    frames: list[pd.DataFrame] = []
    arrays: list[list[Floats]] = []
    if anomalies and groups and pf_anomaly:
        rows = out.read(groups, ["group_id", "km", "distance_m", "from_m", "to_m", "deepest"])
        pf = read_group_pf(out, pf_anomaly, out.read(anomalies, ["anomaly_id"]), rows)
        frames.append(rows.rename(columns={"group_id": "item_id"}).assign(threat=CORROSION, action=None, cost=np.nan))
        arrays.append([*pf, *pf])
    years = out.line.reliability.horizon_years + 1
    tables = [out.read(table) for table in others if table]
    for table in tables:
        frames.append(table[::years].assign(deepest=0.0))
        arrays.append([table[name].to_numpy().reshape(-1, years) for name in _CUMULATIVE])
    if not frames:
        return None
    leak, burst, treated_leak, treated_burst = (
        arrays[0] if len(arrays) == 1 else map(np.concatenate, zip(*arrays, strict=True))
    )
    annual = tuple(np.concatenate([table[name] for table in tables]).reshape(-1, years) for name in _ANNUAL if tables)
    return Items(
        pd.concat(frames, join="inner", ignore_index=True), Pf(leak, burst), Pf(treated_leak, treated_burst), annual
    )
