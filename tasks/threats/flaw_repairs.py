"""What dents and cracks share on their way through the plan. Each is one item, and may share a dig with any other."""

import numpy as np
import pandas as pd

from engine.kilometres import kilometre
from engine.pf.inputs import Pf
from tasks.inspection.flaws.contact import touching
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage
from tasks.threats.items import COLUMNS, Items, Repairs
from tasks.threats.rules.checking import Checked

_OF_A_PART = [
    "anomaly_id", "source_row", "distance_m", "depth_mm", "length_mm", "wall_mm", "joint", "to_upstream_weld_m", "clock_deg",
    "surface",
]  # fmt: skip
_OF_A_LOSS = [
    "group_id", "source_row", "start_m", "length_mm", "width_mm", "clock_deg", "diameter_mm", "depth_mm", "rate_mean_mm_yr",
    "repaired",
]  # fmt: skip


def read_losses(out: Stage, anomalies: Ref) -> pd.DataFrame:
    """The last run's metal loss, as boxes."""
    rows = out.read(anomalies, _OF_A_LOSS)
    return rows.assign(from_m=rows.start_m, to_m=rows.start_m + rows.length_mm / 1000)


def losses_in(rows: pd.DataFrame, losses: pd.DataFrame) -> pd.DataFrame:
    """Each loss that touches a flaw, with that flaw's position in `rows` as `group`."""
    own, other = touching(rows.assign(width_mm=rows.reach_mm), losses)
    return losses.iloc[other].assign(group=own)


def flaw_items(rows: pd.DataFrame, threat: str, pf: Pf) -> Items:
    """`rows` are the unrepaired flaws, each with its `item_id`, `action` and `rupture_share`."""
    items = rows.assign(
        threat=threat,
        km=kilometre(rows.distance_m),
        from_m=rows.start_m,
        to_m=rows.end_m,
        deepest=rows.depth_mm / rows.wall_mm,
        cost=np.nan,
    )
    return Items(items[COLUMNS].reset_index(drop=True), pf, pf)


class FlawRepairs(Repairs):
    def __init__(self, items: Items, rows: pd.DataFrame, checked: Checked, losses: pd.DataFrame) -> None:
        super().__init__(items)
        self.checked = checked
        self.parts = self.parts.assign(**{name: rows[name].array for name in _OF_A_PART})
        inside = losses_in(rows, losses[~losses.repaired])
        self.along = inside.rename(columns={"group_id": "item_id"})[["group", "item_id"]].drop_duplicates()


def with_outcomes(out: Stage, rows: pd.DataFrame, rule_findings: Ref | None, repairs: Ref | None) -> pd.DataFrame:
    """Each flaw's `due_date`, with its reason and its dig. A plan that is late does not move a rule's deadline."""
    assert rule_findings and repairs
    found = out.read(rule_findings, item_id=rows.item_id.tolist())
    planned = out.read(repairs, group_id=rows.item_id.tolist()).rename(columns={"group_id": "item_id"})
    columns = ["item_id", "due_date", "reason", "reason_message"]
    dates = pd.concat([planned[columns], found[columns]])
    first = dates.sort_values("due_date", key=pd.to_datetime, kind="stable").drop_duplicates("item_id")
    rows = rows.merge(first, on="item_id", how="left").merge(
        planned[["item_id", "dig_id", "method"]], on="item_id", how="left"
    )
    return rows.assign(
        due_date=rows.due_date.astype(object).where(rows.due_date.notna(), None),
        immediate=rows.item_id.isin(found.item_id[found.immediate]),
        by_rule=rows.item_id.isin(found.item_id[~found.monitored]),
        monitored=rows.item_id.isin(found.item_id[found.monitored]),
    )


def not_assessed(rows: pd.DataFrame, reasons: np.ndarray, lost: pd.DataFrame) -> pd.DataFrame:
    """The flaws that have a reason to be assessed elsewhere, and those that only an earlier run lists."""
    left = rows.drop(columns="reason_message").assign(reason=reasons, metal_loss_assessed=rows.is_anomaly)
    left = left[pd.notna(reasons) & ~rows.repaired & ~rows.immediate]
    messages = [message.json for message in left.reason]
    return pd.concat([left.assign(reason=left.reason.map(str), reason_message=messages), lost], ignore_index=True)
