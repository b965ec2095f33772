"""The rows that a crew has filled in."""

import re

import numpy as np
import pandas as pd

from data_contracts.errors import InputError, suggestion
from data_contracts.line.sources import ColumnChoice, DigResults, Source
from engine.arrays import Bools, Floats
from tasks.inspection.crew.comments import repeats_with_a_unit
from tasks.inspection.reading.records import read_days
from tasks.inspection.reading.table import Table
from tasks.inspection.reading.workbooks import workbook_sheets
from tasks.inspection.reading.xlsx import shown_as_percent
from tasks.inspection.side_tables import side_table
from tasks.runtime.crew_form import HEADERS, LANGUAGES, NO_REPAIR, SHEET, dig_list_language
from tasks.runtime.locale import Locale
from tasks.runtime.messages import Message
from tasks.runtime.phrases import shown, some_rows
from tasks.runtime.stage import Stage

_FILLED = ("date", "field_depth", "field_length", "event", "repair_from", "repair_to", "comment")


def is_dig_list(out: Stage, source: Source | None) -> bool:
    """A copy that is named as the repair log, or as excavations, is read as dig results all the same."""
    if not source or not (language := dig_list_language(out.user_file(source.file))):
        return False
    return source.sheet in (None, Locale(language)(SHEET))


def read_results(out: Stage) -> pd.DataFrame | None:
    """None where the line names no copy."""
    line = out.line
    others = [line.repair_log, *(run.excavations for run in line.inspections)]
    named = [DigResults.model_construct(file=source.file) for source in others if source and is_dig_list(out, source)]
    sources = {source.file: source for source in (*named, *line.dig_results)}
    return pd.concat([_read(out, source) for source in sources.values()], ignore_index=True) if sources else None


def _read(out: Stage, source: DigResults) -> pd.DataFrame:
    content = out.user_file(source.file)
    language = dig_list_language(content)
    say = Locale(language or out.line.report.language)
    own = {name: ColumnChoice(name=say(header)) for name, header in HEADERS.items()}
    sheet = source.sheet or (say(SHEET) if language else None)
    source = source.model_copy(update={"sheet": sheet, "columns": own | source.columns})
    with side_table(out, source, Message("text", text=source.file.name), lists_unread=not language) as table:
        _refuse_percentages(content, table)
        rows = _rows(out, table)
    if rows.empty:
        out.warn("dig_results_blank", file=table.place)
    if language:
        _check_dig_sheets(content, source, say, rows)
    return rows


def _rows(out: Stage, table: Table) -> pd.DataFrame:
    days, (as_share, confirmed) = read_days(table, table.mapping["date"][0]), _as_typed(table)
    names = [run.name for run in out.line.inspections]
    nothing = {Locale(language)(NO_REPAIR) for language in LANGUAGES}
    rows = pd.DataFrame(
        {
            "file": table.source.file.name,
            "where": table.where,
            "source_row": table.rows,
            "run": table.text("run").replace("", None),
            "anomaly_id": table.text("id").replace("", None),
            "distance_m": _numbers(table, "distance"),
            "date": pd.Series(days.first, dtype=object),
            "made_by": pd.Series(days.last, dtype=object),
            "measured_mm": _numbers(table, "field_depth"),
            "as_share": as_share,
            "confirmed": confirmed,
            "measured_length_mm": _numbers(table, "field_length"),
            "repair": table.text("event").replace("", None),
            "repairs": ~table.text("event").str.casefold().isin({"", *nothing}),
            "repair_from_m": _numbers(table, "repair_from"),
            "repair_to_m": _numbers(table, "repair_to"),
            "comment": table.text("comment").replace("", None),
        }
    )
    rows = rows[np.any([table.text(name) != "" for name in _FILLED], axis=0)]
    if len(strange := rows[rows.run.notna() & ~rows.run.isin(names)]):
        raise InputError(
            f"{table.where}, {some_rows(strange.source_row)}: the line has no run {shown(strange.run.iloc[0])}. "
            f"Check that the file is of this line, and that the run has kept its name. {suggestion(strange.run.iloc[0], names)}"
        )
    return rows


def _as_typed(table: Table) -> tuple[Floats, Bools]:
    """Each depth's bare number, since Excel keeps 45 % as 0.45; and whether the comment repeats it with a unit."""
    typed = table.values("field_depth").values
    has_unit = table.scaled("field_depth").cells.str.contains(r"[^\d.,]")
    confirmed = np.array([repeats_with_a_unit(*row) for row in zip(table.text("comment"), typed, strict=True)], bool)
    return np.where(has_unit | confirmed, np.nan, typed), confirmed


def _refuse_percentages(content: bytes, table: Table) -> None:
    column, percentages = table.mapping["field_depth"][0], shown_as_percent(content, table.sheet_name)
    if rows := [row for row in table.rows if (row - 1, column.index) in percentages]:
        raise InputError(
            f"{table.where}, {some_rows(rows)}: the measured depth is a percentage. "
            "Give it as a length in the column's unit, and clear the cell's format."
        )


def _numbers(table: Table, name: str) -> Floats:
    if name not in table.mapping:
        return np.full(len(table), np.nan)
    found = table.scaled(name)
    negative = (found.values < 0) & name.startswith("field")
    if (bad := found.unreadable | negative | (table.misshapen != "").to_numpy()).any():
        raise InputError(
            f"{table.where}, {some_rows(table.rows[bad])}: {shown(found.cells[bad].iloc[0])} under "
            f"{shown(found.column.header)} is not a number in that unit. Correct it, and put remarks under the comments."
        )
    return found.values


def _check_dig_sheets(content: bytes, source: DigResults, say: Locale, rows: pd.DataFrame) -> None:
    """Each dig's own sheet is for paper. A depth that is typed only there must not be lost."""
    measured, header = set(rows.anomaly_id[rows.measured_mm.notna()]), say(HEADERS["field_depth"])
    for sheet in workbook_sheets(content, str(source.file), re.compile(r"D\d+").fullmatch):
        column = None
        for number, cells in enumerate(sheet.head, 1):
            if column is not None and column < len(cells) and cells[column] and cells[0] not in measured:
                raise InputError(
                    f"{source.file}, sheet '{sheet.name}', row {number}: a depth is typed here, but only the sheet "
                    f"'{say(SHEET)}' is read. Enter it there."
                )
            column = next((at for at, cell in enumerate(cells) if cell.startswith(header)), column)
