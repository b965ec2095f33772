"""A user's table, with its columns understood and every row accounted for."""

import copy
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from xlsxwriter.utility import xl_col_to_name

from data_contracts.columns import COLUMNS, FROM_THE_VENDOR
from data_contracts.errors import InputError
from data_contracts.line.sources import Source
from data_contracts.vocabulary import Vocabulary, fold
from engine.arrays import Bools, Floats
from tasks.inspection.reading import numbers
from tasks.inspection.reading.grid import Grid, Sheet, blank_text
from tasks.inspection.reading.headers import Column, Header
from tasks.inspection.reading.rows import row_roles
from tasks.runtime.messages import Message
from tasks.runtime.phrases import place, shown, some_rows

_DECISIVE = ("distance", "depth", "remaining_wall", "length", "wall", "smys", "elevation", "rate")
_NO_STATIONS, _NO_UNITS = pd.DataFrame(), pd.Series(dtype=object)


def each_distinct(cells: pd.Series, function: Callable[[Any], Any], dtype: Any = object) -> np.ndarray:
    """Apply a slow function once for each distinct value."""
    codes, distinct = pd.factorize(cells)
    return np.array([function(text) for text in distinct], dtype=dtype)[codes]


def column_letter(index: int) -> str:
    """
    >>> column_letter(27)
    'column AB'
    """
    return f"column {xl_col_to_name(index)}"


class ColumnError(InputError):
    """A column that cannot be read. It keeps its parts, for a warning where the column can be done without."""

    def __init__(self, where: str, finding: Message, remedy: Message, row: int | None = None) -> None:
        super().__init__(where, finding, remedy, row)  # so that it can be pickled
        self.where, self.finding, self.remedy, self.row = where, finding, remedy, row

    def __str__(self) -> str:
        where = self.where if self.row is None else f"{self.where}, row {self.row}"
        return f"{where}: {self.finding} {self.remedy}"

    def located(self) -> Message:
        """The finding, with its row if it has one."""
        return self.finding if self.row is None else self.finding.about(some_rows([self.row]))


@dataclass
class Values:
    """A column's numbers in the column's own unit: NaN where a cell is blank or unreadable."""

    column: Column
    unit: str
    values: Floats
    unreadable: Bools
    cells: pd.Series


class Table:
    def __init__(self, source: Source, vocabulary: Vocabulary, sheet: Sheet, header: Header, grid: Grid) -> None:
        self.where, self.source, self.vocabulary, self.header = sheet.where, source, vocabulary, header
        self.sheet_name, self.layout, self._separator = sheet.name, sheet.layout, sheet.separator
        self.file, self.title = sheet.file, sheet.title
        self.preamble = sheet.head[: header.first_row]  # the rows above the header
        self.place = place(sheet.file, sheet.name)  # `where`, for a message
        self.mapping = header.mapping
        self.assumptions: list[Message] = []
        self.warnings: list[Message] = []
        self.doubts: list[Message] = []  # warnings of something unread that could change the result
        self.units: dict[int, str] = {}  # as read, by column index
        self._marks: dict[int, set[str]] = {}
        self._filled: dict[int, pd.Series] = {}

        roles = row_roles(self.where, grid, header, source, vocabulary)
        data = roles == ""
        self.rows_in = grid.height
        self.skipped = pd.DataFrame({"source_row": np.flatnonzero(~data) + 1, "reason": roles[~data]})
        self.rows = np.flatnonzero(data) + 1
        in_one_run = self.rows.size and self.rows[-1] - self.rows[0] < self.rows.size  # which needs no copy
        kept = slice(self.rows[0] - 1, self.rows[-1]) if in_one_run else data
        self._cells = [column[kept].reset_index(drop=True) for column in grid.columns]
        self._numeric = [typed[data] for typed in grid.numeric]
        # For each row, the code of the message that says why its cells cannot be trusted, or "".
        self.misshapen = (
            pd.Series(grid.misshapen, dtype="str").reindex(self.rows - 1, fill_value="").reset_index(drop=True)
        )
        self.unit_columns: dict[int, str] = {}  # by index: the name whose unit each gives
        self._check_choices()

    def copy(self) -> "Table":
        """For a trial reading, which leaves this one as it is."""
        twin = copy.copy(self)
        twin.mapping = {name: list(columns) for name, columns in self.mapping.items()}
        twin.warnings, twin.assumptions, twin.doubts, twin.units = [], [], [], {}
        return twin

    def skip_gaps(self, name: str) -> None:
        """Leave out the rows of a history that have no reading."""
        kept = ((self.text(name) != "") | (self.misshapen != "")).to_numpy()
        if kept.all() or not kept.any():
            return
        self.warn("blank_readings_skipped", count=int((~kept).sum()), rows=some_rows(self.rows[~kept]))
        self.rows, self.misshapen = self.rows[kept], self.misshapen[kept].reset_index(drop=True)
        self._cells = [cells[kept].reset_index(drop=True) for cells in self._cells]
        self._numeric, self._filled = [typed[kept] for typed in self._numeric], {}

    def with_cells(self, column: Column, cells: pd.Series, unit: str) -> Column:
        """A further column that stands for part of that one."""
        self._cells.append(cells)
        self._numeric.append(self._numeric[column.index])
        return Column(len(self._cells) - 1, column.header, unit, "chosen")

    def blank(self) -> Values:
        """For a column that the table lacks."""
        nothing = np.full(len(self), np.nan)
        return Values(Column(-1, ""), "", nothing, np.zeros(len(self), bool), blank_text(len(self)))

    def has_error(self, column: Column) -> Bools:
        """Such as #N/A, which `cells` gives as blank."""
        return numbers.matching(self._cells[column.index], r"(?s)#\w.*")

    def warn(self, code: str, /, **fields: Any) -> None:
        self.warnings.append(Message(code, **fields))

    def assume(self, code: str, /, **fields: Any) -> None:
        self.assumptions.append(Message(code, **fields))

    def _check_choices(self) -> None:
        for name, found in self.mapping.items():
            for rival in self.header.rivals.get(name, []) if name in _DECISIVE else []:
                mine, other = self._cells[found[0].index], self._cells[rival.index]
                if (other != "").any() and not mine.equals(other):
                    raise InputError(
                        f"{self.where}: both {shown(found[0].header)} and {shown(rival.header)} could be the {name}. "
                        f'Choose in the line file, like columns: {{{name}: "its header"}}; rename one if they are alike.'
                    )
            if found[0].how == "near match" and name not in FROM_THE_VENDOR:
                self.warn("partial_header_match", header=shown(found[0].header), column=name)

    def __len__(self) -> int:
        return len(self.rows)

    def cells(self, column: Column) -> pd.Series:
        """The column's text, with placeholders such as N/A made blank."""
        if column.index not in self._filled:
            cells = self._cells[column.index]
            short = [] if numbers.are_bare(cells, ".,") else cells[numbers.matching(cells, r"\D{1,8}")].unique()
            blanks = [text for text in short if fold(text) in self.vocabulary.cues["blank"]]
            self._filled[column.index] = cells.mask(cells.isin(blanks), "") if blanks else cells
        return self._filled[column.index].copy(deep=False)

    def text(self, name: str) -> pd.Series:
        """The text of the named column, or of several joined; blank if the table has none."""
        text, *others = [self.cells(column) for column in self.mapping.get(name, [])] or [blank_text(len(self))]
        for cells in others:
            text = cells.where(text == "", text.where(cells == "", text + " | " + cells))
        return text

    def _decimal_marks(self, index: int) -> set[str]:
        if index not in self._marks:
            self._marks[index] = numbers.decimal_marks(numbers.tidy(self._cells[index][~self._numeric[index]]))
        return self._marks[index]

    def numbers(self, column: Column, cells: pd.Series) -> Floats:
        """Parse cells of the column. Its other cells, then the other columns, tell what 1,250 means."""
        unsure = numbers.ambiguous(cells) & ~self._numeric[column.index]
        decimal = self._decimal(column, cells[unsure]) if unsure.any() else "."
        values = numbers.parse(cells, decimal)
        if decimal == "," and (typed := self._numeric[column.index]).any():
            values[typed] = numbers.parse(cells[typed], ".")
        return values

    def _decimal(self, column: Column, unsure: pd.Series) -> str:
        if self.source.decimal:
            return self.source.decimal
        marks = self._decimal_marks(column.index) or set().union(*map(self._decimal_marks, self.header.measured()))
        if not marks and self._separator == "," and not unsure.str.contains(",").any():
            marks = {"."}
        if len(marks) != 1:
            finding = Message("ambiguous_number", cell=shown(unsure.iloc[0]), header=shown(column.header))
            raise ColumnError(self.where, finding, Message("give_decimal_mark"), int(self.rows[unsure.index[0]]))
        return next(iter(marks))

    def values(self, name: str, column: Column | None = None, default_unit: str | None = None) -> Values:
        """Numbers, with the unit from the header, the line file or the cells themselves."""
        column = column or self.mapping[name][0]
        written = numbers.tidy(self.cells(column))
        is_bare = numbers.are_bare(written)
        stations = numbers.chainage(written) if name == "distance" and not is_bare else _NO_STATIONS
        own = _NO_UNITS if is_bare else self._own_units(name, written)
        cells = written
        if len(own):
            unitless = written[own.index].str.replace(r"[^\d.,]+$", "", regex=True)
            cells = written.mask(written.index.isin(own.index), unitless)
        values = self.numbers(column, cells)

        unit = column.unit or default_unit
        if unit is None and own.nunique() == 1 and len(own) == np.isfinite(values).sum():
            unit = own.iloc[0]
        if unit is None and len(stations) and (stations.digits == 3).all() and np.isnan(values).all():
            unit = "m"
        if unit is None and (len(stations) or np.isfinite(values).any()):
            remedy = Message("give_column_unit", column=name, units=list(COLUMNS[name]))
            if not len(stations):
                remedy = Message("with_value_range", remedy=remedy, low=np.nanmin(values), high=np.nanmax(values))
            raise ColumnError(self.where, Message("no_column_unit", header=shown(column.header)), remedy)
        unit = self.units[column.index] = unit or next(iter(COLUMNS[name]))

        for other in set(own) - {unit}:
            sizes = COLUMNS[name][other], COLUMNS[name][unit]
            values[own.index[own == other]] *= sizes[0] / sizes[1] if sizes[0] and sizes[1] else np.nan
        if len(stations):
            # Kilometres + metres, or hundreds of feet or metres + the rest. One column has one style.
            digits = 3 if (stations.digits == 3).any() else 2
            if unit in (("m", "km") if digits == 3 else ("ft", "m")):
                stations = stations[stations.digits == digits]
                values[stations.index] = stations.value / (1000 if unit == "km" else 1)
        return Values(column, unit, values, np.isnan(values) & (written != "").to_numpy(), written)

    def _own_units(self, name: str, cells: pd.Series) -> pd.Series:
        """For the cells that end in one of the column's units, that unit."""
        suffixed = cells[cells.str.fullmatch(r"[-+]?[\d.,][\d.,' ]*[^\d.,' +-]\D{0,12}")]
        suffix = suffixed.str.replace(r"^[-+\d.,' ]+", "", regex=True)
        own = pd.Series(each_distinct(suffix, self.vocabulary.unit), index=suffix.index)
        return own[own.isin(list(COLUMNS[name]))]

    def scaled(self, name: str) -> Values:
        """Numbers in pigrun's unit for the column. For columns whose units are all plain factors."""
        found = self.values(name)
        if not COLUMNS[name][found.unit]:
            finding = Message("share_for_length", header=shown(found.column.header))
            raise ColumnError(self.where, finding, Message("give_as_length"))
        found.values = found.values * COLUMNS[name][found.unit]  # type: ignore[operator]
        return found

    def clean_columns(self, *names: str) -> list[Floats]:
        """For small tables, where any bad row is an error."""
        if (bad := np.flatnonzero(self.misshapen != "")).size:
            problem = Message(self.misshapen[bad[0]])
            raise InputError(f"{self.where}, row {self.rows[bad[0]]}: {problem}. Correct the row.")
        columns = [self.scaled(name) for name in names]
        for name, found in zip(names, columns, strict=True):
            if (bad := np.flatnonzero(np.isnan(found.values))).size:
                raise InputError(
                    f"{self.where}, {some_rows(self.rows[bad])}: the {name} {shown(found.cells[bad[0]])} is not a number. "
                    "Correct it, or delete the row."
                )
        return [found.values for found in columns]

    def ignores(self, header: str) -> bool:
        return any(header.casefold().split() == name.casefold().split() for name in self.source.ignore)

    def unread(self) -> list[Column]:
        """The columns that hold anything. One with no header goes by its letter."""
        read = {column.index for columns in self.mapping.values() for column in columns} | set(self.unit_columns)
        columns = [Column(index, text or column_letter(index)) for index, text in enumerate(self.header.texts)]
        return [column for column in columns if column.index not in read and (self.cells(column) != "").any()]

    def understood(self) -> pd.DataFrame:
        """Each of the file's columns, and what it was read as."""
        used = {column.index: (name, column) for name, found in self.mapping.items() for column in found}
        used |= {index: (name, Column(index, "", how="by its values")) for index, name in self.unit_columns.items()}
        rows: list[tuple[str | None, ...]] = []
        for index, text in enumerate(self.header.texts):
            if index in used:
                name, column = used[index]
                rows.append((" ".join(text.split()), name, self.units.get(index, column.unit), column.how))
            elif text or (self._cells[index] != "").any():
                how = "ignored" if self.ignores(text or column_letter(index)) else "not used"
                rows.append((" ".join(text.split()) or column_letter(index), None, None, how))
        return pd.DataFrame(rows, columns=["header", "read_as", "unit", "how"])
