"""What the rules ask of each group of anomalies, and the method that suits each anomaly."""

import functools

import numpy as np
import pandas as pd

from data_contracts.line.model import Line
from engine.arrays import Bools, Floats, Ints
from engine.planning.digs import CUT_OUT, METHODS, RECOAT, SLEEVE
from engine.planning.new_runs import Sighting
from engine.threads import in_threads
from tasks.inspection.ledger.methods import may_recoat, mends
from tasks.runtime.stage import Stage
from tasks.threats.items import OF_A_PART, Items, Repairs
from tasks.threats.metal_loss.members import group_rows, members_and_groups
from tasks.threats.metal_loss.rules import RULE_COLUMNS, check_metal_loss, lacks_strength
from tasks.threats.thresholds import Thresholds

_OF_A_METHOD = ["group", "kind", "surface", "on_dent", "coincides_with", "depth_mm", "wall_mm", "rate_mean_mm_yr"]


def strong_enough(line: Line, defects: pd.DataFrame, km: pd.Series, years: Floats, burst_pf: Floats) -> Bools:
    """Whether each group needs no more strength, if its corrosion stops that long after the run.

    `defects` are its members and itself. `burst_pf` is its chance of a burst by a year later.
    """
    return _holds(line, defects, years) & (burst_pf <= _burst_limits(line, km))


def _holds(line: Line, defects: pd.DataFrame, years: Floats) -> Bools:
    group = defects.group.to_numpy()
    return np.bincount(group, lacks_strength(line, defects, years[group]), years.size) == 0


def _burst_limits(line: Line, km: pd.Series) -> Floats:
    place, kilometres = pd.factorize(km.to_numpy(), sort=True)
    return Thresholds(line, kilometres).of_bursts()[place]


class AnomalyRepairs(Repairs):
    """Each anomaly of a group is a repair."""

    def __init__(
        self, out: Stage, anomalies: pd.DataFrame, groups: pd.DataFrame, items: Items, sighting: Sighting
    ) -> None:
        super().__init__(items)
        self._line, self._burst, self.sighting = out.line, items.pf.burst, sighting
        defects = members_and_groups(anomalies, groups, RULE_COLUMNS)
        self.checked = check_metal_loss(out.line, defects)
        needed = anomalies.columns.intersection(
            [*_OF_A_METHOD, *OF_A_PART, "anomaly_id", "group_id", "threat", "km", "distance_m"]
        )
        self.parts = anomalies[needed].assign(group=group_rows(anomalies, groups))[~anomalies.repaired]
        self.method_names, self._limits = pd.Index(METHODS), _burst_limits(out.line, items.rows.km)

        # A method only rises with time. Most groups take the same one now and at the horizon, and are not judged again.
        parts, now = self.parts[_OF_A_METHOD], np.zeros(len(groups))
        judged = functools.partial(self._judged, parts, defects)
        self._at_once, at_last = in_threads(judged, [now, now + self._burst.shape[1]])
        rises = self._at_once != at_last
        changing = np.bincount(parts.group, rises, len(groups)) > 0
        self._open = changing[parts.group]
        self._open_parts, self._open_defects = parts[self._open], defects[changing[defects.group]]
        self._known: dict[float, Ints] = {}  # the open parts' methods, if all are repaired that long after year 0

    def methods(self, years: Floats) -> Ints:
        methods = self._at_once.copy()
        if self._open.any():
            methods[self._open] = self._of_the_open(years)
        return methods

    def _of_the_open(self, years: Floats) -> Ints:
        """Most groups are asked about for one same year, and again for each plan that is tried. Those answers are kept."""
        parts, defects = self._open_parts, self._open_defects
        when = years[parts.group]
        usual = float(np.median(when))
        if usual not in self._known:
            self._known[usual] = self._judged(parts, defects, np.full(years.size, usual)).astype(np.int8)
        methods = self._known[usual].copy()
        if (other := when != usual).any():
            methods[other] = self._judged(parts[other], defects[years[defects.group] != usual], years)
        return methods

    def _judged(self, parts: pd.DataFrame, defects: pd.DataFrame, years: Floats) -> Ints:
        """The least that the ledger would count. A sleeve may turn out to be a composite wrap, so must suit one."""
        group = parts.group.to_numpy()
        when = years[group]
        year_after = np.minimum(np.ceil(when - 1e-9).astype(int) + 1, self._burst.shape[1] - 1)
        strong = _holds(self._line, defects, years)[group] & (self._burst[group, year_after] <= self._limits[group])
        recoat = may_recoat(parts, when, self._line.plan.recoat_up_to) & strong
        return np.select([recoat, mends("composite", parts, when)], [RECOAT, SLEEVE], CUT_OUT)
