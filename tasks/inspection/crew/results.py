"""What each filled row says of its anomaly. A row in doubt may make the assessment stricter, and never laxer."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from data_contracts.errors import InputError
from data_contracts.line.sources import Inspection
from engine.arrays import Ints
from tasks.inspection.sizing.history import extent_of
from tasks.runtime.dates import years_between
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.stage import Stage

_SAME_PLACE_M = 0.06  # the sheet may be in feet, and rounded
_MOST_FROM_ITS_ANOMALY_M = 500
_LATE_YEARS = 1.0
_SUSPECT_DROP = 0.1  # of the wall
_WRITTEN = ["anomaly", "date", "repair", "repair_from_m", "repair_to_m", "comment"]


class Results(NamedTuple):
    rows: pd.DataFrame  # of `dig_results`
    measurements: pd.DataFrame  # as `calibrate` takes them


def results_for(out: Stage, run: Inspection, rows: pd.DataFrame, anomalies: pd.DataFrame) -> Results:
    """Sets the anomalies' `measured_length_mm` in place."""
    rows = rows.assign(anomaly=_link(rows, anomalies)).reset_index(drop=True)
    rows["linked"] = rows.anomaly >= 0
    own = anomalies.reindex(rows.anomaly).reset_index(drop=True)
    rows["wall_mm"], rows["reported_mm"] = own.wall_mm.fillna(out.line.pipe.wall_thickness), own.depth_mm
    _refuse(
        rows[rows.measured_mm > 1.001 * rows.wall_mm],
        "the measured depth is over the wall. Give it as a length, in the column's unit.",
    )
    _tell(out, rows[~rows.linked], "dig_result_not_linked", run=run.name)
    rows["in_time"] = [
        first is not None and first >= run.date and out.has_come(last)
        for first, last in zip(rows.date, rows.made_by, strict=True)
    ]
    _tell(out, rows[rows.linked & ~rows.in_time.astype(bool)], "dig_result_undated", run=run.name)

    anomalies["measured_length_mm"] = rows[rows.linked].groupby("anomaly").measured_length_mm.max()
    if count := (anomalies.measured_length_mm > anomalies.length_mm).sum():
        out.assume("measured_lengths_used", run=run.name, count=count)
    return Results(_with_repaired_spans(out, run, rows, anomalies), _measurements(out, run, rows, own))


def _link(rows: pd.DataFrame, anomalies: pd.DataFrame) -> Ints:
    """Both must fit: in another line, or in a tally that was issued again, the same name is another anomaly."""
    named = pd.Index(anomalies.anomaly_id).get_indexer(rows.anomaly_id)
    there = np.r_[anomalies.distance_m, np.nan][named]
    return np.where(np.abs(there - rows.distance_m) <= _SAME_PLACE_M, named, -1)


def _tell(out: Stage, rows: pd.DataFrame, code: str, **fields: str) -> None:
    for file, own in rows.groupby("file"):
        out.tell(
            "warning", Message(code, **fields).about(Message("rows_of", source=file, rows=some_rows(own.source_row)))
        )


def _refuse(rows: pd.DataFrame, problem: str) -> None:
    for where, own in rows.groupby("where"):
        raise InputError(f"{where}, {some_rows(own.source_row)}: {problem}")


def _measurements(out: Stage, run: Inspection, rows: pd.DataFrame, own: pd.DataFrame) -> pd.DataFrame:
    """The deepest of each anomaly. A later copy of the list repeats the rows of the earlier ones."""
    reported, measured = rows.reported_mm / rows.wall_mm, rows.measured_mm / rows.wall_mm
    nearer_as_share = (rows.as_share - reported).abs() < (measured - reported).abs()
    suspect = (
        (reported - measured > _SUSPECT_DROP) & (rows.as_share <= 1) & (rows.as_share > measured) & nearer_as_share
    )
    _tell(out, rows[suspect], "dig_result_may_be_a_share")
    doubtful = suspect | (~rows.in_time.astype(bool) & (measured < reported))
    late = [day is not None and years_between(run.date, day) > _LATE_YEARS for day in rows.made_by]
    found = own.assign(
        anomaly=rows.anomaly.mask(doubtful, -1),
        excavation_row=rows.source_row,
        reported_mm=rows.reported_mm.mask(doubtful),
        measured_mm=np.minimum(rows.measured_mm, rows.wall_mm),
        wall_mm=rows.wall_mm,
        has_distance=True,
        late=np.array(late, bool),
    )
    found["tests_tool"] = (found.anomaly >= 0) & ~found.late & rows.in_time.astype(bool)
    found = found[found.measured_mm.notna()].sort_values("measured_mm", ascending=False, kind="stable")
    return found[(found.anomaly < 0) | ~found.anomaly.duplicated()].sort_index()


def _with_repaired_spans(out: Stage, run: Inspection, rows: pd.DataFrame, anomalies: pd.DataFrame) -> pd.DataFrame:
    """A repair covers the stretch that its row gives, or else its own anomaly."""
    start_m, length_mm = (values.reindex(rows.anomaly).to_numpy() for values in extent_of(run, anomalies))
    stated = rows.repair_from_m.notna() | rows.repair_to_m.notna()
    reach = np.maximum((rows.repair_from_m - rows.distance_m).abs(), (rows.repair_to_m - rows.distance_m).abs())
    sound = (rows.repair_to_m > rows.repair_from_m) & (reach <= _MOST_FROM_ITS_ANOMALY_M)
    _refuse(
        rows[stated & ~sound], "give both ends of the repair as distances along the line, the lower first; or neither."
    )

    versions = rows[rows.linked & rows.repair.notna()].assign(repair=rows.repair.str.casefold())
    disputed = versions.groupby(["anomaly", "date"], dropna=False).repair.transform("nunique") > 1
    disputed = disputed.reindex(rows.index, fill_value=False)
    _tell(out, rows[disputed], "dig_results_differ")
    counts = rows.linked & rows.repairs & rows.in_time.astype(bool) & ~disputed
    counts &= ~rows.round({"repair_from_m": 2, "repair_to_m": 2}).duplicated(_WRITTEN)
    return rows.assign(
        from_m=rows.repair_from_m.where(stated, start_m).where(counts),
        to_m=rows.repair_to_m.where(stated, start_m + length_mm / 1000).where(counts),
    )
