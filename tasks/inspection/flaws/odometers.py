"""An earlier run's features, where the last run would see them."""

import numpy as np
import pandas as pd

from data_contracts.line.sources import Inspection
from engine.runs.alignment import Alignment
from engine.spans import room_under
from tasks.inspection.align import AlignFigures
from tasks.runtime.refs import Ref
from tasks.runtime.stage import Stage


class Odometers:
    def __init__(self, out: Stage, alignment: Ref | None, aligned: AlignFigures | None, ledger: pd.DataFrame) -> None:
        self._out, self._alignment, self._pairs = out, alignment, aligned.pairs if aligned else []
        self._cut_outs = ledger[ledger.in_place & (ledger.method == "cut_out") & ledger.date.notna()]

    def onto_the_last(self, rows: pd.DataFrame, run: Inspection) -> pd.DataFrame:
        """Less those in pipe that was replaced before the last run."""
        runs = self._out.line.inspections
        for pair in self._pairs[[each.name for each in runs].index(run.name) :]:
            assert self._alignment
            ties = self._out.read(self._alignment, run_b=pair.run_b)
            tie = Alignment("", ties.distance_a_m.to_numpy(), ties.distance_b_m.to_numpy(), pair.reversed)
            start, end = tie.onto_later(rows.from_m.to_numpy(float)), tie.onto_later(rows.to_m.to_numpy(float))
            rows = rows.assign(
                distance_m=tie.onto_later(rows.distance_m.to_numpy(float)),
                from_m=np.minimum(start, end),
                to_m=np.maximum(start, end),
                clock_deg=(pair.clock_sign * rows.clock_deg + pair.clock_offset_deg) % 360,
            )
            rows = _outside(rows, np.reshape(pair.replaced_m, (-1, 2)))
        since = self._cut_outs[[run.date <= day < runs[-1].date for day in self._cut_outs.date]]
        return _outside(rows, since[["from_m", "to_m"]].to_numpy(float)) if len(since) else rows


def _outside(rows: pd.DataFrame, spans: np.ndarray) -> pd.DataFrame:
    return rows[room_under(spans, rows.distance_m.to_numpy(float)) < 0]
