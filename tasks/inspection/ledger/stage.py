"""Repairs already made: from every run's tally and from the operator's log, on the last run's odometer."""

import datetime

import numpy as np
import pandas as pd

from data_contracts.errors import InputError, suggestion
from data_contracts.line.sources import RepairLog
from engine.arrays import Floats
from engine.runs.alignment import Alignment
from engine.spans import room_under
from tasks.inspection.ingest.events import classify
from tasks.inspection.reading.times import read_times
from tasks.inspection.side_tables import side_table
from tasks.inspection.sizing.repairs_made import spans
from tasks.runtime.messages import Message
from tasks.runtime.phrases import shown, some_rows
from tasks.runtime.stage import Ref, Stage, stage

_METHODS = {"sleeve": "sleeve", "composite": "sleeve", "recoat": "recoat", "cut_out": "cut_out"}
_COLUMNS = ["kind", "distance_m", "repair_type", "edge", "length_mm", "source_row"]


@stage("past_repairs", figures=dict)
def past_repairs(out: Stage, features: Ref | None, alignment: Ref | None, replaced_pipe: Ref | None) -> None:
    """Carry each repair forward from run to run, unless its pipe was replaced since."""
    line, log = out.line, out.line.repair_log
    if not features:
        return out.skip("no_inspections")
    names = [run.name for run in line.inspections]
    if log and log.run is not None and log.run not in names:
        raise InputError(
            f"{out.line_file}, repair_log.run: there is no inspection '{log.run}'. {suggestion(log.run, names)}"
        )

    made = _spans(np.empty((0, 2)), "")
    for number, name in enumerate(names):
        if number and alignment and replaced_pipe:
            ties = out.read(alignment, run_b=name)
            tie = Alignment("", ties.distance_a_m.to_numpy(), ties.distance_b_m.to_numpy(), bool(ties.reversed.iloc[0]))
            made[["from_m", "to_m"]] = np.sort(tie.onto_later(made[["from_m", "to_m"]].to_numpy(float)), axis=1)
            new_pipe = out.read(replaced_pipe, ["from_m", "to_m"], run_b=name).to_numpy(float)
            since = np.array(
                [bool(pd.notna(date) and date >= line.inspections[number - 1].date) for date in made.date], bool
            )
            made = made[(room_under(new_pipe, ((made.from_m + made.to_m) / 2).to_numpy()) < 0) | since]
        listed = spans(out.read(features, _COLUMNS, run=name), "repair")[0]
        # A repair that this run lists too is taken as this run places it.
        again = room_under(listed + np.array([-0.3, 0.3]), ((made.from_m + made.to_m) / 2).to_numpy()) >= 0
        made = pd.concat([made[~again | made.log_row.notna()], _spans(listed, f"run {name}")], ignore_index=True)
        if log and name == (log.run or names[-1]):
            made = pd.concat([made, _read_log(out, log)], ignore_index=True)
    # A cut-out takes earlier repairs with it.
    for cut in made[(made.method == "cut_out") & made.date.notna()].itertuples():
        seen = {f"run {run.name}": run.date for run in line.inspections}
        dates = [seen.get(source, date) for source, date in zip(made.source, made.date, strict=True)]
        older = np.array([pd.isna(date) or date < cut.date for date in dates])
        made = made[~(older & (made.method != "cut_out") & (made.from_m < cut.to_m) & (made.to_m > cut.from_m))]
    out.write("past_repairs", made.sort_values("from_m", kind="stable"))


def _spans(ends: Floats, source: str) -> pd.DataFrame:
    return pd.DataFrame(ends, columns=["from_m", "to_m"]).assign(
        method="sleeve", source=source, log_row=np.nan, date=None
    )


def _read_log(out: Stage, log: RepairLog) -> pd.DataFrame:
    with side_table(out, log, Message("word", word="Repair log")) as table:
        start, extent = table.clean_columns("distance", "end" if "end" in table.mapping else "length")
    end = extent if "end" in table.mapping else start + extent / 1000
    if (bad := (end < start) | (end - start > 5000)).any():
        raise InputError(
            f"{table.where}, {some_rows(table.rows[bad])}: the repair ends before it starts, or is over 5 km long. Correct it."
        )
    texts = table.text("event")
    methods = texts.map(lambda text: _METHODS.get(classify(text, table.vocabulary).name))
    if (unknown := methods.isna().to_numpy()).any():
        out.warn(
            f"{table.where}, {some_rows(table.rows[unknown])}: {shown(texts[unknown].iloc[0])} is not a sleeve, composite wrap, "
            "recoat or cut-out, so nothing counts as repaired by it."
        )
    dates = [None if pd.isna(time) else time.date() for time in read_times(table)]
    if (planned := np.array([bool(date and date > datetime.date.today()) for date in dates])).any():
        raise InputError(
            f"{table.where}, {some_rows(table.rows[planned])}: the date is in the future. List only repairs that are done."
        )
    if log.run is None and len(out.line.inspections) > 1:
        out.assume("The repair log's distances are those of the last run (repair_log.run).")
    rows = {
        "from_m": start,
        "to_m": end,
        "method": methods,
        "source": "repair log",
        "log_row": table.rows,
        "date": dates,
    }
    return pd.DataFrame(rows)[~unknown]
