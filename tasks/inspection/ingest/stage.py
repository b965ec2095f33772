"""Read every inspection of the line."""

import pandas as pd

from data_contracts.line.sources import Inspection
from engine.arrays import Floats
from engine.threads import in_threads
from tasks.inspection.ingest.tally import TallyReader
from tasks.inspection.plausibility import check_runs
from tasks.inspection.reading.files import read_table
from tasks.inspection.reading.table import Table
from tasks.inspection.side_tables import report_reading
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.pipe import pipe_at
from tasks.runtime.stage import Figures, Stage, stage


class Export(Figures):
    """How one run's file was read."""

    file: str
    sheet: str | None
    layout: str  # how a text file was decoded and split
    header_row: int
    rows_in: int
    rows_skipped: int
    repeats: str | None = None  # an earlier run that is the same export


@stage("ingested", "column_mapping", "skipped_rows", figures=dict[str, Export])
def ingest(out: Stage) -> None:
    """Read each tally into pigrun's columns and units."""
    line = out.line
    if not line.inspections:
        return out.skip("no_inspections")

    def nominal(distance_m: Floats) -> tuple[Floats, Floats]:
        pipe = pipe_at(line, distance_m)
        return pipe.wall_mm.to_numpy(), pipe.diameter_mm.to_numpy()

    def read(run: Inspection, content: bytes) -> tuple[Table, pd.DataFrame]:
        table = read_table(content, run, vocabulary)
        origin = line.length if run.reversed and run.origin is None else run.origin
        return table, TallyReader(table, nominal, run.reversed, origin).read()

    runs, vocabulary = line.inspections, out.vocabulary
    tallies = in_threads(read, runs, [out.user_file(run.file) for run in runs])
    parts: dict[str, list[pd.DataFrame]] = {"ingested": [], "column_mapping": [], "skipped_rows": []}
    for run, (table, features) in zip(runs, tallies, strict=True):
        for frames, frame in zip(parts.values(), (features, table.understood(), table.skipped), strict=True):
            frames.append(frame.assign(run=run.name))
        report_reading(out, table, Message("run", run=run.name))
        out.facts[run.name] = {
            "file": str(run.file),
            "sheet": table.sheet_name,
            "layout": table.layout,
            "header_row": table.header.first_row + 1,
            "rows_in": table.rows_in,
            "rows_skipped": len(table.skipped),
        }
        if not out.has_come(run.date):
            out.warn("future_run", run=run.name, date=run.date)
        notes = table.skipped.source_row[table.skipped.reason.isin(["total", "note"])]
        if len(notes):
            out.assume("totals_or_notes", run=run.name, rows=some_rows(notes), count=len(notes))
    check_runs(out)
    for name, frames in parts.items():
        out.write(name, pd.concat(frames, ignore_index=True))
