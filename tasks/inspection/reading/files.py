"""From a user's files to their tables: the sheets, the header of each, and the choice among them."""

import collections
import itertools
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NamedTuple

from data_contracts.errors import InputError, suggestion
from data_contracts.line.sources import Source
from data_contracts.vocabulary import Vocabulary
from tasks.inspection.reading.formats import sheets_in
from tasks.inspection.reading.grid import Sheet
from tasks.inspection.reading.headers import Header, HeaderReader
from tasks.inspection.reading.table import Table
from tasks.inspection.reading.unit_columns import apply_unit_columns
from tasks.runtime.messages import Message
from tasks.runtime.phrases import shown

_MOST_FOLDERS = 4
_HARMLESS_STRAYS = 2  # cells; more may be a feature


class Found(NamedTuple):
    sheet: Sheet
    header: Header

    def is_whole(self, source: Source) -> bool:
        """It has every column that such a table needs, and something under them."""
        below = self.sheet.head[self.header.last_row + 1 :]
        return not self.header.missing(source) and any(map(any, below))


def same_name(a: str, b: str) -> bool:
    return a.split() == b.split() or a.casefold().split() == b.casefold().split()


def is_named(sheet: Sheet, names: tuple[str, ...]) -> bool:
    """By the end of its path, such as Sheet1 or b.xlsx/Sheet1. A file's name stands for all its sheets."""
    paths = {sheet.steps, Path(sheet.file).parts}
    ends = ["/".join(path[start:]) for path in paths for start in range(len(path))]
    return any(same_name(end, name) for end in ends for name in names)


def headed(contents: Mapping[Path, bytes], reader: HeaderReader, wanted: Callable[[str], object]) -> list[Found]:
    """Each sheet with its header. A text file is split at the separator that makes most sense of it."""
    source, found = reader.source, []
    for path, content in contents.items():
        sheets = sheets_in(content, str(path), source.encoding, wanted)
        for _, readings in itertools.groupby(sheets, key=lambda sheet: sheet.where):
            options = [Found(sheet, reader.find(sheet.head)) for sheet in readings]
            found.append(max(options, key=lambda option: _sense(option, source)))
    for _ in range(_MOST_FOLDERS):
        counts = collections.Counter(each.sheet.short_name for each in found)
        for each in found:
            each.sheet.folders += counts[each.sheet.short_name] > 1
    return found


def _sense(found: Found, source: Source) -> tuple[object, ...]:
    header, widths = found.header, sorted(len(row) for row in found.sheet.head if any(row)) or [0]
    return *header.merit(source), widths[len(widths) // 2], header.first_row - header.last_row, len(header.texts)


def on_offer(found: list[Found], source: Source) -> list[Found]:
    """The sheets that the line file names, and else the visible ones; less those that it ignores."""
    found = [each for each in found if not is_named(each.sheet, source.ignore)]
    listed = {str(path) for path in source.files}
    plain = [each for each in found if each.sheet.name is None and each.sheet.file in listed]  # with no sheets to name
    if source.sheets and len(plain) < len(found):
        for wanted in source.sheets:
            if not any(is_named(each.sheet, (wanted,)) for each in found):
                names = [each.sheet.short_name for each in found]
                raise InputError(f"{source.file} has no sheet '{wanted}'. {suggestion(wanted, names)}")
        return [each for each in found if is_named(each.sheet, source.sheets) or any(each is one for one in plain)]
    return [each for each in found if not each.sheet.hidden]


def nearest(offered: list[Found], source: Source) -> Found:
    """Where none is whole: the one to say that of."""
    opened = [each for each in offered if each.sheet.head]
    if problem := next((each.sheet.problem for each in offered if each.sheet.problem), None):
        raise InputError(problem)
    if not offered or (not opened and offered[0].sheet.name is None):
        raise InputError(
            f"{source.file} holds no visible table. Export it again, or name a hidden sheet under `sheet:`."
        )
    return max(opened or offered, key=lambda each: (each.header.merit(source), len(each.header.texts)))


def load_table(found: Found, reader: HeaderReader) -> Table:
    sheet, source = found.sheet, reader.source
    grid = sheet.load(found.header.first_row).widened(len(found.header.texts))
    header = reader.complete(reader.by_values(found.header, grid), sheet.where)
    table = Table(source, reader.vocabulary, sheet, header, grid)
    if not len(table):
        raise InputError(f"{sheet.where} has a header but no rows. Check the export.")
    apply_unit_columns(table)
    if sheet.stray:
        told = table.doubts if len(sheet.stray) > _HARMLESS_STRAYS else table.warnings
        told.append(Message("stray_cells", cells=sheet.stray[:6], count=len(sheet.stray)))
    return table


def ask_to_choose(rivals: list[Found], best: Found, source: Source, more: str = "") -> InputError:
    remedy = f'Choose one in the line file, like sheet: "{best.sheet.short_name}".'
    names = ", ".join(repr(each.sheet.short_name) for each in rivals)
    return InputError(f"{source.file}: the sheets {names} could each be the {source.kind.name}. {remedy}{more}")


def read_table(content: bytes, source: Source, vocabulary: Vocabulary) -> Table:
    """The one table of that kind in a file."""
    reader = HeaderReader(source, vocabulary)
    found = headed(
        {source.file: content},
        reader,
        lambda name: not source.sheet or same_name(name, source.sheet.rpartition("/")[2]),
    )
    offered = on_offer(found, source)
    whole = [each for each in offered if each.is_whole(source)]
    if len(whole) > 1:
        raise ask_to_choose(whole, max(whole, key=lambda each: each.sheet.height), source)
    chosen = whole[0] if whole else nearest(offered, source)
    table = load_table(chosen, reader)
    others = [each for each in found if each is not chosen and not is_named(each.sheet, source.ignore)]
    if others and not source.sheet:
        table.assume("sheet_chosen", sheet=chosen.sheet.title, others=[shown(each.sheet.title) for each in others])
    # One that lacks a single column, or has no header, may be the rest of the table.
    for sheet, header in others:
        if sheet.problem or (
            sheet.head and (len(header.missing(source)) <= 1 <= len(header.mapping) or not header.texts)
        ):
            table.warn("sheet_may_be_more", other=sheet.title)
    return table
