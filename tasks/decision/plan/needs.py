"""Every threat's repairs as one list, so that the plan treats them all alike."""

import numpy as np
import pandas as pd

from engine.arrays import Floats, Ints
from engine.planning.digs import METHODS, Work
from engine.planning.new_runs import Sighting
from tasks.runtime.refs import Tables
from tasks.runtime.stage import Stage
from tasks.threats.interface import Threat
from tasks.threats.items import OF_A_PART, Items, Required
from tasks.threats.rules.checking import Checked


class Needs:
    def __init__(self, out: Stage, tables: Tables, assessed: dict[Threat, Items]) -> None:
        self._repairs = [threat.repairs(out, tables, items) for threat, items in assessed.items()]
        ends = np.cumsum([len(items.rows) for items in assessed.values()])
        joined = Items.joined(list(assessed.values()))
        order = _in_order_of_digging(joined.rows)
        self.items = joined if (np.diff(order) > 0).all() else joined.taken(order)
        self._rows = np.split(np.argsort(order), ends[:-1])  # for each threat, where its items are

        each_sighting = (repairs.sighting for repairs in self._repairs)
        self.sighting = Sighting(*(np.concatenate(values)[order] for values in zip(*each_sighting, strict=True)))
        parts = pd.concat(self._renumbered([repairs.parts for repairs in self._repairs]), ignore_index=True)
        self.parts = parts.reindex(columns=parts.columns.union(OF_A_PART, sort=False))
        self._group = self.parts.group.to_numpy(int)
        names = [name for repairs in self._repairs for name in repairs.method_names]
        self.method_names = pd.Index(dict.fromkeys([*METHODS, *names]), "str")

        rows, treated = self.items.rows, self.items.treated
        self._work = Work(
            np.array(rows.from_m, float), np.array(rows.to_m, float), np.empty(0, int), np.array(rows.cost, float)
        )
        # "Deepest first" takes an item that has no depth by its Pf.
        at_horizon = np.minimum(treated.leak[:, -1] + treated.burst[:, -1], 1)
        self.depth = np.where(rows.deepest.notna(), rows.deepest, at_horizon)

        findings = self._renumbered([repairs.checked.findings for repairs in self._repairs])
        self.checked = Checked.joined(
            [Checked(own, repairs.checked.gaps) for own, repairs in zip(findings, self._repairs, strict=True)]
        )
        self.required = Required.by(self._with_what_they_take_along(self.checked.findings), len(order))

    def _renumbered(self, frames: list[pd.DataFrame]) -> list[pd.DataFrame]:
        """One for each threat, with its `group` as a row of all the items."""
        return [
            frame.assign(group=rows[frame.group.to_numpy(int)]) for frame, rows in zip(frames, self._rows, strict=True)
        ]

    def _with_what_they_take_along(self, findings: pd.DataFrame) -> pd.DataFrame:
        """The pits in a dent are repaired with it."""
        along = pd.concat(self._renumbered([repairs.along for repairs in self._repairs]))
        if along.empty or findings.empty:
            return findings
        rows = self.items.rows
        others = rows[rows.item_id.isin(along.item_id)].item_id.drop_duplicates()
        shared = findings.merge(along.assign(other=along.item_id.map(pd.Series(others.index, others.array))))
        return pd.concat([findings, shared.assign(group=shared.other)], ignore_index=True)

    def methods(self, years: Floats) -> Ints:
        """For each part, if its item is repaired that long after year 0. Each is a place in `method_names`."""
        each = [
            self.method_names.get_indexer(repairs.method_names)[repairs.methods(years[rows])]
            for repairs, rows in zip(self._repairs, self._rows, strict=True)
        ]
        return np.concatenate(each)

    def work(self, methods: Ints) -> Work:
        """Each item takes the strongest of its parts' methods. An action of its own counts as the weakest."""
        rank = np.zeros(self._work.from_m.size, np.int64)
        np.maximum.at(rank, self._group, np.where(methods < len(METHODS), methods, 0))
        return self._work._replace(method=rank)


def _in_order_of_digging(rows: pd.DataFrame) -> Ints:
    """Items that share digs go along the line, whatever their threat. Jobs of their own come last."""
    return np.argsort(np.where(rows.cost.isna(), rows.from_m, np.inf), kind="stable")
