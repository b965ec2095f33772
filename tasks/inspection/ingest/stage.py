"""Read every inspection of the line."""

import contextlib
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from data_contracts.columns import FROM_THE_VENDOR
from data_contracts.errors import InputError
from data_contracts.line.model import Line
from data_contracts.line.sources import Inspection, Source
from engine.arrays import Floats
from engine.threads import in_threads
from tasks.inspection.ingest.joining import Joined, join
from tasks.inspection.ingest.joints import Joints
from tasks.inspection.ingest.repair_sheets import less_unproven_repairs
from tasks.inspection.ingest.sheets import Survey, survey_sheets
from tasks.inspection.ingest.tally import Odometer, TallyReader
from tasks.inspection.ingest.unread import columns_that_matter
from tasks.inspection.ingest.vendor import compare_with_vendor
from tasks.inspection.plausibility import check_runs
from tasks.inspection.reading.table import Table
from tasks.inspection.side_tables import report_reading
from tasks.runtime.messages import Message
from tasks.runtime.phrases import some_rows
from tasks.runtime.pipe import pipe_at
from tasks.runtime.stage import Figures, Stage, stage

_TABLES = ("ingested", "column_mapping", "skipped_rows", "sheets")


class FurtherPart(Figures):
    file: str
    sheet: str | None
    row_offset: int  # its `source_row` less its own row number


class Export(Figures):
    """How one run's files were read. The first four are of the main sheet."""

    file: str
    sheet: str | None
    layout: str  # how a text file was decoded and split
    header_row: int
    rows_in: int
    rows_skipped: int
    repeats: str | None = None  # an earlier run that is the same export
    further_parts: list[FurtherPart] = []
    unread: list[dict[str, Any]] = []  # the warning for each sheet or column that is not read, and could matter


@stage(*_TABLES, figures=dict[str, Export])
def ingest(out: Stage) -> None:
    """Read each tally into pigrun's columns and units."""
    line = out.line
    if not line.inspections:
        return out.skip("no_inspections")

    def read(run: Inspection, contents: dict[Path, bytes]) -> Joined:
        survey = survey_sheets(contents, run, vocabulary, _sheets_taken(line, run))
        odometer = _odometer(line, run, survey)

        def features(table: Table, joints: Joints | None, is_main: bool) -> pd.DataFrame:
            title = table.title if survey.others and not (is_main and "event" in table.mapping) else ""
            rows = TallyReader(table, nominal, odometer, joints, title).read()
            return rows if is_main else less_unproven_repairs(table, rows, survey.main.table)

        return join(survey, run, features, run.date.year)

    def nominal(distance_m: Floats) -> tuple[Floats, Floats]:
        pipe = pipe_at(line, distance_m)
        return pipe.wall_mm.to_numpy(), pipe.diameter_mm.to_numpy()

    runs, vocabulary = line.inspections, out.vocabulary
    joined = in_threads(read, runs, [{path: out.user_file(path) for path in run.files} for run in runs])
    tables: dict[str, list[pd.DataFrame]] = {name: [] for name in _TABLES}
    for run, found in zip(runs, joined, strict=True):
        _report(out, run, found)
        for name, frame in zip(_TABLES, _as_tables(found), strict=True):
            tables[name].append(frame.assign(run=run.name))
    check_runs(out)
    for name, frames in tables.items():
        out.write(name, pd.concat(frames, ignore_index=True))


def _sheets_taken(line: Line, run: Inspection) -> tuple[str, ...]:
    """Those of the run's files that the line reads as something else."""
    others: list[Source | None] = [line.profile, line.repair_log, line.dispositions]
    for each in line.inspections:
        others += [each.excavations, each.depth_profiles, None if each is run else each]
    return tuple(name for source in others if source and set(source.files) & set(run.files) for name in source.sheets)


def _odometer(line: Line, run: Inspection, survey: Survey) -> Odometer:
    origin = line.length if run.reversed and run.origin is None else run.origin
    if run.reversed and origin is None:
        origin = 0.0
        for each in (survey.main, *(other for other in survey.others if other.offered)):
            with contextlib.suppress(InputError):  # it is reported when the sheet is read
                origin = np.nanmax(each.table.scaled("distance").values, initial=origin)
        survey.main.table.warn("reversed_origin", origin=origin)
    return Odometer(run.reversed, origin or 0)


def _report(out: Stage, run: Inspection, joined: Joined) -> None:
    main, title, unread = joined.parts[0].table, Message("run", run=run.name), []
    lacks_wall = any(
        (part.rows.depth_mm.notna() & ~part.rows.wall_from_tally)[~part.repeated].any() for part in joined.parts
    )
    for part in joined.parts:
        table = part.table
        about = title if len(joined.parts) == 1 else Message("run_part", run=run.name, part=table.title)
        if table.mapping.keys() & set(FROM_THE_VENDOR):
            compare_with_vendor(table, part.rows, pipe_at(out.line, part.rows.distance_m.to_numpy()))
        if part.offset:
            table.assume("part_joined", count=len(part.fresh), first=part.offset + 1)
        table.doubts += columns_that_matter(table, part.rows, lacks_wall)
        report_reading(out, table, about)
        unread += [doubt.about(about) for doubt in table.doubts]
        if len(notes := table.skipped.source_row[table.skipped.reason.isin(["total", "note"])] + part.offset):
            out.assume("totals_or_notes", run=run.name, rows=some_rows(notes), count=len(notes))
    for sheet, reason, matters in joined.unread:
        if matters:
            unread.append(Message("unread_sheet", sheet=sheet.short_name, reason=reason).about(title))
            out.tell("warning", unread[-1])
    if passed := [
        Message("sheet_and_why", sheet=s.short_name, reason=why) for s, why, matters in joined.unread if not matters
    ]:
        out.tell("assumption", Message("sheets_passed_over", sheets=passed).about(title))
    if not out.has_come(run.date):
        out.warn("future_run", run=run.name, date=run.date)
    out.facts[run.name] = {
        "file": main.file,
        "sheet": main.sheet_name,
        "layout": main.layout,
        "header_row": main.header.first_row + 1,
        "rows_in": sum(part.table.rows_in for part in joined.parts),
        "rows_skipped": sum(len(part.skipped) for part in joined.parts),
        "further_parts": [
            {"file": part.table.file, "sheet": part.table.sheet_name, "row_offset": part.offset}
            for part in joined.parts[1:]
        ],
        "unread": [warning.record() for warning in unread],
    }


def _as_tables(joined: Joined) -> tuple[pd.DataFrame, ...]:
    parts = joined.parts
    columns = pd.concat([part.table.understood().assign(part=part.table.title) for part in parts])
    sheets: list[tuple[Any, ...]] = [
        (part.table.file, part.table.sheet_name, True, Message("sheet_read"), False, part.offset) for part in parts
    ]
    sheets += [(sheet.file, sheet.name, False, reason, matters, None) for sheet, reason, matters in joined.unread]
    listed = pd.DataFrame(sheets, columns=["file", "sheet", "read", "reason", "could_matter", "row_offset"])
    listed["file"] = [Path(file).name for file in listed.file]
    return joined.features, columns, pd.concat([part.skipped for part in parts]), listed.astype({"row_offset": "Int64"})
