"""Between anomalies and their groups."""

import numpy as np
import pandas as pd

from engine.arrays import Floats, Ints
from engine.pf.inputs import Pf
from engine.threads import in_threads
from tasks.runtime.lookup import gathered, positions
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage
from tasks.threats.metal_loss.groups import traits


def group_rows(anomalies: pd.DataFrame, groups: pd.DataFrame) -> Ints:
    """For each anomaly, its group's row; -1 if it has none. Most anomalies lead their own, and need no search."""
    leads = anomalies.index.get_indexer(groups.lead_row)
    found = np.full(len(anomalies), -1)
    found[leads] = np.arange(len(groups))
    several = np.flatnonzero(groups.members > 1)
    others = np.flatnonzero(found < 0)
    found[others] = np.r_[several, -1][positions(anomalies.group_id.iloc[others], groups.group_id.iloc[several])]
    return found


def members_and_groups(anomalies: pd.DataFrame, groups: pd.DataFrame, columns: list[str]) -> pd.DataFrame:
    """Each unrepaired anomaly, and each group of several as one defect, in order of `group`: its row in `groups`."""
    live = anomalies.assign(group=group_rows(anomalies, groups), erf=anomalies.erf_alone, **traits(anomalies))
    joined = groups.assign(group=np.arange(len(groups)), gouge=False)[groups.members > 1]
    joined["anomaly_id"] = pd.Series(index=joined.index, dtype="str")
    later = joined[joined.later_length_mm.notna() & (joined.later_length_mm != joined.length_mm)]
    later = later.assign(depth_mm=later.later_depth_mm, length_mm=later.later_length_mm)
    parts = [part[["group", *columns]] for part in (live, joined, later)]
    group = np.concatenate([part.group for part in parts])
    order = np.argsort(group, kind="stable")[anomalies.repaired.sum() :]  # those have no group, so come first
    return gathered(parts, order)


def read_group_pf(out: Stage, pf_anomaly: Ref, groups: pd.DataFrame) -> Pf:
    """`groups` need their `lead_row`."""
    years, leads = out.line.reliability.horizon_years + 1, groups.lead_row.to_numpy(int)

    def of_the_groups(column: str) -> Floats:
        return out.read(pf_anomaly, [column])[column].to_numpy().reshape(-1, years).take(leads, axis=0)

    return Pf(*in_threads(of_the_groups, ["pf_leak", "pf_burst"]))
