"""What the rules ask of each group of anomalies, and the method that suits each anomaly."""

import numpy as np
import pandas as pd

from engine.arrays import Floats
from engine.planning.digs import METHODS
from tasks.runtime.stage import Stage
from tasks.threats.items import Repairs
from tasks.threats.metal_loss.members import members_and_groups
from tasks.threats.metal_loss.mended import may_recoat
from tasks.threats.metal_loss.rules import RULE_COLUMNS, required_by_rules


class AnomalyRepairs(Repairs):
    """Each anomaly of a group is a repair."""

    def __init__(self, out: Stage, anomalies: pd.DataFrame, groups: pd.DataFrame) -> None:
        self._line = out.line
        self.required = required_by_rules(out, members_and_groups(anomalies, groups, RULE_COLUMNS), len(groups))
        live = anomalies[~anomalies.repaired]
        self.parts = live.assign(group=pd.Index(groups.group_id).get_indexer(live.group_id))

    def methods(self, years: Floats) -> pd.Series:
        rows, years = self.parts, years[self.parts.group]
        cut = (
            ((rows.surface == "internal") & (rows.kind != "manufacturing"))
            | (rows.depth_mm + rows.rate_mean_mm_yr * years > 0.8 * rows.wall_mm)
            | (rows.coincides_with == "crack")
        )
        rank = np.select([cut, may_recoat(rows, self._line.plan.recoat_up_to, years)], [2, 0], 1)
        return pd.Series(pd.array(METHODS, "str").take(rank), rows.index)
