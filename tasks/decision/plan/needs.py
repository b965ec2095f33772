"""Every threat's repairs as one list, so that the plan treats them all alike."""

import numpy as np
import pandas as pd

from engine.arrays import Floats
from engine.planning.digs import METHODS, Work
from engine.planning.new_runs import Sighting
from tasks.runtime.stage import Stage, Tables
from tasks.threats.interface import Threat
from tasks.threats.items import Items, Required

# Only some threats have these.
_OPTIONAL = [
    "source_row", "depth_mm", "length_mm", "wall_mm", "depth_sd_mm", "erf", "erf_alone", "joint", "to_upstream_weld_m",
    "clock_deg", "surface",
]  # fmt: skip


class Needs:
    def __init__(self, out: Stage, tables: Tables, assessed: dict[Threat, Items]) -> None:
        self.items = Items.joined(list(assessed.values()))
        self._repairs = [threat.repairs(out, tables, items) for threat, items in assessed.items()]
        ends = np.cumsum([len(items.rows) for items in assessed.values()])
        self._spans = [slice(start, end) for start, end in zip([0, *ends], ends, strict=False)]

        each_required = (repairs.required for repairs in self._repairs)
        self.required = Required(*(np.concatenate(values) for values in zip(*each_required, strict=True)))
        each_sighting = (repairs.sighting for repairs in self._repairs)
        self.sighting = Sighting(*(np.concatenate(values) for values in zip(*each_sighting, strict=True)))
        parts = pd.concat(
            [
                repairs.parts.assign(group=repairs.parts.group + span.start)
                for repairs, span in zip(self._repairs, self._spans, strict=True)
            ],
            ignore_index=True,
        )
        self.parts = parts.reindex(columns=parts.columns.union(_OPTIONAL, sort=False))

    def methods(self, years: Floats) -> pd.Series:
        """For each part, if its item is repaired that long after year 0."""
        each = [repairs.methods(years[span]) for repairs, span in zip(self._repairs, self._spans, strict=True)]
        return pd.concat(each, ignore_index=True)

    def work(self, methods: pd.Series) -> Work:
        """Each item takes the strongest of its parts' methods."""
        rows = self.items.rows
        rank = np.zeros(len(rows), np.int64)
        np.maximum.at(rank, self.parts.group.to_numpy(int), pd.Index(METHODS).get_indexer(methods))
        return Work(np.array(rows.from_m, float), np.array(rows.to_m, float), rank, np.array(rows.cost, float))
