"""Which anomalies of the last run the repairs in the ledger have mended."""

import datetime
from collections.abc import Callable

import numpy as np
import pandas as pd

from engine.arrays import Bools, Floats
from engine.spans import covered, overlapping_pairs
from tasks.inspection.ledger.methods import FAMILY, may_recoat, mends
from tasks.inspection.sizing.history import DepthHistory
from tasks.runtime.dates import years_between
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.stage import Stage

_SLACK_M = 0.025  # for the rounding of positions
# Of the wall. Two readings of a usual tool differ by 14 % at its stated certainty. A looser tool must not hide growth.
_GROWTH = 0.15
_DEEP = 0.6


class Cover:
    """Sets `repaired` and `repaired_by` on the anomalies. It holds a row for each anomaly and repair that touch."""

    def __init__(self, out: Stage, anomalies: pd.DataFrame, ledger: pd.DataFrame, history: DepthHistory) -> None:
        self._out, self._anomalies, self._last = out, anomalies, out.line.inspections[-1]
        self._start = anomalies.start_m.to_numpy()
        self._end = self._start + anomalies.length_mm.to_numpy() / 1000
        anomalies["repaired"], anomalies["repaired_by"] = False, pd.Series(index=anomalies.index, dtype="str")

        made = ledger[ledger.in_place]
        anomaly, entry = overlapping_pairs(self._start, self._end, made[["from_m", "to_m"]].to_numpy())
        self._pairs = made.iloc[entry].assign(anomaly=anomaly).reset_index(drop=True)
        self._pairs["years"] = np.maximum(self._years(self._pairs.made_by, undated=0), 0)
        self._pairs["fault"] = self._faults(history)

    def _years(self, days: pd.Series, undated: float) -> Floats:
        """From the last run."""

        def since(day: datetime.date | None) -> float:
            return undated if pd.isna(day) or day is None else years_between(self._last.date, day)

        return np.array([since(day) for day in days], float)

    def _faults(self, history: DepthHistory) -> np.ndarray:
        """Why each repair does nothing for its anomaly, wherever it lies; else an empty text."""
        pairs = self._pairs
        rows, method, years = self._anomalies.iloc[pairs.anomaly], pairs.method.to_numpy(str), pairs.years.to_numpy()
        after_run = self._years(pairs.date, undated=-np.inf)
        is_recoat, is_cut_out = method == "recoat", method == "cut_out"
        suits = np.where(
            is_recoat, may_recoat(rows, years, self._out.line.plan.recoat_up_to), mends(method, rows, years)
        )
        growth = history.growth_since(pairs.anomaly.to_numpy(), self._years(pairs.made_by, undated=-np.inf))
        faults = {
            "recoat_before_run": is_recoat & (after_run <= 0),
            "cut_out_before_run": is_cut_out & (after_run < 0),  # what the run found there is in the new pipe
            "recoat_not_enough": is_recoat & ~suits,
            "repair_of_wrong_kind": ~suits,
            "grew_under_repair": growth >= _GROWTH - 1e-9,
        }
        return np.select(list(faults.values()), list(faults), "").astype(object)

    def _wholly_under(self, pairs: pd.DataFrame) -> Bools:
        """For each anomaly. Repairs that meet end to end count as one."""
        spans = pairs[["from_m", "to_m"]].to_numpy()
        return covered(self._start, self._end, pairs.anomaly.to_numpy(), spans, _SLACK_M)

    def _credit(self, pairs: pd.DataFrame, mended: Bools) -> None:
        pairs = pairs[mended[pairs.anomaly]]
        # Name a repair that the last run saw, where there is one.
        named = pairs.sort_values("run", key=lambda run: run != self._last.name, kind="stable").drop_duplicates(
            "anomaly"
        )
        self._anomalies.loc[named.anomaly, "repaired"] = True
        self._anomalies.loc[named.anomaly, "repaired_by"] = (named.method.map(FAMILY) + ", " + named.source).to_numpy()
        self._pairs.loc[pairs.index, "fault"] = None

    def credit_strength(self) -> None:
        """Sleeves, wraps and cut-outs."""
        pairs = self._pairs[(self._pairs.fault == "") & (self._pairs.method != "recoat")]
        if len(pairs):
            self._credit(pairs, self._wholly_under(pairs))

    def credit_recoats(self, strong_enough: Callable[[Floats], Bools]) -> bool:
        """The anomalies must have their `group_id`. Says whether any counts.

        A recoat restores no strength. So the whole group must be recoated, and be `strong_enough` on that day,
        which is given for each anomaly in years from the run, or NaN.
        """
        anomalies = self._anomalies
        pairs = self._pairs[(self._pairs.fault == "") & (self._pairs.method == "recoat")]
        pairs = pairs[~anomalies.repaired.to_numpy()[pairs.anomaly]]
        if pairs.empty:
            return False
        coated = self._wholly_under(pairs)
        whole_group = pd.Series(coated).groupby(anomalies.group_id.to_numpy()).transform("all").to_numpy()
        years = pairs.groupby("anomaly").years.max().reindex(anomalies.index).where(whole_group).to_numpy()
        mended = whole_group & strong_enough(years)
        self._pairs.loc[pairs.index[(coated & ~mended)[pairs.anomaly]], "fault"] = "recoat_not_enough"
        self._credit(pairs, mended)
        return bool(mended.any())

    def report(self) -> None:
        """Write what each repair did for each anomaly, and warn where it did nothing."""
        out, pairs = self._out, self._pairs
        rows = self._anomalies.iloc[pairs.anomaly].reset_index(drop=True)
        pairs["fault"] = pairs.fault.replace("", "partly_under_repair")
        reasons = {fault: Message(fault, growth=_GROWTH) for fault in pairs.fault.dropna().unique()}
        checks = pairs.assign(
            anomaly_id=rows.anomaly_id,
            repair_row=pairs.source_row,
            source_row=rows.source_row,
            distance_m=rows.distance_m,
            mends=pairs.fault.isna(),
            reason=pairs.fault.map(reasons),
        )
        out.write("repair_checks", checks.drop(columns="reason_message"))

        run = Message("run", run=self._last.name)
        for fault, left in checks[~rows.repaired].groupby("fault"):
            where = Message("rows_of", source=run, rows=some_rows(np.unique(left.source_row)))
            out.tell("warning", reasons[fault].about(where))
        self._report_credits(checks.assign(depth=rows.depth_mm / rows.wall_mm)[checks.mends])

    def _report_credits(self, credits: pd.DataFrame) -> None:
        out, last = self._out, self._last.name
        seen = credits.source_row.isin(credits.source_row[credits.run == last])
        if seen.any():
            out.assume("repaired_by_tally", count=credits.source_row[seen].nunique())
        for method, logged in credits[~seen & credits.run.isna()].groupby(credits.method.map(FAMILY)):
            name = {"cut_out": Message("a_cut_out"), "sleeve": Message("a_sleeve"), "recoat": Message("a_recoat")}[
                method
            ]
            out.assume("repaired_by_log", count=logged.source_row.nunique(), method=name)
        for run, earlier in credits[~seen & ~credits.source_row.isin(credits.source_row[credits.run.isna()])].groupby(
            "run"
        ):
            out.warn("repaired_by_earlier_run", rows=some_rows(np.unique(earlier.source_row)), earlier=run, last=last)
        if len(deep := credits.source_row[(credits.depth >= _DEEP) & (credits.method.map(FAMILY) == "sleeve")]):
            out.warn("deep_under_repair", run=last, rows=some_rows(np.unique(deep)))
