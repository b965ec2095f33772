"""Columns of a tally that are not read, and could change the result."""

import re

import numpy as np
import pandas as pd

from data_contracts.columns import COLUMNS
from engine.arrays import Floats
from tasks.inspection.ingest.depths import depth_columns
from tasks.inspection.ingest.events import classify, side_named
from tasks.inspection.reading import numbers
from tasks.inspection.reading.headers import Column, HeaderReader
from tasks.inspection.reading.records import holds_dates, progress, years_in
from tasks.inspection.reading.table import Table
from tasks.runtime.messages import Message
from tasks.runtime.phrases import shown

_OF_A_WALL = {"t", "wall", "thickness"}
_OF_A_STATUS = {"status", "repair", "repaired"}
_NOT_THE_DEPTH = {
    "tolerance", "plus", "cover", "burial", "water", "average", "effective", "min", "predicted", "allowable", "allowed",
    "critical", "limit", "threshold", "rate", "growth", "change", "delta", "difference", "prior", "upstream", "old",
    "position", "location", "distance", "orientation", "clock", "confidence", "error", "pipe", "top",
}  # fmt: skip
_OF_CONSTRUCTION = {"install", "installed", "installation", "built", "construction", "manufacturing", "coating"}
_OF_A_SIZE = {"unit", "units", "uom", "measure", "depth", "length", "wall", "thickness", "distance", "metal", "loss"}
_TABLE_ROWS = 3
_FEW = 30  # distinct values
_OTHER_WALL = 0.07
_DEEPER = 0.1  # of the wall


def columns_that_matter(table: Table, rows: pd.DataFrame, lacks_wall: bool) -> list[Message]:
    """`rows` are the table's features, and `lacks_wall` is of the whole run. Each column is judged by its header and by its cells."""
    reader, found = HeaderReader(table.source, table.vocabulary), []
    declined = {name for name, choice in table.source.columns.items() if not choice}
    for column in table.unread():
        if table.ignores(column.header):
            continue
        words, unit, _ = reader.parse(column.header)
        like = _looks_like(table, column, words, unit, rows, lacks_wall)
        if like in ("wall", "depth", "surface") and like not in declined:
            found.append(Message("unread_column", header=shown(column.header), column=like))
        elif like in ("date", "status", "unit"):
            found.append(Message("unread_remark_column", header=shown(column.header), column=like))
    above = [sum(bool(re.fullmatch(r"[-+]?[\d.,]+", cell)) for cell in row) >= 2 for row in table.preamble]
    if sum(above) >= _TABLE_ROWS and not table.ignores("title"):
        found.append(Message("table_above_header", row=table.header.first_row + 1))
    return found


def _looks_like(
    table: Table, column: Column, words: frozenset[str], unit: str | None, rows: pd.DataFrame, lacks_wall: bool
) -> str | None:
    cells, vocabulary = table.cells(column), table.vocabulary
    filled = cells[cells != ""]
    values = numbers.parse(numbers.tidy(cells), ".")
    if np.isfinite(values).sum() > len(filled) / 2:
        return _as_a_size(words, unit, values, rows, lacks_wall, has_depths=bool(depth_columns(table)))
    texts = filled.unique()[: _FEW + 1].tolist()
    if len(texts) <= _FEW and (sides := {text: side_named(text, "surface", vocabulary) for text in texts}):
        said = cells.map(sides).fillna("")
        missed = (said == "internal") & rows.depth_mm.notna() & (rows.surface != "internal")
        if (said != "").sum() > len(filled) / 2 and missed.any():
            return "surface"
    if {"surface", "internal", "external"} & words and rows.surface.isna().all() and rows.depth_mm.notna().any():
        return "surface"
    if {"unit", "units", "uom"} & words and words <= _OF_A_SIZE and any(vocabulary.unit(text) for text in texts):
        return "unit"
    if holds_dates(table, column):  # several runs in one table, or the dates of repairs
        years = {year for text in filled.unique()[:1000] for year in years_in(text)}
        return "date" if (len(years) > 1 and not _OF_CONSTRUCTION & words) or _OF_A_STATUS & words else None
    of_repairs = any(classify(text, vocabulary).name in ("sleeve", "composite", "recoat", "cut_out") for text in texts)
    of_progress = any(progress(text, vocabulary) or text.casefold() in vocabulary.cues["yes"] for text in texts)
    return "status" if _OF_A_STATUS & words and (of_repairs or of_progress) else None


def _as_a_size(
    words: frozenset[str], unit: str | None, values: Floats, rows: pd.DataFrame, lacks_wall: bool, has_depths: bool
) -> str | None:
    wall_mm, depth_mm = rows.wall_mm.to_numpy(), rows.depth_mm.to_numpy()
    sized, given = np.isfinite(depth_mm), np.isfinite(values) & (values != 0)
    if (
        not given.any()
        or words & (_NOT_THE_DEPTH - {"pipe"} if _OF_A_WALL & words else _NOT_THE_DEPTH)
        or unit not in (None, *COLUMNS["depth"])
    ):
        return None
    says_depth = {"depth", "loss"} & words or (unit == "%" and not has_depths)
    if says_depth and not {"dent", "crack", "length", "width", "area", "volume"} & words:
        size = COLUMNS["depth"].get(unit or "%")
        as_mm = values * (size or wall_mm / (1 if unit == "fraction" else 100))
        deeper = (as_mm <= wall_mm) & (as_mm > np.nan_to_num(depth_mm) + _DEEPER * wall_mm)
        return "depth" if (deeper & ~rows.kind.isin(["dent", "crack", "lamination"]).to_numpy()).any() else None
    by_joint = (rows.kind[given] == "girth_weld").all() and np.unique(values[given]).size <= _FEW
    for size in [COLUMNS["wall"].get(unit)] if unit else [1.0, 25.4]:
        of_wall = (values * (size or np.nan) / wall_mm)[given]
        if np.mean((of_wall > 0.4) & (of_wall < 2.5)) < 0.9 or {"length", "width", "remaining"} & words:
            continue
        stepwise = np.unique(values[given]).size <= min(_FEW, 0.6 * given.sum()) or by_joint
        if lacks_wall and (_OF_A_WALL & words or (stepwise and (unit or (values[given] % 1).any()))):
            return "wall" if _OF_A_WALL & words or (np.abs(of_wall - 1) > 0.01).any() else None
        if _OF_A_WALL & words and (of_wall[sized[given]] < 1 - _OTHER_WALL).any():
            return "wall"
    return None
