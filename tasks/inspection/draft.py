"""What can be learnt from exports before there is a line file."""

import datetime
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import pandas as pd

from data_contracts import limits
from data_contracts.columns import COLUMNS
from data_contracts.errors import InputError
from data_contracts.line.sources import Profile, Tally
from data_contracts.vocabulary import Vocabulary
from data_contracts.yaml_files import read_bytes
from tasks.inspection.reading.files import candidates, load_table
from tasks.inspection.reading.grid import Sheet
from tasks.inspection.reading.headers import HeaderReader
from tasks.inspection.reading.table import Table
from tasks.runtime.dates import date_in

_PIPE_COLUMNS = ("diameter", "wall", "smys", "maop")


@dataclass
class Export:
    """One table found in an export."""

    path: Path
    sheet: str | None
    headers: list[str]
    is_profile: bool = False
    date: datetime.date | None = None
    understood: dict[str, str] = field(default_factory=dict)  # pigrun's column, and the header taken for it
    missing: list[str] = field(default_factory=list)
    unitless: list[str] = field(default_factory=list)
    pipe: dict[str, tuple[float, str]] = field(default_factory=dict)  # the commonest value, and its unit
    problem: str | None = None


def survey(path: Path, vocabulary: Vocabulary) -> list[Export]:
    content = read_bytes(path, limits.FILE_BYTES)
    source, profile = Tally(file=path), Profile(file=path)
    reader = HeaderReader(source, vocabulary)
    found, others = candidates(content, source, reader)
    if found[0][1].missing(source):
        sheet, header = candidates(content, profile, HeaderReader(profile, vocabulary))[0][0]
        if not header.missing(profile) and not found[0][1].mapping.keys() & {"depth", "length", "event"}:
            return [Export(path, sheet.name, header.texts, is_profile=True)]

    exports = []
    for sheet, header in found:
        export = Export(path, sheet.name, [text for text in header.texts if text], missing=header.missing(source))
        export.understood = {name: columns[0].header for name, columns in header.mapping.items()}
        export.date = _date(path, sheet, [other for other, _ in others], alone=len(found) == 1)
        if not export.missing:
            try:
                _inspect(export, load_table(sheet, header, source, reader))
            except InputError as error:
                export.problem = str(error)
        exports.append(export)
    return exports


def _date(path: Path, sheet: Sheet, others: list[Sheet], alone: bool) -> datetime.date | None:
    """From the sheet's or file's name, or from a summary sheet's only date in the year that names the sheet."""
    if named := date_in(sheet.name or "") or (date_in(path.stem) if alone else None):
        return named
    cells = (cell for other in others for row in other.head for cell in row)
    dates = {date for cell in cells if (date := date_in(cell)) and str(date.year) in (sheet.name or "")}
    return dates.pop() if len(dates) == 1 else None


def _inspect(export: Export, table: Table) -> None:
    for name in table.mapping:
        if not COLUMNS[name] or name in ("clock", "latitude", "longitude"):
            continue
        try:
            found = table.values(name)
        except InputError:
            if table.mapping[name][0].unit:
                raise
            export.unitless.append(name)
            continue
        if name in _PIPE_COLUMNS and np.any(found.values > 0):
            export.pipe[name] = float(pd.Series(found.values[found.values > 0]).mode()[0]), found.unit
